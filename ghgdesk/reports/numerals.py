"""Thai numerals, for offices whose papers use them."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from ghgdesk.text.language import current_language

_wanted: ContextVar[bool] = ContextVar("thai_numerals", default=False)
_THAI_DIGITS = {ord("0") + digit: 0x0E50 + digit for digit in range(10)}
_FORMULA = re.compile("[=×÷^]")
# A citation such as "ISO 14064" or "Table 3.1" is taken whole, as is anything joined to Latin letters.
_TOKEN = re.compile(r"[A-Za-z]{3,}\.? \d+(?:[-.:]\d+)*(?![\d,.]*\d)|[A-Za-z\d₀-₉]+(?:[-_./:]+[A-Za-z\d₀-₉]+)*")
# Plates, telephone numbers and the fingerprint have a hyphen, and tags a leading zero.
_CODE = re.compile(r"[A-Za-z_-]|^0\d+$")


@contextmanager
def using_thai_numerals(wanted: bool = True) -> Iterator[None]:
    """For the PDF and Word files written in this block, if they are in Thai."""
    token = _wanted.set(wanted)
    try:
        yield
    finally:
        _wanted.reset(token)


def in_thai_numerals() -> bool:
    return _wanted.get() and current_language() == "th"


def numerals(text: str) -> str:
    """The text as it is printed. A formula and a code keep their digits."""
    if not in_thai_numerals() or _FORMULA.search(text):
        return text
    return _TOKEN.sub(_converted, text)


def _converted(token: re.Match[str]) -> str:
    ends_a_number = token.start() > 1 and token.string[token.start() - 1] == "," and token[0].isdigit()
    return token[0] if _CODE.search(token[0]) and not ends_a_number else token[0].translate(_THAI_DIGITS)
