"""Vehicles and machines, and the receipts for their fuel."""

from ghgdesk.records.fuel import checks
from ghgdesk.records.fuel.choices import (
    unit_fits_fuel,
    usual_unit,
)
from ghgdesk.records.fuel.declarations import ASSETS, Asset, FuelReceipt
from ghgdesk.records.kind import Kind, Record, Records, Values
from ghgdesk.records.organisation.profile import DEPARTMENT
from ghgdesk.text.language import tr

__all__ = ["ASSETS", "FUEL", "Asset", "FuelReceipt", "with_usual_values"]


def with_usual_values(row: Values, asset: Record | None) -> Values:
    """The row with the fuel, use and unit that it omits, as far as its asset (or a receipt) or its fuel tells them."""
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
