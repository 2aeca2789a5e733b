import pytest
from hypothesis import given
from hypothesis import strategies as st

from ghgdesk.methods.change import Use, split_change

amounts = st.integers(0, 10**8).map(lambda n: n / 100)
uses = st.lists(st.builds(Use, amounts, st.sampled_from([0.0, 0.4999, 0.5821, 2.7446, 1430.0])), max_size=5)


def emission(some):
    return sum(use.amount * use.factor for use in some)


@given(uses, uses)
def test_the_two_effects_make_up_the_change(before, after):
    scale = max(emission(before), emission(after), 1)
    assert sum(split_change(before, after)) == pytest.approx(emission(after) - emission(before), abs=1e-9 * scale)


@given(uses)
def test_what_appears_or_vanishes_is_activity(some):
    assert split_change([], some) == pytest.approx((emission(some), 0))
    assert split_change(some, []) == pytest.approx((-emission(some), 0))


def test_activity_is_valued_at_the_earlier_factor():
    effects = split_change([Use(2000, 0.5821)], [Use(2500, 0.4999)])
    assert effects == pytest.approx((500 * 0.5821, 2500 * (0.4999 - 0.5821)))


def test_a_shift_between_unchanged_factors_is_activity():
    assert split_change([Use(10, 2), Use(10, 3)], [Use(5, 2), Use(15, 3)]) == (5, 0)
