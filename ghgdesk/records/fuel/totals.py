"""A vehicle's fuel for a whole month, where single receipts are not entered."""

from dataclasses import replace

from ghgdesk.records.declaring import optional, required
from ghgdesk.records.fields import DateField, NumberField
from ghgdesk.records.fuel.choices import FUEL_FIELD, UNIT_FIELD, USE_FIELD, unit_fits_fuel
from ghgdesk.records.fuel.receipts import FUEL, FuelReceipt
from ghgdesk.records.kind import Kind, Record
from ghgdesk.records.organisation.profile import DEPARTMENT, NOTE
from ghgdesk.text.language import tr


class FuelTotal(Record):
    """It is no single fill, so it has no odometer and is not held against the tank."""

    date = required(DateField(label=tr("Date"), help=tr("Any day of the month.")))
    asset = required(FuelReceipt.asset)
    fuel = required(FUEL_FIELD)
    quantity = required(NumberField(label=tr("Quantity"), likely=(0, 20_000), synonyms=("litres", "ลิตร")))
    unit = required(UNIT_FIELD)
    use = required(USE_FIELD)
    note = optional(replace(NOTE, advanced=True))


FUEL_TOTALS = Kind(
    key="fuel-totals",
    record_type=FuelTotal,
    title=tr("Monthly fuel totals"),
    singular=tr("monthly fuel total"),
    help=tr("Enter a vehicle's fuel for a whole month. If that month has receipts, they count in its place."),
    named_by=("date", "asset"),
    dated_by="date",
    rules=(unit_fits_fuel,),
    row_fields=(DEPARTMENT,),
    from_row=FUEL.from_row,
)
