"""Vehicles and machines, and the receipts for their fuel."""

from dataclasses import replace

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

ASSETS = Kind(
    key="assets",
    title=tr("Vehicles and machines"),
    singular=tr("vehicle or machine"),
    help=tr("Add everything that burns fuel: vehicles, mowers, foggers, generators, pumps and stoves."),
    unique=("name",),
    rules=(checks.asset_rules, unit_fits_fuel),
    fields=(
        TextField("name", tr("Name"), required=True, synonyms=("asset", "vehicle", "ชื่อรถ", "ชื่อครุภัณฑ์")),
        DEPARTMENT,
        replace(USE_FIELD, required=False),
        replace(FUEL_FIELD, required=False, label=tr("Usual fuel")),
        NumberField(
            "tank_size",
            tr("Tank size"),
            positive=True,
            synonyms=("tank", "ขนาดถัง"),
            help=tr("In litres, or in kg for gas sold by weight. A larger fill will be questioned."),
        ),
        TextField("plate", tr("Plate or asset number"), synonyms=("ทะเบียน", "ทะเบียนรถ")),
        replace(UNIT_FIELD, required=False, label=tr("Usual unit"), advanced=True),
        replace(FACILITY, advanced=True),
        ENGINE_FIELD,
        SECTOR_FIELD,
        DateField("in_use_from", tr("In use from"), advanced=True, may_be_future=True),
        DateField(
            "in_use_until",
            tr("In use until"),
            advanced=True,
            may_be_future=True,
            help=tr("No receipts are expected after this day."),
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
    fields=(
        DateField("date", tr("Date"), required=True, synonyms=("วันที่เติม", "วัน/เดือน/ปี", "วันเดือนปี", "ว/ด/ป")),
        ReferenceField(
            "asset",
            tr("Vehicle or machine"),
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
            tr("Quantity"),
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
        ),
        UNIT_FIELD,
        NumberField(
            "baht",
            tr("Paid"),
            unit=units.BAHT,
            positive=True,
            synonyms=("cost", "บาท", "เป็นเงิน", "ยอดเงิน", "รวมเงิน"),
            help=tr("The receipt's total, with VAT."),
        ),
        NumberField(
            "price",
            tr("Unit price"),
            unit=units.BAHT,
            positive=True,
            minimum=0.001,
            synonyms=("price per litre", "ราคาต่อลิตร", "ราคา/ลิตร", "ลิตรละ"),
        ),
        NumberField(
            "odometer_km",
            tr("Odometer"),
            unit=units.KM,
            maximum=9_999_999,
            synonyms=("odo", "เลขกิโลเมตร", "เลข กม.", "เลขระยะทาง"),
            help=tr("The km on the dashboard at this fill. It gives km/L."),
        ),
        FlagField(
            "full_tank",
            tr("Full tank"),
            synonyms=("full", "เติมเต็มถัง"),
            help=tr("km/L is measured from one full tank to the next."),
        ),
        TextField(
            "receipt",
            tr("Receipt number"),
            synonyms=("receipt no", "invoice", "ใบเสร็จ", "เลขที่ใบกำกับภาษี", "เล่มที่/เลขที่"),
        ),
        USE_FIELD,
        ChoiceField(
            "vat",
            tr("VAT in the unit price"),
            options=(
                Choice("with-vat", tr("Price includes VAT"), ("included", "รวมภาษี")),
                Choice("before-vat", tr("Price is before VAT"), ("excluded", "ไม่รวมภาษี")),
            ),
            advanced=True,
            help=tr("Left empty, the price includes VAT, as pump prices do."),
        ),
        replace(NOTE, advanced=True),
    ),
)
