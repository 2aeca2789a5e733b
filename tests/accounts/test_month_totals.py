import pytest

from ghgdesk.accounts.footprint.caveats import footprint_caveats
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.fuel.results import FuelResults
from ghgdesk.accounts.year import Year
from ghgdesk.records.electricity.bills import ELECTRICITY
from ghgdesk.records.electricity.estimates import EARLIER_YEAR, ESTIMATES
from ghgdesk.records.fuel.estimates import FUEL_ESTIMATES
from ghgdesk.records.fuel.receipts import ASSETS, FUEL
from ghgdesk.records.fuel.totals import FUEL_TOTALS
from ghgdesk.records.goods.water_and_paper import PAPER, TAP_WATER
from tests.entering import enter


def truck(project, *totals):
    enter(project, ASSETS, {"name": "Truck", "fuel": "diesel", "use": "road", "tank_size": "70"})
    enter(project, FUEL_TOTALS, *({"asset": "Truck", "date": day, "quantity": litres} for day, litres in totals))


def counted(project):
    footprint = Footprint.of(Year.of(project, 2024))
    said = [
        f.message.en
        for f in footprint_caveats(footprint).open
        if f.code in ("total-differs", "unlikely-value", "repeated-bill")
    ]
    return sum(line.amount for line in footprint.lines), said


def test_a_total_counts_and_is_not_held_against_the_tank(project):
    truck(project, ("2024-01-01", "500"))
    assert counted(project) == (500, [])


def test_receipts_replace_the_total_of_their_month_alone(project):
    truck(project, ("2024-01-01", "100"), ("2024-02-01", "110"))
    enter(project, FUEL, {"asset": "Truck", "date": "2024-01-09", "quantity": "60"})
    litres, [said] = counted(project)
    assert litres == FuelResults.of(Year.of(project, 2024)).litres.value == 170
    assert "(60.00 L)" in said and "(100.00 L)" in said
    enter(project, FUEL, {"asset": "Truck", "date": "2024-01-20", "quantity": "40"})
    assert counted(project) == (210, [])


def test_of_two_totals_one_counts(project):
    truck(project, ("2024-01-01", "120"), ("2024-01-31", "100"))
    litres, [said] = counted(project)
    assert litres == 120 and "more than one" in said


def test_a_total_replaces_an_estimate(project):
    truck(project, ("2024-01-01", "100"))
    months = {"first_month": "1", "last_month": "2"}
    enter(project, FUEL_ESTIMATES, {"asset": "Truck", "year": "2024", "km": "1000", "km_per_unit": "10", **months})
    assert counted(project)[0] == pytest.approx(150)


@pytest.mark.parametrize(("kind", "field", "more"), [(TAP_WATER, "volume_m3", {}), (PAPER, "quantity", {"unit": "kg"})])
def test_bills_replace_a_total_of_water_or_paper(project, kind, field, more):
    enter(project, kind, {"date": "2024-01-01", field: "50", "month_total": "yes", **more})
    enter(project, kind, {"date": "2024-01-15", field: "30", "department": "Works", **more})
    amount, [said] = counted(project)
    assert amount == 30 and "50.00" in said


def test_another_supplys_bill_leaves_a_total_standing(project):
    enter(project, TAP_WATER, {"date": "2023-12-15", "volume_m3": "40"})
    enter(project, TAP_WATER, {"date": "2024-01-01", "volume_m3": "50", "month_total": "yes"})
    enter(project, TAP_WATER, {"date": "2024-01-15", "volume_m3": "30", "account": "Market"})
    assert counted(project) == (120, [])


def meter_totals(project, *totals):
    enter(project, ELECTRICITY, *({"date": day, "kwh": kwh} for day, kwh in totals), meter="Hall", month_total="yes")


def test_a_bill_replaces_the_total_of_its_meter_and_month_alone(project):
    meter_totals(project, ("2024-01-01", 500), ("2024-02-01", 400))
    enter(
        project, ELECTRICITY, {"meter": "Pump", "date": "2024-02-20"}, {"meter": "Hall", "date": "2024-01-20"}, kwh=450
    )
    kwh, [said] = counted(project)
    assert kwh == 1300 and "(450.00 kWh)" in said and "(500.00 kWh)" in said


def test_a_bill_of_two_months_replaces_both_totals(project):
    meter_totals(project, ("2024-01-01", 500), ("2024-02-01", 400))
    enter(project, ELECTRICITY, meter="Hall", date="2024-02-20", kwh=900, months=2)
    assert counted(project) == (900, [])


def test_of_two_totals_of_a_meter_the_larger_counts(project):
    meter_totals(project, ("2024-01-01", 500), ("2024-01-01", 400))
    kwh, [said] = counted(project)
    assert kwh == 500 and "more than one" in said


def test_two_bills_of_a_month_both_count(project):
    enter(project, ELECTRICITY, {"date": "2024-01-01"}, {"date": "2024-01-20"}, meter="Hall", kwh=450)
    assert counted(project)[0] == 900


def test_an_estimate_from_an_earlier_year_passes_over_a_replaced_total(project):
    meter_totals(project, ("2023-01-01", 500))
    enter(project, ELECTRICITY, meter="Hall", date="2023-01-20", kwh=450)
    enter(project, ESTIMATES, meter="Hall", year=2024, method=EARLIER_YEAR, like_year=2023)
    assert counted(project)[0] == 450
