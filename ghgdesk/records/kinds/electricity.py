"""Electricity meters and their bills."""

from collections.abc import Iterator
from datetime import date, timedelta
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
from ghgdesk.text.periods import reporting_year

HOUSING = "staff-housing"
FEWEST_TO_COMPARE = 3
UNUSUAL = Text(
    "{name} used {kwh} kWh in {month}, far from its usual {usual}.",
    "{name} ใช้ไฟ {kwh} หน่วยในเดือน {month} ต่างจากปกติ ({usual} หน่วย) มาก",
)
_REPEATED = Text("{name} already has a bill for {month}. Both will count.", "{name} มีบิลของเดือน {month} แล้ว จะนับทั้งสองใบ")
_NOT_IN_USE = Text("{name} was not in use in {month}.", "{name} ไม่ได้ใช้งานในเดือน {month}")
_TWO_YEARS = Text(
    "This bill reaches back into the year before, yet all of it counts in the year of its date. "
    "To share it out, enter it as two bills.",
    "บิลนี้คาบเกี่ยวกับปีก่อน แต่จะนับทั้งใบในปีของวันที่ที่กรอก หากต้องการแบ่งตามปี ให้แยกกรอกเป็นสองใบ",
)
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
    help=Text("Staff housing counts in scope 3, all else in scope 2.", "บ้านพักพนักงานนับในขอบเขตที่ 3 นอกนั้นนับในขอบเขตที่ 2"),
)


def _ends_after_it_starts(meter: Record, records: Records) -> Iterator[Problem]:
    if meter["in_use_from"] and meter["in_use_until"] and meter["in_use_until"] < meter["in_use_from"]:
        yield Problem("in_use_until", Text("This is before the first day of use.", "วันที่นี้อยู่ก่อนวันที่เริ่มใช้งาน"))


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


def months_covered(bill: Record) -> list[date]:
    """Their first days, oldest first. The last is the month of the bill's date."""
    last = bill["date"].year * 12 + bill["date"].month - 1
    return [date(n // 12, n % 12 + 1, 1) for n in range(last + 1 - int(bill["months"] or 1), last + 1)]


def monthly_kwh(bill: Record) -> float:
    return float(bill["kwh"] / (bill["months"] or 1))


def _month_billed_twice(bill: Record, bills: list[Record], records: Records) -> date | None:
    months = months_covered(bill)
    if len(bills) <= _BILLS_SCANNED:
        near = [other for other in bills if other.values["date"] >= months[0]]
    else:  # scanning for every row of a long import would take minutes
        days = (months[0] + timedelta(days=number) for number in range(31 * len(months)))
        near = [other for day in days for other in records.where(ELECTRICITY, meter=bill["meter"], date=day)]
    return next((m for other in near if other.id != bill.id for m in months_covered(other) if m in months), None)


def _unlikely_bill(bill: Record, records: Records) -> Iterator[Problem]:
    meter, month = records.get(bill["meter"]), bill["date"].replace(day=1)
    if meter is None:
        return
    bills = records.where(ELECTRICITY, meter=meter.id)
    if twice := _month_billed_twice(bill, bills, records):
        yield Problem("date", _REPEATED.format(name=meter["name"], month=month_text(twice)))
    if reporting_year(months_covered(bill)[0], records.fiscal) != reporting_year(month, records.fiscal):
        yield Problem("months", _TWO_YEARS)
    if not (meter["in_use_from"] or month).replace(day=1) <= month <= (meter["in_use_until"] or month):
        yield Problem("date", _NOT_IN_USE.format(name=meter["name"], month=month_text(month)))
    others = [monthly_kwh(other) for other in bills[-_BILLS_COMPARED:] if other.id != bill.id]
    if len(others) >= FEWEST_TO_COMPARE and is_outlier(monthly_kwh(bill), median(others)):
        yield Problem("kwh", unusual_use(meter, month_text(month), monthly_kwh(bill), median(others)))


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

_METER_HEADERS = ("meter no", "meter name", "building", "ชื่อมิเตอร์", "หมายเลขผู้ใช้ไฟฟ้า", "อาคาร", "สถานที่")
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
        ReferenceField("meter", Text("Meter", "มิเตอร์"), target="meters", required=True, synonyms=_METER_HEADERS),
        KWH,
        NumberField("baht", Text("Amount", "จำนวนเงิน"), unit=units.BAHT, synonyms=("ค่าไฟ", "ค่าไฟฟ้า", "บาท")),
        TextField("bill", Text("Bill number", "เลขที่บิล"), synonyms=("invoice", "เลขที่ใบแจ้งหนี้")),
        NumberField(
            "months",
            Text("Months covered", "บิลนี้รวมกี่เดือน"),
            minimum=1,
            maximum=12,
            whole=True,
            help=Text(
                "Only for a bill of several months. Date it in the last of them.",
                "กรอกเฉพาะบิลที่รวมหลายเดือน และลงวันที่ในเดือนสุดท้ายของบิล",
            ),
        ),
        NOTE,
    ),
)
