"""Sorting samples of waste.

[1] TGO, T-VER-S-METH-09-01, Municipal solid waste incineration: the monitored composition and dry matter.
[2] ASTM D5231, Composition of unprocessed municipal solid waste.
"""

import math
from collections.abc import Iterable, Mapping
from datetime import date, timedelta
from statistics import NormalDist

from ghgdesk.methods.statistics import two_sided_t

CONFIDENCE = 0.90
RELATIVE_PRECISION = 0.10
CONSECUTIVE_DAYS = 3
FOSSIL_BEARING_CLASSES = ("paper", "textiles", "rubber_leather", "plastics", "nappies", "other")
_RAINY_MONTHS = range(5, 11)
_SATURDAY = 5


def net_kg(containers: Iterable[tuple[float, float]]) -> float:
    """Each container is (gross, tare)."""
    return math.fsum(gross - tare for gross, tare in containers)


def fractions(masses_kg: Mapping[str, float]) -> dict[str, float]:
    """Each class's share of the sorted wet mass [1], which must be above zero."""
    total_kg = math.fsum(masses_kg.values())
    return {name: kg / total_kg for name, kg in masses_kg.items()}


def sorting_difference(sorted_kg: float, before_sorting_kg: float) -> float:
    """What the classes weigh more (+) or less (−) than the unsorted sample, as a fraction of it."""
    return (sorted_kg - before_sorting_kg) / before_sorting_kg


def dry_matter_fraction(tray_g: float, tray_and_wet_g: float, tray_and_dry_g: float) -> float:
    """Mass after drying at 105 °C over wet mass [1]."""
    return (tray_and_dry_g - tray_g) / (tray_and_wet_g - tray_g)


def bulk_density_kg_per_m3(mass_kg: float, volume_l: float) -> float:
    return 1000 * mass_kg / volume_l


def samples_required(
    mean: float, deviation: float, precision: float = RELATIVE_PRECISION, confidence: float = CONFIDENCE
) -> int:
    """The least n with n ≥ (t × s ÷ (e × m))², where t has n − 1 degrees of freedom. After [2]; unconfirmed.

    Counting up from the normal value gives the n at which iterating settles, and cannot swing between two.
    """
    spread = deviation / (precision * mean)
    n = max(2, math.ceil((NormalDist().inv_cdf((1 + confidence) / 2) * spread) ** 2))
    while n < (two_sided_t(confidence, n - 1) * spread) ** 2:
        n += 1
    return n


def runs_of_days(days: Iterable[date]) -> list[list[date]]:
    """The days in order, grouped into unbroken runs."""
    runs: list[list[date]] = []
    for day in sorted(set(days)):
        if runs and day - runs[-1][-1] == timedelta(days=1):
            runs[-1].append(day)
        else:
            runs.append([day])
    return runs


def qualifying_run(is_holiday: Mapping[date, bool]) -> list[date] | None:
    """Three or more consecutive sampling days with a working day and a holiday among them [1], if there are such."""
    long_enough = (run for run in runs_of_days(is_holiday) if len(run) >= CONSECUTIVE_DAYS)
    return next((run for run in long_enough if {is_holiday[day] for day in run} == {True, False}), None)


def is_weekend(day: date) -> bool:
    return day.weekday() >= _SATURDAY


def usual_season(day: date) -> str:
    """The south-west monsoon brings rain to most of Thailand from May to October."""
    return "rainy" if day.month in _RAINY_MONTHS else "dry"
