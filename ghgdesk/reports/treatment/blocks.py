"""The waste part of a report: sites, amounts, composition and the choices of method behind the figures."""

import fnmatch
from collections.abc import Sequence

from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.line import NOT_OURS, Line
from ghgdesk.accounts.sources import all_sources
from ghgdesk.accounts.treatment.destinations import TITLE as DESTINATIONS
from ghgdesk.accounts.treatment.placement import BIOLOGICAL, BURNING, LANDFILLING, Treatment
from ghgdesk.accounts.year import Year
from ghgdesk.records.showing import shown
from ghgdesk.records.treatment.options import WASTE_OPTIONS
from ghgdesk.records.treatment.sites import WASTE_SITES, WasteSite
from ghgdesk.reports.document import Block, Cell, Column, Facts, Heading, Paragraph, Table
from ghgdesk.reports.landfill import landfill_blocks
from ghgdesk.reports.treatment.destinations import destination_blocks
from ghgdesk.reports.treatment.gases import gas_blocks, mix_blocks
from ghgdesk.text.language import Label, tr

_WHOLE_SITE = tr("Figures here are for each whole site, before any share or exclusion that the boundary applies.")
_CHOICES = tr("Published methods differ on these points. This report uses the values below.")
_FACTORS_CHOSEN = {
    "composition": "waste-composition:*",
    "docf": "landfill-*docf*",
    "oxidation": "landfill-defaults:ox-*",
    "compost_n2o": "waste-biological:composting-wet*:n2o",
    "digestion_ch4": "waste-biological:digestion-wet*:ch4",
    "open_burning": "waste-furnaces:open-*",
    "sludge_carbon": "waste-burned:sewage-sludge-*",
    "bod": "wastewater-defaults:*:bod_g",
    "non_consumed_protein": "wastewater-defaults:*:non_consumed",
}
"""For each method choice, the keys of the factors between which it chooses."""


def treatment_blocks(year: Year, *, footprint_only: bool = False) -> list[Block]:
    """What the city counts, or with `footprint_only` the organisation. Under level-2 headings; empty if none.

    Both reports have each line's amount and factor in their Annex A, so they are left out here.
    """
    sources = [source for source in all_sources().values() if source.treats_waste]
    lines = [item for source in sources for item in source.calculate(year) if isinstance(item, Line)]
    lines = [line for line in lines if (line.category.scope != NOT_OURS if footprint_only else line.city_ref)]
    if not lines:
        return []

    blocks = _site_blocks(year, lines, footprint_only)
    if routes := destination_blocks(year, on_paper=True):
        blocks += [Heading(DESTINATIONS, 2), *routes]
    if _of(lines, LANDFILLING):
        blocks += landfill_blocks(year, footprint_only=footprint_only, with_lines=False)
    if treated := _of(lines, BIOLOGICAL, BURNING):
        blocks.append(Heading(tr("Composting and burning"), 2))
        blocks += [*gas_blocks(treated), *mix_blocks(year, treated)]
    if choices := choices_used(year, lines):
        blocks += [Heading(WASTE_OPTIONS.title, 2), Paragraph(_CHOICES), Facts(choices)]
    return blocks


def choices_used(year: Year, lines: Sequence[Line]) -> list[tuple[Label, Cell]]:
    """The method choices on which any of the lines rests."""
    options, keys = year.project.single(WASTE_OPTIONS), {factor.key for line in lines for factor in line.factors}
    fields = [field for field in WASTE_OPTIONS.fields if fnmatch.filter(keys, _FACTORS_CHOSEN[field.name])]
    return [(field.label, field.show(options[field.name])) for field in fields]


def _of(lines: Sequence[Line], *treatments: Treatment) -> list[Line]:
    return [line for line in lines if line.category.key.startswith(tuple(each.key for each in treatments))]


def _site_blocks(year: Year, lines: Sequence[Line], footprint_only: bool) -> list[Block]:
    operator, lies = WasteSite.operator, WasteSite.lies
    rows: list[list[Cell]] = []
    for site, alike in grouped(lines, lambda line: line.subject).items():
        if isinstance(site, WasteSite):
            scopes = sorted({str(line.category.scope) for line in alike})
            refs = sorted({line.city_ref for line in alike if line.city_ref})
            facts = [shown(site, field, year.project) for field in (operator, lies)]
            rows.append([site.name, *facts, ", ".join(scopes if footprint_only else refs)])
    columns = [
        Column(WASTE_SITES.title, 3.5),
        Column(operator.label, 3.3),
        Column(lies.label, 2),
        Column(tr("Scope") if footprint_only else "GPC", 1.2, "centre"),
    ]
    return [Table(columns, rows), *([Paragraph(_WHOLE_SITE, "small")] if footprint_only else [])] if rows else []
