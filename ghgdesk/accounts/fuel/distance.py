"""Fuel worked out from a distance, which is always an estimate."""

from ghgdesk.accounts.figure import Figure, derived, observed, value_of
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.factors.factor import Factor, divisor
from ghgdesk.methods.travel import fuel_for_distance, mixed_economy
from ghgdesk.records.fuel.choices import FUELS, UNIT_FIELD
from ghgdesk.records.fuel.distance import Driving, economy_is_known, fuel_burnt
from ghgdesk.records.fuel.estimates import FuelEstimate
from ghgdesk.text.language import tr

FROM_DISTANCE = tr("fuel worked out from distance")
_FUEL = tr("Fuel = distance ÷ fuel economy")
_MIX = tr("Economy = 100 ÷ (% in town ÷ economy in town + % between towns ÷ economy between towns)")


def fuel_of_distance(record: Driving, year: Year, km: Figure) -> tuple[str, Figure]:
    """The fuel and its quantity, in the first of the fuel's units."""
    # The vehicle's usual fuel may have been changed since the record was checked.
    for problem in economy_is_known(record, year.project):
        raise UserError(problem.message)
    fuel, economy = str(fuel_burnt(record, year.project)), _economy(record, year)
    quantity = fuel_for_distance(km.value, economy.value) if km.value is not None and economy.value else None
    unit = UNIT_FIELD.show(FUELS[fuel].units[0])
    return fuel, derived(FUELS[fuel].label, quantity, unit, _FUEL, km, economy, record, estimated=True)


def _economy(record: Driving, year: Year) -> Figure | Factor:
    if record.km_per_unit:
        return observed(record, Driving.km_per_unit)
    if record.vehicle_type and FuelEstimate.town_km_per_unit.name not in record.values:
        return divisor(year.book.factor("vehicle-economy", record.vehicle_type, "economy"))
    town, highway = observed(record, FuelEstimate.town_km_per_unit), observed(record, FuelEstimate.highway_km_per_unit)
    usual = year.book.factor("travel-defaults", "car", "town_pct")
    stated = observed(record, FuelEstimate.town_pct)
    share = usual if stated.value is None else stated
    economy = mixed_economy(value_of(town), value_of(highway), value_of(share))
    return derived(tr("Fuel economy"), economy, town.unit, _MIX, town, highway, share)
