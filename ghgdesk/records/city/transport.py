"""Fuel and electricity used by a city's transport."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.records.city.energy import ELECTRICITY_UNIT, LOSS, MACHINE_ENGINE
from ghgdesk.records.city.fields import city_kind
from ghgdesk.records.city.fuels import FUEL_UNIT, OWN_NCV, ROAD_FUELS, base_fuel, fuel_field, unit_problems
from ghgdesk.records.city.scaling import QUANTITY, SCALING, scaling_is_whole
from ghgdesk.records.fields import Choice, ChoiceField, NumberField
from ghgdesk.records.fuel.choices import ENGINE_FIELD, ROAD_ENGINES
from ghgdesk.records.fuel.distance import DISTANCE, ECONOMY, VEHICLE_TYPE, economy_is_known
from ghgdesk.records.kind import Problem, Record, Records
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


def _road_unit_fits(record: Record, records: Records) -> Iterator[Problem]:
    return unit_problems(record, tgo_row=True)


def _mode_fits(record: Record, records: Records) -> Iterator[Problem]:
    off_road = record["mode"] == "off-road"
    if base_fuel(record["fuel"]) in _BURNT_BY[record["mode"]]:
        yield from unit_problems(record, tgo_row=off_road)
    else:
        yield Problem("fuel", _WRONG_FUEL)
    if record["outside_pct"] is None and not off_road:  # a blank would put a whole airport's fuel in scope 1
        yield Problem("outside_pct", _HOW_MUCH_OUTSIDE)


CITY_ROAD_FUEL = city_kind(
    "city-road-fuel",
    tr("Road: fuel sold"),
    tr("fuel sales"),
    tr("Add what the area's filling stations sold in a year. Use either this or the count of vehicles, not both."),
    fuel_field(ROAD_FUELS),
    QUANTITY,
    replace(FUEL_UNIT, options=[FUEL_UNIT.choices[key] for key in ("L", "kL", "kg", "t", "m3")]),
    replace(_OUTSIDE, advanced=True),
    _ROAD_ENGINE,
    *SCALING,
    rules=(_road_unit_fits, scaling_is_whole),
)
CITY_VEHICLES = city_kind(
    "city-vehicles",
    tr("Road: vehicles and distance"),
    tr("group of vehicles"),
    tr("Where fuel sales are not known, add each type of vehicle, how many there are and how far each goes."),
    replace(VEHICLE_TYPE, required=True),
    NumberField("vehicles", tr("Number of vehicles"), unit=tr("vehicles"), required=True, whole=True),
    replace(DISTANCE, label=tr("Distance per vehicle in a year"), likely=(200, 200_000)),
    replace(
        fuel_field(ROAD_FUELS),
        required=False,
        help=tr("Left empty, it is the type's usual fuel, unblended."),
    ),
    replace(_OUTSIDE, advanced=True),
    replace(ECONOMY, advanced=True),
    _ROAD_ENGINE,
    *SCALING,
    rules=(economy_is_known, scaling_is_whole),
)
CITY_TRANSPORT_FUEL = city_kind(
    "city-transport-fuel",
    tr("Rail, water, air and off-road fuel"),
    tr("fuel for transport"),
    tr(
        "Add the fuel of trains, boats, aircraft and terminal machines. Farm and building machines go under "
        "fuel in buildings and industry."
    ),
    _MODE,
    fuel_field([*ROAD_FUELS, *(fuel for fuels in _BURNT_BY.values() for fuel in fuels)]),
    QUANTITY,
    FUEL_UNIT,
    _OUTSIDE,
    replace(MACHINE_ENGINE, only_if={"mode": ("off-road",)}),
    OWN_NCV,
    *SCALING,
    rules=(_mode_fits, scaling_is_whole),
)
CITY_TRANSPORT_ELECTRICITY = city_kind(
    "city-transport-electricity",
    tr("Electricity for transport"),
    tr("electricity for transport"),
    tr("Add electricity drawn in the area by vehicles, trains and boats, unless it is already counted for buildings."),
    replace(_MODE, options=(_ROAD, *_OTHER_MODES)),
    QUANTITY,
    ELECTRICITY_UNIT,
    LOSS,
    *SCALING,
    rules=(scaling_is_whole,),
)
