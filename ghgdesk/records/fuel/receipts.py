"""Vehicles and machines, and the receipts for their fuel."""

from dataclasses import replace

from ghgdesk.records.declaring import optional, required
from ghgdesk.records.fields import Choice, ChoiceField, DateField, FlagField, NumberField, ReferenceField, TextField
from ghgdesk.records.footprint.boundary import FACILITY
from ghgdesk.records.fuel import checks
from ghgdesk.records.fuel.choices import (
    ENGINE_FIELD,
    FUEL_FIELD,
    SECTOR_FIELD,
    UNIT_FIELD,
    USE_FIELD,
    unit_fits_fuel,
    usual_unit,
)
from ghgdesk.records.kind import Kind, Record, Records, Values
from ghgdesk.records.organisation.profile import DEPARTMENT, NOTE
from ghgdesk.text import units
from ghgdesk.text.language import tr


class Asset(Record):
    name = required(TextField(label=tr("Name"), synonyms=("asset", "vehicle", "ชื่อรถ", "ชื่อครุภัณฑ์")))
    department = optional(DEPARTMENT)
    use = optional(USE_FIELD)
    fuel = optional(replace(FUEL_FIELD, label=tr("Usual fuel")))
    tank_size = optional(
        NumberField(
            label=tr("Tank size"),
            positive=True,
            synonyms=("tank", "ขนาดถัง"),
            help=tr("In litres, or in kg for gas sold by weight. A larger fill will be questioned."),
        )
    )
    plate = optional(TextField(label=tr("Plate or asset number"), synonyms=("ทะเบียน", "ทะเบียนรถ")))
    unit = optional(replace(UNIT_FIELD, label=tr("Usual unit"), advanced=True))
    facility = optional(replace(FACILITY, advanced=True))
    engine = optional(ENGINE_FIELD)
    sector = optional(SECTOR_FIELD)
    in_use_from = optional(DateField(label=tr("In use from"), advanced=True, may_be_future=True))
    in_use_until = optional(
        DateField(
            label=tr("In use until"),
            advanced=True,
            may_be_future=True,
            help=tr("No receipts are expected after this day."),
        )
    )
    note = optional(replace(NOTE, advanced=True))


ASSETS = Kind(
    key="assets",
    record_type=Asset,
    title=tr("Vehicles and machines"),
    singular=tr("vehicle or machine"),
    help=tr("Add everything that burns fuel: vehicles, mowers, foggers, generators, pumps and stoves."),
    unique=("name",),
    rules=(checks.asset_rules, unit_fits_fuel),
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


class FuelReceipt(Record):
    date = required(DateField(label=tr("Date"), synonyms=("วันที่เติม", "วัน/เดือน/ปี", "วันเดือนปี", "ว/ด/ป")))
    asset = required(
        ReferenceField(
            label=tr("Vehicle or machine"),
            to=ASSETS,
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
        )
    )
    fuel = required(FUEL_FIELD)
    quantity = optional(
        NumberField(
            label=tr("Quantity"),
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
            help=tr("If the receipt shows none, leave it empty and enter the baht and the price."),
        )
    )
    unit = required(UNIT_FIELD)
    baht = optional(
        NumberField(
            label=tr("Paid"),
            unit=units.BAHT,
            positive=True,
            synonyms=("cost", "บาท", "เป็นเงิน", "ยอดเงิน", "รวมเงิน"),
            help=tr("The receipt's total, with VAT."),
        )
    )
    price = optional(
        NumberField(
            label=tr("Unit price"),
            unit=units.BAHT,
            positive=True,
            minimum=0.001,
            synonyms=("price per litre", "ราคาต่อลิตร", "ราคา/ลิตร", "ลิตรละ"),
        )
    )
    odometer_km = optional(
        NumberField(
            label=tr("Odometer"),
            unit=units.KM,
            maximum=9_999_999,
            synonyms=("odo", "เลขกิโลเมตร", "เลข กม.", "เลขระยะทาง"),
            help=tr("The km on the dashboard at this fill. It gives km/L."),
        )
    )
    full_tank = optional(
        FlagField(
            label=tr("Full tank"),
            synonyms=("full", "เติมเต็มถัง"),
            help=tr("km/L is measured from one full tank to the next."),
        )
    )
    receipt = optional(
        TextField(
            label=tr("Receipt number"), synonyms=("receipt no", "invoice", "ใบเสร็จ", "เลขที่ใบกำกับภาษี", "เล่มที่/เลขที่")
        )
    )
    use = required(USE_FIELD)
    vat = optional(
        ChoiceField(
            label=tr("VAT in the unit price"),
            options=(
                Choice("with-vat", tr("Price includes VAT"), ("included", "รวมภาษี")),
                Choice("before-vat", tr("Price is before VAT"), ("excluded", "ไม่รวมภาษี")),
            ),
            advanced=True,
            help=tr("Left empty, the price includes VAT, as pump prices do."),
        )
    )
    note = optional(replace(NOTE, advanced=True))


FUEL = Kind(
    key="fuel",
    record_type=FuelReceipt,
    title=tr("Fuel receipts"),
    singular=tr("fuel receipt"),
    help=tr("Enter each receipt with its date, vehicle and litres. If it shows no litres, the baht paid will do."),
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
)
