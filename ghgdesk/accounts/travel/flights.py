"""Flights by passenger-kilometre. TGO lists no factor, so a flight is a gap until the user gives or chooses one."""

from collections.abc import Iterator

from ghgdesk.accounts.activity import Activity, activity_lines
from ghgdesk.accounts.figure import derived, observed
from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.line import CO2E, Category, Line, Rate
from ghgdesk.accounts.year import Year
from ghgdesk.methods.travel import passenger_km
from ghgdesk.records.travel.journeys import FLIGHTS, Flight
from ghgdesk.text.language import tr

_CATEGORY = Category("flights", FLIGHTS.title, 3, 41)
_PASSENGER_KM = tr("passenger-km")
_AMOUNT = tr("Passenger-km = passengers × flights each × km one way")
_RATE = tr("kgCO₂e per passenger-km, as listed")
_USUAL_DISTANCE = tr("distance taken as {km} km a flight")
_LEFT_OUT = tr("{why} Or choose the second-hand factor on each flight.")


def flight_lines(year: Year) -> Iterator[Line | Finding]:
    for found in activity_lines(year, FLIGHTS, "factors", _flight):
        if isinstance(found, Finding):  # the remedy is a factor, so the link must not open a flight
            yield Finding(
                found.severity, _LEFT_OUT.format(why=found.message), found.page, code=found.code, can_be_settled=False
            )
        else:
            yield found


def _flight(flight: Flight, year: Year) -> Iterator[Activity]:
    row = flight.reach if flight.factor == "own" else f"{flight.reach}-{flight.factor}"
    factor = year.book.factor("flights", row, "co2e")
    usual = year.book.factor("travel-defaults", "flight", "km")
    estimate = None if flight.km else _USUAL_DISTANCE.format(km=f"{usual.value:,g}")
    amount = passenger_km(flight.passengers, flight.km or usual.value, flight.flights)
    terms = (
        observed(flight, Flight.passengers),
        observed(flight, Flight.flights),
        usual if estimate else observed(flight, Flight.km),
    )
    yield Activity(
        category=_CATEGORY,
        label=factor.row_label,
        amount=derived(
            flight.route or factor.row_label,
            amount,
            _PASSENGER_KM,
            _AMOUNT,
            *terms,
            flight,
            estimated=bool(estimate),
        ),
        rate=Rate.of(year.book, {CO2E: factor.value}, _RATE, [factor]),
        estimate=estimate,
    )
