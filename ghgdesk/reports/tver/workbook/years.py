"""A sheet that works out one year after another. What the program leaves without a value is a dash here too."""

import math
from collections.abc import Sequence
from functools import reduce
from operator import add, mul

from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.tver import terms
from ghgdesk.accounts.tver.activity import DAYS_COUNTED, Activity, Entry
from ghgdesk.accounts.tver.crediting import GWP
from ghgdesk.accounts.tver.monitored import has_cod
from ghgdesk.accounts.tver.parameters import Parameters
from ghgdesk.accounts.tver.results import YearResult
from ghgdesk.factors.factor import Factor
from ghgdesk.methods.tver import LIFETIME_YEARS
from ghgdesk.records.kind import Record
from ghgdesk.records.showing import record_name
from ghgdesk.records.tver.monitoring import MONTHS, TRIP_FIELDS
from ghgdesk.records.tver.project import ANAEROBIC, LIFETIME, PLANT
from ghgdesk.records.waste.sampling import CLASSES
from ghgdesk.reports.tver.blocks import DRY, ITEM, MONTH_COLUMNS, SHARE
from ghgdesk.reports.tver.workbook.inputs import Inputs
from ghgdesk.reports.workings import VALUE
from ghgdesk.reports.xlsx.book import TWO_DECIMALS, WHOLE, Book, Content, Sheet, SheetColumn
from ghgdesk.reports.xlsx.formula import Formula, Ref, ratio, total
from ghgdesk.text.language import Label, Text, joined, tr
from ghgdesk.text.units import T_CARBON, T_CO2E

_ONE, _ZERO = Formula("1", 1.0), Formula("0", 0.0)
_PART = tr("Part counted")
_NUMBER_COLUMNS = 10


def _remaining(k: Formula, years: int) -> Formula:
    return Formula(f"EXP(-{k.text}*{years})", math.exp(-k.number * years))


def _product(*cells: Formula | None) -> Formula | None:
    known = [cell for cell in cells if cell is not None and cell.value is not None]
    return reduce(mul, known) if len(known) == len(cells) else None


def _mean(cells: Sequence[Ref]) -> Formula | None:
    summed = total(cells)
    return summed / len(cells) if summed else None


def _part(entry: Entry[Record]) -> Formula:
    return Formula(f"{entry.days}/{entry.of_days}", entry.days / entry.of_days)


class YearSheet:
    def __init__(self, book: Book, name: Text, inputs: Inputs) -> None:
        columns = [SheetColumn(ITEM, 42), *[SheetColumn(VALUE, 14, TWO_DECIMALS)] * _NUMBER_COLUMNS]
        self._sheet, self._inputs = Sheet(book, name, columns), inputs
        self._deposits: dict[int, tuple[Ref, dict[str, Ref]]] = {}

    def add(self, result: YearResult) -> list[Ref]:
        """Give the years in order. Returns the cells of the baseline, project emissions, leakage and reduction."""
        now = result.activity
        if self._deposits:
            self._sheet.next_row += 1
        self._sheet.span(joined([now.year.period.name, now.span.text, *result.caveats], " · "), "title")
        tonnes, *water = self._amounts(now)
        gwp = self._gwp(now)
        shares, combustion = self._classes(result, tonnes)
        self._deposits[now.year.number] = tonnes, shares
        baseline = self._baseline(result, gwp)
        methane = self._methane(result, water, gwp)
        project = self._result(result.project, total([combustion, methane]))
        leakage = self._leakage(result)
        self._sheet.span(terms.REDUCTION_EQUATION)
        reduction = None if result.reduction.value is None else baseline - project - leakage
        return [baseline, project, leakage, self._result(result.reduction, reduction)]

    def _line(self, label: Label, content: Content, number_format: str | None = None) -> Ref:
        return self._sheet.row([label, content], number_format=number_format)[1]

    def _result(self, figure: Figure, formula: Formula | None) -> Ref:
        label = joined([figure.label, figure.unit])
        return self._sheet.row([label, None if figure.value is None else formula], "total")[1]

    def _amounts(self, now: Activity) -> list[Ref]:
        """The year's tonnes, flow, COD in and COD out."""
        sheet, names = self._sheet, (*MONTH_COLUMNS, *TRIP_FIELDS)
        counted = [joined([each.label, each.unit]) for each in (now.tonnes, now.wastewater_m3)]
        sheet.headings([ITEM, *(MONTHS.by_name[name].heading for name in names), _PART, *counted])
        tonnes, flows, tests = [], [], []
        for entry in now.entries:
            values = entry.record.values
            row = sheet.row([record_name(entry.record, now.year.project), *map(values.get, names), _part(entry)])
            _, weighed, flow, cod_in, cod_out, trips, load, density, part, *_ = row
            weight = trips * load * density / 1000 if trips.value is not None else weighed
            tonnes.append(sheet.put(part.row, part.column + 1, _product(weight, part)))
            flows.append(sheet.put(part.row, part.column + 2, _product(flow, part)))
            if has_cod(entry.record):
                tests.append((cod_in, cod_out))
        figures = now.tonnes, now.wastewater_m3, now.cod_in, now.cod_out
        formulas = total(tonnes), total(flows), _mean([each[0] for each in tests]), _mean([each[1] for each in tests])
        return [self._result(figure, formula) for figure, formula in zip(figures, formulas, strict=True)]

    def _gwp(self, now: Activity) -> Ref:
        several = len(now.gwp_days) > 1
        days = {
            factor: self._line(joined([DAYS_COUNTED, factor.label], " · ") if several else DAYS_COUNTED, count, WHOLE)
            for factor, count in now.gwp_days.items()
        }
        counted = total(days.values())
        weighted = [self._inputs.factor(factor) * count for factor, count in days.items()]
        return self._line(GWP, ratio(reduce(add, weighted), counted) if weighted else None)

    def _classes(self, result: YearResult, tonnes: Ref) -> tuple[dict[str, Ref], Ref]:
        sheet, makeup, parameters = self._sheet, result.activity.makeup, result.parameters
        shares, fossil = {}, []
        sheet.span(terms.COMBUSTION_EQUATION)
        if makeup:
            sheet.headings([makeup.basis, SHARE, DRY, T_CO2E])
            for key, name in CLASSES.items():
                burnt = result.by_class.get(key)
                share = self._inputs.entered(makeup.shares[key], makeup.basis, joined([name, SHARE], ": "))
                dry: Content = ""
                if burnt:
                    dry = self._inputs.entered(makeup.dry_matter[key], makeup.basis, joined([name, DRY], ": "))
                row = sheet.row([name, share, dry])
                shares[key] = row[1]
                if burnt:
                    factors = map(self._inputs.factor, (parameters.eff, parameters.fcc[key], parameters.ffc[key]))
                    product = _product(tonnes, row[1], row[2], *factors)
                    co2 = product * 44 / 12 / 100 / 100 if product else None if burnt.value is None else _ZERO
                    fossil.append(sheet.put(row[0].row, 3, co2))
        return shares, self._result(result.combustion, total(fossil) or _ZERO)

    def _carbon(self, number: int, age: int, parameters: Parameters) -> list[Formula | None]:
        tonnes, shares = self._deposits[number]
        cells: list[Formula | None] = []
        for key, factor in parameters.k.items():
            k = self._inputs.factor(factor)
            if parameters.form == LIFETIME:
                decaying = _remaining(k, 1) - _remaining(k, LIFETIME_YEARS)
            else:
                decaying = _remaining(k, age) * (_ONE - _remaining(k, 1))
            product = _product(tonnes, shares.get(key), self._inputs.factor(parameters.doc[key]), decaying)
            cells.append(product / 100 if product else None)
        return cells

    def _baseline(self, result: YearResult, gwp: Ref) -> Ref:
        sheet, parameters = self._sheet, result.parameters
        sheet.span(terms.CARBON_EQUATIONS[parameters.form])
        sheet.headings([T_CARBON, *(CLASSES[key] for key in parameters.k)])
        rows = []
        for deposit in terms.deposits_behind(result.history, parameters):
            cells = self._carbon(deposit.year.number, result.activity.year.number - deposit.year.number, parameters)
            rows.append(sheet.row([terms.CARBON.format(year=deposit.year.period.name), *cells])[1 : 1 + len(cells)])
        carbon = [cell for column in zip(*rows, strict=True) for cell in column]
        summed = self._line("Σ C", total(carbon) or (None if result.baseline.value is None else _ZERO))
        sheet.span(terms.BASELINE_EQUATIONS[parameters.form])
        cell = {name: self._inputs.factor(factor) for name, factor in parameters.landfill.items()}
        captured = self._inputs.entered(parameters.captured_pct, PLANT.title)
        escaping = cell["phi"] * (_ONE - captured / 100) * (_ONE - cell["ox"]) * 16 / 12
        return self._result(result.baseline, _product(escaping, gwp, cell["f_ch4"], cell["docf"], cell["mcf"], summed))

    def _methane(self, result: YearResult, water: Sequence[Ref], gwp: Ref) -> Ref:
        flow, cod_in, cod_out = water
        formula = _ZERO
        if result.wastewater.working:
            self._sheet.span(result.wastewater.working().equation)
        if result.activity.year.project.single(PLANT).wastewater == ANAEROBIC and _product(*water, gwp):
            mcf, uf, bo = map(self._inputs.factor, result.parameters.wastewater)
            formula = flow * (cod_in - cod_out) * mcf * uf * bo * gwp / 1_000_000
        return self._result(result.wastewater, formula)

    def _leakage(self, result: YearResult) -> Ref:
        sheet, hauled = self._sheet, []
        if result.activity.hauls:
            sheet.span(terms.LEAKAGE_EQUATION)
            sheet.headings([ITEM, tr("Fuel"), "NCV", "kg CO₂/TJ", _PART, T_CO2E])
        for haul in result.activity.hauls:
            ncv = self._inputs.factor(haul.ncv) if isinstance(haul.ncv, Factor) else haul.ncv.value
            row = sheet.row([haul.label, haul.quantity.value, ncv, self._inputs.factor(haul.co2), _part(haul.entry)])
            hauled.append(sheet.put(row[0].row, 5, row[1] * row[2] * row[3] * row[4] / 1_000_000_000))
        return self._result(result.leakage, total(hauled) or _ZERO)
