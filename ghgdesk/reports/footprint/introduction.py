"""The opening part of the report: why it is made, and its terms, scopes, gases, steps and equations."""

import math
from contextlib import suppress

from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.footprint.inventory import SCOPES, Footprint
from ghgdesk.accounts.line import BIOGENIC_CO2, CH4, CO2, FOSSIL_CH4, N2O, Line, gas_label
from ghgdesk.factors.book import GWP_SETS
from ghgdesk.factors.factor import MissingFactor
from ghgdesk.records.footprint.passages import TITLES
from ghgdesk.reports.document import Block, Bullets, Cell, Column, Facts, Paragraph, Table
from ghgdesk.reports.footprint.drafts import passage
from ghgdesk.reports.footprint.outline import Section, introduced, listed
from ghgdesk.reports.workings import TOTAL
from ghgdesk.text import units
from ghgdesk.text.language import Label, joined, tr, tr_in

INTRODUCTION = tr("Introduction")
_THREE_SCOPES = tr("The three scopes")
_TERMS: tuple[tuple[Label, Cell], ...] = (
    (
        tr_in("term", "Carbon footprint"),
        tr("The greenhouse gases given off by an organisation's work in one year."),
    ),
    (
        tr_in("term", "Activity data"),
        tr("How much was used or done, such as litres of fuel or kWh of electricity."),
    ),
    (
        tr("Emission factor"),
        tr("The mass of gas given off by one unit of an activity."),
    ),
    (
        tr("Global warming potential (GWP)"),
        tr("How much a gas warms the world over 100 years, compared with the same mass of carbon dioxide."),
    ),
    (
        tr("Carbon dioxide equivalent (CO₂e)"),
        tr("The mass of a gas times its GWP, so that different gases can be added. One tCO₂e is 1,000 kgCO₂e."),
    ),
    (
        tr("Biogenic CO₂"),
        tr("Carbon dioxide from plant or animal matter, such as biodiesel. It is reported apart from the total."),
    ),
    (
        tr("Base year"),
        tr("The year with which later years are compared."),
    ),
)
_SCOPES_LEAD = tr(
    "Emissions are sorted into three scopes by where the gas is given off, as {ref} shows. Scopes 1 and 2 must be "
    "reported, and scope 3 is optional."
)
_SCOPE_MEANINGS = {
    1: tr("Gas from sources within the organisation's boundary, such as its vehicles, air conditioners and landfills."),
    2: tr("Gas given off in making the electricity or other energy that the organisation buys."),
    3: tr(
        "Gas that others give off for the organisation, such as in making its paper and tap water "
        "or treating its waste."
    ),
}
_GASES_LEAD = tr(
    "TGO's guideline covers seven gases or groups of gases. {ref} lists them with the 100-year GWP values used for "
    "this year, from the set {gwp}. A factor that is given only as CO₂e keeps the GWP values it was made with."
)
_GASES = (
    (CO2, tr("Carbon dioxide (CO₂)"), tr("Burning fuel and plastics")),
    (CH4, tr("Methane (CH₄)"), tr("Landfills, septic tanks and wastewater")),
    (N2O, tr("Nitrous oxide (N₂O)"), tr("Fertiliser, composting and engines")),
    (None, tr("Hydrofluorocarbons (HFCs)"), tr("Refrigerants and some extinguishers")),
    (None, tr("Perfluorocarbons (PFCs)"), tr("Making aluminium and electronics")),
    ("SF6", tr("Sulphur hexafluoride (SF₆)"), tr("High-voltage switchgear")),
    ("NF3", tr("Nitrogen trifluoride (NF₃)"), tr("Making electronics")),
)
_VARIES = tr("Differs by gas")
_FURTHER_GWP = tr("This year's figures also use these GWP values: {values}.")
_STEPS_LEAD = tr("TGO's guideline divides the work into eight steps.")
_STEPS = (
    tr("Set the boundary: which facilities and work count as the organisation's."),
    tr("List the sources within it, and sort them by scope."),
    tr("Choose the method: calculation, measurement or both."),
    tr("Collect activity data from receipts, bills and other records."),
    tr("Choose an emission factor for each activity."),
    tr("Calculate the emissions, and add them up as CO₂e."),
    tr("Report the results with their methods and limits."),
    tr("Have the figures verified, and correct what is found."),
)
_EQUATIONS_LEAD = tr(
    "Each emission is worked out with two equations. Where a factor is already in CO₂e, its GWP is taken as 1."
)
_EQUATIONS = (
    tr("Mass of a gas (kg) = activity data × emission factor"),
    tr("Emission (tCO₂e) = Σ (mass of each gas × its GWP) ÷ 1,000"),
)
_EXAMPLE = tr(
    "Take “{name}” from this year's records, with an activity of {amount}. {ref} multiplies that by the factor and "
    "the GWP of each gas. The sum is {kg} kgCO₂e, which is {tonnes}."
)
_SIGNIFICANT_DIGITS = 6


def introduction_sections(footprint: Footprint) -> list[Section]:
    equations: list[Block] = [Paragraph(_EQUATIONS_LEAD), Bullets(_EQUATIONS, "number"), *_example(footprint)]
    return [
        *((TITLES[key], passage(footprint, key)) for key in ("introduction", "background")),
        (tr("Definitions"), [Facts(_TERMS)]),
        (_THREE_SCOPES, _scope_blocks()),
        (tr("The seven gases"), _gas_blocks(footprint)),
        (tr("Steps of the assessment"), [Paragraph(_STEPS_LEAD), Bullets(_STEPS, "number")]),
        (tr("How an emission is calculated"), equations),
    ]


def _scope_blocks() -> list[Block]:
    columns = (Column(tr("Scope"), 1), Column(tr_in("of a scope", "What it covers"), 2.6))
    table = Table(columns, [(SCOPES[number], meaning) for number, meaning in _SCOPE_MEANINGS.items()])
    return introduced(_SCOPES_LEAD, table, "three-scopes", _THREE_SCOPES)


def _gas_blocks(footprint: Footprint) -> list[Block]:
    book = footprint.year.book

    def gwp(gas: str | None) -> Cell:
        if gas is None:
            return _VARIES
        with suppress(MissingFactor):
            return Figure("GWP", 1 if gas == CO2 else book.gwp(gas).value, digits=None)
        return Figure("GWP", None)

    usual = Column(tr("Usual sources"), 3.4)
    table = Table(
        [Column(tr("Gas"), 3), usual, Column("GWP", 1.6, "right")], [(*row, gwp(gas)) for gas, *row in _GASES]
    )
    caption = tr("Greenhouse gases and their GWP")
    blocks = introduced(_GASES_LEAD, table, "gases-and-gwp", caption, gwp=GWP_SETS[book.gwp_set])
    used = {gas: each for line in (*footprint.lines, *footprint.non_kyoto) for gas, each in line.rate.gwp.items()}
    further = [
        joined([gas_label(gas), f"({Figure('GWP', factor.value, digits=None).number})"], " ")
        for gas, factor in used.items()
        if gas not in (row[0] for row in _GASES) and (gas != FOSSIL_CH4 or factor.value != book.gwp(CH4).value)
    ]
    return [*blocks, *([Paragraph(_FURTHER_GWP.format(values=listed(further)))] if further else [])]


def _example(footprint: Footprint) -> list[Block]:
    """The plainest line that shows the whole method: a stated amount, several gases, and a factor from a list."""

    def plainness(line: Line) -> tuple[bool, bool, bool, float]:
        return (
            not line.estimate,
            not line.rate.inputs and not line.entries[0].derivation,
            CO2 in line.rate.kg_per_unit and bool(line.rate.gwp),
            line.tco2e,
        )

    line = max((each for each in footprint.lines if each.tco2e > 0), key=plainness, default=None)
    if line is None:
        return []
    rows: list[list[Cell]] = [
        [
            gas_label(gas),
            line.activity(),
            _significant(kg),
            _significant(line.kg_of(gas)),
            Figure("GWP", line.rate.weight(gas), digits=None),
            Figure("", line.kg_of(gas) * line.rate.weight(gas)),
        ]
        for gas, kg in line.rate.kg_per_unit.items()
        if gas != BIOGENIC_CO2 and kg
    ]
    headings: list[Label] = [
        tr("Activity ({unit})").format(unit=line.unit),
        tr("× factor (kg per unit)"),
        joined(["=", tr("Mass (kg)")], " "),
        "× GWP",
        joined(["=", units.KG_CO2E], " "),
    ]
    kg_co2e = Figure("", 1000 * line.tco2e)
    table = Table(
        [Column(tr("Gas"), 1.5), *(Column(heading, 1.5, "right") for heading in headings)],
        rows,
        total=[TOTAL, None, None, None, None, kg_co2e],
    )
    caption = tr("Worked example: {name}").format(name=line.name)
    said = {"name": line.name, "amount": line.activity().amount, "kg": kg_co2e.number, "tonnes": line.emission().amount}
    return introduced(_EXAMPLE, table, "example", caption, **said)


def _significant(value: float) -> Figure:
    """Enough digits for a reader to repeat the sum, however small the factor."""
    places = max(2, _SIGNIFICANT_DIGITS - 1 - math.floor(math.log10(abs(value))))
    return Figure("", round(value, places), digits=None)
