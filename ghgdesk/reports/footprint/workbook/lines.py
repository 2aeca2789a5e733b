"""Lines as live formulas: records → sum → × share → × kg of each gas per unit × GWP."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ghgdesk.accounts.footprint.inventory import SCOPES, Footprint
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.line import BIOGENIC_CO2, Category, Line, gas_label
from ghgdesk.accounts.year import Year
from ghgdesk.factors.factor import Factor
from ghgdesk.reports.footprint.workbook.records import LINE_NUMBER, RecordSheets, stated
from ghgdesk.reports.lines import ESTIMATE
from ghgdesk.reports.workings import UNIT, VALUE, factor_status
from ghgdesk.reports.xlsx.book import (
    AS_ENTERED,
    FOUR_DECIMALS,
    PERCENT,
    TWO_DECIMALS,
    Book,
    Content,
    Sheet,
    SheetColumn,
)
from ghgdesk.reports.xlsx.formula import Formula, Ref, ratio, total
from ghgdesk.text import units
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import Label, joined, tr, tr_in
from ghgdesk.text.numbers import format_number

SCOPES_1_AND_2 = tr("Scopes 1 and 2")
ALL_SCOPES = tr("Scopes 1, 2 and 3")
OUTSIDE = tr("Outside the boundary")
_APART = tr("{name} (reported apart, in no total)")
_RECORDED = tr_in("not estimated", "Recorded")
_ITEM = SheetColumn(tr("Item"), 27)
_UNIT = SheetColumn(UNIT, 9)
_AMOUNT = SheetColumn(tr("Amount"), 14, TWO_DECIMALS)
_FACTOR = SheetColumn(tr("kgCO₂e per unit"), 13, FOUR_DECIMALS)
_TONNES = SheetColumn(units.T_CO2E, 13, TWO_DECIMALS)
_FACTORS_USED = tr("Factors, by number")

INVENTORY_COLUMNS = (
    LINE_NUMBER,
    _ITEM,
    SheetColumn(tr("Department, facility"), 17),
    _UNIT,
    SheetColumn(tr("Sum of records"), 13, TWO_DECIMALS),
    SheetColumn(tr_in("share that is counted", "Our share"), 9, PERCENT),
    _AMOUNT,
    _FACTOR,
    _TONNES,
    SheetColumn(tr("Of its scope"), 9, PERCENT),
    SheetColumn(tr("Of scopes 1+2"), 9, PERCENT),
    SheetColumn(tr("Of scopes 1+2+3"), 9, PERCENT),
    SheetColumn(tr("Biogenic CO₂ (t), apart"), 11, TWO_DECIMALS),
    SheetColumn(tr("Basis of the amount"), 18),
    SheetColumn(tr("Status of the factors"), 50, printed=False),
)
_SUM, _SHARE, _ACTIVITY, _RATE, _EMISSION, _OF_SCOPE, _OF_1_AND_2, _OF_ALL, _BIOGENIC = range(4, 13)
_GAS_COLUMNS = (
    LINE_NUMBER,
    _ITEM,
    SheetColumn(tr("Gas"), 17),
    _AMOUNT,
    _UNIT,
    SheetColumn(tr("kg of gas per unit"), 14, AS_ENTERED),
    SheetColumn("GWP", 8, AS_ENTERED),
    _FACTOR,
    SheetColumn(tr("kg of gas"), 14, FOUR_DECIMALS),
    _TONNES,
    SheetColumn(tr("How the kg per unit follow from the factors"), 110, printed=False),
    SheetColumn(_FACTORS_USED, 24, printed=False),
)
_GAS_AMOUNT, _GAS_PER_UNIT, _GAS_GWP, _GAS_RATE, _GAS_MASS, _GAS_EMISSION = 3, 5, 6, 7, 8, 9
_FACTOR_COLUMNS = (
    SheetColumn(tr_in("document number", "No."), 8),
    SheetColumn(tr("Factor"), 42),
    SheetColumn(VALUE, 13, AS_ENTERED),
    SheetColumn(UNIT, 14),
    SheetColumn(tr("Status"), 18),
    SheetColumn(tr("Source"), 48),
    SheetColumn(tr("Note"), 39),
)
_GWP_ONLY = tr(
    "The GWPs here feed the formulas. To try another emission factor, change the kg per unit on the sheet “{sheet}”."
)


class _Written(NamedTuple):
    line: Line
    emission: Ref
    biogenic: Ref


@dataclass(frozen=True, slots=True)
class Totals:
    """A year's sums, in tonnes, for the summary to refer to. None is no data."""

    scopes: dict[int, Ref]
    categories: dict[Category, Formula | None]
    estimated: Formula | None
    biogenic: Formula | None
    non_kyoto: Ref | None
    outside: Ref | None


class Ledger:
    """The sheets of gases, records and factors, which all the years of a workbook share."""

    def __init__(self, book: Book) -> None:
        self._gases = Sheet(book, tr("By gas"), _GAS_COLUMNS)
        self._records = RecordSheets(book)
        self._factors = Sheet(book, tr_in("values used", "Factors"), _FACTOR_COLUMNS)
        self._listed: dict[tuple[Factor, bool], tuple[int, Ref]] = {}
        self._count = 0
        self._gases.span(tr("Amount × kg of gas per unit × GWP"), "title")
        self._factors.span(tr("Factors, with source and status"), "title")
        self._factors.span(_GWP_ONLY.format(sheet=self._gases.name))
        for sheet in (self._gases, self._factors):
            sheet.print_opening_only()
            sheet.headings(repeated=True, frozen_columns=1)

    def add_year(self, sheet: Sheet, footprint: Footprint) -> Totals:
        """Continues a sheet of INVENTORY_COLUMNS."""
        self._count = 0
        self._records.start_year()
        year, scopes, written = footprint.year, {}, []
        for number, name in SCOPES.items():
            lines = [line for line in footprint.lines if line.category.scope == number]
            rows, scopes[number] = self._section(sheet, year, name, lines)
            written += rows
        own = _total_row(sheet, SCOPES_1_AND_2, total([scopes[1], scopes[2]]))
        whole = _total_row(sheet, ALL_SCOPES, total(scopes.values()))
        for line, cell, _ in written:
            sheet.put(cell.row, _OF_SCOPE, ratio(cell, scopes[line.category.scope]))
            sheet.put(cell.row, _OF_1_AND_2, ratio(cell, own) if line.category.scope < 3 else "")
            sheet.put(cell.row, _OF_ALL, ratio(cell, whole))
        non_kyoto, outside = (
            self._section(sheet, year, _APART.format(name=name), lines)[1] if lines else None
            for name, lines in ((footprint.non_kyoto_total.label, footprint.non_kyoto), (OUTSIDE, footprint.outside))
        )
        return Totals(
            scopes,
            {
                kind: total(row.emission for row in written if row.line.category == kind)
                for kind in footprint.by_category
            },
            total(row.emission for row in written if row.line.estimate),
            total(row.biogenic for row in written),
            non_kyoto,
            outside,
        )

    def _section(self, sheet: Sheet, year: Year, name: Label, lines: Sequence[Line]) -> tuple[list[_Written], Ref]:
        written = []
        for category, alike in grouped(lines, lambda line: line.category).items():
            sheet.span(joined([name, category.label], " · "), "section")
            written += [self._line(sheet, year, line) for line in alike]
        return written, _total_row(sheet, name, total(row.emission for row in written))

    def _line(self, sheet: Sheet, year: Year, line: Line) -> _Written:
        self._count += 1
        number = f"{year_text(year.number)}/{self._count}"
        place = joined([record.name for record in (line.department, line.facility) if record], " · ")
        basis = ESTIMATE.format(how=line.estimate) if line.estimate else _RECORDED
        factors = line.factors
        statuses = joined(dict.fromkeys(factor_status(factor) for factor in factors), "; ")
        recorded = self._records.add(number, year, line) or 0.0
        waiting = [""] * (_BIOGENIC - _SHARE)
        cells = sheet.row([number, line.name, place, line.unit, recorded, line.share, *waiting, basis, statuses])
        row = cells[0].row
        amount = sheet.put(row, _ACTIVITY, cells[_SUM] * cells[_SHARE])
        cited = ", ".join(str(self._factor(factor, factor in line.rate.gwp.values())[0]) for factor in factors)
        gases = {gas: self._gas(number, line, gas, amount, cited) for gas in line.rate.kg_per_unit}
        rate = sheet.put(row, _RATE, total(per_unit for per_unit, _ in gases.values()) or 0.0)
        biogenic = sheet.put(row, _BIOGENIC, gases[BIOGENIC_CO2][1] / 1000 if BIOGENIC_CO2 in gases else "")
        return _Written(line, sheet.put(row, _EMISSION, amount * rate / 1000), biogenic)

    def _gas(self, number: str, line: Line, gas: str, amount: Ref, cited: str) -> tuple[Ref, Ref]:
        """The gas's kgCO2e per unit, and its kg."""
        rate, sheet = line.rate, self._gases
        gwp: Content = self._factor(rate.gwp[gas], True)[1] if gas in rate.gwp else rate.weight(gas)
        explained: list[Content] = []
        if gas == next(iter(rate.kg_per_unit)):
            explained = [joined([rate.equation, *map(stated, rate.inputs), *rate.notes], "\n"), cited]
        start = [number, line.name, gas_label(gas), amount, line.unit, rate.kg_per_unit[gas], gwp]
        cells = sheet.row([*start, "", "", "", *explained])
        row = cells[0].row
        per_unit = sheet.put(row, _GAS_RATE, cells[_GAS_PER_UNIT] * cells[_GAS_GWP])
        mass = sheet.put(row, _GAS_MASS, cells[_GAS_AMOUNT] * cells[_GAS_PER_UNIT])
        sheet.put(row, _GAS_EMISSION, mass * cells[_GAS_GWP] / 1000)
        return per_unit, mass

    def _factor(self, factor: Factor, feeds_formulas: bool) -> tuple[int, Ref]:
        """A value that no formula reads is written as text, so that it does not pass for an input."""
        if (factor, feeds_formulas) not in self._listed:
            number = len(self._listed) + 1
            value = factor.value if feeds_formulas else format_number(factor.value, None)
            notes = joined([note for note in (factor.stand_in, factor.note) if note], "\n")
            row: list[Content] = [str(number), factor.label, value, factor.unit, factor_status(factor), factor.source]
            self._listed[factor, feeds_formulas] = number, self._factors.row([*row, notes])[2]
        return self._listed[factor, feeds_formulas]


def _total_row(sheet: Sheet, name: Label, amount: Formula | None) -> Ref:
    return sheet.row([tr("Total"), name, *[""] * (_EMISSION - 2), amount], "total")[_EMISSION]
