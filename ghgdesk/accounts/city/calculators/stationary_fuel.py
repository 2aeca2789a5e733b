"""Fuel burnt in buildings, factories, farms and power stations: I.1.1 to I.6.1, and I.4.4."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.accounts.activity import Activity
from ghgdesk.accounts.city.calculators import CityCalculator
from ghgdesk.accounts.city.energy_amounts import SUBSECTOR_REFS, energy_uncertainty, scaling_note
from ghgdesk.accounts.city.fuel_rate import fuel_amount, sector_rate
from ghgdesk.accounts.city.terms import city_activity
from ghgdesk.accounts.fuel.rate import fuel_rate
from ghgdesk.accounts.year import Year
from ghgdesk.records.city.energy import CITY_FUEL, CityFuelUse
from ghgdesk.records.city.fuels import BIOMASS
from ghgdesk.records.fuel.choices import OFF_ROAD
from ghgdesk.records.showing import choice_label
from ghgdesk.text.language import tr

_IPCC_SECTORS = {"generation": "energy", "agriculture": "residential", "unspecified": "commercial"}
_MACHINE_SECTORS = {"residential": "household", "agriculture": "agriculture"}
_IN_MACHINES = tr("{fuel}, in moving machines")
_UNSPECIFIED = tr("The IPCC has no CH₄ or N₂O for non-specified sources; those of commercial buildings stand in.")


def _burnt(record: CityFuelUse, year: Year) -> Iterator[Activity]:
    user, label, estimate = record.subsector, choice_label(record, CityFuelUse.fuel), scaling_note(record)
    unit, amount = fuel_amount(record, year)
    if record.machine:
        work = _MACHINE_SECTORS.get(user, "industry")
        rate = fuel_rate(year.book, record.fuel, OFF_ROAD, unit, record.engine, work)
        label = _IN_MACHINES.format(fuel=label)
    else:
        rate = sector_rate(year.book, record, _IPCC_SECTORS.get(user, user), unit)
        if user == "unspecified":
            rate = replace(rate, notes=[*rate.notes, _UNSPECIFIED])
    ref = "I.4.4" if user == "generation" else f"{SUBSECTOR_REFS[user]}.1"
    uncertainty = energy_uncertainty(year, "biomass" if record.fuel in BIOMASS else "fossil", estimate)
    yield city_activity(ref, label, amount, rate, uncertainty, estimate)


STATIONARY_FUEL = CityCalculator(
    kind=CITY_FUEL,
    sector="I",
    rank=20,
    office=tr("Provincial energy office; provincial industry office"),
    calculate=_burnt,
)
