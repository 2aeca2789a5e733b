"""The edges of the tree methods, by hand."""

import math

import pytest

from ghgdesk.methods.statistics import Estimate
from ghgdesk.methods.trees import biomass, growth
from ghgdesk.methods.trees.height_model import fit_heights
from ghgdesk.methods.trees.sampling import StratumSample, independent_difference, plots_needed, stratified_total


def test_the_tolerance_of_forestgeos_trim_growth():
    assert growth.shrinkage_tolerance_cm(50) == pytest.approx(1.60424)


def test_a_water_column_weighs_a_tonne_a_cubic_metre():
    assert biomass.water_column_kg(dbh_cm=200, height_m=10) == pytest.approx(1000 * math.pi * 10)


def test_a_height_model_covers_the_diameters_that_it_was_fitted_to():
    diameters = list(range(10, 25))
    model = fit_heights("log1", diameters, [2 * math.sqrt(dbh) for dbh in diameters])
    assert [model.covers(dbh) for dbh in (9.9, 10, 24, 24.1)] == [False, True, True, False]


def test_two_diameters_are_enough_for_two_coefficients():
    assert fit_heights("log1", [4, 16] * 8, [4, 8] * 8).coefficients == pytest.approx((math.log(2), 0.5))


@pytest.mark.parametrize("plots", [[0.1, 0.1, 0.1], [0.2, 0.2], [0.15, 0.15 - 1e-12]])
def test_plots_that_cover_a_stratum_are_a_census(plots):
    assert StratumSample(0.3, plots, [1] * len(plots)).sampled_share == 1


def test_the_finite_correction_is_applied_only_when_asked():
    """Half of 4 rai, with 1 and 3 a rai: the variance is 4² × 2 ÷ 2."""
    strata = [StratumSample(4, [1, 1], [1, 3])]
    assert stratified_total(strata).standard_error == pytest.approx(4)
    assert stratified_total(strata, finite=True).standard_error == pytest.approx(math.sqrt(8))


def test_plots_needed_follow_the_t_table():
    """A s = 1. For ± 0.9 at 90 %, (2.132 ÷ 0.9)² = 5.6 is more than 5 plots, and (2.015 ÷ 0.9)² = 5.01 is not 6."""
    sampled, census = StratumSample(100, [1, 1, 1], [0.01, 0.02, 0.03]), StratumSample(50, [50], [7])
    assert plots_needed([sampled], 0.9, 0.9) == [6]
    assert plots_needed([sampled], 0, 0.9) is None
    assert plots_needed([sampled], 1.7, 0.9) == [3]
    assert plots_needed([sampled, census], 0.8, 0.9) == [7, 1]


def test_the_difference_of_independent_surveys():
    assert independent_difference(Estimate(50, 3, 8), Estimate(20, 4, 5)) == Estimate(30, 5, 5)
    assert independent_difference(Estimate(50, 3, 8), Estimate(20, 0, 1)) == Estimate(30, 3, 8)
    assert independent_difference(Estimate(50), Estimate(20, 4, 5)) == Estimate(30)
    assert independent_difference(Estimate(50, 3, 8), Estimate(20)) == Estimate(30)
