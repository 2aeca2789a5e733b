"""From a sample of plots or trees to a whole site (Cochran, Sampling Techniques, 3rd edition, 1977).

Each stratum has its own ratio estimate (chapter 6), which for plots of one size is the stratified mean of chapter 5.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from ghgdesk.methods.statistics import Estimate, two_sided_t

FEWEST_FOR_A_VARIANCE = 2
_MOST_PLOTS = 100_000


@dataclass(frozen=True, slots=True)
class StratumSample:
    """Sizes are areas in one unit; for a class of trees they are its count and 1 for each tree measured."""

    size: float
    unit_sizes: Sequence[float]
    amounts: Sequence[float]

    @property
    def density(self) -> float:
        return math.fsum(self.amounts) / math.fsum(self.unit_sizes)

    @property
    def sampled_share(self) -> float:
        share = math.fsum(self.unit_sizes) / self.size
        return 1.0 if share > 1 or math.isclose(share, 1) else share

    @property
    def deviation(self) -> float | None:
        """Of the amount per unit of size, between units of the mean size. One unit shows no spread."""
        count = len(self.amounts)
        if count < FEWEST_FOR_A_VARIANCE:
            return None
        density = self.density
        squares = math.fsum((y - density * x) ** 2 for x, y in zip(self.unit_sizes, self.amounts, strict=True))
        return math.sqrt(squares / (count - 1)) * count / math.fsum(self.unit_sizes)


def stratified_total(strata: Sequence[StratumSample], *, finite: bool = False) -> Estimate:
    """Σ A ȳ, with variance Σ A² s² ÷ n and Σ n − strata degrees of freedom.

    `finite` multiplies each term by 1 − the share sampled. A stratum measured in full never adds any error.
    """
    total = math.fsum(stratum.size * stratum.density for stratum in strata)
    variance, freedom = 0.0, 0
    for stratum in _sampled(strata):
        if (deviation := stratum.deviation) is None:
            return Estimate(total)
        count = len(stratum.amounts)
        variance += (stratum.size * deviation) ** 2 / count * (1 - stratum.sampled_share if finite else 1)
        freedom += count - 1
    return Estimate(total, math.sqrt(variance), max(freedom, 1))


def plots_needed(strata: Sequence[StratumSample], half_width: float, confidence: float) -> list[int] | None:
    """The plots in each stratum, those measured included, that narrow the total's interval to ± `half_width`.

    n = (t Σ A s ÷ half-width)², shared out in proportion to A s (Neyman allocation), with t taken at that n.
    No stratum needs more plots than cover it.
    """
    spreads = []
    for stratum in strata:
        deviation = 0.0 if stratum.sampled_share == 1 else stratum.deviation
        if deviation is None:
            return None
        spreads.append(stratum.size * deviation)
    measured = [len(stratum.amounts) for stratum in strata]
    present = stratified_total(strata).half_width(confidence)
    if present is not None and present <= half_width:
        return measured
    if half_width <= 0:
        return None
    spread = math.fsum(spreads)

    def enough(count: int) -> bool:
        return count >= (two_sided_t(confidence, count - len(strata)) * spread / half_width) ** 2

    too_few, count = len(strata), len(strata) + 1
    while not enough(count) and count < _MOST_PLOTS:
        too_few, count = count, 2 * count
    while count - too_few > 1:
        middle = (too_few + count) // 2
        too_few, count = (too_few, middle) if enough(middle) else (middle, count)
    return [
        max(done, min(math.ceil(count * part / spread), math.ceil(done / stratum.sampled_share - 1e-9)))
        for stratum, done, part in zip(strata, measured, spreads, strict=True)
    ]


def tver_plot_rules(strata_rai: Sequence[StratumSample]) -> tuple[bool, bool, bool]:
    """T-VER-S-TOOL-01-01 v02, appendix 1, of which any one is enough.

    1 % of each stratum is sampled; each has 3 plots of 1 rai that vary by at most 25 %; there are
    n = (t Σ w s ÷ E)² plots for ± 10 % at 90 % confidence.
    """

    def is_even(stratum: StratumSample) -> bool:
        large = sum(rai >= 1 - 1e-9 for rai in stratum.unit_sizes)
        return large >= 3 and stratum.density > 0 and (stratum.deviation or 0) <= 0.25 * stratum.density

    needed = plots_needed(strata_rai, 0.1 * stratified_total(strata_rai).mean, 0.9)
    return (
        all(stratum.sampled_share >= 0.01 - 1e-12 for stratum in strata_rai),
        all(map(is_even, strata_rai)),
        needed == [len(stratum.amounts) for stratum in strata_rai],
    )


def independent_difference(later: Estimate, earlier: Estimate) -> Estimate:
    """Variances add. The smaller degrees of freedom are taken, which errs on the wide side."""
    if later.standard_error is None or earlier.standard_error is None:
        return Estimate(later.mean - earlier.mean)
    freedom = min((e.degrees_of_freedom or 1 for e in (later, earlier) if e.standard_error), default=1)
    return Estimate(later.mean - earlier.mean, math.hypot(later.standard_error, earlier.standard_error), freedom)


def _sampled(strata: Sequence[StratumSample]) -> list[StratumSample]:
    return [stratum for stratum in strata if stratum.sampled_share < 1]
