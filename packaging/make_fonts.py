"""Rebuilds resources/fonts from a folder of Sarabun files: `python packaging/make_fonts.py FOLDER`.

Sarabun's declared height is smaller than its ink, so Qt clips stacked Thai marks. The copies made here
differ only in that height and in their name.
"""

import sys
from pathlib import Path

from fontTools.ttLib import TTFont

FONTS = Path(__file__).resolve().parents[1] / "resources" / "fonts"
ASCENT, DESCENT = 1250, -350
_NAME_IDS = (1, 3, 4, 6, 16)
_POSTSCRIPT_NAME_ID = 6


def make_tall_copy(source: Path, target: Path) -> None:
    font = TTFont(source, recalcTimestamp=False)
    font["hhea"].ascent = font["OS/2"].sTypoAscender = font["OS/2"].usWinAscent = ASCENT
    font["hhea"].descent = font["OS/2"].sTypoDescender = DESCENT
    font["OS/2"].usWinDescent = -DESCENT
    for name in font["name"].names:
        if name.nameID in _NAME_IDS:
            family = "SarabunDesk" if name.nameID == _POSTSCRIPT_NAME_ID else "Sarabun Desk"
            name.string = name.toUnicode().replace("Sarabun", family)
    font.save(target)


if __name__ == "__main__":
    for weight in ("Regular", "Bold"):
        make_tall_copy(Path(sys.argv[1]) / f"Sarabun-{weight}.ttf", FONTS / f"SarabunDesk-{weight}.ttf")
