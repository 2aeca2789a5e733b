"""The plan, year by year: forecast, measures, target, and the gap that is left."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ghgdesk.accounts.figure import Figure, derived, observed, total_of
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.landfill.history import spans_text
from ghgdesk.accounts.plan.forecast import Basis, growth_of, sector_forecast
from ghgdesk.accounts.plan.measures import Measure, measure_of
from ghgdesk.accounts.year import Year
from ghgdesk.methods import plan
from ghgdesk.records.plan.pathway import GROWTH, MEASURES, PLAN, PLAN_SECTORS, PlanTarget, SectorGrowth
from ghgdesk.store.project import Project
from ghgdesk.text.language import Text, joined, tr
from ghgdesk.text.units import T_CO2E, YEARS

PAGE = "plan"
WITHOUT, REDUCED = tr("Without action"), tr("Measures take off")
WITH, TARGET = tr("With measures"), tr("Target")
GAP = tr("Still to cut")
_TARGET = {
    "percent": tr("Target = reference × (1 − cut ÷ 100)"),
    "tonnes": tr("Target = reference − cut"),
}
_PATH = tr("A straight line from the base year to the target")
_NONE_RUNNING = tr("No measure counts in this year")
_LEVEL = tr("No growth is given, so these are held level: {sectors}.")
_EXCEEDS = tr(
    "{sector}: in {years} the measures take off more than the sector emits. Check for overlap or a wrong figure."
)
_OUTSIDE = tr(
    "“{name}” is counted, but its sector ({sector}) is not in this inventory, so a later one will not show the cut."
)
_EARLY = tr(
    "“{name}” starts by the base year, and counts from the year after. Remove it if the inventory already shows it."
)
_INCOMPLETE = tr("The base year's inventory has gaps ({n}), so the forecast may be too low.")
_BELOW_ZERO = tr("The cut is larger than the emissions. Check the target.")
_BOTH = tr("Composting and the T-VER project must not count the same waste.")


class PlanYear(NamedTuple):
    without: Figure
    reduced: Figure
    with_measures: Figure
    target: Figure
    gap: Figure
    """Negative where the target is beaten."""


@dataclass(frozen=True)
class Pathway:
    settings: PlanTarget
    basis: Basis
    numbers: range
    stated: Mapping[str, SectorGrowth]
    growth: Mapping[str, Figure]
    forecast: Mapping[str, Mapping[int, Figure]]
    measures: Sequence[Measure]

    @classmethod
    def of(cls, project: Project) -> "Pathway | None":
        """None until both years are chosen."""
        settings = project.single(PLAN)
        if settings.base_year is None or settings.target_year is None:
            return None
        year, numbers = (
            Year.of(project, settings.base_year),
            range(settings.base_year, settings.target_year + 1),
        )
        basis, stated = Basis.of(year, settings.level), {record.sector: record for record in project.all(GROWTH)}
        growth = {sector: growth_of(stated.get(sector), len(numbers) - 1) for sector in basis.lines}
        forecast = {sector: sector_forecast(basis, sector, rate, numbers) for sector, rate in growth.items()}
        return cls(
            settings,
            basis,
            numbers,
            stated,
            growth,
            forecast,
            [measure_of(each, year) for each in project.all(MEASURES)],
        )

    def without(self, number: int) -> Figure:
        return total_of(WITHOUT, [years[number] for years in self.forecast.values()], T_CO2E)

    def reduced(self, number: int, sector: str | None = None) -> Figure:
        """The base year is the inventory as it was, so nothing is taken off it."""
        running = [each for each in self.measures if number in each.by_year and number > self.numbers[0]]
        parts = [each.by_year[number] for each in running if sector in (None, each.sector)]
        return total_of(REDUCED, parts, T_CO2E) if parts else derived(REDUCED, 0.0, T_CO2E, _NONE_RUNNING)

    def target(self, number: int) -> Figure:
        settings, first, last = self.settings, self.numbers[0], self.numbers[-1]
        base, reference = self.without(first), self.without(first if settings.against == "base" else last)
        if settings.cut is None or base.value is None or reference.value is None:
            return Figure(TARGET, None, T_CO2E)
        allowed = plan.allowed_t(reference.value, settings.cut, settings.cut_in == "percent")
        end = derived(
            TARGET, allowed, T_CO2E, _TARGET[settings.cut_in], reference, observed(settings, PlanTarget.cut), settings
        )
        gone = Figure(tr("Years gone"), number - first, YEARS, 0)
        value = plan.on_path(base.value, allowed, number - first, last - first)
        return end if number == last else derived(TARGET, value, T_CO2E, _PATH, base, end, gone)

    def year(self, number: int) -> PlanYear:
        without, reduced, target = self.without(number), self.reduced(number), self.target(number)
        left = _less(WITH, without, reduced)
        return PlanYear(without, reduced, left, target, _less(GAP, left, target))

    def warnings(self) -> Iterator[Text]:
        return (finding.message for finding in self.findings())

    def findings(self) -> Iterator[Finding]:
        doubt, advice = Severity.DOUBT, Severity.ADVICE
        if self.basis.gaps:
            yield Finding(doubt, _INCOMPLETE.format(n=len(self.basis.gaps)), PAGE, code="base-year-incomplete")
        if level := [PLAN_SECTORS[sector] for sector in self.growth if sector not in self.stated]:
            yield Finding(advice, _LEVEL.format(sectors=joined(level, " · ")), PAGE, code="no-growth")
        if (self.target(self.numbers[-1]).value or 0.0) < 0:
            yield Finding(doubt, _BELOW_ZERO, PAGE, [self.settings], code="target-below-zero")
        for sector, years in self.forecast.items():
            if over := [
                n for n in self.numbers if (self.reduced(n, sector).value or 0.0) > max(years[n].value or 0.0, 0.0)
            ]:
                message = _EXCEEDS.format(sector=PLAN_SECTORS[sector], years=spans_text(over))
                yield Finding(doubt, message, PAGE, code="cuts-exceed-sector")
        for measure in self.measures:
            record = measure.record
            # A T-VER measure's remarks say that the project's own result is incomplete or provisional.
            severity = Severity.GAP if not measure.by_year else doubt if record.type == "tver" else advice
            yield from (Finding(severity, each, PAGE, [record], code="measure-remark") for each in measure.warnings)
            if measure.by_year and measure.sector not in self.forecast:
                message = _OUTSIDE.format(name=record.name, sector=PLAN_SECTORS[measure.sector])
                yield Finding(advice, message, PAGE, [record], code="measure-outside")
            if record.start <= self.numbers[0]:
                yield Finding(doubt, _EARLY.format(name=record.name), PAGE, [record], code="measure-early")
        if {"compost", "tver"} <= {measure.record.type for measure in self.measures}:
            yield Finding(advice, _BOTH, PAGE, code="measures-overlap")


def _less(label: Text, whole: Figure, part: Figure) -> Figure:
    value = None if whole.value is None or part.value is None else whole.value - part.value
    return derived(label, value, T_CO2E, joined([whole.label, part.label], " − "), whole, part)
