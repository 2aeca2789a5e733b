"""Journeys in vehicles that the organisation does not own, flights, and waste hauled by contractors."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.records.declaring import conditional, optional, required
from ghgdesk.records.fields import Choice, ChoiceField, DateField, NumberField, TextField
from ghgdesk.records.footprint.boundary import FACILITY
from ghgdesk.records.fuel.choices import FUEL_FIELD
from ghgdesk.records.fuel.distance import (
    DISTANCE,
    ECONOMY,
    OPTIONAL_FUEL,
    VEHICLE_TYPE,
    Driving,
    economy_is_known,
    fuel_burnt,
)
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.organisation.profile import DEPARTMENT, NOTE, YEAR
from ghgdesk.text import units
from ghgdesk.text.language import tr, tr_in

BY_FUEL, BY_DISTANCE, BY_CLAIM, BY_WEIGHT = "fuel", "distance", "claim", "weight"
OWN_FIRST, WITH_RF, WITHOUT_RF, UK_AVERAGE = "own", "with-rf", "without-rf", "defra"
_DATE = DateField("date", tr("Date"), required=True)
_NOTE = replace(NOTE, advanced=True)
_KNOWN = tr("What is known")
_FUEL_USED = Choice(BY_FUEL, tr("Fuel used"))
_QUANTITY = NumberField(
    "quantity",
    tr("Fuel used"),
    required=True,
    positive=True,
    only_if={"basis": (BY_FUEL,)},
    synonyms=("litres", "ลิตร"),
    help=tr("In litres; NGV in kg."),
)
_CLAIM_ONLY, _WEIGHT_ONLY = {"basis": (BY_CLAIM,)}, {"basis": (BY_WEIGHT,)}


class Journey(Driving):
    """Official travel in a private or hired vehicle."""

    date = required(_DATE)
    purpose = optional(TextField(label=tr("Journey")))
    basis = required(
        ChoiceField(
            label=_KNOWN,
            default=BY_DISTANCE,
            options=(
                _FUEL_USED,
                Choice(BY_DISTANCE, tr("Distance")),
                Choice(BY_CLAIM, tr("Travel claim in baht")),
            ),
        )
    )
    quantity = conditional(_QUANTITY)
    km = conditional(replace(DISTANCE, only_if={"basis": (BY_DISTANCE,)}, help=tr("Out and back, of all vehicles.")))
    baht = conditional(
        NumberField(
            label=tr("Claimed"),
            unit=units.BAHT,
            positive=True,
            only_if=_CLAIM_ONLY,
            help=tr("Only the part paid by the kilometre."),
        )
    )
    baht_per_km = conditional(
        NumberField(
            label=tr("Rate"), unit=tr("baht/km"), positive=True, minimum=0.01, likely=(1, 20), only_if=_CLAIM_ONLY
        )
    )
    vehicle_type = optional(VEHICLE_TYPE)
    fuel = optional(OPTIONAL_FUEL)
    department = optional(DEPARTMENT)
    km_per_unit = optional(replace(ECONOMY, advanced=True, only_if={"basis": (BY_DISTANCE, BY_CLAIM)}))
    note = optional(_NOTE)


def _trip_rules(trip: Journey, records: Records) -> Iterator[Problem]:
    if trip.basis != BY_FUEL:
        yield from economy_is_known(trip, records)
    elif fuel_burnt(trip, records) is None:
        yield Problem("fuel", tr("Choose the fuel or the type of vehicle."))


TRAVEL = Kind(
    key="travel",
    record_type=Journey,
    title=tr("Official travel"),
    singular=tr("journey"),
    help=tr("Add journeys in private or hired vehicles. Your own vehicles belong in the fuel log."),
    named_by=("date", "purpose"),
    dated_by="date",
    rules=(_trip_rules,),
)


class Flight(Record):
    """An official journey by air."""

    date = required(_DATE)
    route = optional(TextField(label=tr("Route")))
    passengers = required(NumberField(label=tr("Passengers"), positive=True, whole=True, likely=(1, 200)))
    flights = required(
        NumberField(
            label=tr("Flights each"),
            positive=True,
            whole=True,
            default=2.0,
            likely=(1, 50),
            help=tr("1 for one way, 2 for out and back."),
        )
    )
    km = optional(
        NumberField(
            label=tr("Distance one way"),
            unit=units.KM,
            positive=True,
            maximum=40_000,
            likely=(80, 16_000),
            help=tr("Left empty, it is estimated at 1,500 km."),
        )
    )
    reach = required(
        ChoiceField(
            label=tr("Kind of flight"),
            default="domestic",
            options=(
                Choice("domestic", tr("Domestic")),
                Choice("international", tr("International")),
            ),
        )
    )
    cabin = optional(
        ChoiceField(
            label=tr("Class of seat"),
            options=(
                Choice("economy", tr("Economy class")),
                Choice("premium", tr("Premium economy")),
                Choice("business", tr("Business class")),
                Choice("first", tr("First class")),
            ),
            help=tr("Left empty, the average seat is used."),
        )
    )
    factor = required(
        ChoiceField(
            label=tr_in("the one to use", "Emission factor"),
            default=OWN_FIRST,
            options=(
                Choice(
                    OWN_FIRST,
                    tr("Our own, else UK with RF"),
                    ("Our own, from the Factors page", "ค่าที่กำหนดเองในหน้าค่าการปล่อย"),
                ),
                Choice(WITH_RF, tr("UK 2022, with RF")),
                Choice(WITHOUT_RF, tr("UK 2022, without RF")),
                Choice(
                    UK_AVERAGE,
                    tr("UK average seat, without RF"),
                    ("Defra 2022, second-hand", "Defra 2022 อ้างจากแหล่งรอง"),
                ),
            ),
            help=tr("TGO lists none. RF (radiative forcing) is the extra warming at altitude."),
        )
    )
    haul = optional(
        ChoiceField(
            label=tr("Haul, if it touches the UK"),
            advanced=True,
            options=(
                Choice("uk-long", tr("Long haul, as from Thailand")),
                Choice("uk-short", tr("Short haul, within Europe")),
                Choice("uk-domestic", tr("Within the UK")),
            ),
            help=tr("Leave it empty for any other flight, also one within Thailand."),
        )
    )
    department = optional(DEPARTMENT)
    note = optional(_NOTE)


FLIGHTS = Kind(
    key="flights",
    record_type=Flight,
    title=tr("Flights"),
    singular=tr("flight"),
    help=tr("Add each official journey by air."),
    named_by=("date", "route"),
    dated_by="date",
)


class Commute(Driving):
    """A group of staff or visitors who come by one type of vehicle."""

    year = required(YEAR)
    who = required(
        ChoiceField(
            label=tr("Who"), default="staff", options=(Choice("staff", tr("Staff")), Choice("visitors", tr("Visitors")))
        )
    )
    vehicle_type = required(VEHICLE_TYPE)
    people = required(NumberField(label=tr("People a day"), positive=True, likely=(0, 20_000)))
    km_a_day = required(
        NumberField(
            label=tr("Out and back"),
            unit=units.KM,
            positive=True,
            likely=(0.2, 300),
            help=tr("For one person on one day, on average."),
        )
    )
    days = required(NumberField(label=tr("Days in the year"), positive=True, maximum=366))
    people_per_vehicle = required(NumberField(label=tr("People in a vehicle"), default=1.0, minimum=1, likely=(1, 80)))
    department = optional(DEPARTMENT)
    fuel = optional(replace(OPTIONAL_FUEL, advanced=True))
    km_per_unit = optional(replace(ECONOMY, advanced=True))
    facility = optional(replace(FACILITY, advanced=True))
    note = optional(_NOTE)


def _alone_in_a_bus(group: Commute, records: Records) -> Iterator[Problem]:
    if group.vehicle_type == "bus" and group.people_per_vehicle == 1:
        message = tr("This counts a whole bus for each person.")
        yield Problem("people_per_vehicle", message)


COMMUTING = Kind(
    key="commuting",
    record_type=Commute,
    title=tr("Commuting and visitors"),
    singular=tr("group of travellers"),
    help=tr("Ask people how they come and how far, then add a row for each type of vehicle."),
    named_by=("year", "who", "vehicle_type"),
    dated_by="year",
    rules=(economy_is_known,),
    doubts=(_alone_in_a_bus,),
)


class Haulage(Record):
    """Waste that a contractor hauled in a month or a year."""

    date = required(replace(_DATE, help=tr("The last day of the month or year hauled.")))
    contractor = optional(TextField(label=tr("Contractor or route")))
    basis = required(
        ChoiceField(label=_KNOWN, default=BY_WEIGHT, options=(_FUEL_USED, Choice(BY_WEIGHT, tr("Weight of waste"))))
    )
    tonnes = conditional(
        NumberField(
            label=tr_in("its weight", "Waste"),
            unit=units.TONNE,
            positive=True,
            likely=(0.1, 500_000),
            only_if=_WEIGHT_ONLY,
        )
    )
    km = optional(
        NumberField(
            label=tr("Distance one way"),
            unit=units.KM,
            positive=True,
            likely=(0.5, 500),
            only_if=_WEIGHT_ONLY,
            help=tr("Left empty, it is estimated at 40 km."),
        )
    )
    trips = optional(
        NumberField(
            label=tr("Trips"),
            positive=True,
            whole=True,
            only_if=_WEIGHT_ONLY,
            help=tr("Left empty, it is estimated from the truck's load."),
        )
    )
    truck = conditional(
        ChoiceField(
            label=tr("Truck"),
            default="ten-wheel",
            only_if=_WEIGHT_ONLY,
            options=(
                Choice("ten-wheel", tr("Ten-wheel (16 t), or unknown")),
                Choice("six-wheel", tr("Six-wheel (11 t)")),
            ),
        )
    )
    quantity = conditional(_QUANTITY)
    fuel = conditional(replace(FUEL_FIELD, only_if={"basis": (BY_FUEL,)}))
    department = optional(DEPARTMENT)
    load = conditional(
        ChoiceField(
            label=tr("Load on the way out"),
            default="100",
            advanced=True,
            only_if=_WEIGHT_ONLY,
            options=[Choice(pct, f"{pct} %") for pct in ("100", "75", "50")],
        )
    )
    road = conditional(
        ChoiceField(
            label=tr_in("road conditions", "Road"),
            default="normal",
            advanced=True,
            only_if=_WEIGHT_ONLY,
            options=(Choice("normal", tr("Normal")), Choice("rough", tr("Rough"))),
        )
    )
    note = optional(_NOTE)


HAULAGE = Kind(
    key="haulage",
    record_type=Haulage,
    title=tr("Contracted waste haulage"),
    singular=tr("haulage"),
    help=tr("Add the contractor's fuel, or else the tonnes hauled, by month or for the whole year."),
    named_by=("date", "contractor"),
    dated_by="date",
)
