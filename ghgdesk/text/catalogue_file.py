"""Reads a catalogue that someone has edited, as .po or .mo, and says what is wrong with it."""

import gettext
import re
import struct
from io import BytesIO
from string import Formatter

from ghgdesk.text.language import tr
from ghgdesk.text.numbers import Unreadable
from ghgdesk.text.translations import english_of, key_of, shipped_thai, unescaped

_MO_MARKS = (b"\xde\x12\x04\x95", b"\x95\x04\x12\xde")
_LINE = re.compile(r'(msgctxt|msgid|msgstr)?\s*"((?:[^"\\]|\\.)*)"')
_MAY_FOLLOW = {"msgctxt": ("msgid",), "msgid": ("msgstr",), "msgstr": ("msgctxt", "msgid")}
_QT_PLACEHOLDER = re.compile(r"%[1-9]")
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]")

_DAMAGED = tr("The file is damaged, or is not a catalogue in UTF-8. Save it again in Poedit.")
_DAMAGED_AT = tr("The file is damaged at line {line}, at or after the entry “{entry}”.")
_TWICE = tr("The entry “{entry}” is in the file twice. Delete one of them.")
_NOT_OURS = tr("The file holds no Thai for this program.")
_UNEQUAL = tr("The Thai of “{entry}” must have the same placeholders as the English ({wanted}), and no other braces.")
_HIDDEN = tr("The Thai of “{entry}” holds a character that cannot be printed. Type it again.")


def corrections_in(content: bytes) -> dict[str, str]:
    """By key, the Thai that differs from the program's. Entries that are empty or need work are left out.

    Raises Unreadable.
    """
    read = _read_mo(content) if content.startswith(_MO_MARKS) else _read_po(content)
    ours = {key: thai for key, thai in read.items() if key in shipped_thai() and thai.strip()}
    if not ours:
        raise Unreadable(_NOT_OURS)
    corrections = {key: thai for key, thai in ours.items() if thai != shipped_thai()[key]}
    for key, thai in corrections.items():
        english = english_of(key)
        if placeholders(thai) != placeholders(english):
            raise Unreadable(_UNEQUAL.format(entry=english, wanted=" ".join(sorted(placeholders(english) or "–"))))
        if _UNPRINTABLE.search(thai):
            raise Unreadable(_HIDDEN.format(entry=english))
    return corrections


def placeholders(wording: str) -> set[str] | None:
    """Ours and Qt's, each with its format. None if the braces do not pair up."""
    try:
        parts = list(Formatter().parse(wording))
    except ValueError:
        return None
    return set(_QT_PLACEHOLDER.findall(wording)) | {
        "{" + name + (f"!{conversion}" if conversion else "") + (f":{spec}" if spec else "") + "}"
        for _, name, spec, conversion in parts
        if name is not None
    }


def _read_mo(content: bytes) -> dict[str, str]:
    try:
        compiled = gettext.GNUTranslations(BytesIO(content))
        return {key: thai for key in shipped_thai() if (thai := compiled.gettext(key)) != key}
    except (OSError, ValueError, LookupError, ArithmeticError, struct.error) as error:
        raise Unreadable(_DAMAGED) from error


def _read_po(content: bytes) -> dict[str, str]:
    thai_by_key: dict[str, str] = {}
    try:
        entries = _entries(content.decode("utf-8-sig"))
    except UnicodeDecodeError as error:
        raise Unreadable(_DAMAGED) from error
    for entry, needs_work in entries:
        key = key_of(entry.get("msgctxt"), entry["msgid"])
        if key in thai_by_key:
            raise Unreadable(_TWICE.format(entry=entry["msgid"]))
        thai_by_key[key] = "" if needs_work else entry["msgstr"]
    return thai_by_key


def _entries(text: str) -> list[tuple[dict[str, str], bool]]:
    """The strings of each entry by keyword, and whether it is marked as needing work."""
    entries: list[tuple[dict[str, str], bool]] = []
    keyword, needs_work, number = "msgstr", False, 0

    def damaged() -> Unreadable:
        last = next((entry["msgid"] for entry, _ in reversed(entries) if entry.get("msgid")), None)
        return Unreadable(_DAMAGED_AT.format(line=number, entry=last) if last else _DAMAGED)

    for line in map(str.strip, text.split("\n")):
        number += 1
        if not line or line.startswith("#"):
            # A mark above an obsolete entry ("#~") is not the next entry's.
            needs_work = (needs_work or (line.startswith("#,") and "fuzzy" in line)) and not line.startswith("#~")
            continue
        found = _LINE.fullmatch(line)
        if not found or not (found[1] in _MAY_FOLLOW[keyword] if found[1] else entries):
            raise damaged()
        if found[1] and keyword == "msgstr":
            entries.append(({}, needs_work))
            needs_work = False
        keyword, entry = found[1] or keyword, entries[-1][0]
        entry[keyword] = entry.get(keyword, "") + unescaped(found[2])
    if keyword != "msgstr":
        raise damaged()
    return entries
