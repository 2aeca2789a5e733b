"""An estimate, month by month."""

import math
from calendar import monthrange
from collections.abc import Iterable
from datetime import date

from ghgdesk.accounts.figure import Figure, derived, observed, value_of
from ghgdesk.accounts.month_totals import electricity_set_aside
from ghgdesk.accounts.year import Year
from ghgdesk.methods.electricity import like_building_kwh, shared_meter_kwh, unmetered_kwh_per_year
from ghgdesk.records.electricity.bills import ELECTRICITY, monthly_kwh, months_covered
from ghgdesk.records.electricity.estimates import (
    EARLIER_YEAR,
    LIKE_BUILDING,
    METHODS,
    SHARED,
    UNMETERED,
    ElectricityEstimate,
)
from ghgdesk.text import units
from ghgdesk.text.dates import month_text
from ghgdesk.text.language import tr

_YEARLY = {
    UNMETERED: (
        tr("kWh a year = watts × hours a day × 365 ÷ 1,000"),
        (ElectricityEstimate.watts, ElectricityEstimate.hours_per_day),
    ),
    SHARED: (
        tr("kWh a year = our area × the building's kWh ÷ (the building's area × occupancy)"),
        (
            ElectricityEstimate.area_m2,
            ElectricityEstimate.building_kwh,
            ElectricityEstimate.building_area_m2,
            ElectricityEstimate.occupancy_pct,
        ),
    ),
    LIKE_BUILDING: (
        tr("kWh a year = our area × the like building's kWh ÷ its area"),
        (ElectricityEstimate.area_m2, ElectricityEstimate.building_kwh, ElectricityEstimate.building_area_m2),
    ),
}
_BY_DAYS = tr("kWh = kWh a year × days of use in the month ÷ days in the year")
_AS_BILLED = tr("kWh = the bills of {month} ÷ the months that each covers")
_DAYS_USED, _DAYS_IN_YEAR = tr("Days of use"), tr("Days in the year")


def estimated_months(year: Year, estimate: ElectricityEstimate, months: Iterable[date]) -> dict[date, Figure]:
    """A month that the earlier year has no bill for is left out."""
    if estimate.method == EARLIER_YEAR:
        return _from_earlier_year(year, estimate, months)
    meter, yearly = year.project[estimate.meter], _yearly(estimate)
    whole = Figure(_DAYS_IN_YEAR, year.period.days, units.DAYS, 0)
    figures = {}
    for month in months:
        end = month.replace(day=monthrange(month.year, month.month)[1])
        days = (min(end, meter.in_use_until or end) - max(month, meter.in_use_from or month)).days + 1
        kwh = (yearly.value or 0.0) * days / year.period.days
        terms = yearly, Figure(_DAYS_USED, days, units.DAYS, 0), whole, estimate
        figures[month] = derived(month_text(month), kwh, units.KWH, _BY_DAYS, *terms, estimated=True)
    return figures


def _yearly(estimate: ElectricityEstimate) -> Figure:
    method = estimate.method
    equation, fields = _YEARLY[method]
    inputs = [observed(estimate, field) for field in fields]
    values = [value_of(figure) for figure in inputs]
    if method == UNMETERED:
        kwh = unmetered_kwh_per_year(*values)
    else:
        kwh = shared_meter_kwh(*values) if method == SHARED else like_building_kwh(*values)
    return derived(METHODS[method], kwh, units.KWH, equation, *inputs, estimate, estimated=True)


def _from_earlier_year(year: Year, estimate: ElectricityEstimate, months: Iterable[date]) -> dict[date, Figure]:
    period = year.project.period(int(value_of(observed(estimate, ElectricityEstimate.like_year))))
    earlier = year.project.where(ELECTRICITY, meter=estimate.meter)
    set_aside = electricity_set_aside(earlier)
    earlier = [bill for bill in earlier if bill not in set_aside]
    like_months = {like.month: like for like in period.months}
    figures = {}
    for month in months:
        like = like_months[month.month]
        if bills := [bill for bill in earlier if like in months_covered(bill)]:
            kwh, equation = math.fsum(map(monthly_kwh, bills)), _AS_BILLED.format(month=month_text(like))
            figures[month] = derived(month_text(month), kwh, units.KWH, equation, estimate, *bills, estimated=True)
    return figures
