"""The city's land (GPC V.2): carbon in its plants and its soil."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ghgdesk.records.city_fields import area_fields, city_kind
from ghgdesk.records.fields import Choice, ChoiceField, Field, FlagField, NumberField, TextField, rows_of
from ghgdesk.records.kind import Problem, Record, Records
from ghgdesk.text import units
from ghgdesk.text.language import Text

CARBON_PER_HECTARE = Text("t C/ha", "ตันคาร์บอน/เฮกตาร์")
DRY_PER_HECTARE = Text("t d.m./ha", "ตันแห้ง/เฮกตาร์")
_CLASSES = (
    Choice("forest", Text("Forest", "ป่าไม้")),
    Choice("cropland", Text("Cropland", "พื้นที่เพาะปลูก")),
    Choice("grassland", Text("Grassland", "ทุ่งหญ้า")),
    Choice("wetland", Text("Wetland", "พื้นที่ชุ่มน้ำ")),
    Choice("settlement", Text("Settlement", "พื้นที่ตั้งถิ่นฐาน")),
    Choice("other", Text("Other land", "พื้นที่อื่น ๆ")),
)
_COVERS = (
    _CLASSES[0],
    Choice("annual-crop", Text("Rice or field crops", "นาหรือพืชไร่")),
    Choice("tree-crop", Text("Tree crops", "ไม้ผลและไม้ยืนต้น")),
    *_CLASSES[2:],
)
_OWN = Text("From a local survey. Leave blank for the IPCC default.", "จากการสำรวจในพื้นที่ เว้นว่างเพื่อใช้ค่าของ IPCC")
_AREA = area_fields(Text("Area", "พื้นที่"))
_PLACE = TextField(
    "place",
    Text("Name of the land", "ชื่อพื้นที่"),
    required=True,
    help=Text(
        "Use the same name wherever this land is entered, so that double counting is noticed.",
        "ใช้ชื่อเดียวกันทุกครั้งที่กรอกพื้นที่นี้ เพื่อให้ตรวจพบการนับซ้ำ",
    ),
)
_CLASS = ChoiceField(
    "land_class", Text("Class of land", "ประเภทที่ดิน"), required=True, default="forest", options=_CLASSES
)
_FOREST = ChoiceField("forest", Text("Type of forest", "ชนิดป่า"), required=True, options=rows_of("land-forests"))
_CLIMATE = ChoiceField(
    "climate",
    Text("Climate", "ภูมิอากาศ"),
    required=True,
    default="moist",
    options=rows_of("land-climates"),
    help=Text(
        "By yearly rain: dry under 1,000 mm, moist to 2,000 mm, wet above. Montane is over 1,000 m high.",
        "ตามฝนต่อปี: แห้งต่ำกว่า 1,000 มม. ชื้นถึง 2,000 มม. ฝนชุกมากกว่านั้น บนภูเขาคือสูงเกิน 1,000 ม.",
    ),
)


def _extra(name: str, english: str, thai: str, **more: Any) -> NumberField:
    return NumberField(name, Text(english, thai), advanced=True, **more)


_BIOMASS = _extra("biomass", "Biomass above ground", "มวลชีวภาพเหนือดิน", unit=DRY_PER_HECTARE, likely=(0, 700), help=_OWN)
_ROOTS = _extra("roots", "Root to shoot ratio", "สัดส่วนรากต่อต้น", maximum=5, help=_OWN)
_SAME_UNIT = Text("In the unit of area chosen above.", "ใช้หน่วยพื้นที่เดียวกับที่เลือกไว้")


def _losses_complete(record: Record, _: Records) -> Iterator[Problem]:
    needs = {"wood_m3": "stock", "fuel_trees_m3": "stock", "fuel_parts_m3": "density", "disturbed": "lost_pct"}
    for given, needed in needs.items():
        if record[given] and record[needed] is None:
            message = Text("Fill this in to go with “{other}”.", "ต้องกรอกช่องนี้คู่กับ “{other}”")
            yield Problem(needed, message.format(other=record.kind.by_name[given].label))
    if (record["disturbed"] or 0) > record["area"]:
        yield Problem("disturbed", Text("This is more than the whole area.", "มากกว่าพื้นที่ทั้งหมด"))


FOREST_GROWTH = city_kind(
    "city-forest",
    Text("Forests", "ป่าไม้"),
    Text("forest", "พื้นที่ป่า"),
    Text(
        "Add each forest with its area, and any wood taken or trees lost this year.",
        "เพิ่มป่าแต่ละแห่งพร้อมพื้นที่ และไม้ที่นำออกหรือเสียหายในปีนี้",
    ),
    _PLACE,
    _FOREST,
    *_AREA,
    ChoiceField(
        "age",
        Text("Age", "อายุป่า"),
        required=True,
        default="old",
        options=(
            Choice("old", Text("Over 20 years", "เกิน 20 ปี")),
            Choice("young", Text("Up to 20 years", "ไม่เกิน 20 ปี")),
        ),
    ),
    _extra("wood_m3", "Timber taken", "ไม้ซุงที่นำออก", unit=units.CUBIC_METRE),
    _extra("fuel_trees_m3", "Whole trees cut for fuel", "ฟืนจากการตัดทั้งต้น", unit=units.CUBIC_METRE),
    ChoiceField(
        "stock",
        Text("Growing stock", "ปริมาตรไม้ในป่า"),
        options=rows_of("land-wood"),
        advanced=True,
        help=Text(
            "The volume of standing trunks. Needed when trees are cut.", "ปริมาตรลำต้นของไม้ที่ยืนต้นอยู่ ต้องกรอกเมื่อมีการตัดไม้"
        ),
    ),
    _extra("fuel_parts_m3", "Branches taken for fuel", "ฟืนจากกิ่งไม้", unit=units.CUBIC_METRE),
    _extra(
        "density",
        "Wood density",
        "ความหนาแน่นของไม้",
        unit=Text("t/m³", "ตัน/ลบ.ม."),
        positive=True,
        maximum=1.5,
        help=Text("Dry weight of a cubic metre of the branches.", "น้ำหนักแห้งของกิ่งไม้หนึ่งลูกบาศก์เมตร"),
    ),
    _extra("disturbed", "Area hit by fire, storm or pests", "พื้นที่เสียหายจากไฟ พายุ หรือศัตรูพืช", help=_SAME_UNIT),
    _extra("lost_pct", "Biomass lost there", "มวลชีวภาพที่เสียไปในพื้นที่นั้น", unit="%", maximum=100),
    _extra(
        "growth", "Yearly growth above ground", "การเติบโตเหนือดินต่อปี", unit=DRY_PER_HECTARE, likely=(0, 30), help=_OWN
    ),
    _BIOMASS,
    _ROOTS,
    rules=(_losses_complete,),
)
TREE_CROPS = city_kind(
    "city-tree-crops",
    Text("Orchards and plantations", "สวนผลไม้และไม้ยืนต้น"),
    Text("orchard or plantation", "สวน"),
    Text("Add the area of young tree crops, and the area felled this year.", "เพิ่มพื้นที่สวนที่ยังโตไม่เต็มที่ และพื้นที่ที่โค่นในปีนี้"),
    _PLACE,
    _CLIMATE,
    *area_fields(
        Text("Area still growing", "พื้นที่ที่ยังเติบโต"),
        Text(
            "Only trees up to 8 years old in a moist climate, or 5 in a dry or wet one.",
            "นับเฉพาะสวนอายุไม่เกิน 8 ปีในเขตชื้น หรือ 5 ปีในเขตแห้งและเขตฝนชุก",
        ),
    ),
    NumberField("cleared", Text("Area felled for replanting", "พื้นที่โค่นเพื่อปลูกใหม่"), maximum=1e9, help=_SAME_UNIT),
)
_SURVEYED = Text("Dry weight above ground, over the same area both times.", "น้ำหนักแห้งเหนือดิน ในพื้นที่เดียวกันทั้งสองครั้ง")
STOCK_DIFFERENCE = city_kind(
    "city-land-stock",
    Text("Biomass measured twice", "มวลชีวภาพที่สำรวจสองครั้ง"),
    Text("pair of surveys", "ผลสำรวจ"),
    Text(
        "Add land whose biomass is known at two dates. Leave out this project's own tree surveys.",
        "เพิ่มพื้นที่ที่ทราบมวลชีวภาพสองช่วงเวลา ไม่ต้องกรอกพื้นที่ที่สำรวจต้นไม้ไว้ในโปรแกรมนี้แล้ว",
    ),
    _PLACE,
    _CLASS,
    *_AREA,
    NumberField(
        "first",
        Text("Biomass at first", "มวลชีวภาพครั้งแรก"),
        required=True,
        unit=DRY_PER_HECTARE,
        likely=(0, 700),
        help=_SURVEYED,
    ),
    NumberField(
        "second",
        Text("Biomass later", "มวลชีวภาพครั้งหลัง"),
        required=True,
        unit=DRY_PER_HECTARE,
        likely=(0, 700),
        help=_SURVEYED,
    ),
    NumberField(
        "years", Text("Time between them", "ระยะเวลาห่างกัน"), required=True, unit=units.YEARS, minimum=0.5, maximum=100
    ),
    replace(
        _FOREST, help=Text("The nearest type; it gives the weight of roots.", "เลือกชนิดที่ใกล้เคียงที่สุด ใช้คำนวณน้ำหนักราก")
    ),
    _ROOTS,
)


def _really_changed(record: Record, _: Records) -> Iterator[Problem]:
    if record["before"] == record["after"]:
        yield Problem("after", Text("This is the same as before.", "ซ้ำกับการใช้ที่ดินเดิม"))


_BEFORE, _AFTER = Text("Use before", "การใช้ที่ดินเดิม"), Text("Use now", "การใช้ที่ดินปัจจุบัน")
CONVERSION = city_kind(
    "city-land-conversion",
    Text("Land that changed use this year", "ที่ดินที่เปลี่ยนการใช้ในปีนี้"),
    Text("change of use", "การเปลี่ยนการใช้ที่ดิน"),
    Text(
        "Add land that was cleared for another use, in the year it happened only.",
        "เพิ่มที่ดินที่ถูกถางไปใช้อย่างอื่น เฉพาะในปีที่เปลี่ยน",
    ),
    _PLACE,
    ChoiceField("before", _BEFORE, required=True, options=_COVERS),
    replace(_FOREST, only_if={"before": ("forest",)}),
    ChoiceField("after", _AFTER, required=True, options=_COVERS),
    *_AREA,
    _CLIMATE,
    NumberField(
        "carbon_before",
        Text("Carbon in plants before", "คาร์บอนในพืชก่อนเปลี่ยน"),
        required=True,
        unit=CARBON_PER_HECTARE,
        only_if={"before": ("wetland", "settlement", "other")},
        help=Text("There is no default. Enter 0 for bare land.", "ไม่มีค่าตั้งต้น หากเป็นที่โล่งให้กรอก 0"),
    ),
    NumberField(
        "carbon_grown",
        Text("Carbon grown in the first year", "คาร์บอนที่เพิ่มในปีแรก"),
        required=True,
        unit=CARBON_PER_HECTARE,
        only_if={"after": ("forest", "grassland")},
        help=Text("Enter 0 if nothing has grown yet.", "หากยังไม่มีพืชเติบโตให้กรอก 0"),
    ),
    replace(_BIOMASS, only_if={"before": ("forest",)}),
    replace(_ROOTS, only_if={"before": ("forest",)}),
    rules=(_really_changed,),
)


def _soil_state(when: str, use: Text, tillage: Text, inputs: Text) -> tuple[Field, ...]:
    explained = Text("How much plant matter and manure goes back into the soil.", "ปริมาณเศษพืชและปุ๋ยคอกที่กลับลงดิน")
    return (
        ChoiceField(when, use, required=True, options=rows_of("land-uses")),
        ChoiceField(
            f"{when}_tillage",
            tillage,
            default="full",
            options=rows_of("land-tillage"),
            help=Text(
                "How much the soil is ploughed. Ploughing releases its carbon.",
                "ไถพรวนดินมากเพียงใด ยิ่งไถมาก ดินยิ่งเสียคาร์บอน",
            ),
            advanced=True,
            only_if={when: ("cultivated",)},
        ),
        ChoiceField(
            f"{when}_input",
            inputs,
            default="medium",
            options=rows_of("land-inputs"),
            advanced=True,
            help=explained,
            only_if={when: ("cultivated", "grass-improved")},
        ),
    )


MINERAL_SOIL = city_kind(
    "city-mineral-soil",
    Text("Carbon in ordinary soil", "คาร์บอนในดินทั่วไป"),
    Text("change in soil", "การเปลี่ยนแปลงของดิน"),
    Text(
        "Add land whose use or farming changed in the last 20 years. It counts in each of those years.",
        "เพิ่มที่ดินที่เปลี่ยนการใช้หรือวิธีเพาะปลูกใน 20 ปีที่ผ่านมา และกรอกทุกปีจนครบ 20 ปี",
    ),
    _PLACE,
    *_AREA,
    _CLIMATE,
    ChoiceField(
        "soil",
        Text("Soil", "ชนิดดิน"),
        required=True,
        options=rows_of("land-soils"),
        help=Text(
            "Ask the land development station. Old, leached red and yellow soils are low-activity clay.",
            "สอบถามสถานีพัฒนาที่ดิน ดินสีแดงหรือเหลืองที่ถูกชะล้างมานานเป็นดินเหนียวกิจกรรมต่ำ",
        ),
    ),
    *_soil_state(
        "before", _BEFORE, Text("Tillage before", "การไถพรวนเดิม"), Text("Organic input before", "อินทรียวัตถุที่ใส่เดิม")
    ),
    *_soil_state("after", _AFTER, Text("Tillage now", "การไถพรวนปัจจุบัน"), Text("Organic input now", "อินทรียวัตถุที่ใส่ปัจจุบัน")),
    _extra(
        "years",
        "Years between the two maps",
        "จำนวนปีระหว่างแผนที่สองชุด",
        unit=units.YEARS,
        positive=True,
        maximum=200,
        help=Text("Only matters if over 20.", "มีผลเฉพาะเมื่อเกิน 20 ปี"),
    ),
    FlagField(
        "no_leaching",
        Text("Rain and irrigation never run through the soil", "น้ำฝนและน้ำชลประทานไม่เคยไหลชะผ่านดิน"),
        advanced=True,
    ),
)
ORGANIC_SOIL = city_kind(
    "city-organic-soil",
    Text("Drained peat soil", "ดินพรุที่ระบายน้ำออก"),
    Text("drained peat", "พื้นที่ดินพรุ"),
    Text("Add peat or other organic soil that is kept drained.", "เพิ่มพื้นที่ดินพรุหรือดินอินทรีย์ที่ถูกระบายน้ำออก"),
    _PLACE,
    replace(_CLASS, options=_CLASSES[:3], default=None),
    *_AREA,
)
