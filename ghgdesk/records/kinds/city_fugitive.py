"""Gas that escapes from coal mines and from oil and gas systems."""

from collections.abc import Iterator

from ghgdesk.records.city_fields import city_kind
from ghgdesk.records.city_fuels import FUEL_UNIT
from ghgdesk.records.fields import Choice, ChoiceField, NumberField, rows_of
from ghgdesk.records.kind import Problem, Record, Records
from ghgdesk.text import units
from ghgdesk.text.language import Text

LIQUID_SYSTEMS = ("lpg-transport", "oil-pipeline", "oil-tankers")


def _recovered_underground(record: Record, records: Records) -> Iterator[Problem]:
    if record["recovered_m3"] and not record["mine"].startswith("underground"):
        message = Text("Recovered methane is subtracted only for underground mines.", "หักมีเทนที่เก็บกลับเฉพาะเหมืองใต้ดิน")
        yield Problem("recovered_m3", message)


def _unit_fits(record: Record, records: Records) -> Iterator[Problem]:
    if record["system"] in LIQUID_SYSTEMS and record["unit"] == "MMscf":
        yield Problem("unit", Text("Give a liquid in litres or m³.", "ของเหลวให้กรอกเป็นลิตรหรือ ลบ.ม."))
    elif record["system"] not in LIQUID_SYSTEMS and record["unit"] in ("L", "kL"):
        yield Problem("unit", Text("Give a gas in m³ or million scf.", "ก๊าซให้กรอกเป็น ลบ.ม. หรือล้าน ลบ.ฟุต"))


CITY_COAL_MINES = city_kind(
    "city-coal-mines",
    Text("Coal mines", "เหมืองถ่านหิน"),
    Text("coal mined", "ถ่านหินที่ขุด"),
    Text("Add the coal or lignite mined in the area in a year.", "เพิ่มปริมาณถ่านหินหรือลิกไนต์ที่ขุดในพื้นที่ทั้งปี"),
    ChoiceField(
        "mine",
        Text("Type of mine", "ประเภทเหมือง"),
        required=True,
        options=rows_of("city-coal-mines"),
        help=Text("Overburden is the soil and rock above the coal.", "หน้าดินคือชั้นดินและหินที่ปิดทับถ่านหิน"),
    ),
    NumberField(
        "coal_t",
        Text("Raw coal mined", "ถ่านหินดิบที่ขุดได้"),
        unit=units.TONNE,
        required=True,
        help=Text("As dug, before washing or sorting.", "น้ำหนักที่ขุดได้ ก่อนล้างหรือคัดแยก"),
    ),
    NumberField(
        "recovered_m3",
        Text("Methane recovered", "มีเทนที่เก็บกลับ"),
        unit=units.CUBIC_METRE,
        advanced=True,
        help=Text(
            "Underground mines only. Enter it also as natural gas where it is burnt or flared.",
            "เฉพาะเหมืองใต้ดิน และให้กรอกเป็นก๊าซธรรมชาติในหมวดที่นำไปใช้หรือเผาทิ้งด้วย",
        ),
    ),
    rules=(_recovered_underground,),
)
CITY_OIL_GAS = city_kind(
    "city-oil-gas",
    Text("Leaks from oil and gas systems", "การรั่วไหลจากระบบน้ำมันและก๊าซ"),
    Text("oil or gas system", "ระบบน้ำมันหรือก๊าซ"),
    Text(
        "Add what passes in a year through the area's gas wells, plants and pipes, and its oil transport.",
        "เพิ่มปริมาณทั้งปีที่ผ่านหลุมก๊าซ โรงแยกก๊าซ ท่อก๊าซ และการขนส่งน้ำมันในพื้นที่",
    ),
    ChoiceField(
        "system",
        Text("Activity", "กิจกรรม"),
        required=True,
        options=(
            Choice("gas-distribution", Text("Gas distribution", "การจำหน่ายก๊าซทางท่อ")),
            Choice("gas-transmission", Text("Gas transmission", "ท่อส่งก๊าซ")),
            Choice("gas-storage", Text("Gas storage", "การเก็บก๊าซ")),
            Choice("gas-production", Text("Gas production", "การผลิตก๊าซ")),
            Choice("gas-processing", Text("Gas processing", "โรงแยกก๊าซ")),
            Choice("lpg-transport", Text("LPG transport", "การขนส่ง LPG")),
            Choice("oil-pipeline", Text("Oil by pipeline", "การขนส่งน้ำมันทางท่อ")),
            Choice("oil-tankers", Text("Oil by road or rail", "การขนส่งน้ำมันทางรถหรือรถไฟ")),
        ),
    ),
    NumberField(
        "quantity",
        Text("Amount in the year", "ปริมาณทั้งปี"),
        required=True,
        help=Text("What was produced, carried or sold, not what leaked.", "ปริมาณที่ผลิต ขนส่ง หรือจำหน่าย ไม่ใช่ปริมาณที่รั่ว"),
    ),
    ChoiceField(
        "unit",
        Text("Unit", "หน่วย"),
        required=True,
        options=(
            *(FUEL_UNIT.choices[key] for key in ("L", "kL", "m3")),
            Choice("million-m3", Text("million m³", "ล้าน ลบ.ม.")),
            Choice("MMscf", Text("million scf", "ล้าน ลบ.ฟุต")),
        ),
    ),
    rules=(_unit_fits,),
)
