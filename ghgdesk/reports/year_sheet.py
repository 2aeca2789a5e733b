"""The year by month, laid out like the Green Office form: factor, unit, and each month's quantity and kgCO2e."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from ghgdesk.accounts.figure import Figure, share_of, total_of
from ghgdesk.accounts.footprint.caveats import footprint_caveats
from ghgdesk.accounts.footprint.inventory import SCOPES, Footprint
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.line import Line
from ghgdesk.accounts.year import Year
from ghgdesk.records.kind import Record
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.reports.caveats import caveat_section, signed_blocks, status_paragraph
from ghgdesk.reports.document import Block, Cell, Column, Document, Heading, Paragraph, Signatures, Table
from ghgdesk.reports.signing import CHECKER, PREPARER
from ghgdesk.reports.titles import YEAR_SHEET
from ghgdesk.reports.xlsx.book import (
    FOUR_DECIMALS,
    INPUTS_NOTE,
    PERCENT,
    TWO_DECIMALS,
    Book,
    Content,
    Sheet,
    SheetColumn,
)
from ghgdesk.reports.xlsx.caveats import add_caveats_sheet, write_status
from ghgdesk.reports.xlsx.formula import Ref, ratio, total
from ghgdesk.text import units
from ghgdesk.text.dates import month_text
from ghgdesk.text.language import Label, Text, joined, tr

_ITEM, _UNIT, _TOTAL, _QUANTITY = tr("Name"), tr("Unit"), tr("Total"), tr("Quantity")
_FACTOR = tr("kgCO₂e per unit")
_NO_MONTH = tr("Not by month")
_SUMMARY = tr("Summary by scope")
_NOTE = tr(
    "≈ marks an estimate. An empty month has no entry, which is not zero. Factor edition: {edition}. GWP: {gwp}."
)


class _Row(NamedTuple):
    """Lines that differ only in department or facility."""

    line: Line
    amounts: dict[date | None, float]

    def figure(self, months: Sequence[date | None], *, in_kg: bool) -> Figure | None:
        if not (amounts := [self.amounts[month] for month in months if month in self.amounts]):
            return None
        value = sum(amounts) * (self.line.rate.kg_co2e_per_unit if in_kg else 1)
        return Figure(self.line.name, value, digits=0 if value >= 1000 else 1 if value >= 10 else 2)

    @property
    def name(self) -> Label:
        line = self.line
        tells = line.subject or str(line.category.label).lower() in str(line.name).lower()
        name = line.name if tells else joined([line.category.label, line.name], ": ")
        return joined(["≈", name], " ") if line.estimate else name


def _rows(footprint: Footprint) -> dict[int, list[_Row]]:
    """By scope."""
    rows = []
    for alike in grouped(
        footprint.lines,
        lambda each: (each.category, each.name, each.unit, each.rate.kg_co2e_per_unit, bool(each.estimate)),
    ).values():
        amounts: dict[date | None, float] = {}
        for month, part in (pair for line in alike for pair in line.by_month().items()):
            place = month if month in footprint.year.period.months else None
            amounts[place] = amounts.get(place, 0.0) + part.amount
        rows.append(_Row(alike[0], amounts))
    return grouped(rows, lambda row: row.line.category.scope)


def _periods(year: Year, rows: dict[int, list[_Row]]) -> dict[date | None, Label]:
    undated = any(None in row.amounts for own in rows.values() for row in own)
    periods: dict[date | None, Label] = {month: month_text(month) for month in year.period.months}
    return periods | ({None: _NO_MONTH} if undated else {})


def _note(year: Year) -> Text:
    return _NOTE.format(edition=year.book.edition.label, gwp=year.book.gwp_set.upper())


def year_sheet(year: Year, subject: Record | None = None) -> Document:
    footprint = Footprint.of(year)
    year, caveats, whole = footprint.year, footprint_caveats(footprint), footprint.total
    scopes: list[list[Cell]] = [[each.label, each, share_of(each, whole)] for each in map(footprint.scope, SCOPES)]
    columns = [Column(tr("Scope"), 4), Column(units.T_CO2E, 1, "right"), Column("%", 1, "right")]
    blocks: list[Block] = [
        status_paragraph(caveats),
        *_grid(footprint),
        Heading(_SUMMARY),
        Table(columns, scopes, total=[whole.label, whole, share_of(whole, whole)]),
        *signed_blocks(caveats),
        Signatures([PREPARER, CHECKER]),
        *caveat_section(caveats, year.project),
    ]
    return Document(
        title=YEAR_SHEET,
        subtitle=joined([year.period.name, year.period.span], " · "),
        organisation=year.project.single(ORGANISATION).name or "",
        blocks=blocks,
        landscape=True,
    )


def _grid(footprint: Footprint) -> Iterator[Block]:
    """A month's kgCO2e stands under its quantity, so that the year fits the width of a page."""
    if not (rows := _rows(footprint)):
        return
    periods = _periods(footprint.year, rows)
    spans = [*([month] for month in periods), list(periods)]
    body: list[list[Cell]] = []
    headings = []
    for scope, own in rows.items():
        headings.append(len(body))
        body.append([SCOPES[scope]])
        for row in own:
            amounts, kg = ([row.figure(span, in_kg=in_kg) for span in spans] for in_kg in (False, True))
            pairs = [joined([a.number, b.number], "\n") if a and b else None for a, b in zip(amounts, kg, strict=True)]
            body.append([row.name, row.line.factor(), joined([row.line.unit, units.KG_CO2E], "\n"), *pairs])
    everything = [row for own in rows.values() for row in own]
    sums = [[part for row in everything if (part := row.figure(span, in_kg=True))] for span in spans]
    columns = [Column(_ITEM, 3.2), Column(_FACTOR, 1.2, "right"), Column(_UNIT, 1.2)]
    columns += [Column(heading, 1, "right") for heading in (*periods.values(), _TOTAL)]
    last: list[Cell] = [_TOTAL, None, units.KG_CO2E, *(total_of(_TOTAL, kg, "", 0) if kg else None for kg in sums)]
    yield Table(columns, body, total=last, group_rows=headings)
    yield Paragraph(_note(footprint.year), "small")


def year_workbook(year: Year, subject: Record | None = None) -> bytes:
    footprint = Footprint.of(year)
    year, rows, caveats = footprint.year, _rows(footprint), footprint_caveats(footprint)
    periods = _periods(year, rows)
    book = Book(joined([YEAR_SHEET, year.period.name], " · "), year.project.single(ORGANISATION).name or "")
    columns = [SheetColumn(_ITEM, 40), SheetColumn(_FACTOR, 12, FOUR_DECIMALS), SheetColumn(_UNIT, 10)]
    for heading in (*periods.values(), _TOTAL):
        columns += [SheetColumn(joined([heading, what], "\n"), 14, TWO_DECIMALS) for what in (_QUANTITY, units.KG_CO2E)]
    sheet = Sheet(book, tr("By month"), columns)
    sheet.span(book.title, "title")
    sheet.span(status_paragraph(caveats).text)
    sheet.headings(repeated=True, frozen_columns=1)
    written: dict[int, list[list[Ref | None]]] = {}
    for scope, own in rows.items():
        sheet.span(SCOPES[scope], "section")
        written[scope] = [_write_row(sheet, row, list(periods)) for row in own]
    sums: list[Content] = []
    for place in range(len(periods) + 1):
        sums += ["", total(kg for own in written.values() for cells in own if (kg := cells[place]))]
    sheet.row([_TOTAL, "", "", *sums], "total")
    sheet.span(_note(year))
    sheet.span(INPUTS_NOTE)
    columns = [SheetColumn(tr("Scope"), 50), SheetColumn(units.T_CO2E, 16, TWO_DECIMALS), SheetColumn("%", 12, PERCENT)]
    summary = Sheet(book, _SUMMARY, columns, landscape=False)
    summary.span(_SUMMARY, "title")
    summary.headings()
    tonnes = []
    for scope, name in SCOPES.items():
        scope_kg = total(last for cells in written.get(scope, ()) if (last := cells[-1]))
        tonnes.append(summary.row([name, scope_kg and scope_kg / 1000])[1])
    whole = summary.row([footprint.total.label, total(tonnes)], "total")[1]
    for cell in tonnes:
        summary.put(cell.row, 2, ratio(cell, whole))
    write_status(summary, caveats)
    add_caveats_sheet(book, caveats, year.project)
    return book.finished()


def _write_row(sheet: Sheet, row: _Row, periods: Sequence[date | None]) -> list[Ref | None]:
    """Returns the cells of kgCO2e, the year's last."""
    factor = sheet.row([row.name, row.line.rate.kg_co2e_per_unit, row.line.unit])[1]
    amounts: list[Ref] = []
    kg: list[Ref | None] = []
    for place, month in enumerate(periods):
        if month in row.amounts:
            amounts.append(sheet.put(factor.row, 3 + 2 * place, row.amounts[month]))
        kg.append(sheet.put(factor.row, 4 + 2 * place, amounts[-1] * factor) if month in row.amounts else None)
    whole = sheet.put(factor.row, 3 + 2 * len(periods), total(amounts) or 0.0)
    return [*kg, sheet.put(factor.row, whole.column + 1, whole * factor)]
