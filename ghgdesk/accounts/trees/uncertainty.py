"""How far a survey's stock, or the yearly change between two, may lie from the calculated value."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ghgdesk.accounts.figure import SUM_OF_PARTS, Figure, Working, derived
from ghgdesk.accounts.trees.census import Census
from ghgdesk.accounts.trees.expansion import weights_of
from ghgdesk.accounts.trees.stem import Stem
from ghgdesk.accounts.trees.stock import BIOMASS, CARBON
from ghgdesk.accounts.trees.stock_change import StockChange
from ghgdesk.accounts.year import factor_book
from ghgdesk.errors import UserError
from ghgdesk.factors.factor import Factor
from ghgdesk.progress import Progress
from ghgdesk.store.project import Project
from ghgdesk.text.language import Label, joined, tr, tr_in
from ghgdesk.text.periods import reporting_year
from ghgdesk.text.units import KG, KG_A_YEAR

if TYPE_CHECKING:
    from ghgdesk.accounts.trees.cohorts import Counted

ROUNDS = tr("Rounds")
SEED = tr("Seed")
CALCULATED = tr_in("a calculated value", "Calculated")
STATISTICS = {
    "mean": tr("Mean"),
    "median": tr("Median"),
    "sd": tr("Standard deviation"),
    "low": tr("Low (2.5%)"),
    "high": tr("High (97.5%)"),
}
NO_SAMPLING_ERROR = tr(
    "Sampling error is not included: this range covers only errors of measurement and of the equations. "
    "The ratio of roots is taken as exact."
)
_MONTE_CARLO = tr(
    "{statistic} of the rounds' totals. Each round weighs every stem again with random errors (Monte Carlo)."
)
_REUSED = tr(
    "A surviving stem keeps its errors of equation and wood in both surveys; only its measurements are drawn again."
)


@dataclass(frozen=True)
class Run:
    rounds: int = 1000
    seed: int = 1


DEFAULT_RUN = Run()


@dataclass(frozen=True)
class Range:
    calculated: Figure
    """Without any error."""
    mean: Figure
    median: Figure
    sd: Figure
    low: Figure
    high: Figure


@dataclass(frozen=True)
class Uncertainty:
    biomass: Range
    carbon: Range
    terms: Sequence[Factor]
    """The error terms that were used."""


def stock_uncertainty(
    project: Project, census: Census, run: Run = DEFAULT_RUN, progress: Progress | None = None
) -> Uncertainty | None:
    """Of the whole site, where the survey is a sample. None when no stem counts."""
    counted = [[(s, weight)] for s, weight in zip(census.stems, weights_of(project, census), strict=True) if s.weighed]
    return _simulated(project, census, counted, None, run, progress)


def change_uncertainty(
    project: Project, change: StockChange, run: Run = DEFAULT_RUN, progress: Progress | None = None
) -> Uncertainty | None:
    """Of the flows that `carbon_per_year` counts, and None where that has no data."""
    if change.carbon_per_year.value is None:
        return None
    # In a sample by class, one measurement can stand in two flows; it must be drawn once.
    found: dict[tuple[str, str], dict[tuple[str, float], tuple[Stem, float]]] = {}
    for sign, flow in change.counted:
        for (added, taken), weight in zip(flow.entries, flow.multipliers, strict=True):
            for stem, times in ((added, sign * weight), (taken, -sign * weight)):
                if stem:
                    readings, same = found.setdefault(stem.key, {}), (stem.record.id, stem.mass_kg)
                    readings[same] = stem, times + readings.get(same, (stem, 0.0))[1]
    counted = [list(readings.values()) for readings in found.values()]
    return _simulated(project, change.later, counted, change.years, run, progress)


def _simulated(
    project: Project,
    census: Census,
    counted: Sequence["Counted"],
    years: Figure | None,
    run: Run,
    progress: Progress | None,
) -> Uncertainty | None:
    from ghgdesk.accounts.trees.cohorts import cohorts_of
    from ghgdesk.accounts.trees.error_terms import ErrorTerms
    from ghgdesk.methods.trees.monte_carlo import Spread, simulate

    terms = ErrorTerms(factor_book(project, reporting_year(census.day, project.fiscal)))
    if not (cohorts := cohorts_of(counted, terms)):
        return None
    totals = simulate(cohorts, terms.diameter(), run.rounds, run.seed, progress)
    if not all(map(math.isfinite, totals.carbon_kg)):
        raise UserError(
            tr("The errors are too large to simulate. Check your own equations, and your tree errors under Factors.")
        )
    used, divisor = list(terms.used.values()), (years.value if years else None) or 1.0
    settings = [Figure(ROUNDS, run.rounds, "", 0), Figure(SEED, run.seed, "", 0)]
    notes = [NO_SAMPLING_ERROR, _REUSED] if years else [NO_SAMPLING_ERROR]

    def range_of(calculated: Figure, spread: Spread) -> Range:
        def figure(name: str) -> Figure:
            working = Working(_MONTE_CARLO.format(statistic=STATISTICS[name]), [calculated, *settings], used, (), notes)
            label = joined([calculated.label, STATISTICS[name]], ": ")
            return Figure(label, getattr(spread, name), calculated.unit, calculated.digits, lambda: working)

        return Range(calculated, *map(figure, STATISTICS))

    biomass = _calculated(BIOMASS, counted, lambda stem: stem.mass_kg, lambda stem: stem.biomass, years)
    carbon = _calculated(CARBON, counted, lambda stem: stem.carbon_kg, lambda stem: stem.carbon, years)
    return Uncertainty(
        range_of(biomass, Spread.of(totals.biomass_kg / divisor)),
        range_of(carbon, Spread.of(totals.carbon_kg / divisor)),
        used,
    )


def _calculated(
    label: Label,
    counted: Sequence["Counted"],
    amount_kg: Callable[[Stem], float],
    figure: Callable[[Stem], Figure],
    years: Figure | None,
) -> Figure:
    def part(stem: Stem, weight: float) -> Figure:
        if weight == 1:
            return figure(stem)
        times = Figure(tr("Times counted (negative: taken away)"), weight, "", 3)
        equation = tr("The stem × the times it counts")
        return derived(stem.name, weight * amount_kg(stem), KG, equation, figure(stem), times)

    def working() -> Working:
        return Working(SUM_OF_PARTS, [part(*reading) for readings in counted for reading in readings])

    total_kg = math.fsum([weight * amount_kg(stem) for readings in counted for stem, weight in readings])
    total = Figure(label, total_kg, KG, 1, working)
    if not (years and years.value):
        return total
    equation = tr("The change between the surveys ÷ years")
    return derived(label, total_kg / years.value, KG_A_YEAR, equation, total, years, digits=1)
