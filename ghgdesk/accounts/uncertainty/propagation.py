"""The uncertainty of any set of lines, by IPCC Approach 1. A line that lacks one is left out, never taken as exact."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from ghgdesk.accounts.figure import Figure, derived, share_of, total_of
from ghgdesk.accounts.line import Line, emission_of
from ghgdesk.accounts.uncertainty.rating import ACTIVITY, FACTOR, RatedLine, linked, own_category, rated_lines
from ghgdesk.accounts.year import Year
from ghgdesk.factors.factor import Factor
from ghgdesk.methods import uncertainty as approach_1
from ghgdesk.text import units
from ghgdesk.text.language import Label, joined, tr

_CHANGE = tr("Change of the part assessed, from the base year")
_TOGETHER = tr("Lines that err together: Σ |emission| × U ÷ 100")
_PRODUCT = tr("± = √(amount's ±² + factor's ±²) (IPCC equation 3.1)")
_SUM = tr("± = √Σ(± of each source)² (IPCC equation 3.2)")
_RELATIVE = tr("U = ± ÷ |emission| × 100")
_LIMITS = tr("Emission ∓ its half-width; a pure source or sink stops at zero")
_VARIANCE = tr("Share = (the source's ±)² ÷ (the total's ±)² × 100")
_TREND = tr("√Σ[(A × U of factor)² + (B × U of amount × √2)²], with the sensitivities A and B of IPCC table 3.2")


@dataclass(frozen=True)
class Cluster:
    """Lines that err together, and so count as one source."""

    members: Sequence[RatedLine]

    @cached_property
    def name(self) -> Label:
        largest = max((member.line for member in self.members), key=lambda line: abs(line.tco2e))
        name = joined([largest.category.label, largest.label], ": ")
        others = len({(member.line.category, member.line.label) for member in self.members}) - 1
        if (categories := len({member.line.category.label for member in self.members})) > 1:
            # Unsaid, the total would seem to contradict that of the category named.
            spread = tr("{name}, and {n} like it across {k} categories")
            return spread.format(name=name, n=others, k=categories)
        if others:
            return tr("{name}, and {n} like it").format(name=name, n=others)
        return name

    @cached_property
    def emission(self) -> Figure:
        return emission_of(self.name, [member.line for member in self.members])

    @cached_property
    def activity(self) -> Figure:
        return self._together(ACTIVITY, [member.activity for member in self.members])

    @cached_property
    def factor(self) -> Figure:
        return self._together(FACTOR, [member.factor for member in self.members])

    @cached_property
    def half_width(self) -> Figure:
        value = approach_1.product_pct(self.activity.value or 0, self.factor.value or 0)
        return derived(self.name, value, units.T_CO2E, _PRODUCT, self.activity, self.factor)

    def _together(self, label: Label, pcts: Sequence[Figure]) -> Figure:
        pairs = [(member.line.emission(), pct) for member, pct in zip(self.members, pcts, strict=True)]
        value = approach_1.correlated_half_width((emission.value or 0, pct.value or 0) for emission, pct in pairs)
        return derived(label, value, units.T_CO2E, _TOGETHER, *(figure for pair in pairs for figure in pair))


@dataclass(frozen=True)
class Uncertainty:
    label: Label
    rated: Sequence[RatedLine]

    @classmethod
    def of(cls, label: Label, lines: Iterable[Line], year: Year) -> "Uncertainty":
        return cls(label, rated_lines(lines, year))

    @cached_property
    def clusters(self) -> list[Cluster]:
        """Those that add most uncertainty come first."""
        found = [Cluster(members) for members in linked([each for each in self.rated if each.known])]
        return sorted(found, key=lambda cluster: -(cluster.half_width.value or 0))

    @property
    def unknown(self) -> list[RatedLine]:
        return [each for each in self.rated if not each.known]

    @cached_property
    def assessed(self) -> Figure:
        """The emission that the uncertainty is of."""
        return total_of(self.label, [cluster.emission for cluster in self.clusters], units.T_CO2E)

    @cached_property
    def left_out(self) -> Figure:
        return emission_of(tr("Not assessed"), [each.line for each in self.unknown])

    @property
    def left_out_pct(self) -> Figure:
        """Removals count by their size, so that they cannot hide a source."""

        def size(label: Label, rated: Sequence[RatedLine]) -> Figure:
            value = math.fsum(abs(each.line.tco2e) for each in rated)
            equation = tr("Σ |emission|")
            return derived(label, value, units.T_CO2E, equation, *(each.line.emission() for each in rated))

        return share_of(size(self.left_out.label, self.unknown), size(self.label, self.rated))

    @cached_property
    def half_width(self) -> Figure:
        parts = [cluster.half_width for cluster in self.clusters]
        value = approach_1.independent_half_width(part.value or 0 for part in parts) if parts else None
        return derived(tr("Give or take"), value, units.T_CO2E, _SUM, *parts)

    @property
    def pct(self) -> Figure:
        return relative(self.half_width, self.assessed)

    @property
    def limits(self) -> list[Figure]:
        values, width = [each.line.tco2e for each in self.rated if each.known], self.half_width
        found = (None, None) if width.value is None else approach_1.limits(values, width.value)
        labels = tr("Lower limit"), tr("Upper limit")
        return [
            derived(label, value, units.T_CO2E, _LIMITS, self.assessed, width)
            for label, value in zip(labels, found, strict=True)
        ]

    @property
    def defaults(self) -> list[Factor]:
        figures = (figure for each in self.rated if each.known for figure in (each.activity, each.factor))
        return list(dict.fromkeys(f for figure in figures if figure.working for f in figure.working().factors))

    def variance_share(self, cluster: Cluster) -> Figure:
        part, whole = cluster.half_width, self.half_width
        value = 100 * ((part.value or 0) / whole.value) ** 2 if whole.value else None
        return derived(cluster.name, value, "%", _VARIANCE, part, whole, digits=1)

    def without(self, clusters: Sequence[Cluster]) -> "Uncertainty":
        gone = {member for cluster in clusters for member in cluster.members}
        return Uncertainty(self.label, [each for each in self.rated if each not in gone])


def relative(half_width: Figure, emission: Figure) -> Figure:
    value = None if half_width.value is None else approach_1.relative_pct(half_width.value, emission.value or 0)
    return derived(tr("Uncertainty (±)"), value, "%", _RELATIVE, half_width, emission, digits=1)


def trend(current: Uncertainty, bases: Sequence[Uncertainty]) -> tuple[Figure, Figure]:
    """The change of the assessed lines from the mean of the base years, and its uncertainty in percentage points."""
    now = set(current.rated)
    rows, inputs = [], []
    for members in linked([each for year in (current, *bases) for each in year.rated if each.known]):
        present, past = [each for each in members if each in now], [each for each in members if each not in now]
        cluster = Cluster(present or past)
        pcts = [relative(part, cluster.emission).value or 0 for part in (cluster.activity, cluster.factor)]
        if all(own_category(each.line) == "landfill" for each in members):
            pcts = [0.0, approach_1.product_pct(*pcts)]  # both years decay the same deposits
        rows.append(approach_1.TrendRow(_tco2e(past) / len(bases), _tco2e(present), *pcts))
        inputs.append(cluster.half_width)
    base = math.fsum(row.base for row in rows)
    change = 100 * (math.fsum(row.current for row in rows) - base) / abs(base) if base else None
    equation = tr("Change = (this year − base) ÷ base × 100")
    totals = [year.assessed for year in (current, *bases)]
    label, points = tr("Uncertainty of the change (±)"), tr("points")
    return (
        derived(_CHANGE, change, "%", equation, *totals, digits=1),
        derived(label, approach_1.trend_points(rows), points, _TREND, *totals, *inputs, digits=1),
    )


def _tco2e(rated: Iterable[RatedLine]) -> float:
    return math.fsum(each.line.tco2e for each in rated)
