"""TGO's guideline for local governments: the base year, the change since then, and intensities."""

import pytest

from ghgdesk.accounts.footprint.base_year import base_footprints, base_years, footprints_so_far
from ghgdesk.accounts.footprint.comparison import Comparison
from ghgdesk.accounts.footprint.intensity import intensities, sizes


def values(difference):
    """Before, now, the change, its percentage, and its parts from activity and from factors."""
    return [None if figure.value is None else pytest.approx(figure.value, rel=2e-5) for figure in difference[1:]]


@pytest.mark.parametrize(("span", "years"), [("one", [2015]), ("three", [2015, 2016, 2017])])
def test_the_base_is_one_year_or_three(town, span, years):
    assert base_years(town.project) == []
    town.enter("base-year", first_year=2015, span=span)
    assert base_years(town.project) == years


def test_a_base_of_three_years_is_their_mean_and_needs_them_all(town):
    town.enter("base-year", first_year=2015, span="three")
    town.emit(10, year=2015), town.emit(20, year=2016), town.emit(24), town.emit(99, year=2019)
    assert base_footprints(town.footprint()) == []
    town.emit(60, year=2017)
    now = town.footprint()
    assert values(Comparison(now, base_footprints(now)).total()) == [30, 24, -6, -20, -6, 0]
    assert Comparison(now, base_footprints(now)[:2]).total().before.value == 15
    assert [each.year.number for each in footprints_so_far(now)] == [2015, 2016, 2017, 2018]


def test_a_change_is_split_between_activity_and_factor(town):
    """Stationary diesel gives 2.708 kg a litre, and half that at half the calorific value."""
    receipts = {"date": "2018-03-01", "quantity": 1000}, {"date": "2019-03-01", "quantity": 3000}
    town.enter("fuel", *receipts, asset="Generator", fuel="diesel", use="stationary")
    town.enter("own-factors", factor="fuel:stationary/diesel:ncv", value=36.42 / 2, source="Laboratory", year=2019)
    total = Comparison(town.footprint(2019), [town.footprint(2018)]).total()
    assert values(total) == [2.708, 4.062, 1.354, 50, 5.416, -4.062]


def test_a_source_that_appears_or_vanishes_is_activity_in_its_own_scope(town):
    town.emit(8, year=2017), town.emit(5, name="Bus", scope=3, estimate="From the timetable")
    comparison = Comparison(town.footprint(), [town.footprint(2017)])
    assert comparison.scopes() == [1, 3]
    assert values(comparison.scope(1)) == [8, None, -8, -100, -8, 0]
    assert values(comparison.scope(2)) == [None, None, 0, None, 0, 0]
    (bus,) = comparison.sources(3)
    assert values(bus) == [None, 5, 5, None, 5, 0]
    assert (comparison.scope(1).change.estimated, bus.change.estimated) == (False, True)


def test_intensities_are_kilograms_for_each_size_that_was_entered(town):
    town.enter("year-facts", year=2018, population=4000, staff=50, floor_area_m2=800, budget_baht=25_000_000)
    town.enter("year-facts", year=2019, staff=40)
    assert [figure.value for figure in intensities(town.footprint())] == [None] * 4
    town.emit(100), town.emit(100, year=2019)
    assert [figure.value for figure in intensities(town.footprint())] == pytest.approx([25, 2000, 125, 4000], rel=1e-9)
    assert [figure.value for figure in intensities(town.footprint(2019))] == [None, 2500, None, None]
    assert [size and size.value for size in sizes(town.footprint(2019))] == [None, 40, None, None]
    assert sizes(town.footprint(2020)) == [None] * 4
