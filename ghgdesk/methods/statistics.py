"""Means of samples and their confidence intervals.

[1] Cochran, Sampling Techniques, 3rd edition (1977).
[2] Abramowitz and Stegun, Handbook of Mathematical Functions (1964).
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from statistics import fmean, stdev


@dataclass(frozen=True, slots=True)
class Estimate:
    """A mean. One observation says nothing of the spread, so the rest is then None."""

    mean: float
    standard_error: float | None = None
    degrees_of_freedom: float | None = None

    def t(self, confidence: float) -> float | None:
        return None if self.degrees_of_freedom is None else two_sided_t(confidence, self.degrees_of_freedom)

    def half_width(self, confidence: float) -> float | None:
        """The interval is the mean plus and minus this."""
        t = self.t(confidence)
        return None if t is None or self.standard_error is None else t * self.standard_error


def standard_deviation(values: Sequence[float]) -> float | None:
    """Of a sample, with n − 1."""
    return stdev(values) if len(values) > 1 else None


def far_apart(one: float, other: float, ratio: float) -> bool:
    """Whether either amount is more than `ratio` times the other."""
    return max(one, other) > ratio * min(one, other)


def estimate_mean(values: Sequence[float]) -> Estimate:
    """Of a simple random sample of one value or more from a large population ([1] chapter 2)."""
    deviation = standard_deviation(values)
    if deviation is None:
        return Estimate(fmean(values))
    return Estimate(fmean(values), deviation / math.sqrt(len(values)), len(values) - 1)


def stratified_mean(strata: Sequence[Estimate], weights: Sequence[float] | None = None) -> Estimate:
    """The weighted mean of independent strata, which count equally unless weights are given.

    The degrees of freedom are Satterthwaite's ([1] section 5.4).
    """
    weights = weights or [1.0] * len(strata)
    mean, whole = fmean([stratum.mean for stratum in strata], weights), math.fsum(weights)
    parts = []
    for stratum, weight in zip(strata, weights, strict=True):
        if stratum.standard_error is None or stratum.degrees_of_freedom is None:
            return Estimate(mean)
        parts.append(((stratum.standard_error * weight / whole) ** 2, stratum.degrees_of_freedom))
    variance = math.fsum(part for part, _ in parts)
    if variance == 0:
        return Estimate(mean, 0.0, sum(freedom for _, freedom in parts))
    return Estimate(mean, math.sqrt(variance), 1 / sum((part / variance) ** 2 / freedom for part, freedom in parts))


@lru_cache(maxsize=1024)
def two_sided_t(confidence: float, degrees_of_freedom: float) -> float:
    """The t for which Student's distribution has `confidence` (such as 0.9) between −t and t."""
    if not 0 < confidence < 1 or degrees_of_freedom <= 0:
        raise ValueError("The confidence must lie between 0 and 1, and the degrees of freedom above 0")
    low, high = 0.0, 2.0
    while _both_tails(high, degrees_of_freedom) > 1 - confidence:
        low, high = high, high * 2
    for _ in range(48):
        middle = (low + high) / 2
        low, high = (middle, high) if _both_tails(middle, degrees_of_freedom) > 1 - confidence else (low, middle)
    return (low + high) / 2


def _both_tails(t: float, freedom: float) -> float:
    """[2] 26.7.1."""
    return _incomplete_beta(freedom / (freedom + t * t), freedom / 2, 0.5)


def _incomplete_beta(x: float, a: float, b: float) -> float:
    """The continued fraction of [2] 26.5.8, from whichever end it converges faster (26.5.2)."""
    if x <= 0:
        return 0.0
    if x > (a + 1) / (a + b + 2):
        return 1 - _incomplete_beta(1 - x, b, a)
    # Evaluated from the back; the terms needed grow with the square root of a and b.
    denominator = 1.0
    for m in range(40 + 2 * math.isqrt(int(a + b)), -1, -1):
        even = (m + 1) * (b - m - 1) * x / ((a + 2 * m + 1) * (a + 2 * m + 2))
        odd = -(a + m) * (a + b + m) * x / ((a + 2 * m) * (a + 2 * m + 1))
        denominator = 1 + odd / (1 + even / denominator)
    log_beta = math.lgamma(a) + math.lgamma(b) - math.lgamma(a + b)
    return math.exp(a * math.log(x) + b * math.log1p(-x) - log_beta) / (a * denominator)
