"""Estimates of electricity, for the months in which a meter has no bill."""

from collections.abc import Iterator

from ghgdesk.records.declaring import conditional, optional, required
from ghgdesk.records.electricity.bills import METERS
from ghgdesk.records.fields import Choice, ChoiceField, NumberField, ReferenceField, YearField
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.organisation.profile import NOTE
from ghgdesk.text import units
from ghgdesk.text.language import tr

SHARED, UNMETERED, EARLIER_YEAR, LIKE_BUILDING = "shared-meter", "unmetered", "earlier-year", "like-building"
METHODS = {
    UNMETERED: tr("Lamps or signals with no meter"),
    SHARED: tr("Our share of a shared meter"),
    EARLIER_YEAR: tr("The same months of an earlier year"),
    LIKE_BUILDING: tr("A like building, per m²"),
}
_BY_AREA = {"method": (SHARED, LIKE_BUILDING)}


class ElectricityEstimate(Record):
    """How a meter's months without a bill are filled in one year."""

    year = required(YearField(label=tr("Year")))
    meter = required(
        ReferenceField(
            label=tr("Meter or place"), to=METERS, help=tr("With no meter, type a name for the lamps or rooms.")
        )
    )
    method = required(
        ChoiceField(
            label=tr("How it is estimated"),
            options=[Choice(key, label) for key, label in METHODS.items()],
            help=tr("TGO discourages the last two."),
        )
    )
    watts = conditional(
        NumberField(
            label=tr("Power of all lamps"),
            unit=tr("W"),
            positive=True,
            only_if={"method": (UNMETERED,)},
            help=tr("40 lamps of 36 W make 1,440."),
        )
    )
    hours_per_day = conditional(
        NumberField(label=tr("Hours lit a day"), positive=True, maximum=24, only_if={"method": (UNMETERED,)})
    )
    area_m2 = conditional(
        NumberField(label=tr("Our floor area"), unit=units.SQUARE_METRE, positive=True, only_if=_BY_AREA)
    )
    building_area_m2 = conditional(
        NumberField(
            label=tr("The building's area"),
            unit=units.SQUARE_METRE,
            minimum=1,
            only_if=_BY_AREA,
            help=tr("Of the whole shared building, or of the like one."),
        )
    )
    building_kwh = conditional(
        NumberField(
            label=tr("The building's use in a year"),
            unit=units.KWH,
            positive=True,
            only_if=_BY_AREA,
            help=tr("Do not enter a shared building's bills as your own."),
        )
    )
    occupancy_pct = conditional(
        NumberField(
            label=tr("Occupancy"),
            unit=units.PERCENT,
            positive=True,
            maximum=100,
            only_if={"method": (SHARED,)},
            help=tr("How much of the building is let or in use."),
        )
    )
    like_year = conditional(YearField(label=tr("The earlier year"), only_if={"method": (EARLIER_YEAR,)}))
    note = optional(NOTE)


def _impossible(estimate: ElectricityEstimate, records: Records) -> Iterator[Problem]:
    if estimate.method == EARLIER_YEAR and estimate.like_year is not None and estimate.like_year >= estimate.year:
        yield Problem("like_year", tr("Choose a year before the one estimated."))
    if estimate.method == SHARED and estimate.area_m2 and estimate.building_area_m2 and estimate.occupancy_pct:
        occupied_m2 = estimate.building_area_m2 * estimate.occupancy_pct / 100
        if estimate.area_m2 > round(occupied_m2, 6):
            message = tr("This is more than the occupied part of the building.")
            yield Problem("area_m2", message)


def _unlikely(estimate: ElectricityEstimate, records: Records) -> Iterator[Problem]:
    if estimate.method == SHARED and estimate.occupancy_pct is not None and estimate.occupancy_pct <= 1:
        yield Problem("occupancy_pct", tr("For three quarters, type 75."))


ESTIMATES = Kind(
    key="electricity-estimates",
    record_type=ElectricityEstimate,
    title=tr("Electricity estimates"),
    singular=tr("estimate"),
    help=tr("Only where no bill can be had. An estimate fills a meter's months that are over and have no bill."),
    named_by=("meter", "year"),
    unique=("meter", "year"),
    dated_by="year",
    rules=(_impossible,),
    doubts=(_unlikely,),
)
