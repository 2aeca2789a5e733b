"""Official travel, commuting and visitors: fuel burnt in other people's vehicles."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.accounts.activity import Activity
from ghgdesk.accounts.figure import derived, observed, value_of
from ghgdesk.accounts.fuel.distance import FROM_DISTANCE, fuel_of_distance
from ghgdesk.accounts.fuel.rate import fuel_rate
from ghgdesk.accounts.line import Category, Rate
from ghgdesk.accounts.year import Year
from ghgdesk.methods.travel import claimed_km, shared_vehicle_km
from ghgdesk.records.fuel.choices import FUELS, ROAD, UNIT_FIELD
from ghgdesk.records.fuel.distance import DISTANCE, VEHICLE_TYPE, Driving, fuel_burnt
from ghgdesk.records.travel.journeys import BY_CLAIM, BY_FUEL, TRAVEL, Commute, Haulage, Journey
from ghgdesk.text import units
from ghgdesk.text.language import Label, joined, tr

_OFFICIAL = Category("travel", TRAVEL.title, 3, 40)
_GROUPS = {
    "staff": Category("commuting", tr("Staff commuting"), 3, 42),
    "visitors": Category("visitors", tr("Visitors' travel"), 3, 43),
}
_FROM_CLAIM = tr("distance and fuel worked out from the travel claim")
_CLAIM = tr("Distance = baht claimed ÷ baht per km")
_SHARED = tr("Distance = people × days × km out and back ÷ people in a vehicle")


def recorded_fuel(record: Journey | Haulage, year: Year, category: Category, fuel: str) -> Activity:
    amount = replace(observed(record, Journey.quantity), unit=UNIT_FIELD.show(FUELS[fuel].units[0]))
    return Activity(category=category, label=FUELS[fuel].label, amount=amount, rate=_rate(year, fuel))


def official_travel(trip: Journey, year: Year) -> Iterator[Activity]:
    if trip.basis == BY_FUEL:
        yield recorded_fuel(trip, year, _OFFICIAL, str(fuel_burnt(trip, year.project)))
        return
    km, how = observed(trip, Journey.km), FROM_DISTANCE
    if trip.basis == BY_CLAIM:
        terms = observed(trip, Journey.baht), observed(trip, Journey.baht_per_km)
        claimed = claimed_km(*map(value_of, terms))
        km, how = derived(DISTANCE.label, claimed, units.KM, _CLAIM, *terms, estimated=True), _FROM_CLAIM
    fuel, amount = fuel_of_distance(trip, year, km)
    yield Activity(category=_OFFICIAL, label=_label(trip, fuel), amount=amount, rate=_rate(year, fuel), estimate=how)


def commuting(group: Commute, year: Year) -> Iterator[Activity]:
    fields = (Commute.people, Commute.days, Commute.km_a_day, Commute.people_per_vehicle)
    distance = shared_vehicle_km(group.people, group.days, group.km_a_day, group.people_per_vehicle)
    km = derived(DISTANCE.label, distance, units.KM, _SHARED, *(observed(group, field) for field in fields))
    fuel, amount = fuel_of_distance(group, year, km)
    yield Activity(
        category=_GROUPS[group.who],
        label=_label(group, fuel),
        amount=amount,
        rate=_rate(year, fuel),
        estimate=FROM_DISTANCE,
    )


def _label(record: Driving, fuel: str) -> Label:
    vehicle = [VEHICLE_TYPE.show(record.vehicle_type)] if record.vehicle_type else []
    return joined([*vehicle, FUELS[fuel].label], ": ")


def _rate(year: Year, fuel: str) -> Rate:
    return fuel_rate(year.book, fuel, ROAD, FUELS[fuel].units[0])
