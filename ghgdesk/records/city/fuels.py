"""The fuels of a city, their IPCC groups, and the units in which each can be given."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ghgdesk.records.city.scaling import QUANTITY, ScaledRecord
from ghgdesk.records.declaring import required
from ghgdesk.records.fields import Choice, ChoiceField, NumberField, rows_of
from ghgdesk.records.fuel.choices import FUEL_FIELD, FUELS, UNIT_FIELD
from ghgdesk.records.kind import Problem, field_of
from ghgdesk.text import units
from ghgdesk.text.language import joined, tr

_MEMBERS = {
    "liquid": "diesel gasoline kerosene jet-kerosene fuel-oil fuel-oil-a fuel-oil-c biodiesel ethanol crude-oil "
    "orimulsion natural-gas-liquids aviation-gasoline jet-gasoline shale-oil naphtha bitumen lubricants "
    "petroleum-coke refinery-feedstocks paraffin-wax white-spirit other-petroleum other-liquid-biofuel",
    "gas": "lpg cng natural-gas biogas ethane refinery-gas gas-coke gas-works-gas coke-oven-gas blast-furnace-gas "
    "oxygen-steel-gas",
    "coal": "lignite sub-bituminous-coal bituminous-coal coking-coal anthracite oil-shale brown-coal-briquettes "
    "patent-fuel oven-coke coal-tar",
    "peat": "peat",
    "solid": "wood rice-husk sawdust bagasse palm-shell corn-cob other-solid-biomass municipal-waste-fossil "
    "municipal-waste-biomass industrial-waste waste-oils",
    "charcoal": "charcoal",
    "black-liquor": "black-liquor",
}
GROUPS = {fuel: group for group, members in _MEMBERS.items() for fuel in members.split()}
"""Fuels that share their CH4 and N2O factors in IPCC 2006 Volume 2, tables 2.2 to 2.5."""
BIOMASS = {fuel.key for fuel in FUELS.values() if fuel.biomass} | {
    "municipal-waste-biomass",
    "black-liquor",
    "other-solid-biomass",
    "other-liquid-biofuel",
}
CO2_ONLY = ("acetylene", "propane", "butane")
ROAD_FUELS = [key for key, fuel in FUELS.items() if fuel.base in ("diesel", "gasoline", "lpg", "cng")]
ROAD_FUELS += ["biodiesel", "ethanol"]

_MULTIPLES = {"t": ("kg", 1e3), "kL": ("L", 1e3), "GJ": ("MJ", 1e3), "TJ": ("MJ", 1e6)}
_UNITS = UNIT_FIELD.choices | {
    "kL": Choice("kL", tr("thousand L")),
    "t": Choice("t", units.TONNE, ("tonne", "tonnes", "ton")),
    "GJ": Choice("GJ", "GJ"),
    "TJ": Choice("TJ", "TJ"),
}
FUEL_UNIT = replace(UNIT_FIELD, options=[_UNITS[key] for key in ("L", "kL", "kg", "t", "m3", "scf", "MJ", "GJ", "TJ")])
OWN_NCV = NumberField(
    "ncv",
    tr("Known calorific value"),
    unit=tr("MJ/unit"),
    advanced=True,
    positive=True,
    maximum=150,
    help=tr(
        "The net value from the supplier, in place of the table's: per kg (for tonnes too), per litre of a liquid, "
        "or per m³ or scf of a gas."
    ),
)
_WRONG_UNIT = tr("Give {fuel} in {named}.")
_OR_OWN_NCV = tr("Or enter its calorific value.")
_NCV_UNUSED = tr("A calorific value cannot be used with this fuel, unit or use. Leave it empty.")


def fuel_field(only: Sequence[str] | None = None) -> ChoiceField:
    def options() -> list[Choice]:
        further = [choice for choice in rows_of("city-fuels")() if choice.key not in FUELS]
        return [choice for choice in (*FUEL_FIELD.choices.values(), *further) if only is None or choice.key in only]

    explanation = tr("Ordinary diesel from the pump is B7.")
    return replace(FUEL_FIELD, options=options, help=explanation)


class FuelRecord(ScaledRecord):
    """An amount of one fuel. Each kind declares the fields again, with its own choices and order."""

    fuel = required(fuel_field())
    quantity = required(QUANTITY)
    unit = required(FUEL_UNIT)


def base_fuel(fuel: str) -> str:
    return FUELS[fuel].base if fuel in FUELS else fuel


def base_unit(fuel: str, unit: str) -> tuple[str, float]:
    """The unit that factors are for, and how many of it make one of `unit`. A liquid's m³ is 1,000 litres."""
    if unit == "m3" and GROUPS.get(base_fuel(fuel)) == "liquid":
        return "L", 1e3
    return _MULTIPLES.get(unit, (unit, 1))


def unit_problems(record: FuelRecord, *, tgo_row: bool) -> Iterator[Problem]:
    """`tgo_row` is for engines on and off the road, whose factors TGO lists per litre or kilogram only."""
    fuel, own_ncv = record.fuel, record.values.get(OWN_NCV.name)  # not every kind has one
    unit = base_unit(fuel, record.unit)[0]
    known = set(FUELS[fuel].units if fuel in FUELS else ())
    fixed, blend = tgo_row or fuel in CO2_ONLY, base_fuel(fuel) != fuel
    if not fixed:
        known |= {"MJ"} if blend or fuel == "biogas" else {"MJ", "kg"}
        known |= {"m3"} if fuel == "natural-gas" else set()
    if own_ncv and (fixed or blend or unit == "MJ"):
        yield Problem("ncv", _NCV_UNUSED)
    elif not own_ncv and unit not in known:
        fitting = [choice.label for key, choice in FUEL_UNIT.choices.items() if base_unit(fuel, key)[0] in known]
        message = _WRONG_UNIT.format(fuel=field_of(record, FuelRecord.fuel).show(fuel), named=joined(fitting, " / "))
        yield Problem("unit", message if fixed or blend else joined([message, _OR_OWN_NCV], " "))
