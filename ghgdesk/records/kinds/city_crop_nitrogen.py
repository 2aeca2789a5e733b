"""Fertiliser and crop residues on all the fields of the city."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.records.city_fields import area_fields, city_kind
from ghgdesk.records.fields import Choice, ChoiceField, Field, FlagField, NumberField, TextField, rows_of
from ghgdesk.records.kind import Problem, Record, Records
from ghgdesk.records.kinds.city_livestock import SLOTS, percent_field
from ghgdesk.records.kinds.fertiliser import FERTILISER
from ghgdesk.text import units
from ghgdesk.text.language import Text

_RESIDUE_SHARE = Text("Of the straw, stalks and leaves left at harvest.", "ร้อยละของฟาง ต้น และใบที่เหลือหลังเก็บเกี่ยว")
KG_A_RAI = Text("kg/rai", "กก./ไร่")
_FORMULA = FERTILISER.by_name["formula"]
_FLOODED = FlagField("flooded_rice", Text("Used on flooded rice", "ใช้ในนาน้ำขัง"))
_AREA = area_fields(Text("Area planted", "พื้นที่เพาะปลูก"), Text("Count each season's crop.", "นับรวมทุกรอบการปลูก"))

CITY_FERTILISER = city_kind(
    "city-fertiliser",
    Text("Fertiliser by amount", "ปุ๋ยตามปริมาณที่ใช้"),
    Text("fertiliser amount", "ปริมาณปุ๋ย"),
    Text(
        "Enter the year's fertiliser by formula. Leave out local herds' manure: it is counted from the livestock.",
        "กรอกปุ๋ยที่ใช้ทั้งปีแยกตามสูตร ไม่ต้องกรอกมูลสัตว์ในพื้นที่ เพราะคำนวณจากข้อมูลปศุสัตว์แล้ว",
    ),
    _FORMULA,
    NumberField("amount", Text("Amount", "ปริมาณ"), required=True),
    ChoiceField(
        "unit",
        Text("Unit", "หน่วย"),
        required=True,
        default="bag",
        options=(Choice("bag", Text("Bags", "กระสอบ"), ("ถุง",)), Choice("kg", units.KG), Choice("t", units.TONNE)),
    ),
    NumberField(
        "bag_kg",
        Text("Weight of a bag", "น้ำหนักต่อกระสอบ"),
        unit=units.KG,
        required=True,
        default=50.0,
        positive=True,
        maximum=2000,
        only_if={"unit": ("bag",)},
    ),
    _FLOODED,
    FlagField(
        "organic",
        Text("Organic", "ปุ๋ยอินทรีย์"),
        help=Text(
            "Compost, sludge or bought manure. For 2 % nitrogen, write 2-0-0.",
            "ปุ๋ยหมัก กากตะกอน หรือมูลสัตว์ที่ซื้อมา หากมีไนโตรเจน 2 % ให้กรอกสูตร 2-0-0",
        ),
    ),
    FERTILISER.by_name["urea_pct"],
)


def _recommendation(slot: int) -> Iterator[Field]:
    yield replace(
        _FORMULA,
        name=f"formula_{slot}",
        label=Text("Formula {n}", "สูตรปุ๋ยที่ {n}").format(n=slot),
        required=slot == 1,
        advanced=slot > 2,
        synonyms=(),
    )
    yield NumberField(
        f"rate_{slot}",
        Text("Recommended rate {n}", "อัตราแนะนำที่ {n}").format(n=slot),
        unit=KG_A_RAI,
        positive=True,
        maximum=5000,
        required=slot == 1,
        advanced=slot > 2,
        help=Text("From the Department of Agriculture.", "ตามคำแนะนำของกรมวิชาการเกษตร"),
    )


def _in_pairs(crop: Record, _: Records) -> Iterator[Problem]:
    for slot in SLOTS:
        if (crop[f"formula_{slot}"] is None) != (crop[f"rate_{slot}"] is None):
            yield Problem(f"rate_{slot}", Text("Give both the formula and its rate.", "โปรดกรอกทั้งสูตรปุ๋ยและอัตราแนะนำ"))


FERTILISER_SHARES = city_kind(
    "city-fertiliser-share",
    Text("Fertiliser by area planted", "ปุ๋ยตามพื้นที่เพาะปลูก"),
    Text("fertilised crop", "พืชที่ใส่ปุ๋ย"),
    Text(
        "For crops whose fertiliser is not entered by amount. The surveyed rate is split as the recommended rates are.",
        "ใช้กับพืชที่ไม่ได้กรอกปุ๋ยตามปริมาณ โปรแกรมแบ่งอัตราที่สำรวจตามสัดส่วนของอัตราแนะนำ",
    ),
    TextField("crop", Text("Crop", "พืช"), required=True),
    *_AREA,
    NumberField(
        "surveyed_rate",
        Text("All fertiliser used", "อัตราปุ๋ยรวมที่สำรวจ"),
        unit=KG_A_RAI,
        required=True,
        maximum=5000,
        likely=(0, 300),
        help=Text("From the Office of Agricultural Economics.", "จากสำนักงานเศรษฐกิจการเกษตร"),
    ),
    _FLOODED,
    *(field for slot in SLOTS for field in _recommendation(slot)),
    rules=(_in_pairs,),
)


def _residue_adds_up(crop: Record, _: Records) -> Iterator[Problem]:
    if (crop["removed_pct"] or 0) + (crop["burnt_pct"] or 0) > 100:
        yield Problem(
            "burnt_pct", Text("Removed and burnt together cannot pass 100 %.", "ส่วนที่นำออกและส่วนที่เผารวมกันต้องไม่เกิน 100 %")
        )
    if crop["burnt_pct"] and crop["combusted_pct"] is None:
        yield Problem("combusted_pct", Text("Say how much the fire consumes.", "โปรดกรอกสัดส่วนที่ไฟไหม้หมด"))


CROP_RESIDUES = city_kind(
    "city-crop-residues",
    Text("Crop residues left in fields", "เศษซากพืชที่เหลือในแปลง"),
    Text("harvested crop", "พืชที่เก็บเกี่ยว"),
    Text(
        "Enter each crop's area and yield. Its stubble and roots add nitrogen to the soil.",
        "กรอกพื้นที่และผลผลิตของพืชแต่ละชนิด ตอซังและรากจะเพิ่มไนโตรเจนในดิน",
    ),
    ChoiceField("crop", Text("Crop", "พืช"), required=True, options=rows_of("crop-residue-nitrogen")),
    *_AREA,
    NumberField(
        "yield_kg_rai",
        Text("Fresh yield", "ผลผลิตสด"),
        unit=KG_A_RAI,
        required=True,
        positive=True,
        maximum=50_000,
        likely=(50, 8000),
        help=Text("The weight of the crop as harvested, before drying.", "น้ำหนักผลผลิตขณะเก็บเกี่ยว ก่อนตากแห้ง"),
    ),
    percent_field("removed_pct", Text("Residue taken away", "เศษซากที่นำออกจากแปลง"), _RESIDUE_SHARE, advanced=False),
    percent_field("burnt_pct", Text("Residue set on fire", "เศษซากที่เผา"), _RESIDUE_SHARE, advanced=False),
    percent_field(
        "combusted_pct",
        Text("Of that, consumed by the fire", "ส่วนที่ไฟไหม้หมด"),
        Text("IPCC gives 80 % for rice and maize.", "IPCC แนะนำ 80 % สำหรับข้าวและข้าวโพด"),
        advanced=False,
    ),
    FlagField("upland", Text("Upland rice, not flooded", "ข้าวไร่ ไม่มีน้ำขัง"), advanced=True, only_if={"crop": ("rice",)}),
    ChoiceField(
        "form",
        Text("Residue equation", "สมการเศษซากพืช"),
        required=True,
        default="2006",
        advanced=True,
        options=(Choice("2006", "IPCC 2006"), Choice("2019", "IPCC 2019")),
        help=Text(
            "2006 uses a slope and intercept; 2019 a ratio to the yield.",
            "ฉบับ 2006 ใช้ความชันและจุดตัดแกน ฉบับ 2019 ใช้สัดส่วนต่อผลผลิต",
        ),
    ),
    rules=(_residue_adds_up,),
)
