"""The fields with which any kind of record turns a distance into fuel."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.records.declaring import optional
from ghgdesk.records.fields import ChoiceField, Id, NumberField, rows_of
from ghgdesk.records.fuel.choices import FUEL_FIELD, FUELS
from ghgdesk.records.fuel.receipts import Asset
from ghgdesk.records.kind import Problem, Record, Records
from ghgdesk.text import units
from ghgdesk.text.language import tr

_FUEL_OF_TYPE = {"car-lpg": "lpg", "car-cng": "cng"}

DISTANCE = NumberField("km", tr("Distance"), unit=units.KM, required=True, positive=True, likely=(0.1, 200_000))
VEHICLE_TYPE = ChoiceField(
    "vehicle_type",
    tr("Type of vehicle"),
    options=rows_of("vehicle-economy"),
    help=tr("Gives the usual km per litre from TGO's table."),
)
OPTIONAL_FUEL = replace(
    FUEL_FIELD,
    required=False,
    help=tr("Left empty, it is the vehicle's usual fuel."),
)
ECONOMY = NumberField(
    "km_per_unit",
    tr("Known fuel economy"),
    unit=tr("km/L"),
    positive=True,
    minimum=0.01,
    likely=(1, 80),
    help=tr("Used in place of the table's. For NGV, km per kg."),
)


class Driving(Record):
    """What turns a distance into fuel. Each kind declares these again, in its own place and wording."""

    vehicle_type = optional(VEHICLE_TYPE)
    fuel = optional(OPTIONAL_FUEL)
    km_per_unit = optional(ECONOMY)


def fuel_of_type(vehicle_type: str) -> str:
    """The fuel for which the table of economies gives the vehicle."""
    return _FUEL_OF_TYPE.get(vehicle_type, "gasoline" if vehicle_type.startswith(("car", "motorcycle")) else "diesel")


def fuel_burnt(record: Driving, records: Records) -> str | None:
    """The record's own fuel, else its vehicle's, else that of its type of vehicle."""
    asset_id: Id[Asset] | None = record.values.get("asset")  # only some kinds name a vehicle
    asset, vehicle_type = records.get(asset_id), record.vehicle_type
    return record.fuel or (asset.fuel if asset else None) or (vehicle_type and fuel_of_type(vehicle_type)) or None


def economy_is_known(record: Driving, records: Records) -> Iterator[Problem]:
    fuel, vehicle_type = fuel_burnt(record, records), record.vehicle_type
    own = record.km_per_unit or record.values.get("town_km_per_unit")  # only an estimate has the second
    if not (own or vehicle_type):
        message = tr("Choose the type of vehicle, or enter its fuel economy.")
        yield Problem("vehicle_type", message)
    elif fuel is None:
        yield Problem("fuel", tr("Choose the fuel."))
    elif not own and vehicle_type and FUELS[fuel].base != fuel_of_type(vehicle_type):
        message = tr(
            "The table's economy for this type is for {listed}, not {fuel}. Choose another type or enter the economy."
        )
        listed = FUELS[fuel_of_type(vehicle_type)].label
        yield Problem("vehicle_type", message.format(listed=listed, fuel=FUELS[fuel].label))
