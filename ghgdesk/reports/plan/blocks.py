"""The parts of the plan, as the page and the report both show them."""

from dataclasses import replace

from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.plan.measures import COST, LIFETIME
from ghgdesk.accounts.plan.pathway import GAP, REDUCED, TARGET, WITH, WITHOUT, Pathway
from ghgdesk.accounts.plan.scoring import OVERALL, mean_score, ranking, unanswered
from ghgdesk.records.kind import Records
from ghgdesk.records.plan.pathway import MEASURES, PLAN, PLAN_SECTORS, PlannedMeasure, SectorGrowth
from ghgdesk.records.plan.scoring import ASPECTS, SCORES, ProjectScores
from ghgdesk.records.showing import choice_label
from ghgdesk.reports.document import (
    BarChart,
    Block,
    Cell,
    Column,
    Curve,
    KeyFigures,
    Paragraph,
    Series,
    Table,
    XYChart,
)
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import Label, Text, joined, tr
from ghgdesk.text.units import BAHT, T_CO2E

ESTIMATES = tr("These are planning estimates, not carbon credits.")
NOT_SET_UP = tr("Choose a base year and a target year under “Basis and target”.")
FORECAST, THE_GAP = (
    tr("Forecast without action"),
    tr("Gap to the target"),
)
REDUCTIONS, RANKING = tr("Reductions and cost"), tr("Ranking")
_YEAR = tr("Year")
_NO_INVENTORY = tr("{year} has no emissions to start from. Enter them, or choose another base year.")
_AIM = tr("Target for {year}: a cut of {cut} {unit} against “{against}”.")
_MET = tr("The measures reach the target.")
_SHORT = tr("The measures fall short by {gap}.")


def obstacle(plan: Pathway) -> list[Block]:
    return [] if plan.forecast else [Paragraph(_NO_INVENTORY.format(year=plan.basis.year.period.name), "warning")]


def _shown(field: str, value: object) -> Label:
    return PLAN.by_name[field].show(value)


def _basis(plan: Pathway) -> Text:
    return tr("Basis: {what}, {year}.").format(what=_shown("level", plan.basis.level), year=plan.basis.year.period.name)


def gap_blocks(plan: Pathway) -> list[Block]:
    years, settings = {number: plan.year(number) for number in plan.numbers}, plan.settings
    end, last = years[plan.numbers[-1]], year_text(plan.numbers[-1])
    verdict = Paragraph(tr("No target is set yet."), "warning")
    if end.gap.value is not None:
        aim = _AIM.format(
            year=last,
            cut=_shown("cut", settings.cut),
            unit=_shown("cut_in", settings.cut_in),
            against=_shown("against", settings.against),
        )
        met = round(end.gap.value, 2) <= 0
        verdict = Paragraph(
            joined([aim, _MET if met else _SHORT.format(gap=end.gap.amount)], " "), "good" if met else "warning"
        )
    # The axis is in the reader's era.
    x = [int(str(year_text(number))) for number in years]
    curves = [
        Curve(WITHOUT, x, [year.without.value or 0.0 for year in years.values()]),
        Curve(WITH, x, [year.with_measures.value or 0.0 for year in years.values()]),
    ]
    if end.target.value is not None:
        curves.append(Curve(TARGET, x, [year.target.value or 0.0 for year in years.values()], "dashed"))
    columns = [Column(_YEAR, 0.5), *(Column(name, 1, "right") for name in (WITHOUT, REDUCED, WITH, TARGET, GAP))]
    return [
        verdict,
        KeyFigures([replace(each, digits=0) for each in (end.without, end.with_measures, end.target, end.gap)]),
        XYChart(tr("Emissions up to {year}").format(year=last), curves, _YEAR, T_CO2E),
        Table(
            columns,
            [[year_text(number), *year] for number, year in years.items()],
            caption=tr("Year by year (tCO₂e); a negative gap beats the target"),
        ),
        Paragraph(joined([_basis(plan), ESTIMATES], " "), "small"),
    ]


def printed_gap_blocks(plan: Pathway) -> list[Block]:
    """Without the table."""
    verdict, figures, chart, *_, basis = gap_blocks(plan)
    return [verdict, figures, basis, chart]


def forecast_blocks(plan: Pathway) -> list[Block]:
    first, last = plan.numbers[0], plan.numbers[-1]
    rows: list[list[Cell]] = []
    for sector, years in plan.forecast.items():
        stated = plan.stated.get(sector)
        why = joined([choice_label(stated, SectorGrowth.by), stated.source], ": ") if stated else tr("Not given")
        rows.append([PLAN_SECTORS[sector], years[first], plan.growth[sector], years[last], why])
    columns = [
        Column(SectorGrowth.sector.label, 1.5),
        *(Column(name, 1, "right") for name in (year_text(first), SectorGrowth.rate_pct.heading, year_text(last))),
        Column(SectorGrowth.by.label, 2.9),
    ]
    series = [
        Series(PLAN_SECTORS[key], [each.value for each in years.values()]) for key, years in plan.forecast.items()
    ]
    note = tr("Landfills follow their decay model, in which the growth applies to the tonnage.")
    return [
        Paragraph(_basis(plan)),
        Table(
            columns,
            rows,
            total=[tr("Total"), plan.without(first), None, plan.without(last), None],
            caption=tr("By sector (tCO₂e)"),
        ),
        BarChart(FORECAST, [year_text(number) for number in plan.numbers], series, T_CO2E, stacked=True, digits=0),
        Paragraph(note, "small"),
    ]


def measure_blocks(plan: Pathway) -> list[Block]:
    if not plan.measures:
        return [Paragraph(MEASURES.help)]
    last = plan.numbers[-1]
    in_target_year = tr("Cut in {year}").format(year=year_text(last))
    columns = [
        Column(PlannedMeasure.name.label, 2.4),
        Column(tr("Years"), 1.1),
        *(Column(joined([name, "(tCO₂e)"], " "), 1.1, "right") for name in (in_target_year, LIFETIME)),
        Column(joined([COST, " (", BAHT, ")"], ""), 1.1, "right"),
    ]
    rows: list[list[Cell]] = []
    for each in plan.measures:
        start, life = each.record.start, int(each.record.life)
        span = joined([year_text(start), year_text(start + life - 1)], "–")
        rows.append([each.record.name, span, each.by_year.get(last), each.lifetime, each.cost])
    names = [each.record.name for each in plan.measures]
    note = tr("A negative cost saves money. No cost is shown where none is entered or nothing is reduced.")
    return [
        Table(columns, rows, total=[tr("Total"), None, plan.reduced(last), None, None]),
        Paragraph(joined([note, ESTIMATES], " "), "small"),
        BarChart(
            LIFETIME,
            names,
            [Series(LIFETIME, [each.lifetime.value for each in plan.measures])],
            T_CO2E,
            horizontal=True,
        ),
    ]


def measure_page(plan: Pathway) -> list[Block]:
    table, *rest = measure_blocks(plan)
    return [table, *rest]


def ranking_blocks(records: Records) -> list[Block]:
    ranked = ranking(records)
    if not ranked:
        return [Paragraph(SCORES.help)]
    rank = tr("Rank")
    columns = [
        Column(rank, 0.8, "centre"),
        Column(ProjectScores.name.label, 1.8),
        Column(OVERALL, 0.9, "right"),
        *(Column(name, 1.3, "right") for name in ASPECTS),
    ]
    rows: list[list[Cell]] = [
        [
            Figure(rank, place, "", 0),
            each.name,
            mean_score(each),
            *(mean_score(each, *aspect) for aspect in ASPECTS.items()),
        ]
        for place, each in ranked
    ]
    left = tr("“{name}” is not ranked: questions left to score, {n}.")
    return [
        Table(columns, rows, caption=tr("Mean scores, from 1 to 5")),
        *(
            Paragraph(left.format(name=each.name, n=unanswered(each)), "warning")
            for place, each in ranked
            if place is None
        ),
        BarChart(
            OVERALL,
            [each.name for _, each in ranked],
            [Series(OVERALL, [mean_score(each).value for _, each in ranked])],
            tr("score"),
            horizontal=True,
            digits=2,
        ),
    ]
