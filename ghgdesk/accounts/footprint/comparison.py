"""A footprint against one earlier year, or against the mean of several."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from math import fsum
from typing import NamedTuple

from ghgdesk.accounts.figure import Figure, derived, total_of
from ghgdesk.accounts.footprint.inventory import SCOPES, Footprint
from ghgdesk.accounts.footprint.same_months import shared_months, within
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.line import Category, Line, emission_of
from ghgdesk.methods.change import Use, split_change
from ghgdesk.text import units
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import Label, joined, tr

CHANGE = tr("Change")
FROM_ACTIVITY = tr("From activity")
FROM_FACTORS = tr("From factors")
_MEAN = tr("Mean = the sum of the years ÷ their number")
_DIFFERENCE = tr("Change = this year − the earlier figure")
_PERCENT = tr("Change (%) = change ÷ the earlier figure × 100")
_ACTIVITY = tr("(Activity now − activity then) × factor then ÷ 1,000. What appears or vanishes counts here in full.")
_FACTORS = tr("Activity now × (factor now − factor then) ÷ 1,000")


class Difference(NamedTuple):
    label: Label
    before: Figure
    now: Figure
    change: Figure
    percent: Figure
    activity: Figure
    factors: Figure


@dataclass(frozen=True)
class Comparison:
    footprint: Footprint
    earlier: Sequence[Footprint]
    months: range | None = None
    """The places in the year of the months that both sides are cut to; None for whole years."""

    @classmethod
    def like_for_like(cls, footprint: Footprint, earlier: Sequence[Footprint]) -> "Comparison":
        if months := shared_months([footprint, *earlier]):
            return cls(within(footprint, months), [within(each, months) for each in earlier], months)
        return cls(footprint, earlier)

    def total(self) -> Difference:
        return self._of(self.footprint.total.label, lambda category: True)

    def scopes(self) -> list[int]:
        return sorted({category.scope for category in self._categories()})

    def scope(self, number: int) -> Difference:
        return self._of(SCOPES[number], lambda category: category.scope == number)

    def sources(self, scope: int) -> list[Difference]:
        return [self._of(each.label, each.__eq__) for each in self._categories() if each.scope == scope]

    def _categories(self) -> list[Category]:
        found = {category for each in (self.footprint, *self.earlier) for category in each.by_category}
        return sorted(found, key=lambda category: (category.scope, category.rank, category.key))

    def _of(self, label: Label, wanted: Callable[[Category], bool]) -> Difference:
        lines = [line for line in self.footprint.lines if wanted(line.category)]
        years = {each.year.number: [line for line in each.lines if wanted(line.category)] for each in self.earlier}
        before = _mean(label, [emission_of(year_text(number), then) for number, then in years.items()])
        now = emission_of(label, lines)
        value = (now.value or 0.0) - (before.value or 0.0)
        sides = (_in_year(self.footprint.year.number, now), before)
        change = derived(CHANGE, value, units.T_CO2E, _DIFFERENCE, *sides, estimated=now.estimated or before.estimated)
        share = 100 * value / before.value if before.value else None
        percent = derived(CHANGE, share, "%", _PERCENT, change, before, digits=1, estimated=change.estimated)
        effects = [_effects(number, then, self.footprint.year.number, lines) for number, then in years.items()]
        activity = _mean(FROM_ACTIVITY, [pair[0] for pair in effects])
        factors = _mean(FROM_FACTORS, [pair[1] for pair in effects])
        return Difference(label, before, now, change, percent, activity, factors)


def _mean(label: Label, years: Sequence[Figure]) -> Figure:
    """A source that a year did not have adds nothing in that year."""
    if len(years) == 1:
        return replace(years[0], label=joined([label, years[0].label], " · "))
    total = total_of(label, years, units.T_CO2E)
    value = None if total.value is None else total.value / len(years)
    return derived(label, value, units.T_CO2E, _MEAN, *years, estimated=total.estimated)


def _in_year(number: int, figure: Figure) -> Figure:
    return replace(figure, label=joined([year_text(number), figure.label], " · "))


def _likeness(line: Line) -> tuple[Category, Label, Label]:
    return line.category, line.label, line.unit


def _effects(then: int, before: Sequence[Line], now: int, after: Sequence[Line]) -> tuple[Figure, Figure]:
    old, new = grouped(before, _likeness), grouped(after, _likeness)
    activity, factors = [], []
    for key in old | new:
        sides = ((then, old.get(key, [])), (now, new.get(key, [])))
        uses = [[Use(line.amount, line.rate.kg_co2e_per_unit) for line in lines] for _, lines in sides]
        kg = split_change(*uses)
        terms = [
            _in_year(number, figure)
            for number, lines in sides
            for line in lines
            for figure in (replace(line.activity(), label=line.name), line.factor())
        ]
        activity.append(derived(key[1], kg.activity / 1000, units.T_CO2E, _ACTIVITY, *terms))
        factors.append(derived(key[1], kg.factors / 1000, units.T_CO2E, _FACTORS, *terms))
    return _sum(then, activity), _sum(then, factors)


def _sum(year: int, parts: Sequence[Figure]) -> Figure:
    """With no parts nothing changed, which is zero and not missing data."""
    return replace(total_of(year_text(year), parts, units.T_CO2E), value=fsum(part.value or 0.0 for part in parts))
