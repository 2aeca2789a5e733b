from datetime import date

import pytest

from ghgdesk.accounts.finding import Severity
from ghgdesk.accounts.fuel.economy import economy_of
from ghgdesk.accounts.fuel.results import FuelResults
from ghgdesk.accounts.fuel.review import review_fuel
from ghgdesk.accounts.grouping import by_month, gas_emission
from ghgdesk.accounts.line import emission_of
from ghgdesk.accounts.year import Year
from ghgdesk.records.checks import doubts
from ghgdesk.records.fuel.receipts import ASSETS, FUEL
from ghgdesk.records.kinds.years import OWN_FACTORS
from tests.entering import add, edit, enter

TRUCK = {"asset": "Truck", "fuel": "diesel", "use": "road", "date": "1/3/2567"}


def results(project, year=2024):
    return FuelResults.of(Year.of(project, year))


def messages(project, year=2024, today=None):
    return [finding.message.en for finding in review_fuel(Year.of(project, year), today)]


def test_the_guidelines_generator_example(project):
    enter(project, FUEL, date="1/3/2561", asset="Generator", fuel="diesel", use="stationary", quantity=10_000)
    assert results(project, 2018).emission.value == pytest.approx(27.080, abs=0.0005)


def test_a_year_holds_its_own_receipts_and_leads_back_to_them(project):
    days = ["30/9/2566", "1/10/2566", "30/9/2567", "1/10/2567"]
    receipts = enter(project, FUEL, *({"date": day} for day in days), **TRUCK, quantity=500)
    found = results(project)
    assert found.emission.value == pytest.approx(2.7406, abs=0.00005)
    assert found.lines[0].emission().working().records == receipts[1:3]
    assert results(project, 2020).emission.value is None


def test_quantities_from_baht_are_estimates_on_lines_of_their_own(project):
    rows = [{"quantity": 10}, {"baht": 1070, "price": 32.1}, {"baht": 1070, "price": 30, "vat": "before-vat"}]
    enter(project, FUEL, *rows, {"baht": 321}, **TRUCK)
    recorded, priced, by_mean = results(project).lines
    assert (recorded.amount, priced.amount, by_mean.amount) == pytest.approx((10, 200 / 3, 10))
    assert [line.emission().estimated for line in (recorded, priced, by_mean)] == [False, True, True]


def test_baht_without_any_price_is_a_gap(project):
    receipts = enter(project, FUEL, **TRUCK, baht=500)
    found = results(project)
    assert found.emission.value is None
    assert [(gap.severity, gap.records) for gap in found.gaps] == [(Severity.GAP, receipts)]


def test_an_own_factor_is_used(project):
    enter(project, FUEL, **TRUCK, quantity=1000)
    add(project, OWN_FACTORS, factor="fuel:road/diesel:ncv", value=36.42 / 2, source="Laboratory")
    assert results(project).emission.value == pytest.approx(2.7406 / 2, abs=0.00005)


def test_economy_spans_the_new_year_and_is_rough_without_full_tanks(project):
    rows = [{"date": "28/9/2566", "odometer_km": 1000}, {"date": "5/10/2566", "odometer_km": 1400}]
    receipts = enter(project, FUEL, *rows, **TRUCK, quantity=40)
    (truck,) = project.all(ASSETS)
    rough = economy_of(Year.of(project, 2024), truck)
    assert (rough.value, rough.estimated) == (10, True)
    for receipt in receipts:
        edit(project, receipt, full_tank=True)
    assert economy_of(Year.of(project, 2024), truck).amount.en == "10.0 km/L"
    assert economy_of(Year.of(project, 2023), truck).value is None


def test_review_finds_months_without_receipts(project):
    enter(project, FUEL, *({"date": f"5/{month}/2566"} for month in (10, 11, 12)), **TRUCK, quantity=40)
    enter(project, FUEL, {"asset": "Van", "date": "5/10/2566"}, **TRUCK, quantity=40)
    enter(project, FUEL, {"asset": "Mower", "date": "5/10/2566", "use": "off-road"}, **TRUCK, quantity=4)
    add(project, ASSETS, name="Pump", fuel="diesel")
    add(project, ASSETS, name="Sold", fuel="diesel", in_use_until=date(2023, 9, 1))
    assert messages(project, today=date(2024, 3, 15)) == [
        "No fuel receipts at all for Jan 2024 – Feb 2024.",
        "Van has no receipts for Nov 2023 – Dec 2023.",
        "Pump has no receipts this year. If it is out of use, enter its last day of use.",
    ]


def test_review_repeats_slips_that_were_kept_and_warns_of_the_2013_lpg_factor(project):
    rows = [{"date": "1/3/2558", "odometer_km": 900}, {"date": "9/3/2558", "odometer_km": 800}]
    enter(project, FUEL, *rows, asset="Car", fuel="lpg", use="road", quantity=30, receipt="A7")
    found = " ".join(messages(project, 2015))
    assert all(part in found for part in ("runs backwards on 9 Mar 2015", "A7 is entered more", "11 % too low"))


@pytest.mark.parametrize("year", [2025, 2026])
def test_the_sample_town_is_complete_and_its_groupings_add_up(sample, year):
    found = results(sample, year)
    months = sum(emission_of("", lines).value for lines in by_month(found.lines, found.year.period).values())
    gases = {gas for line in found.lines for gas in line.rate.kg_per_unit}
    assert months == pytest.approx(found.emission.value)
    assert sum(gas_emission(gas, found.lines).value for gas in gases) == pytest.approx(found.emission.value)
    assert not found.gaps and not messages(sample, year)
    assert not [doubt for receipt in found.year.records(FUEL) for doubt in doubts(receipt, sample)]
