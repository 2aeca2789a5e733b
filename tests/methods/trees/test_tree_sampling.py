import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ghgdesk.methods.trees.sampling import StratumSample, plots_needed, stratified_total


def test_the_stratified_example(reference_cases):
    case = reference_cases("trees")["stratified_example"]
    strata = [StratumSample(s["area_rai"], [s["plot_rai"]] * len(s["y"]), s["y"]) for s in case["strata"]]
    found = stratified_total(strata)
    assert (found.mean, found.standard_error, found.degrees_of_freedom) == pytest.approx(
        (case["total"], case["se"], case["df"])
    )
    assert stratified_total(strata, finite=True).standard_error == pytest.approx(case["se_with_fpc"])


def test_unequal_plots_take_the_ratio_and_its_variance():
    found = stratified_total([StratumSample(100, [1, 3], [10, 18])])
    # The ratio is 7, the residuals are 3 and −3, and the mean plot is 2.
    assert (found.mean, found.standard_error) == pytest.approx((700, 100 * math.sqrt(18 / 2) / 2))


def test_one_plot_gives_no_variance_unless_it_is_the_whole_stratum():
    assert stratified_total([StratumSample(10, [1], [5])]).standard_error is None
    assert plots_needed([StratumSample(10, [1], [5])], 1, 0.9) is None
    assert stratified_total([StratumSample(1, [1], [5])]).standard_error == 0


def test_plots_needed():
    # s = 2 and E = 1: 12 plots fall short, as (1.796 × 2)² = 12.9, and 13 do, as (1.782 × 2)² = 12.7.
    assert plots_needed([StratumSample(100, [1] * 3, [8, 10, 12])], 100, 0.9) == [13]
    assert plots_needed([StratumSample(5, [1] * 3, [8, 10, 12])], 5, 0.9) == [5]
    assert plots_needed([StratumSample(100, [1] * 3, [8, 10, 12])], 400, 0.9) == [3]


@given(st.lists(st.tuples(st.floats(0.1, 2), st.floats(0, 1e4)), min_size=2, max_size=6))
def test_the_unit_of_area_does_not_matter(plots):
    areas, amounts = zip(*plots, strict=True)
    in_rai = stratified_total([StratumSample(50, areas, amounts)])
    in_m2 = stratified_total([StratumSample(50 * 1600, [area * 1600 for area in areas], amounts)])
    assert (in_m2.mean, in_m2.standard_error) == pytest.approx((in_rai.mean, in_rai.standard_error), abs=1e-6)
