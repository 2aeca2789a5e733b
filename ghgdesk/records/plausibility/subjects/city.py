"""The city's figures against its people, its land and each other. Every limit here is our own rule of thumb."""

import math
from collections.abc import Callable

from ghgdesk.methods.conversions import HECTARES_PER_KM2, RAI_PER_HECTARE, RAI_PER_UNIT
from ghgdesk.records.city.crop_nitrogen import CROP_RESIDUES, FERTILISER_SHARES
from ghgdesk.records.city.energy import CITY_ELECTRICITY, CITY_FUEL, CityElectricity, CityFuelUse
from ghgdesk.records.city.fields import AreaRecord
from ghgdesk.records.city.fires_lime_rice import FIRES, RICE, RiceCrop
from ghgdesk.records.city.land import FOREST_GROWTH, TREE_CROPS, TreeCrop
from ghgdesk.records.city.livestock import HERDS, Herd
from ghgdesk.records.city.products import REFRIGERATION, RefrigerationStock
from ghgdesk.records.city.scaling import ScaledRecord
from ghgdesk.records.city.transport import CITY_ROAD_FUEL, RoadFuelSales
from ghgdesk.records.electricity.bills import ELECTRICITY
from ghgdesk.records.kind import Record
from ghgdesk.records.organisation.year_facts import YearFacts
from ghgdesk.records.plausibility.comparison import Declared, Setting
from ghgdesk.records.plausibility.ranges import POPULATION, TIMES, Basis, Range, own, total_of
from ghgdesk.text import units
from ghgdesk.text.language import tr

_KWH = {"kWh": 1, "MWh": 1e3, "GWh": 1e6}
_LITRES = {"L": 1, "kL": 1e3}
_KG = {"kg": 1, "t": 1e3}
_GRAZERS = ("other-cattle", "dairy-cattle", "buffalo")
_HEAD_A_RAI = tr("head a rai")
_KWH_A_PERSON = tr("kWh a person")
_LITRES_A_PERSON = tr("L a person")
_KG_A_PERSON = tr("kg a person")


def _in(units_of: dict[str, float]) -> Callable[[Record], float]:
    """The record's amount in one unit. A province's figure is left out, unless it says how much of it is ours."""

    def amount(record: Record) -> float:
        values = record.values
        ours = values.get("city_size", 0) / values["province_size"] if values.get("province_size") else 1
        return float(values["quantity"] * units_of.get(values["unit"], 0) * ours)

    return amount


def _of_province(units_of: dict[str, float]) -> Callable[[Record], float]:
    return lambda record: record.values["quantity"] * units_of.get(record.values["unit"], 0)


def _rai(record: Record) -> float:
    return float(record.values.get("area", 0) * RAI_PER_UNIT[record.values.get("area_unit", "rai")])


def _governed_rai(record: Record, setting: Setting) -> float:
    return (setting.fact(YearFacts.area_km2, setting.year_of(record)) or 0) * HECTARES_PER_KM2 * RAI_PER_HECTARE


def _is_cooking_gas(use: CityFuelUse) -> bool:
    return use.subsector == "residential" and use.fuel == "lpg"


def _electricity(subsector: str, low: float, high: float) -> Range[CityElectricity]:
    return Range(
        CITY_ELECTRICITY,
        CityElectricity.quantity,
        low,
        high,
        _KWH_A_PERSON,
        POPULATION,
        only=lambda use: use.subsector == subsector,
        amount=_in(_KWH),
        unit=units.KWH,
        summed=True,
    )


def _road_fuel(prefixes: tuple[str, ...], low: float, high: float) -> Range[RoadFuelSales]:
    return Range(
        CITY_ROAD_FUEL,
        RoadFuelSales.quantity,
        low,
        high,
        _LITRES_A_PERSON,
        POPULATION,
        only=lambda sales: sales.fuel.startswith(prefixes),
        amount=_in(_LITRES),
        unit=units.LITRE,
        summed=True,
    )


_PROVINCE = Basis[ScaledRecord](
    tr("the province's population"),
    lambda record, _: record.province_size if record.scaled_by == "population" else None,
    units.PEOPLE,
)
_OWN_BILLS = Basis[Record](tr("the organisation's own bills"), total_of(ELECTRICITY, lambda bill: bill.kwh), units.KWH)
_GOVERNED = Basis[Record](YearFacts.area_km2.label, _governed_rai, units.RAI)
_RICE_HARVESTED = Basis[Record](
    tr("the rice among the crop residues"),
    total_of(CROP_RESIDUES, lambda harvest: _rai(harvest) if harvest.crop == "rice" else 0),
    units.RAI,
)

ENERGY = Declared(
    _electricity("residential", 150, 3000),
    _electricity("commercial", 60, 3500),
    _electricity("manufacturing", 0, 10_000),
    _electricity("agriculture", 0, 1000),
    Range(
        CITY_ELECTRICITY,
        CityElectricity.quantity,
        1,
        math.inf,
        TIMES,
        _OWN_BILLS,
        only=lambda use: use.subsector == "commercial",
        amount=_in(_KWH),
        unit=units.KWH,
        summed=True,
    ),
    _road_fuel(("diesel",), 40, 1500),
    _road_fuel(("gasohol", "gasoline"), 25, 450),
    _road_fuel(("gasohol-91",), 0, 250),
    _road_fuel(("gasohol-e",), 0, 150),
    Range(
        CITY_FUEL,
        CityFuelUse.quantity,
        0,
        50,
        _KG_A_PERSON,
        POPULATION,
        only=lambda use: use.subsector == "commercial" and use.fuel == "lpg",
        amount=_in(_KG),
        unit=units.KG,
    ),
    Range(
        CITY_FUEL,
        CityFuelUse.quantity,
        0,
        40,
        tr("L a rai"),
        _GOVERNED,
        only=lambda use: use.subsector == "agriculture",
        amount=_in(_LITRES),
        unit=units.LITRE,
    ),
    (
        Range(CITY_FUEL, CityFuelUse.quantity, 4, 100, _KG_A_PERSON, per, only=only, amount=amount, unit=units.KG)
        for per, only, amount in (
            (POPULATION, _is_cooking_gas, _in(_KG)),
            (_PROVINCE, _is_cooking_gas, _of_province(_KG)),
        )
    ),
)
LAND = Declared(
    (
        Range(kind, AreaRecord.area, 0, 1.1, TIMES, _GOVERNED, amount=_rai, unit=units.RAI)
        for kind in (RICE, FIRES, TREE_CROPS, FOREST_GROWTH)
    ),
    # These add up the harvests of a year, of which there may be three.
    (
        Range(kind, AreaRecord.area, 0, 3, TIMES, _GOVERNED, amount=_rai, unit=units.RAI)
        for kind in (CROP_RESIDUES, FERTILISER_SHARES)
    ),
    Range(HERDS, Herd.head, 0, 0.3, _HEAD_A_RAI, _GOVERNED, only=lambda herd: herd.animal in _GRAZERS, summed=True),
    Range(
        HERDS, Herd.head, 0, 0.8, _HEAD_A_RAI, _GOVERNED, only=lambda herd: herd.animal.endswith("swine"), summed=True
    ),
    Range(TREE_CROPS, TreeCrop.cleared, 0, 0.4, TIMES, own(TreeCrop.area)),
    Range(RICE, RiceCrop.area, 0.5, 2.5, TIMES, _RICE_HARVESTED, amount=_rai, unit=units.RAI, summed=True),
    (Range(RICE, RICE.by_name[name], 0, 1500) for name in ("straw_early", "straw_late")),
)
COOLING = Declared(
    Range(REFRIGERATION, RefrigerationStock.count, 0, 1.5, tr("a person"), POPULATION),
    (
        Range(REFRIGERATION, RefrigerationStock.charge_kg, 0, high, only=only)
        for high, only in (
            (0.5, lambda stock: stock.product == "home-fridge"),
            (5, lambda stock: stock.product == "vehicle"),
            (8, lambda stock: stock.product == "building"),
        )
    ),
)
