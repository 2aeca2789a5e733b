"""The reduction of each year of the crediting period, as forecast and as monitored."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import NamedTuple

from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.tver import terms
from ghgdesk.accounts.tver.activity import Activity
from ghgdesk.accounts.tver.crediting import crediting_period
from ghgdesk.accounts.tver.forecast import forecast_activity, forecast_makeup
from ghgdesk.accounts.tver.monitored import monitored_activity
from ghgdesk.accounts.tver.parameters import Parameters, confirmation
from ghgdesk.accounts.year import Year
from ghgdesk.records.tver.monitoring import MONTHS
from ghgdesk.records.tver.project import FORECAST, FORMS, PLANT
from ghgdesk.store.locks import closed_years
from ghgdesk.store.project import Project
from ghgdesk.store.snapshot import FrozenProject, as_closed
from ghgdesk.text.language import Text, joined, tr

INCOMPLETE, PROVISIONAL = tr("incomplete"), tr("provisional")
_NEEDED = ("credit_from", "credit_until", "site_type")
_TO_SET_UP = tr("Fill in under “The project”: {what}.")
_EARLIER = tr("The baseline also rests on the waste of {years}, for which data are missing.")


class Outcome(NamedTuple):
    baseline: Figure
    reduction: Figure


def signs_differ(by_form: Mapping[str, Outcome]) -> bool:
    return len({each.reduction.value > 0 for each in by_form.values() if each.reduction.value is not None}) > 1


@dataclass(frozen=True, slots=True)
class YearResult:
    history: Sequence[Activity]
    """From the first year of credits to this one."""
    monitored: bool
    parameters: Parameters
    provisional: bool
    gaps: Sequence[Finding]
    baseline: Figure
    by_class: Mapping[str, Figure]
    combustion: Figure
    wastewater: Figure
    project: Figure
    leakage: Figure
    reduction: Figure
    """Its label says whether it is incomplete or provisional, so that the number never travels without that."""

    @property
    def activity(self) -> Activity:
        return self.history[-1]

    @property
    def figures(self) -> tuple[Figure, Figure, Figure, Figure]:
        return self.baseline, self.project, self.leakage, self.reduction

    @property
    def by_form(self) -> dict[str, Outcome]:
        """Under each form of the baseline, whichever is chosen."""
        baselines = {form: terms.baseline(self.history, replace(self.parameters, form=form)) for form in FORMS}
        return {form: Outcome(be, terms.reduction(be, self.project, self.leakage)) for form, be in baselines.items()}

    @property
    def caveats(self) -> list[Text]:
        return [INCOMPLETE] * bool(self.gaps) + [PROVISIONAL] * self.provisional


def setup_gaps(project: Project, names: Sequence[str] = _NEEDED) -> list[Finding]:
    """What must be said before anything can be calculated."""
    empty = [PLANT.by_name[name].label for name in names if project.single(PLANT)[name] is None]
    return (
        [
            Finding(
                Severity.GAP,
                _TO_SET_UP.format(what=joined(empty, " · ")),
                "tver/project",
                code="not-set-up",
                can_be_settled=False,
            )
        ]
        if empty
        else []
    )


def forecast_years(project: Project) -> dict[int, YearResult]:
    """Every year of the crediting period; none until amounts are forecast."""
    return _with_closed_years(project, _forecast_years)


def monitored_years(project: Project, today: date | None = None) -> dict[int, YearResult]:
    """The years of the crediting period that have begun, or that have records."""
    return _with_closed_years(project, lambda records: _monitored_years(records, today))


def _with_closed_years(
    project: Project, calculate: Callable[[Project], dict[int, YearResult]]
) -> dict[int, YearResult]:
    results = calculate(project)
    for number in closed_years(project):
        if (closed := as_closed(project, number)) is not project and (result := calculate(closed).get(number)):
            results[number] = result
    return dict(sorted(results.items()))


def _forecast_years(project: Project) -> dict[int, YearResult]:
    crediting = crediting_period(project.single(PLANT))
    if crediting is None or setup_gaps(project) or not project.all(FORECAST):
        return {}
    numbers = crediting.years(project.fiscal)
    makeup, gaps = forecast_makeup(project, numbers[0])
    return _results([forecast_activity(Year.of(project, n), crediting, makeup, gaps) for n in numbers], monitored=False)


def _monitored_years(project: Project, today: date | None) -> dict[int, YearResult]:
    crediting = crediting_period(project.single(PLANT))
    today = project.closed_on if isinstance(project, FrozenProject) else today or date.today()
    if crediting is None or setup_gaps(project):
        return {}
    last = max(project.years_of(MONTHS), default=0)
    numbers = [
        n
        for n in crediting.years(project.fiscal)
        if n <= last or max(project.period(n).first_day, crediting.first) <= today
    ]
    return _results([monitored_activity(Year.of(project, n), crediting, today) for n in numbers], monitored=True)


def reported(
    number: int, forecasts: Mapping[int, YearResult], monitored: Mapping[int, YearResult]
) -> YearResult | None:
    """As monitored where the year has monthly records, and else as forecast."""
    found = monitored.get(number)
    return found if found and found.activity.entries else forecasts.get(number, found)


def reductions_by_year(project: Project, today: date | None = None) -> dict[int, YearResult]:
    """For planning: a year as monitored once that is complete, else as forecast, else as far as it was monitored."""
    chosen = {n: result for n, result in forecast_years(project).items() if result.reduction.value is not None}
    for number, result in monitored_years(project, today).items():
        if result.reduction.value is not None and (not result.gaps or number not in chosen):
            chosen[number] = result
    return dict(sorted(chosen.items()))


def _results(activities: Sequence[Activity], monitored: bool) -> dict[int, YearResult]:
    return {each.year.number: year_result(activities[: index + 1], monitored) for index, each in enumerate(activities)}


def year_result(history: Sequence[Activity], monitored: bool) -> YearResult:
    now = history[-1]
    parameters = Parameters.of(now.year)
    parameters.check()
    gaps = [*setup_gaps(now.year.project, ["haulage"]), *now.gaps]
    earlier = terms.deposits_behind(history, parameters)[:-1]
    if lacking := [each.year.period.name for each in earlier if not each.deposit_known]:
        gaps.append(
            Finding(
                Severity.GAP,
                _EARLIER.format(years=joined(lacking)),
                "tver/months" if monitored else "tver/amounts",
                code="missing-years",
                can_be_settled=False,
            )
        )
    by_class = {key: terms.class_combustion(now, key, parameters) for key in parameters.fcc}
    combustion = terms.whole_sum(terms.COMBUSTION, list(by_class.values()))
    wastewater = terms.wastewater_methane(now, parameters)
    baseline, leakage = terms.baseline(history, parameters), terms.leakage(now)
    project = terms.whole_sum(terms.PROJECT, [combustion, wastewater])
    reduction = terms.reduction(baseline, project, leakage)
    provisional = confirmation(now.year, parameters) is None
    result = YearResult(
        history,
        monitored,
        parameters,
        provisional,
        gaps,
        baseline,
        by_class,
        combustion,
        wastewater,
        project,
        leakage,
        reduction,
    )
    return replace(result, reduction=replace(reduction, label=joined([reduction.label, *result.caveats], " · ")))
