"""The page, the type styles and side-by-side text, shared by every kind of block."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ghgdesk.reports import palette
from ghgdesk.reports.document import Document
from ghgdesk.reports.numerals import numerals
from ghgdesk.reports.pdf.ink import MM
from ghgdesk.reports.pdf.strips import Strip, without_stray_lines
from ghgdesk.reports.pdf.typesetter import Align, Style, Typesetter
from ghgdesk.text.language import Label

_A4 = (210 * MM, 297 * MM)
_MOST_LINES_UNSPLIT = 8


class TextBox(NamedTuple):
    lines: Sequence[str]
    style: Style
    x: float
    width: float
    align: Align


class Layout:
    """Lengths are in points. `width` and `height` are those of the space inside the margins."""

    def __init__(self, document: Document) -> None:
        self.type = Typesetter()
        self.field_sheet = sheet = document.field_sheet
        self.page_size = _A4[::-1] if document.landscape else _A4
        self.left, self.top, self.bottom = (12 * MM, 15 * MM, 15 * MM) if sheet else (20 * MM, 23 * MM, 21 * MM)
        self.width = self.page_size[0] - 2 * self.left
        self.height = self.page_size[1] - self.top - self.bottom
        self.gap = 6.0 if sheet else 10.0
        self.ink, self.muted, self.accent, self.rule = (
            (palette.BLACK,) * 4 if sheet else (palette.INK, palette.MUTED, palette.ACCENT, palette.RULE)
        )
        self.body = Style(9.5 if sheet else 10.0, self.ink)
        self.small = Style(8.5, self.muted)
        self.cell = Style(9.0, self.ink)

    def box(
        self, text: Label, style: Style, x: float = 0.0, width: float | None = None, align: Align = "left"
    ) -> TextBox:
        width = self.width - x if width is None else width
        return TextBox(self.type.lines(numerals(str(text)), style, width), style, x, width, align)

    def draw(self, box: TextBox, top: float) -> str:
        lines, style, x, width, align = box
        if len(lines) == 1:
            return self.type.draw(lines[0], style, x, top, width, align)
        return "".join(
            self.type.draw(line, style, x, top + index * style.leading, width, align)
            for index, line in enumerate(lines)
        )

    def text(self, box: TextBox) -> list[Strip]:
        """One strip a line."""
        lines = [Strip(box.style.leading, self.draw(box._replace(lines=[line]), 0.0)) for line in box.lines]
        return without_stray_lines(lines)

    def row(
        self,
        boxes: Sequence[TextBox],
        padding: float,
        backdrop: Callable[[float], str] = lambda height: "",
        least_height: float = 0.0,
    ) -> list[Strip]:
        """Boxes side by side. A tall row comes as several strips, so that it can run over pages."""
        count = max((len(box.lines) for box in boxes), default=1)
        leading = max((box.style.leading for box in boxes), default=0.0)
        padding = max(padding, (least_height - count * leading) / 2)
        step = count if count <= _MOST_LINES_UNSPLIT else 1
        strips = []
        for start in range(0, count, step):
            above = padding if start == 0 else 0.0
            height = above + step * leading + (padding if start + step >= count else 0.0)
            parts = boxes if step == count else [box._replace(lines=box.lines[start : start + 1]) for box in boxes]
            text = "".join(self.draw(box, above + (leading - box.style.leading) * 0.7) for box in parts)
            strips.append(Strip(height, backdrop(height) + text))
        return without_stray_lines(strips)
