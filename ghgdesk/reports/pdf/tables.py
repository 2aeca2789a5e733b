"""Tables, and lists of names with their values."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from ghgdesk.accounts.figure import Figure
from ghgdesk.reports.document import Cell, Facts, Table, cell_text
from ghgdesk.reports.numerals import numerals
from ghgdesk.reports.palette import ACCENT_TINT, WHITE
from ghgdesk.reports.pdf import ink
from ghgdesk.reports.pdf.layout import Layout, TextBox
from ghgdesk.reports.pdf.strips import Strip, kept_with_next, loosely_kept, spaced, without_stray_lines
from ghgdesk.reports.pdf.typesetter import Style
from ghgdesk.reports.stopping import stoppable
from ghgdesk.text.language import Label, tr

_CONTINUED = tr("{name} (continued)")
_SIDE = 4.0
_SMALLEST_SIZE = 7.0
MOST_ROWS_UNSPLIT = 12
_GUTTER = 7.0


class _Worded(NamedTuple):
    text: str
    is_figure: bool


def _worded(cells: Sequence[Cell]) -> list[_Worded]:
    return [_Worded(numerals(cell_text(cell)), isinstance(cell, Figure)) for cell in cells]


def facts_strips(layout: Layout, facts: Facts) -> list[Strip]:
    name_style = layout.body._replace(colour=layout.muted, bold=layout.field_sheet)
    widest = max((layout.type.width(str(name), name_style) for name, _ in facts.items), default=0.0)
    name_width = min(max(widest + 1, 0.24 * layout.width), 0.45 * layout.width)
    strips = []
    for name, value in facts.items:
        boxes = [
            layout.box(name, name_style, 0.0, name_width),
            layout.box(cell_text(value, with_unit=True), layout.body, name_width + 14),
        ]
        row = layout.row(boxes, 0.5 if layout.field_sheet else 2.0)
        if not layout.field_sheet:
            row[-1].operators += ink.rule(0, row[-1].height, layout.width, layout.rule, 0.4)
        strips += row
    return spaced(without_stray_lines(strips), layout.gap * 0.7)


def table_strips(layout: Layout, table: Table) -> list[Strip]:
    if not table.columns:
        return []
    grid = _Grid(layout, table)
    headings = grid.headings()
    body = [
        strip
        for index, row in enumerate(stoppable(grid.rows))
        for strip in (grid.group(row) if index in table.group_rows else grid.row(row))
    ]
    if table.total is not None:
        body += grid.total(_worded(table.total))
    repeated = headings if sum(strip.height for strip in headings) < layout.height / 3 else []
    for strip in body:
        strip.repeated = repeated
    caption = []
    if table.caption:
        caption = layout.text(layout.box(table.caption, layout.body._replace(bold=True)))
        caption[-1].height += 3
    above = caption + headings
    if table.pen_row_mm is None:
        kept_with_next([*body[:-1][:2], *body[-3:-1]])  # at least three rows on each page
        loosely_kept(body[:-1] if len(body) <= MOST_ROWS_UNSPLIT else [])
    return spaced((kept_with_next(above) if body else above) + without_stray_lines(body), layout.gap)


def name_continuations(layout: Layout, strips: Sequence[Strip], name: Label) -> None:
    """On each further page, the table says what it is part of."""
    if strips and strips[-1].repeated and not layout.field_sheet:
        text = layout.type.shortened(str(_CONTINUED.format(name=name)), layout.small, layout.width)
        line = Strip(layout.small.leading + 2, layout.type.draw(text, layout.small, 0, 0))
        repeated = [line, *strips[-1].repeated]
        for strip in strips:
            strip.repeated = repeated if strip.repeated else ()


class _Grid:
    def __init__(self, layout: Layout, table: Table) -> None:
        self.layout, self.table = layout, table
        # Once, since a table may make its rows as they are read.
        self.rows = [_worded(row) for row in stoppable(table.rows)]
        self.ruled = layout.field_sheet or table.pen_row_mm is not None
        self.line_colour = layout.muted if self.ruled else layout.rule
        self.pen_height = min((table.pen_row_mm or 0.0) * ink.MM, layout.height / 2)
        # Text that follows a number is set off from it, or the two would read as one.
        aligns = pairwise(["left", *(column.align for column in table.columns)])
        self.gutters = [_GUTTER if pair == ("right", "left") and not self.ruled else 0.0 for pair in aligns]
        self.style, self.widths = self._fit()
        self.edges = [0.0, *accumulate(self.widths)]

    def headings(self) -> list[Strip]:
        names = [column.heading for column in self.table.columns]
        if not any(str(name) for name in names):
            return [Strip(0.0, ink.rule(0, 0, self.layout.width, self.line_colour))]
        style = self.style._replace(bold=True, colour=self.layout.ink if self.ruled else WHITE)
        strips = self._strips(_worded(names), style, 3.5, None if self.ruled else self.layout.accent, 0.0)
        if self.ruled:
            self._close(strips, 0.9, self.line_colour)
            strips[0].operators += ink.rule(0, 0, self.layout.width, self.line_colour, 0.9)
        return strips

    def row(self, cells: Sequence[_Worded]) -> list[Strip]:
        strips = self._strips(cells, self.style, 1.0 if self.pen_height else 2.5, None, self.pen_height)
        return self._close(strips, 0.5 if self.ruled else 0.4, self.line_colour)

    def group(self, cells: Sequence[_Worded]) -> list[Strip]:
        layout, bold = self.layout, self.style._replace(bold=True)
        if len(cells) == 1:
            strips = layout.row([layout.box(cells[0].text, bold, _SIDE, layout.width - 2 * _SIDE)], 2.5)
        else:
            strips = self._strips(cells, bold, 2.5, None, 0.0)
        return kept_with_next(self._close(strips, 0.4, self.line_colour))

    def total(self, cells: Sequence[_Worded]) -> list[Strip]:
        colour = self.line_colour if self.ruled else self.layout.accent
        tint = None if self.ruled else ACCENT_TINT
        strips = self._strips(cells, self.style._replace(bold=True), 3.0, tint, self.pen_height)
        strips[0].operators += ink.rule(0, 0, self.layout.width, colour, 0.9)
        return self._close(strips, 0.9, colour) if self.ruled else strips

    def _close(self, strips: list[Strip], weight: float, colour: str) -> list[Strip]:
        strips[-1].operators += ink.rule(0, strips[-1].height, self.layout.width, colour, weight)
        return strips

    def _strips(
        self, cells: Sequence[_Worded], style: Style, padding: float, tint: str | None, least_height: float
    ) -> list[Strip]:
        def backdrop(height: float) -> str:
            if self.ruled:
                return "".join(ink.upright_rule(x, height, self.line_colour) for x in self.edges)
            return ink.fill(0, 0, self.layout.width, height, tint) if tint else ""

        boxes = [self._box(index, cell, style) for index, cell in enumerate(cells)]
        return self.layout.row(boxes or [self._box(0, _Worded("", False), style)], padding, backdrop, least_height)

    def _box(self, index: int, cell: _Worded, style: Style) -> TextBox:
        text, inset = cell.text, _SIDE + self.gutters[index]
        width = max(self.widths[index] - inset - _SIDE, 1.0)
        if cell.is_figure:
            # A number cut in two would be misread.
            style = self.layout.type.shrunk(text, style, width)
        return self.layout.box(text, style, self.edges[index] + inset, width, self.table.columns[index].align)

    def _fit(self) -> tuple[Style, list[float]]:
        """Keep to the proportions asked for, but widen a column, then shrink the type, before cutting words."""
        layout, table, style = self.layout, self.table, self.layout.cell
        bold = style._replace(bold=True)
        words = [layout.type.widest_word(str(column.heading), bold) for column in table.columns]
        in_bold = [_worded(table.total or ()), *(row for at, row in enumerate(self.rows) if at in table.group_rows)]
        for rows, row_style in ((self.rows, style), (in_bold, bold)):
            for row in stoppable(rows):
                for index, cell in enumerate(row):
                    words[index] = max(words[index], layout.type.widest_word(cell.text, row_style))
        words = [min(max(word, style.size), layout.width / 4) for word in words]
        scale = (layout.width - 2 * _SIDE * len(words) - sum(self.gutters)) / sum(words)
        size = max(_SMALLEST_SIZE, min(style.size, style.size * scale))
        least = [
            word * min(1.0, max(scale, 0.1)) + 2 * _SIDE + gutter
            for word, gutter in zip(words, self.gutters, strict=True)
        ]
        return style._replace(size=size), shared_widths([column.width for column in table.columns], least, layout.width)


def shared_widths(proportions: Sequence[float], least: Sequence[float], total: float) -> list[float]:
    """Divide `total` in proportion, giving each at least its `least` where that is possible."""
    if sum(least) >= total:
        return [width * total / sum(least) for width in least]
    free = {index: max(proportion, 1e-6) for index, proportion in enumerate(proportions)}
    widths = list(least)
    while free:
        unit = (total - sum(width for index, width in enumerate(least) if index not in free)) / sum(free.values())
        roomy = {index: share for index, share in free.items() if share * unit >= least[index]}
        if len(roomy) == len(free):
            return [free[index] * unit if index in free else width for index, width in enumerate(least)]
        free = roomy
    return widths
