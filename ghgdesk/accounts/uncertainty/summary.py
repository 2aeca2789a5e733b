"""The keys that the command line's topics give for Approach 2."""

from collections.abc import Mapping, Sequence
from typing import Any

from ghgdesk.accounts.line import Line
from ghgdesk.accounts.uncertainty.interval import Interval, Intervals, simulated_trend
from ghgdesk.accounts.uncertainty.propagation import Uncertainty
from ghgdesk.accounts.year import Year


def interval_keys(
    name: str,
    whole: Uncertainty,
    year: Year,
    bases: Sequence[tuple[Year, Sequence[Line]]],
    parts: Mapping[str, Sequence[Line]],
) -> dict[str, Any]:
    """`name` is the key of the total that `whole` assesses; `parts` are some of its lines, by their keys' prefix."""
    intervals, trend = Intervals(whole), simulated_trend(whole, year, bases)
    keys = {"uncertainty_of": name, **limit_keys("uncertainty", intervals.of(name))}
    for prefix, lines in parts.items():
        keys |= limit_keys(f"{prefix}_uncertainty", intervals.of(prefix, lines))
    return keys | {
        "trend_tco2e": trend and trend.tco2e.figure.value,
        "trend_low_tco2e": trend and trend.tco2e.low.value,
        "trend_high_tco2e": trend and trend.tco2e.high.value,
        "trend_pct": trend and trend.pct.figure.value,
        "trend_low_pct": trend and trend.pct.low.value,
        "trend_high_pct": trend and trend.pct.high.value,
        "trend_significant": trend and trend.significant,
    }


def limit_keys(prefix: str, interval: Interval) -> dict[str, Any]:
    return {f"{prefix}_low_tco2e": interval.low.value, f"{prefix}_high_tco2e": interval.high.value}
