from datetime import date

import pytest

from ghgdesk.accounts.electricity.lines import electricity_lines
from ghgdesk.accounts.electricity.rate import grid_rate
from ghgdesk.accounts.electricity.review import review_electricity
from ghgdesk.accounts.year import Year
from ghgdesk.factors.book import FactorBook
from ghgdesk.factors.editions import shipped_editions
from ghgdesk.records.checks import InvalidRecord, doubts
from ghgdesk.records.electricity.bills import ELECTRICITY, METERS
from ghgdesk.records.electricity.estimates import ESTIMATES
from ghgdesk.store.closing import close_year
from ghgdesk.store.snapshot import as_closed
from tests.entering import enter


def lines(project, year):
    return list(electricity_lines(Year.of(project, year)))


def bills(project, *pairs):
    return enter(project, ELECTRICITY, *({"date": day, "kwh": kwh} for day, kwh in pairs), meter="Hall")


@pytest.mark.parametrize(("edition", "kg"), [(2013, 0.5813), (2017, 0.5821), (2022, 0.4999), (2026, 0.4750)])
def test_published_factors(edition, kg):
    assert grid_rate(FactorBook(shipped_editions()[f"tgo-{edition}"])).kg_co2e_per_unit == kg


def test_the_manuals_example_and_the_fiscal_year_edge(project):
    bills(project, ("30/9/2561", 2000), ("1/10/2561", 7))
    [line] = lines(project, 2018)
    assert (line.tco2e * 1000, line.category.scope) == (pytest.approx(1164.2), 2)
    assert [line.amount for line in lines(project, 2019)] == [7]


def test_staff_housing_is_scope_3(project):
    enter(project, METERS, name="Hall", supplies="staff-housing")
    bills(project, ("1/1/2567", 5))
    assert [line.category.scope for line in lines(project, 2024)] == [3]


AREAS = {"area_m2": 150, "building_area_m2": 1000, "building_kwh": 60000}


@pytest.mark.parametrize(
    ("cells", "kwh"),
    [
        ({"method": "unmetered", "watts": 1440, "hours_per_day": 12}, 1440 * 12 * 365 / 1000),
        ({"method": "shared-meter", "occupancy_pct": 75, **AREAS}, 150 * 60000 / (1000 * 0.75)),
        ({"method": "like-building", **AREAS}, 150 * 60),
    ],
)
def test_an_estimate_gives_way_to_a_bill(project, cells, kwh):
    enter(project, ESTIMATES, cells, meter="Hall", year=2567)
    [line] = lines(project, 2024)
    assert line.amount == pytest.approx(kwh)
    assert line.emission().estimated
    bills(project, ("15/2/2567", 500))
    assert [line.amount for line in lines(project, 2024)] == pytest.approx([500, kwh * (366 - 29) / 366])


def test_an_earlier_year_lends_only_unbilled_months(project):
    bills(project, ("5/10/2565", 100), ("5/11/2565", 110), ("5/10/2566", 120))
    enter(project, ESTIMATES, meter="Hall", year=2567, method="earlier-year", like_year=2566)
    assert [(line.amount, bool(line.estimate)) for line in lines(project, 2024)] == [(120, False), (110, True)]
    with pytest.raises(InvalidRecord):
        enter(project, ESTIMATES, meter="Hall", year=2565, method="earlier-year", like_year=2566)


LAMPS = {"meter": "Hall", "method": "unmetered", "watts": 1000, "hours_per_day": 10}


def test_a_bill_of_several_months_leaves_none_of_them_to_the_estimate(project):
    enter(project, ESTIMATES, LAMPS, year=2567)
    rows = {"date": "31/3/2567", "kwh": 900, "months": 3}, {"date": "31/10/2567", "kwh": 600, "months": 2}
    entered = enter(project, ELECTRICITY, *rows, meter="Hall")
    unbilled_days = 366 - (31 + 29 + 31) - 30
    assert [line.amount for line in lines(project, 2024)] == pytest.approx([900, 3650 * unbilled_days / 366])
    assert list(review_electricity(Year.of(project, 2024))) == []
    assert [[d.field for d in doubts(bill, project)] for bill in entered] == [[], ["months"]]
    [again] = bills(project, ("5/2/2567", 300))
    assert [d.field for d in doubts(again, project)] == ["date"]


def test_an_earlier_year_lends_one_months_share_of_a_long_bill(project):
    enter(project, ELECTRICITY, meter="Hall", date="31/12/2565", kwh=900, months=3)
    bills(project, ("5/10/2566", 120))
    enter(project, ESTIMATES, meter="Hall", year=2567, method="earlier-year", like_year=2566)
    assert [line.amount for line in lines(project, 2024)] == [120, 600]


def test_an_estimate_stops_at_today_or_at_the_day_of_closing(project, monkeypatch):
    def pretend(day):
        monkeypatch.setattr("ghgdesk.accounts.year.date", type("Clock", (date,), {"today": lambda: day}))

    enter(project, ESTIMATES, LAMPS, year=2567)
    pretend(date(2023, 12, 18))
    assert [line.amount for line in lines(project, 2024)] == pytest.approx([3650 * (31 + 30) / 366])
    close_year(project, 2024)
    assert [line.amount for line in lines(as_closed(project, 2024), 2024)] == pytest.approx([3650])


def test_review_finds_past_gaps_repeats_and_outliers(project):
    days = ("5/10/2566", "5/12/2566", "5/1/2567", "5/2/2567", "9/2/2567")
    entered = bills(project, *zip(days, (900, 9500, 950, 500, 480), strict=True))
    assert [finding.message.en for finding in review_electricity(Year.of(project, 2024), date(2024, 3, 20))] == [
        "Hall has no electricity bill for Nov 2023.",
        "Hall has more than one bill for Feb 2024.",
        "Hall used 9,500 kWh in Dec 2023, far from its usual 965.",
    ]
    assert [[d.field for d in doubts(bill, project)] for bill in entered] == [[], ["kwh"], [], ["date"], ["date"]]
