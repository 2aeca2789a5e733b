"""Fuel of the organisation's own vehicles and machines where receipts are missing."""

import math
from collections.abc import Iterator
from datetime import date

from ghgdesk.accounts.figure import Figure, derived, observed, value_of
from ghgdesk.accounts.fuel.distance import FROM_DISTANCE, fuel_of_distance
from ghgdesk.accounts.fuel.quantity import Quantities
from ghgdesk.accounts.line import Entry
from ghgdesk.accounts.month_totals import GASES, counted_fuel_totals
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.records.fields import Id
from ghgdesk.records.fuel.choices import FUELS, ROAD, UNIT_FIELD
from ghgdesk.records.fuel.estimates import BY_DISTANCE, FuelEstimate, months_of
from ghgdesk.records.fuel.receipts import FUEL, Asset, FuelReceipt
from ghgdesk.records.fuel.totals import FUEL_TOTALS, FuelTotal
from ghgdesk.records.kind import Record
from ghgdesk.text.dates import month_text
from ghgdesk.text.language import Text, tr

LineKey = tuple[Id[Asset], str, str, str, Text | None]
"""The vehicle's id, fuel, use and unit, and how the quantity was estimated."""

_FROM_EARLIER_YEAR = tr("the same months of an earlier year")
_MONTHS = tr("Months of the estimate")
_OPEN_MONTHS = tr("Months without receipts")
_FOR_OPEN_MONTHS = tr("Estimate × months without receipts ÷ months of the estimate")
_SAME_MONTH = tr("The sum of the receipts of {month}")
_NOTHING_EARLIER = tr(
    "{name} has no receipts with a quantity for these months of {year}. Choose another year, or use the distance."
)


def _recorded(year: Year, asset_id: str) -> list[FuelReceipt | FuelTotal]:
    return [*year.project.where(FUEL, asset=asset_id), *year.project.where(FUEL_TOTALS, asset=asset_id)]


def months_with_receipts(year: Year, asset_id: str) -> set[date]:
    return {r.date.replace(day=1) for r in _recorded(year, asset_id) if r.date in year.period}


def receipts_beneath(estimate: FuelEstimate, fuel: str, year: Year) -> list[FuelReceipt | FuelTotal]:
    """Those that state the fuel which the estimate states again. A vehicle's gas tank is apart from its liquid one."""
    months = set(months_of(estimate, year.project))
    receipts = _recorded(year, estimate.asset)
    return [r for r in receipts if r.date.replace(day=1) in months and (r.fuel in GASES) == (fuel in GASES)]


def estimated_entries(estimate: FuelEstimate, year: Year) -> list[tuple[LineKey, Entry]]:
    """Raises UserError where there is nothing to estimate from."""
    asset, months = year.project[estimate.asset], months_of(estimate, year.project)
    if estimate.basis != BY_DISTANCE:
        recorded = months_with_receipts(year, asset.id)
        open_months = [month for month in months if month not in recorded]
        entries = list(_from_earlier_year(estimate, year, open_months))
        if open_months and not entries:
            earlier = year.project.period(_like_year(estimate))
            raise UserError(_NOTHING_EARLIER.format(name=asset.name, year=earlier.name))
        return entries
    fuel, quantity = fuel_of_distance(estimate, year, observed(estimate, FuelEstimate.km))
    if recorded := {receipt.date.replace(day=1) for receipt in receipts_beneath(estimate, fuel, year)}:
        whole = Figure(_MONTHS, len(months), digits=0)
        months = [month for month in months if month not in recorded]
        if not months or quantity.value is None:
            return []
        terms = quantity, Figure(_OPEN_MONTHS, len(months), digits=0), whole
        part = quantity.value * len(months) / value_of(whole)
        quantity = derived(quantity.label, part, quantity.unit, _FOR_OPEN_MONTHS, *terms, estimated=True)
    key = (estimate.asset, fuel, asset.use or ROAD, FUELS[fuel].units[0], FROM_DISTANCE)
    day = months[0] if len(months) == 1 else None
    return [] if quantity.value is None else [(key, Entry(estimate, day, quantity.value, quantity))]


def _like_year(estimate: FuelEstimate) -> int:
    return int(value_of(observed(estimate, FuelEstimate.like_year)))


def _from_earlier_year(estimate: FuelEstimate, year: Year, months: list[date]) -> Iterator[tuple[LineKey, Entry]]:
    receipts = year.project.in_year(FUEL, _like_year(estimate))
    quantities, wanted = Quantities(receipts), {month.month: month for month in months}
    groups: dict[tuple[date, str, str, str], list[Entry]] = {}
    for receipt in receipts:
        if receipt.asset == estimate.asset and receipt.date.month in wanted:
            found = quantities.entry(receipt)
            if found is None:
                earlier, name = year.project.period(_like_year(estimate)), year.project[receipt.asset].name
                raise UserError(_NOTHING_EARLIER.format(name=name, year=earlier.name))
            key = (receipt.date.replace(day=1), receipt.fuel, receipt.use, receipt.unit)
            groups.setdefault(key, []).append(found[0])
    for total in counted_fuel_totals(year.project.in_year(FUEL_TOTALS, _like_year(estimate)), year.project):
        if total.asset == estimate.asset and total.date.month in wanted:
            key = (total.date.replace(day=1), total.fuel, total.use, total.unit)
            groups.setdefault(key, []).append(Entry(total, total.date, total.quantity))
    for (then, fuel, use, unit), entries in groups.items():
        month, quantity = wanted[then.month], math.fsum(entry.amount for entry in entries)
        terms: list[Figure | Record] = [entry.record for entry in entries]
        terms += [entry.derivation for entry in entries if entry.derivation]
        equation = _SAME_MONTH.format(month=month_text(then))
        figure = derived(month_text(month), quantity, UNIT_FIELD.show(unit), equation, *terms, estimated=True)
        yield (estimate.asset, fuel, use, unit, _FROM_EARLIER_YEAR), Entry(estimate, month, quantity, figure)
