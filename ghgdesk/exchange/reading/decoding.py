"""From the bytes of a text file to its text, however Windows or a spreadsheet saved it."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress

from ghgdesk.errors import UserError
from ghgdesk.text.language import tr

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
# A short word such as สน or แดง in TIS-620 is also valid UTF-8, for a phonetic sign that no table of ours holds.
_THAI_PASSING_FOR_UTF8 = re.compile(rb"[\xc7-\xcd][\xa1-\xbf]|[\xe1-\xe3][\xa1-\xb7]")
_NOT_TIS_620 = re.compile(rb"[\x80-\xa0]")
_CONTROLS = [*map(chr, range(0x00, 0x09)), *map(chr, range(0x0E, 0x1A))]

_NOT_ASCII = re.compile(rb"[\x80-\xff]")
_BYTES_JUDGED = 32_000
_WORD = re.compile("[@-{}~\x80-\ufffd]+")
_FOR_A_RUN = 3
_WORST_SPELLING = -3
"""Two slips in a file's only Thai word seldom score lower."""
# A held key, and two เ typed for แ, are one letter.
_REPEATED = re.compile("([ฯ-๎])\\1+")
_ODD_THAI = re.compile(
    "[\ufffdฺฦๅ๎๏๚๛]"  # not in the code page, or all but out of use
    "|(?<![ก-ฮัิ-ู็-ํ])[ะ-ู็-ํ]"  # a vowel or mark with no consonant to carry it
    "|[เ-ไ](?![ก-ฮ])"  # a leading vowel that leads nothing
    "|(?<=[ัิ-ู])[ะ-ู]"  # two vowels on one consonant
    "|ั(?![ก-ฮ่-๋])"
    "|(?<=[ก-๎])[๐-๙฿](?=[ก-๎])"
    "|(?<=[ก-๛])[@-^`-~](?=[ก-๛])"  # the second byte of a Chinese or Japanese letter
    "|(?<=[ก-ธผ-ภศ-ฬ]{3})[ก-ธผ-ภศ-ฬ]"  # a long way without a vowel, or a letter that may serve as one
    # A rare letter, but not in a number plate or an abbreviation.
    "|[ฃฅฆฌฎ-ฒฤฬฮ](?:(?=[ก-๛]{3})|(?<=[ก-๛]{2})(?=[ก-๛]{2})|(?<=[ก-๛]{3})(?=[ก-๛])|(?<=[ก-๛]{4}))"
)
_SOUND_THAI = re.compile("(?<=[ก-ฮ])(?:[ะาำิ-ู็-์]|ั(?=[ก-ฮ่-๋]))|[เ-ไ](?=[ก-ฮ])|(?<=[ัิ-ู])[่้์]|(?<=[่้])[าำอ]")
_ODD_WESTERN = re.compile(
    "[\ufffdƒˆ˜¤¦¨¬¯¸]"
    "|[‚†‡‰‹›¢¥§©ª¶×÷](?=[@-~\x80-\ufffd])"  # a sign where a letter should be
    "|[ŒŽŠ](?![a-z])|¡(?![A-Za-z])"
    "|(?<=[\x80-\ufffd]{2})[\x80-\ufffd]"
)
_SOUND_WESTERN = re.compile("[À-ÖØ-öø-ÿ](?=[a-z]{2})|(?<=[a-z]{2})[à-öø-ÿ’]|(?<=[A-Z]{2})[À-ÖØ-ÝŒŽŠ]")
_OTHER_CODE_PAGE = tr(
    "The file's text is in an encoding that is neither Thai nor Western, so its names would be garbled. "
    "Open it in Excel on a computer that shows it properly, choose Save As, then “CSV UTF-8” or "
    "“Excel Workbook” (.xlsx), and import that file."
)


def decoded(content: bytes) -> str | None:
    """None if the content is not text, or mixes encodings. Raises a UserError for another script's code page."""
    for encoding in _likely_encodings(content):
        with suppress(UnicodeError):
            text = content.decode(encoding)
            # DOS programs end a file with Ctrl+Z.
            return None if _has_controls(text) else text.rstrip("\x1a")
    return None


def decoded_start(content: bytes) -> str | None:
    """For the first part of a file, which may end within a letter."""
    return next((text for cut in range(4) if (text := decoded(content[: len(content) - cut])) is not None), None)


def _has_controls(text: str) -> bool:
    return any(control in text for control in _CONTROLS)


def _likely_encodings(content: bytes) -> Iterator[str]:
    if marked := [encoding for mark, encoding in _MARKS if content.startswith(mark)]:
        yield marked[0]
    elif content.count(0) > 1:
        yield "utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"
    elif content.isascii() or _THAI_IN_UTF8.search(content) or _ACCENT_IN_UTF8.search(content):
        yield "utf-8"
    else:
        if not _THAI_PASSING_FOR_UTF8.search(content) or _NOT_TIS_620.search(content):
            yield "utf-8"
        yield _code_page(content)


def _code_page(content: bytes) -> str:
    """Thai or Western, whichever the text is better spelt in. cp874 includes TIS-620."""
    start = next((max(first.start() - 2, 0) for first in _NOT_ASCII.finditer(content)), 0)
    part = content[start : start + _BYTES_JUDGED]
    thai = _spelling(part.decode("cp874", "replace"), _SOUND_THAI, _ODD_THAI)
    western = _spelling(part.decode("cp1252", "replace"), _SOUND_WESTERN, _ODD_WESTERN)
    # Thai letters come in runs of high bytes; Western accents stand among plain letters.
    is_thai = thai + (_FOR_A_RUN if _THAI_RUN.search(part) else 0) > western
    if (thai if is_thai else western) < _WORST_SPELLING and not _has_controls(part.decode("latin-1")):
        raise UserError(_OTHER_CODE_PAGE)
    return "cp874" if is_thai else "cp1252"


def _spelling(text: str, sound: re.Pattern[str], odd: re.Pattern[str]) -> int:
    """Sound spellings less odd ones. Each word counts once, so a slip copied down a column is one slip."""
    words = _REPEATED.sub(r"\1", " ".join({word for word in _WORD.findall(text) if not word.isascii()}))
    return len(sound.findall(words)) - len(odd.findall(words))
