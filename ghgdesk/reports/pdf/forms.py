"""What is filled in by hand: blanks, tick boxes and signatures."""

from collections.abc import Sequence

from ghgdesk.reports.document import Blank, Signatures, Signer, WriteIn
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
    label = layout.type.lines(str(blank.label), style, width)
    lines = [draw(line, style, left, 0) for line in label]
    x = layout.type.width(label[-1], style) + (6 if label[-1] else 0)
    for option in blank.options:
        indent = TICK_BOX + 4
        first, *rest = layout.type.lines(str(option), style, width - indent)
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
    for index, line in enumerate(layout.type.lines(str(blank.filled), bold, max(width - x - 2, 1.0))):
        if index:
            lines.append("")
        lines[-1] += draw(line, bold, left + x + 2, 0)
        lines[-1] += ink.dotted_rule(left + x, style.size * 1.45, width - x, layout.muted)
    return lines


def signature_strips(layout: Layout, block: Signatures) -> list[Strip]:
    signers = block.signers
    in_row = 2 if len(signers) == 4 else max(2, min(len(signers), _SIGNERS_IN_ROW))
    slot = layout.width / in_row
    width = min(slot - 18, 70 * ink.MM)
    strips = []
    for start in range(0, len(signers), in_row):
        row = signers[start : start + in_row]
        # Thai official papers are signed towards the right.
        left = layout.width - slot * len(row) + (slot - width) / 2
        columns = [_signer_lines(layout, signer, left + index * slot, width) for index, signer in enumerate(row)]
        lines = _side_by_side(columns, layout.body.leading + (3 if layout.field_sheet else 5))
        lines.insert(0, Strip(10.0 if layout.field_sheet else 24.0))
        kept_with_next(lines[:-1])
        strips += spaced(lines, layout.gap)
    return strips


def _signer_lines(layout: Layout, signer: Signer, x: float, width: float) -> list[str]:
    style = layout.body

    def centred(text: str, bold: bool = False) -> list[str]:
        box = layout.box(text, style._replace(bold=bold), x, width, "centre")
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
