"""Digits typed while the Thai (Kedmanee) keyboard layout is on."""

import re

_TO_LATIN = str.maketrans("ๅ/-ภถุึคตจใมฝข", "1234567890.,/-")
_TOP_ROW_ONLY = re.compile("[-ๅ/ภถุึคตจใมฝข.+ ]+")
_NUMBER_PAD_WITH_MARKS = re.compile("[0-9ใมฝข.+ ]+")
_FIGURES = re.compile(r"-?\.?[0-9](?:.*[0-9])?\.?")


def as_digits(typed: str) -> str:
    """What the same keys give in the English layout: 95.5 for “ตถใถ”. Any other text comes back as it is.

    The keys 2 and 3 give “/” and “-”. Beside real digits these stay what they are, and so do dashes alone,
    which people also write for “nothing”. A digit key's letter beside real digits may be a unit or a month.
    """
    text = typed.strip()
    if text.strip("-. ") and (_TOP_ROW_ONLY.fullmatch(text) or _NUMBER_PAD_WITH_MARKS.fullmatch(text)):
        latin = text.translate(_TO_LATIN)
        if latin != text and _FIGURES.fullmatch(latin):
            return latin
    return typed
