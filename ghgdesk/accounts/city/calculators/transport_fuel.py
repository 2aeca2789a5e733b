"""Fuel burnt in transport: inside the boundary in scope 1, and the outside part of trips in scope 3."""

from collections.abc import Iterator

from ghgdesk.accounts.activity import Activity
from ghgdesk.accounts.city.calculators import CityCalculator
from ghgdesk.accounts.city.energy_amounts import MODE_REFS, city_part, energy_uncertainty, scaling_note, times
from ghgdesk.accounts.city.fuel_rate import fuel_amount, sector_rate
from ghgdesk.accounts.city.terms import city_activity
from ghgdesk.accounts.figure import Figure, derived, observed
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.fuel.distance import FROM_DISTANCE, fuel_of_distance
from ghgdesk.accounts.fuel.rate import fuel_rate
from ghgdesk.accounts.line import Rate
from ghgdesk.accounts.year import Year
from ghgdesk.records.city.transport import (
    CITY_ROAD_FUEL,
    CITY_TRANSPORT_FUEL,
    CITY_VEHICLES,
    RoadFuelSales,
    TransportFuel,
    VehicleGroup,
)
from ghgdesk.records.fuel.choices import FUELS, OFF_ROAD, ROAD
from ghgdesk.records.showing import choice_label
from ghgdesk.text import units
from ghgdesk.text.language import Label, Text, joined, tr

_Travel = RoadFuelSales | VehicleGroup | TransportFuel
_INSIDE = tr("Inside = all × (100 − % outside) ÷ 100")
_OUTSIDE = tr("Outside = all × % outside ÷ 100")
_PARTS = {1: (tr("Burnt inside"), _INSIDE), 3: (tr("Burnt outside"), _OUTSIDE)}
_ALL_KM = tr("Distance of all the vehicles")
_VEHICLE_KM = tr("Distance = vehicles × km per vehicle")
_BOTH_METHODS = tr(
    "Both fuel sales and vehicle distances feed {refs}, so the same fuel may be counted twice. "
    "Keep one method, unless they cover different vehicles."
)


def _mode(record: _Travel) -> str:
    return record.mode if isinstance(record, TransportFuel) else ROAD


def _shares_pct(record: _Travel) -> dict[int, float]:
    """By the last digit of the GPC line."""
    outside = record.outside_pct or 0
    return {digit: pct for digit, pct in ((1, 100 - outside), (3, outside)) if pct}


def _by_boundary(
    record: _Travel, year: Year, label: Label, fuel: Figure, rate: Rate, estimate: Text | None
) -> Iterator[Activity]:
    heading = MODE_REFS[_mode(record)]
    uncertainty = energy_uncertainty(year, "transport", estimate)
    for digit, pct in _shares_pct(record).items():
        part = fuel
        if record.outside_pct:
            (name, equation), terms = _PARTS[digit], (fuel, observed(record, TransportFuel.outside_pct), record)
            part = derived(name, times(fuel, pct / 100), fuel.unit, equation, *terms, estimated=fuel.estimated)
        yield city_activity(f"{heading}.{digit}", label, part, rate, uncertainty, estimate)


def _from_fuel(record: RoadFuelSales | TransportFuel, year: Year) -> Iterator[Activity]:
    mode = _mode(record)
    unit, amount = fuel_amount(record, year)
    if isinstance(record, TransportFuel) and mode != OFF_ROAD:
        rate = sector_rate(year.book, record, mode, unit)
    else:
        rate = fuel_rate(year.book, record.fuel, mode, unit, record.engine, "industry")
    return _by_boundary(record, year, choice_label(record, RoadFuelSales.fuel), amount, rate, scaling_note(record))


def _from_distance(record: VehicleGroup, year: Year) -> Iterator[Activity]:
    terms = observed(record, VehicleGroup.vehicles), observed(record, VehicleGroup.km), record
    km = derived(_ALL_KM, record.vehicles * record.km, units.KM, _VEHICLE_KM, *terms)
    fuel, amount = fuel_of_distance(record, year, city_part(record, year, km))
    rate = fuel_rate(year.book, fuel, ROAD, FUELS[fuel].units[0], record.engine)
    label = joined([choice_label(record, VehicleGroup.vehicle_type), FUELS[fuel].label], ": ")
    estimate = joined(filter(None, [FROM_DISTANCE, scaling_note(record)]), "; ")
    return _by_boundary(record, year, label, amount, rate, estimate)


def _counted_twice(year: Year) -> Iterator[Finding]:
    sales = {digit for record in year.records(CITY_ROAD_FUEL) for digit in _shares_pct(record)}
    vehicles = {digit for record in year.records(CITY_VEHICLES) for digit in _shares_pct(record)}
    if shared := sorted(sales & vehicles):
        message = _BOTH_METHODS.format(refs=", ".join(f"{MODE_REFS[ROAD]}.{digit}" for digit in shared))
        yield Finding(
            Severity.DOUBT, message, ROAD_VEHICLES.link, year.records(CITY_VEHICLES), code="road-fuel-overlap"
        )


ROAD_SALES = CityCalculator(
    kind=CITY_ROAD_FUEL,
    sector="II",
    rank=10,
    office=tr("Provincial energy office; filling stations"),
    calculate=_from_fuel,
)
ROAD_VEHICLES = CityCalculator(
    kind=CITY_VEHICLES,
    sector="II",
    rank=20,
    office=tr("Provincial land transport office"),
    calculate=_from_distance,
    review=_counted_twice,
)
OTHER_MODES = CityCalculator(
    kind=CITY_TRANSPORT_FUEL,
    sector="II",
    rank=30,
    office=tr("State Railway of Thailand; Marine Office; the airport"),
    calculate=_from_fuel,
)
