"""The log that is kept in a vehicle and filled in by hand. Its columns follow the wizard's fields."""

from ghgdesk.accounts.year import Year
from ghgdesk.records.fields import Field
from ghgdesk.records.fuel.receipts import FUEL, Asset, FuelReceipt
from ghgdesk.records.kind import Record
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.records.showing import shown
from ghgdesk.reports.document import Blank, Column, Document, Paragraph, Table, WriteIn
from ghgdesk.text.language import Text, tr

_ROWS, _ROW_MM = 20, 9.5
_HOW = tr(
    "One row for each fill; keep the receipt. Read the odometer at the pump, and tick “Full tank” only if the "
    "tank was filled to the top. Write the fuel only if it is not the usual one."
)
_WIDTHS = {
    "date": 1.2,
    "fuel": 1.1,
    "quantity": 1.1,
    "baht": 1.2,
    "price": 1.1,
    "odometer_km": 1.3,
    "full_tank": 0.6,
    "receipt": 1.4,
}


def fuel_sheet(year: Year, asset: Record | None = None) -> Document:
    """Given a vehicle, the head of the sheet comes filled in."""

    def blank(field: Field, width: float, label: Text | None = None) -> Blank:
        return Blank(label or field.label, width, filled=shown(asset, field, year.project) if asset else "")

    headings = {name: FUEL.by_name[name].heading for name in _WIDTHS} | {"quantity": tr("Litres or kg")}
    columns = [Column(headings[name], width, "centre") for name, width in _WIDTHS.items()]
    columns.append(Column(tr("Driver"), 1.2, "centre"))
    head = [
        [blank(Asset.name, 1.2, FuelReceipt.asset.label), blank(Asset.plate, 1)],
        [blank(Asset.department, 1.2), Blank(tr("Month and year"))],
        [blank(Asset.fuel, 1.2), blank(Asset.tank_size, 1)],
    ]
    foot = [[Blank(tr("Checked by")), Blank(tr("Typed in on"))]]
    return Document(
        title=tr("Vehicle fuel log"),
        organisation=year.project.single(ORGANISATION).name or "",
        field_sheet=True,
        blocks=[
            WriteIn(head),
            Paragraph(_HOW, "small"),
            Table(columns, [[None] * len(columns)] * _ROWS, pen_row_mm=_ROW_MM),
            WriteIn(foot),
        ],
    )
