"""Propagation of error: IPCC 2006, volume 1, chapter 3, Approach 1. Every U is half the 95 % interval, in percent."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

ROUGH_ABOVE_PCT = 60.0
"""Approach 1 assumes a standard deviation under 0.3 of the value, which is a U of about 60 %."""
LOPSIDED_ABOVE_PCT = 500.0
ROUNDS = 10_000
"""Of Approach 2, which is in monte_carlo.py."""


class TrendRow(NamedTuple):
    base: float
    current: float
    activity_pct: float
    factor_pct: float


def product_pct(*pcts: float) -> float:
    """Equation 3.1."""
    return math.hypot(*pcts)


def after_recovery_pct(generated_pct: float, recovered_pct: float, recovered_share: float) -> float:
    """Equation 3.2 for what is generated less what is recovered."""
    return math.hypot(generated_pct, recovered_pct * recovered_share) / (1 - recovered_share)


def correlated_half_width(terms: Iterable[tuple[float, float]]) -> float:
    """Of (value, U) terms that err together. Signs are ignored, so that a sink's error never cancels a source's."""
    return math.fsum(abs(value) * pct / 100 for value, pct in terms)


def independent_half_width(half_widths: Iterable[float]) -> float:
    """The numerator of equation 3.2."""
    return math.hypot(*half_widths)


def relative_pct(half_width: float, total: float) -> float | None:
    """Equation 3.2. None at a zero total, or one that is zero but for rounding."""
    return 100 * half_width / abs(total) if abs(total) > 1e-12 * half_width else None


def limits(values: Sequence[float], half_width: float) -> tuple[float, float]:
    """Of the sum. Sources alone cannot fall below zero, nor sinks alone rise above it."""
    total = math.fsum(values)
    lower, upper = total - half_width, total + half_width
    return (
        max(lower, 0.0) if all(value >= 0 for value in values) else lower,
        min(upper, 0.0) if all(value <= 0 for value in values) else upper,
    )


def trend_points(rows: Sequence[TrendRow]) -> float | None:
    """Table 3.2, in percentage points: a factor errs alike in both years, an activity does not."""
    base, current = math.fsum(row.base for row in rows), math.fsum(row.current for row in rows)
    if base == 0 or any(base + 0.01 * row.base == 0 for row in rows):
        return None
    terms = []
    for row in rows:
        type_a = 100 * ((current + 0.01 * row.current) / (base + 0.01 * row.base) - current / base)
        type_b = row.current / base
        terms += [type_a * row.factor_pct, type_b * row.activity_pct * math.sqrt(2)]
    return math.hypot(*terms)
