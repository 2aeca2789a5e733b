"""The workbook's totals, beside those of the base year."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.footprint.caveats import footprint_caveats
from ghgdesk.accounts.footprint.intensity import intensities, sizes
from ghgdesk.accounts.footprint.inventory import SCOPES, Footprint
from ghgdesk.accounts.line import Category
from ghgdesk.reports.footprint.workbook.lines import ALL_SCOPES, OUTSIDE, SCOPES_1_AND_2, Totals
from ghgdesk.reports.uncertainty import UNCERTAINTY, uncertainty_notes
from ghgdesk.reports.xlsx.book import PERCENT, TWO_DECIMALS, WHOLE, Book, Content, Look, Sheet, SheetColumn
from ghgdesk.reports.xlsx.caveats import write_status
from ghgdesk.reports.xlsx.formula import Formula, Ref, ratio, rounded_up, total
from ghgdesk.text import units
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import Label, Text, joined, tr

ROUNDED_UP = tr("As TGO rounds: each scope up to whole tonnes, then summed")
_TITLE = tr("Summary")
_BASE = tr("Base year {year}")
_MEAN = tr("Base: the mean")
_GAP = tr("Not counted in {year}: {message}")
_REMOVALS_NOTE = tr("Removals are taken from the tree survey report, which holds their workings.")
_Pick = Callable[[int], Content]
"""Gives a row's cell for the year in that place: the year reported, then the base years."""


class Summary:
    def __init__(self, book: Book, footprint: Footprint, bases: Sequence[Footprint]) -> None:
        self._years = [footprint, *bases]
        columns = [SheetColumn(tr("Item"), 58), SheetColumn(footprint.year.period.name, 17, TWO_DECIMALS)]
        columns.append(SheetColumn(tr("Share"), 10, PERCENT))
        columns += [SheetColumn(_BASE.format(year=year_text(base.year.number)), 16, TWO_DECIMALS) for base in bases]
        columns += [SheetColumn(_MEAN, 16, TWO_DECIMALS)] if len(bases) > 1 else []
        if bases:
            columns.append(SheetColumn(tr("Change from the base"), 13, "+0.0%;-0.0%;0.0%"))
            columns.append(SheetColumn(tr("Why it differs"), 26))
        self._sheet = Sheet(book, _TITLE, columns, landscape=len(bases) > 1)

    def fill(self, by_year: Mapping[int, Totals], caveats: Caveats | None = None) -> None:
        sheet, footprint = self._sheet, self._years[0]
        totals = [by_year[each.year.number] for each in self._years]
        sheet.span(joined([_TITLE, footprint.year.period.name], " · "), "title")
        write_status(sheet, caveats or footprint_caveats(footprint))
        bases = [each for each in self._years if each.year.number != footprint.year.number]
        gaps = (_GAP.format(year=each.year.period.name, message=gap.message) for each in bases for gap in each.gaps)
        for gap in dict.fromkeys(gaps):
            sheet.span(gap, "warning")
        sheet.headings(repeated=True)
        wholes = self._emissions(totals)
        self._apart(totals)
        self._intensities(wholes)
        self._uncertainty()

    def _uncertainty(self) -> None:
        footprint, *bases = self._years
        notes = list(uncertainty_notes(footprint.year, footprint.lines, [(base.year, base.lines) for base in bases]))
        if notes:
            self._sheet.span(UNCERTAINTY, "section")
        for note in notes:
            self._sheet.span(note)

    def _emissions(self, totals: Sequence[Totals]) -> list[Ref]:
        self._sheet.span(tr("Emissions (tCO₂e)"), "section")
        scopes = [self._row(name, partial(_scope, totals, number)) for number, name in SCOPES.items()]
        own = self._row(SCOPES_1_AND_2, lambda year: total(row[year] for row in scopes[:2]), "total")
        wholes = self._row(ALL_SCOPES, lambda year: total(row[year] for row in scopes), "total")
        self._row(ROUNDED_UP, lambda year: _rounded_sum([row[year] for row in scopes]), numbers=WHOLE, compared=False)
        estimated = self._row(tr("≈ Of the total, estimated"), lambda y: totals[y].estimated)
        self._sheet.span(tr("By source (tCO₂e)"), "section")
        categories = dict.fromkeys(category for each in totals for category in each.categories)
        sources = [
            self._row(
                tr("{source} (scope {n})").format(source=category.label, n=category.scope),
                partial(_category, totals, category),
            )
            for category in sorted(categories, key=lambda category: (category.scope, category.rank, category.key))
        ]
        for row in (*scopes, own, estimated, *sources):
            self._sheet.put(row[0].row, 2, ratio(row[0], wholes[0]), "total" if row is own else "body")
        return wholes

    def _apart(self, totals: Sequence[Totals]) -> None:
        footprint = self._years[0]
        self._sheet.span(tr("Reported apart, in no total"), "section")
        self._row(_with_unit(footprint.biogenic), lambda year: totals[year].biogenic)
        self._row(_with_unit(footprint.non_kyoto_total), lambda year: totals[year].non_kyoto)
        if any(each.outside for each in totals):
            self._row(_with_unit(Figure(OUTSIDE, None, units.T_CO2E)), lambda year: totals[year].outside)
        if any(each.excluded.value is not None for each in self._years):
            name = joined(["≈", _with_unit(footprint.excluded)], " ")
            self._row(name, lambda year: self._years[year].excluded.value, compared=False)
        removals = self._row(_with_unit(footprint.removals), lambda y: self._years[y].removals.value, compared=False)
        if any(cell.value is not None for cell in removals):
            self._sheet.span(_REMOVALS_NOTE)

    def _intensities(self, wholes: Sequence[Ref]) -> None:
        measures = zip(*(intensities(each) for each in self._years), strict=True)
        divisors = zip(*(sizes(each) for each in self._years), strict=True)
        known = [pair for pair in zip(measures, divisors, strict=True) if any(f.value is not None for f in pair[0])]
        if known:
            self._sheet.span(tr("Intensities"), "section")
        for figures, by_year in known:
            self._intensity(figures, by_year, wholes)

    def _intensity(self, figures: Sequence[Figure], by_year: Sequence[Figure | None], wholes: Sequence[Ref]) -> None:
        size = next(each for each in by_year if each)
        values = [each.value if each else None for each in by_year]
        cells = self._row(_with_unit(size), lambda year: values[year], numbers=WHOLE, compared=False)

        def intensity(year: int) -> Formula | None:
            if cells[year].value is None or wholes[year].value is None:
                return None
            return ratio(wholes[year] * 1000, cells[year] / 1_000_000 if size.unit == units.BAHT else cells[year])

        self._row(_with_unit(figures[0]), intensity, "total", compared=len(self._years) == 2)

    def _row(
        self, name: Label, pick: _Pick, look: Look = "body", numbers: str | None = None, compared: bool = True
    ) -> list[Ref]:
        """Returns each year's cell. In a mean, a year that lacks a source counts as having none of it."""
        sheet = self._sheet
        _, now, _, *others = sheet.row([name, pick(0), "", *map(pick, range(1, len(self._years)))], look, numbers)
        bases = others[: len(self._years) - 1]
        if bases and compared:
            base = bases[0]
            if len(bases) > 1:
                summed = total(bases)
                base = sheet.put(now.row, bases[-1].column + 1, summed and summed / len(bases), look)
            change = ratio(now - base, base) if now.value is not None and base.value is not None else None
            sheet.put(now.row, base.column + 1, change, look)
        return [now, *bases]


def _scope(totals: Sequence[Totals], number: int, year: int) -> Content:
    return totals[year].scopes[number]


def _category(totals: Sequence[Totals], category: Category, year: int) -> Content:
    return totals[year].categories.get(category)


def _rounded_sum(scopes: Sequence[Ref]) -> Formula | None:
    parts = [part for scope in scopes if (part := rounded_up(scope))]
    return Formula("+".join(part.text for part in parts), sum(part.number for part in parts)) if parts else None


def _with_unit(figure: Figure) -> Text:
    return tr("{name} ({unit})").format(name=figure.label, unit=figure.unit)
