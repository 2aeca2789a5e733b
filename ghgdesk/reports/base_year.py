"""The base year as it was reported, beside the same records under the factors of the year in view."""

import math
from collections.abc import Sequence

from ghgdesk.accounts.figure import Figure, derived
from ghgdesk.accounts.footprint.base_year import is_recalculated
from ghgdesk.accounts.line import Line
from ghgdesk.accounts.typed_co2e import typed_co2e
from ghgdesk.accounts.year import Year
from ghgdesk.factors.book import GWP_SETS
from ghgdesk.records.gwp_set import ONLY_CO2
from ghgdesk.records.organisation.year_facts import BASE_YEAR
from ghgdesk.reports.document import Block, Cell, Column, Paragraph, Table
from ghgdesk.text import units
from ghgdesk.text.language import Label, Text, joined, tr

Base = tuple[Year, Figure, Sequence[Line]]
"""A base year with its total and the lines of that total."""

_REPORTED = tr("As reported")
_RECALCULATED = tr("Recalculated")
_WITH_REPORTED = tr("This year is compared with the base year as reported.")
WITH_RECALCULATED = tr("This year is compared with the base year recalculated with this year's factors.")
_KEPT = tr(
    "{tco2e:,.2f} tCO₂e of the base year was entered as CO₂e in another or an unknown GWP set, "
    "and cannot be recalculated."
)


def both_bases_blocks(year: Year, reported: Sequence[Base], recalculated: Sequence[Base]) -> list[Block]:
    """Nothing where recalculating changes nothing and was not asked for."""
    chosen = is_recalculated(year.project)
    before, after = _mean(_REPORTED, reported), _mean(_RECALCULATED, recalculated)
    if not chosen and math.isclose(before.value or 0, after.value or 0, abs_tol=0.005):
        return []
    rows: list[list[Cell]] = [[_REPORTED, _factors(reported), before], [_RECALCULATED, _factors(recalculated), after]]
    columns = [Column(BASE_YEAR.title, 2), Column(tr("Factor edition"), 5), Column(units.T_CO2E, 1.6, "right")]
    blocks: list[Block] = [Table(columns, rows), Paragraph(WITH_RECALCULATED if chosen else _WITH_REPORTED)]
    kept = [
        tco2e
        for base, _, lines in recalculated
        for record, tco2e in typed_co2e(lines, base)
        if record.gwp_set not in (year.book.gwp_set, ONLY_CO2)
    ]
    if any(kept):
        blocks.append(Paragraph(_KEPT.format(tco2e=math.fsum(kept) / len(recalculated)), "small"))
    return blocks


def _factors(bases: Sequence[Base]) -> Text:
    books = (year.book for year, _, _ in bases)
    return joined(dict.fromkeys(joined([book.edition.label, GWP_SETS[book.gwp_set]], " · ") for book in books), "; ")


def _mean(label: Label, bases: Sequence[Base]) -> Figure:
    totals = [total for _, total, _ in bases]
    if len(totals) == 1:
        return totals[0]
    mean = math.fsum(total.value or 0 for total in totals) / len(totals)
    return derived(label, mean, units.T_CO2E, tr("The mean of the base years"), *totals)
