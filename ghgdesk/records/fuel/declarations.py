"""The fields of a vehicle or machine and of a fuel receipt."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.records.declaring import optional, required
from ghgdesk.records.fields import Choice, ChoiceField, DateField, FlagField, NumberField, ReferenceField, TextField
from ghgdesk.records.footprint.boundary import FACILITY
from ghgdesk.records.fuel.choices import (
    ENGINE_FIELD,
    FUEL_FIELD,
    OFF_ROAD_ENGINES,
    ROAD,
    ROAD_ENGINES,
    SECTOR_FIELD,
    UNIT_FIELD,
    USE_FIELD,
    unit_fits_fuel,
)
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.organisation.profile import DEPARTMENT, NOTE
from ghgdesk.text import units
from ghgdesk.text.language import tr


class Asset(Record):
    """A vehicle or machine that burns fuel."""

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


def asset_rules(asset: Asset, records: Records) -> Iterator[Problem]:
    if asset.engine and asset.engine not in (ROAD_ENGINES if asset.use == ROAD else OFF_ROAD_ENGINES):
        message = tr("Two- and four-stroke are for machines off road, the others for road vehicles. Choose again.")
        yield Problem("engine", message)
    if asset.in_use_from and asset.in_use_until and asset.in_use_until < asset.in_use_from:
        yield Problem("in_use_until", tr("This is before it came into use."))


ASSETS = Kind(
    key="assets",
    record_type=Asset,
    title=tr("Vehicles and machines"),
    singular=tr("vehicle or machine"),
    help=tr("Add everything that burns fuel: vehicles, mowers, foggers, generators, pumps and stoves."),
    unique=("name",),
    rules=(asset_rules, unit_fits_fuel),
)


class FuelReceipt(Record):
    """One purchase of fuel for one vehicle or machine."""

    date = required(DateField(label=tr("Date"), synonyms=("วันที่เติม", "วัน/เดือน/ปี", "วันเดือนปี", "ว/ด/ป")))
    asset = required(
        ReferenceField(
            label=tr("Vehicle or machine"),
            to=ASSETS,
            passes=("department", "fuel", "use", "unit"),
            brings=("use",),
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
