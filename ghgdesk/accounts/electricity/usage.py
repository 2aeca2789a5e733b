"""A year's electricity by meter and month. A month has bills or an estimate, never both."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date

from ghgdesk.accounts.electricity.estimates import estimated_months
from ghgdesk.accounts.figure import Figure, Working, total_of
from ghgdesk.accounts.month_totals import SetAside, electricity_set_aside
from ghgdesk.accounts.year import Year
from ghgdesk.records.electricity.bills import ELECTRICITY, METERS, ElectricityBill, Meter, months_covered
from ghgdesk.records.electricity.estimates import ESTIMATES, ElectricityEstimate
from ghgdesk.text import units
from ghgdesk.text.dates import month_text
from ghgdesk.text.language import Label, joined, tr

_SUM_OF_BILLS = tr("The sum of the bills below")


@dataclass(frozen=True, slots=True)
class MeterYear:
    meter: Meter
    in_use: Sequence[date]
    """Months are given by their first day."""
    bills: Mapping[date, Sequence[ElectricityBill]]
    """By the month of their date, in which they count whole."""
    covered: Mapping[date, Sequence[ElectricityBill]]
    """The bills that cover each month, those dated in the next year included."""
    estimate: ElectricityEstimate | None
    estimated: Mapping[date, Figure]
    set_aside: SetAside = field(default_factory=dict)
    """The year's monthly totals that do not count. They are in neither `bills` nor `covered`."""

    def billed_kwh(self, month: date) -> float:
        return math.fsum([bill.values["kwh"] for bill in self.bills[month]])

    def kwh(self, month: date) -> Figure | None:
        if month not in self.bills:
            return self.estimated.get(month)
        label, bills = joined([self.meter.name, month_text(month)], ": "), self.bills[month]
        return Figure(label, self.billed_kwh(month), units.KWH, None, lambda: Working(_SUM_OF_BILLS, records=bills))

    def missing(self, today: date) -> list[date]:
        """Only a month that is over is expected to have a bill."""
        over = (month for month in self.in_use if month < today.replace(day=1))
        return [month for month in over if month not in self.covered and month not in self.estimated]


def total_kwh(label: Label, meters: Sequence[MeterYear], months: Sequence[date]) -> Figure:
    return total_of(label, [kwh for each in meters for month in months if (kwh := each.kwh(month))], units.KWH, 0)


def meter_years(year: Year) -> list[MeterYear]:
    """Every meter, in the order of entry."""
    entered = {meter.id: year.project.where(ELECTRICITY, meter=meter.id) for meter in year.project.all(METERS)}
    set_aside = {meter: electricity_set_aside(own) for meter, own in entered.items()}
    uncounted = {total.id for totals in set_aside.values() for total in totals}
    bills: dict[str, dict[date, list[ElectricityBill]]] = {}
    for bill in year.records(ELECTRICITY):  # `values` is quicker than attributes, over many bills
        if bill.id not in uncounted:
            bills.setdefault(bill.values["meter"], {}).setdefault(bill.values["date"].replace(day=1), []).append(bill)
    estimates: dict[str, ElectricityEstimate] = {estimate.meter: estimate for estimate in year.records(ESTIMATES)}
    found, this_month = [], year.today.replace(day=1)
    for meter in year.project.all(METERS):
        billed, estimate = bills.get(meter.id, {}), estimates.get(meter.id)
        first, last = (meter.in_use_from or date.min).replace(day=1), meter.in_use_until or date.max
        started = billed or estimate or meter.in_use_from or not _begins_later(year, meter)
        in_use = [month for month in year.period.months if started and first <= month <= last]
        covered = _covered_months(year, [bill for bill in entered[meter.id] if bill.id not in uncounted])
        unbilled = [month for month in in_use if month not in covered and month < this_month]
        estimated = estimated_months(year, estimate, unbilled) if estimate else {}
        aside = {total: by for total, by in set_aside[meter.id].items() if total.values["date"] in year.period}
        found.append(MeterYear(meter, in_use, billed, covered, estimate, estimated, aside))
    return found


def _covered_months(year: Year, bills: Sequence[ElectricityBill]) -> dict[date, list[ElectricityBill]]:
    covered: dict[date, list[ElectricityBill]] = {}
    first, last = year.period.first_day, year.period.last_day
    for bill in bills:
        for month in months_covered(bill) if bill.date >= first else ():
            if first <= month <= last:
                covered.setdefault(month, []).append(bill)
    return covered


def _begins_later(year: Year, meter: Meter) -> bool:
    """With no first day of use, a meter is in use from the year of its first bill or estimate."""
    records = [*year.project.where(ELECTRICITY, meter=meter.id), *year.project.where(ESTIMATES, meter=meter.id)]
    fiscal = year.period.fiscal
    return bool(records) and all((record.kind.year_of(record, fiscal) or 0) > year.number for record in records)
