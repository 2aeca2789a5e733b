"""The program's fonts, and this computer's for the letters that ours lack."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from ghgdesk.bundled import bundled_path
from ghgdesk.text.language import Text, tr

_NO_FONT = tr(
    "No font on this computer can print these letters, so they appear as boxes: {letters}. "
    "Install a TrueType font for their language and start the program again, or spell the words in Thai or English."
)
_MOST_LETTERS_NAMED = 8
# Plain faces for Burmese, Khmer, Lao and Chinese, on Windows and elsewhere.
_TRIED_FIRST = ("mmrtext.", "leelawui.", "khmerui.", "laoui.", "msyh.", "simsun.", "notosans", "wqy")
_NOT_PLAIN = ("bold", "italic", "oblique", "light", "thin", "black", "condensed", "medium")
_unprinted: ContextVar[set[str] | None] = ContextVar("unprinted", default=None)


def text_font_path(bold: bool) -> Path:
    return bundled_path("resources", "fonts", f"SarabunDesk-{'Bold' if bold else 'Regular'}.ttf")


def fallback_font_path(bold: bool) -> Path:
    """matplotlib's DejaVu Sans, found without loading matplotlib."""
    spec = find_spec("matplotlib")
    assert spec and spec.origin
    return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / f"DejaVuSans{'-Bold' if bold else ''}.ttf"


@cache
def installed_fonts() -> tuple[Path, ...]:
    home = Path.home()
    folders = [
        Path(os.environ.get("WINDIR", "C:/Windows"), "Fonts"),
        home / "AppData/Local/Microsoft/Windows/Fonts",
        *map(Path, ("/System/Library/Fonts", "/Library/Fonts", "/usr/share/fonts", "/usr/local/share/fonts")),
        *(home / name for name in ("Library/Fonts", ".fonts", ".local/share/fonts")),
    ]
    files = (Path(root, name) for folder in folders for root, _, names in os.walk(folder) for name in names)
    return tuple(sorted((path for path in files if path.suffix.lower() in (".ttf", ".ttc")), key=_preference))


def _preference(path: Path) -> tuple[bool, bool, str]:
    name = path.name.lower()
    return any(word in name for word in _NOT_PLAIN), not name.startswith(_TRIED_FIRST), name


def font_for(letter: str, bold: bool = False) -> Path | None:
    """None if no font has it, which `unprinted_letters` then tells."""
    path = _own_font(letter, bold) or _installed_font(letter, installed_fonts())
    if path is None and (unprinted := _unprinted.get()) is not None:
        unprinted.add(letter)
    return path


def borrowed_fonts(text: str) -> list[Path]:
    """The computer's fonts that the text needs."""
    odd = (letter for letter in sorted(set(text)) if letter.isprintable() and not _own_font(letter, False))
    return list(dict.fromkeys(filter(None, map(font_for, odd))))


@contextmanager
def unprinted_letters() -> Iterator[set[str]]:
    """Collects the letters for which a report made in this block found no font."""
    letters: set[str] = set()
    token = _unprinted.set(letters)
    try:
        yield letters
    finally:
        _unprinted.reset(token)


def no_font_warning(letters: set[str]) -> Text:
    named = [f"{letter} (U+{ord(letter):04X})" for letter in sorted(letters)[:_MOST_LETTERS_NAMED]]
    return _NO_FONT.format(letters=", ".join(named) + (" …" if len(letters) > len(named) else ""))


@cache
def _own_font(letter: str, bold: bool) -> Path | None:
    return next((path for path in (text_font_path(bold), fallback_font_path(bold)) if _has(path, letter)), None)


@cache
def _installed_font(letter: str, fonts: tuple[Path, ...]) -> Path | None:
    return next((path for path in fonts if _has(path, letter) and _can_be_embedded(path)), None)


def _has(path: Path, letter: str) -> bool:
    import uharfbuzz

    try:
        face: Any = uharfbuzz.Face(uharfbuzz.Blob.from_file_path(path))
    except uharfbuzz.HarfBuzzError:
        return False
    return "glyf" in face.table_tags and bool(uharfbuzz.Font(face).get_nominal_glyph(ord(letter)))


@cache
def _can_be_embedded(path: Path) -> bool:
    """reportlab refuses a font whose licence forbids it."""
    from reportlab.pdfbase.ttfonts import TTFontFace

    try:
        TTFontFace(str(path))
    except Exception:  # a damaged font fails in any way
        return False
    return True
