"""The fuel results as blocks, the same on screen and in the report."""

from collections.abc import Iterator, Sequence

from ghgdesk.accounts.figure import Figure, share_of
from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.fuel.economy import economy_of
from ghgdesk.accounts.fuel.lines import CATEGORIES
from ghgdesk.accounts.fuel.results import FuelResults, paid_for, quantity_of
from ghgdesk.accounts.grouping import by_month, gas_emission, grouped
from ghgdesk.accounts.line import BIOGENIC_CO2, CH4, CO2, FOSSIL_CH4, N2O, Line, emission_of, gas_label, mass_of
from ghgdesk.records.fuel.choices import OFF_ROAD, ROAD, STATIONARY, USE_FIELD
from ghgdesk.records.fuel.receipts import Asset
from ghgdesk.reports.document import BarChart, Block, Cell, Column, Heading, KeyFigures, Paragraph, Series, Table
from ghgdesk.reports.lines import advice_blocks
from ghgdesk.reports.workings import TOTAL
from ghgdesk.text import units
from ghgdesk.text.dates import month_name, month_text
from ghgdesk.text.language import Label, tr
from ghgdesk.text.matching import natural_order

VEHICLE = tr("Vehicle or machine")
FUEL_HEADING = tr("Fuel")
QUANTITY = Column(tr("Quantity"), 1.2, "right")
UNIT = Column(tr("Unit"), 0.7)
_EMISSION = Column(units.T_CO2E, 1, "right")
_LITRES = Column(tr("Litres"), 1, "right")
_BAHT = Column(tr("Baht"), 1, "right")
_USES = {CATEGORIES[use]: USE_FIELD.show(use) for use in (ROAD, OFF_ROAD, STATIONARY)}
_NO_DEPARTMENT = tr("No department")
_SEVERAL_MONTHS = tr("Estimated for several months (not in the chart)")
_NOTHING = tr("There are no fuel figures for this year yet. Enter its receipts, or choose another year.")
_ESTIMATES = tr(
    "≈ marks an estimate: a quantity worked out from baht, distance or an earlier year, or km/L without full tanks."
)
_BIOGENIC = tr(
    "Biogenic CO₂ comes from biodiesel, ethanol, wood and the like. It is reported apart and is in no total."
)


def result_blocks(results: FuelResults, findings: Sequence[Finding] = ()) -> list[Block]:
    if not results.lines:
        return [] if results.gaps else [Paragraph(_NOTHING)]
    key_figures = [results.emission, results.biogenic, results.litres, paid_for(results.lines), results.receipts]
    return [
        KeyFigures([figure for figure in key_figures if figure.value is not None]),
        *advice_blocks(findings),
        *_by_vehicle(results),
        *_estimates(results),
        *_by_month(results),
        Heading(tr("By use")),
        _shares(results, USE_FIELD.label, grouped(results.lines, lambda line: line.category.label)),
        Heading(tr("By department")),
        _shares(results, tr("Department"), grouped(results.lines, _department)),
        *_by_gas(results),
    ]


def _department(line: Line) -> Label:
    return line.department.name if line.department else _NO_DEPARTMENT


def _by_vehicle(results: FuelResults) -> Iterator[Block]:
    rows: list[list[Cell]] = []
    by_name = sorted(
        results.lines, key=lambda line: natural_order(line.subject.name if isinstance(line.subject, Asset) else "")
    )
    for subject, lines in grouped(by_name, lambda line: line.subject).items():
        asset = subject if isinstance(subject, Asset) else None
        economy = economy_of(results.year, asset) if asset else None
        for (fuel, unit), alike in grouped(lines, lambda line: (line.label, line.unit)).items():
            name = alike[0].name
            amounts = [quantity_of(name, alike, unit), unit, paid_for(alike), economy, emission_of(name, alike)]
            rows.append([asset.name if asset else "", fuel, *amounts])
            economy = None  # it is the vehicle's, so it stands in its first row only
    economy_heading = tr("km per L or kg")
    if all(line.unit == units.LITRE for line in results.lines if line.category == CATEGORIES[ROAD]):
        economy_heading = tr("km/L")
    columns = [Column(VEHICLE, 2.5), Column(FUEL_HEADING, 1.6), QUANTITY, UNIT, _BAHT]
    yield Heading(tr("By vehicle and machine"))
    yield Table(
        [*columns, Column(economy_heading, 1, "right"), _EMISSION],
        rows,
        total=[TOTAL, None, None, None, paid_for(results.lines), None, results.emission],
    )
    if any(isinstance(cell, Figure) and cell.estimated for row in rows for cell in row):
        yield Paragraph(_ESTIMATES, "small")


def _estimates(results: FuelResults) -> Iterator[Block]:
    if lines := [line for line in results.lines if line.estimate]:
        yield Heading(tr("Estimates included"))
        yield Table(
            [Column(VEHICLE, 2.5), Column(tr("How it was estimated"), 3), QUANTITY, UNIT, _EMISSION],
            [[line.name, line.estimate, line.activity(), line.unit, line.emission()] for line in lines],
        )


def _by_month(results: FuelResults) -> Iterator[Block]:
    months = by_month(results.lines, results.year.period)
    uses = [grouped(lines, lambda line: line.category) for month, lines in months.items() if month]
    series = [
        Series(name, [emission_of(name, month.get(category, [])).value for month in uses])
        for category, name in _USES.items()
        if any(category in month for month in uses)
    ]
    title = tr("Emissions by month")
    yield Heading(tr("By month"))
    yield BarChart(title, [month_name(month.month) for month in months if month], series, units.T_CO2E, stacked=True)
    yield Table(
        [Column(tr("Month"), 2), _LITRES, _BAHT, _EMISSION],
        [_sums(month_text(month) if month else _SEVERAL_MONTHS, lines) for month, lines in months.items()],
        total=_sums(TOTAL, results.lines),
    )


def _sums(name: Label, lines: Sequence[Line]) -> list[Cell]:
    return [name, quantity_of(name, lines, units.LITRE), paid_for(lines), emission_of(name, lines)]


def _shares(results: FuelResults, heading: Label, groups: dict[Label, list[Line]]) -> Table:
    parts = sorted(
        ((emission_of(name, lines), lines) for name, lines in groups.items()), key=lambda p: -(p[0].value or 0)
    )
    return Table(
        [Column(heading, 3), _LITRES, _BAHT, _EMISSION, Column(tr("Share (%)"), 1, "right")],
        [[*_sums(part.label, lines), share_of(part, results.emission)] for part, lines in parts],
        total=[*_sums(TOTAL, results.lines), None] if len(parts) > 1 else None,
    )


def _by_gas(results: FuelResults) -> Iterator[Block]:
    rates = {gas: line.rate for line in results.lines for gas in line.rate.kg_per_unit}
    yield Heading(tr("By gas"))
    yield Table(
        [
            Column(tr("Gas"), 2),
            Column(tr("Mass (kg)"), 1, "right"),
            Column("GWP", 1, "right"),
            _EMISSION,
        ],
        [
            [
                tr("CH₄ from biofuel") if gas == CH4 else gas_label(gas),
                mass_of(gas, results.lines),
                Figure("GWP", rates[gas].weight(gas), digits=None),
                gas_emission(gas, results.lines),
            ]
            for gas in (CO2, FOSSIL_CH4, CH4, N2O)
            if gas in rates
        ],
        total=[TOTAL, None, None, results.emission],
    )
    if BIOGENIC_CO2 in rates:
        yield Paragraph(_BIOGENIC, "small")
