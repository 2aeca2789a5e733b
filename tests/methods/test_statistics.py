import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ghgdesk.methods.statistics import Estimate, estimate_mean, stratified_mean, two_sided_t

# NIST/SEMATECH e-Handbook of Statistical Methods, 1.3.6.7.2: two-sided 90, 95 and 99 %.
T_TABLE = {
    1: (6.314, 12.706, 63.657),
    2: (2.920, 4.303, 9.925),
    5: (2.015, 2.571, 4.032),
    10: (1.812, 2.228, 3.169),
    30: (1.697, 2.042, 2.750),
    100: (1.660, 1.984, 2.626),
    1_000_000: (1.645, 1.960, 2.576),
}


@pytest.mark.parametrize("freedom", T_TABLE)
def test_t_matches_the_published_table(freedom):
    assert [two_sided_t(level, freedom) for level in (0.9, 0.95, 0.99)] == pytest.approx(T_TABLE[freedom], abs=5e-4)


@given(st.floats(0.01, 0.999))
def test_t_matches_the_closed_forms(level):
    assert two_sided_t(level, 1) == pytest.approx(math.tan(math.pi * level / 2))
    assert two_sided_t(level, 2) == pytest.approx(level * math.sqrt(2 / (1 - level**2)))


@pytest.mark.parametrize(("level", "freedom"), [(1, 5), (0, 5), (90, 5), (0.9, 0)])
def test_t_refuses_what_has_no_answer(level, freedom):
    with pytest.raises(ValueError, match="confidence"):
        two_sided_t(level, freedom)


def test_interval_of_a_mean():
    estimate = estimate_mean([10, 12, 14])
    assert (estimate.mean, estimate.half_width(0.9)) == pytest.approx((12, 2.920 * 2 / math.sqrt(3)), abs=1e-3)


def test_one_value_has_no_interval_even_as_a_stratum():
    assert estimate_mean([3]).half_width(0.9) is None
    assert stratified_mean([estimate_mean([3]), estimate_mean([4, 6])]) == Estimate(4)


def test_strata_combine_by_their_weights():
    both = stratified_mean([Estimate(10, 3, 5), Estimate(20, 4, 2)])
    assert (both.mean, both.standard_error) == pytest.approx((15, 2.5))
    assert both.degrees_of_freedom == pytest.approx(25**2 / (9**2 / 5 + 16**2 / 2))
    assert stratified_mean([Estimate(10, 0, 1), Estimate(20, 0, 1)], [3, 1]) == Estimate(12.5, 0, 2)
