"""Tap water and paper that the organisation buys."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.records.fields import Choice, ChoiceField, DateField, NumberField, TextField
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.kinds.boundary import FACILITY
from ghgdesk.records.kinds.organisation import DEPARTMENT, NOTE
from ghgdesk.records.showing import record_name
from ghgdesk.text import units
from ghgdesk.text.language import Text

REAM = Text("reams", "รีม")
DATE = DateField("date", Text("Date", "วันที่"), required=True, synonyms=("วัน/เดือน/ปี", "วันเดือนปี", "ว/ด/ป"))
KG = NumberField(
    "kg", Text("Weight", "น้ำหนัก"), unit=units.KG, required=True, synonyms=("quantity", "ปริมาณ", "กก.", "กิโลกรัม")
)
_TWICE = Text("“{name}” is already entered with the same values.", "มีรายการ “{name}” ที่เหมือนกันทุกช่องอยู่แล้ว")


def entered_twice(record: Record, records: Records) -> Iterator[Problem]:
    for other in records.where(record.kind, date=record["date"]):
        if other.id != record.id and all(other[name] == record[name] for name in record.kind.by_name):
            yield Problem("date", _TWICE.format(name=record_name(other, records)))
            return


TAP_WATER = Kind(
    key="tap-water",
    title=Text("Water bills", "บิลค่าน้ำประปา"),
    singular=Text("water bill", "บิลค่าน้ำ"),
    help=Text(
        "Enter the cubic metres on each water bill. Leave out water from your own waterworks: "
        "its electricity and chemicals are counted already.",
        "กรอกจำนวนลูกบาศก์เมตรจากบิลค่าน้ำแต่ละใบ ไม่ต้องกรอกน้ำจากระบบประปาขององค์กรเอง เพราะนับไฟฟ้าและสารเคมีที่ใช้ผลิตแล้ว",
    ),
    named_by=("date", "facility"),
    dated_by="date",
    doubts=(entered_twice,),
    fields=(
        replace(DATE, help=Text("A day in the month in which the water was used.", "วันใดก็ได้ในเดือนที่ใช้น้ำ")),
        NumberField(
            "volume_m3",
            Text("Water used", "ปริมาณน้ำที่ใช้"),
            unit=units.CUBIC_METRE,
            required=True,
            likely=(0, 50_000),
            synonyms=("volume", "m3", "water", "หน่วยน้ำ", "จำนวนหน่วย", "ลบ.ม."),
            help=Text("1 m³ is 1,000 litres. Some bills print litres.", "1 ลบ.ม. เท่ากับ 1,000 ลิตร บิลบางแห่งพิมพ์เป็นลิตร"),
        ),
        ChoiceField(
            "supplier",
            Text("Supplier", "ผู้จ่ายน้ำ"),
            required=True,
            default="provincial",
            options=(
                Choice("provincial", Text("Provincial Waterworks", "การประปาส่วนภูมิภาค"), ("PWA", "กปภ.", "กปภ")),
                Choice("metropolitan", Text("Metropolitan Waterworks", "การประปานครหลวง"), ("MWA", "กปน.", "กปน")),
                Choice("industrial-estate", Text("Industrial estate", "การนิคมอุตสาหกรรม"), ("กนอ.",)),
            ),
        ),
        FACILITY,
        DEPARTMENT,
        TextField("account", Text("Customer number", "เลขที่ผู้ใช้น้ำ"), advanced=True, synonyms=("meter", "มิเตอร์")),
        replace(NOTE, advanced=True),
    ),
)

PAPER = Kind(
    key="paper",
    title=Text("Paper bought", "กระดาษที่ซื้อ"),
    singular=Text("paper purchase", "การซื้อกระดาษ"),
    help=Text("Enter each purchase of paper, in A4 reams or by weight.", "กรอกการซื้อกระดาษแต่ละครั้ง เป็นรีม A4 หรือเป็นน้ำหนัก"),
    named_by=("date", "department"),
    dated_by="date",
    doubts=(entered_twice,),
    fields=(
        DATE,
        NumberField("quantity", Text("Quantity", "จำนวน"), required=True, likely=(0, 10_000), synonyms=("ปริมาณ",)),
        ChoiceField(
            "unit",
            Text("Unit", "หน่วย"),
            required=True,
            default="ream",
            options=(
                Choice("ream", Text("A4 ream", "รีม A4"), ("reams", "รีม")),
                Choice("kg", units.KG, ("กก", "กิโลกรัม")),
            ),
            help=Text("A ream is 500 sheets. A box usually holds 5 reams.", "1 รีมมี 500 แผ่น หนึ่งกล่องมักมี 5 รีม"),
        ),
        ChoiceField(
            "type",
            Text("Type of paper", "ชนิดกระดาษ"),
            required=True,
            default="uncoated",
            options=(
                Choice("uncoated", Text("Ordinary (uncoated)", "กระดาษธรรมดา (ไม่เคลือบผิว)"), ("A4", "ไม่เคลือบผิว")),
                Choice("coated", Text("Glossy (coated)", "กระดาษมัน (เคลือบผิว)"), ("เคลือบผิว", "กระดาษอาร์ต")),
            ),
        ),
        DEPARTMENT,
        NumberField(
            "ream_kg",
            Text("Weight of one ream", "น้ำหนักต่อรีม"),
            unit=units.KG,
            positive=True,
            likely=(1, 15),
            advanced=True,
            only_if={"unit": ("ream",)},
            help=Text("Only for paper other than A4 of 80 g/m².", "กรอกเฉพาะกระดาษที่ไม่ใช่ A4 80 แกรม"),
        ),
        replace(FACILITY, advanced=True),
        replace(NOTE, advanced=True),
    ),
)
