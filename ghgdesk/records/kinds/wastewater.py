"""Septic tanks, and wastewater whose COD is known."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.records.fields import Choice, ChoiceField, NumberField, TextField, rows_of
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.kinds.boundary import FACILITY
from ghgdesk.records.kinds.organisation import DEPARTMENT, NOTE, YEAR
from ghgdesk.records.kinds.waste_sites import ORIGIN, WASTE_SITE
from ghgdesk.text import units
from ghgdesk.text.language import Text

DOMESTIC, TRADE = "domestic", "trade"
METERED, WATER_USED, WATER_BILLS = "metered", "water-used", "tap-water"
PATHWAY = ChoiceField(
    "pathway",
    Text("Treatment", "วิธีบำบัด"),
    required=True,
    options=rows_of("wastewater"),
    help=Text("The less air, the more methane.", "ยิ่งขาดอากาศ ยิ่งเกิดมีเทนมาก"),
)
SITE = replace(
    WASTE_SITE,
    label=Text("Treatment site", "สถานที่บำบัด"),
    help=Text(
        "Who runs the site decides the scope. Set that under Disposal sites.",
        "ขอบเขตขึ้นกับว่าใครเป็นผู้ดำเนินการ กำหนดได้ที่หัวข้อสถานที่กำจัดขยะ",
    ),
)
RECOVERED = NumberField(
    "recovered_kg",
    Text("Methane recovered", "มีเทนที่เก็บกลับ"),
    unit=Text("kg/year", "กก./ปี"),
    advanced=True,
    help=Text("The methane in biogas that is burnt or used.", "น้ำหนักมีเทนในก๊าซชีวภาพที่เผาทิ้งหรือนำไปใช้"),
)
SLUDGE_COD = NumberField(
    "sludge_kg",
    Text("COD removed in sludge", "COD ที่ออกไปกับตะกอน"),
    unit=Text("kg/year", "กก./ปี"),
    advanced=True,
    help=Text("The organic matter in sludge taken away, not its weight.", "สารอินทรีย์ในตะกอนที่ขนออก ไม่ใช่น้ำหนักตะกอน"),
)
COD = NumberField(
    "cod_mg_l",
    Text("COD coming in", "COD น้ำเข้า"),
    unit=units.MG_PER_L,
    required=True,
    positive=True,
    maximum=1_000_000,
    likely=(20, 50_000),
    help=Text("The organic matter in the water, from a laboratory test.", "ปริมาณสารอินทรีย์ในน้ำ ดูจากผลตรวจของห้องปฏิบัติการ"),
)
BOD_PER_PERSON = NumberField(
    "bod_g",
    Text("BOD per person", "BOD ต่อคน"),
    unit=Text("g/day", "กรัม/วัน"),
    positive=True,
    likely=(5, 100),
    advanced=True,
    help=Text(
        "The organic matter one person adds. Left empty, the value under Method choices.",
        "สารอินทรีย์จากคนหนึ่งคน หากเว้นว่างจะใช้ค่าในตัวเลือกวิธีคำนวณ",
    ),
)
VOLUME = NumberField(
    "volume_m3",
    Text("Wastewater in the year", "น้ำเสียทั้งปี"),
    unit=units.CUBIC_METRE,
    required=True,
    positive=True,
    only_if={"basis": (METERED,)},
)
WATER = replace(
    VOLUME, name="water_m3", label=Text("Water used in the year", "น้ำใช้ทั้งปี"), only_if={"basis": (WATER_USED,)}
)
MEASURED = Choice(METERED, Text("Measured wastewater", "วัดปริมาณน้ำเสียจริง"))


def billed_facility(stream: Record, records: Records) -> str | None:
    """The facility whose water bills the stream takes; None for all."""
    site = records.get(stream["site"])
    facility: str | None = stream["facility"] or (site["facility"] if site else None)
    return facility


def _removal_rules(stream: Record, records: Records) -> Iterator[Problem]:
    if stream["cod_out_mg_l"] is None:
        return
    if stream["cod_out_mg_l"] > stream["cod_mg_l"]:
        yield Problem("cod_out_mg_l", Text("This cannot be more than the COD coming in.", "ต้องไม่มากกว่า COD ของน้ำเข้า"))
    if stream["removal_pct"] is not None:
        message = Text(
            "Enter the COD going out or the efficiency, not both.", "โปรดกรอก COD ของน้ำออกหรือประสิทธิภาพอย่างใดอย่างหนึ่ง"
        )
        yield Problem("removal_pct", message)


def _same_water_twice(stream: Record, records: Records) -> Iterator[Problem]:
    facility = billed_facility(stream, records)
    if stream["basis"] == WATER_BILLS and any(
        other.id != stream.id and (facility is None or billed_facility(other, records) in (None, facility))
        for other in records.where(stream.kind, year=stream["year"], basis=WATER_BILLS)
    ):
        message = Text(
            "Another row already takes these water bills. That is right only for a further stage of treatment.",
            "มีอีกรายการที่ใช้บิลค่าน้ำชุดนี้แล้ว ซึ่งถูกต้องเฉพาะเมื่อเป็นการบำบัดขั้นถัดไป",
        )
        yield Problem("basis", message)


SEPTIC_TANKS = Kind(
    key="septic-tanks",
    title=Text("Septic tanks", "บ่อเกรอะ"),
    singular=Text("group of users", "กลุ่มผู้ใช้ห้องน้ำ"),
    help=Text(
        "For each building, add how many people use its toilets, and on how many days.",
        "เพิ่มจำนวนคนที่ใช้ห้องน้ำและจำนวนวันที่ใช้ของแต่ละอาคาร",
    ),
    named_by=("year", "name"),
    unique=("year", "name", "facility"),
    dated_by="year",
    fields=(
        YEAR,
        TextField(
            "name",
            Text("Who uses it", "กลุ่มผู้ใช้"),
            required=True,
            help=Text("Such as staff or pupils.", "เช่น บุคลากร นักเรียน"),
        ),
        NumberField("people", Text("People a day", "จำนวนคนต่อวัน"), required=True, positive=True, likely=(0, 20_000)),
        NumberField("days", Text("Days in the year", "จำนวนวันในปี"), required=True, positive=True, maximum=366),
        FACILITY,
        DEPARTMENT,
        BOD_PER_PERSON,
        replace(PATHWAY, default="septic", advanced=True),
        replace(
            SITE,
            required=False,
            advanced=True,
            help=Text("Only if someone else runs the tank.", "กรอกเฉพาะเมื่อผู้อื่นเป็นผู้ดูแลบ่อ"),
        ),
        replace(NOTE, advanced=True),
    ),
)

WASTEWATER = Kind(
    key="wastewater",
    title=Text("Tested wastewater", "น้ำเสียที่ตรวจ COD"),
    singular=Text("wastewater", "น้ำเสีย"),
    help=Text(
        "Add each treatment plant or drain, with the COD from its water test. Leave out what is under septic tanks.",
        "เพิ่มระบบบำบัดหรือจุดระบายน้ำแต่ละแห่ง พร้อมค่า COD จากผลตรวจน้ำ ไม่ต้องรวมส่วนที่นับในบ่อเกรอะแล้ว",
    ),
    named_by=("year", "site", "pathway"),
    unique=("year", "origin", "water", "name", "site", "pathway"),
    dated_by="year",
    rules=(_removal_rules,),
    doubts=(_same_water_twice,),
    fields=(
        YEAR,
        SITE,
        PATHWAY,
        ChoiceField(
            "basis",
            Text("Volume from", "ที่มาของปริมาณน้ำเสีย"),
            required=True,
            default=METERED,
            options=(
                MEASURED,
                Choice(WATER_USED, Text("80 % of water used, typed here", "80 % ของน้ำใช้ที่กรอกเอง")),
                Choice(WATER_BILLS, Text("80 % of the tap-water bills", "80 % ของบิลค่าน้ำประปา")),
            ),
            help=Text(
                "The bills are those of the facility chosen, or all if none is.",
                "ใช้บิลของอาคารที่เลือก หากไม่เลือกจะใช้บิลทั้งหมด",
            ),
        ),
        VOLUME,
        WATER,
        COD,
        NumberField(
            "cod_out_mg_l",
            Text("COD going out", "COD น้ำออก"),
            unit=units.MG_PER_L,
            help=Text("Without this or an efficiency, all the COD counts.", "หากไม่มีค่านี้หรือประสิทธิภาพ จะนับ COD ทั้งหมด"),
        ),
        NumberField(
            "removal_pct",
            Text("Removal efficiency", "ประสิทธิภาพการบำบัด"),
            unit="%",
            maximum=100,
            likely=(5, 100),
            advanced=True,
            help=Text("In place of the COD going out.", "ใช้แทน COD น้ำออก"),
        ),
        FACILITY,
        ChoiceField(
            "water",
            Text("Kind of wastewater", "ประเภทน้ำเสีย"),
            required=True,
            default=DOMESTIC,
            advanced=True,
            options=(
                Choice(DOMESTIC, Text("Homes, offices and markets", "บ้านเรือน สำนักงาน ตลาด")),
                Choice(TRADE, Text("Slaughterhouse, factory or leachate", "โรงฆ่าสัตว์ โรงงาน น้ำชะขยะ")),
            ),
            help=Text("The town's population already covers the first kind.", "ประเภทแรกรวมอยู่ในน้ำเสียชุมชนทั้งเมืองแล้ว"),
        ),
        replace(ORIGIN, advanced=True),
        SLUDGE_COD,
        RECOVERED,
        TextField(
            "name",
            Text("Pond or stage", "ชื่อบ่อหรือขั้นตอน"),
            advanced=True,
            help=Text("Where a site has two of one kind.", "ใช้เมื่อสถานที่เดียวมีระบบแบบเดียวกันหลายชุด"),
        ),
        replace(DEPARTMENT, advanced=True),
        replace(NOTE, advanced=True),
    ),
)
