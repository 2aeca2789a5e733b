import pytest

from ghgdesk.accounts.fuel.results import FuelResults
from ghgdesk.accounts.fuel.review import review_fuel
from ghgdesk.accounts.year import Year
from ghgdesk.records.checks import InvalidRecord
from ghgdesk.records.fuel.estimates import FUEL_ESTIMATES
from ghgdesk.records.fuel.receipts import ASSETS, FUEL
from ghgdesk.reports.document import Heading
from ghgdesk.reports.fuel.report import fuel_report
from tests.entering import enter


@pytest.fixture
def truck(project):
    return enter(project, ASSETS, name="Truck", use="road", fuel="diesel")[0]


def estimate(project, **row):
    enter(project, FUEL_ESTIMATES, row, year=2567, asset="Truck")
    return Year.of(project, 2024)


@pytest.mark.parametrize(
    ("row", "litres"),
    [
        ({"vehicle_type": "truck-medium"}, 1000 / (8.0 * 0.4251)),
        ({"vehicle_type": "truck-heavy"}, 1000 / (5.8 * 0.4251)),
        ({"town_km_per_unit": 10, "highway_km_per_unit": 15}, 550 / 10 + 450 / 15),
        ({"town_km_per_unit": 10, "highway_km_per_unit": 20, "town_pct": 0}, 50),
    ],
)
def test_fuel_from_distance_fills_the_year(project, truck, row, litres):
    year = estimate(project, km=1000, **row)
    results = FuelResults.of(year)
    assert (results.litres.value, results.emission.estimated, results.receipts.value) == (
        pytest.approx(litres),
        True,
        0,
    )
    assert not list(review_fuel(year))
    assert "Estimates included" in [str(b.text) for b in fuel_report(year, truck).blocks if isinstance(b, Heading)]


def test_only_the_estimated_months_are_silenced_and_overlap_is_questioned(project, truck):
    enter(project, FUEL, date="2023-10-05", asset="Truck", quantity=40)
    twice, missing = review_fuel(estimate(project, km=900, km_per_unit=9, last_month=8))
    assert "counted twice" in str(twice.message)
    assert "Sep" in str(missing.message)
    assert "Aug" not in str(missing.message)


def test_an_earlier_year_fills_only_months_without_receipts(project, truck):
    receipts = {"2022-10-05": 10, "2022-11-05": 20, "2023-09-30": 30, "2023-10-01": 45}
    enter(project, FUEL, *({"date": day, "quantity": litres} for day, litres in receipts.items()), asset="Truck")
    lines = FuelResults.of(estimate(project, basis="earlier-year", like_year=2566)).lines
    assert [(line.amount, bool(line.estimate)) for line in lines] == [(45, False), (50, True)]


def test_an_empty_earlier_year_is_a_gap(project, truck):
    results = FuelResults.of(estimate(project, basis="earlier-year", like_year=2566))
    assert (len(results.gaps), results.emission.value) == (1, None)


@pytest.mark.parametrize(
    "row",
    [
        {"first_month": 12},
        {"first_month": 9, "last_month": 3},
        {"first_month": 1, "town_km_per_unit": 8},
        {"first_month": 1, "basis": "earlier-year", "like_year": 2567},
    ],
)
def test_overlapping_or_impossible_estimates_are_refused(project, truck, row):
    estimate(project, km=100, km_per_unit=9, last_month=12)
    with pytest.raises(InvalidRecord):
        estimate(project, km=100, km_per_unit=9, **row)
