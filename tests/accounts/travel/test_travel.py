import pytest
from hypothesis import given
from hypothesis import strategies as st

from ghgdesk.accounts.sources import all_sources
from ghgdesk.accounts.year import Year
from ghgdesk.factors.factor import Status
from ghgdesk.methods.travel import fuel_for_distance, mixed_economy
from ghgdesk.records.checks import InvalidRecord
from ghgdesk.records.kinds.years import OWN_FACTORS
from ghgdesk.records.travel.journeys import COMMUTING, FLIGHTS, HAULAGE, TRAVEL
from tests.entering import add, enter

DAY = "2024-09-30"
DIESEL, GASOLINE = 2.7406, 2.2394  # kgCO2e per litre on the road, TGO, April 2022


def found(project, key, year=2024):
    return list(all_sources()[key].calculate(Year.of(project, year)))


@pytest.mark.parametrize(
    ("row", "kg", "estimated"),
    [
        ({"basis": "fuel", "quantity": 100, "fuel": "diesel"}, 100 * DIESEL, False),
        ({"km": 500, "vehicle_type": "van"}, 500 / 10.204 * DIESEL, True),
        ({"km": 500, "vehicle_type": "car-cng"}, 500 / 11.905 * 2.2609, True),
        ({"km": 500, "vehicle_type": "car", "fuel": "diesel", "km_per_unit": 20}, 25 * DIESEL, True),
        ({"basis": "claim", "baht": 800, "baht_per_km": 4, "vehicle_type": "car"}, 200 / 14.763 * GASOLINE, True),
    ],
)
def test_official_travel(project, row, kg, estimated):
    enter(project, TRAVEL, {"date": DAY}, {"date": "2024-10-01"}, **row)
    [line] = found(project, "travel")
    assert (line.tco2e * 1000, line.category.scope) == (pytest.approx(kg, rel=1e-4), 3)
    assert line.emission().estimated is estimated


@pytest.mark.parametrize(
    "row",
    [
        {"km": 5},
        {"km": 5, "km_per_unit": 9},
        {"km": 5, "vehicle_type": "van", "fuel": "cng"},
        {"basis": "fuel", "quantity": 5},
    ],
)
def test_a_journey_without_a_fitting_fuel_and_economy_is_refused(project, row):
    with pytest.raises(InvalidRecord):
        enter(project, TRAVEL, row, date=DAY)


def test_people_who_share_a_vehicle_share_its_fuel(project):
    rows = {"who": "staff", "people_per_vehicle": 2}, {"who": "visitors"}
    enter(project, COMMUTING, *rows, year=2567, vehicle_type="motorcycle", people=10, days=200, km_a_day=8)
    litres = {line.category.key: line.amount for line in found(project, "commuting")}
    assert litres == pytest.approx({"commuting": 8000 / 37.640, "visitors": 16000 / 37.640})


@pytest.mark.parametrize(
    ("row", "kg_per_km"),  # UK conversion factors 2022
    [
        ({}, 0.18362),
        ({"cabin": "economy", "factor": "without-rf"}, 0.074345),
        ({"reach": "international", "cabin": "business", "factor": "with-rf"}, 0.40781),
        ({"haul": "uk-long", "cabin": "first"}, 0.59147),
        ({"haul": "uk-short", "cabin": "first"}, 0.15353),
        ({"factor": "Defra 2022, second-hand"}, 0.13003),
    ],
)
def test_a_flight_takes_the_factor_of_its_haul_and_class(project, row, kg_per_km):
    enter(project, FLIGHTS, date=DAY, passengers=1, flights=1, km=1000, **row)
    [line] = found(project, "flights")
    assert line.tco2e == pytest.approx(kg_per_km)
    assert bool(line.rate.factors[0].stand_in) == (row.get("haul") == "uk-short")


def test_an_own_flight_factor_comes_first(project):
    enter(project, FLIGHTS, date=DAY, passengers=3)
    add(project, OWN_FACTORS, factor="flights:domestic:co2e", value=0.2, source="The airline")
    [line] = found(project, "flights")
    assert line.tco2e == pytest.approx(3 * 2 * 1500 * 0.2 / 1000)
    assert "1,500 km" in str(line.estimate)


def test_a_flight_may_choose_the_uks_average(project):
    enter(project, FLIGHTS, date=DAY, passengers=1, flights=1, km=1000, reach="international", factor="defra")
    [line] = found(project, "flights")
    assert (line.tco2e, line.estimate, line.rate.factors[0].status) == (pytest.approx(0.09708), None, Status.ORIGINAL)


@pytest.mark.parametrize(("year", "full", "empty"), [(2024, 0.0475, 0.4923), (2026, 0.0474, 0.4920)])
def test_haulage_is_per_tonne_km_out_and_per_km_back(project, year, full, empty):
    enter(project, HAULAGE, date=f"{year}-09-30", tonnes=160)
    out, back = found(project, "haulage", year)
    assert (str(out.unit), out.amount, out.rate.kg_co2e_per_unit) == ("tonne-km", 160 * 40, full)
    assert (str(back.unit), back.amount, back.rate.kg_co2e_per_unit) == ("km", 10 * 40, empty)
    assert all(line.estimate and "ten-wheel" in str(line.rate.factors[0].stand_in) for line in (out, back))


def test_recorded_haulage_is_no_estimate(project):
    by_weight = {"tonnes": 55, "km": 20, "trips": 10, "truck": "six-wheel", "load": 50, "road": "rough"}
    enter(project, HAULAGE, by_weight, {"basis": "fuel", "quantity": 100, "fuel": "diesel"}, date=DAY)
    lines = found(project, "haulage")
    assert [line.tco2e * 1000 for line in lines] == pytest.approx([1100 * 0.0945, 200 * 0.5446, 100 * DIESEL], rel=1e-4)
    assert not any(line.estimate or line.rate.factors[0].stand_in for line in lines)


@given(st.floats(1, 60), st.floats(1, 60), st.floats(0, 100))
def test_a_mixed_economy_burns_what_its_two_parts_burn(town, highway, town_km):
    fuel = fuel_for_distance(100, mixed_economy(town, highway, town_km))
    assert fuel == pytest.approx(town_km / town + (100 - town_km) / highway)
