"""Fuel and grid energy used in a city's buildings, factories and farms."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.records.city_fields import city_kind
from ghgdesk.records.city_fuels import FUEL_UNIT, OWN_NCV, ROAD_FUELS, fuel_field, unit_problems
from ghgdesk.records.city_scaling import QUANTITY, SCALING, scaling_is_whole
from ghgdesk.records.fields import Choice, ChoiceField, FlagField, NumberField, TextField
from ghgdesk.records.kind import Problem, Record, Records
from ghgdesk.records.kinds.fuel_choices import ENGINE_FIELD, OFF_ROAD_ENGINES
from ghgdesk.text import units
from ghgdesk.text.language import Text

_USERS = (
    Choice("residential", Text("Homes", "ที่พักอาศัย"), ("I.1", "บ้านอยู่อาศัย", "ครัวเรือน")),
    Choice("commercial", Text("Shops, offices and public services", "ธุรกิจการค้าและหน่วยงาน"), ("I.2", "ส่วนราชการ")),
    Choice("manufacturing", Text("Factories and construction", "โรงงานและการก่อสร้าง"), ("I.3", "อุตสาหกรรม")),
    Choice("energy", Text("Energy industries, own use", "อุตสาหกรรมพลังงาน ใช้ในกิจการ"), ("I.4",)),
    Choice("agriculture", Text("Farming, forestry and fishing", "เกษตร ป่าไม้ และประมง"), ("I.5", "เกษตร")),
    Choice("unspecified", Text("Not specified", "ไม่ระบุประเภท"), ("I.6",)),
)
SUBSECTOR = ChoiceField(
    "subsector",
    Text("Used by", "ประเภทผู้ใช้"),
    required=True,
    options=_USERS,
    synonyms=("sector", "สาขา", "ภาค"),
    help=Text("Street lights, schools and temples are public services.", "ไฟถนน โรงเรียน และวัด นับเป็นหน่วยงาน"),
)
_GENERATION = Choice("generation", Text("Power or heat made for the grid", "ผลิตไฟฟ้าหรือความร้อนเข้าโครงข่าย"), ("I.4.4",))
MACHINE_ENGINE = replace(ENGINE_FIELD, options=[ENGINE_FIELD.choices[key] for key in OFF_ROAD_ENGINES])
ELECTRICITY_UNIT = ChoiceField(
    "unit",
    Text("Unit", "หน่วย"),
    required=True,
    default="kWh",
    options=(
        Choice("kWh", "kWh", ("หน่วย", "กิโลวัตต์ชั่วโมง")),
        Choice("MWh", "MWh", ("พันหน่วย",)),
        Choice("GWh", "GWh", ("ล้านหน่วย",)),
    ),
    help=Text("One unit on a bill is 1 kWh; a million units are 1 GWh.", "ไฟฟ้า 1 หน่วยคือ 1 kWh และล้านหน่วยคือ 1 GWh"),
)
LOSS = NumberField(
    "loss_pct",
    Text("Grid loss rate", "อัตราสูญเสียในระบบส่ง"),
    unit=units.PERCENT,
    maximum=100,
    likely=(1, 25),
    help=Text(
        "What is lost on the way, as a share of what is used. Ask the supplier. Only BASIC+ needs it.",
        "พลังงานที่สูญเสียระหว่างส่ง คิดเป็นร้อยละของที่ใช้ สอบถามได้จากผู้จำหน่าย ใช้เฉพาะระดับ BASIC+",
    ),
)


def _fuel_fits(record: Record, records: Records) -> Iterator[Problem]:
    if record["machine"] and record["fuel"] not in ROAD_FUELS:
        yield Problem("machine", Text("Moving machines do not run on this fuel.", "เครื่องจักรเคลื่อนที่ไม่ใช้เชื้อเพลิงชนิดนี้"))
    else:
        yield from unit_problems(record, tgo_row=bool(record["machine"]))


CITY_FUEL = city_kind(
    "city-fuel",
    Text("Fuel in buildings and industry", "เชื้อเพลิงในอาคารและอุตสาหกรรม"),
    Text("fuel use", "การใช้เชื้อเพลิง"),
    Text(
        "Add each fuel burnt in the area, by who uses it. Start with cooking gas and charcoal in homes.",
        "เพิ่มเชื้อเพลิงแต่ละชนิดที่ใช้ในพื้นที่ แยกตามประเภทผู้ใช้ เริ่มจากก๊าซหุงต้มและถ่านไม้ในครัวเรือน",
    ),
    replace(SUBSECTOR, options=(*_USERS, _GENERATION)),
    fuel_field(),
    QUANTITY,
    FUEL_UNIT,
    FlagField(
        "machine",
        Text("Burnt in moving machines", "ใช้ในเครื่องจักรเคลื่อนที่"),
        advanced=True,
        help=Text(
            "Tractors, harvesters and excavators count here, with off-road factors.",
            "รถไถ รถเกี่ยว และรถขุด นับในหมวดนี้ โดยใช้ค่าการปล่อยของเครื่องจักรนอกถนน",
        ),
    ),
    replace(MACHINE_ENGINE, only_if={"machine": (True,)}),
    OWN_NCV,
    *SCALING,
    rules=(_fuel_fits, scaling_is_whole),
)
CITY_ELECTRICITY = city_kind(
    "city-electricity",
    Text("Electricity in buildings and industry", "ไฟฟ้าในอาคารและอุตสาหกรรม"),
    Text("electricity use", "การใช้ไฟฟ้า"),
    Text(
        "Add the electricity sold in the area in a year, by type of customer.",
        "เพิ่มหน่วยไฟฟ้าที่จำหน่ายในพื้นที่ทั้งปี แยกตามประเภทผู้ใช้ไฟ",
    ),
    SUBSECTOR,
    QUANTITY,
    ELECTRICITY_UNIT,
    LOSS,
    *SCALING,
    rules=(scaling_is_whole,),
)
CITY_HEAT = city_kind(
    "city-heat",
    Text("Steam, heat and cooling from a network", "ไอน้ำ ความร้อน และความเย็นจากโครงข่าย"),
    Text("network energy", "พลังงานจากโครงข่าย"),
    Text(
        "Add steam, heat or chilled water bought through pipes, with the supplier's emission factor.",
        "เพิ่มไอน้ำ ความร้อน หรือน้ำเย็นที่ซื้อผ่านท่อ พร้อมค่าการปล่อยจากผู้จำหน่าย",
    ),
    SUBSECTOR,
    ChoiceField(
        "energy",
        Text("Form of energy", "ชนิดพลังงาน"),
        required=True,
        options=(
            Choice("steam", Text("Steam", "ไอน้ำ")),
            Choice("heat", Text("Heat", "ความร้อน")),
            Choice("cooling", Text("Cooling", "ความเย็น")),
            Choice("electricity", Text("Electricity from a private grid", "ไฟฟ้าจากโครงข่ายเอกชน")),
        ),
    ),
    QUANTITY,
    ChoiceField(
        "unit",
        Text("Unit", "หน่วย"),
        required=True,
        options=(
            *(Choice(unit, unit) for unit in ("MJ", "GJ", "TJ", "kWh", "MWh")),
            FUEL_UNIT.choices["t"],
            Choice("RTh", Text("ton-hours", "ตันความเย็น-ชั่วโมง")),
        ),
    ),
    NumberField(
        "factor",
        Text("Emission factor", "ค่าการปล่อย"),
        unit=Text("kgCO₂e/unit", "kgCO₂e/หน่วย"),
        required=True,
        help=Text("From the supplier, for one of the unit chosen above.", "ขอจากผู้จำหน่าย ต่อหนึ่งหน่วยที่เลือกไว้ด้านบน"),
    ),
    TextField("factor_source", Text("Source of the factor", "แหล่งอ้างอิงของค่าการปล่อย"), required=True),
    LOSS,
    *SCALING,
    rules=(scaling_is_whole,),
)
