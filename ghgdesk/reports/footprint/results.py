"""The footprint's tables and charts, for the results page and the report alike."""

from collections.abc import Iterator, Mapping, Sequence

from ghgdesk.accounts.figure import Figure, share_of
from ghgdesk.accounts.footprint.inventory import SCOPES, Footprint
from ghgdesk.accounts.grouping import by_month, gas_emission, gases_of
from ghgdesk.accounts.line import CO2E, Line, emission_of, gas_label, mass_of
from ghgdesk.reports.document import BarChart, Block, Cell, Column, Facts, KeyFigures, Paragraph, Series, Table
from ghgdesk.reports.lines import EMISSION, SHARE
from ghgdesk.reports.workings import TOTAL
from ghgdesk.text import units
from ghgdesk.text.dates import month_name, month_text
from ghgdesk.text.language import Label, joined, tr, tr_in

SCOPE = Column(tr("Scope"), 0.9, "centre")
NO_LINES = tr(
    "Nothing is entered for this year yet. Open “The year” and type each month's fuel, electricity and water, "
    "or choose another year above."
)
ESTIMATES = tr("≈ marks an estimate.")
_APART = tr("These are reported apart: they are neither added to the total nor taken off it.")
_WHOLE_YEAR = tr("Yearly figures")


def key_figures(footprint: Footprint) -> KeyFigures:
    return KeyFigures([footprint.total, *(footprint.scope(number) for number in SCOPES)])


def category_chart(footprint: Footprint, most: int = 12) -> BarChart:
    largest = sorted(footprint.by_category.values(), key=lambda figure: -(figure.value or 0))
    title = tr("Emissions by source")
    if len(largest) > most:
        title, largest = tr("The largest sources"), largest[:most]
    series = Series(units.T_CO2E, [figure.value for figure in largest])
    names = [joined(["≈", figure.label], " ") if figure.estimated else figure.label for figure in largest]
    return BarChart(title, names, [series], units.T_CO2E, horizontal=True)


def category_table(footprint: Footprint) -> Table:
    """With a column for the estimated part, where anything is estimated."""
    total, estimates = footprint.total, [line for line in footprint.lines if line.estimate]
    columns = [SCOPE, Column(tr_in("of emissions", "Source"), 5), EMISSION, SHARE]
    rows: list[list[Cell]] = [
        [str(c.scope), c.label, figure, share_of(figure, total)] for c, figure in footprint.by_category.items()
    ]
    sums: list[Cell] = [None, TOTAL, total, None]
    if estimates:
        columns.append(Column(tr("Estimated part"), 1.6, "right"))
        for row, category in zip(rows, footprint.by_category, strict=True):
            row.append(emission_of(category.label, [line for line in estimates if line.category == category]))
        sums.append(footprint.estimated)
    return Table(columns, rows, total=sums)


def apart_blocks(footprint: Footprint) -> list[Block]:
    figures = [footprint.removals, footprint.biogenic, *([footprint.non_kyoto_total] if footprint.non_kyoto else [])]
    return [Facts([(figure.label, figure) for figure in figures]), Paragraph(_APART, "small")]


def scope_table(footprint: Footprint, heading: Label, groups: Mapping[Label, Sequence[Line]]) -> Table:
    """Groups of lines down, scopes across."""
    scopes = [number for number in SCOPES if footprint.scope(number).value is not None]
    name = tr("Scope {n}")

    def cells(label: Label, lines: Sequence[Line]) -> list[Cell]:
        parts = [emission_of(label, [line for line in lines if line.category.scope == number]) for number in scopes]
        whole = emission_of(label, lines)
        return [label, *parts, whole, share_of(whole, footprint.total)]

    columns = [Column(name.format(n=number), 1.3, "right") for number in scopes]
    return Table(
        [Column(heading, 4), *columns, Column(tr("Total (tCO₂e)"), 1.5, "right"), SHARE],
        [cells(label, lines) for label, lines in groups.items()],
        total=[TOTAL, *(footprint.scope(number) for number in scopes), footprint.total, None],
    )


def department_table(footprint: Footprint) -> Table:
    return scope_table(footprint, tr("Department"), footprint.by_department())


def department_charts(footprint: Footprint) -> list[BarChart]:
    """None where there is nothing to compare."""
    departments = footprint.by_department()
    title = tr("Departments by scope")
    series = _scope_series(list(departments.values()))
    chart = BarChart(title, list(departments), series, units.T_CO2E, horizontal=True, stacked=True)
    return [chart] if len(departments) > 1 else []


def _scope_series(groups: Sequence[Sequence[Line]]) -> list[Series]:
    series = [
        Series(name, [emission_of(name, [x for x in lines if x.category.scope == n]).value for lines in groups])
        for n, name in SCOPES.items()
    ]
    return [each for each in series if any(value is not None for value in each.values)]


def facility_table(footprint: Footprint) -> Table:
    return scope_table(footprint, tr("Facility"), footprint.by_facility())


def month_blocks(footprint: Footprint) -> Iterator[Block]:
    months = by_month(footprint.lines, footprint.year.period)
    dated = {month: lines for month, lines in months.items() if month}
    if series := _scope_series(list(dated.values())):
        title = tr("Emissions by month")
        if None in months:
            title = tr("Emissions by month, without yearly figures")
        yield BarChart(title, [month_name(month.month) for month in dated], series, units.T_CO2E, stacked=True)
    named: dict[Label, list[Line]] = {month_text(m) if m else _WHOLE_YEAR: lines for m, lines in months.items()}
    yield scope_table(footprint, tr("Month"), named)


def gas_table(footprint: Footprint) -> Table:
    def cells(gas: str) -> list[Cell]:
        emission = gas_emission(gas, footprint.lines)
        share = share_of(emission, footprint.total)
        if gas == CO2E:
            return [gas_label(gas), None, None, emission, share]
        weight = next(line.rate.weight(gas) for line in footprint.lines if gas in line.rate.kg_per_unit)
        return [gas_label(gas), mass_of(gas, footprint.lines), Figure("GWP", weight, digits=None), emission, share]

    mass = Column(tr("Mass (kg)"), 1.6, "right")
    return Table(
        [Column(tr("Gas"), 3), mass, Column("GWP", 1, "right"), EMISSION, SHARE],
        [cells(gas) for gas in gases_of(footprint.lines)],
        total=[TOTAL, None, None, footprint.total, None],
    )
