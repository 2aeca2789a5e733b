"""The project's workbook: live formulas from each month's record to each year's reduction."""

from functools import reduce

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.tver.caveats import forecast_caveats, tver_caveats
from ghgdesk.accounts.tver.period import PeriodResult, whole_period
from ghgdesk.accounts.tver.results import YearResult, forecast_years, monitored_years
from ghgdesk.accounts.year import Year
from ghgdesk.records.kind import Record
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.records.tver.project import PLANT, TverProject
from ghgdesk.reports.titles import TVER_WORKBOOK
from ghgdesk.reports.tver.blocks import (
    FORECAST_TITLE,
    MONITORED_TITLE,
    NOT_FILLED,
    PERIOD_NOTE,
    STATUS,
    TERMS,
    WHOLE_PERIOD,
    YEAR,
)
from ghgdesk.reports.tver.report import METHOD, plant_facts
from ghgdesk.reports.tver.workbook.inputs import Inputs
from ghgdesk.reports.tver.workbook.years import YearSheet
from ghgdesk.reports.workings import TOTAL
from ghgdesk.reports.xlsx.book import INPUTS_NOTE, TWO_DECIMALS, Book, Sheet, SheetColumn
from ghgdesk.reports.xlsx.caveats import add_caveats_sheet, write_status
from ghgdesk.reports.xlsx.formula import total
from ghgdesk.text.language import Text, joined, tr
from ghgdesk.text.units import T_CO2E

_NEW_DATA = tr("Enter missing data in the program and save the workbook again: a dash here feeds no formula.")


def tver_workbook(year: Year, subject: Record | None = None) -> bytes:
    """The whole crediting period as forecast, and as monitored up to the year."""
    year = year.as_reported()
    project = year.project
    monitored = {n: each for n, each in monitored_years(project).items() if n <= year.number}
    tracks = {
        title: results
        for title, results in ((MONITORED_TITLE, monitored), (FORECAST_TITLE, forecast_years(project)))
        if results
    }
    book = Book(TVER_WORKBOOK, project.single(ORGANISATION).name or "")
    columns = [SheetColumn(YEAR, 22), *(SheetColumn(term, 20, TWO_DECIMALS) for term in TERMS), SheetColumn(STATUS, 28)]
    summary = Sheet(book, tr("Summary"), columns)
    summary.span(joined(filter(None, [TVER_WORKBOOK, project.single(PLANT).name]), " · "), "title")
    for note in (METHOD, INPUTS_NOTE, _NEW_DATA):
        summary.span(note)
    forecasts = tracks.get(FORECAST_TITLE, {})
    # Of every monitored year that it adds up. The latest has the say on a doubt that they share.
    years = [each.activity.year for each in monitored.values()]
    caveats = reduce(Caveats.joined_by, [forecast_caveats(year, forecasts), *map(tver_caveats, years)])
    write_status(summary, caveats)
    facts = Sheet(book, PLANT.title, (SheetColumn("", 44), SheetColumn("", 50)), landscape=False)
    for fact in plant_facts(project):
        facts.row(fact)
    inputs = Inputs(book)
    for title, results in tracks.items():
        _summarise(summary, title, YearSheet(book, title, inputs), list(results.values()))
    if period := whole_period(project, year.today):
        _summarise_period(summary, period)
    add_caveats_sheet(book, caveats, project)
    return book.finished()


def _summarise_period(summary: Sheet, period: PeriodResult) -> None:
    summary.span(joined([WHOLE_PERIOD, f"({T_CO2E})"], " "), "section")
    for form, outcome in period.by_form.items():
        summary.row([TverProject.form.show(form), outcome.baseline.value, "", "", outcome.reduction.value])
    summary.span(PERIOD_NOTE)


def _summarise(summary: Sheet, title: Text, sheet: YearSheet, results: list[YearResult]) -> None:
    summary.span(joined([title, f"({T_CO2E})"], " "), "section")
    summary.headings()
    rows = [summary.row([each.activity.year.period.name, *sheet.add(each), joined(each.caveats)]) for each in results]
    whole = [row for row in rows if row[len(TERMS)].value is not None]
    caveats = joined(dict.fromkeys(caveat for each in results for caveat in each.caveats))
    summary.row([TOTAL, *(total(row[1 + index] for row in whole) for index in range(len(TERMS))), caveats], "total")
    if any(each.gaps for each in results):
        summary.span(NOT_FILLED)
