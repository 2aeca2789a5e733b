"""The project's results and calendar, for the screen and for paper."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date

from ghgdesk.accounts.figure import Figure, total_of
from ghgdesk.accounts.tver import terms
from ghgdesk.accounts.tver.activity import WASTE, WASTEWATER
from ghgdesk.accounts.tver.crediting import Span, mean_gwp
from ghgdesk.accounts.tver.monitored import month_figure
from ghgdesk.accounts.tver.period import PeriodResult
from ghgdesk.accounts.tver.results import Outcome, YearResult
from ghgdesk.accounts.tver.schedule import DUTIES, State, months_of, seasons_of
from ghgdesk.accounts.year import Year
from ghgdesk.records.tver.monitoring import MONTH, MONTHS
from ghgdesk.records.tver.project import FORMS, TverProject
from ghgdesk.records.waste.sampling import CLASSES, SEASONS
from ghgdesk.reports.document import BarChart, Block, Cell, Column, KeyFigures, Paragraph, Series, Table
from ghgdesk.reports.workings import TOTAL, UNIT, VALUE
from ghgdesk.text.dates import month_text, year_text
from ghgdesk.text.language import Label, Text, joined, tr
from ghgdesk.text.units import T_CO2E

FORECAST_TITLE, MONITORED_TITLE = tr("Forecast"), tr("As monitored")
PARAMETERS = tr("Parameters")
TERMS = (terms.BASELINE, terms.PROJECT, terms.LEAKAGE, terms.REDUCTION)
YEAR, STATUS, ITEM = tr("Year"), tr("Status"), tr("Item")
CLASS, SHARE = tr("Class"), tr("Share, p (%)")
DRY = tr("Dry matter, dm (%)")
MONTH_COLUMNS = ("tonnes", "wastewater_m3", "cod_in", "cod_out")
NOT_FILLED = tr("Nothing was filled in for what is missing, so the true reduction may be lower.")
_NEGATIVE = tr(
    "The reduction is negative, and earns no credits. That is common in early years: plastic gives off its CO₂ at "
    "once, while the methane avoided builds up over years."
)
WHOLE_PERIOD = tr("Whole crediting period")
PERIOD_NOTE = tr(
    "The whole period is worked out in years from the first day of credits, each as monitored once it is complete and "
    "else as forecast. Where reporting years begin on another day, their sum differs from it."
)
_BOTH_FORMS = tr("By each form of the baseline")
_MARKS = {State.MISSED: "× ", State.DUE: "• "}


def headline_blocks(result: YearResult) -> list[Block]:
    blocks: list[Block] = [KeyFigures(result.figures)]
    if result.gaps:
        blocks.append(Paragraph(NOT_FILLED, "small"))
    if (result.reduction.value or 0) < 0:
        blocks.append(Paragraph(_NEGATIVE, "small"))
    return blocks


def form_blocks(result: YearResult | None, period: PeriodResult | None) -> list[Block]:
    """Both forms of the baseline side by side, for a year and for the whole crediting period."""
    spans: list[tuple[Label, Mapping[str, Outcome]]] = (
        [(result.activity.year.period.name, result.by_form)] if result else []
    )
    spans += [(WHOLE_PERIOD, period.by_form)] if period and period.chosen.baseline.value is not None else []
    columns = [Column(ITEM, 2), *(Column(TverProject.form.show(form), 1, "right") for form in FORMS)]
    rows: list[list[Cell]] = [
        [joined([name, term], ": "), *(by_form[form][index] for form in FORMS)]
        for name, by_form in spans
        for index, term in enumerate((terms.BASELINE, terms.REDUCTION))
    ]
    blocks: list[Block] = [Table(columns, rows, caption=joined([_BOTH_FORMS, f"({T_CO2E})"], " "))] if rows else []
    if period and period.chosen.baseline.value is not None:
        blocks.append(Paragraph(PERIOD_NOTE, "small"))
    return blocks


def years_table(results: Mapping[int, YearResult], title: Text) -> Table:
    """The total is of the years that have a reduction, so that its row adds up."""
    columns = [Column(YEAR, 1), *(Column(term, 2.3, "right") for term in TERMS), Column(STATUS, 3)]
    rows: list[list[Cell]] = [[year_text(n), *each.figures, joined(each.caveats)] for n, each in results.items()]
    whole = {n: each for n, each in results.items() if each.reduction.value is not None}
    sums = [
        total_of(term, [replace(each.figures[index], label=year_text(n)) for n, each in whole.items()], T_CO2E)
        for index, term in enumerate(TERMS)
    ]
    caveats = joined(dict.fromkeys(caveat for each in results.values() for caveat in each.caveats))
    total: list[Cell] | None = [TOTAL, *sums, caveats] if len(rows) > 1 else None
    return Table(columns, rows, total=total, caption=joined([title, f"({T_CO2E})"], " "))


def years_chart(results: Mapping[int, YearResult]) -> BarChart:
    series = [Series(TERMS[index], [each.figures[index].value for each in results.values()]) for index in (0, 1, 3)]
    return BarChart(FORECAST_TITLE, [year_text(n) for n in results], series, T_CO2E, digits=0)


def figure_table(figures: list[Figure], caption: Label | None = None) -> Table:
    columns = (Column(ITEM, 6), Column(VALUE, 2, "right"), Column(UNIT, 1.6))
    return Table(columns, [(figure.label, figure, figure.unit) for figure in figures], caption=caption)


def terms_table(result: YearResult) -> Table:
    now = result.activity
    figures = [now.tonnes, mean_gwp(now.gwp_days), result.baseline, result.combustion, result.wastewater]
    return figure_table([*figures, result.project, result.leakage, result.reduction], now.span.text)


def months_table(result: YearResult, today: date) -> Table:
    """A month without a record keeps its row."""
    now, rows = result.activity, []
    for month in months_of(now.year, now.span, today):
        cells: list[Cell] = [month_text(month.first_day)]
        cells += [month_figure(month.record, name) if month.record else "–" for name in MONTH_COLUMNS]
        worst = next(s for s in (State.MISSED, State.DUE, State.LATER, State.DONE) if s in month.states.values())
        rows.append([*cells, worst.value])
    headings = [joined([WASTE, now.tonnes.unit], ", "), joined([WASTEWATER, now.wastewater_m3.unit], ", ")]
    headings += [MONTHS.by_name[name].heading for name in MONTH_COLUMNS[2:]]
    columns = [Column(MONTH.label), *(Column(heading, 1.2, "right") for heading in headings), Column(STATUS)]
    total: list[Cell] = [tr("Counted"), now.tonnes, now.wastewater_m3, now.cod_in, now.cod_out, None]
    return Table(columns, rows, total=total)


def makeup_table(result: YearResult) -> list[Block]:
    makeup = result.activity.makeup
    if makeup is None:
        return []
    fossil = joined([terms.COMBUSTION, f"({T_CO2E})"], " ")
    columns = [Column(CLASS), *(Column(name, 1, "right") for name in (SHARE, DRY, fossil))]
    rows: list[list[Cell]] = [
        [name, makeup.shares[key], makeup.dry_matter[key] if key in result.by_class else None, result.by_class.get(key)]
        for key, name in CLASSES.items()
    ]
    return [Table(columns, rows, caption=makeup.basis, total=[TOTAL, None, None, result.combustion])]


def calendar_blocks(year: Year, crediting: Span, today: date) -> list[Block]:
    def shown(state: State) -> Label:
        return joined([_MARKS.get(state, ""), state.value], "")

    months = months_of(year, crediting, today)
    columns = [Column(MONTH.label), *(Column(DUTIES[duty]) for duty in months[0].states)]
    rows = [[month_text(month.first_day), *map(shown, month.states.values())] for month in months]
    sampling = [Column(tr("Sorting waste")), Column(STATUS)]
    seasons = [[SEASONS[season], shown(state)] for season, state in seasons_of(year, today).items()]
    return [Table(sampling, seasons), Table(columns, rows)]
