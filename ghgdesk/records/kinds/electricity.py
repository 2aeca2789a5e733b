"""Electricity meters and their bills."""

from calendar import monthrange
from collections.abc import Iterator
from statistics import median

from ghgdesk.methods.electricity import is_outlier
from ghgdesk.records.fields import Choice, ChoiceField, DateField, NumberField, ReferenceField, TextField
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.kinds.boundary import FACILITY
from ghgdesk.records.kinds.organisation import DEPARTMENT, NOTE
from ghgdesk.text import units
from ghgdesk.text.dates import month_text
from ghgdesk.text.language import Text
from ghgdesk.text.numbers import format_number

HOUSING = "staff-housing"
FEWEST_TO_COMPARE = 3
UNUSUAL = Text(
    "{name} used {kwh} kWh in {month}, far from its usual {usual}.",
    "{name} ใช้ไฟ {kwh} หน่วยในเดือน {month} ต่างจากปกติ ({usual} หน่วย) มาก",
)
_REPEATED = Text("{name} already has a bill for {month}. Both will count.", "{name} มีบิลของเดือน {month} แล้ว จะนับทั้งสองใบ")
_NOT_IN_USE = Text("{name} was not in use in {month}.", "{name} ไม่ได้ใช้งานในเดือน {month}")
_BILLS_COMPARED = 12
_BILLS_SCANNED = 500

SUPPLIES = ChoiceField(
    "supplies",
    Text("Supplies", "ใช้กับ"),
    default="building",
    options=(
        Choice("building", Text("Building", "อาคาร")),
        Choice("street-lights", Text("Street lights", "ไฟถนน"), ("ไฟสาธารณะ", "ไฟฟ้าสาธารณะ")),
        Choice("signals", Text("Traffic signals", "สัญญาณไฟจราจร")),
        Choice("pumps", Text("Pumps", "เครื่องสูบน้ำ")),
        Choice("plant", Text("Water or waste plant", "โรงผลิตน้ำหรือโรงบำบัด")),
        Choice(HOUSING, Text("Staff housing", "บ้านพักพนักงาน")),
    ),
    help=Text("Staff housing counts in scope 3, all else in scope 2.", "บ้านพักพนักงานนับในขอบเขต 3 นอกนั้นนับในขอบเขต 2"),
)


def _ends_after_it_starts(meter: Record, records: Records) -> Iterator[Problem]:
    if meter["in_use_from"] and meter["in_use_until"] and meter["in_use_until"] < meter["in_use_from"]:
        yield Problem("in_use_until", Text("This is before the first day of use.", "วันนี้อยู่ก่อนวันที่เริ่มใช้งาน"))


METERS = Kind(
    key="meters",
    title=Text("Meters", "มิเตอร์"),
    singular=Text("meter", "มิเตอร์"),
    help=Text(
        "Add each meter that gets a bill, and each group of lamps that has no meter.",
        "เพิ่มมิเตอร์ทุกตัวที่มีบิลค่าไฟ และกลุ่มโคมไฟที่ไม่มีมิเตอร์",
    ),
    unique=("name",),
    rules=(_ends_after_it_starts,),
    fields=(
        TextField("name", Text("Meter", "ชื่อมิเตอร์"), required=True),
        TextField(
            "account",
            Text("Account number", "หมายเลขผู้ใช้ไฟฟ้า"),
            help=Text("As printed on the bill.", "ตามที่พิมพ์ในบิลค่าไฟ"),
        ),
        SUPPLIES,
        DEPARTMENT,
        FACILITY,
        DateField(
            "in_use_from",
            Text("In use from", "เริ่มใช้งาน"),
            may_be_future=True,
            help=Text("No bill is expected before this month.", "จะไม่ถามหาบิลก่อนเดือนนี้"),
        ),
        DateField(
            "in_use_until",
            Text("In use until", "ใช้งานถึง"),
            may_be_future=True,
            help=Text("No bill is expected after this month.", "จะไม่ถามหาบิลหลังเดือนนี้"),
        ),
        NOTE,
    ),
)


def _shares_its_month(bill: Record, bills: list[Record], records: Records) -> bool:
    day = bill["date"]
    first, last = day.replace(day=1), day.replace(day=monthrange(day.year, day.month)[1])
    if len(bills) <= _BILLS_SCANNED:
        return any(first <= other.values["date"] <= last and other.id != bill.id for other in bills)
    days = (day.replace(day=number) for number in range(1, last.day + 1))
    return any(o.id != bill.id for each in days for o in records.where(ELECTRICITY, meter=bill["meter"], date=each))


def _unlikely_bill(bill: Record, records: Records) -> Iterator[Problem]:
    meter, month = records.get(bill["meter"]), bill["date"].replace(day=1)
    if meter is None:
        return
    bills = records.where(ELECTRICITY, meter=meter.id)
    if _shares_its_month(bill, bills, records):
        yield Problem("date", _REPEATED.format(name=meter["name"], month=month_text(month)))
    if not (meter["in_use_from"] or month).replace(day=1) <= month <= (meter["in_use_until"] or month):
        yield Problem("date", _NOT_IN_USE.format(name=meter["name"], month=month_text(month)))
    others = [other.values["kwh"] for other in bills[-_BILLS_COMPARED:] if other.id != bill.id]
    if len(others) >= FEWEST_TO_COMPARE and is_outlier(bill["kwh"], median(others)):
        yield Problem("kwh", unusual_use(meter, month_text(month), bill["kwh"], median(others)))


def unusual_use(meter: Record, month: Text, kwh: float, usual_kwh: float) -> Text:
    return UNUSUAL.format(name=meter["name"], month=month, kwh=format_number(kwh, 0), usual=format_number(usual_kwh, 0))


KWH = NumberField(
    "kwh",
    Text("Electricity used", "ไฟฟ้าที่ใช้"),
    unit=units.KWH,
    required=True,
    maximum=1e9,
    likely=(0, 1_000_000),
    synonyms=("units", "หน่วย", "จำนวนหน่วย", "หน่วยที่ใช้", "หน่วยไฟฟ้า", "พลังงานไฟฟ้า"),
    help=Text("The units on the bill, not the meter's reading.", "จำนวนหน่วยที่ใช้ตามบิล ไม่ใช่เลขอ่านมิเตอร์"),
)

ELECTRICITY: Kind = Kind(
    key="electricity",
    title=Text("Electricity bills", "บิลค่าไฟ"),
    singular=Text("electricity bill", "บิลค่าไฟ"),
    help=Text("Enter each month's bill for each meter.", "กรอกบิลค่าไฟของแต่ละมิเตอร์ทุกเดือน"),
    named_by=("meter", "date"),
    dated_by="date",
    doubts=(_unlikely_bill,),
    fields=(
        DateField(
            "date",
            Text("Date", "วันที่"),
            required=True,
            synonyms=("month", "เดือน", "ประจำเดือน", "วันที่อ่านหน่วย"),
            help=Text("Any day in the month that the bill is for.", "วันใดก็ได้ในเดือนที่ใช้ไฟตามบิล"),
        ),
        ReferenceField("meter", Text("Meter", "มิเตอร์"), target="meters", required=True),
        KWH,
        NumberField("baht", Text("Amount", "จำนวนเงิน"), unit=units.BAHT, synonyms=("ค่าไฟ", "ค่าไฟฟ้า", "บาท")),
        TextField("bill", Text("Bill number", "เลขที่บิล"), synonyms=("invoice", "เลขที่ใบแจ้งหนี้")),
        NOTE,
    ),
)
