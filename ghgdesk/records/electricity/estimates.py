"""Estimates of electricity, for the months in which a meter has no bill."""

from collections.abc import Iterator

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


def _impossible(estimate: Record, records: Records) -> Iterator[Problem]:
    if estimate["method"] == EARLIER_YEAR and estimate["like_year"] >= estimate["year"]:
        yield Problem("like_year", tr("Choose a year before the one estimated."))
    if estimate["method"] == SHARED:
        occupied_m2 = estimate["building_area_m2"] * estimate["occupancy_pct"] / 100
        if estimate["area_m2"] > round(occupied_m2, 6):
            message = tr("This is more than the occupied part of the building.")
            yield Problem("area_m2", message)


def _unlikely(estimate: Record, records: Records) -> Iterator[Problem]:
    if estimate["method"] == SHARED and estimate["occupancy_pct"] <= 1:
        yield Problem("occupancy_pct", tr("For three quarters, type 75."))


ESTIMATES = Kind(
    key="electricity-estimates",
    title=tr("Electricity estimates"),
    singular=tr("estimate"),
    help=tr("Only where no bill can be had. An estimate fills a meter's months that are over and have no bill."),
    named_by=("meter", "year"),
    unique=("meter", "year"),
    dated_by="year",
    rules=(_impossible,),
    doubts=(_unlikely,),
    fields=(
        YearField("year", tr("Year"), required=True),
        ReferenceField(
            "meter",
            tr("Meter or place"),
            target="meters",
            required=True,
            help=tr("With no meter, type a name for the lamps or rooms."),
        ),
        ChoiceField(
            "method",
            tr("How it is estimated"),
            required=True,
            options=[Choice(key, label) for key, label in METHODS.items()],
            help=tr("TGO discourages the last two."),
        ),
        NumberField(
            "watts",
            tr("Power of all lamps"),
            unit=tr("W"),
            required=True,
            positive=True,
            only_if={"method": (UNMETERED,)},
            help=tr("40 lamps of 36 W make 1,440."),
        ),
        NumberField(
            "hours_per_day",
            tr("Hours lit a day"),
            required=True,
            positive=True,
            maximum=24,
            only_if={"method": (UNMETERED,)},
        ),
        NumberField(
            "area_m2",
            tr("Our floor area"),
            unit=units.SQUARE_METRE,
            required=True,
            positive=True,
            only_if=_BY_AREA,
        ),
        NumberField(
            "building_area_m2",
            tr("The building's area"),
            unit=units.SQUARE_METRE,
            required=True,
            minimum=1,
            only_if=_BY_AREA,
            help=tr("Of the whole shared building, or of the like one."),
        ),
        NumberField(
            "building_kwh",
            tr("The building's use in a year"),
            unit=units.KWH,
            required=True,
            positive=True,
            only_if=_BY_AREA,
            help=tr("Do not enter a shared building's bills as your own."),
        ),
        NumberField(
            "occupancy_pct",
            tr("Occupancy"),
            unit=units.PERCENT,
            required=True,
            positive=True,
            maximum=100,
            only_if={"method": (SHARED,)},
            help=tr("How much of the building is let or in use."),
        ),
        YearField("like_year", tr("The earlier year"), required=True, only_if={"method": (EARLIER_YEAR,)}),
        NOTE,
    ),
)
