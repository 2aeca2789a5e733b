"""Change over time: the stock difference of TGO's guideline for local governments (IPCC 2006, volume 4, eq. 2.5)."""

from datetime import date, timedelta

DAYS_PER_YEAR = 365.25
FASTEST_LIKELY_GROWTH_CM_PER_YEAR = 7.5
"""The default of trim.growth in ForestGEO's CTFS package."""


def years_between(earlier: date, later: date) -> float:
    return (later - earlier).days / DAYS_PER_YEAR


def days_within(earlier: date, later: date, first_day: date, last_day: date) -> int:
    """The days after one survey, up to and including the next, that fall in a period."""
    return max(0, (min(later, last_day) - max(earlier, first_day - timedelta(days=1))).days)


def shrinkage_tolerance_cm(dbh_cm: float) -> float:
    """Four standard deviations of a tape reading, as in trim.growth."""
    return 4 * (0.006214 * dbh_cm + 0.09036)
