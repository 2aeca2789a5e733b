"""The plan's basis and target, the growth of each sector, and the measures."""

from collections.abc import Iterator

from ghgdesk.factors.gpc import BASIC, BASIC_PLUS, SECTORS, TERRITORIAL
from ghgdesk.records.fields import Choice, ChoiceField, NumberField, ReferenceField, TextField, YearField
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.kinds.fuel_choices import FUELS
from ghgdesk.text import units
from ghgdesk.text.language import Label, Text

AUTOMATIC, FOOTPRINT, LONGEST_YEARS = "automatic", "footprint", 60
PLAN_SECTORS = SECTORS | {"VI": Text("Other sources", "แหล่งปล่อยอื่น")}
_SECTORS = [Choice(key, label) for key, label in PLAN_SECTORS.items()]
_SOURCE = Text("Source of the figures", "ที่มาของตัวเลข")
_A_YEAR = Text("baht a year", "บาท/ปี")
T_A_YEAR = Text("tCO₂e a year", "tCO₂e/ปี")


def _target_after_base(plan: Record, records: Records) -> Iterator[Problem]:
    if plan["base_year"] and plan["target_year"] and not 0 < plan["target_year"] - plan["base_year"] <= LONGEST_YEARS:
        yield Problem(
            "target_year", Text("Choose a year 1 to 60 years after the base year.", "โปรดเลือกปีหลังปีฐาน 1 ถึง 60 ปี")
        )
    if plan["cut_in"] == "percent" and (plan["cut"] or 0) > 100:
        yield Problem("cut", Text("A cut cannot be more than 100 %.", "ลดได้ไม่เกินร้อยละ 100"))


PLAN = Kind(
    key="plan-target",
    title=Text("Basis and target", "ปีฐานและเป้าหมาย"),
    singular=Text("basis and target", "ปีฐานและเป้าหมาย"),
    help=Text(
        "Choose the year to start from, and how much to cut by when.", "เลือกปีที่ใช้เป็นจุดเริ่มต้น และกำหนดว่าจะลดเท่าใดภายในปีใด"
    ),
    single=True,
    rules=(_target_after_base,),
    fields=(
        YearField("base_year", Text("Base year", "ปีฐาน"), help=Text("A year with complete data.", "ปีที่มีข้อมูลครบ")),
        ChoiceField(
            "level",
            Text("Starting from", "บัญชีที่ใช้เป็นฐาน"),
            required=True,
            default=AUTOMATIC,
            options=(
                Choice(AUTOMATIC, Text("Automatic", "อัตโนมัติ")),
                Choice(BASIC, Text("City inventory, BASIC", "บัญชีระดับเมือง BASIC")),
                Choice(BASIC_PLUS, Text("City inventory, BASIC+", "บัญชีระดับเมือง BASIC+")),
                Choice(TERRITORIAL, Text("City inventory, territorial", "บัญชีระดับเมือง ภายในเขตพื้นที่")),
                Choice(FOOTPRINT, Text("The organisation's footprint", "คาร์บอนฟุตพริ้นท์ขององค์กร")),
            ),
            help=Text(
                "Automatic: the city's BASIC total, or the footprint if there is no city inventory.",
                "อัตโนมัติ: ใช้ยอด BASIC ของเมือง หากไม่มีจะใช้คาร์บอนฟุตพริ้นท์ขององค์กร",
            ),
        ),
        YearField("target_year", Text("Target year", "ปีเป้าหมาย")),
        ChoiceField(
            "against",
            Text("Compared with", "เทียบกับ"),
            required=True,
            default="forecast",
            options=(
                Choice("forecast", Text("The forecast without action", "ค่าคาดการณ์กรณีไม่มีมาตรการ")),
                Choice("base", Text("The base year", "ปีฐาน")),
            ),
        ),
        NumberField("cut", Text("Cut by", "เป้าหมายลดลง")),
        ChoiceField(
            "cut_in",
            Text("The cut is in", "หน่วยของเป้าหมาย"),
            required=True,
            default="percent",
            options=(Choice("percent", "%"), Choice("tonnes", units.T_CO2E)),
        ),
    ),
)

GROWTH = Kind(
    key="plan-growth",
    title=Text("Growth by sector", "การเติบโตรายภาค"),
    singular=Text("sector's growth", "การเติบโตของภาค"),
    help=Text(
        "Say how fast each sector grows if nothing is done. For waste, give the growth of the tonnage.",
        "ระบุว่าแต่ละภาคจะเติบโตเท่าใดหากไม่มีมาตรการ ภาคของเสียให้ใช้การเติบโตของปริมาณขยะ",
    ),
    named_by=("sector",),
    unique=("sector",),
    fields=(
        ChoiceField("sector", Text("Sector", "ภาค"), required=True, options=_SECTORS),
        ChoiceField(
            "by",
            Text("Grows by", "เติบโตตาม"),
            required=True,
            default="rate",
            options=(
                Choice("rate", Text("A yearly rate", "อัตราต่อปี")),
                Choice("population", Text("Population", "จำนวนประชากร")),
                Choice("output", Text("Output or another driver", "ผลผลิตหรือตัวแปรอื่น")),
            ),
        ),
        NumberField(
            "rate_pct",
            Text("Growth", "อัตราเติบโต"),
            unit=Text("% a year", "%/ปี"),
            required=True,
            minimum=-99,
            maximum=100,
            likely=(-10, 10),
            only_if={"by": ("rate",)},
        ),
        NumberField(
            "first",
            Text("In the base year", "ค่าในปีฐาน"),
            required=True,
            minimum=0.001,
            only_if={"by": ("population", "output")},
        ),
        NumberField(
            "last",
            Text("In the target year", "ค่าในปีเป้าหมาย"),
            required=True,
            minimum=0.001,
            only_if={"by": ("population", "output")},
        ),
        TextField("source", _SOURCE, required=True),
    ),
)


def _of(
    kind: str, name: str, label: Text, unit: Label, maximum: float = 1e12, minimum: float = 0, help: Text | None = None
) -> NumberField:
    return NumberField(
        name, label, unit=unit, required=True, minimum=minimum, maximum=maximum, only_if={"type": (kind,)}, help=help
    )


def _complete(measure: Record, records: Records) -> Iterator[Problem]:
    kind = measure["type"]
    if kind == "trees" and (measure["tree_site"] is None) == (measure["kg_per_tree"] is None):
        yield Problem(
            "kg_per_tree",
            Text("Either choose a surveyed site or type a rate.", "โปรดเลือกพื้นที่ที่สำรวจแล้ว หรือกรอกอัตราเอง อย่างใดอย่างหนึ่ง"),
        )
    if (kind == "typed" or (kind == "trees" and measure["kg_per_tree"] is not None)) and not measure["source"]:
        yield Problem("source", Text("Say where the figure comes from.", "โปรดระบุที่มาของตัวเลข"))
    if kind == "tver" and any(other.id != measure.id for other in records.where(measure.kind, type="tver")):
        yield Problem("type", Text("The T-VER project is already in the plan.", "โครงการ T-VER อยู่ในแผนแล้ว"))


def _saves_power(measure: Record, records: Records) -> Iterator[Problem]:
    if measure["type"] == "led" and measure["new_w"] >= measure["old_w"]:
        yield Problem("new_w", Text("The new lamp uses no less than the old one.", "หลอดใหม่ไม่ได้ใช้ไฟน้อยกว่าหลอดเดิม"))


MEASURES = Kind(
    key="plan-measures",
    title=Text("Measures", "มาตรการ"),
    singular=Text("measure", "มาตรการ"),
    help=Text(
        "Add what the town will do: LED lamps, solar power, composting and so on.",
        "เพิ่มสิ่งที่จะดำเนินการ เช่น เปลี่ยนหลอด LED ติดโซลาร์เซลล์ หรือทำปุ๋ยหมัก",
    ),
    unique=("name",),
    rules=(_complete,),
    doubts=(_saves_power,),
    fields=(
        TextField("name", Text("Measure", "มาตรการ"), required=True),
        ChoiceField(
            "type",
            Text("Type", "ประเภท"),
            required=True,
            default="led",
            options=(
                Choice("led", Text("LED lamps", "หลอด LED")),
                Choice("solar", Text("Solar power", "โซลาร์เซลล์")),
                Choice("fuel", Text("Fuel saved", "ประหยัดน้ำมัน")),
                Choice("compost", Text("Composting", "ทำปุ๋ยหมัก")),
                Choice("trees", Text("Tree planting", "ปลูกต้นไม้")),
                Choice("tver", Text("T-VER project", "โครงการ T-VER")),
                Choice("typed", Text("A typed figure", "กรอกตัวเลขเอง")),
            ),
        ),
        YearField(
            "start",
            Text("Start year", "ปีที่เริ่ม"),
            required=True,
            help=Text("The first year that it counts in full.", "ปีแรกที่ได้ผลเต็มปี"),
        ),
        NumberField(
            "life",
            Text("Life", "อายุ"),
            unit=units.YEARS,
            required=True,
            positive=True,
            whole=True,
            maximum=LONGEST_YEARS,
        ),
        _of("led", "lamps", Text("Lamps", "จำนวนหลอด"), ""),
        _of("led", "hours", Text("Lit for", "เวลาเปิด"), Text("hours a day", "ชม./วัน"), 24),
        _of("led", "old_w", Text("Old lamp", "หลอดเดิม"), "W", 10_000, help=Text("With its ballast.", "รวมบัลลาสต์")),
        _of("led", "new_w", Text("New lamp", "หลอดใหม่"), "W", 10_000),
        _of("solar", "kwh", Text("Power made", "ไฟฟ้าที่ผลิตได้"), Text("kWh a year", "kWh/ปี")),
        ChoiceField(
            "fuel",
            Text("Road fuel", "น้ำมันรถ"),
            required=True,
            only_if={"type": ("fuel",)},
            options=[
                Choice(key, fuel.label)
                for key, fuel in FUELS.items()
                if fuel.blend_of or key in ("diesel", "gasoline", "lpg")
            ],
        ),
        _of("fuel", "litres", Text("Fuel saved", "น้ำมันที่ประหยัดได้"), Text("L a year", "ลิตร/ปี")),
        _of("compost", "tonnes", Text("Food waste composted", "เศษอาหารที่นำมาหมัก"), Text("t a year", "ตัน/ปี")),
        ReferenceField(
            "landfill",
            Text("Instead of going to", "แทนการส่งไปฝังกลบที่"),
            target="waste-sites",
            creates=False,
            only_if={"type": ("compost",)},
        ),
        _of("trees", "trees", Text("Trees expected to survive", "จำนวนต้นที่คาดว่าจะรอด"), ""),
        ReferenceField(
            "tree_site",
            Text("Growing as at", "ใช้อัตราเติบโตของพื้นที่"),
            target="tree-sites",
            creates=False,
            only_if={"type": ("trees",)},
            help=Text("A site surveyed twice, with trees of a like age.", "พื้นที่ที่สำรวจแล้วสองรอบ และมีต้นไม้อายุใกล้เคียงกัน"),
        ),
        NumberField(
            "kg_per_tree",
            Text("Or removal per tree", "หรือการดูดกลับต่อต้น"),
            unit=Text("kg CO₂ a year", "กก. CO₂/ปี"),
            likely=(0, 100),
            only_if={"type": ("trees",)},
            help=Text("The CO₂ that one living tree takes from the air in a year.", "CO₂ ที่ต้นไม้หนึ่งต้นดูดจากอากาศในหนึ่งปี"),
        ),
        _of("typed", "tco2e", Text("Reduction", "ปริมาณที่ลดได้"), T_A_YEAR),
        ChoiceField("sector", Text("Sector", "ภาค"), required=True, options=_SECTORS, only_if={"type": ("typed",)}),
        NumberField("investment", Text("Investment", "เงินลงทุน"), unit=units.BAHT),
        NumberField("running", Text("Running cost", "ค่าดำเนินการ"), unit=_A_YEAR),
        NumberField("saving", Text("Money saved", "เงินที่ประหยัดได้"), unit=_A_YEAR),
        TextField("source", _SOURCE),
    ),
)
