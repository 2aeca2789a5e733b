import math
from dataclasses import replace

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.line import CO2E, Category, Entry, Line, Rate
from ghgdesk.accounts.uncertainty.propagation import Uncertainty, trend
from ghgdesk.accounts.uncertainty.rating import own_category
from ghgdesk.accounts.year import Year
from ghgdesk.records.kinds.uncertainty import OWN_UNCERTAINTY
from ghgdesk.reports.document import Paragraph
from ghgdesk.reports.uncertainty import uncertainty_blocks
from ghgdesk.text.language import Text
from tests.entering import add


@pytest.fixture
def year(project):
    return Year.of(project, 2026)


def line(key, tonnes, activity=None, factor=None, factors=(), gases=None, **more):
    return Line(
        category=Category(key, Text(key, key), 1),
        label=key,
        unit="t",
        entries=[Entry(None, None, tonnes)],
        rate=Rate(kg_per_unit=gases or {CO2E: 1000}, gwp={}, equation="", factors=factors),
        activity_uncertainty_pct=activity,
        factor_uncertainty_pct=factor,
        **more,
    )


def words(year, *lines):
    return " ".join(str(b.text) for b in uncertainty_blocks(year, {"all": lines}) if isinstance(b, Paragraph))


@pytest.mark.parametrize("name", ["unc-product", "unc-sum", "unc-sum-with-sink"])
def test_reference_cases(year, reference_cases, name):
    cases = reference_cases("city")
    case = next(each for each in (cases["cases"] if isinstance(cases, dict) else cases) if each["id"] == name)
    inputs = case["inputs"]
    if "terms" in inputs:
        lines = [line(str(n), t["emission"]["value"], 0, t["u"]["value"]) for n, t in enumerate(inputs["terms"])]
    else:
        lines = [line("a", 7, inputs["activity"]["value"], inputs["factor"]["value"])]
    assert Uncertainty.of("", lines, year).pct.value == pytest.approx(case["expected"]["u"]["value"], rel=1e-9)


@settings(max_examples=40, derandomize=True, deadline=None, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.floats(0.1, 1e5), min_size=2, max_size=6), st.floats(0, 300), st.floats(0, 300), st.booleans())
def test_splitting_a_row_changes_nothing(year, parts, activity, factor, across_categories):
    shared = [year.book.factor("energy-uncertainty", "co2-lpg", "pct")] if across_categories else []
    split = [line(str(n * across_categories), part, activity, factor, shared) for n, part in enumerate(parts)]
    expected = math.hypot(sum(parts) * math.hypot(activity, factor) / 100, 50 * 0.05)
    assert Uncertainty.of("", [*split, line("other", 50, 3, 4)], year).half_width.value == pytest.approx(expected)


def test_a_missing_value_is_left_out_and_said(year):
    lines = [line("a", 60, 6, 8), line("b", 30, 5, None), line("c", -10)]
    found = Uncertainty.of("", lines, year)
    assert (found.assessed.value, found.pct.value, found.left_out_pct.value) == pytest.approx((60, 10, 40))
    assert "40.0 %" in words(year, *lines)
    assert Uncertainty.of("", lines[1:], year).half_width.value is None


def test_zero_total_and_limits(year):
    lines = [line("a", 100, 0, 30), line("b", -100, 0, 40)]
    found = Uncertainty.of("", lines, year)
    assert found.pct.value is None
    assert [limit.value for limit in found.limits] == pytest.approx([-50, 50])
    assert [found.variance_share(each).value for each in found.clusters] == pytest.approx([64, 36])
    assert "cancel" in words(year, *lines)
    assert [limit.value for limit in Uncertainty.of("", [line("a", 10, 0, 200)], year).limits] == [0, 30]


def test_wide_and_lopsided_ranges_are_explained(year):
    assert "rough" not in words(year, line("a", 100, 0, 59))
    said = words(year, line("a", 100, 6, 8), line("effluent", 2, 0, 2495))
    assert "rough" in said and "“effluent: effluent” (±2,495 %)" in said and "is ±10.0 %" in said


def test_trend(year):
    def of(*lines):
        return Uncertainty.of("", lines, year)

    # With one source the factor's error cancels, leaving B × U × √2.
    change, points = trend(of(line("a", 120, 5, 50)), [of(line("a", 100, 5, 50))])
    assert (change.value, points.value) == pytest.approx((20, 1.2 * 5 * math.sqrt(2)))
    _, points = trend(
        of(line("a", 200, 0, 10), line("b", 100, 0, 0)), [of(line("a", 100, 0, 10), line("b", 100, 0, 0))]
    )
    assert points.value == pytest.approx(100 * (302 / 201 - 1.5) * 10)


def test_a_landfill_s_deposits_err_alike_in_both_years(year):
    now, before = (Uncertainty.of("", [line("landfill", tonnes, 30, 40)], year) for tonnes in (120, 100))
    assert trend(now, [before])[1].value == pytest.approx(0, abs=1e-9)


def test_defaults_skip_estimates_and_own_values_win(project, year):
    diesel = line("stationary", 1, factors=[year.book.factor("fuel", "stationary/diesel", "co2")], gases={"CO2": 1})
    lines = [diesel, replace(diesel, estimate=Text("guess", "เดา"))]

    def values():
        return [(each.activity.value, round(each.factor.value, 1)) for each in Uncertainty.of("", lines, year).rated]

    co2 = round(100 * (74100 - 72600) / 74100, 1)
    assert values() == [(5, co2), (None, co2)]
    add(project, OWN_UNCERTAINTY, category="stationary", covers="estimates", activity_pct=25, source="survey")
    add(project, OWN_UNCERTAINTY, category="stationary", covers="all", activity_pct=2, factor_pct=0, source="test")
    assert values() == [(2, 0), (25, 0)]


def test_every_category_of_the_sample_can_be_given_a_value(sample):
    footprint = Footprint.of(Year.of(sample, 2026))
    used = {own_category(each) for each in (*footprint.lines, *footprint.non_kyoto)}
    assert len(used) > 15 and used <= set(OWN_UNCERTAINTY.by_name["category"].choices)
