"""Fires, lime and rice in the city (GPC V.3)."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.records.city_fields import area_fields, city_kind
from ghgdesk.records.fields import Choice, ChoiceField, Field, NumberField, rows_of
from ghgdesk.records.kind import Problem, Record, Records
from ghgdesk.text import units
from ghgdesk.text.language import Text


def _when(methods: str, *fields: Field) -> list[Field]:
    return [replace(field, only_if={"method": tuple(methods.split())}) for field in fields]


def _method(*choices: Choice) -> ChoiceField:
    return ChoiceField(
        "method", Text("What is known", "ข้อมูลที่มี"), required=True, default=choices[0].key, options=choices
    )


FIRES = city_kind(
    "city-fires",
    Text("Field and forest fires", "การเผาในไร่นาและไฟป่า"),
    Text("burning", "การเผา"),
    Text(
        "Add the area burnt this year, or a crop's harvest and how much of its residue is burnt.",
        "เพิ่มพื้นที่ที่ถูกเผาในปีนี้ หรือผลผลิตพืชและสัดส่วนเศษวัสดุที่เผา",
    ),
    _method(
        Choice("area", Text("Area burnt", "พื้นที่ที่ถูกเผา")),
        Choice("fuel-load", Text("Area and weight of fuel", "พื้นที่และน้ำหนักเชื้อเพลิง")),
        Choice("harvest", Text("Crop harvested", "ผลผลิตพืช")),
        Choice("rubber", Text("Area of rubber felled", "พื้นที่โค่นยางพารา")),
    ),
    *_when(
        "area fuel-load",
        ChoiceField("vegetation", Text("What burnt", "สิ่งที่ถูกเผา"), required=True, options=rows_of("fire-fuels")),
    ),
    *_when(
        "harvest",
        ChoiceField(
            "residue",
            Text("Residue", "เศษวัสดุ"),
            required=True,
            options=rows_of("fire-residues"),
            help=Text("What is left of the crop after harvest.", "ส่วนของพืชที่เหลือหลังเก็บเกี่ยว"),
        ),
        NumberField("harvest_t", Text("Harvest", "ผลผลิต"), required=True, unit=units.TONNE),
    ),
    *_when(
        "rubber",
        ChoiceField(
            "rubber_part", Text("Part of the tree", "ส่วนของต้นยาง"), required=True, options=rows_of("fire-rubber")
        ),
    ),
    *_when("area fuel-load rubber", *area_fields(Text("Area", "พื้นที่"))),
    *_when(
        "fuel-load",
        NumberField(
            "fuel",
            Text("Fuel before the fire", "เชื้อเพลิงก่อนไฟไหม้"),
            required=True,
            unit=Text("kg/rai", "กก./ไร่"),
            likely=(50, 80_000),
            help=Text("Dry weight of leaves, grass and wood.", "น้ำหนักแห้งของใบไม้ หญ้า และไม้"),
        ),
    ),
    *_when(
        "harvest rubber",
        NumberField(
            "dry_pct",
            Text("Dry matter", "น้ำหนักแห้ง"),
            required=True,
            unit="%",
            maximum=100,
            likely=(10, 100),
            help=Text("100 less the residue's moisture.", "100 ลบด้วยความชื้นของเศษวัสดุ"),
        ),
        NumberField(
            "burnt_pct",
            Text("Share set alight in the open", "สัดส่วนที่เผากลางแจ้ง"),
            required=True,
            unit="%",
            maximum=100,
            help=Text("Leave out what is burnt as fuel.", "ไม่รวมส่วนที่ใช้เป็นเชื้อเพลิง"),
        ),
    ),
    *_when(
        "fuel-load harvest rubber",
        NumberField(
            "combusted_pct",
            Text("Share the fire consumes", "สัดส่วนที่ไหม้หมด"),
            unit="%",
            maximum=100,
            likely=(5, 100),
            help=Text("Leave blank for the IPCC default, where there is one.", "เว้นว่างเพื่อใช้ค่าของ IPCC หากมี"),
        ),
    ),
)
LIME = city_kind(
    "city-lime",
    Text("Lime on farmland", "การใส่ปูนในพื้นที่เกษตร"),
    Text("liming", "การใส่ปูน"),
    Text(
        "Add the tonnes spread. If unknown, the area of acid farmland gives an upper estimate.",
        "เพิ่มจำนวนตันที่ใส่ หากไม่ทราบ ใช้พื้นที่เกษตรที่เป็นดินกรดประมาณค่าสูงสุดได้",
    ),
    ChoiceField(
        "material",
        Text("Material", "ชนิดปูน"),
        required=True,
        options=(
            Choice("limestone", Text("Limestone or marl", "หินปูนบดหรือปูนมาร์ล"), ("A1", "A2", "A5")),
            Choice("dolomite", Text("Dolomite", "โดโลไมต์"), ("A3", "A4")),
        ),
        help=Text(
            "If unknown: limestone for paddy, field crops and vegetables; dolomite for trees and orchards.",
            "หากไม่ทราบ: นา พืชไร่ และพืชสวนใช้หินปูนบด ไม้ยืนต้นและไม้ผลใช้โดโลไมต์",
        ),
    ),
    _method(Choice("mass", Text("Tonnes spread", "จำนวนตันที่ใส่")), Choice("area", Text("Area of acid soil", "พื้นที่ดินกรด"))),
    *_when("mass", NumberField("mass_t", Text("Lime spread", "ปูนที่ใส่"), required=True, unit=units.TONNE)),
    *_when(
        "area",
        *area_fields(Text("Acid farmland", "พื้นที่เกษตรดินกรด")),
        ChoiceField(
            "acidity",
            Text("Acidity", "ความเป็นกรด"),
            required=True,
            options=rows_of("lime-rates"),
            help=Text(
                "From a soil test. The more acid the soil, the more lime it takes.", "ดูจากผลตรวจดิน ดินยิ่งเป็นกรดยิ่งใช้ปูนมาก"
            ),
        ),
        NumberField(
            "limed_pct",
            Text("Share limed this year", "สัดส่วนที่ใส่ปูนในปีนี้"),
            unit="%",
            maximum=100,
            help=Text("Blank counts all of it.", "หากเว้นว่างจะนับทั้งหมด"),
        ),
    ),
)
_DRY, _FRESH = (
    Text("Dry weight. Leave out straw that is burnt or removed.", "น้ำหนักแห้ง ไม่รวมฟางที่เผาหรือนำออก"),
    Text("Fresh weight.", "น้ำหนักสด"),
)
AMENDMENTS = tuple(
    NumberField(name, label, unit=Text("kg/rai", "กก./ไร่"), likely=(0, 5000), help=weighed, advanced=weighed is _FRESH)
    for name, label, weighed in (
        ("straw_late", Text("Straw dug in under 30 days before", "ฟางไถกลบก่อนปลูกไม่ถึง 30 วัน"), _DRY),
        ("straw_early", Text("Straw dug in over 30 days before", "ฟางไถกลบก่อนปลูกเกิน 30 วัน"), _DRY),
        ("compost", Text("Compost", "ปุ๋ยหมัก"), _FRESH),
        ("manure", Text("Farmyard manure", "ปุ๋ยคอก"), _FRESH),
        ("green_manure", Text("Green manure", "ปุ๋ยพืชสด"), _FRESH),
    )
)


def _season_known(record: Record, _: Records) -> Iterator[Problem]:
    if record["days"] is None and record["factors"] == "ipcc-2006":
        yield Problem(
            "days",
            Text(
                "Enter the days from planting to harvest: IPCC 2006 has no default.",
                "โปรดกรอกจำนวนวันตั้งแต่ปลูกถึงเก็บเกี่ยว เพราะ IPCC 2006 ไม่มีค่าตั้งต้น",
            ),
        )


RICE = city_kind(
    "city-rice",
    Text("Rice fields", "นาข้าว"),
    Text("rice crop", "การทำนา"),
    Text("Add one row for each season and way of watering.", "เพิ่มหนึ่งรายการต่อฤดูปลูกและวิธีจัดการน้ำ"),
    ChoiceField(
        "season",
        Text("Season", "ฤดูปลูก"),
        required=True,
        default="main",
        options=(
            Choice("main", Text("Main crop", "นาปี")),
            Choice("second", Text("Second crop", "นาปรัง")),
            Choice("third", Text("Third crop", "นาปรังรอบสอง")),
        ),
    ),
    ChoiceField(
        "water",
        Text("Water in the season", "น้ำในฤดูปลูก"),
        required=True,
        options=rows_of("rice-water"),
        help=Text("The longer a field stays flooded, the more methane it gives off.", "นาที่น้ำขังนานกว่าจะปล่อยมีเทนมากกว่า"),
    ),
    *area_fields(Text("Area harvested", "พื้นที่เก็บเกี่ยว")),
    NumberField(
        "days",
        Text("Planting to harvest", "ระยะปลูกถึงเก็บเกี่ยว"),
        unit=units.DAYS,
        positive=True,
        maximum=366,
        likely=(70, 220),
        help=Text("Needed unless you choose the IPCC 2019 factors.", "ต้องกรอก เว้นแต่เลือกใช้ค่าของ IPCC 2019"),
    ),
    ChoiceField(
        "before",
        Text("Water before planting", "น้ำก่อนปลูก"),
        required=True,
        default="unknown",
        options=rows_of("rice-before"),
        help=Text(
            "Whether the field stood flooded in the months before this crop.", "นามีน้ำขังในช่วงหลายเดือนก่อนปลูกรอบนี้หรือไม่"
        ),
    ),
    *AMENDMENTS,
    ChoiceField(
        "factors",
        Text("Set of factors", "ชุดค่าการปล่อย"),
        required=True,
        default="ipcc-2006",
        advanced=True,
        options=rows_of("rice-baseline"),
        help=Text("TGO's manuals use 2006. Use one set for all rows.", "คู่มือของ อบก. ใช้ชุดปี 2006 ควรใช้ชุดเดียวกันทุกรายการ"),
    ),
    rules=(_season_known,),
)
