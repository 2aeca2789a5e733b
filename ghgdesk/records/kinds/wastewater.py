"""Septic tanks, and wastewater whose COD is known."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.records.fields import Choice, ChoiceField, NumberField, TextField, YearField, rows_of
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.kinds.boundary import FACILITY
from ghgdesk.records.kinds.organisation import DEPARTMENT, NOTE
from ghgdesk.text import units
from ghgdesk.text.language import Text

OWN, CONTRACTED = "own", "contracted"
METERED, WATER_USED, WATER_BILLS = "metered", "water-used", "tap-water"
_MG_PER_L = Text("mg/L", "มก./ลิตร")
_YEAR = YearField("year", Text("Reporting year", "ปีที่รายงาน"), required=True)
PATHWAY = ChoiceField(
    "pathway",
    Text("Treatment", "วิธีบำบัด"),
    required=True,
    options=rows_of("wastewater"),
    help=Text("The less air, the more methane.", "ยิ่งขาดอากาศ ยิ่งเกิดมีเทนมาก"),
)
OPERATOR = ChoiceField(
    "operator",
    Text("Run by", "ผู้ดูแลระบบ"),
    required=True,
    default=OWN,
    options=(
        Choice(OWN, Text("Us (scope 1)", "องค์กรเอง (ขอบเขต 1)")),
        Choice(CONTRACTED, Text("Someone else (scope 3)", "หน่วยงานอื่นหรือผู้รับจ้าง (ขอบเขต 3)")),
    ),
)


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
    if stream["basis"] == WATER_BILLS and any(
        other.id != stream.id
        and (other["facility"] == stream["facility"] or None in (other["facility"], stream["facility"]))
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
        _YEAR,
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
        NumberField(
            "bod_g",
            Text("BOD per person", "BOD ต่อคน"),
            unit=Text("g/day", "กรัม/วัน"),
            positive=True,
            likely=(5, 100),
            advanced=True,
            help=Text(
                "The organic matter one person adds. Left empty, the IPCC's 40 g for Asia.",
                "สารอินทรีย์จากคนหนึ่งคน หากเว้นว่างจะใช้ 40 กรัมตามค่าเอเชียของ IPCC",
            ),
        ),
        replace(PATHWAY, default="septic", advanced=True),
        replace(OPERATOR, advanced=True),
        replace(NOTE, advanced=True),
    ),
)

WASTEWATER = Kind(
    key="wastewater",
    title=Text("Wastewater", "น้ำเสีย"),
    singular=Text("wastewater", "น้ำเสีย"),
    help=Text(
        "Add each treatment plant or drain, with the COD from its water test. Leave out what is under septic tanks.",
        "เพิ่มระบบบำบัดหรือจุดระบายน้ำแต่ละแห่ง พร้อมค่า COD จากผลตรวจน้ำ ไม่ต้องรวมส่วนที่นับในบ่อเกรอะแล้ว",
    ),
    named_by=("year", "name"),
    unique=("year", "name"),
    dated_by="year",
    rules=(_removal_rules,),
    doubts=(_same_water_twice,),
    fields=(
        _YEAR,
        TextField("name", Text("Plant or drain", "ชื่อระบบหรือจุดระบาย"), required=True),
        PATHWAY,
        OPERATOR,
        ChoiceField(
            "basis",
            Text("Volume from", "ที่มาของปริมาณน้ำเสีย"),
            required=True,
            default=METERED,
            options=(
                Choice(METERED, Text("Measured wastewater", "วัดปริมาณน้ำเสียจริง")),
                Choice(WATER_USED, Text("80 % of water used, typed here", "80 % ของน้ำใช้ที่กรอกเอง")),
                Choice(WATER_BILLS, Text("80 % of the tap-water bills", "80 % ของบิลค่าน้ำประปา")),
            ),
            help=Text(
                "The bills are those of the facility chosen, or all if none is.",
                "ใช้บิลของอาคารที่เลือก หากไม่เลือกจะใช้บิลทั้งหมด",
            ),
        ),
        NumberField(
            "volume_m3",
            Text("Wastewater in the year", "น้ำเสียทั้งปี"),
            unit=units.CUBIC_METRE,
            required=True,
            positive=True,
            only_if={"basis": (METERED,)},
        ),
        NumberField(
            "water_m3",
            Text("Water used in the year", "น้ำใช้ทั้งปี"),
            unit=units.CUBIC_METRE,
            required=True,
            positive=True,
            only_if={"basis": (WATER_USED,)},
        ),
        NumberField(
            "cod_mg_l",
            Text("COD coming in", "COD น้ำเข้า"),
            unit=_MG_PER_L,
            required=True,
            positive=True,
            maximum=1_000_000,
            likely=(20, 50_000),
            help=Text(
                "The organic matter in the water, from a laboratory test.", "ปริมาณสารอินทรีย์ในน้ำ ดูจากผลตรวจของห้องปฏิบัติการ"
            ),
        ),
        NumberField(
            "cod_out_mg_l",
            Text("COD going out", "COD น้ำออก"),
            unit=_MG_PER_L,
            help=Text("After treatment, if it was tested.", "หลังบำบัด หากมีผลตรวจ"),
        ),
        NumberField(
            "removal_pct",
            Text("Or removal efficiency", "หรือประสิทธิภาพการบำบัด"),
            unit="%",
            maximum=100,
            likely=(5, 100),
            help=Text("With neither, all the COD is counted.", "หากเว้นว่างทั้งสองช่องจะนับ COD ทั้งหมด"),
        ),
        FACILITY,
        replace(DEPARTMENT, advanced=True),
        replace(NOTE, advanced=True),
    ),
)
