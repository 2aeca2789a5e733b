"""The city inventory against its base year, and how sure its total is."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ghgdesk.accounts.city.inventory import CityInventory
from ghgdesk.accounts.city.uncertainty import base_inventories, inventories_in, trend_bases, unlike_refs
from ghgdesk.accounts.figure import Figure, derived
from ghgdesk.accounts.footprint.base_year import base_years, is_recalculated
from ghgdesk.accounts.line import Line
from ghgdesk.accounts.year import Year
from ghgdesk.factors.gpc import BASIC_PLUS, SECTORS
from ghgdesk.reports.base_year import both_bases_blocks
from ghgdesk.reports.city.table import SECTOR, sector_label
from ghgdesk.reports.document import Block, Cell, Column, Paragraph, Table
from ghgdesk.reports.uncertainty import uncertainty_blocks
from ghgdesk.reports.workings import TOTAL
from ghgdesk.text import units
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import Label, joined, tr, tr_in

_NO_BASE = tr("There is no comparison: no base year is chosen, or it has no city inventory.")
_IS_BASE = tr("This is the base year.")
_UNLIKE = tr(
    "These lines have a figure in only some of the years, so part of the change may be one of coverage: {refs}."
)
_OTHER_FACTORS = tr("The years use different factor editions or GWP sets, which accounts for part of the change.")
_SAME_FACTORS = tr("Against the recalculated base year, the change is {change} ({pct} %).")
_OF_BASIC_PLUS = tr("This is the uncertainty of the BASIC+ total.")
_NOTHING = tr("There are no figures to assess yet.")
_CHANGE = tr_in("difference between years", "Change")


def _both_bases(year: Year, bases: Sequence[CityInventory]) -> list[Block]:
    chosen = is_recalculated(year.project)
    others = inventories_in([base.year.number for base in bases], year, not chosen)
    sides = (others, bases) if chosen else (bases, others)
    totals = ([(each.year, each.total(BASIC_PLUS), each.lines(BASIC_PLUS)) for each in side] for side in sides)
    return both_bases_blocks(year, *totals)


def city_uncertainty(inventory: CityInventory, bases: Sequence[CityInventory], *, on_paper: bool) -> list[Block]:
    blocks = uncertainty_blocks(
        inventory.year,
        {sector_label(sector): _named(inventory, sector) for sector in SECTORS},
        trend_bases(inventory, bases),
        on_paper=on_paper,
    )
    return [Paragraph(_OF_BASIC_PLUS), *blocks] if blocks else []


def uncertainty_page(year: Year) -> list[Block]:
    inventory = CityInventory.of(year)
    blocks = city_uncertainty(inventory, base_inventories(inventory), on_paper=False)
    return blocks or [Paragraph(_NOTHING, "good")]


def comparison_blocks(inventory: CityInventory, bases: Sequence[CityInventory]) -> list[Block]:
    if not bases:
        return [Paragraph(_IS_BASE if base_years(inventory.year.project) == [inventory.year.number] else _NO_BASE)]
    years = joined([year_text(base.year.number) for base in bases])
    heading = (tr("Base, {years}") if len(bases) == 1 else tr("Mean of {years}")).format(years=years)
    rows = [
        _cells(
            sector_label(sector), inventory.sector(sector, BASIC_PLUS), [b.sector(sector, BASIC_PLUS) for b in bases]
        )
        for sector in SECTORS
        if any(each.lines(BASIC_PLUS, sector) for each in (inventory, *bases))
    ]
    headings = [heading, year_text(inventory.year.number), _CHANGE, joined([_CHANGE, "(%)"], " ")]
    blocks: list[Block] = [
        *_both_bases(inventory.year, bases),
        Table(
            [Column(SECTOR, 3.2), *(Column(each, 1.5, "right") for each in headings)],
            rows,
            total=_cells(TOTAL, inventory.total(BASIC_PLUS), [base.total(BASIC_PLUS) for base in bases]),
            caption="BASIC+ (tCO₂e)",
        ),
    ]
    if refs := unlike_refs(inventory, bases):
        blocks.append(Paragraph(_UNLIKE.format(refs=", ".join(refs)), "warning"))
    if len({(each.year.book.edition.key, each.year.book.gwp_set) for each in (inventory, *bases)}) > 1:
        blocks.append(Paragraph(joined([_OTHER_FACTORS, *_on_the_same_factors(inventory, bases)], " "), "warning"))
    return blocks


def _on_the_same_factors(inventory: CityInventory, bases: Sequence[CityInventory]) -> Iterator[Label]:
    """New factors can hide a rise, or turn it into a fall."""
    again = inventories_in([base.year.number for base in bases], inventory.year, True)
    *_, change, pct = _changes(TOTAL, inventory.total(BASIC_PLUS), [each.total(BASIC_PLUS) for each in again])
    if pct.value is not None:
        yield _SAME_FACTORS.format(change=change.amount, pct=pct.number)


def _named(inventory: CityInventory, sector: str) -> list[Line]:
    """Waste lines come under the footprint's headings; here they take those of the GPC table."""
    return [
        replace(line, category=replace(line.category, label=inventory.rows[line.city_ref or ""].gpc.label))
        for line in inventory.lines(BASIC_PLUS, sector)
    ]


def _cells(label: Label, now: Figure, before: Sequence[Figure]) -> list[Cell]:
    return [label, *_changes(label, now, before)]


def _changes(label: Label, now: Figure, before: Sequence[Figure]) -> list[Figure]:
    """The base, this year, the change and its percentage."""
    values = [figure.value for figure in before if figure.value is not None]
    mean = math.fsum(values) / len(before) if values else None
    base = derived(label, mean, units.T_CO2E, tr("The mean of the base years"), *before)
    difference = None if mean is None or now.value is None else now.value - mean
    change = derived(_CHANGE, difference, units.T_CO2E, tr("This year − base"), now, base)
    pct = 100 * difference / abs(mean) if difference is not None and mean else None
    equation = tr("Change ÷ |base| × 100")
    return [base, now, change, derived(_CHANGE, pct, "%", equation, change, base, digits=1)]
