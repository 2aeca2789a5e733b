"""Fuel and grid energy used in a city's buildings, factories and farms."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.records.city.fields import city_kind_of
from ghgdesk.records.city.fuels import FUEL_UNIT, OWN_NCV, ROAD_FUELS, FuelRecord, fuel_field, unit_problems
from ghgdesk.records.city.scaling import QUANTITY, SCALING, ScaledRecord, scaling_is_whole
from ghgdesk.records.declaring import Spliced, optional, required
from ghgdesk.records.fields import Choice, ChoiceField, FlagField, NumberField, TextField
from ghgdesk.records.fuel.choices import ENGINE_FIELD, OFF_ROAD_ENGINES
from ghgdesk.records.kind import Problem, Records
from ghgdesk.text import units
from ghgdesk.text.language import tr

_USERS = (
    Choice("residential", tr("Homes"), ("I.1", "บ้านอยู่อาศัย", "ครัวเรือน")),
    Choice("commercial", tr("Shops, offices and public services"), ("I.2", "ส่วนราชการ")),
    Choice("manufacturing", tr("Factories and construction"), ("I.3", "อุตสาหกรรม")),
    Choice("energy", tr("Energy industries, own use"), ("I.4",)),
    Choice("agriculture", tr("Farming, forestry and fishing"), ("I.5", "เกษตร")),
    Choice("unspecified", tr("Not specified"), ("I.6",)),
)
SUBSECTOR = ChoiceField(
    "subsector",
    tr("Used by"),
    required=True,
    options=_USERS,
    synonyms=("sector", "สาขา", "ภาค"),
    help=tr("Street lights, schools and temples are public services."),
)
_GENERATION = Choice("generation", tr("Power or heat made for the grid"), ("I.4.4",))
MACHINE_ENGINE = replace(ENGINE_FIELD, options=[ENGINE_FIELD.choices[key] for key in OFF_ROAD_ENGINES])
ELECTRICITY_UNIT = ChoiceField(
    "unit",
    tr("Unit"),
    required=True,
    default="kWh",
    options=(
        Choice("kWh", "kWh", ("หน่วย", "กิโลวัตต์ชั่วโมง")),
        Choice("MWh", "MWh", ("พันหน่วย",)),
        Choice("GWh", "GWh", ("ล้านหน่วย",)),
    ),
    help=tr("One unit on a bill is 1 kWh; a million units are 1 GWh."),
)
LOSS = NumberField(
    "loss_pct",
    tr("Grid loss rate"),
    unit=units.PERCENT,
    maximum=100,
    likely=(1, 25),
    help=tr("What is lost on the way, as a share of what is used. Ask the supplier. Only BASIC+ needs it."),
)


class CityFuelUse(FuelRecord):
    """A fuel burnt by one group of users, other than in transport."""

    subsector = required(replace(SUBSECTOR, options=(*_USERS, _GENERATION)))
    fuel = required(fuel_field())
    quantity = required(QUANTITY)
    unit = required(FUEL_UNIT)
    machine = optional(
        FlagField(
            label=tr("Burnt in moving machines"),
            advanced=True,
            help=tr("Tractors, harvesters and excavators count here, with off-road factors."),
        )
    )
    engine = optional(replace(MACHINE_ENGINE, only_if={"machine": (True,)}))
    ncv = optional(OWN_NCV)
    _scaling = Spliced(SCALING)


def _fuel_fits(record: CityFuelUse, records: Records) -> Iterator[Problem]:
    if record.machine and record.fuel not in ROAD_FUELS:
        yield Problem("machine", tr("Moving machines do not run on this fuel."))
    else:
        yield from unit_problems(record, tgo_row=bool(record.machine))


CITY_FUEL = city_kind_of(
    CityFuelUse,
    "city-fuel",
    tr("Fuel in buildings and industry"),
    tr("fuel use"),
    tr("Add each fuel burnt in the area, by who uses it. Start with cooking gas and charcoal in homes."),
    rules=(_fuel_fits, scaling_is_whole),
)


class CityElectricity(ScaledRecord):
    """Grid electricity used by one group of users."""

    subsector = required(SUBSECTOR)
    quantity = required(QUANTITY)
    unit = required(ELECTRICITY_UNIT)
    loss_pct = optional(LOSS)
    _scaling = Spliced(SCALING)


CITY_ELECTRICITY = city_kind_of(
    CityElectricity,
    "city-electricity",
    tr("Electricity in buildings and industry"),
    tr("electricity use"),
    tr("Add the electricity sold in the area in a year, by type of customer."),
    rules=(scaling_is_whole,),
)


class NetworkEnergy(ScaledRecord):
    """Energy bought from a local network, with its supplier's factor."""

    subsector = required(SUBSECTOR)
    energy = required(
        ChoiceField(
            label=tr("Form of energy"),
            options=(
                Choice("steam", tr("Steam")),
                Choice("heat", tr("Heat")),
                Choice("cooling", tr("Cooling")),
                Choice("electricity", tr("Electricity from a private grid")),
            ),
        )
    )
    quantity = required(QUANTITY)
    unit = required(
        ChoiceField(
            label=tr("Unit"),
            options=(
                *(Choice(unit, unit) for unit in ("MJ", "GJ", "TJ", "kWh", "MWh")),
                FUEL_UNIT.choices["t"],
                Choice("RTh", tr("ton-hours")),
            ),
        )
    )
    factor = required(
        NumberField(
            label=tr("Emission factor"),
            unit=tr("kgCO₂e/unit"),
            help=tr("From the supplier, for one of the unit chosen above."),
        )
    )
    factor_source = required(TextField(label=tr("Source of the factor")))
    loss_pct = optional(LOSS)
    _scaling = Spliced(SCALING)


CITY_HEAT = city_kind_of(
    NetworkEnergy,
    "city-heat",
    tr("Steam, heat and cooling from a network"),
    tr("network energy"),
    tr("Add steam, heat or chilled water bought through pipes, with the supplier's emission factor."),
    rules=(scaling_is_whole,),
)
