"""Lines' emissions in each Monte Carlo round. Loaded late: it needs NumPy."""

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence

from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.line import Line, StatedEntries
from ghgdesk.accounts.uncertainty.rating import RatedLine, linked, own_category
from ghgdesk.methods.monte_carlo import Draws, Rounds, between, exact, lognormal


class Simulation:
    """One or more years' lines, drawn together so that what they share is drawn once."""

    def __init__(self, years: Sequence[Sequence[RatedLine]]) -> None:
        self._errors: dict[RatedLine, Rounds] = {}
        self._draws = Draws()
        self._year_of = {each: index for index, lines in enumerate(years) for each in lines if each.known}
        for each in self._year_of:
            if each.line.error and not each.own:
                self._errors[each] = each.line.error(self._draws)
        for name, members in _named(linked([each for each in self._year_of if each not in self._errors])):
            self._draw(name, members)

    def tco2e(self, lines: Iterable[RatedLine]) -> Rounds:
        """A line without an uncertainty has the same value in every round."""
        total = exact(0.0)
        for alike in grouped(lines, lambda each: id(self._errors.get(each))).values():
            total += math.fsum(each.line.tco2e for each in alike) * self._errors.get(alike[0], 1.0)
        return total

    def _draw(self, name: Hashable, members: Sequence[RatedLine]) -> None:
        """The factor errs alike in every year; the amounts do so only where they come from the very same records."""
        with_sources = {self._year_of[each] for each in members if each.line.tco2e > 0}
        first_use: dict[frozenset[str], int] = {}
        drawn: dict[Hashable, Rounds] = {}
        for each in members:
            year = self._year_of[each]
            # As in Approach 1, a sink's error never cancels that of a source beside it.
            sign = -1 if each.line.tco2e < 0 and year in with_sources else 1
            if records := _undated_records(each.line):
                year = first_use.setdefault(records, year)
            activity_pct, factor_pct = each.activity.value or 0.0, each.factor.value or 0.0
            key = (year, sign, activity_pct, factor_pct, each.factor_range)
            if key not in drawn:
                normal = sign * self._draws.normal("factor", name)
                factor = between(normal, *each.factor_range) if each.factor_range else lognormal(normal, factor_pct)
                drawn[key] = factor * lognormal(sign * self._draws.normal("amount", name, year), activity_pct)
            self._errors[each] = drawn[key]


def _named(clusters: Sequence[Sequence[RatedLine]]) -> Iterator[tuple[Hashable, Sequence[RatedLine]]]:
    """The name seeds the cluster, so it owes nothing to ids, the order of entry or the language."""

    def method(each: RatedLine) -> tuple[str, tuple[str, ...], str]:
        rate = each.line.rate
        equation = rate.equation if isinstance(rate.equation, str) else rate.equation.en
        return own_category(each.line), tuple(sorted(rate.kg_per_unit)), equation

    met: Counter[Hashable] = Counter()
    for members in sorted(clusters, key=lambda members: min(map(method, members))):
        name = min(map(method, members))[:2]
        met[name] += 1
        yield (name, met[name]), members


def _undated_records(line: Line) -> frozenset[str]:
    """Those that could serve another year too. A site that stands for its surveys is not a measurement."""
    if isinstance(line.entries, StatedEntries) or any(e.day or e.record is line.subject for e in line.entries):
        return frozenset()
    return frozenset(entry.record.id for entry in line.entries)
