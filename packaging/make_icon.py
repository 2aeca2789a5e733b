"""Redraws the Windows icon and the installer's picture from program.svg: `python packaging/make_icon.py`."""

from pathlib import Path

from PIL import Image
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

PACKAGING = Path(__file__).resolve().parent
DRAWING = PACKAGING.parent / "resources" / "icons" / "program.svg"
ICON_SIDES_PX = (256, 64, 48, 40, 32, 24, 20, 16)
PANEL_PX, PANEL_COLOUR = (164, 314), "#e3f2ef"


def drawn(side_px: int) -> Image.Image:
    image = QImage(side_px, side_px, QImage.Format.Format_RGBA8888)
    image.fill(0)
    with QPainter(image) as painter:
        QSvgRenderer(str(DRAWING)).render(painter)
    return Image.frombytes("RGBA", (side_px, side_px), bytes(image.constBits()))


if __name__ == "__main__":
    icons = [drawn(side) for side in ICON_SIDES_PX]
    icons[0].save(PACKAGING / "windows" / "ghgdesk.ico", sizes=[icon.size for icon in icons], append_images=icons[1:])
    panel, leaf = Image.new("RGB", PANEL_PX, PANEL_COLOUR), drawn(96)
    panel.paste(leaf, ((panel.width - leaf.width) // 2, 56), leaf)
    panel.quantize().save(PACKAGING / "windows" / "welcome.bmp")
