"""Electricity where no bill exists.

The estimates are those of TGO's carbon footprint guideline for local government organisations, September 2018.
"""

from ghgdesk.methods.statistics import far_apart

_OUTLIER_RATIO = 3
_OUTLIER_LEAST_KWH = 100


def shared_meter_kwh(own_area_m2: float, building_kwh: float, building_area_m2: float, occupancy_pct: float) -> float:
    return own_area_m2 * building_kwh / (building_area_m2 * occupancy_pct / 100)


def unmetered_kwh_per_year(total_watts: float, hours_per_day: float) -> float:
    return total_watts * hours_per_day * 365 / 1000


def like_building_kwh(own_area_m2: float, like_kwh: float, like_area_m2: float) -> float:
    return own_area_m2 * like_kwh / like_area_m2


def is_outlier(kwh: float, usual_kwh: float) -> bool:
    """Our own screen, not TGO's: wide enough for the hot season, narrow enough for a slipped digit."""
    return far_apart(kwh, usual_kwh, _OUTLIER_RATIO) and abs(kwh - usual_kwh) > _OUTLIER_LEAST_KWH
