"""Fuel and electricity used by a city's transport."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.records.city_fields import city_kind
from ghgdesk.records.city_fuels import FUEL_UNIT, OWN_NCV, ROAD_FUELS, base_fuel, fuel_field, unit_problems
from ghgdesk.records.city_scaling import QUANTITY, SCALING, scaling_is_whole
from ghgdesk.records.fields import Choice, ChoiceField, NumberField
from ghgdesk.records.kind import Problem, Record, Records
from ghgdesk.records.kinds.city_energy import ELECTRICITY_UNIT, LOSS, MACHINE_ENGINE
from ghgdesk.records.kinds.fuel_choices import ENGINE_FIELD, ROAD_ENGINES
from ghgdesk.records.kinds.fuel_distance import DISTANCE, ECONOMY, VEHICLE_TYPE, economy_is_known
from ghgdesk.text import units
from ghgdesk.text.language import Text

_ROAD = Choice("road", Text("Road", "ทางถนน"), ("II.1",))
_OTHER_MODES = (
    Choice("rail", Text("Rail", "ทางราง"), ("II.2", "รถไฟ")),
    Choice("water", Text("Water", "ทางน้ำ"), ("II.3", "เรือ")),
    Choice("air", Text("Air", "ทางอากาศ"), ("II.4", "เครื่องบิน")),
    Choice("off-road", Text("Machines in airports and terminals", "เครื่องจักรในสนามบินและสถานีขนส่ง"), ("II.5", "นอกถนน")),
)
_MODE = ChoiceField("mode", Text("Mode of transport", "รูปแบบการขนส่ง"), required=True, options=_OTHER_MODES)
_BURNT_BY = {
    "rail": ("diesel", "biodiesel", "sub-bituminous-coal"),
    "water": ("diesel", "biodiesel", "gasoline", "fuel-oil", "fuel-oil-a", "fuel-oil-c"),
    "air": ("jet-kerosene", "aviation-gasoline", "jet-gasoline"),
    "off-road": ROAD_FUELS,
}
_OUTSIDE = NumberField(
    "outside_pct",
    Text("Part outside our area", "ส่วนที่อยู่นอกเขต"),
    unit=units.PERCENT,
    maximum=100,
    help=Text(
        "The share burnt beyond the boundary, on trips that start or end here. It goes to scope 3.",
        "สัดส่วนที่ใช้นอกเขต ในการเดินทางที่เริ่มหรือสิ้นสุดในพื้นที่ ส่วนนี้นับในขอบเขตที่ 3",
    ),
)
_ROAD_ENGINE = replace(ENGINE_FIELD, options=[ENGINE_FIELD.choices[key] for key in ROAD_ENGINES], only_if=None)
_WRONG_FUEL = Text("There is no factor for this fuel in this mode of transport.", "ไม่มีค่าของเชื้อเพลิงนี้สำหรับการขนส่งรูปแบบนี้")
_HOW_MUCH_OUTSIDE = Text(
    "Enter the part outside: 0 if every trip stays in the area, 100 for flights and voyages that leave it.",
    "โปรดกรอกส่วนที่อยู่นอกเขต: 0 หากเดินทางในเขตทั้งหมด หรือ 100 สำหรับเที่ยวบินและเที่ยวเรือที่ออกนอกเขต",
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
    Text("Road: fuel sold", "ทางถนน: ยอดขายเชื้อเพลิง"),
    Text("fuel sales", "ยอดขายเชื้อเพลิง"),
    Text(
        "Add what the area's filling stations sold in a year. Use either this or the count of vehicles, not both.",
        "เพิ่มยอดขายทั้งปีของสถานีบริการน้ำมันในพื้นที่ เลือกใช้วิธีนี้หรือวิธีนับจำนวนรถเพียงวิธีเดียว",
    ),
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
    Text("Road: vehicles and distance", "ทางถนน: จำนวนรถและระยะทาง"),
    Text("group of vehicles", "กลุ่มรถ"),
    Text(
        "Where fuel sales are not known, add each type of vehicle, how many there are and how far each goes.",
        "หากไม่ทราบยอดขายเชื้อเพลิง ให้เพิ่มรถแต่ละประเภท พร้อมจำนวนคันและระยะทางที่วิ่ง",
    ),
    replace(VEHICLE_TYPE, required=True),
    NumberField(
        "vehicles", Text("Number of vehicles", "จำนวนรถ"), unit=Text("vehicles", "คัน"), required=True, whole=True
    ),
    replace(DISTANCE, label=Text("Distance per vehicle in a year", "ระยะทางต่อคันต่อปี"), likely=(200, 200_000)),
    replace(
        fuel_field(ROAD_FUELS),
        required=False,
        help=Text(
            "Left empty, it is the type's usual fuel, unblended.", "หากเว้นว่างจะใช้เชื้อเพลิงที่รถใช้ประจำประเภทนี้ แบบไม่ผสม"
        ),
    ),
    replace(_OUTSIDE, advanced=True),
    replace(ECONOMY, advanced=True),
    _ROAD_ENGINE,
    *SCALING,
    rules=(economy_is_known, scaling_is_whole),
)
CITY_TRANSPORT_FUEL = city_kind(
    "city-transport-fuel",
    Text("Rail, water, air and off-road fuel", "เชื้อเพลิงทางราง ทางน้ำ ทางอากาศ และนอกถนน"),
    Text("fuel for transport", "เชื้อเพลิงในการขนส่ง"),
    Text(
        "Add the fuel of trains, boats, aircraft and terminal machines. Farm and building machines go under "
        "fuel in buildings and industry.",
        "เพิ่มเชื้อเพลิงของรถไฟ เรือ อากาศยาน และเครื่องจักรในสถานีขนส่ง "
        "ส่วนเครื่องจักรเกษตรและก่อสร้างให้กรอกที่เชื้อเพลิงในอาคารและอุตสาหกรรม",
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
    Text("Electricity for transport", "ไฟฟ้าในการขนส่ง"),
    Text("electricity for transport", "ไฟฟ้าในการขนส่ง"),
    Text(
        "Add electricity drawn in the area by vehicles, trains and boats, unless it is already counted for buildings.",
        "เพิ่มไฟฟ้าที่รถ รถไฟ และเรือรับจากสายส่งในพื้นที่ เฉพาะส่วนที่ยังไม่ได้นับรวมในอาคาร",
    ),
    replace(_MODE, options=(_ROAD, *_OTHER_MODES)),
    QUANTITY,
    ELECTRICITY_UNIT,
    LOSS,
    *SCALING,
    rules=(scaling_is_whole,),
)
