"""Shapes text with HarfBuzz and embeds the glyphs that were used.

reportlab's own shaping takes a word that starts in Latin letters for Latin, which makes Thai marks collide,
and it leaves shaped marks unsearchable.
"""

import re
from collections.abc import Iterator
from functools import cache
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

import uharfbuzz
from reportlab.pdfbase import pdfdoc
from reportlab.pdfbase.ttfonts import TTFontFace

_CODES_IN_SUBSET = 256
_CMAP = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange
<00> <FF>
endcodespacerange
{}
endcmap CMapName currentdict /CMap defineresource pop end end"""


class Glyph(NamedTuple):
    """Lengths are in thousandths of the font size."""

    number: int
    text: str
    advance: float
    x_offset: float
    y_offset: float


def utf16_hex(text: str) -> str:
    return text.encode("utf-16-be", "replace").hex()


class Font:
    """One font file as one document uses it."""

    def __init__(self, name: str, path: Path) -> None:
        self.name = name
        self._path = path
        face = uharfbuzz.Face(path.read_bytes())
        self._shaper = uharfbuzz.Font(face)
        self._scale = 1000 / face.upem
        self._glyph = cache(self._make_glyph)
        self._codes: dict[tuple[int, str], int] = {}
        self._subsets: list[list[tuple[int, str]]] = []

    def has(self, letter: str) -> bool:
        return bool(self._shaper.get_nominal_glyph(ord(letter)))

    def width(self, glyph_number: int) -> float:
        return float(self._shaper.get_glyph_h_advance(glyph_number) * self._scale)

    def shape(self, run: str) -> Iterator[Glyph]:
        """`run` is in one script."""
        buffer = uharfbuzz.Buffer()
        buffer.add_codepoints([ord(letter) for letter in run])
        buffer.guess_segment_properties()
        uharfbuzz.shape(self._shaper, buffer, {"liga": False})
        shaped = list(zip(buffer.glyph_infos, buffer.glyph_positions, strict=True))
        if [info.cluster for info, _ in shaped] == list(range(len(run))):  # a glyph for each letter, as in a number
            for letter, (info, at) in zip(run, shaped, strict=True):
                yield self._glyph(info.codepoint, letter, at.x_advance, at.x_offset, at.y_offset)
            return
        starts = sorted({info.cluster for info, _ in shaped})
        ends = dict(zip(starts, [*starts[1:], len(run)], strict=False))
        for start, group in groupby(shaped, lambda pair: pair[0].cluster):
            cluster, letters = list(group), run[start : ends[start]]
            for index, (info, at) in enumerate(cluster):
                # The glyphs share out the cluster's letters, so that in order they spell it exactly.
                text = letters[index:] if index == len(cluster) - 1 else letters[index : index + 1]
                yield self._glyph(info.codepoint, text, at.x_advance, at.x_offset, at.y_offset)

    def _make_glyph(self, number: int, text: str, *font_units: int) -> Glyph:
        return Glyph(number, text, *(length * self._scale for length in font_units))

    def code(self, glyph: Glyph) -> tuple[str, int]:
        """The embedded subset that holds the glyph, and its byte there."""
        key = (glyph.number, glyph.text)
        if key not in self._codes:
            if not self._subsets or len(self._subsets[-1]) == _CODES_IN_SUBSET:
                self._subsets.append([(0, "\ufffd")])
            self._codes[key] = (len(self._subsets) - 1) * _CODES_IN_SUBSET + len(self._subsets[-1])
            self._subsets[-1].append(key)
        subset, byte = divmod(self._codes[key], _CODES_IN_SUBSET)
        return f"{self.name}{subset}", byte

    def embed(self, pdf: Any) -> None:
        """Add the subsets to reportlab's PDFDocument."""
        if not self._subsets:
            return
        face = TTFontFace(str(self._path))
        # reportlab picks glyphs by character, and shaped glyphs have none: let each number stand for itself.
        face.charToGlyph = {number: number for subset in self._subsets for number, _ in subset}
        plain_name = re.sub(r"[^A-Za-z0-9-]", "", face.name.decode("latin-1"))
        for index, subset in enumerate(self._subsets):
            numbers = [number for number, _ in subset]
            font = pdfdoc.PDFTrueTypeFont()
            font.Name = f"{self.name}{index}"
            font.BaseFont = f"GHGD{chr(65 + index // 26 % 26)}{chr(65 + index % 26)}+{self.name}{plain_name}"
            font.FirstChar, font.LastChar = 0, len(subset) - 1
            font.Widths = pdfdoc.PDFArray([self.width(number) for number in numbers])
            font.ToUnicode = pdf.Reference(pdfdoc.PDFStream(content=_unicode_map([text for _, text in subset])))
            font.FontDescriptor = face.addSubsetObjects(pdf, font.BaseFont, numbers)
            pdf.idToObject[pdfdoc.BasicFonts].dict[font.Name] = pdf.Reference(font)


def _unicode_map(texts: list[str]) -> str:
    entries = [f"<{byte:02x}> <{utf16_hex(text)}>" for byte, text in enumerate(texts)]
    # A CMap allows a hundred entries to a section.
    sections = [entries[start : start + 100] for start in range(0, len(entries), 100)]
    return _CMAP.format("\n".join("\n".join([f"{len(part)} beginbfchar", *part, "endbfchar"]) for part in sections))
