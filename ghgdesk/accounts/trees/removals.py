"""A reporting year's removals: the yearly rate between two surveys, for the days of the year that lie between them."""

from collections.abc import Iterable, Iterator, Sequence

from ghgdesk.accounts.figure import Figure, Working, total_of
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.trees.census import Census, surveyed_sites
from ghgdesk.accounts.trees.corrections import review_tree_corrections
from ghgdesk.accounts.trees.design_review import review_design, review_expanded_change, review_unsurveyed
from ghgdesk.accounts.trees.estimate import site_stock
from ghgdesk.accounts.trees.review import PAGE, review_census, review_change
from ghgdesk.accounts.trees.stock_change import StockChange, changes_between
from ghgdesk.accounts.year import Year
from ghgdesk.methods.trees.growth import DAYS_PER_YEAR, days_within
from ghgdesk.records.kind import Records
from ghgdesk.records.trees.census import TreeSite
from ghgdesk.text.language import Text, joined, tr
from ghgdesk.text.periods import Period
from ghgdesk.text.units import DAYS, T_CO2

_DAYS_COVERED_ENOUGH = 330
_EQUATION = tr("Removals = CO₂ removed a year × days ÷ 365.25 ÷ 1,000")
_UNCOVERED = tr(
    "{site}: removals are known for {days} of the year's {all} days. They are counted only between two surveys, "
    "so survey the site again."
)
_ONE_SURVEY = tr("{site}: surveyed once. Removals will be known after a second survey, a year or more later.")
_FIRST_YEAR = tr("{site}: the first survey falls in this year, so removals are known for {days} of its {all} days.")


def tree_removals(year: Year) -> Figure:
    """Tonnes of CO₂, positive when the trees gained. No data when no two surveys enclose a day of the year."""
    return removals_of(surveyed_sites(year.project), year.period, year.project)


def removals_of(sites: Sequence[Sequence[Census]], period: Period, project: Records) -> Figure:
    parts = [_removals(change, period) for censuses in sites for change in changes_in(censuses, period, project)]
    return total_of(tr("Removals by trees"), parts, T_CO2)


def changes_in(censuses: Sequence[Census], period: Period, project: Records) -> list[StockChange]:
    return [change for change in changes_between(censuses, project) if _days(change, period)]


def review_trees(year: Year) -> Iterable[Finding]:
    sites = surveyed_sites(year.project)
    found = [finding for censuses in sites for finding in _review_site(year.project, censuses, year.period)]
    found += review_unsurveyed(year.project, {censuses[0].site.id for censuses in sites})
    return [*found, *review_tree_corrections(sites, year)]


def review_coverage(sites: Sequence[Sequence[Census]], period: Period) -> Iterator[Finding]:
    """Whether each site's surveys enclose the year. Sites that fall short alike share one finding."""
    short: dict[tuple[Severity, Text, int], list[TreeSite]] = {}
    for censuses in sites:
        first = censuses[0]
        days = days_within(first.day, censuses[-1].day, period.first_day, period.last_day)
        if first.day <= period.last_day and days < _DAYS_COVERED_ENOUGH:
            severity, message = (Severity.ADVICE, _FIRST_YEAR) if first.day in period else (Severity.GAP, _UNCOVERED)
            key = (severity, message, days) if len(censuses) > 1 else (severity, _ONE_SURVEY, 0)
            short.setdefault(key, []).append(first.site)
    for (severity, message, days), alike in short.items():
        names = joined([site.name for site in alike])
        yield Finding(
            severity, message.format(site=names, days=days, all=period.days), PAGE, alike, code="survey-coverage"
        )


def _review_site(project: Records, censuses: Sequence[Census], period: Period) -> Iterator[Finding]:
    changes = changes_in(censuses, period, project)
    used = {census.key for change in changes for census in (change.earlier, change.later)}
    for census in censuses:
        if census.key in used or census.day in period:
            yield from review_census(census)
            yield from review_design(site_stock(project, census))
    for change in changes:
        yield from review_change(change)
        yield from review_expanded_change(change)
    yield from review_coverage([censuses], period)


def _days(change: StockChange, period: Period) -> int:
    return days_within(change.earlier.day, change.later.day, period.first_day, period.last_day)


def _removals(change: StockChange, period: Period) -> Figure:
    rate, days = change.co2_per_year, _days(change, period)
    counted = Figure(tr("Days of the year between the surveys"), days, DAYS, 0)
    value = None if rate.value is None else rate.value * days / DAYS_PER_YEAR / 1000
    return Figure(change.name, value, T_CO2, 2, lambda: Working(_EQUATION, [rate, counted]))
