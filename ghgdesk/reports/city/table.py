"""The GPC table and its summaries, as blocks for the results page and the city report."""

from collections.abc import Sequence
from dataclasses import replace

from ghgdesk.accounts.city.intensity import city_intensities
from ghgdesk.accounts.city.inventory import SCOPE, TOTALS, CityInventory
from ghgdesk.accounts.city.review import table_findings
from ghgdesk.accounts.city.row import BLANK, CityRow
from ghgdesk.accounts.figure import Figure, observed, total_of
from ghgdesk.accounts.grouping import gas_emission, gases_of, grouped
from ghgdesk.accounts.line import CH4, CO2, CO2E, FOSSIL_CH4, N2O, gas_label, mass_of
from ghgdesk.accounts.year import Year
from ghgdesk.factors.gpc import BASIC, BASIC_PLUS, NOTATION_KEYS, OPTIONAL_LINES, SECTORS
from ghgdesk.records.city.fields import QUALITY
from ghgdesk.records.city.table import Offset
from ghgdesk.reports.city.methods import method_and_data
from ghgdesk.reports.document import BarChart, Block, Cell, Column, Facts, Heading, KeyFigures, Paragraph, Series, Table
from ghgdesk.reports.lines import advice_blocks, finding_blocks
from ghgdesk.reports.workings import TOTAL
from ghgdesk.text import units
from ghgdesk.text.language import Label, Text, joined, tr

SECTOR = tr("Sector")
LINE = tr("Line")
SCOPE_HEADING = tr("Scope")
BIOGENIC_NOTE = tr("CO₂(b) is biogenic CO₂ in tonnes, and is in no total.")
LEVELS_NOTE = tr(
    "BASIC covers energy, transport and the city's own waste. BASIC+ adds industry, agriculture and land, grid losses "
    "and trips beyond the boundary. Territorial is all that is released inside the boundary (scope 1)."
)
KEYS_NOTE = joined([joined([key, meaning], " = ") for key, meaning in NOTATION_KEYS.items()], " · ")
SCOPES_NOTE = tr(
    "The three scopes need not add up to a GPC total, since power generated for the grid (I.4.4) is also in scope 2. "
    "Sector VI is in no total."
)
OFFSETS = tr("Offset credits, not subtracted from any total")
_NO_DATA = tr("No data for {year} yet. Fill in a calculator, or enter a figure in the GPC table.")
_MOST_REFS_NAMED = 12
_F_GASES = tr("F-gases")
_GAS_COLUMNS: dict[str, Label] = {gas: gas_label(gas) for gas in (CO2, CH4, N2O)} | {
    FOSSIL_CH4: gas_label(CH4),
    CO2E: tr("Not split"),
}


def city_blocks(year: Year) -> list[Block]:
    """The results page."""
    inventory = CityInventory.of(year)
    if not any(row.lines or row.key for row in inventory.rows.values()):
        return [Paragraph(_NO_DATA.format(year=year.period.name), "good")]
    return [
        key_figures(inventory),
        Paragraph(LEVELS_NOTE, "small"),
        *advice_blocks(table_findings(inventory)),
        *sector_chart(inventory),
        *sector_blocks(inventory),
        *intensity_blocks(inventory),
        *gas_blocks(inventory, inventory.level),
        *line_gas_blocks(inventory),
        *completeness_blocks(inventory),
        *offset_blocks(inventory),
        Heading(tr("The GPC table"), 2),
        *line_blocks(inventory),
    ]


def sector_label(sector: str) -> Text:
    return joined([sector, SECTORS[sector]], " ")


def rating_label(rating: str | None) -> Label:
    return QUALITY.show(rating) if rating else ""


def key_figures(inventory: CityInventory) -> KeyFigures:
    figures = [*(inventory.total(total) for total in TOTALS), inventory.biogenic]
    return KeyFigures([replace(figure, digits=0 if abs(figure.value or 0) >= 1e5 else 2) for figure in figures])


def warning_blocks(inventory: CityInventory) -> list[Block]:
    return finding_blocks([*inventory.gaps, *table_findings(inventory)])


def sector_chart(inventory: CityInventory) -> list[Block]:
    """Emissions and removals are drawn apart, so that a sink shows even where its sector emits more."""
    figures = {
        sector: [line.tco2e for line in lines] for sector in SECTORS if (lines := inventory.lines(BASIC_PLUS, sector))
    }
    if not figures:
        return []
    emitted = [sum(value for value in values if value > 0) or None for values in figures.values()]
    removed = [sum(value for value in values if value < 0) or None for values in figures.values()]
    series = [Series(tr("Emissions"), emitted)]
    series += [Series(tr("Removals"), removed)] if any(removed) else []
    title, names = tr("BASIC+ by sector"), [SECTORS[sector] for sector in figures]
    return [BarChart(title, names, series, units.T_CO2E, horizontal=True, digits=0)]


def sector_blocks(inventory: CityInventory) -> list[Block]:
    def cells(sector: str) -> list[Cell]:
        by_scope = [inventory.scope(scope, sector) for scope in (1, 2, 3)]
        return [sector_label(sector), *by_scope, inventory.sector(sector, BASIC), inventory.sector(sector, BASIC_PLUS)]

    headings = [*(SCOPE.format(number=scope) for scope in (1, 2, 3)), TOTALS[BASIC], TOTALS[BASIC_PLUS]]
    table = Table(
        [Column(SECTOR, 4.2), *(Column(heading, 1.6, "right") for heading in headings)],
        [cells(sector) for sector in SECTORS],
        total=[TOTAL, *map(inventory.scope, (1, 2, 3)), inventory.total(BASIC), inventory.total(BASIC_PLUS)],
        caption=tr("By sector and scope (tCO₂e)"),
        key="sectors",
    )
    return [table, Paragraph(SCOPES_NOTE, "small")]


def gas_blocks(inventory: CityInventory, total: str = BASIC_PLUS) -> list[Block]:
    lines = inventory.lines(total)

    def tonnes(gas: str) -> Figure:
        """A few kg of a refrigerant count for tonnes, so they must not be rounded away."""
        mass = mass_of(gas, lines, tonnes=True)
        return replace(mass, digits=4) if abs(mass.value or 0) < 1 else mass

    rows: list[list[Cell]] = [
        [gas_label(gas), None if gas == CO2E else tonnes(gas), gas_emission(gas, lines)] for gas in gases_of(lines)
    ]
    columns = [
        Column(tr("Gas"), 3),
        Column(tr("Tonnes of gas"), 2, "right"),
        Column(units.T_CO2E, 2, "right"),
    ]
    caption = tr("{total} by gas (GWP: {gwp})").format(total=TOTALS[total], gwp=inventory.year.book.gwp_set.upper())
    return [Table(columns, rows, total=[TOTAL, None, inventory.total(total)], caption=caption)] if rows else []


def line_gas_blocks(inventory: CityInventory) -> list[Block]:
    """Every line that has a figure, with a column for each gas that occurs."""
    rows = [row for row in inventory.rows.values() if row.lines]
    groups = grouped(gases_of(inventory.lines()), lambda gas: _GAS_COLUMNS.get(gas, _F_GASES))

    def cells(row: CityRow) -> list[Cell]:
        parts = [
            total_of(name, [gas_emission(gas, row.lines) for gas in gases], units.T_CO2E)
            for name, gases in groups.items()
        ]
        return [row.gpc.ref, row.gpc.name, *parts, row.emission]

    columns = [Column("GPC", 0.9), Column(LINE, 3.6), *(Column(name, 1.5, "right") for name in (*groups, TOTAL))]
    caption = tr("Each line by gas (tCO₂e)")
    return [Table(columns, [cells(row) for row in rows], caption=caption, key="lines-by-gas")] if rows else []


def intensity_blocks(inventory: CityInventory) -> list[Block]:
    figures = city_intensities(inventory)
    level = TOTALS[inventory.level]
    return [Facts([(joined([level, each.label], " · "), each) for each in figures])] if figures else []


def completeness_blocks(inventory: CityInventory) -> list[Block]:
    def cells(total: str) -> list[Cell]:
        level = inventory.completeness(total)
        verdict = tr("No line is blank or NE") if level.complete else tr("Not complete")
        return [
            TOTALS[total],
            verdict,
            f"{level.done}/{len(level.rows)}",
            _refs(level.blank),
            _refs(level.not_estimated),
        ]

    columns = [
        Column(tr("Level"), 1.6),
        Column(tr("State"), 1.4),
        Column(tr("Lines done"), 1.3, "centre"),
        Column(tr("Blank"), 3),
        Column(tr("Not estimated (NE)"), 3),
    ]
    return [Table(columns, [cells(total) for total in TOTALS], caption=tr("Completeness"))]


def offset_blocks(inventory: CityInventory) -> list[Block]:
    rows: list[list[Cell]] = [
        [record.name, Offset.direction.show(record.direction), observed(record, Offset.tco2e)]
        for record in inventory.offsets
    ]
    columns = [
        Column(Offset.name.label, 4),
        Column(Offset.direction.label, 3),
        Column(units.T_CO2E, 1.5, "right"),
    ]
    return [Table(columns, rows, caption=OFFSETS)] if rows else []


def line_blocks(inventory: CityInventory, sectors: Sequence[str] = tuple(SECTORS)) -> list[Block]:
    """Every line with its figure or key, a table for each sector."""
    columns = [
        Column("GPC", 0.9),
        Column(LINE, 3.1),
        Column(SCOPE_HEADING, 1, "centre"),
        Column(units.T_CO2E, 1.5, "right"),
        Column("CO₂(b)", 1.3, "right"),
        Column(tr("Quality: data / factor"), 1.9),
        Column(tr("Source or reason"), 5.1),
    ]
    tables = [
        Table(
            columns,
            [_cells(row) for row in inventory.rows.values() if row.gpc.sector == sector],
            caption=sector_label(sector),
        )
        for sector in sectors
    ]
    return [*tables, Paragraph(KEYS_NOTE, "small"), Paragraph(BIOGENIC_NOTE, "small")]


def figure_or_key(row: CityRow) -> Figure | str | None:
    return row.emission if row.lines else row.key


def _cells(row: CityRow) -> list[Cell]:
    ratings = [row.activity_quality, row.factor_quality]
    quality = joined([rating_label(rating) or "–" for rating in ratings], " / ") if any(ratings) else None
    said = [part for part in (None if row.key else method_and_data(row), row.explanation) if part]
    if row.state == BLANK and row.gpc.ref in OPTIONAL_LINES:
        said = [tr("Optional, and left blank")]
    biogenic = row.biogenic if row.biogenic.value else None
    return [row.gpc.ref, row.gpc.name, str(row.gpc.scope), figure_or_key(row), biogenic, quality, joined(said, " · ")]


def _refs(rows: Sequence[CityRow]) -> str:
    refs = [row.gpc.ref for row in rows]
    more = len(refs) - _MOST_REFS_NAMED
    return ", ".join(refs[:_MOST_REFS_NAMED]) + (f" (+{more})" if more > 0 else "")
