"""Comparing what people type, whatever its case, spacing and digits."""

import re
import unicodedata
from collections.abc import Collection
from functools import lru_cache
from itertools import filterfalse

_WESTERN_DIGITS = str.maketrans("๐๑๒๓๔๕๖๗๘๙", "0123456789")
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1b\x7f\u200b\u2060\ufeff\ud800-\udfff]")
_DIGIT_RUN = re.compile("([0-9]+)")


def western_digits(text: str) -> str:
    return text.translate(_WESTERN_DIGITS)


def visible(text: str) -> str:
    """Drop control and zero-width characters, which pasted text often carries."""
    return _INVISIBLE.sub("", text)


def tidy(text: str) -> str:
    """One line of visible text with single spaces."""
    return " ".join((text if text.isprintable() else visible(text)).split())


def folded(text: str) -> str:
    """A key that is equal for spellings a reader takes as the same.

    Thai typists often put two SARA E for SARA AE; NFKC unites the two ways to type SARA AM.
    """
    # Tags and receipt numbers are many and each is rare, so they would only crowd the cache.
    if text.isascii() and text.isalnum():
        return text if text.isdigit() else text.lower()
    return _folded(text)


@lru_cache(maxsize=16384)
def _folded(text: str) -> str:
    return unicodedata.normalize("NFKC", western_digits(tidy(text))).casefold().replace("เเ", "แ")


def natural_order(text: str) -> tuple[str | int, ...]:
    """A sort key that puts "tree 2" before "tree 10"."""
    if text.isascii() and text.isdecimal():
        return "", int(text[:100]), ""
    parts = _DIGIT_RUN.split(folded(text))
    return tuple(int(part[:100]) if index % 2 else part for index, part in enumerate(parts))


def unlike(pattern: str, texts: Collection[str]) -> list[str]:
    """Those that a pattern of one line does not match in full. It is several times faster than trying each."""
    lines = "\n".join(["", *texts, ""])
    if lines.count("\n") > len(texts) + 1:
        return list(filterfalse(re.compile(pattern).fullmatch, texts))
    return re.findall(f"\n(?!(?:{pattern})\n)(.*)(?=\n)", lines)
