"""Fuel and electricity used by a city's transport."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.records.city.energy import ELECTRICITY_UNIT, LOSS, MACHINE_ENGINE
from ghgdesk.records.city.fields import city_kind_of
from ghgdesk.records.city.fuels import FUEL_UNIT, OWN_NCV, ROAD_FUELS, FuelRecord, base_fuel, fuel_field, unit_problems
from ghgdesk.records.city.scaling import QUANTITY, SCALING, ScaledRecord, scaling_is_whole
from ghgdesk.records.declaring import Spliced, optional, required
from ghgdesk.records.fields import Choice, ChoiceField, NumberField
from ghgdesk.records.fuel.choices import ENGINE_FIELD, ROAD_ENGINES
from ghgdesk.records.fuel.distance import DISTANCE, ECONOMY, VEHICLE_TYPE, Driving, economy_is_known
from ghgdesk.records.kind import Problem, Records
from ghgdesk.text import units
from ghgdesk.text.language import tr

_ROAD = Choice("road", tr("Road"), ("II.1",))
_OTHER_MODES = (
    Choice("rail", tr("Rail"), ("II.2", "รถไฟ")),
    Choice("water", tr("Water"), ("II.3", "เรือ")),
    Choice("air", tr("Air"), ("II.4", "เครื่องบิน")),
    Choice("off-road", tr("Machines in airports and terminals"), ("II.5", "นอกถนน")),
)
_MODE = ChoiceField("mode", tr("Mode of transport"), required=True, options=_OTHER_MODES)
_BURNT_BY = {
    "rail": ("diesel", "biodiesel", "sub-bituminous-coal"),
    "water": ("diesel", "biodiesel", "gasoline", "fuel-oil", "fuel-oil-a", "fuel-oil-c"),
    "air": ("jet-kerosene", "aviation-gasoline", "jet-gasoline"),
    "off-road": ROAD_FUELS,
}
_OUTSIDE = NumberField(
    "outside_pct",
    tr("Part outside our area"),
    unit=units.PERCENT,
    maximum=100,
    help=tr("The share burnt beyond the boundary, on trips that start or end here. It goes to scope 3."),
)
_ROAD_ENGINE = replace(ENGINE_FIELD, options=[ENGINE_FIELD.choices[key] for key in ROAD_ENGINES], only_if=None)
_WRONG_FUEL = tr("There is no factor for this fuel in this mode of transport.")
_HOW_MUCH_OUTSIDE = tr(
    "Enter the part outside: 0 if every trip stays in the area, 100 for flights and voyages that leave it."
)


class RoadFuelSales(FuelRecord):
    """One fuel sold at the area's filling stations."""

    fuel = required(fuel_field(ROAD_FUELS))
    quantity = required(QUANTITY)
    unit = required(replace(FUEL_UNIT, options=[FUEL_UNIT.choices[key] for key in ("L", "kL", "kg", "t", "m3")]))
    outside_pct = optional(replace(_OUTSIDE, advanced=True))
    engine = optional(_ROAD_ENGINE)
    _scaling = Spliced(SCALING)


def _road_unit_fits(record: RoadFuelSales, records: Records) -> Iterator[Problem]:
    return unit_problems(record, tgo_row=True)


CITY_ROAD_FUEL = city_kind_of(
    RoadFuelSales,
    "city-road-fuel",
    tr("Road: fuel sold"),
    tr("fuel sales"),
    tr("Add what the area's filling stations sold in a year. Use either this or the count of vehicles, not both."),
    rules=(_road_unit_fits, scaling_is_whole),
)


class VehicleGroup(ScaledRecord, Driving):
    """Vehicles of one type, and how far each goes."""

    vehicle_type = required(VEHICLE_TYPE)
    vehicles = required(NumberField(label=tr("Number of vehicles"), unit=tr("vehicles"), whole=True))
    km = required(replace(DISTANCE, label=tr("Distance per vehicle in a year"), likely=(200, 200_000)))
    fuel = optional(replace(fuel_field(ROAD_FUELS), help=tr("Left empty, it is the type's usual fuel, unblended.")))
    outside_pct = optional(replace(_OUTSIDE, advanced=True))
    km_per_unit = optional(replace(ECONOMY, advanced=True))
    engine = optional(_ROAD_ENGINE)
    _scaling = Spliced(SCALING)


CITY_VEHICLES = city_kind_of(
    VehicleGroup,
    "city-vehicles",
    tr("Road: vehicles and distance"),
    tr("group of vehicles"),
    tr("Where fuel sales are not known, add each type of vehicle, how many there are and how far each goes."),
    rules=(economy_is_known, scaling_is_whole),
)


class TransportFuel(FuelRecord):
    """Fuel burnt by trains, boats, aircraft or terminal machines."""

    mode = required(_MODE)
    fuel = required(fuel_field([*ROAD_FUELS, *(fuel for fuels in _BURNT_BY.values() for fuel in fuels)]))
    quantity = required(QUANTITY)
    unit = required(FUEL_UNIT)
    outside_pct = optional(_OUTSIDE)
    engine = optional(replace(MACHINE_ENGINE, only_if={"mode": ("off-road",)}))
    ncv = optional(OWN_NCV)
    _scaling = Spliced(SCALING)


def _mode_fits(record: TransportFuel, records: Records) -> Iterator[Problem]:
    off_road = record.mode == "off-road"
    if base_fuel(record.fuel) in _BURNT_BY[record.mode]:
        yield from unit_problems(record, tgo_row=off_road)
    else:
        yield Problem("fuel", _WRONG_FUEL)
    if record.outside_pct is None and not off_road:  # a blank would put a whole airport's fuel in scope 1
        yield Problem("outside_pct", _HOW_MUCH_OUTSIDE)


CITY_TRANSPORT_FUEL = city_kind_of(
    TransportFuel,
    "city-transport-fuel",
    tr("Rail, water, air and off-road fuel"),
    tr("fuel for transport"),
    tr(
        "Add the fuel of trains, boats, aircraft and terminal machines. Farm and building machines go under "
        "fuel in buildings and industry."
    ),
    rules=(_mode_fits, scaling_is_whole),
)


class TransportElectricity(ScaledRecord):
    """Electricity drawn by one mode of transport."""

    mode = required(replace(_MODE, options=(_ROAD, *_OTHER_MODES)))
    quantity = required(QUANTITY)
    unit = required(ELECTRICITY_UNIT)
    loss_pct = optional(LOSS)
    _scaling = Spliced(SCALING)


CITY_TRANSPORT_ELECTRICITY = city_kind_of(
    TransportElectricity,
    "city-transport-electricity",
    tr("Electricity for transport"),
    tr("electricity for transport"),
    tr("Add electricity drawn in the area by vehicles, trains and boats, unless it is already counted for buildings."),
    rules=(scaling_is_whole,),
)
