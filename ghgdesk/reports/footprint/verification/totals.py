"""The results as TGO's verification form lays them out: by the seven gases, in whole tonnes, and for the base year."""

import math
from collections.abc import Sequence

from ghgdesk.accounts.figure import Figure, total_of
from ghgdesk.accounts.footprint.base_year import base_footprints, base_years, is_recalculated
from ghgdesk.accounts.footprint.intensity import all_intensities
from ghgdesk.accounts.footprint.inventory import SCOPES, Footprint
from ghgdesk.accounts.footprint.verification.significance import rounded_up, scopes_1_and_2
from ghgdesk.accounts.footprint.verification.statements import confirmed
from ghgdesk.accounts.grouping import gas_emission, gases_of, grouped
from ghgdesk.accounts.line import CH4, CO2, FOSSIL_CH4, N2O, Line, emission_of
from ghgdesk.factors.gases import is_kyoto
from ghgdesk.records.footprint.verification import BASE_YEAR_POLICY
from ghgdesk.records.organisation.year_facts import BASE_YEAR
from ghgdesk.reports.document import Block, Cell, Column, Facts, Paragraph, Table
from ghgdesk.reports.footprint.results import SCOPE
from ghgdesk.reports.footprint.verification.sources import NONE, SOURCE
from ghgdesk.reports.lines import EMISSION
from ghgdesk.reports.workings import TOTAL
from ghgdesk.text import units
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import Label, tr

_SEVEN = ("CO₂", "CH₄", "N₂O", "HFCs", "PFCs", "SF₆", "NF₃")
_NAMED = {CO2: "CO₂", CH4: "CH₄", FOSSIL_CH4: "CH₄", N2O: "N₂O", "SF6": "SF₆", "NF3": "NF₃"}
_OTHER = tr("Other")
_OTHER_EXPLAINED = tr("“Other” is gas outside the seven, and what is known only as CO₂e.")
_ALL_SCOPES = tr("Scopes 1, 2 and 3")
_ROUNDING = tr(
    "TGO's form takes whole tonnes, rounded up. Each row is rounded by itself, so the rounded rows may not add up."
)
_COMPARED = {
    False: tr("The base year keeps the factors and GWP set of its own time."),
    True: tr("The base year is recalculated with this year's factors and GWP set."),
}


def _family(gas: str) -> Label:
    if not is_kyoto(gas):
        return _OTHER
    return _NAMED.get(gas) or ("HFCs" if gas.startswith("HFC-") else "PFCs")


def seven_gases_blocks(footprint: Footprint) -> list[Block]:
    direct = [line for line in footprint.lines if line.category.scope == 1]
    if not direct:
        return []
    present = grouped(gases_of(direct), _family)
    families: list[Label] = [*_SEVEN, *([_OTHER] if _OTHER in present else [])]

    def cells(name: Label, lines: Sequence[Line]) -> list[Cell]:
        parts = (total_of(f, [gas_emission(gas, lines) for gas in present.get(f, ())], units.T_CO2E) for f in families)
        return [name, *(NONE if part.value is None else part for part in parts), emission_of(name, lines)]

    gases = (Column(family, 1.5 if family in present else 0.95, "right") for family in families)
    table = Table(
        [Column(SOURCE, 3.2), *gases, Column(TOTAL, 1.6, "right")],
        [cells(category.label, lines) for category, lines in grouped(direct, lambda line: line.category).items()],
        total=cells(TOTAL, direct),
        caption=tr("Scope 1 by source and gas (tCO₂e)"),
        key="seven-gases",
    )
    return [table, Paragraph(_OTHER_EXPLAINED, "small")] if _OTHER in present else [table]


def rounded_blocks(footprint: Footprint) -> list[Block]:
    if not footprint.lines:
        return []
    sums = {each.label: each for each in (scopes_1_and_2(footprint),) if each.value is not None}
    if footprint.scope(3).value is not None:
        sums[_ALL_SCOPES] = footprint.total
    named = {name: footprint.scope(number) for number, name in SCOPES.items()} | sums
    rows: list[list[Cell]] = [[name, each, rounded_up(each)] for name, each in named.items() if each.value is not None]
    columns = [Column(tr("Scope"), 4), EMISSION, Column(tr("Rounded up (tCO₂e)"), 2, "right")]
    blocks: list[Block] = [
        Table(
            columns,
            rows,
            caption=tr("Totals in whole tonnes"),
            key="whole-tonnes",
            group_rows=range(len(rows) - len(sums), len(rows)),
        ),
        Paragraph(_ROUNDING, "small"),
    ]
    measures = zip(*(all_intensities(footprint, each) for each in sums.values()), strict=True)
    if known := [row for row in measures if row[0].value is not None]:
        columns = [Column(tr("Emissions"), 4), *(Column(name, 2, "right") for name in sums)]
        caption = tr("Intensity by the scopes counted (kgCO₂e)")
        blocks.append(
            Table(columns, [[row[0].label, *row] for row in known], caption=caption, key="intensity-by-scopes")
        )
    return blocks


def base_year_blocks(footprint: Footprint) -> list[Block]:
    project = footprint.year.project
    if not base_years(project):
        return []
    blocks: list[Block] = []
    if bases := base_footprints(footprint):
        blocks.append(_base_table(bases))
        if base_years(project) != [footprint.year.number]:
            blocks.append(Paragraph(_COMPARED[is_recalculated(project)]))
    if policy := confirmed(project, footprint.year.number).get(BASE_YEAR_POLICY):
        blocks.append(Paragraph(policy))
    if reason := project.single(BASE_YEAR).reason:
        blocks.append(Facts([(BASE_YEAR.by_name["reason"].label, reason)]))
    return blocks


def _base_table(bases: Sequence[Footprint]) -> Table:
    mean = tr("Mean")

    def cells(figures: Sequence[Figure | None]) -> list[Cell]:
        whole = math.fsum(each.value or 0 for each in figures if each)
        means = [Figure(mean, whole / len(bases), units.T_CO2E)] if len(bases) > 1 else []
        return [*(each or NONE for each in figures), *means]

    categories = sorted({each for base in bases for each in base.by_category}, key=lambda c: (c.scope, c.rank, c.key))
    headings: list[Label] = [*(year_text(base.year.number) for base in bases), *([mean] if len(bases) > 1 else [])]
    return Table(
        [SCOPE, Column(SOURCE, 5), *(Column(heading, 1.5, "right") for heading in headings)],
        [[str(c.scope), c.label, *cells([base.by_category.get(c) for base in bases])] for c in categories],
        total=[None, TOTAL, *cells([base.total for base in bases])],
        caption=tr("The base year by source (tCO₂e)"),
        key="base-by-source",
    )
