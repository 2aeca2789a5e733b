"""Text for Word and Excel files: what XML can hold, and roughly how much room it takes."""

import re

_LINE_ENDS = re.compile("\r\n|[\r\x0b\x0c\x85\u2028\u2029]")
_UNPRINTABLE = re.compile("[\x00-\x09\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_MARKS = re.compile("[\u0e31\u0e34-\u0e3a\u0e47-\u0e4e\u0300-\u036f]")


def letter_count(text: str) -> int:
    """Marks above and below a letter take no room."""
    return len(_MARKS.sub("", text))


def printable(text: str) -> str:
    """Every line end becomes a newline, and every other control character a space."""
    return _UNPRINTABLE.sub(" ", _LINE_ENDS.sub("\n", text))
