"""Colours, font, icons and the style sheet."""

from dataclasses import asdict, dataclass
from functools import cache

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication

from ghgdesk.bundled import bundled_path

FONT_FAMILY = "Sarabun Desk"
_ICON_PX = 72


@dataclass(frozen=True, slots=True)
class Look:
    accent: str = "#0f766e"
    accent_dark: str = "#0b5a54"
    tint: str = "#e3f2ef"
    ink: str = "#1c2a29"
    muted: str = "#566765"
    page: str = "#f4f7f6"
    surface: str = "#ffffff"
    line: str = "#d8e1df"
    field_line: str = "#aebcb9"
    faded: str = "#93a3a0"
    """Of what is disabled, or only a placeholder."""
    active_field: str = "#ffffff"
    open_tab: str = "transparent"
    groove: str = "#d8e1df"
    """The empty part of a bar."""
    error: str = "#b42318"
    error_tint: str = "#fdecea"
    warning: str = "#8a5300"
    warning_tint: str = "#fff5e0"
    font_px: int = 14


SUNLIGHT = Look(
    accent="#00403a",
    accent_dark="#002622",
    tint="#ffef8a",
    ink="#000000",
    muted="#000000",
    page="#ffffff",
    line="#4d4d4d",
    field_line="#000000",
    faded="#6b6b6b",
    # Among black lines, a dark green one does not show where the cursor is.
    active_field="#ffef8a",
    open_tab="#ffef8a",
    error="#8f0000",
    warning="#3d2400",
    font_px=18,
)
"""Black on white in large type, for a screen in the sun."""

_look = Look()


def look() -> Look:
    return _look


def apply_theme(application: QApplication, chosen: Look | None = None) -> None:
    global _look
    _look = chosen or Look()
    _load_fonts()
    application.setStyle("Fusion")
    font = QFont(FONT_FAMILY)
    font.setPixelSize(_look.font_px)
    application.setFont(font)
    application.setPalette(_palette(_look))
    sizes = {"title_px": _look.font_px + 7, "heading_px": _look.font_px + 3, "small_px": _look.font_px - 1}
    sheet = bundled_path("resources", "window.qss").read_text(encoding="utf-8")
    values = asdict(_look) | sizes | {"icons": bundled_path("resources", "icons").as_posix()}
    for name in sorted(values, key=len, reverse=True):
        sheet = sheet.replace(f"@{name}", str(values[name]))
    application.setStyleSheet(sheet)
    application.setFont(font)  # on Windows the style sheet brings back the system's font for tables and menus


def icon(name: str, colour: str | None = None) -> QIcon:
    return _coloured_icon(name, colour or _look.accent)


@cache
def _coloured_icon(name: str, colour: str) -> QIcon:
    drawing = bundled_path("resources", "icons", f"{name}.svg").read_bytes().replace(b"currentColor", colour.encode())
    pixmap = QPixmap(_ICON_PX, _ICON_PX)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        QSvgRenderer(QByteArray(drawing)).render(painter)
    return QIcon(pixmap)


@cache
def _load_fonts() -> None:
    for file in bundled_path("resources", "fonts").glob("*.ttf"):
        QFontDatabase.addApplicationFontFromData(QByteArray(file.read_bytes()))


def _palette(colours: Look) -> QPalette:
    """Set in full, so that a dark desktop cannot put light text on our light fields."""
    palette = QPalette(QColor(colours.surface), QColor(colours.page))
    role = QPalette.ColorRole
    for roles, colour in (
        ((role.WindowText, role.Text, role.ButtonText, role.ToolTipText), colours.ink),
        ((role.Base, role.ToolTipBase, role.HighlightedText), colours.surface),
        ((role.AlternateBase,), colours.page),
        ((role.Highlight, role.Link, role.Accent), colours.accent),
        ((role.PlaceholderText,), colours.faded),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    return palette
