"""What the town could do, for the report and the one-page summary."""

from collections.abc import Sequence
from dataclasses import replace

from ghgdesk.accounts.figure import Figure, share_of, total_of
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.plan.suggestions import Suggestion, suggestions
from ghgdesk.records.plan.pathway import T_A_YEAR, PlannedMeasure
from ghgdesk.reports.document import Block, Cell, Column, Paragraph, Table
from ghgdesk.reports.footprint.outline import Section
from ghgdesk.reports.numbering import reference
from ghgdesk.reports.workings import TOTAL
from ghgdesk.text.language import Text, joined, tr

WHAT_TO_DO = tr("What to do")
ASSUMED = tr(
    "The sizes come from the year's records and from assumptions, which should be checked on site before any "
    "money is spent."
)
_KEY = "measures"
_LEAD = tr("{ref} gives each measure with what it assumes.")
_CUT = tr("What is suggested here would cut about {cut} tCO₂e a year, which is {share} % of the year's total.")


def whole_cut(found: Sequence[Suggestion]) -> Figure:
    return total_of(TOTAL, [each.cut for each in found], T_A_YEAR)


def cut_sentence(footprint: Footprint, found: Sequence[Suggestion]) -> Text:
    cut = Figure(TOTAL, whole_cut(found).value)
    return _CUT.format(cut=cut.number, share=share_of(cut, footprint.total).number)


def measure_table(found: Sequence[Suggestion], caption: Text | None = None) -> Table:
    columns = [
        Column(PlannedMeasure.name.label, 2.2),
        Column(tr("What it assumes"), 8.4),
        Column(tr("Cut (tCO₂e a year)"), 1.6, "right"),
    ]
    rows: list[list[Cell]] = [[each.name, each.assumption, each.cut] for each in found]
    return Table(columns, rows, total=[TOTAL, None, whole_cut(found)] if found[1:] else None, caption=caption)


def measure_sections(footprint: Footprint) -> list[Section]:
    if not (found := suggestions(footprint)):
        return []
    table = measure_table(found, tr("Measures, the largest cut first"))
    lead = Paragraph(joined([cut_sentence(footprint, found), _LEAD.format(ref=reference(_KEY))], " "))
    blocks: list[Block] = [lead, replace(table, key=_KEY), Paragraph(ASSUMED, "small")]
    return [(WHAT_TO_DO, blocks)]
