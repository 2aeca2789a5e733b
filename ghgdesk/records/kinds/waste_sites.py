"""Places where waste or wastewater is taken. Who runs one, and where it lies, decide how it is counted."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.methods.waste.landfill import USUAL_DELAY_MONTHS, tropical_climate
from ghgdesk.records.fields import Choice, ChoiceField, FlagField, NumberField, ReferenceField, TextField, YearField
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.kinds.boundary import FACILITY
from ghgdesk.records.kinds.organisation import DEPARTMENT, NOTE
from ghgdesk.text.language import Text
from ghgdesk.text.units import PERCENT

US, OTHERS, PUBLIC = "organisation", "others", "public"
INSIDE, OUTSIDE = "inside", "outside"
OWN_TOWN, BROUGHT_IN = "own", "brought-in"
IPCC_DECAY, GPC_DECAY, COMMITMENT = "ipcc", "gpc", "commitment"

WASTE_SITE = ReferenceField(
    "site",
    Text("Disposal site", "สถานที่กำจัดขยะ"),
    target="waste-sites",
    required=True,
    synonyms=("location", "place", "landfill", "สถานที่", "บ่อขยะ", "จุดเก็บตัวอย่าง"),
)
ORIGIN = ChoiceField(
    "origin",
    Text("Where it comes from", "มาจากพื้นที่"),
    required=True,
    default=OWN_TOWN,
    options=(
        Choice(OWN_TOWN, Text("Our own town", "ในเขตของเรา")),
        Choice(BROUGHT_IN, Text("Brought in from elsewhere", "รับมาจากนอกเขต")),
    ),
    help=Text("If the site takes both, enter a record for each.", "หากรับทั้งสองแบบ ให้บันทึกแยกเป็นสองรายการ"),
)

LANDFILL_SETTINGS = (
    YearField(
        "opened",
        Text("First year of dumping", "ปีที่เริ่มฝังกลบ"),
        help=Text(
            "Landfills and dumps only. Years since then without a record are estimated from the population.",
            "เฉพาะหลุมฝังกลบและบ่อขยะ ปีที่ไม่มีข้อมูลนับจากปีนี้จะประมาณจากจำนวนประชากร",
        ),
    ),
    YearField(
        "closed",
        Text("Last year of dumping", "ปีสุดท้ายที่ฝังกลบ"),
        help=Text("A closed site goes on giving off methane for decades.", "บ่อที่ปิดแล้วยังปล่อยมีเทนต่อไปอีกหลายสิบปี"),
    ),
    ChoiceField(
        "method",
        Text("Landfill method", "วิธีคำนวณหลุมฝังกลบ"),
        options=(
            Choice(IPCC_DECAY, Text("IPCC first-order decay", "การย่อยสลายอันดับหนึ่งของ IPCC")),
            Choice(GPC_DECAY, Text("GPC first-order decay", "การย่อยสลายอันดับหนึ่งของ GPC")),
            Choice(COMMITMENT, Text("Methane commitment", "นับมีเทนทั้งหมดในปีที่ฝังกลบ")),
        ),
        help=Text(
            "Empty means IPCC. Methane commitment needs no history: it books all future methane at once.",
            "เว้นว่างเพื่อใช้วิธี IPCC ส่วนวิธีนับมีเทนทั้งหมดในปีที่ฝังกลบ (methane commitment) ไม่ต้องใช้ข้อมูลย้อนหลัง",
        ),
    ),
    ChoiceField(
        "climate",
        Text("Climate", "ภูมิอากาศ"),
        options=(
            Choice("tropical-wet", Text("Tropical wet", "ร้อนชื้น")),
            Choice("tropical-dry", Text("Tropical dry", "ร้อนแห้ง")),
            Choice("temperate-wet", Text("Temperate wet", "อบอุ่นชื้น")),
            Choice("temperate-dry", Text("Temperate dry", "อบอุ่นแห้ง")),
        ),
        help=Text(
            "Sets how fast waste decays. If empty, the rainfall decides, or else it is tropical wet.",
            "กำหนดความเร็วในการย่อยสลาย หากเว้นว่างจะดูจากปริมาณฝน หากไม่มีจะใช้ร้อนชื้น",
        ),
    ),
    NumberField(
        "rainfall_mm",
        Text("Rain in a year", "ปริมาณฝนต่อปี"),
        unit=Text("mm", "มม."),
        maximum=15_000,
        likely=(500, 5000),
        help=Text("Under 1,000 mm is tropical dry.", "ต่ำกว่า 1,000 มม. ถือเป็นเขตร้อนแห้ง"),
    ),
    FlagField(
        "covered",
        Text("Covered with soil or compost", "กลบด้วยดินหรือปุ๋ยหมัก"),
        help=Text(
            "Matters when the method choices allow oxidation only under a cover.",
            "มีผลเมื่อตัวเลือกวิธีคำนวณให้หักมีเทนเฉพาะหลุมที่มีดินกลบ",
        ),
    ),
    NumberField(
        "delay_months",
        Text("Delay before decay", "ระยะก่อนเริ่มย่อยสลาย"),
        unit=Text("months", "เดือน"),
        maximum=USUAL_DELAY_MONTHS,
        help=Text(
            "IPCC method only. Empty means 6, so that waste gives no methane in its first year.",
            "เฉพาะวิธี IPCC เว้นว่างคือ 6 เดือน ขยะจึงยังไม่เกิดมีเทนในปีที่ฝังกลบ",
        ),
    ),
    NumberField(
        "recovered_pct",
        Text("Share of methane recovered", "สัดส่วนมีเทนที่เก็บกลับ"),
        unit=PERCENT,
        maximum=100,
        only_if={"method": (COMMITMENT,)},
        help=Text("Over the waste's whole life in the site.", "คิดตลอดอายุของขยะในหลุม"),
    ),
    NumberField(
        "growth_pct",
        Text("Population growth a year", "อัตราเพิ่มประชากรต่อปี"),
        unit=PERCENT,
        minimum=-10,
        maximum=10,
        help=Text(
            "For estimating years beyond those whose population is entered. Empty means no change.",
            "ใช้ประมาณปีที่อยู่นอกช่วงที่กรอกจำนวนประชากรไว้ เว้นว่างคือประชากรคงที่",
        ),
    ),
    FlagField("leave_gaps", Text("Do not estimate missing years", "ไม่ต้องประมาณปีที่ขาดข้อมูล")),
)


def _settings_agree(site: Record, records: Records) -> Iterator[Problem]:
    if site["opened"] and site["closed"] and site["closed"] < site["opened"]:
        yield Problem("closed", Text("This is before the first year of dumping.", "ปีนี้อยู่ก่อนปีที่เริ่มฝังกลบ"))
    climate, rainfall_mm = site["climate"] or "", site["rainfall_mm"]
    if climate.startswith("tropical") and rainfall_mm is not None and climate != tropical_climate(rainfall_mm):
        message = Text(
            "The tropics are wet from 1,000 mm of rain. Correct the rainfall, or leave the climate empty.",
            "เขตร้อนชื้นต้องมีฝนตั้งแต่ 1,000 มม. โปรดแก้ปริมาณฝน หรือเว้นช่องภูมิอากาศว่างไว้",
        )
        yield Problem("climate", message)


WASTE_SITES = Kind(
    key="waste-sites",
    title=Text("Disposal sites", "สถานที่กำจัดขยะ"),
    singular=Text("disposal site", "สถานที่กำจัดขยะ"),
    help=Text("Add the landfill, dump or plant that takes the waste.", "เพิ่มหลุมฝังกลบ บ่อขยะ หรือโรงงานที่รับขยะไปกำจัด"),
    unique=("name",),
    rules=(_settings_agree,),
    fields=(
        TextField("name", Text("Name of the site", "ชื่อสถานที่"), required=True),
        ChoiceField(
            "operator",
            Text("Who runs it", "ผู้ดำเนินการ"),
            required=True,
            default=US,
            options=(
                Choice(US, Text("We do", "องค์กรของเรา")),
                Choice(OTHERS, Text("A contractor or another town, for us", "ผู้รับจ้างหรือ อปท. อื่น ทำให้เรา")),
                Choice(PUBLIC, Text("Households or businesses, by themselves", "ครัวเรือนหรือเอกชน ทำเอง")),
            ),
            help=Text(
                "Ours is scope 1. What others treat for us is scope 3. The rest counts only in the city inventory.",
                "หากทำเองเป็นขอบเขตที่ 1 หากผู้อื่นทำให้เป็นขอบเขตที่ 3 นอกนั้นนับเฉพาะในบัญชีระดับเมือง",
            ),
        ),
        ChoiceField(
            "lies",
            Text("Where it lies", "ที่ตั้ง"),
            required=True,
            default=INSIDE,
            options=(
                Choice(INSIDE, Text("Inside our boundary", "ในเขตของเรา")),
                Choice(OUTSIDE, Text("Outside our boundary", "นอกเขตของเรา")),
            ),
            help=Text("Decides its line in the city inventory.", "ใช้กำหนดหมวดในบัญชีระดับเมือง"),
        ),
        DEPARTMENT,
        replace(FACILITY, advanced=True),
        *(replace(field, advanced=True) for field in LANDFILL_SETTINGS),
        NOTE,
    ),
)
