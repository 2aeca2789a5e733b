from datetime import date, timedelta
from random import Random

import pytest

from ghgdesk.accounts.finding import Severity
from ghgdesk.accounts.footprint.comparison import Comparison
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.readiness import review_footprint
from ghgdesk.accounts.fuel.economy import economy_of
from ghgdesk.accounts.year import Year, latest_year
from ghgdesk.methods.fuel.economy import Stretch, lacking_fills
from ghgdesk.records.footprint.boundary import SOURCE_ANSWERS
from ghgdesk.records.fuel.receipts import ASSETS, FUEL
from ghgdesk.records.goods.water_and_paper import TAP_WATER
from ghgdesk.records.kinds import all_kinds
from ghgdesk.reports.years import comparison_blocks
from tests.entering import add, enter

TRUCK = {"asset": "Truck", "fuel": "diesel", "use": "road"}
NEW_CODES = {"missing-fills", "no-department", "answer-contradicted", "idle-asset"}


def footprint(project, year=2024):
    return Footprint.of(Year.of(project, year))


def alarms(project, code, year=2024):
    found = review_footprint(footprint(project, year))
    return [each.message.en for each in found if each.code == code and each.severity is not Severity.ADVICE]


def monthly(project, year=2024, months=slice(12), **values):
    enter(project, FUEL, *({"date": day} for day in project.period(year).months[months]), **TRUCK | values)


def test_a_vehicle_known_only_by_name_or_begun_late_is_asked_about(project):
    monthly(project, quantity=40)
    add(project, ASSETS, name="Tipper")
    monthly(project, months=slice(11, 12), asset="Van", quantity=40)
    assert "Tipper has no receipts" in alarms(project, "idle-asset")[0]
    assert "Van has no receipts for Oct 2023 – Aug 2024" in alarms(project, "missing-months")[0]


def test_no_fuel_is_not_believed_of_a_town_with_a_truck(project):
    add(project, SOURCE_ANSWERS, source="fuel", applies=False)
    add(project, ASSETS, name="Tipper")
    assert "Tipper" in alarms(project, "answer-contradicted")[0]


def test_one_month_of_water_leaves_eleven_missing(project):
    enter(project, TAP_WATER, date="5/10/2566", volume_m3=30)
    assert alarms(project, "missing-months") == ["No water bill (Tap water) for Nov 2023 – Sep 2024."]


@pytest.mark.parametrize(
    ("name", "fuel", "litres", "doubted"),
    [
        ("เครื่องตัดหญ้า", "diesel", 350, 1),
        ("No. 7", "gasoline", 350, 1),
        ("Mower", "gasoline", 20, 0),
        ("Excavator", "diesel", 350, 0),
    ],
)
def test_a_fill_too_large_for_its_use_is_doubted_beside_any_total(project, name, fuel, litres, doubted):
    monthly(project, asset="Plant", use="stationary", quantity=100_000)
    enter(project, FUEL, asset=name, date="5/1/2567", fuel=fuel, use="off-road", quantity=litres)
    assert sum("rule of thumb" in message for message in alarms(project, "unlikely-value")) == doubted


def test_most_of_the_total_without_a_department_is_a_doubt(project):
    monthly(project, quantity=98)
    monthly(project, asset="Van", department="Works", quantity=2)
    assert alarms(project, "no-department")[0].startswith("98 %")


@pytest.mark.parametrize("full", ["yes", "no"])
def test_a_fill_missing_from_the_odometer_is_named_and_kept_out_of_the_economy(project, full):
    readings = enumerate((0, 400, 800, 1200, 1600, 2000, 3200))
    rows = ({"date": date(2024, 1, 1) + timedelta(7 * at), "odometer_km": 5000 + km} for at, km in readings)
    enter(project, FUEL, *rows, **TRUCK, quantity=40, full_tank=full)
    assert economy_of(Year.of(project, 2024), project.all(ASSETS)[0]).value == 10
    assert "1,200 km" in alarms(project, "missing-fills")[0]


def test_the_sample_town_raises_none_of_these(sample):
    found = review_footprint(footprint(sample, latest_year(sample)))
    assert not [each.message.en for each in found if each.code in NEW_CODES or "rule of thumb" in each.message.en]


def test_a_part_year_is_compared_with_the_same_months(project):
    monthly(project, 2023, quantity=100)
    monthly(project, 2024, slice(3), quantity=110)
    for year in (2023, 2024):
        enter(project, all_kinds()["septic-tanks"], year=year, name="Office", people=50, days=240)
    now, before = footprint(project), footprint(project, 2023)
    comparison = Comparison.like_for_like(now, [before])
    fuel, septic = comparison.sources(1)
    assert fuel.percent.value == pytest.approx(10)
    assert septic.now.value == septic.before.value == pytest.approx(list(now.by_category.values())[1].value / 4)
    assert "Oct – Dec" in comparison_blocks(now)[0].text.en


@pytest.mark.parametrize("seed", range(20))
def test_uneven_driving_and_part_fills_lack_nothing(seed):
    chance, level_l, measured = Random(seed), 60.0, []
    for at in range(50):
        burnt_l = chance.uniform(0.2, 0.9) * level_l
        km = burnt_l * chance.uniform(8, 12)
        added_l = chance.uniform(0.4, 1) * (60 - level_l + burnt_l)
        level_l += added_l - burnt_l
        measured.append(Stretch([at, at + 1], km, added_l))
    assert not lacking_fills(measured, rough=True)
