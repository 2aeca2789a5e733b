"""The fuels, their uses and units, and the fields that ask for them in any kind of record."""

from collections.abc import Iterator
from dataclasses import dataclass

from ghgdesk.records.fields import Choice, ChoiceField
from ghgdesk.records.kind import Problem, Record, Records
from ghgdesk.text import units
from ghgdesk.text.language import Text, joined, tr

ROAD, OFF_ROAD, STATIONARY = "road", "off-road", "stationary"
ROAD_ENGINES = ("uncontrolled", "catalyst", "low-mileage")
OFF_ROAD_ENGINES = ("4-stroke", "2-stroke")


@dataclass(frozen=True, slots=True)
class Fuel:
    key: str
    label: Text
    units: tuple[str, ...]
    synonyms: tuple[str, ...] = ()
    biomass: bool = False
    blend_of: tuple[str, str] | None = None
    """The fossil and the bio part."""

    @property
    def base(self) -> str:
        """The fuel itself, or the fossil part of a blend."""
        return self.blend_of[0] if self.blend_of else self.key


def _fuel(key: str, en: str, th: str, sold_by: str, *synonyms: str, biomass: bool = False) -> Fuel:
    return Fuel(key, Text(en, th), tuple(sold_by.split()), (*synonyms, f"น้ำมัน{th}"), biomass)


def _diesel(grade: str) -> Fuel:
    thai = grade.replace("B", "บี")
    names = (grade, thai, f"ดีเซล {thai}", f"น้ำมันดีเซล {grade}", f"ดีเซลหมุนเร็ว {grade}", f"ไบโอดีเซล {grade}")
    label = Text(f"Diesel {grade}", f"ดีเซล {grade}")
    return Fuel(f"diesel-{grade.lower()}", label, ("L",), names, blend_of=("diesel", "biodiesel"))


def _gasohol(grade: str, *synonyms: str) -> Fuel:
    names = (f"{name} {grade}" for name in ("น้ำมันแก๊สโซฮอล์", "แก๊สโซฮอล", "แก๊สโซฮอลล์", "ก๊าซโซฮอล์", "โซฮอล์", "GSH"))
    label = Text(f"Gasohol {grade}", f"แก๊สโซฮอล์ {grade}")
    return Fuel(f"gasohol-{grade.lower()}", label, ("L",), (*names, *synonyms), blend_of=("gasoline", "ethanol"))


# What the pumps sell comes first.
FUELS = {
    fuel.key: fuel
    for fuel in (
        _diesel("B7"),
        _gasohol("95"),
        _gasohol("91"),
        _gasohol("E20", "E20", "อี20"),
        _gasohol("E85", "E85", "อี85"),
        _diesel("B10"),
        _diesel("B20"),
        _fuel("lpg", "LPG", "ก๊าซ LPG", "L kg", "cooking gas", "ก๊าซหุงต้ม", "แก๊สหุงต้ม", "แก๊ส LPG", "แอลพีจี"),
        _fuel("cng", "NGV (CNG)", "ก๊าซ NGV", "kg", "NGV", "แก๊ส NGV", "เอ็นจีวี"),
        _fuel("diesel", "Diesel, unblended", "ดีเซลล้วน", "L", "ดีเซล", "น้ำมันดีเซล", "โซล่า", "gas oil"),
        _fuel("gasoline", "Gasoline, unblended", "เบนซินล้วน", "L", "petrol", "เบนซิน", "น้ำมันเบนซิน", "เบนซิน 95"),
        _fuel("natural-gas", "Natural gas", "ก๊าซธรรมชาติ", "scf MJ"),
        _fuel("kerosene", "Kerosene", "น้ำมันก๊าด", "L", "other kerosene"),
        _fuel("jet-kerosene", "Jet kerosene", "น้ำมันเครื่องบิน", "L"),
        _fuel("fuel-oil-a", "Fuel oil A", "น้ำมันเตา A", "L"),
        _fuel("fuel-oil-c", "Fuel oil C", "น้ำมันเตา C", "L"),
        _fuel("fuel-oil", "Fuel oil, grade unknown", "น้ำมันเตา ไม่ทราบเกรด", "L", "น้ำมันเตา"),
        _fuel("wood", "Fuel wood", "ฟืน", "kg", "firewood", "ไม้ฟืน", biomass=True),
        _fuel("charcoal", "Charcoal", "ถ่านไม้", "kg", biomass=True),
        _fuel("biogas", "Biogas", "ก๊าซชีวภาพ", "m3", biomass=True),
        _fuel("rice-husk", "Rice husk", "แกลบ", "kg", biomass=True),
        _fuel("sawdust", "Sawdust", "ขี้เลื่อย", "kg", biomass=True),
        _fuel("bagasse", "Bagasse", "ชานอ้อย", "kg", "กากอ้อย", biomass=True),
        _fuel("palm-shell", "Palm kernel shell", "กะลาปาล์ม", "kg", biomass=True),
        _fuel("corn-cob", "Corn cob", "ซังข้าวโพด", "kg", biomass=True),
        _fuel("biodiesel", "Biodiesel B100", "ไบโอดีเซล B100", "L", "B100", biomass=True),
        _fuel("ethanol", "Ethanol", "เอทานอล", "L", biomass=True),
        _fuel("lignite", "Lignite", "ลิกไนต์", "kg"),
        _fuel("sub-bituminous-coal", "Sub-bituminous coal", "ถ่านหินซับบิทูมินัส", "kg"),
        _fuel("bituminous-coal", "Bituminous coal", "ถ่านหินบิทูมินัส", "kg"),
        _fuel("coking-coal", "Coking coal", "ถ่านหินสำหรับผลิตโค้ก", "kg"),
        _fuel("anthracite", "Anthracite", "แอนทราไซต์", "kg"),
        _fuel("acetylene", "Acetylene", "อะเซทิลีน", "kg"),
        _fuel("ethane", "Ethane", "อีเทน", "kg"),
        _fuel("propane", "Propane", "โพรเพน", "kg"),
        _fuel("butane", "Butane", "บิวเทน", "kg"),
    )
}

FUEL_FIELD = ChoiceField(
    "fuel",
    tr("Fuel"),
    required=True,
    options=[Choice(fuel.key, fuel.label, fuel.synonyms) for fuel in FUELS.values()],
    synonyms=("fuel type", "product", "ชนิดน้ำมัน", "ประเภทน้ำมัน", "ชนิดเชื้อเพลิง", "ประเภทเชื้อเพลิง"),
    help=tr("As the receipt names it. Ordinary diesel from the pump is B7."),
)
USE_FIELD = ChoiceField(
    "use",
    tr("Use"),
    required=True,
    options=(
        Choice(ROAD, tr("On road"), ("vehicle", "บนถนน", "รถ", "รถยนต์", "ยานพาหนะ")),
        Choice(OFF_ROAD, tr("Off road"), ("machine", "นอกถนน", "เครื่องจักร")),
        Choice(STATIONARY, tr("Stationary"), ("fixed", "เผาไหม้อยู่กับที่", "ติดตั้งอยู่กับที่")),
    ),
    synonyms=("usage", "ลักษณะการใช้", "ลักษณะการใช้งาน", "ประเภทการใช้งาน"),
    help=tr(
        "On road: cars, trucks, motorcycles. Off road: excavators, mowers, foggers. "
        "Stationary: generators, pumps, stoves."
    ),
)
UNIT_FIELD = ChoiceField(
    "unit",
    tr("Unit"),
    required=True,
    options=(
        Choice("L", units.LITRE, ("litre", "litres", "liter", "liters", "ltr", "ล.")),
        Choice("kg", units.KG, ("kilogram", "kilograms", "กิโลกรัม", "กก")),
        Choice("m3", units.CUBIC_METRE, ("ลูกบาศก์เมตร",)),
        Choice("scf", tr("scf"), ("ลูกบาศก์ฟุต",)),
        Choice("MJ", "MJ", ("เมกะจูล",)),
    ),
    synonyms=("units", "หน่วยนับ"),
)
ENGINE_FIELD = ChoiceField(
    "engine",
    tr("Gasoline engine"),
    options=(
        Choice("uncontrolled", tr("No catalytic converter")),
        Choice("catalyst", tr("Catalytic converter"), ("oxidation catalyst",)),
        Choice("low-mileage", tr("Low-mileage car, 1995 or later")),
        Choice("4-stroke", tr("Four-stroke machine"), ("four-stroke", "4 จังหวะ")),
        Choice("2-stroke", tr("Two-stroke machine"), ("two-stroke", "2 จังหวะ")),
    ),
    synonyms=("engine class", "เครื่องยนต์"),
    advanced=True,
    only_if={"use": (ROAD, OFF_ROAD)},
    help=tr("Matters only for gasoline and gasohol. Leave it empty if you do not know."),
)
SECTOR_FIELD = ChoiceField(
    "sector",
    tr("Kind of work"),
    options=(
        Choice("industry", tr("Industry and construction"), ("อุตสาหกรรม",)),
        Choice("household", tr("Household and garden"), ("ครัวเรือน",)),
        Choice("agriculture", tr("Agriculture"), ("เกษตร",)),
        Choice("forestry", tr("Forestry")),
    ),
    advanced=True,
    only_if={"use": (OFF_ROAD,)},
    help=tr("Matters only for gasoline and gasohol. Left empty, it counts as industry."),
)


def usual_unit(fuel: str, use: str | None) -> str | None:
    """None where there are two: LPG comes by the litre at the pump, but elsewhere mostly by the kilogram."""
    sold_by = FUELS[fuel].units
    return sold_by[0] if len(sold_by) == 1 or (fuel, use) == ("lpg", ROAD) else None


def wrong_unit(fuel: str, unit: str) -> Text | None:
    if unit in FUELS[fuel].units:
        return None
    named = joined((UNIT_FIELD.show(known) for known in FUELS[fuel].units), " / ")
    message = tr("{fuel} is measured in {named}, not {unit}.")
    return message.format(fuel=FUELS[fuel].label, named=named, unit=UNIT_FIELD.show(unit))


def unit_fits_fuel(record: Record, records: Records) -> Iterator[Problem]:
    """A rule for any kind that has the fuel and unit fields."""
    fuel, unit = record.values.get("fuel"), record.values.get("unit")
    if fuel and unit and (message := wrong_unit(fuel, unit)):
        yield Problem("unit", message)
