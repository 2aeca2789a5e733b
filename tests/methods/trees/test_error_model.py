"""Single draws of the error model, after Réjou-Méchain et al. (2017) and Chave et al. (2004, 2014)."""

import math
from statistics import NormalDist

import numpy as np
import pytest

from ghgdesk.methods.trees.error_model import (
    DENSITY_LIMITS_G_CM3,
    DIAMETER_LIMITS_CM,
    DiameterError,
    ModelledHeight,
    PantropicalError,
    TreeAndSiteError,
    limited_normals,
    normals,
)
from ghgdesk.methods.trees.monte_carlo import Cohort, Normal, Reading, Spread, simulate

BY_HEIGHT = TreeAndSiteError(lambda dbh_cm, height_m, density: height_m, 0, 0)


@pytest.fixture
def random():
    return np.random.default_rng(1)


def array(*values):
    return np.array(values, dtype=float)


def test_each_half_of_the_draws_is_standard_normal(random):
    shares = [0.025, 0.16, 0.4, 0.6, 0.84, 0.975]
    for half in normals(random, (2, 50_000)):
        assert np.quantile(half, shares) == pytest.approx(list(map(NormalDist().inv_cdf, shares)), abs=0.03)


@pytest.mark.parametrize(
    ("limits", "low", "high"), [(DIAMETER_LIMITS_CM, 0.1, 500), (DENSITY_LIMITS_G_CM3, 0.08, 1.39)]
)
def test_a_value_at_a_limit_draws_a_half_normal(random, limits, low, high):
    drawn = limited_normals(random, array(low, high), array(0.01, 0.01), limits, 5000)
    shift = 0.01 * math.sqrt(2 / math.pi)
    assert drawn.mean(axis=0, dtype=float) == pytest.approx([low + shift, high - shift], abs=4e-4)


def test_a_value_beyond_a_limit_is_not_pulled_to_it(random):
    drawn = limited_normals(random, array(0.05, 600), array(0.002, 0.002), DIAMETER_LIMITS_CM, 2000)
    assert drawn.mean(axis=0, dtype=float) == pytest.approx([0.05, 600], abs=1e-3)


def test_a_tape_errs_with_the_diameter_and_slips_now_and_then(random):
    assert DiameterError(0.0062, 0.0904).draw(random, array(50), 20_000).std() == pytest.approx(0.4004, rel=0.02)
    slipped = DiameterError(slip_share=0.5, slip_sd_cm=4.64).draw(random, array(50, 100), 20_000) - array(50, 100)
    assert (np.mean(slipped != 0), slipped[slipped != 0].std()) == pytest.approx((0.5, 4.64), rel=0.02)


def test_a_modelled_height_is_its_curve_plus_the_residual():
    plain = ModelledHeight(lambda dbh_cm: dbh_cm / 2, sd=4, logarithmic=False)
    assert list(plain.at(array(20, 20, 20, 17), array(0.5, -2.5, -3, -2))) == [12, 0.1, 0.1, 0.5]
    # The mean of a lognormal is its median × exp(s²/2).
    logged = ModelledHeight(lambda dbh_cm: dbh_cm / 2 * math.exp(0.045), sd=0.3, logarithmic=True)
    assert logged.at(array(20, 20), array(0, 2)) == pytest.approx([10, 10 * math.exp(0.6)])


def test_one_round_of_the_pantropical_equation():
    """With a correlation of −0.6, the slope's own draw has a weight of 0.8."""
    error = PantropicalError(math.exp(-3 + 0.08), 0.97, 0.02, 0.003, -0.6, tree_sd=0.4, tree_sd_sd=0.01)
    mass = error.for_rounds(array(9, 2, 3, 5))(array(30), array(20), array(0.5), array(-2))
    intercept, slope, sd = -3 + 0.04, 0.97 + 0.003 * (-1.2 + 2.4), 0.45
    assert mass == pytest.approx([math.exp(intercept + slope * math.log(9000) - 2 * sd)])


def test_one_round_of_the_tree_and_site_errors():
    error = TreeAndSiteError(lambda *_: array(100), tree_sd=0.26, site_sd=0.2)
    mass = error.for_rounds(array(2, 9, 9, 9))(None, None, None, array(-3))
    assert mass == pytest.approx([100 * math.exp(0.4 - 0.02) * math.exp(-0.78 - 0.0338)])


def test_measured_heights_are_drawn_from_1_3_m_to_15_m_above_the_tallest():
    tree = Reading(array(30), Normal(array(10), array(12)), array(1))
    heights = simulate([Cohort(BY_HEIGHT, [tree])], DiameterError(), 2000, seed=1).biomass_kg
    assert (heights.min(), heights.max()) == pytest.approx((1.3, 25), abs=0.2)


def test_stems_weighed_as_one_diameter_share_its_mass():
    """Stems of 30 and 40 cm are one of 50 cm, whose mass is here its diameter."""
    by_diameter = TreeAndSiteError(lambda dbh_cm, height_m, density: dbh_cm, 0, 0)
    stems = Reading(array(30, 40), None, array(1, 1), basal_share=array(0.36, 0.64))
    assert simulate([Cohort(by_diameter, [stems])], DiameterError(), 2, seed=1).biomass_kg == pytest.approx([50, 50])


def test_two_rounds_are_the_fewest():
    tree = Reading(array(30), Normal(array(10), array(0)), array(1))
    assert list(simulate([Cohort(BY_HEIGHT, [tree])], DiameterError(), 2, seed=1).biomass_kg) == [10, 10]


def test_the_spread_of_the_numbers_to_1000():
    spread = Spread.of(np.arange(1001.0))
    assert (spread.low, spread.median, spread.high) == pytest.approx((25, 500, 975))
    assert spread.sd == pytest.approx(math.sqrt(1001 * 1002 / 12))
