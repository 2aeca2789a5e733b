"""A year beside other years: comparisons, the trend, intensities, and whether the year is closed."""

from collections.abc import Sequence

from ghgdesk.accounts.fingerprint import year_fingerprint
from ghgdesk.accounts.footprint.base_year import (
    base_years,
    footprints_so_far,
    is_recalculated,
    recalculated_bases,
    reported_bases,
)
from ghgdesk.accounts.footprint.comparison import CHANGE, FROM_ACTIVITY, FROM_FACTORS, Comparison, Difference
from ghgdesk.accounts.footprint.intensity import all_intensities
from ghgdesk.accounts.footprint.inventory import SCOPES, Footprint
from ghgdesk.accounts.year import Year
from ghgdesk.records.organisation.year_facts import BASE_YEAR, YEAR_FACTS, YearFacts
from ghgdesk.reports.base_year import both_bases_blocks
from ghgdesk.reports.document import BarChart, Block, Cell, Column, Facts, Paragraph, Series, Table
from ghgdesk.store.closing import closing_events, is_closed
from ghgdesk.text import units
from ghgdesk.text.dates import date_text, month_name, year_text
from ghgdesk.text.language import Label, Text, joined, tr, tr_in

_MOST_YEARS_IN_A_TABLE = 5
_AGAINST_BASE = tr("Against the base year, {years} (tCO₂e)")
_AGAINST_LAST = tr("Against the year before, {years} (tCO₂e)")
_PART_YEAR = tr(
    "Only part of a year has records, so the same months are compared: {months}. Figures known only by the year, "
    "such as a landfill's, count for {n} of 12 months on both sides."
)
_UNFINISHED = tr("The year {year} has not ended. Its bar holds the records so far, and yearly figures in full.")
_IS_BASE = tr("This year is the base year.")
_BASE_WITHOUT_DATA = tr(
    "There is no comparison with the base year ({years}), because data is missing for a year of it."
)
_EARLIER_GAPS = tr("Some records of {year} could not be counted, so its figures are too low.")
_ONE_SIDED = tr(
    "Recorded on one side of the comparison only: {sources}. If records are missing, that change is not a real one."
)
_HOW_SPLIT = tr(
    "“From activity” is the change from using more or less, at the earlier factors. "
    "“From factors” is the rest, from different emission factors or GWP values."
)
_CLOSED = tr(
    "This year was closed on {day} by {who}. Its figures come from the records and factors as they stood then."
)
FINGERPRINT = tr("Fingerprint: {value}")


def comparison_blocks(footprint: Footprint) -> list[Block]:
    """Without headings, so that they fit under any."""
    year = footprint.year
    reopened = any(not event.closed for event in closing_events(year.project, year.number))
    compared = _compared(footprint) if footprint.lines else []
    return [*compared, *(closing_history_blocks(year) if reopened else [])]


def _compared(footprint: Footprint) -> list[Block]:
    blocks: list[Block] = []
    number, so_far = footprint.year.number, footprints_so_far(footprint)
    chosen, base = base_years(footprint.year.project), reported_bases(footprint)
    tables: list[Block] = []
    if chosen == [number]:
        blocks.append(Paragraph(_IS_BASE))
    elif base:
        again = recalculated_bases(footprint, base)
        sides = ([(each.year, each.total, each.lines) for each in side] for side in (base, again))
        tables += both_bases_blocks(footprint.year, *sides)
        compared = again if is_recalculated(footprint.year.project) else base
        tables += _difference_blocks(Comparison.like_for_like(footprint, compared), _AGAINST_BASE)
    elif chosen:
        blocks.append(Paragraph(_BASE_WITHOUT_DATA.format(years=_span(chosen)), "warning"))
    last = [each for each in so_far if each.year.number == number - 1]
    if last and chosen != [number - 1]:
        tables += _difference_blocks(Comparison.like_for_like(footprint, last), _AGAINST_LAST)
    if tables:
        blocks += [*tables, Paragraph(_HOW_SPLIT, "small")]
    blocks += _reasons(footprint.year)
    if len(so_far) > 1:
        blocks.append(_trend(so_far))
        if footprint.year.today in footprint.year.period:
            blocks.append(Paragraph(_UNFINISHED.format(year=year_text(number)), "small"))
    return blocks


def intensity_blocks(footprint: Footprint) -> list[Block]:
    if all(figure.value is None for figure in all_intensities(footprint)):
        return []
    years = footprints_so_far(footprint)[-_MOST_YEARS_IN_A_TABLE:]
    rows = zip(*(all_intensities(each) for each in years), strict=True)
    return [
        Table(
            [Column(tr("Emissions"), 3), *(Column(year_text(e.year.number), 1.3, "right") for e in years)],
            [[row[0].label, *row] for row in rows if any(figure.value is not None for figure in row)],
            caption=tr("Emission intensity (kgCO₂e)"),
        )
    ]


def closed_blocks(year: Year) -> list[Paragraph]:
    if not is_closed(year.project, year.number):
        return []
    closing = [event.operation for event in closing_events(year.project, year.number) if event.closed][-1]
    closed = _CLOSED.format(day=date_text(closing.made_at.astimezone().date()), who=closing.author)
    fingerprint = FINGERPRINT.format(value=year_fingerprint(year.project, year.number))
    return [Paragraph(joined([closed, fingerprint], " "), "good")]


def closing_history_blocks(year: Year) -> list[Block]:
    """Every closing and reopening, oldest first."""
    rows: list[list[Cell]] = [
        [
            joined([date_text(moment.date()), f"{moment:%H:%M}"], " "),
            tr("Closed") if closed else tr("Reopened"),
            operation.author,
            operation.name,
        ]
        for closed, operation in closing_events(year.project, year.number)
        for moment in [operation.made_at.astimezone()]
    ]
    columns = [
        Column(tr("When"), 2),
        Column(tr("What"), 1.4),
        Column(tr_in("author of a change", "Who"), 1.4),
        Column(tr("How and why"), 5),
    ]
    return [Table(columns, rows, caption=tr("Closings and reopenings"))] if rows else []


def _span(years: Sequence[int]) -> Text:
    if len(years) == 1:
        return year_text(years[0])
    return tr("mean of {first}–{last}").format(first=year_text(years[0]), last=year_text(years[-1]))


def _difference_blocks(comparison: Comparison, caption: Text) -> list[Block]:
    years = _span([each.year.number for each in comparison.earlier])
    now = year_text(comparison.footprint.year.number)
    rows: list[list[Cell]] = []
    scope_rows: list[int] = []
    one_sided: list[Label] = []
    for scope in comparison.scopes():
        sources = comparison.sources(scope)
        scope_rows.append(len(rows))
        rows += [list(comparison.scope(scope)), *(_indented(source) for source in sources)]
        one_sided += [source.label for source in sources if None in (source.before.value, source.now.value)]
    headings: list[tuple[Label, float]] = [(years, 1.4), (now, 1.4), (CHANGE, 1.6), ("%", 1.1)]
    headings += [(FROM_ACTIVITY, 1.6), (FROM_FACTORS, 1.6)]
    columns = [Column(tr_in("of emissions", "Source"), 4), *(Column(text, width, "right") for text, width in headings)]
    warnings = [_EARLIER_GAPS.format(year=year_text(each.year.number)) for each in comparison.earlier if each.gaps]
    if one_sided:
        warnings.append(_ONE_SIDED.format(sources=joined(one_sided)))
    table = Table(
        columns, rows, total=list(comparison.total()), caption=caption.format(years=years), group_rows=scope_rows
    )
    return [*_part_year(comparison), table, *(Paragraph(warning, "warning") for warning in warnings)]


def _part_year(comparison: Comparison) -> list[Block]:
    if not (places := comparison.months):
        return []
    months = comparison.footprint.year.period.months
    named = joined(dict.fromkeys(month_name(months[place].month) for place in (places[0], places[-1])), " – ")
    return [Paragraph(_PART_YEAR.format(months=named, n=len(places)), "warning")]


def _indented(source: Difference) -> list[Cell]:
    return list(source._replace(label=joined(["•", source.label], " ")))


def _reasons(year: Year) -> list[Block]:
    given = [(tr("Why this base year"), year.project.single(BASE_YEAR).reason)]
    facts = year.project.where(YEAR_FACTS, year=year.number)
    given += [(YearFacts.change_reason.label, each.change_reason) for each in facts]
    items = [(label, reason) for label, reason in given if reason]
    return [Facts(items)] if items else []


def _trend(years: Sequence[Footprint]) -> BarChart:
    series = [Series(label, [each.scope(scope).value for each in years]) for scope, label in SCOPES.items()]
    return BarChart(
        tr("Emissions year by year"),
        [year_text(each.year.number) for each in years],
        [each for each in series if any(value is not None for value in each.values)],
        units.T_CO2E,
        stacked=True,
    )
