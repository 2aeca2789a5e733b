"""One spelling for the many ways of typing Thai that print alike."""

import re
from functools import lru_cache

NIKHAHIT, SARA_AA, SARA_AM = "\u0e4d", "\u0e32", "\u0e33"
_SARA_I, _SARA_UE, _LAKKHANGYAO = "\u0e34", "\u0e36", "\u0e45"
# In the order of writing: vowels below, vowels above, tones, the silencer.
_VOWEL_MARKS, _TOP_MARKS = (
    "\u0e3a\u0e38\u0e39\u0e31\u0e34\u0e35\u0e36\u0e37\u0e47\u0e4e",
    "\u0e48\u0e49\u0e4a\u0e4b\u0e4c",
)
_MARKS = _VOWEL_MARKS + _TOP_MARKS + NIKHAHIT
# Text copied from a PDF holds a font's private codes, U+F700 to U+F71A, for shifted marks and tailless letters.
_FONT_FORMS = dict(
    enumerate(
        "\u0e10\u0e34\u0e35\u0e36\u0e37\u0e48\u0e49\u0e4a\u0e4b\u0e4c\u0e48\u0e49\u0e4a\u0e4b\u0e4c"
        "\u0e0d\u0e31\u0e4d\u0e47\u0e48\u0e49\u0e4a\u0e4b\u0e4c\u0e38\u0e39\u0e3a",
        start=0xF700,
    )
)
# Nearly all text is well spelt, and one search shows it.
_SUSPECT = re.compile(
    f"[{_VOWEL_MARKS}]{{2}}|[{_TOP_MARKS}ะา{SARA_AM}][{_MARKS}]|[า{SARA_AM}ะ]{SARA_AM}|{SARA_AM}[ะา]|[ฤฦ]า|เเ"
    f"|[{NIKHAHIT}{_LAKKHANGYAO}\uf700-\uf71a]"
)
_AFTER_A_LETTER = re.compile(f"[{_MARKS}{SARA_AM}ะา]{{2,}}")
_LONG_RU = re.compile("(?<=[ฤฦ])า")


def normal_spelling(text: str) -> str:
    """Each mark once and in its place, and one letter where two were typed to look like it."""
    if text.isascii() or not _SUSPECT.search(text):
        return text
    text = text.translate(_FONT_FORMS).replace("เเ", "แ").replace(_LAKKHANGYAO, SARA_AA)
    return _LONG_RU.sub(_LAKKHANGYAO, _AFTER_A_LETTER.sub(lambda run: _in_order(run[0]), text))


@lru_cache(maxsize=1024)
def _in_order(run: str) -> str:
    """All that follows one consonant. No mark belongs on a vowel that stands beside it, so each goes before those."""
    marks = {mark for mark in run if mark in _MARKS}
    vowels = "".join(vowel for vowel in run if vowel not in marks)
    if SARA_AM in vowels or (NIKHAHIT in marks and SARA_AA in vowels):
        marks.discard(NIKHAHIT)
        vowels = SARA_AM + vowels.replace(SARA_AM, "").replace(SARA_AA, "")
    elif {_SARA_I, NIKHAHIT} <= marks:
        marks = marks - {_SARA_I, NIKHAHIT} | {_SARA_UE}
    return "".join(sorted(marks, key=_MARKS.index)) + vowels
