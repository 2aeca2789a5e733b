"""Waste hauled by a contractor: its fuel, or tonne-kilometres out and kilometres back empty."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.accounts.activity import Activity
from ghgdesk.accounts.figure import Figure, derived, observed, value_of
from ghgdesk.accounts.line import CO2E, Category, Rate
from ghgdesk.accounts.travel.road import recorded_fuel
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.factors.factor import divisor
from ghgdesk.methods.travel import empty_km, tonne_km, trips_needed
from ghgdesk.records.fields import Field
from ghgdesk.records.travel.journeys import BY_FUEL, HAULAGE, Haulage
from ghgdesk.text import units
from ghgdesk.text.language import Text, joined, tr

_CATEGORY = Category("haulage", HAULAGE.title, 3, 30)
_OUT, _BACK = tr("Loaded, out"), tr("Empty, back")
_TONNE_KM = tr("tonne-km")
_LOADED = tr("Tonne-km = tonnes × km one way")
_EMPTY = tr("Distance = trips × km one way")
_TRIPS = tr("Trips = tonnes ÷ (full load × {load} %)")
_RATE = tr("kgCO₂e per tonne-km loaded, or per km empty, as listed")
_USUAL_DISTANCE = tr("distance taken as {km} km")
_FROM_LOAD = tr("trips worked out from the truck's load")
_SIX_FOR_TEN = tr("The six-wheel waste truck's factor stands in for the ten-wheel truck's.")


def haulage(haul: Haulage, year: Year) -> Iterator[Activity]:
    if haul.basis == BY_FUEL:
        yield recorded_fuel(haul, year, _CATEGORY, _chosen(haul, Haulage.fuel))
        return
    usual = year.book.factor("travel-defaults", "haulage", "km")
    km, distance = (haul.km, observed(haul, Haulage.km)) if haul.km else (usual.value, usual)
    assumed = [] if haul.km else [_USUAL_DISTANCE.format(km=f"{km:,g}")]
    out = derived(
        _OUT,
        tonne_km(value_of(observed(haul, Haulage.tonnes)), km),
        _TONNE_KM,
        _LOADED,
        observed(haul, Haulage.tonnes),
        distance,
        haul,
    )
    yield _leg(haul, year, out, f"load_{haul.load}", assumed)
    trips, counted = _trips(haul, year)
    back = derived(_BACK, empty_km(trips, km), units.KM, _EMPTY, counted, distance, haul)
    yield _leg(haul, year, back, "empty", [*assumed, _FROM_LOAD] if counted.estimated else assumed)


def _chosen(haul: Haulage, field: Field[str]) -> str:
    """A choice that this basis cannot do without."""
    key: str | None = haul[field.name]
    if key is None:
        raise UserError(tr("Fill in “{field}”.").format(field=field.label))
    return key


def _trips(haul: Haulage, year: Year) -> tuple[float, Figure]:
    stated = observed(haul, Haulage.trips)
    if stated.value:
        return stated.value, stated
    load = divisor(year.book.factor("travel-defaults", _chosen(haul, Haulage.truck), "load_t"))
    trips, equation = (
        trips_needed(value_of(observed(haul, Haulage.tonnes)), load.value, float(_chosen(haul, Haulage.load))),
        _TRIPS.format(load=haul.load),
    )
    return trips, derived(stated.label, trips, "", equation, observed(haul, Haulage.tonnes), load, estimated=True)


def _leg(haul: Haulage, year: Year, amount: Figure, column: str, assumed: list[Text]) -> Activity:
    factor = year.book.factor("haulage", _chosen(haul, Haulage.road), column)
    if haul.truck == "ten-wheel":
        factor = replace(factor, stand_in=joined(filter(None, [factor.stand_in, _SIX_FOR_TEN]), " "))
    return Activity(
        category=_CATEGORY,
        label=joined(filter(None, [haul.contractor, amount.label]), ": "),
        amount=replace(amount, estimated=bool(assumed)),
        rate=Rate.of(year.book, {CO2E: factor.value}, _RATE, [factor]),
        estimate=joined(assumed, "; ") if assumed else None,
    )
