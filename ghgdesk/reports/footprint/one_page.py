"""The year on one page, for the council or the notice board."""

from dataclasses import replace

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.figure import share_of
from ghgdesk.accounts.footprint.caveats import footprint_caveats
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.plan.suggestions import suggestions
from ghgdesk.accounts.year import Year
from ghgdesk.records.kind import Record
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.reports.caveats import gaps_and_doubts, status_paragraph
from ghgdesk.reports.document import Block, Document, Heading, Paragraph
from ghgdesk.reports.footprint import results
from ghgdesk.reports.footprint.measures import ASSUMED, WHAT_TO_DO, cut_sentence, measure_table
from ghgdesk.reports.footprint.summary import ESTIMATED_SHARE, NOTHING_RECORDED
from ghgdesk.text.language import joined, tr

_MOST_BARS = 4
_LISTED = tr("The full report lists the caveats ({n:,}).")
_UNIT = tr("tCO₂e is tonnes of greenhouse gases, counted as carbon dioxide.")


def one_page_summary(year: Year, subject: Record | None = None) -> Document:
    footprint = Footprint.of(year)
    project, period = footprint.year.project, footprint.year.period
    status = _status(footprint_caveats(footprint))
    blocks: list[Block] = [Paragraph(NOTHING_RECORDED), status]
    if footprint.lines:
        blocks = [results.key_figures(footprint), status, results.category_chart(footprint, _MOST_BARS)]
        notes = [_UNIT, *([results.ESTIMATES] if footprint.estimated.value else [])]
        if found := suggestions(footprint):
            blocks += [
                Heading(WHAT_TO_DO, 2),
                Paragraph(cut_sentence(footprint, found)),
                replace(measure_table(found), total=None),
            ]
            notes = [ASSUMED, _UNIT, results.ESTIMATES]
        if footprint.estimated.value:
            notes.insert(0, ESTIMATED_SHARE.format(share=share_of(footprint.estimated, footprint.total).number))
        blocks.append(Paragraph(joined(notes, " "), "small"))
    return Document(
        title=tr("Our carbon footprint in brief"),
        subtitle=joined([period.name, period.span], " · "),
        organisation=project.single(ORGANISATION).name or "",
        blocks=blocks,
    )


def _status(caveats: Caveats) -> Paragraph:
    status, count = status_paragraph(caveats), len(gaps_and_doubts(caveats)) + len(caveats.settled)
    return replace(status, text=joined([status.text, _LISTED.format(n=count)], " · ")) if count else status
