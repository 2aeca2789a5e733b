"""From the bytes of a text file to its text, however Windows or a spreadsheet saved it."""

import codecs
import re
from contextlib import suppress

# The UTF-32 marks come first, because the little-endian one begins like UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_THAI_RUN = re.compile(rb"[\xa1-\xfb]{3,}|[\xa1-\xce]{2}|[\xa1-\xce][\xd0-\xd9\xe0-\xe4]?\.[\xa1-\xce]|[\xf0-\xf9]{2}")
_THAI_IN_UTF8 = re.compile(rb"(?:\xe0[\xb8\xb9][\x80-\xbf]){2}")
_ACCENT_IN_UTF8 = re.compile(rb"[A-Za-z]\xc3[\x80-\xbf][a-z]")
# A short word such as สน in TIS-620 is also valid UTF-8, for a phonetic sign that no table of ours holds.
_THAI_PASSING_FOR_UTF8 = re.compile(rb"[\xc7-\xcd][\xa1-\xbf]")
_NOT_TIS_620 = re.compile(rb"[\x80-\xa0]")
_CONTROL = re.compile("[\x00-\x08\x0e-\x19]")


def decoded(content: bytes) -> str | None:
    """None if the content is not text, or mixes encodings."""
    for encoding in _likely_encodings(content):
        with suppress(UnicodeError):
            text = content.decode(encoding)
            # DOS programs end a file with Ctrl+Z.
            return None if _CONTROL.search(text) else text.rstrip("\x1a")
    return None


def _likely_encodings(content: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return [encoding]
    if content.count(0) > 1:
        return ["utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"]
    if _THAI_IN_UTF8.search(content) or _ACCENT_IN_UTF8.search(content):
        return ["utf-8"]
    if _THAI_PASSING_FOR_UTF8.search(content) and not _NOT_TIS_620.search(content):
        return ["cp874"]
    # Thai letters come in runs of high bytes; Western accents stand among plain letters. cp874 includes TIS-620.
    return ["utf-8", "cp874" if _THAI_RUN.search(content) else "cp1252"]
