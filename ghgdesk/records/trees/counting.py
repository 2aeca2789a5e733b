"""Parcels whose trees are counted and not measured."""

from ghgdesk.records.declaring import optional, required
from ghgdesk.records.fields import NumberField, TextField
from ghgdesk.records.kind import Kind, Record
from ghgdesk.records.organisation.profile import NOTE
from ghgdesk.text.language import tr
from ghgdesk.text.units import RAI, YEARS


class CountedParcel(Record):
    """Planted land under the counting option of T-VER's tree tool."""

    name = required(TextField(label=tr("Parcel")))
    area_rai = required(NumberField(label=tr("Area"), unit=RAI, positive=True))
    trees = required(
        NumberField(
            label=tr("Living trees counted"),
            whole=True,
            likely=(0, 20_000),
            help=tr("Living, of a known species, and over 1.30 m tall."),
        )
    )
    years = required(NumberField(label=tr("Time monitored"), unit=YEARS, positive=True, likely=(0, 30)))
    note = optional(NOTE)


COUNTED_PARCELS = Kind(
    key="tree-counts",
    record_type=CountedParcel,
    title=tr("Counted parcels"),
    singular=tr("counted parcel"),
    help=tr("Add each planted parcel of a small T-VER project."),
    unique=("name",),
)
