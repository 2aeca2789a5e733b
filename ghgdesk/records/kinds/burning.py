"""Waste that is incinerated, or burned in the open, in a year."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.records.fields import Choice, ChoiceField, FlagField, NumberField, rows_of
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.kinds.composting import AMOUNT_FROM, BASIS, ESTIMATED, TONNES, WEIGHED
from ghgdesk.records.kinds.organisation import NOTE, YEAR
from ghgdesk.records.kinds.waste_options import SHARE_FIELDS, shares_add_up
from ghgdesk.records.kinds.waste_sites import ORIGIN, PUBLIC, WASTE_SITE
from ghgdesk.text import units
from ghgdesk.text.language import Text

FURNACES, OTHER_WASTE = "waste-furnaces", "waste-burned"
MUNICIPAL, CLINICAL, INDUSTRIAL = "municipal", "clinical", "industrial"
SEWAGE_SLUDGE, OTHER_SLUDGE, FOSSIL_LIQUID = "sewage-sludge", "other-sludge", "fossil-liquid"
POPULATION = "population"
_SOLIDS = (CLINICAL, INDUSTRIAL, SEWAGE_SLUDGE, OTHER_SLUDGE)
_NOT_MUNICIPAL = (*_SOLIDS, FOSSIL_LIQUID)
_WITHOUT_DEFAULT = {"dry_pct": (INDUSTRIAL, SEWAGE_SLUDGE, OTHER_SLUDGE)} | dict.fromkeys(
    ("carbon_pct", "fossil_pct"), (OTHER_SLUDGE,)
)
_FROM_POPULATION = {"amount_from": (POPULATION,)}


def _waste_types() -> list[Choice]:
    others = [choice for choice in rows_of(OTHER_WASTE)() if choice.key in _NOT_MUNICIPAL]
    return [Choice(MUNICIPAL, Text("Municipal waste", "ขยะชุมชน"), ("msw", "ขยะมูลฝอย")), *others]


def _furnaces() -> list[Choice]:
    return [choice for choice in rows_of(FURNACES)() if choice.key.endswith(("-stoker", "-fluidised"))]


def _analysis_given(load: Record, records: Records) -> Iterator[Problem]:
    message = Text(
        "The IPCC has no default for this kind of waste. Enter the value from a test.",
        "IPCC ไม่มีค่าตั้งต้นสำหรับของเสียชนิดนี้ โปรดกรอกค่าจากผลตรวจ",
    )
    for name, types in _WITHOUT_DEFAULT.items():
        if load["waste_type"] in types and load[name] is None:
            yield Problem(name, message)


def _flue_gas_complete(load: Record, records: Records) -> Iterator[Problem]:
    empty = [name for name in ("n2o_mg_per_m3", "flue_gas_m3_per_t") if load[name] is None]
    if len(empty) == 1:
        message = Text(
            "Enter both the N₂O and the volume of flue gas, or neither.",
            "โปรดกรอกทั้งค่า N₂O และปริมาตรก๊าซจากปล่อง หรือเว้นว่างทั้งสองช่อง",
        )
        yield Problem(empty[0], message)


def _households_are_not_ours(fire: Record, records: Records) -> Iterator[Problem]:
    site = records.get(fire["site"])
    if fire["amount_from"] == POPULATION and site and site["operator"] != PUBLIC:
        message = Text(
            "This will count in the organisation's own footprint. If households do the burning, "
            "say so under “Who runs it” in the list of disposal sites.",
            "รายการนี้จะนับในคาร์บอนฟุตพริ้นท์ขององค์กร หากครัวเรือนเผาเอง โปรดแก้ช่อง “ผู้ดำเนินการ” ในรายการสถานที่กำจัดขยะ",
        )
        yield Problem("site", message)


INCINERATION = Kind(
    key="incineration",
    title=Text("Incineration", "เตาเผาขยะ"),
    singular=Text("incinerated waste", "ขยะที่เข้าเตาเผา"),
    help=Text(
        "For each incinerator, add the tonnes of each kind of waste it burned in the year.",
        "เพิ่มปริมาณขยะแต่ละชนิดที่เผาตลอดปีของเตาเผาแต่ละแห่ง",
    ),
    named_by=("year", "site", "waste_type"),
    unique=("year", "origin", "furnace", "waste_type", "site"),
    dated_by="year",
    rules=(_analysis_given, _flue_gas_complete, shares_add_up),
    fields=(
        YEAR,
        WASTE_SITE,
        ChoiceField(
            "waste_type", Text("Kind of waste", "ชนิดขยะ"), required=True, default=MUNICIPAL, options=_waste_types
        ),
        ChoiceField(
            "furnace",
            Text("Furnace", "แบบเตาเผา"),
            required=True,
            options=_furnaces,
            help=Text(
                "A small furnace that is lit for each load is “batch, grate”. A continuous one burns day and night.",
                "เตาเล็กที่จุดเป็นรอบ ๆ คือ “เผาไม่ต่อเนื่อง แบบตะกรับ” ส่วนเตาเผาต่อเนื่องจะเผาทั้งวันทั้งคืน",
            ),
        ),
        TONNES,
        AMOUNT_FROM,
        ORIGIN,
        replace(BASIS, advanced=True),
        NumberField(
            "dry_pct",
            Text("Dry matter", "น้ำหนักแห้ง"),
            unit=units.PERCENT,
            positive=True,
            maximum=100,
            likely=(2, 100),
            only_if={"waste_type": _SOLIDS},
            help=Text(
                "100 less the moisture. May be left empty for clinical waste.", "100 ลบด้วยความชื้น ขยะทางการแพทย์เว้นว่างได้"
            ),
        ),
        NumberField(
            "carbon_pct",
            Text("Carbon", "คาร์บอน"),
            unit=units.PERCENT,
            maximum=100,
            likely=(2, 100),
            only_if={"waste_type": _NOT_MUNICIPAL},
            help=Text(
                "Of the dry weight, or of the whole for a liquid. Left empty, the IPCC's value.",
                "ต่อน้ำหนักแห้ง หรือต่อน้ำหนักทั้งหมดหากเป็นของเหลว เว้นว่างเพื่อใช้ค่าของ IPCC",
            ),
        ),
        NumberField(
            "fossil_pct",
            Text("Fossil share of the carbon", "สัดส่วนคาร์บอนฟอสซิล"),
            unit=units.PERCENT,
            maximum=100,
            only_if={"waste_type": _NOT_MUNICIPAL},
            help=Text(
                "Such as that in plastics. Left empty, the IPCC's value.", "เช่น คาร์บอนในพลาสติก เว้นว่างเพื่อใช้ค่าของ IPCC"
            ),
        ),
        FlagField(
            "feeds_grid",
            Text("Makes power for the grid", "ผลิตไฟฟ้าเข้าระบบ"),
            advanced=True,
            help=Text(
                "The city inventory then counts it under energy (I.4.4), not waste.",
                "บัญชีระดับเมืองจะนับในภาคพลังงาน (I.4.4) แทนภาคของเสีย",
            ),
        ),
        NumberField(
            "n2o_mg_per_m3",
            Text("N₂O in the flue gas", "N₂O ในก๊าซจากปล่อง"),
            unit=Text("mg/m³", "มก./ลบ.ม."),
            maximum=100_000,
            likely=(0.1, 1000),
            advanced=True,
            help=Text("From a stack test. Replaces the default N₂O.", "จากผลตรวจปล่อง ใช้แทนค่าตั้งต้นของ N₂O"),
        ),
        NumberField(
            "flue_gas_m3_per_t",
            Text("Flue gas", "ปริมาตรก๊าซจากปล่อง"),
            unit=Text("m³/t", "ลบ.ม./ตัน"),
            positive=True,
            likely=(1000, 20_000),
            advanced=True,
            help=Text("Per wet tonne burned, from the same test.", "ต่อขยะเปียกหนึ่งตัน จากผลตรวจเดียวกัน"),
        ),
        *(replace(field, only_if={"waste_type": (MUNICIPAL,)}) for field in SHARE_FIELDS.values()),
        replace(NOTE, advanced=True),
    ),
)

OPEN_BURNING = Kind(
    key="open-burning",
    title=Text("Open burning", "การเผาขยะในที่โล่ง"),
    singular=Text("waste burned in the open", "ขยะที่เผาในที่โล่ง"),
    help=Text(
        "Add the tonnes burned at a dump, or estimate what households burn from the population. "
        "For households, first add a disposal site that they run themselves.",
        "เพิ่มปริมาณขยะที่เผาในบ่อขยะ หรือประมาณส่วนที่ครัวเรือนเผาจากจำนวนประชากร กรณีครัวเรือน ให้เพิ่มสถานที่กำจัดขยะที่ครัวเรือนทำเองก่อน",
    ),
    named_by=("year", "site"),
    unique=("year", "origin", "site"),
    dated_by="year",
    rules=(shares_add_up,),
    doubts=(_households_are_not_ours,),
    fields=(
        YEAR,
        WASTE_SITE,
        replace(
            AMOUNT_FROM,
            options=(*AMOUNT_FROM.choices.values(), Choice(POPULATION, Text("Population", "จำนวนประชากร"))),
        ),
        replace(TONNES, only_if={"amount_from": (WEIGHED, ESTIMATED)}),
        NumberField(
            "population",
            Text("Population", "ประชากร"),
            unit=units.PEOPLE,
            positive=True,
            whole=True,
            only_if=_FROM_POPULATION,
            help=Text("Left empty, the one in the facts of that year.", "เว้นว่างเพื่อใช้จำนวนในข้อมูลประจำปี"),
        ),
        NumberField(
            "burning_pct",
            Text("People who burn waste", "ผู้ที่เผาขยะ"),
            unit=units.PERCENT,
            required=True,
            positive=True,
            maximum=100,
            likely=(1, 100),
            only_if=_FROM_POPULATION,
            help=Text("Such as those with no collection.", "เช่น ผู้ที่รถเก็บขยะเข้าไม่ถึง"),
        ),
        NumberField(
            "kg_per_person_day",
            Text("Waste per person", "ขยะต่อคน"),
            unit=Text("kg/day", "กก./วัน"),
            required=True,
            positive=True,
            maximum=20,
            likely=(0.3, 3),
            only_if=_FROM_POPULATION,
            help=Text("In a day, not a year.", "ต่อวัน ไม่ใช่ต่อปี"),
        ),
        NumberField(
            "burned_pct",
            Text("Share that burns", "ส่วนที่ไหม้จริง"),
            unit=units.PERCENT,
            required=True,
            default=60.0,
            positive=True,
            maximum=100,
            likely=(2, 100),
            only_if=_FROM_POPULATION,
            help=Text("Of their waste. The IPCC's example takes 60 %.", "จากขยะของคนกลุ่มนี้ ตัวอย่างของ IPCC ใช้ 60 %"),
        ),
        ORIGIN,
        *SHARE_FIELDS.values(),
        replace(NOTE, advanced=True),
    ),
)
