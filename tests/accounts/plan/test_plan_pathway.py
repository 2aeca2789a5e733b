import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ghgdesk.accounts.city.inventory import CityInventory
from ghgdesk.accounts.figure import factors_behind
from ghgdesk.accounts.plan.pathway import Pathway
from ghgdesk.accounts.plan.scoring import mean_score, ranking
from ghgdesk.accounts.tver.results import reductions_by_year
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.methods import plan as planning
from ghgdesk.records.landfill.deposits import LANDFILL
from ghgdesk.records.plan.pathway import GROWTH, MEASURES, PLAN
from ghgdesk.records.plan.scoring import QUESTION_LABELS, SCORES
from ghgdesk.reports.catalogue import REPORTS, report_bytes
from tests.entering import add, edit, enter


@pytest.fixture
def town(project):
    """1,000 t landfilled in the base year, all of it food."""
    enter(project, LANDFILL, site="Pit", year=2025, tonnes=1000, site_type="managed", food_pct=100)
    add(project, PLAN, base_year=2025, target_year=2030, cut=20.0, level="basic")
    return project


def measure(project, **values):
    enter(project, MEASURES, **{"name": "M", "start": 2027, "life": 2} | values)
    return Pathway.of(project)


def said(plan):
    return " ".join(map(str, plan.warnings()))


@given(st.floats(1, 1e6), st.floats(1, 1e6), st.integers(1, 60))
def test_a_drivers_rate_leads_to_its_last_value(first, last, years):
    assert planning.grown(first, planning.driver_growth_pct(first, last, years), years) == pytest.approx(last)


def test_landfill_and_composting_follow_first_order_decay(town):
    plan = measure(town, type="compost", tonnes=100, landfill="Pit")
    gwp = {gas: Year.of(town, 2025).book.gwp(gas).value for gas in ("CH4", "N2O")}
    # IPCC 2006: DOC 0.15, DOCf 0.5, MCF 1, F 0.5, k 0.4, OX 0.1; composting 4 g CH4 and 0.24 g N2O per kg.
    potential = 0.15 * 0.5 * 0.5 * 16 / 12 * 0.9 * gwp["CH4"]
    assert plan.without(2030).value == pytest.approx(1000 * potential * (1 - math.exp(-0.4 * 5)))
    composting = 100 * (4 * gwp["CH4"] + 0.24 * gwp["N2O"]) / 1000
    assert plan.reduced(2027).value == pytest.approx(-composting)
    assert plan.reduced(2028).value == pytest.approx(100 * potential * (1 - math.exp(-0.4)) - composting)


def test_led_counts_for_its_life_and_has_a_cost(town):
    plan = measure(town, type="led", lamps=100, hours=10, old_w=150, new_w=50, investment=9000, saving=1000)
    tonnes = 36.5 * Year.of(town, 2025).book.factor("grid", "grid", "co2e").value
    assert [plan.reduced(n).value for n in range(2026, 2030)] == pytest.approx([0, tonnes, tonnes, 0])
    assert plan.measures[0].cost.value == pytest.approx(7000 / (2 * tonnes))
    assert "is not in this inventory" in said(plan)


def test_solar_fuel_and_trees_follow_their_equations(town):
    measure(town, name="Solar", type="solar", kwh=140_000)
    measure(town, name="Fuel", type="fuel", fuel="diesel", litres=1500)
    plan = measure(town, name="Trees", type="trees", trees=400, kg_per_tree=9.5, source="Study")
    # TGO, April 2022: grid 0.4999 kg/kWh; road diesel 36.42 MJ/L with 74,100, 3.9 and 3.9 kg/TJ; AR5.
    diesel_kg = 36.42e-6 * (74_100 + 3.9 * 30 + 3.9 * 265)
    found = {each.record["name"]: (each.sector, each.lifetime.value) for each in plan.measures}
    assert found == {
        "Solar": ("I", pytest.approx(2 * 140 * 0.4999)),
        "Fuel": ("II", pytest.approx(2 * 1.5 * diesel_kg)),
        "Trees": ("V", pytest.approx(2 * 3.8)),
    }


def test_the_sample_incinerator_loses_at_first_and_gains_over_its_life(sample):
    tonnes = [result.reduction.value for result in reductions_by_year(sample).values()]
    assert max(tonnes[:2]) < 0 < sum(tonnes)


def test_a_measure_larger_than_its_sector_is_named(town):
    assert "more than the sector emits" not in said(Pathway.of(town))
    assert "more than the sector emits" in said(measure(town, type="typed", tco2e=9999, sector="III", source="Study"))


def test_trees_take_the_counting_rate_by_default(town):
    plan = measure(town, type="trees", trees=400)
    assert plan.reduced(2027).value == pytest.approx(400 * 9.5 / 1000)
    assert "counting option" in said(plan)


def test_a_typed_rate_for_trees_needs_a_source(town):
    with pytest.raises(UserError):
        measure(town, type="trees", trees=10, kg_per_tree=9)


def test_the_sample_grows_from_its_inventory_and_keeps_negative_years(sample):
    plan, city = Pathway.of(sample), CityInventory.of(Year.of(sample, 2025))
    base = city.total("basic").value
    assert plan.without(2025).value == pytest.approx(base)
    assert plan.forecast["I"][2032].value == pytest.approx(city.sector("I", "basic").value * 1.015**7)
    assert plan.target(2032).value == pytest.approx(0.9 * plan.without(2032).value)
    assert plan.reduced(2026).value == reductions_by_year(sample)[2026].reduction.value < 0
    assert "provisional" in said(plan).lower()
    assert list(factors_behind(plan.year(2032).gap))
    edit(sample, sample.single(PLAN), against="base", cut_in="tonnes", cut=700.0)
    edit(sample, sample.where(GROWTH, sector="I")[0], rate_pct=0.0)
    plan = Pathway.of(sample)
    assert [plan.target(n).value for n in (2026, 2032)] == pytest.approx([base - 100, base - 700])
    assert plan.forecast["I"][2032].value == pytest.approx(plan.forecast["I"][2025].value)


def test_without_a_city_inventory_the_footprint_is_the_basis(town):
    edit(town, town.single(PLAN), level="automatic")
    assert Pathway.of(town).basis.level == "footprint"


def test_ties_share_a_rank_and_half_scored_projects_have_none(project):
    half = add(project, SCORES, name="Half", q1_1=5, q1_2=4)
    for name, score in (("Low", 2), ("A", 4), ("B", 4)):
        add(project, SCORES, name=name, **dict.fromkeys(QUESTION_LABELS, score))
    assert [(n, each["name"]) for n, each in ranking(project)] == [(1, "A"), (1, "B"), (3, "Low"), (None, "Half")]
    assert (mean_score(half).value, len(QUESTION_LABELS)) == (4.5, 19)


@pytest.mark.parametrize("name", ["plan", "ecop"])
def test_an_empty_project_has_its_reports(project, name):
    made = [report_bytes(REPORTS[name], Year.of(project, 2025), "th", suffix)[:2] for suffix in (".pdf", ".docx")]
    assert made == [b"%P", b"PK"]
