"""Fuel of the organisation's own vehicles and machines, for months without receipts."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from ghgdesk.records.declaring import conditional, optional, required
from ghgdesk.records.fields import Choice, ChoiceField, NumberField, YearField
from ghgdesk.records.fuel.distance import DISTANCE, ECONOMY, OPTIONAL_FUEL, VEHICLE_TYPE, Driving, economy_is_known
from ghgdesk.records.fuel.receipts import FuelReceipt
from ghgdesk.records.kind import Kind, Problem, Records
from ghgdesk.records.organisation.profile import NOTE, YEAR
from ghgdesk.text.dates import month_name
from ghgdesk.text.language import Text, tr

BY_DISTANCE, BY_EARLIER_YEAR = "distance", "earlier-year"
_DISTANCE_ONLY = {"basis": (BY_DISTANCE,)}
_MONTHS = [Choice(str(month), month_name(month)) for month in range(1, 13)]


def _economy(label: Text) -> NumberField:
    how = tr("From the vehicle's handbook.")
    return replace(ECONOMY, label=label, help=how, advanced=True, only_if=_DISTANCE_ONLY)


class FuelEstimate(Driving):
    """A vehicle's fuel for months without receipts."""

    year = required(YEAR)
    asset = required(FuelReceipt.asset)
    first_month = optional(
        ChoiceField(label=tr("From month"), options=_MONTHS, help=tr("Leave both months empty for the whole year."))
    )
    last_month = optional(ChoiceField(label=tr("To month"), options=_MONTHS))
    basis = required(
        ChoiceField(
            label=tr("Estimate from"),
            default=BY_DISTANCE,
            options=(
                Choice(BY_DISTANCE, tr("Distance driven")),
                Choice(BY_EARLIER_YEAR, tr("A like earlier year")),
            ),
        )
    )
    like_year = conditional(
        YearField(
            label=tr("Earlier year"),
            only_if={"basis": (BY_EARLIER_YEAR,)},
            help=tr("Its receipts fill the months that have none. TGO accepts this only as a last resort."),
        )
    )
    km = conditional(replace(DISTANCE, only_if=_DISTANCE_ONLY))
    vehicle_type = optional(replace(VEHICLE_TYPE, only_if=_DISTANCE_ONLY))
    km_per_unit = optional(replace(ECONOMY, only_if=_DISTANCE_ONLY))
    fuel = optional(replace(OPTIONAL_FUEL, only_if=_DISTANCE_ONLY, advanced=True))
    town_km_per_unit = optional(_economy(tr("Economy in town")))
    highway_km_per_unit = optional(_economy(tr("Economy between towns")))
    town_pct = optional(
        NumberField(
            label=tr("Driven in town"),
            unit="%",
            maximum=100,
            advanced=True,
            only_if=_DISTANCE_ONLY,
            help=tr("Left empty, TGO's 55 % is used."),
        )
    )
    note = optional(NOTE)


def months_of(estimate: FuelEstimate, records: Records) -> list[date]:
    """The first day of each month that the estimate is for."""
    months = records.period(estimate.year).months
    places = {str(month.month): place for place, month in enumerate(months)}
    return months[places.get(estimate.first_month or "", 0) : places.get(estimate.last_month or "", 11) + 1]


def _rules(estimate: FuelEstimate, records: Records) -> Iterator[Problem]:
    months = set(months_of(estimate, records))
    if not months:
        message = tr("In the reporting year this comes before the first month.")
        yield Problem("last_month", message)
    others = records.where(estimate.kind, asset=estimate.asset, year=estimate.year)
    if any(other.id != estimate.id and months.intersection(months_of(other, records)) for other in others):
        message = tr("This vehicle already has an estimate for some of these months.")
        yield Problem("first_month", message)
    if estimate.basis == BY_EARLIER_YEAR:
        if estimate.like_year is not None and estimate.like_year >= estimate.year:
            yield Problem("like_year", tr("This must be an earlier year."))
    elif (estimate.town_km_per_unit is None) != (estimate.highway_km_per_unit is None):
        message = tr("Enter both economies, in town and between towns, or neither.")
        yield Problem("highway_km_per_unit" if estimate.town_km_per_unit else "town_km_per_unit", message)
    else:
        yield from economy_is_known(estimate, records)


FUEL_ESTIMATES = Kind(
    key="fuel-estimates",
    record_type=FuelEstimate,
    title=tr("Fuel estimates"),
    singular=tr("fuel estimate"),
    help=tr("Skip this if you have all receipts. Where some are lost, estimate from the distance or an earlier year."),
    named_by=("year", "asset"),
    dated_by="year",
    rules=(_rules,),
)
