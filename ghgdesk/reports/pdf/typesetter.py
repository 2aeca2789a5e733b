"""Measures, wraps and draws plain text. Each word is shaped once a document."""

import re
import unicodedata
from functools import cache, partial
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from typing import Any, Literal, NamedTuple, TypeAlias

from ghgdesk.reports.font_files import font_for, text_font_path
from ghgdesk.reports.numerals import numerals
from ghgdesk.reports.pdf.fonts import Font, Glyph, utf16_hex
from ghgdesk.reports.pdf.ink import rgb
from ghgdesk.text.breaks import line_pieces, wrapped

Align: TypeAlias = Literal["left", "centre", "right"]

_SHARE_OF_SLACK = {"left": 0.0, "centre": 0.5, "right": 1.0}
_CONTROLS = re.compile("[\x00-\x09\x0e-\x1f\x7f-\x84\x86-\x9f]")
# Such as a number or a tag, which fill most cells of a long table.
_ONE_WORD = re.compile("[!-~]+")
_INVISIBLE = re.compile("[\xad\u200c-\u200f\u2060\ufeff\ud800-\udfff]")


class Style(NamedTuple):
    size: float
    colour: str
    bold: bool = False

    @property
    def leading(self) -> float:
        """Leaves room for two marks above a letter and one below."""
        return self.size * 1.55


class _Run(NamedTuple):
    """Glyphs of one embedded font at one height, as the inside of a TJ array."""

    font: str
    rise: float
    glyphs: str


class _Shaped(NamedTuple):
    width: float
    runs: tuple[_Run, ...]


def _printable(text: str) -> str:
    return _INVISIBLE.sub("", _CONTROLS.sub(" ", text))


def _pieces(line: str) -> list[str]:
    return [line] if _ONE_WORD.fullmatch(line) else line_pieces(line)


class Typesetter:
    """Serves one document, in one thread."""

    def __init__(self) -> None:
        self._fonts: dict[Path, Font] = {}
        self._font_of = cache(self._find_font)
        self._piece = cache(self._shape_piece)
        self._run = cache(_glyph_run)
        self._line = cache(self._set_line)
        self.lines = cache(self._wrap)
        self.widest_word = cache(self._widest_word)

    def width(self, line: str, style: Style) -> float:
        return sum(self._piece(style.bold, piece).width for piece in _pieces(line)) * style.size

    def shrunk(self, line: str, style: Style, width: float) -> Style:
        """The style, made smaller if the line would not fit otherwise."""
        natural = self.width(line, style)
        return style if natural <= width else style._replace(size=style.size * max(width, 1.0) / natural * 0.999)

    def shortened(self, text: str, style: Style, width: float) -> str:
        """One line, ending in an ellipsis if the text does not fit."""
        lines = self.lines(numerals(" ".join(text.split())), style, width - style.size)
        return lines[0] + ("…" if len(lines) > 1 else "")

    def draw(self, line: str, style: Style, x: float, top: float, width: float = 0.0, align: Align = "left") -> str:
        """PDF operators for one line whose upper edge is `top` below the origin."""
        if not line:
            return ""
        natural, operators = self._line(style.bold, line)
        x += (width - natural * style.size) * _SHARE_OF_SLACK[align]
        size, baseline = style.size, top + style.size * 1.12
        return f"{rgb(style.colour)} rg BT {size:.2f} 0 0 {size:.2f} {x:.2f} {-baseline:.2f} Tm {operators} ET\n"

    def embed_fonts(self, pdf: Any) -> None:
        for font in self._fonts.values():
            font.embed(pdf)

    def _wrap(self, text: str, style: Style, width: float) -> list[str]:
        if _ONE_WORD.fullmatch(text) and self._piece(style.bold, text).width <= width / style.size:
            return [text]
        shape = partial(self._piece, style.bold)
        return wrapped(_printable(text), width / style.size + 1e-6, lambda piece: shape(piece).width)

    def _widest_word(self, text: str, style: Style) -> float:
        if _ONE_WORD.fullmatch(text):
            return self._piece(style.bold, text).width * style.size
        words = (piece.rstrip(" ") for line in _printable(text).splitlines() for piece in line_pieces(line))
        return max((self._piece(style.bold, word).width for word in words), default=0.0) * style.size

    def _find_font(self, bold: bool, letter: str) -> Font:
        path = font_for(letter, bold) or text_font_path(bold)
        if path not in self._fonts:
            self._fonts[path] = Font(f"Face{len(self._fonts)}_", path)
        return self._fonts[path]

    def _shape_piece(self, bold: bool, piece: str) -> _Shaped:
        width, runs = 0.0, []
        for font, letters in self._scripts(bold, piece):
            for glyph in font.shape(letters):
                runs.append(self._run(font, glyph))
                width += glyph.advance / 1000
        return _Shaped(width, _merged(runs))

    def _scripts(self, bold: bool, piece: str) -> list[tuple[Font, str]]:
        """The piece in parts of one script and one font."""
        if _ONE_WORD.fullmatch(piece):
            return [(self._font_of(bold, "a"), piece)]
        letters = unicodedata.normalize("NFC", piece)
        parts = groupby(letters, lambda letter: ("\u0e00" <= letter <= "\u0e7f", self._font_of(bold, letter)))
        return [(font, "".join(part)) for (_, font), part in parts]

    def _set_line(self, bold: bool, line: str) -> tuple[float, str]:
        pieces = [self._piece(bold, piece) for piece in _pieces(line)]
        runs = pieces[0].runs if len(pieces) == 1 else _merged([run for piece in pieces for run in piece.runs])
        operators = " ".join(
            f"/{font} 1 Tf {rise:.3f} Ts [{glyphs.replace('><', '')}] TJ" for font, rise, glyphs in runs
        )
        if not line.isascii():
            # Viewers guess spaces and order from where glyphs lie, and stacked marks mislead them.
            operators = f"/Span <</ActualText <feff{utf16_hex(line)}>>> BDC {operators} EMC"
        return sum(piece.width for piece in pieces), operators


def _glyph_run(font: Font, glyph: Glyph) -> _Run:
    subset, byte = font.code(glyph)
    before, after = -glyph.x_offset, font.width(glyph.number) + glyph.x_offset - glyph.advance
    shown = (f"{before:.0f}" if before else "") + f"<{byte:02x}>" + (f"{after:.0f} " if after else "")
    return _Run(subset, glyph.y_offset / 1000, shown)


def _merged(runs: list[_Run]) -> tuple[_Run, ...]:
    return tuple(
        _Run(font, rise, "".join([run.glyphs for run in alike]))
        for (font, rise), alike in groupby(runs, itemgetter(0, 1))
    )
