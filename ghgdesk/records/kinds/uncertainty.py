"""The user's own uncertainty for a category of the footprint or a line of the city inventory."""

from collections.abc import Iterator

from ghgdesk.factors.gpc import gpc_lines
from ghgdesk.records.fields import Choice, ChoiceField, NumberField, TextField
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.text.language import Text

_CATEGORIES = {
    "stationary": Text("Stationary combustion", "การเผาไหม้อยู่กับที่"),
    "mobile-road": Text("Mobile combustion, on road", "การเผาไหม้เคลื่อนที่ บนถนน"),
    "mobile-off-road": Text("Mobile combustion, off road", "การเผาไหม้เคลื่อนที่ นอกถนน"),
    "refrigerants": Text("Refrigerants", "สารทำความเย็น"),
    "extinguishers": Text("Fire extinguishers", "ถังดับเพลิง"),
    "fertiliser": Text("Fertiliser use", "การใช้ปุ๋ย"),
    "chemicals": Text("Chemicals in use", "การใช้สารเคมี"),
    "landfill": Text("Landfills and dumps", "การฝังกลบและเทกองขยะ"),
    "biological": Text("Composting and digestion", "การหมักปุ๋ยและหมักไร้อากาศ"),
    "burning": Text("Burning of waste", "การเผาขยะ"),
    "septic-tanks": Text("Septic tanks", "บ่อเกรอะ"),
    "wastewater": Text("Wastewater", "น้ำเสีย"),
    "electricity": Text("Bought electricity", "การใช้ไฟฟ้า"),
    "housing-electricity": Text("Electricity of staff housing", "ไฟฟ้าของบ้านพักพนักงาน"),
    "haulage": Text("Waste haulage", "การจ้างขนขยะ"),
    "travel": Text("Official travel", "การเดินทางไปราชการ"),
    "flights": Text("Flights", "การเดินทางโดยเครื่องบิน"),
    "commuting": Text("Staff commuting", "การเดินทางมาทำงานของบุคลากร"),
    "visitors": Text("Visitors' travel", "การเดินทางของผู้มาติดต่อ"),
    "tap-water": Text("Tap water", "น้ำประปา"),
    "paper": Text("Paper", "กระดาษ"),
    "fertiliser-making": Text("Making of fertiliser", "การผลิตปุ๋ย"),
    "chemical-making": Text("Making of chemicals", "การผลิตสารเคมี"),
    **{
        f"own-scope-{scope}": Text("Other sources, scope {n}", "แหล่งปล่อยอื่น ขอบเขตที่ {n}").format(n=scope)
        for scope in (1, 2, 3)
    },
}


def _categories() -> list[Choice]:
    city = [Choice(ref, line.label) for ref, line in gpc_lines().items()]
    return [*(Choice(key, label) for key, label in _CATEGORIES.items()), *city]


def _gives_a_value(record: Record, records: Records) -> Iterator[Problem]:
    if record["activity_pct"] is None and record["factor_pct"] is None:
        message = Text("Give the uncertainty of the amount, the factor or both.", "โปรดกรอกความไม่แน่นอนอย่างน้อยหนึ่งช่อง")
        yield Problem("activity_pct", message)


OWN_UNCERTAINTY = Kind(
    key="uncertainties",
    title=Text("Your own uncertainties", "ความไม่แน่นอนที่กำหนดเอง"),
    singular=Text("uncertainty", "ค่าความไม่แน่นอน"),
    help=Text(
        "Say how far off a category could be, such as ±2 % for a tested meter. This replaces the default in every "
        "open year.",
        "ระบุว่าแต่ละหมวดอาจคลาดเคลื่อนได้เท่าใด เช่น ±2 % สำหรับมิเตอร์ที่สอบเทียบแล้ว ค่านี้ใช้แทนค่าตั้งต้นในทุกปีที่ยังไม่ปิด",
    ),
    named_by=("category", "covers"),
    unique=("category", "covers"),
    rules=(_gives_a_value,),
    fields=(
        ChoiceField("category", Text("Category", "หมวด"), required=True, options=_categories),
        ChoiceField(
            "covers",
            Text("Applies to", "ใช้กับ"),
            required=True,
            default="all",
            options=(
                Choice("all", Text("Every line", "ทุกรายการ")),
                Choice("estimates", Text("Estimates only", "เฉพาะค่าประมาณ")),
            ),
        ),
        NumberField(
            "activity_pct",
            Text("Of the amount, ±", "ของปริมาณ ±"),
            unit="%",
            maximum=10_000,
            likely=(1, 200),
            help=Text(
                "Type 10 if you are 95 % sure that the litres, kWh or tonnes are right to within 10 %.",
                "กรอก 10 หากมั่นใจร้อยละ 95 ว่าจำนวนลิตร หน่วยไฟฟ้า หรือตัน คลาดเคลื่อนไม่เกิน 10 %",
            ),
        ),
        NumberField(
            "factor_pct",
            Text("Of the factor, ±", "ของค่าการปล่อย ±"),
            unit="%",
            maximum=10_000,
            help=Text(
                "From the factor's publisher. Leave it blank to keep the default.",
                "ตามที่ผู้เผยแพร่ค่าการปล่อยระบุ เว้นว่างหากจะใช้ค่าตั้งต้น",
            ),
        ),
        TextField("source", Text("Source or reason", "แหล่งอ้างอิงหรือเหตุผล"), required=True),
    ),
)
