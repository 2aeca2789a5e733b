"""Flights by passenger-kilometre. TGO lists no factor, so a flight takes the user's own or the UK's."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.accounts.activity import Activity, activity_lines
from ghgdesk.accounts.figure import derived, observed
from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.line import CO2E, Category, Line, Rate
from ghgdesk.accounts.year import Year
from ghgdesk.factors.book import FactorBook
from ghgdesk.factors.factor import Factor
from ghgdesk.methods.travel import passenger_km
from ghgdesk.records.travel.journeys import FLIGHTS, OWN_FIRST, UK_AVERAGE, WITH_RF, WITHOUT_RF, Flight
from ghgdesk.text.language import tr

_CATEGORY = Category("flights", FLIGHTS.title, 3, 41)
_PASSENGER_KM = tr("passenger-km")
_AMOUNT = tr("Passenger-km = passengers × flights each × km one way")
_RATE = tr("kgCO₂e per passenger-km, as listed")
_USUAL_DISTANCE = tr("distance taken as {km} km a flight")
_LEFT_OUT = tr("{why} Or choose a UK factor on each flight.")
_NO_SUCH_CLASS = tr("The UK lists no factor for this class on this haul, so that of the average seat stands in.")
_BY_CLASS = "flight-classes"


def flight_lines(year: Year) -> Iterator[Line | Finding]:
    for found in activity_lines(year, FLIGHTS, "factors", _flight):
        if isinstance(found, Finding):  # the remedy is a factor, so the link must not open a flight
            yield Finding(
                found.severity, _LEFT_OUT.format(why=found.message), found.page, code=found.code, can_be_settled=False
            )
        else:
            yield found


def _factor(flight: Flight, book: FactorBook) -> Factor:
    if flight.factor == UK_AVERAGE:
        return book.factor("flights", f"{flight.reach}-{UK_AVERAGE}", "co2e")
    # A year pinned without the UK's classes keeps its gap until the user takes them.
    if flight.factor == OWN_FIRST and (book.has("flights", flight.reach) or not book.pins(_BY_CLASS)):
        return book.factor("flights", flight.reach, "co2e")
    haul, column = flight.haul or "non-uk", WITHOUT_RF if flight.factor == WITHOUT_RF else WITH_RF
    if listed := book.find(_BY_CLASS, f"{haul}/{flight.cabin or 'average'}", column):
        return listed
    return replace(book.factor(_BY_CLASS, f"{haul}/average", column), stand_in=_NO_SUCH_CLASS)


def _flight(flight: Flight, year: Year) -> Iterator[Activity]:
    factor = _factor(flight, year.book)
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
        label=factor.label if factor.table == _BY_CLASS else factor.row_label,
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
