"""The whole crediting period, in years counted from its first day, so that the year basis cannot change it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import date, timedelta

from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.tver import terms
from ghgdesk.accounts.tver.activity import Activity
from ghgdesk.accounts.tver.crediting import Span, crediting_period
from ghgdesk.accounts.tver.forecast import forecast_activity, forecast_makeup
from ghgdesk.accounts.tver.monitored import monitored_activity
from ghgdesk.accounts.tver.results import Outcome, YearResult, setup_gaps, signs_differ, year_result
from ghgdesk.accounts.year import Year, factor_book
from ghgdesk.records.kind import AnyRecord, Kind
from ghgdesk.records.tver.project import FORECAST, FORMS, PLANT
from ghgdesk.records.waste.sampling import SAMPLES
from ghgdesk.store.project import Project
from ghgdesk.text.language import Text, tr
from ghgdesk.text.periods import Period, reporting_year

_LAST_MONTH_NEARER_CALENDAR = 7
_SIGNS_DIFFER = tr(
    "Over the whole crediting period the reduction is {yearly} by the yearly baseline "
    "and {lifetime} by the lifetime one. Whether the project earns anything depends on which form TGO accepts."
)


class _NearestYear(Year):
    """The calendar or fiscal year that is nearest to a crediting year, whichever the organisation reports in."""

    def records(self, kind: Kind[AnyRecord]) -> list[AnyRecord]:
        return [record for record in self.project.all(kind) if record[kind.dated_by or ""] in self.period]


@dataclass(frozen=True, slots=True)
class PeriodResult:
    years: list[YearResult]
    """Each as monitored once that is whole, and else as forecast, where there is a forecast."""
    by_form: Mapping[str, Outcome]
    """No value unless every year has one."""

    @property
    def chosen(self) -> Outcome:
        return self.by_form[self.years[0].parameters.form]

    @property
    def basis(self) -> str:
        bases = {"monitored" if each.monitored else "forecast" for each in self.years}
        return bases.pop() if len(bases) == 1 else "mixed"

    @property
    def findings(self) -> list[Finding]:
        if not (signs_differ(self.by_form) and any(each.provisional for each in self.years)):
            return []
        message = _SIGNS_DIFFER.format(**{form: each.reduction.amount for form, each in self.by_form.items()})
        return [Finding(Severity.DOUBT, message, "tver/parameters", code="period-baselines-disagree")]


def crediting_years(crediting: Span) -> Iterator[Span]:
    """Twelve months each, of which the last may reach beyond the period."""

    def anniversary(years: int) -> date:
        first = crediting.first
        return date(first.year + years, first.month, 1) + timedelta(days=first.day - 1)

    for count in range(crediting.last.year - crediting.first.year + 1):
        if anniversary(count) <= crediting.last:
            yield Span(anniversary(count), anniversary(count + 1) - timedelta(days=1))


def whole_period(project: Project, today: date | None = None) -> PeriodResult | None:
    """None until the project is set up and has a forecast or a monitored month."""
    crediting = crediting_period(project.single(PLANT))
    if crediting is None or setup_gaps(project):
        return None
    fiscal = crediting.first.month > _LAST_MONTH_NEARER_CALENDAR

    def nearest(number: int) -> Year:
        return _NearestYear(project, Period(number, fiscal), factor_book(project, number))

    first = crediting.first.year + fiscal
    sampled = {reporting_year(sample.date, fiscal) for sample in project.all(SAMPLES)}
    makeup, gaps = forecast_makeup(project, first, map(nearest, sampled))
    history: list[Activity] = []
    years = []
    for number, window in enumerate(crediting_years(crediting), first):
        year = nearest(number)
        activity = monitored_activity(year, crediting, today or date.today(), window)
        monitored = not (activity.gaps and project.all(FORECAST))
        history.append(activity if monitored else forecast_activity(year, crediting, makeup, gaps, window))
        years.append(year_result(history.copy(), monitored))
    if not any(each.entries for each in history):
        return None
    return PeriodResult(years, {form: _added_up(years, form) for form in FORMS})


def _added_up(years: list[YearResult], form: str) -> Outcome:
    outcomes = [(each.activity.span.text, each.by_form[form]) for each in years]

    def total(label: Text, index: int) -> Figure:
        return terms.whole_sum(label, [replace(outcome[index], label=span) for span, outcome in outcomes])

    return Outcome(total(terms.BASELINE, 0), total(terms.REDUCTION, 1))
