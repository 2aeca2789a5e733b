"""The fields with which any kind of record turns a distance into fuel."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.records.fields import ChoiceField, NumberField, rows_of
from ghgdesk.records.kind import Problem, Record, Records
from ghgdesk.records.kinds.fuel_choices import FUEL_FIELD, FUELS
from ghgdesk.text import units
from ghgdesk.text.language import Text

_FUEL_OF_TYPE = {"car-lpg": "lpg", "car-cng": "cng"}

DISTANCE = NumberField(
    "km", Text("Distance", "ระยะทาง"), unit=units.KM, required=True, positive=True, likely=(0.1, 200_000)
)
VEHICLE_TYPE = ChoiceField(
    "vehicle_type",
    Text("Type of vehicle", "ประเภทรถ"),
    options=rows_of("vehicle-economy"),
    help=Text("Gives the usual km per litre from TGO's table.", "ใช้เลือกอัตรา กม./ลิตร ทั่วไปจากตารางของ อบก."),
)
OPTIONAL_FUEL = replace(
    FUEL_FIELD,
    required=False,
    help=Text("Left empty, it is the vehicle's usual fuel.", "หากเว้นว่างจะใช้เชื้อเพลิงที่รถใช้ประจำ"),
)
ECONOMY = NumberField(
    "km_per_unit",
    Text("Known fuel economy", "อัตราสิ้นเปลืองที่ทราบ"),
    unit=Text("km/L", "กม./ลิตร"),
    positive=True,
    minimum=0.01,
    likely=(1, 80),
    help=Text("Used in place of the table's. For NGV, km per kg.", "ใช้แทนค่าในตาราง หากเป็น NGV ให้กรอก กม./กก."),
)


def fuel_of_type(vehicle_type: str) -> str:
    """The fuel for which the table of economies gives the vehicle."""
    return _FUEL_OF_TYPE.get(vehicle_type, "gasoline" if vehicle_type.startswith(("car", "motorcycle")) else "diesel")


def fuel_burnt(record: Record, records: Records) -> str | None:
    """The record's own fuel, else its vehicle's, else that of its type of vehicle."""
    asset, vehicle_type = records.get(record.values.get("asset")), record["vehicle_type"]
    return record["fuel"] or (asset and asset["fuel"]) or (vehicle_type and fuel_of_type(vehicle_type)) or None


def economy_is_known(record: Record, records: Records) -> Iterator[Problem]:
    fuel, vehicle_type = fuel_burnt(record, records), record["vehicle_type"]
    own = record["km_per_unit"] or record.values.get("town_km_per_unit")
    if not (own or vehicle_type):
        message = Text("Choose the type of vehicle, or enter its fuel economy.", "โปรดเลือกประเภทรถ หรือกรอกอัตราสิ้นเปลือง")
        yield Problem("vehicle_type", message)
    elif fuel is None:
        yield Problem("fuel", Text("Choose the fuel.", "โปรดเลือกเชื้อเพลิง"))
    elif not own and FUELS[fuel].base != fuel_of_type(vehicle_type):
        message = Text(
            "The table's economy for this type is for {listed}, not {fuel}. Choose another type or enter the economy.",
            "อัตราสิ้นเปลืองในตารางของรถประเภทนี้เป็นของ {listed} ไม่ใช่ {fuel} โปรดเลือกประเภทอื่นหรือกรอกอัตราสิ้นเปลือง",
        )
        listed = FUELS[fuel_of_type(vehicle_type)].label
        yield Problem("vehicle_type", message.format(listed=listed, fuel=FUELS[fuel].label))
