"""What a unit of fuel gives off in one sector: TGO's calorific values and CO2, with the IPCC's CH4 and N2O."""

import math
from dataclasses import replace

from ghgdesk.accounts.city.energy_amounts import city_part, converted, typed_quantity
from ghgdesk.accounts.figure import Figure, observed
from ghgdesk.accounts.fuel.rate import BIOGENIC_NOTE, fuel_rate
from ghgdesk.accounts.line import BIOGENIC_CO2, CH4, CO2, FOSSIL_CH4, N2O, Rate
from ghgdesk.accounts.year import Year
from ghgdesk.factors.book import FactorBook
from ghgdesk.factors.factor import Factor, divisor
from ghgdesk.methods.city.energy import SCF_PER_M3
from ghgdesk.methods.fuel.combustion import blend_parts, gas_kg_per_unit, per_kg
from ghgdesk.records.city.energy import CityFuelUse
from ghgdesk.records.city.fuels import BIOMASS, CO2_ONLY, FUEL_UNIT, GROUPS, FuelRecord, base_fuel, base_unit
from ghgdesk.records.city.transport import TransportFuel
from ghgdesk.records.fuel.choices import FUELS, STATIONARY
from ghgdesk.text.language import Label, joined, tr

_EQUATION = tr("kg of gas per unit = energy (MJ per unit) × kg/TJ ÷ 1,000,000")
_BY_DENSITY = tr("MJ per kg = MJ per litre ÷ density.")
_BY_SCF = tr("MJ per m³ = MJ per scf × 35.3147.")
_BLEND = tr("The fossil and the bio part each give their share of the volume × their calorific value.")
_UNBLENDED = tr("{edition} lists no blends, so the unblended fuel stands in for {fuel}.")


def fuel_amount(record: FuelRecord, year: Year) -> tuple[str, Figure]:
    """The city's fuel in the unit that its factors are for, with that unit's key."""
    unit, multiple = base_unit(record.fuel, record.unit)
    return unit, city_part(record, year, converted(typed_quantity(record), FUEL_UNIT.show(unit), multiple))


def sector_rate(book: FactorBook, record: CityFuelUse | TransportFuel, sector: str, unit: str) -> Rate:
    """`sector` starts a row of the table `city-combustion`; `unit` is the one that `fuel_amount` gives."""
    fuel = record.fuel
    if fuel in CO2_ONLY:
        return fuel_rate(book, fuel, STATIONARY, unit)
    inputs: list[Figure] = []
    factors: list[Factor] = []
    notes: list[Label] = []
    base, blend = base_fuel(fuel), FUELS[fuel].blend_of if fuel in FUELS else None
    if record.ncv:
        energy_mj = {base: record.ncv}
        inputs = [replace(observed(record, CityFuelUse.ncv), unit=joined(["MJ", FUEL_UNIT.show(unit)], "/"))]
    elif blend and book.has("fuel-properties", fuel):
        share = book.factor("fuel-properties", fuel, "bio_pct")
        fossil, bio = (divisor(book.factor("fuel", f"{STATIONARY}/{part}", "ncv")) for part in blend)
        parts = blend_parts(fossil.value, bio.value, share.value)
        whole = math.fsum(parts) if unit == "MJ" else 1
        energy_mj = {part: mj / whole for part, mj in zip(blend, parts, strict=True)}
        factors, notes, blend = [share, fossil, bio], [_BLEND], None
    else:
        mj, factors, notes = _energy_mj(book, base, unit)
        energy_mj = {base: mj}
    gases: dict[str, float] = {}
    for part, mj in energy_mj.items():
        co2, row = _co2(book, part), f"{sector}/{GROUPS[part]}"
        if blend:  # still set only where the edition could not split it
            co2 = replace(co2, stand_in=_UNBLENDED.format(edition=book.edition.label, fuel=FUELS[fuel].label))
        used = [co2, *(book.factor("city-combustion", row, column) for column in ("ch4", "n2o"))]
        names = (BIOGENIC_CO2, CH4, N2O) if part in BIOMASS else (CO2, FOSSIL_CH4, N2O)
        for gas, factor in zip(names, used, strict=True):
            gases[gas] = gases.get(gas, 0.0) + gas_kg_per_unit(mj, factor.value)
        factors += used
    notes += [factor.note for factor in factors if factor.note and factor.table != "fuel"]
    notes += [BIOGENIC_NOTE] if BIOGENIC_CO2 in gases else []
    return Rate.of(book, gases, _EQUATION, dict.fromkeys(factors), list(dict.fromkeys(notes)), inputs)


def _in_tgo_list(fuel: str) -> bool:
    return fuel in FUELS and fuel != "ethane"  # for ethane TGO gives neither a calorific value nor kg/TJ


def _tgo_factor(book: FactorBook, fuel: str, column: str) -> Factor:
    return book.factor("fuel", "road/cng" if fuel == "cng" else f"{STATIONARY}/{fuel}", column)


def _co2(book: FactorBook, fuel: str) -> Factor:
    return _tgo_factor(book, fuel, "co2") if _in_tgo_list(fuel) else book.factor("city-fuels", fuel, "co2")


def _energy_mj(book: FactorBook, fuel: str, unit: str) -> tuple[float, list[Factor], list[Label]]:
    """Per unit: from the Thai value where one fits the unit, else from the IPCC's per kilogram."""
    if unit == "MJ":
        return 1.0, [], []
    if _in_tgo_list(fuel) and (unit != "kg" or "kg" in FUELS[fuel].units):
        ncv = _tgo_factor(book, fuel, "ncv")
        if (fuel, unit) == ("lpg", "kg"):
            density = divisor(book.factor("fuel-properties", fuel, "density"))
            return per_kg(ncv.value, density.value), [ncv, density], [_BY_DENSITY]
        if (fuel, unit) == ("natural-gas", "m3"):
            return ncv.value * SCF_PER_M3, [ncv], [_BY_SCF]
        return ncv.value, [ncv], []
    ncv = book.factor("city-fuels", "fuel-oil" if fuel.startswith("fuel-oil") else fuel, "ncv")
    return ncv.value, [ncv], []
