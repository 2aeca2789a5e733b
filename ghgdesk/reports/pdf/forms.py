"""What is filled in by hand: blanks, tick boxes and signatures."""

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from typing import TypeAlias

from ghgdesk.reports.document import Blank, Signatures, Signer, WriteIn
from ghgdesk.reports.numerals import numerals
from ghgdesk.reports.pdf import ink
from ghgdesk.reports.pdf.layout import Layout
from ghgdesk.reports.pdf.strips import Strip, kept_with_next, spaced
from ghgdesk.reports.pdf.tables import shared_widths
from ghgdesk.text.language import tr

SIGNED = tr("Signed")
POSITION = tr("Position")
DATE = tr("Date")

TICK_BOX = 9.0
_PEN_LINE = 8 * ink.MM
_SHORTEST_BLANK = 14 * ink.MM
_BETWEEN = 10.0
_SIGNERS_IN_ROW = 3
_NARROWEST_SIGNER = 112.0
SMALLEST_NAME_PT = 6.5

Slot: TypeAlias = tuple[Signer | None, float]


def tick_box(layout: Layout, x: float, top: float) -> str:
    """Beside a line of body text whose upper edge is `top`."""
    return ink.box(x, top + layout.body.size * 1.2 - TICK_BOX, TICK_BOX, TICK_BOX, layout.ink, 0.7)


def write_in_strips(layout: Layout, block: WriteIn) -> list[Strip]:
    strips = []
    for row in filter(None, block.rows):
        room = layout.width - _BETWEEN * (len(row) - 1)
        least = [min(_natural_width(layout, blank), room * 0.7) for blank in row]
        x, columns = 0.0, []
        for blank, width in zip(row, shared_widths([blank.width for blank in row], least, room), strict=True):
            columns.append(_blank_lines(layout, blank, x, width))
            x += width + _BETWEEN
        lines = _side_by_side(columns, layout.body.leading + 2)
        kept_with_next(lines[:-1])
        strips += spaced(lines, _PEN_LINE - lines[0].height)
    return strips


def _side_by_side(columns: Sequence[Sequence[str]], height: float) -> list[Strip]:
    count = max(map(len, columns))
    return [Strip(height, "".join(column[line] for column in columns if line < len(column))) for line in range(count)]


def _natural_width(layout: Layout, blank: Blank) -> float:
    label, filled, *options = (
        layout.type.width(str(text), layout.body) for text in (blank.label, blank.filled, *blank.options)
    )
    return label + 7 + (sum(option + TICK_BOX + 14 for option in options) or max(_SHORTEST_BLANK, filled * 1.1 + 4))


def _blank_lines(layout: Layout, blank: Blank, left: float, width: float) -> list[str]:
    """The operators of each line that the blank takes."""
    style, draw = layout.body, layout.type.draw
    label = layout.type.lines(numerals(str(blank.label)), style, width)
    lines = [draw(line, style, left, 0) for line in label]
    x = layout.type.width(label[-1], style) + (6 if label[-1] else 0)
    for option in blank.options:
        indent = TICK_BOX + 4
        first, *rest = layout.type.lines(numerals(str(option)), style, width - indent)
        if x and (rest or x + indent + layout.type.width(first, style) > width):
            lines.append("")
            x = 0.0
        lines[-1] += tick_box(layout, left + x, 0) + draw(first, style, left + x + indent, 0)
        if str(option) == str(blank.filled):
            lines[-1] += draw("✓", style, left + x + 0.5, -0.5)
        lines += [draw(line, style, left + indent, 0) for line in rest]
        x = width if rest else x + indent + layout.type.width(first, style) + 10
    if blank.options:
        return lines
    if width - x < _SHORTEST_BLANK / 2:
        lines.append("")
        x = 0.0
    bold = style._replace(bold=True)
    for index, line in enumerate(layout.type.lines(numerals(str(blank.filled)), bold, max(width - x - 2, 1.0))):
        if index:
            lines.append("")
        lines[-1] += draw(line, bold, left + x + 2, 0)
        lines[-1] += ink.dotted_rule(left + x, style.size * 1.45, width - x, layout.muted)
    return lines


def signer_rows(block: Signatures, width_pt: float, measure: Callable[[str], float]) -> Iterator[list[Slot]]:
    """Each row's places from left to right, widened for a long name. Thai papers are signed towards the right."""
    signers = block.signers
    in_row = 2 if len(signers) == 4 else max(2, min(len(signers), _SIGNERS_IN_ROW))
    for start in range(0, len(signers), in_row):
        row = [*[None] * in_row, *signers[start : start + in_row]][-in_row:]
        needed = [max(measure(f"({each.name})"), measure(str(each.position))) + 18 if each else 0.0 for each in row]
        most = width_pt - _NARROWEST_SIGNER * (in_row - 1)
        least = [min(max(width, _NARROWEST_SIGNER), most) for width in needed]
        yield list(zip(row, shared_widths([1.0] * in_row, least, width_pt), strict=True))


def signature_strips(layout: Layout, block: Signatures) -> list[Strip]:
    strips = []
    for row in signer_rows(block, layout.width, lambda text: layout.type.width(text, layout.body)):
        lefts = accumulate((width for _, width in row), initial=0.0)
        columns = [
            _signer_lines(layout, signer, left + 4, width - 8)
            for (signer, width), left in zip(row, lefts, strict=False)
            if signer
        ]
        lines = _side_by_side(columns, layout.body.leading + (3 if layout.field_sheet else 5))
        lines.insert(0, Strip(10.0 if layout.field_sheet else 24.0))
        kept_with_next(lines[:-1])
        strips += spaced(lines, layout.gap)
    return strips


def _signer_lines(layout: Layout, signer: Signer, left: float, room: float) -> list[str]:
    style, width = layout.body, min(room - 10, 70 * ink.MM)
    x = left + (room - width) / 2

    def centred(text: str, bold: bool = False) -> list[str]:
        whole = layout.type.shrunk(numerals(text), style._replace(bold=bold), room)
        box = layout.box(text, whole._replace(size=max(whole.size, SMALLEST_NAME_PT)), left, room, "centre")
        return [strip.operators for strip in layout.text(box)]

    lines = _blank_lines(layout, Blank(SIGNED), x, width)
    if str(signer.name):
        lines += centred(f"({signer.name})")
    else:
        brackets = layout.type.draw("(", style, x, 0) + layout.type.draw(")", style, x, 0, width, "right")
        lines.append(brackets + ink.dotted_rule(x + 5, style.size * 1.45, width - 10, layout.muted))
    lines += centred(str(signer.role), bold=True)
    if str(signer.position):
        lines += centred(str(signer.position))
    elif not layout.field_sheet:
        lines += _blank_lines(layout, Blank(POSITION), x, width)
    return lines + _blank_lines(layout, Blank(DATE), x, width)
