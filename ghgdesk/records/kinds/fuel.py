"""Vehicles and machines, and the receipts for their fuel."""

from dataclasses import replace

from ghgdesk.records.fields import Choice, ChoiceField, DateField, FlagField, NumberField, ReferenceField, TextField
from ghgdesk.records.kind import Kind, Record, Records, Values
from ghgdesk.records.kinds import fuel_checks as checks
from ghgdesk.records.kinds.boundary import FACILITY
from ghgdesk.records.kinds.fuel_choices import (
    ENGINE_FIELD,
    FUEL_FIELD,
    SECTOR_FIELD,
    UNIT_FIELD,
    USE_FIELD,
    unit_fits_fuel,
    usual_unit,
)
from ghgdesk.records.kinds.organisation import DEPARTMENT, NOTE
from ghgdesk.text import units
from ghgdesk.text.language import Text

ASSETS = Kind(
    key="assets",
    title=Text("Vehicles and machines", "รถและเครื่องจักร"),
    singular=Text("vehicle or machine", "รถหรือเครื่องจักร"),
    help=Text(
        "Add everything that burns fuel: vehicles, mowers, foggers, generators, pumps and stoves.",
        "เพิ่มทุกอย่างที่ใช้เชื้อเพลิง เช่น รถ เครื่องตัดหญ้า เครื่องพ่นหมอกควัน เครื่องปั่นไฟ เครื่องสูบน้ำ และเตาแก๊ส",
    ),
    unique=("name",),
    rules=(checks.asset_rules, unit_fits_fuel),
    fields=(
        TextField("name", Text("Name", "ชื่อ"), required=True, synonyms=("asset", "vehicle", "ชื่อรถ", "ชื่อครุภัณฑ์")),
        DEPARTMENT,
        replace(USE_FIELD, required=False),
        replace(FUEL_FIELD, required=False, label=Text("Usual fuel", "เชื้อเพลิงที่ใช้ประจำ")),
        NumberField(
            "tank_size",
            Text("Tank size", "ความจุถัง"),
            positive=True,
            synonyms=("tank", "ขนาดถัง"),
            help=Text(
                "In litres, or in kg for gas sold by weight. A larger fill will be questioned.",
                "เป็นลิตร หรือเป็น กก. สำหรับก๊าซที่ขายตามน้ำหนัก หากเติมเกินนี้โปรแกรมจะเตือน",
            ),
        ),
        TextField("plate", Text("Plate or asset number", "ทะเบียนหรือเลขครุภัณฑ์"), synonyms=("ทะเบียน", "ทะเบียนรถ")),
        replace(UNIT_FIELD, required=False, label=Text("Usual unit", "หน่วยที่ใช้ประจำ"), advanced=True),
        replace(FACILITY, advanced=True),
        ENGINE_FIELD,
        SECTOR_FIELD,
        DateField("in_use_from", Text("In use from", "เริ่มใช้งาน"), advanced=True, may_be_future=True),
        DateField(
            "in_use_until",
            Text("In use until", "ใช้งานถึง"),
            advanced=True,
            may_be_future=True,
            help=Text("No receipts are expected after this day.", "หลังวันที่นี้โปรแกรมจะไม่ถามหาใบเสร็จ"),
        ),
        replace(NOTE, advanced=True),
    ),
)


def with_usual_values(row: Values, asset: Record | None) -> Values:
    """The row with the fuel, use and unit that it omits, as far as its asset or its fuel tells them."""
    usual = asset.values if asset else {}
    fuel, use = row.get("fuel") or usual.get("fuel"), row.get("use") or usual.get("use")
    unit = row.get("unit") or (usual.get("unit") if fuel == usual.get("fuel") else None)
    return {**row, "fuel": fuel, "use": use, "unit": unit or (usual_unit(fuel, use) if fuel else None)}


def _receipt_from_row(row: Values, records: Records) -> list[Values]:
    filled = with_usual_values(row, records.get(row.get("asset")))
    filled.pop("department", None)
    return [filled]


FUEL = Kind(
    key="fuel",
    title=Text("Fuel receipts", "ใบเสร็จเชื้อเพลิง"),
    singular=Text("fuel receipt", "ใบเสร็จเชื้อเพลิง"),
    help=Text(
        "Enter each receipt with its date, vehicle and litres. If it shows no litres, the baht paid will do.",
        "กรอกวันที่ รถ และจำนวนลิตรของใบเสร็จทีละใบ หากใบเสร็จไม่ระบุลิตร ให้กรอกจำนวนเงินแทน",
    ),
    named_by=("date", "asset", "receipt"),
    dated_by="date",
    rules=(checks.says_how_much, unit_fits_fuel),
    doubts=(
        checks.repeated,
        checks.odometer_out_of_step,
        checks.more_than_fits,
        checks.disagrees_with_baht,
        checks.unlike_its_asset,
    ),
    sieves={checks.repeated: checks.possibly_repeated, checks.odometer_out_of_step: checks.possibly_out_of_step},
    row_fields=(DEPARTMENT,),
    from_row=_receipt_from_row,
    fields=(
        DateField("date", Text("Date", "วันที่"), required=True, synonyms=("วันที่เติม", "วัน/เดือน/ปี", "วันเดือนปี", "ว/ด/ป")),
        ReferenceField(
            "asset",
            Text("Vehicle or machine", "รถหรือเครื่องจักร"),
            required=True,
            target="assets",
            passes=("department", "fuel", "use", "unit"),
            synonyms=(
                "vehicle",
                "vehicle id",
                "machine",
                "plate",
                "รถ",
                "ทะเบียน",
                "ทะเบียนรถ",
                "หมายเลขทะเบียน",
                "ครุภัณฑ์",
            ),
        ),
        FUEL_FIELD,
        NumberField(
            "quantity",
            Text("Quantity", "ปริมาณ"),
            positive=True,
            synonyms=(
                "litres",
                "liters",
                "qty",
                "fuel added",
                "ลิตร",
                "จำนวน",
                "จำนวนลิตร",
                "จำนวน (ลิตร)",
                "ปริมาณ (ลิตร)",
            ),
            help=Text(
                "If the receipt shows none, leave it empty and enter the baht and the price.",
                "หากใบเสร็จไม่ระบุ ให้เว้นว่างแล้วกรอกจำนวนเงินและราคา",
            ),
        ),
        UNIT_FIELD,
        NumberField(
            "baht",
            Text("Paid", "จำนวนเงิน"),
            unit=units.BAHT,
            positive=True,
            synonyms=("cost", "บาท", "เป็นเงิน", "ยอดเงิน", "รวมเงิน"),
            help=Text("The receipt's total, with VAT.", "ยอดรวมตามใบเสร็จ รวมภาษีมูลค่าเพิ่ม"),
        ),
        NumberField(
            "price",
            Text("Unit price", "ราคาต่อหน่วย"),
            unit=units.BAHT,
            positive=True,
            minimum=0.001,
            synonyms=("price per litre", "ราคาต่อลิตร", "ราคา/ลิตร", "ลิตรละ"),
        ),
        NumberField(
            "odometer_km",
            Text("Odometer", "เลขไมล์"),
            unit=units.KM,
            maximum=9_999_999,
            synonyms=("odo", "เลขกิโลเมตร", "เลข กม.", "เลขระยะทาง"),
            help=Text(
                "The km on the dashboard at this fill. It gives km/L.", "เลขกิโลเมตรบนหน้าปัดขณะเติม ใช้คำนวณ กม./ลิตร"
            ),
        ),
        FlagField(
            "full_tank",
            Text("Full tank", "เต็มถัง"),
            synonyms=("full", "เติมเต็มถัง"),
            help=Text(
                "km/L is measured from one full tank to the next.",
                "อัตรา กม./ลิตร คิดจากการเติมเต็มถังครั้งหนึ่งถึงครั้งถัดไป",
            ),
        ),
        TextField(
            "receipt",
            Text("Receipt number", "เลขที่ใบเสร็จ"),
            synonyms=("receipt no", "invoice", "ใบเสร็จ", "เลขที่ใบกำกับภาษี", "เล่มที่/เลขที่"),
        ),
        USE_FIELD,
        ChoiceField(
            "vat",
            Text("VAT in the unit price", "ภาษีในราคาต่อหน่วย"),
            options=(
                Choice("with-vat", Text("Price includes VAT", "ราคารวมภาษีแล้ว"), ("included", "รวมภาษี")),
                Choice("before-vat", Text("Price is before VAT", "ราคายังไม่รวมภาษี"), ("excluded", "ไม่รวมภาษี")),
            ),
            advanced=True,
            help=Text(
                "Left empty, the price includes VAT, as pump prices do.",
                "หากเว้นว่างจะถือว่าราคารวมภาษีมูลค่าเพิ่มแล้ว เหมือนราคาหน้าปั๊ม",
            ),
        ),
        replace(NOTE, advanced=True),
    ),
)
