"""What a T-VER plant records every month."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import date

from ghgdesk.records.fields import TYPED, Choice, ChoiceField, DateField, Notation, NumberField
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.kinds.organisation import NOTE
from ghgdesk.records.kinds.tver import COD_FIELDS, PLANT, cod_falls
from ghgdesk.text.dates import month_text, parse_date
from ghgdesk.text.language import Label, Text
from ghgdesk.text.matching import tidy
from ghgdesk.text.numbers import Unreadable
from ghgdesk.text.units import CUBIC_METRE, TONNE

TRIP_FIELDS = ("trips", "volume_m3", "density_kg_per_m3")
_NO_MONTH = Text(
    "“{typed}” is not a month. Write month/year, like 3/2569.", "“{typed}” ไม่ใช่เดือน โปรดเขียน เดือน/ปี เช่น 3/2569"
)
_BY_TRIPS = Text(
    "Without a weighbridge: trips × load volume × density. Leave the weight empty.",
    "หากไม่มีเครื่องชั่ง ใช้จำนวนเที่ยว × ปริมาตรต่อเที่ยว × ความหนาแน่น และเว้นช่องน้ำหนักไว้",
)


@dataclass(frozen=True, eq=False)
class MonthField(DateField):
    """Typed as a month or as any day in it, and kept as its first day."""

    pattern = Text("month/year", "เดือน/ปี")

    def parse(self, typed: str, notation: Notation = TYPED) -> date:
        with suppress(Unreadable):
            return super().parse(typed, notation).replace(day=1)
        for completed in (f"1/{typed}", f"{typed}/1"):
            with suppress(Unreadable):
                return parse_date(completed).replace(day=1)
        raise Unreadable(_NO_MONTH.format(typed=tidy(typed)))

    def show(self, value: date) -> Label:
        return month_text(value)


MONTH = MonthField(
    "month",
    Text("Month", "เดือน"),
    required=True,
    synonyms=("date", "วันที่"),
    help=Text("Month and year, like 3/2569.", "เดือนและปี เช่น 3/2569"),
)


def _weighed_or_counted(month: Record, records: Records) -> Iterator[Problem]:
    empty = [name for name in TRIP_FIELDS if month[name] is None]
    if month["tonnes"] is not None and len(empty) < len(TRIP_FIELDS):
        yield Problem("tonnes", Text("Enter the weight or the trips, not both.", "กรอกน้ำหนักหรือจำนวนเที่ยวอย่างใดอย่างหนึ่ง"))
    elif 0 < len(empty) < len(TRIP_FIELDS):
        message = Text(
            "Trips, load volume and density are all needed.", "ต้องกรอกทั้งจำนวนเที่ยว ปริมาตรต่อเที่ยว และความหนาแน่น"
        )
        yield Problem(empty[0], message)


def _outside_the_period(record: Record, records: Records) -> Iterator[Problem]:
    plant, month = records.get(PLANT.key), record["month"]
    first, last = (plant["credit_from"], plant["credit_until"]) if plant else (None, None)
    if (first and month < first.replace(day=1)) or (last and month > last):
        message = Text(
            "{month} is outside the crediting period and will not count.", "{month} อยู่นอกช่วงคิดเครดิต จะไม่นำมาคำนวณ"
        )
        yield Problem("month", message.format(month=month_text(month)))


MONTHS = Kind(
    key="tver-months",
    title=Text("Monthly records", "ข้อมูลรายเดือน"),
    singular=Text("month's record", "ข้อมูลรายเดือน"),
    help=Text(
        "Add a row for each month: the waste burnt and the wastewater. Enter 0 if the plant stood still.",
        "เพิ่มเดือนละหนึ่งแถว: ปริมาณขยะที่เผาและน้ำเสีย เดือนที่หยุดเดินเตาให้กรอก 0",
    ),
    named_by=("month",),
    unique=("month",),
    dated_by="month",
    rules=(_weighed_or_counted, cod_falls),
    doubts=(_outside_the_period,),
    fields=(
        MONTH,
        NumberField("tonnes", Text("Waste weighed", "ขยะที่ชั่งได้"), unit=TONNE, likely=(0, 100_000)),
        NumberField("wastewater_m3", Text("Wastewater", "น้ำเสีย"), unit=CUBIC_METRE),
        *COD_FIELDS,
        NumberField("trips", Text("Trips", "จำนวนเที่ยว"), whole=True, help=_BY_TRIPS),
        NumberField(
            "volume_m3",
            Text("Load", "ต่อเที่ยว"),
            unit=CUBIC_METRE,
            positive=True,
            likely=(0.1, 80),
            help=Text("What one truck or bin holds.", "ความจุของรถหรือถังหนึ่งเที่ยว"),
        ),
        NumberField(
            "density_kg_per_m3",
            Text("Density", "ความหนาแน่น"),
            unit=Text("kg/m³", "กก./ลบ.ม."),
            positive=True,
            likely=(20, 1500),
            help=Text("Of the waste as loaded.", "ของขยะขณะบรรทุก"),
        ),
        NOTE,
    ),
)

HAULAGE = Kind(
    key="tver-haulage",
    title=Text("Haulage beyond 200 km", "การขนส่งเกิน 200 กม."),
    singular=Text("haulage fuel", "เชื้อเพลิงขนส่งขยะ"),
    help=Text(
        "Only for waste from beyond 200 km: the fuel for the whole distance. Enter 0 for a month without such trips.",
        "เฉพาะขยะจากนอกรัศมี 200 กม. กรอกเชื้อเพลิงตลอดระยะทาง เดือนที่ไม่มีการขนให้กรอก 0",
    ),
    named_by=("month", "fuel"),
    dated_by="month",
    doubts=(_outside_the_period,),
    fields=(
        MONTH,
        ChoiceField(
            "fuel",
            Text("Fuel", "เชื้อเพลิง"),
            required=True,
            default="diesel",
            options=(
                Choice("diesel", Text("Diesel (L)", "ดีเซล (ลิตร)"), ("ดีเซล",)),
                Choice("gasoline", Text("Gasoline (L)", "เบนซิน (ลิตร)"), ("เบนซิน",)),
                Choice("lpg", Text("LPG (L)", "LPG (ลิตร)")),
                Choice("cng", Text("NGV (kg)", "NGV (กก.)"), ("ngv",)),
            ),
            help=Text("A blend counts as its fossil fuel.", "น้ำมันผสมให้นับเป็นเชื้อเพลิงฟอสซิลชนิดนั้น"),
        ),
        NumberField("quantity", Text("Quantity", "ปริมาณ"), required=True),
        NumberField(
            "ncv",
            Text("Calorific value", "ค่าความร้อนสุทธิ"),
            unit=Text("MJ per unit", "MJ ต่อหน่วย"),
            positive=True,
            likely=(20, 55),
            help=Text(
                "From the supplier's invoice or a measurement. Leave empty for the national value.",
                "จากใบแจ้งหนี้ของผู้ขายหรือการตรวจวัด เว้นว่างเพื่อใช้ค่าของประเทศ",
            ),
        ),
        NOTE,
    ),
)
