"""The 95 % interval of a total and of its trend, by IPCC Approach 2."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from ghgdesk.accounts.figure import Figure, derived
from ghgdesk.accounts.line import Line, emission_of
from ghgdesk.accounts.uncertainty.propagation import Uncertainty
from ghgdesk.accounts.uncertainty.rating import RatedLine
from ghgdesk.accounts.year import Year
from ghgdesk.methods.uncertainty import ROUNDS
from ghgdesk.text import units
from ghgdesk.text.language import Label, tr

if TYPE_CHECKING:
    from ghgdesk.accounts.uncertainty.simulation import Simulation

LOWER, UPPER = tr("Lower limit"), tr("Upper limit")
_PERCENTILES = tr("The central 95 % of {rounds:,} Monte Carlo rounds (IPCC 2006, Approach 2)").format(rounds=ROUNDS)
_CHANGE = tr("Change of the total from the base year")
_NOISE = 1e-9
"""A change that is smaller than this share of the base is rounding."""


class Interval(NamedTuple):
    """The limits have no value where no line has an uncertainty."""

    figure: Figure
    low: Figure
    high: Figure


class Trend(NamedTuple):
    tco2e: Interval
    pct: Interval
    significant: bool
    """The interval excludes zero, and does so without the lines whose uncertainty is unknown too."""
    rests_on_unassessed: bool
    """The interval excludes zero only because such lines are held fixed."""


@dataclass(frozen=True)
class Intervals:
    """A line without an uncertainty counts at its face value, so that an interval is that of the figure reported."""

    whole: Uncertainty

    def of(self, label: Label, lines: Iterable[Line] | None = None) -> Interval:
        """Of the whole, or of some of its lines."""
        from ghgdesk.methods.monte_carlo import interval

        wanted = None if lines is None else set(map(id, lines))
        rated = [each for each in self.whole.rated if wanted is None or id(each.line) in wanted]
        limits = interval(self._simulation.tco2e(rated)) if any(each.known for each in rated) else None
        return _interval(emission_of(label, [each.line for each in rated]), limits)

    @cached_property
    def _simulation(self) -> "Simulation":
        from ghgdesk.accounts.uncertainty.simulation import Simulation

        return Simulation([self.whole.rated])


def simulated_trend(whole: Uncertainty, year: Year, bases: Sequence[tuple[Year, Sequence[Line]]]) -> Trend | None:
    """From the mean of the base years. None without one, or if this year or the base has nothing assessed."""
    if all(base.number == year.number for base, _ in bases):
        return None
    from ghgdesk.accounts.uncertainty.simulation import Simulation
    from ghgdesk.methods.monte_carlo import Rounds, interval

    now = whole.rated
    past = [now if base.number == year.number else Uncertainty.of("", lines, base).rated for base, lines in bases]
    before = [each for rated in past for each in rated]
    if not (_known(now) and _known(before)):
        return None
    simulation = Simulation([now, *(rated for rated in past if rated is not now)])

    def change(these: Sequence[RatedLine], those: Sequence[RatedLine]) -> Rounds:
        return simulation.tco2e(these) - simulation.tco2e(those) / len(bases)

    total = emission_of(year.period.name, [each.line for each in now])
    totals = [emission_of(base.period.name, lines) for base, lines in bases]
    mean = math.fsum(figure.value or 0 for figure in totals) / len(bases)
    base = derived(tr("The mean of the base years"), mean, units.T_CO2E, tr("The mean of the base years"), *totals)
    difference = (total.value or 0) - mean
    tonnes = derived(_CHANGE, difference, units.T_CO2E, tr("This year − base"), total, base)
    equation = tr("Change ÷ |base| × 100")
    pct = derived(_CHANGE, 100 * difference / abs(mean) if mean else None, "%", equation, tonnes, base, digits=1)

    def side(limits: tuple[float, float]) -> int:
        return (limits[0] > _NOISE * abs(mean)) - (limits[1] < -_NOISE * abs(mean))

    changes, base_rounds = change(now, before), abs(simulation.tco2e(before)) / len(bases)
    limits = interval(changes)
    clear = side(limits) * difference > 0
    significant = clear and side(interval(change(_known(now), _known(before)))) == side(limits)
    pct_limits = interval(100 * changes / base_rounds) if mean and base_rounds.all() else None
    return Trend(_interval(tonnes, limits), _interval(pct, pct_limits), significant, clear and not significant)


def _known(rated: Sequence[RatedLine]) -> list[RatedLine]:
    return [each for each in rated if each.known]


def _interval(figure: Figure, limits: tuple[float, float] | None) -> Interval:
    low, high = (
        derived(label, value, figure.unit, _PERCENTILES, figure, digits=figure.digits)
        for label, value in zip((LOWER, UPPER), limits or (None, None), strict=True)
    )
    return Interval(figure, low, high)
