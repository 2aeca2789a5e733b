"""The GPC table as a workbook. Each line sums its gases, and each total sums its lines."""

from collections.abc import Mapping

from ghgdesk.accounts.city.caveats import city_caveats
from ghgdesk.accounts.city.inventory import SCOPE, TOTALS, CityInventory
from ghgdesk.accounts.city.review import table_findings
from ghgdesk.accounts.city.row import CityRow
from ghgdesk.accounts.finding import Severity
from ghgdesk.accounts.line import BIOGENIC_CO2, gas_label
from ghgdesk.accounts.year import Year
from ghgdesk.factors.gpc import BASIC_PLUS, OTHER, SECTORS, gpc_lines
from ghgdesk.records.city.table import FACTOR_QUALITY, CityFigure, Offset
from ghgdesk.records.kind import Record
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.records.showing import choice_label
from ghgdesk.reports.city.methods import method_and_data
from ghgdesk.reports.city.table import (
    BIOGENIC_NOTE,
    KEYS_NOTE,
    LEVELS_NOTE,
    LINE,
    OFFSETS,
    SCOPE_HEADING,
    SCOPES_NOTE,
    SECTOR,
    rating_label,
    sector_label,
)
from ghgdesk.reports.uncertainty import UNCERTAINTY, uncertainty_notes
from ghgdesk.reports.workings import TOTAL, UNIT
from ghgdesk.reports.xlsx.book import AS_ENTERED, INPUTS_NOTE, TWO_DECIMALS, Book, Sheet, SheetColumn
from ghgdesk.reports.xlsx.caveats import add_caveats_sheet, write_status
from ghgdesk.reports.xlsx.formula import Ref, total
from ghgdesk.reports.years import closed_blocks
from ghgdesk.text import units
from ghgdesk.text.language import joined, tr, tr_in

TITLE = tr("GPC table")
_BASIS = tr("{year} · tCO₂e · factors: {edition} · GWP: {gwp}")
_DONE = tr("Lines done")
_SCOPES = (1, 2, 3)
_TABLE_COLUMNS = (
    SheetColumn("GPC", 9),
    SheetColumn(LINE, 36),
    SheetColumn(SCOPE_HEADING, 9),
    SheetColumn(tr("Level"), 14),
    SheetColumn(units.T_CO2E, 17, TWO_DECIMALS),
    SheetColumn(tr_in("legend", "Key"), 10),
    SheetColumn("CO₂(b)", 14, TWO_DECIMALS),
    SheetColumn(CityFigure.quality.label, 12),
    SheetColumn(FACTOR_QUALITY.label, 12),
    SheetColumn(tr("State"), 17),
    SheetColumn(CityFigure.note.label, 32),
)
_EMISSION_AT, _BIOGENIC_AT = 4, 6
_WORKING_COLUMNS = (
    SheetColumn("GPC", 9),
    SheetColumn(tr("Item"), 52),
    SheetColumn(tr("Amount"), 16, TWO_DECIMALS),
    SheetColumn(UNIT, 14),
    SheetColumn(tr("Gas"), 24),
    SheetColumn(tr("kg of gas per unit"), 16, AS_ENTERED),
    SheetColumn("GWP", 9, AS_ENTERED),
    SheetColumn(tr("Tonnes"), 16, TWO_DECIMALS),
    SheetColumn(units.T_CO2E, 16, TWO_DECIMALS),
)


def city_workbook(year: Year, subject: Record | None = None) -> bytes:
    inventory = CityInventory.of(year)
    year = inventory.year
    book = Book(TITLE, year.project.single(ORGANISATION).name or "")
    headings = [*(SCOPE.format(number=scope) for scope in _SCOPES), *TOTALS.values()]
    columns = [SheetColumn(SECTOR, 38), *(SheetColumn(heading, 17, TWO_DECIMALS) for heading in headings)]
    summary, table = Sheet(book, tr("Summary"), columns), Sheet(book, TITLE, _TABLE_COLUMNS)
    working = Sheet(book, tr("Working"), _WORKING_COLUMNS)
    basis = _BASIS.format(year=year.period.name, edition=year.book.edition.label, gwp=year.book.gwp_set.upper())
    for sheet in (summary, table, working):
        sheet.span(joined([sheet.name, book.organisation], " · "), "title")
        sheet.span(basis)
    caveats = city_caveats(inventory)
    write_status(summary, caveats)
    for closed in closed_blocks(year):
        summary.span(closed.text)
    working.span(INPUTS_NOTE)
    table.span(joined([KEYS_NOTE, BIOGENIC_NOTE], " · "))
    for sheet in (table, working):
        sheet.headings(repeated=True)
    cells = {ref: _write_line(table, working, row) for ref, row in inventory.rows.items()}
    _write_summary(summary, inventory, cells)
    if notes := list(uncertainty_notes(year, inventory.lines(BASIC_PLUS))):
        summary.span(joined([UNCERTAINTY, TOTALS[BASIC_PLUS]], ": "), "section")
    for note in notes:
        summary.span(note)
    add_caveats_sheet(book, caveats, year.project)
    return book.finished()


def _write_line(table: Sheet, working: Sheet, row: CityRow) -> list[Ref]:
    emitted, biogenic = _write_working(working, row)
    gpc = row.gpc
    return table.row(
        [
            *(gpc.ref, gpc.name, str(gpc.scope), TOTALS.get(gpc.level, SECTORS["VI"])),
            *(total(emitted) or "", row.key or "", total(biogenic) or ""),
            *(
                rating_label(row.activity_quality),
                rating_label(row.factor_quality),
                method_and_data(row),
                row.explanation,
            ),
        ]
    )


def _write_working(sheet: Sheet, row: CityRow) -> tuple[list[Ref], list[Ref]]:
    """A row for each gas of each activity. Returns the cells of tCO2e, and those of biogenic CO2."""
    emitted, biogenic = [], []
    for line in row.lines:
        for gas, kg in line.rate.kg_per_unit.items():
            cells = sheet.row(
                [row.gpc.ref, line.name, line.amount, line.unit, gas_label(gas), kg, line.rate.weight(gas)]
            )
            amount, rate, gwp = cells[2], cells[5], cells[6]
            tonnes = sheet.put(amount.row, 7, amount * rate / 1000)
            emitted.append(sheet.put(amount.row, 8, tonnes * gwp))
            if gas == BIOGENIC_CO2:
                biogenic.append(tonnes)
    return emitted, biogenic


def _write_summary(sheet: Sheet, inventory: CityInventory, cells: Mapping[str, list[Ref]]) -> None:
    sheet.headings()
    counted = []
    for sector in SECTORS:
        lines = [line for line in gpc_lines().values() if line.sector == sector]
        groups = [[line for line in lines if line.scope == scope] for scope in _SCOPES]
        groups += [[line for line in lines if line.counts_in(name)] for name in TOTALS]
        sums = [total(cells[line.ref][_EMISSION_AT] for line in group) for group in groups]
        written = sheet.row([sector_label(sector), *sums])
        if lines[0].level != OTHER:
            counted.append(written[1:])
    sheet.row([TOTAL, *(total(column) for column in zip(*counted, strict=True))], "total")
    levels = [inventory.completeness(name) for name in TOTALS]
    sheet.row([_DONE, *[""] * len(_SCOPES), *(f"{level.done}/{len(level.rows)}" for level in levels)])
    sheet.row([joined([inventory.biogenic.label, "(t)"], " "), total(row[_BIOGENIC_AT] for row in cells.values())])
    sheet.span(LEVELS_NOTE)
    sheet.span(SCOPES_NOTE)
    for finding in table_findings(inventory):
        if finding.severity is Severity.ADVICE:
            sheet.span(finding.message)
    if inventory.offsets:
        sheet.span(OFFSETS, "section")
    for record in inventory.offsets:
        direction = choice_label(record, Offset.direction)
        sheet.row([joined([record.name, direction], " · "), record.tco2e])
