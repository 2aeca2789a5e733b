"""The cover and the table of contents."""

from collections.abc import Sequence
from io import BytesIO

from reportlab.lib.utils import ImageReader

from ghgdesk.reports import palette
from ghgdesk.reports.document import Contents, Document, Heading
from ghgdesk.reports.numerals import numerals
from ghgdesk.reports.page_breaks import CONTENTS_ON_A_PAGE, listed_headings
from ghgdesk.reports.pdf import ink
from ghgdesk.reports.pdf.layout import Layout
from ghgdesk.reports.pdf.strips import Image, Placed, Strip, kept_with_next, paginate, spaced
from ghgdesk.reports.pdf.typesetter import Style
from ghgdesk.text.language import Label

_LOGO_BOX = (70 * ink.MM, 42 * ink.MM)
_NUMBER_ROOM = 26.0
_INDENT = 16.0
_MOST_COVER_LINES = 4
_CLOSEST = 0.8


def cover_page(layout: Layout, document: Document) -> list[Placed]:
    """The logo, then the title on a band of colour, then the organisation."""

    def lines(text: Label, style: Style) -> tuple[str, float]:
        box = layout.box(text, style, align="centre")
        box = box._replace(lines=box.lines[:_MOST_COVER_LINES])
        return layout.draw(box, 0.0), len(box.lines) * style.leading

    title, title_height = lines(document.title, Style(26.0, palette.WHITE, bold=True))
    subtitle, subtitle_height = lines(document.subtitle, Style(13.0, palette.WHITE))
    name, name_height = lines(document.organisation, Style(19.0, layout.ink, bold=True))
    page_width, top, padding = layout.page_size[0], layout.height * 0.33, 42.0
    band = title_height + (subtitle_height + 8 if subtitle else 0) + 2 * padding
    colour = ink.fill(-layout.left, 0, page_width, band, layout.accent)
    colour += ink.fill(-layout.left, band, page_width, 7, palette.ACCENT_TINT)
    page = [
        Placed(top, Strip(band, colour)),
        Placed(top + padding, Strip(title_height, title)),
        Placed(top + padding + title_height + 8, Strip(subtitle_height, subtitle)),
        Placed(top + band + padding, Strip(name_height, name)),
    ]
    if document.logo:
        across, down = ImageReader(BytesIO(document.logo)).getSize()
        scale = min(_LOGO_BOX[0] / across, _LOGO_BOX[1] / down)
        logo = Strip(down * scale, image=Image(document.logo, (layout.width - across * scale) / 2, across * scale))
        page.append(Placed(top - padding - logo.height, logo))
    return page


def at_foot(layout: Layout, strips: Sequence[Strip], cover: Sequence[Placed]) -> list[Placed]:
    """The strips placed at the foot of the cover, or nothing if it has no room for them."""
    page, *more = paginate(strips, layout.height)
    top = layout.height - page[-1].top - page[-1].strip.height
    if more or top < max(placed.top + placed.strip.height for placed in cover) + 2 * layout.gap:
        return []
    return [Placed(top + below, strip) for below, strip in page]


def contents_strips(layout: Layout, contents: Contents, headings: Sequence[Heading]) -> list[Strip]:
    """Without page numbers, which `number_contents` adds once the pages are known."""
    strips = kept_with_next(layout.text(layout.box(contents.title, Style(14.0, layout.accent, bold=True))))
    listed = listed_headings(contents, headings)
    for index, heading in listed:
        style, x = _line_style(layout, heading, len(listed)), (heading.level - 1) * _INDENT
        box = layout.box(heading.text, style, x, layout.width - x - 2 * _NUMBER_ROOM)
        lines = layout.text(box)
        end = x + layout.type.width(box.lines[-1], style) + 5
        lines[-1].operators += ink.dotted_rule(end, style.size * 1.12, layout.width - _NUMBER_ROOM - end, layout.muted)
        lines[-1].refers_to = index
        strips += spaced(lines, layout.gap * (0.7 if heading.level == 1 else 0.05))
    # Contents that just overrun their page are set closer.
    closer = (layout.height - 1) / sum(strip.height + strip.space_before for strip in strips)
    for strip in strips if _CLOSEST <= closer < 1 else ():
        strip.height, strip.space_before = strip.height * closer, strip.space_before * closer
    return spaced(strips, layout.gap)


def _line_style(layout: Layout, heading: Heading, line_count: int) -> Style:
    return layout.body._replace(bold=heading.level == 1, size=8.5 if line_count > CONTENTS_ON_A_PAGE else 10.0)


def number_contents(layout: Layout, pages: Sequence[Sequence[Placed]]) -> None:
    strips = [(number, strip) for number, page in enumerate(pages, 1) for _, strip in page]
    headings = [(number, strip.heading) for number, strip in strips if strip.heading]
    count = sum(strip.refers_to is not None for _, strip in strips)
    for _, strip in strips:
        if strip.refers_to is not None:
            number, heading = headings[strip.refers_to]
            style = _line_style(layout, heading, count)
            strip.operators += layout.type.draw(numerals(str(number)), style, 0, 0, layout.width, "right")
