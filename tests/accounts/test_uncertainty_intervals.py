import json
import math
from dataclasses import replace

import pytest
from pytest import approx
from python_calamine import CalamineWorkbook

from ghgdesk.__main__ import main
from ghgdesk.accounts.city.summary import city_summary
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.summary import footprint_summary
from ghgdesk.accounts.line import Entry
from ghgdesk.accounts.uncertainty.interval import Intervals, simulated_trend
from ghgdesk.accounts.uncertainty.propagation import Uncertainty
from ghgdesk.accounts.year import Year
from ghgdesk.records.city.table import CITY_LINES
from ghgdesk.records.electricity.bills import ELECTRICITY
from ghgdesk.records.kinds.uncertainty import OWN_UNCERTAINTY
from ghgdesk.records.landfill.deposits import LANDFILL, LANDFILL_GAS, UNKNOWN_ROUTE
from ghgdesk.records.organisation.year_facts import BASE_YEAR, YEAR_FACTS
from ghgdesk.records.treatment.sites import COMMITMENT, GPC_DECAY, IPCC_DECAY, WASTE_SITES
from ghgdesk.reports.document import Paragraph
from ghgdesk.reports.footprint.uncertainty import footprint_uncertainty
from ghgdesk.store.project import Project
from tests.accounts.test_uncertainty_of_lines import line
from tests.entering import add, enter


@pytest.fixture
def year(project):
    return Year.of(project, 2026)


def limits(year, *lines):
    found = Intervals(Uncertainty.of("", lines, year)).of("")
    return found.low.value, found.high.value


def trend(year, now, before):
    return simulated_trend(Uncertainty.of("", now, year), year, [(Year.of(year.project, 2025), before)])


def landfill(project, tonnes_by_year, site="Tip"):
    rows = [{"year": number, "tonnes": tonnes} for number, tonnes in tonnes_by_year.items()]
    enter(project, LANDFILL, *rows, site=site, site_type="managed", food_pct=100)


def said(project):
    blocks = footprint_uncertainty(Footprint.of(Year.of(project, 2026)))
    return " ".join(str(block.text) for block in blocks if isinstance(block, Paragraph))


def test_small_errors_agree_with_approach_1(year):
    low, high = limits(year, line("a", 500, 3, 4), line("b", 300, 2, 0), line("c", -200, 0, 5))
    assert (high - low) / 2 == approx(math.hypot(25, 6, 10), rel=0.03)
    assert (high + low) / 2 == approx(600, abs=1)


def test_the_ipcc_s_lognormal_example(year):
    """Volume 1, section 3.7.3: ±100 % becomes −65 % to +126 %. It rounds 1.96 to 2, so its 100 is our 98."""
    assert limits(year, line("a", 100, 0, 98)) == approx((35, 226), abs=0.5)
    assert limits(year, line("a", -100, 0, 98)) == approx((-226, -35), abs=0.5)


def test_a_product_of_lognormals_has_a_closed_form(year):
    variance = math.log(1 + (60 / 196) ** 2) + math.log(1 + (150 / 196) ** 2)
    expected = [100 * math.exp(z * math.sqrt(variance) - variance / 2) for z in (-1.96, 1.96)]
    assert limits(year, line("a", 100, 60, 150)) == approx(expected, rel=0.04)


def test_a_published_lopsided_range_is_kept(year):
    factor = year.book.factor("wastewater-defaults", "wastewater", "effluent_n2o")
    assert limits(year, line("a", 5, 0, 2495, [factor])) == approx((0.5, 250), rel=0.01)  # table 6.11


def test_a_shared_factor_is_drawn_once(year):
    shared = [year.book.factor("energy-uncertainty", "co2-lpg", "pct")]
    whole = limits(year, line("a", 100, 10, 50))
    assert limits(year, line("b", 70, 10, 50, shared), line("a", 30, 10, 50, shared)) == approx(whole)
    assert limits(year, line("b", 70, 10, 50), line("a", 30, 10, 50))[1] < whole[1] - 5


def test_a_line_without_uncertainty_counts_at_face_value(year):
    low, high = limits(year, line("a", 100, 6, 8))
    assert limits(year, line("a", 100, 6, 8), line("b", 40)) == approx((low + 40, high + 40))
    assert limits(year, line("b", 40)) == (None, None)


def test_in_a_trend_the_factor_cancels_and_the_amounts_do_not(year):
    found = trend(year, [line("a", 120, 5, 50)], [line("a", 100, 5, 50)])
    assert (found.pct.high.value - found.pct.low.value) / 2 == approx(1.2 * 5 * math.sqrt(2), rel=0.03)  # table 3.2
    assert found.significant
    assert not trend(year, [line("a", 104, 5, 50)], [line("a", 100, 5, 50)]).significant


def test_the_very_same_record_errs_alike_in_both_years(project, year):
    (record,) = enter(project, YEAR_FACTS, year=2025, population=5000)
    now, before = (replace(line("a", 0, 30, 50), entries=[Entry(record, None, t)]) for t in (104, 100))
    assert [each.value for each in trend(year, [now], [before]).pct] == approx([4, 4, 4])


def test_a_change_in_what_is_not_assessed_is_not_significant(year):
    found = trend(year, [line("a", 100, 5, 5), line("b", 90)], [line("a", 100, 5, 5), line("b", 10)])
    assert found.tco2e.low.value > 0 and found.rests_on_unassessed and not found.significant


def test_recovery_leaves_the_error_of_generation_on_what_is_emitted(project):
    tonnes = 241 / (0.15 * 0.5 * 0.5 * 16 / 12 * (1 - math.exp(-0.4)))
    landfill(project, {2025: round(tonnes)})
    assert footprint_summary(Year.of(project, 2026))["uncertainty_pct"] == approx(52, abs=0.5)
    enter(project, LANDFILL_GAS, site="Tip", year=2026, recovered_t=200)
    enter(project, ELECTRICITY, date="2026-01-15", meter="Hall", kwh=100_000)
    found = footprint_summary(Year.of(project, 2026))
    generated_pct = math.hypot(30, 30, 10, 20, 20, 5)
    half_width = found["scope1_tco2e"] * math.hypot(generated_pct * 241, 10 * 200) / 41 / 100
    assert found["uncertainty_tco2e"] == approx(half_width, rel=0.005)
    assert found["scope1_uncertainty_low_tco2e"] == 0
    assert 4 < found["scope1_uncertainty_high_tco2e"] / found["scope1_tco2e"] < 7  # k widens it beyond +300 %
    assert found["uncertainty_low_tco2e"] >= found["scope2_uncertainty_low_tco2e"] > 0.7 * found["scope2_tco2e"]
    assert f"{found['uncertainty_low_tco2e']:,.2f} to {found['uncertainty_high_tco2e']:,.2f}" in said(project)


@pytest.mark.parametrize(("last", "significant"), [(1027, False), (3000, True)])
def test_a_trend_that_one_deposit_could_reverse_is_not_significant(project, last, significant):
    landfill(project, dict.fromkeys(range(2000, 2025), 1000) | {2025: last})
    enter(project, BASE_YEAR, first_year=2025)
    found = footprint_summary(Year.of(project, 2026))
    assert found["trend_pct"] == approx((last - 1000) / 10 * (1 - math.exp(-0.4)), abs=0.01)  # 0.9 % for 1,027
    assert (found["trend_low_pct"] > 0) == found["trend_significant"] == significant
    assert ("is significant" in said(project)) == significant


@pytest.mark.parametrize("recovered_t", [0, 12])
def test_own_values_describe_what_a_landfill_generates(project, recovered_t):
    landfill(project, {2025: 1000})
    enter(project, LANDFILL_GAS, site="Tip", year=2026, recovered_t=recovered_t)
    generated_t = 1000 * 0.15 * 0.5 * 0.5 * 16 / 12 * (1 - math.exp(-0.4))
    add(project, OWN_UNCERTAINTY, category="landfill", covers="all", activity_pct=3, factor_pct=4, source="test")
    found = footprint_summary(Year.of(project, 2026))
    width = found["uncertainty_high_tco2e"] - found["uncertainty_low_tco2e"]
    assert width / 2 == approx(0.05 * found["total_tco2e"] * generated_t / (generated_t - recovered_t), rel=0.03)


def test_waste_of_unknown_route_has_the_range_of_an_estimate(project):
    enter(project, UNKNOWN_ROUTE, year=2026, tonnes=1000)
    found = city_summary(Year.of(project, 2026))
    assert 0 < found["uncertainty_low_tco2e"] < found["basic_plus_tco2e"] / 2 < found["uncertainty_high_tco2e"] / 4


@pytest.mark.parametrize(("name", "summary"), [("footprint", footprint_summary), ("city", city_summary)])
def test_a_workbook_states_the_interval(project, tmp_path, name, summary):
    landfill(project, {2025: 1000})
    path = tmp_path / "book.xlsx"
    assert main(["report", str(project.path), name, str(path), "--year", "2026", "--lang", "en"]) == 0
    found = summary(Year.of(project, 2026))
    cells = str(CalamineWorkbook.from_path(path).get_sheet_by_name("Summary").to_python())
    assert f"{found['uncertainty_low_tco2e']:,.2f} to {found['uncertainty_high_tco2e']:,.2f}" in cells


def test_ids_order_of_entry_and_language_change_nothing(tmp_path, capsys):
    found = []
    for step, language in ((1, "en"), (-1, "th")):
        path = tmp_path / f"{language}.ghgdesk"
        assert main(["new", str(path)]) == 0
        with Project.open(path, "Tester") as project:
            for site in ("Tip", "Dump")[::step]:
                landfill(project, dict([(2023, 900), (2024, 700), (2025, len(site) * 400)][::step]), site)
            rows = [{"ref": "I.1.1", "value": 150}, {"ref": "II.1.1", "value": 90}]
            enter(project, CITY_LINES, *rows[::step], year=2026, activity_uncertainty_pct=9, factor_uncertainty_pct=70)
        capsys.readouterr()
        assert main(["results", str(path), "city", "--year", "2026", "--json", "--lang", language]) == 0
        found.append({key: v for key, v in json.loads(capsys.readouterr().out).items() if "uncertainty" in key})
    assert [each.pop("uncertainty_of") for each in found] == ["basic_plus_tco2e"] * 2
    assert found[0] == approx(found[1], rel=1e-12)
    assert found[0]["uncertainty_low_tco2e"] > 0


@pytest.mark.parametrize("method", [IPCC_DECAY, GPC_DECAY, COMMITMENT])
@pytest.mark.parametrize("site_type", ["managed", "deep-dump", "unknown"])
def test_every_method_s_interval_holds_its_total(project, method, site_type):
    recovered = {"recovered_pct": 60} if method == COMMITMENT else {}
    add(project, WASTE_SITES, name="Tip", method=method, **recovered)
    rows = [{"year": number, "tonnes": 0 if number == 2023 else 1000} for number in range(2020, 2027)]
    enter(project, LANDFILL, *rows, site="Tip", site_type=site_type)
    enter(project, BASE_YEAR, first_year=2024, span="three")
    found = footprint_summary(Year.of(project, 2026))
    assert 0 <= found["uncertainty_low_tco2e"] < found["total_tco2e"] < found["uncertainty_high_tco2e"]
    assert found["trend_low_tco2e"] < found["trend_tco2e"] < found["trend_high_tco2e"]


@pytest.mark.parametrize("summary", [footprint_summary, city_summary])
def test_an_empty_year_has_no_interval(year, summary):
    found = summary(year)
    assert found["uncertainty_low_tco2e"] is found["uncertainty_high_tco2e"] is found["trend_significant"] is None
