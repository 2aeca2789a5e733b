"""Conversions by their definitions, small equations by hand, and each side of the limits that the methods set."""

import math
from datetime import date

import pytest

from ghgdesk.methods import conversions, electricity, landfill, plan, statistics, tver, uncertainty, wastewater
from ghgdesk.methods.city import energy, livestock
from ghgdesk.methods.fuel import combustion
from ghgdesk.methods.fuel.economy import Fill, Stretch, km_per_unit, stretches
from ghgdesk.methods.statistics import Estimate
from ghgdesk.methods.treatment import biological
from ghgdesk.methods.waste import sampling


def test_units():
    """A rai is 1,600 m², and a cubic foot is 28.316846592 litres."""
    assert {unit: 1600 * rai for unit, rai in conversions.RAI_PER_UNIT.items()} == {"rai": 1600, "ha": 10_000, "m2": 1}
    assert 10_000 * conversions.HECTARES_PER_KM2 == 1000 * 1000
    assert math.isclose(1000 / energy.SCF_PER_M3, 28.316846592)


def test_tgos_example_of_oxygen_from_trees():
    assert round(117.32 * conversions.O2_PER_CARBON, 2) == 312.85


def test_nothing_is_recovered_or_taxed_unless_it_is_said():
    assert energy.mine_methane_m3(100, 18) == 1800
    assert biological.methane_t(1000, 4) == 4
    assert combustion.quantity_bought(3210, 30) == 107
    assert combustion.quantity_bought(3210, 30, price_before_vat=True) == pytest.approx(100)


def test_the_temperature_columns_of_ipcc_tables_10_14_and_10_15():
    assert [livestock.degree_column(degrees) for degrees in (3, 10.4, 10.5, 27.4, 35)] == [10, 10, 11, 27, 28]
    assert [livestock.climate_column(degrees) for degrees in (14, 15, 25, 26)] == ["cool", *["temperate"] * 2, "warm"]


def test_bedding_counts_for_the_animals_that_are_kept_on_it():
    assert livestock.bedding_n_kg(head=200, share_pct=25, bedding_kg_per_head=7) == 50 * 7


@pytest.mark.parametrize(
    ("kwh", "usual", "odd"), [(301, 100, True), (300, 100, False), (100, 301, True), (120, 20, False), (121, 20, True)]
)
def test_an_odd_bill_is_over_threefold_and_over_100_kwh_out(kwh, usual, odd):
    assert electricity.is_outlier(kwh, usual) is odd


def test_a_target_and_the_straight_path_to_it():
    assert [plan.allowed_t(tonnes, 30, in_percent=True) for tonnes in (2000, -200)] == [1400, -260]
    assert plan.allowed_t(2000, 30, in_percent=False) == 1970
    assert [plan.on_path(2000, 1400, gone, 6) for gone in (0, 2, 6)] == [2000, 1800, 1400]
    assert [plan.cost_per_tonne(100, 10, 5, tonnes) for tonnes in (0.5, 0, -1)] == [300, None, None]


@pytest.mark.parametrize(
    ("readings", "distances"), [([100, 200, 300, 250, 400, 470], [100, 70]), ([100, 100, 300], [0, 200])]
)
def test_only_the_stretches_beside_a_backward_odometer_are_dropped(readings, distances):
    fills = [Fill(date(2024, 1, day), 10, km, full=True) for day, km in enumerate(readings, 1)]
    assert [stretch.km for stretch in stretches(fills)] == distances


def test_economy_needs_both_distance_and_fuel():
    assert [km_per_unit([Stretch([0, 1], km, litres)]) for km, litres in ((0, 5), (50, 0), (50, 5))] == [None, None, 10]


def test_unequal_strata_weigh_their_errors_as_they_do_their_means():
    """√((¾ × 4)² + (¼ × 16)²) = 5."""
    found = statistics.stratified_mean([Estimate(10, 4, 9), Estimate(30, 16, 9)], [3, 1])
    assert (found.mean, found.standard_error) == pytest.approx((15, 5))


@pytest.mark.parametrize("confidence", [0.1, 0.5, 0.9, 0.99])
def test_students_t_agrees_with_its_closed_forms(confidence):
    assert statistics.two_sided_t(confidence, 1) == pytest.approx(math.tan(math.pi * confidence / 2), rel=1e-9)
    assert statistics.two_sided_t(confidence, 2) == pytest.approx(
        confidence * math.sqrt(2 / (1 - confidence**2)), rel=1e-9
    )


def test_a_source_of_nothing_does_not_let_a_sink_rise_above_zero():
    assert uncertainty.limits([-10, 0], 15) == (-25, 0)
    assert uncertainty.limits([10, 0], 15) == (0, 25)
    assert uncertainty.limits([-10, 1], 15) == (-24, 6)


@pytest.mark.parametrize("bases", [(5, -5), (200, -202)])
def test_no_trend_is_given_from_a_base_that_is_zero_or_that_one_percent_makes_zero(bases):
    assert uncertainty.trend_points([uncertainty.TrendRow(base, 10, 5, 5) for base in bases]) is None


def test_the_tropics_are_wet_from_1000_mm():
    assert [landfill.tropical_climate(mm) for mm in (999, 1000)] == ["tropical-dry", "tropical-wet"]


def test_a_population_keeps_its_known_years_and_does_not_grow_unasked():
    known = {2000: 100, 2010: 500, 2020: 600}
    assert [landfill.population_in(year, known) for year in (1990, 2005, 2010, 2030)] == [100, 300, 500, 600]


def test_weekends_and_the_rainy_season():
    assert [day for day in range(1, 8) if sampling.is_weekend(date(2024, 1, day))] == [6, 7]  # the 1st was a Monday
    rainy = [month for month in range(1, 13) if sampling.usual_season(date(2024, month, 1)) == "rainy"]
    assert rainy == [5, 6, 7, 8, 9, 10]


@pytest.mark.parametrize(("deviation", "samples"), [(0.04, 3), (0.09, 5), (0.11, 6), (0.2, 13), (0.3, 27)])
def test_samples_for_a_tenth_of_the_mean_at_90_percent(deviation, samples):
    """By the t table: at 0.2, (1.796 × 2)² = 12.9 is more than 12 samples, and (1.782 × 2)² = 12.7 is not 13."""
    assert sampling.samples_required(1, deviation) == samples


def test_tonnes_from_the_trips_of_a_truck():
    assert tver.tonnes_from_trips(trips=20, volume_m3=8, density_kg_per_m3=250) == 40


def test_leakage_is_taken_off_the_reduction():
    """T-VER-S-METH-09-01: ER = BE − PE − LE."""
    assert tver.reduction_tco2e(baseline=1000, project=300, leakage=20) == 680


def test_all_the_methane_of_wastewater_may_be_recovered():
    assert wastewater.net_methane_per_kg(1000, 0.25, 0.5, recovered_kg=125) == 0
