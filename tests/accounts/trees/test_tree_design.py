import math
from datetime import date

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from ghgdesk.accounts.trees.census import surveyed_sites
from ghgdesk.accounts.trees.estimate import site_stock
from ghgdesk.accounts.trees.expansion import weights_of
from ghgdesk.accounts.trees.removals import review_trees, tree_removals
from ghgdesk.accounts.trees.summary import tree_summary
from ghgdesk.accounts.year import Year
from ghgdesk.records.checks import InvalidRecord
from ghgdesk.records.trees.census import TREE_SITES
from ghgdesk.records.trees.design import CARBON_POOLS, EMPTY_PLOTS, TREE_CLASSES, TREE_PLOTS, TREE_STRATA
from tests.entering import add, enter
from tests.trees import survey

SMALL, SMALL_KG = {"dbh_cm": 10, "height_m": 8}, 31.0464
LARGE, LARGE_KG = {"dbh_cm": 30, "height_m": 20}, 552.444
FIRST, SECOND = "2022-09-30", "2023-09-30"
T_90 = {1: 6.313752, 5: 2.015048}


def near(expected):
    return pytest.approx(expected, rel=1e-5, abs=1e-6)


def lay_out(project, stratum, area_rai, plots, area=1, unit="rai"):
    enter(project, TREE_STRATA, site="Park", name=stratum, area=area_rai)
    enter(project, TREE_PLOTS, *({"name": p} for p in plots), site="Park", stratum=stratum, area=area, unit=unit)


def plant(project, day, counts):
    survey(project, day, *(SMALL | {"tag": f"{p}{n}", "plot": p} for p, count in counts.items() for n in range(count)))


def parts(change):
    return [change[f"{name}_kg"] for name in ("growth", "recruits", "deaths", "unresolved", "restated", "resampled")]


def test_an_empty_plot_counts_as_zero_and_an_unvisited_one_does_not(project):
    """BIOMASS issue 46, then the stratified example with a small tree as the unit."""
    lay_out(project, "Old", 100, "ABCD")
    plant(project, FIRST, {"A": 10, "B": 12, "C": 14})
    (census,) = tree_summary(project)["censuses"]
    assert census["trees"] == near(1200)
    assert "not in the mean: D." in census["design_findings"][0]
    enter(project, EMPTY_PLOTS, site="Park", plot="d", date=FIRST)
    assert tree_summary(project)["censuses"][0]["trees"] == near(900)
    lay_out(project, "New", 50, "EFG", 0.16, "ha")
    plant(project, FIRST, {"E": 20, "F": 26, "G": 23})
    (census,) = tree_summary(project)["censuses"]
    assert (census["biomass_kg"], census["design_findings"]) == (near(2050 * SMALL_KG), [])
    assert census["carbon_sampling_error_kg"] == near(T_90[5] * 322.7486 * SMALL_KG / 2)
    assert sum(weights_of(project, surveyed_sites(project)[0][0])) == near(2050)


def test_400_square_metres_scale_by_4_and_25_and_so_does_the_interval(project):
    """BIOMASS issue 6."""
    lay_out(project, "Old", 10, "AB", 400, "m2")
    plant(project, FIRST, {"A": 1, "B": 3})
    stock = site_stock(project, surveyed_sites(project)[0][0])
    for figure, per_plot in ((stock.carbon, SMALL_KG), (stock.error(), T_90[1] * SMALL_KG / 2)):
        assert (stock.per_rai(figure).value, stock.per_hectare(figure).value) == near((4 * per_plot, 25 * per_plot))


def test_one_plot_says_so_and_a_stray_tree_is_a_gap(project):
    lay_out(project, "Old", 10, "A")
    plant(project, FIRST, {"A": 1, "Z": 1})
    (census,) = tree_summary(project)["censuses"]
    assert (census["trees"], census["tags_unplaced"]) == (10, ["Z0"])
    assert (census["carbon_sampling_error_kg"], census["plots_still_needed"]) == (None, None)
    said = " ".join(finding.message.en for finding in review_trees(Year.of(project, 2022)))
    assert "no variance" in said
    assert "in no known plot" in said


def test_change_comes_from_plots_measured_twice_and_feeds_removals(project):
    lay_out(project, "Old", 10, "ABCD")
    survey(project, FIRST, SMALL | {"tag": 1}, SMALL | {"tag": 2}, plot="A")
    survey(project, FIRST, LARGE, tag=3, plot="C")
    enter(project, EMPTY_PLOTS, site="Park", plot="B", date=FIRST)
    rows = [LARGE | {"tag": 1, "plot": "A"}, {"tag": 2, "status": "dead"}, SMALL | {"tag": 4, "plot": "B"}]
    survey(project, SECOND, *rows, LARGE | {"tag": 5, "plot": "D"})
    (change,) = tree_summary(project)["changes"]
    assert parts(change)[:5] == near([5 * (LARGE_KG - SMALL_KG), 5 * SMALL_KG, 5 * SMALL_KG, 0, 0])
    standard_error_kg = 10 * ((LARGE_KG - 2 * SMALL_KG) - SMALL_KG) / 2
    assert change["carbon_sampling_error_kg_per_year"] == near(T_90[1] * standard_error_kg / 2 * 365.25 / 365)
    removals = [tree_removals(Year.of(project, year)).value for year in (2022, 2023)]
    assert removals == [None, near(5 * (LARGE_KG - SMALL_KG) / 2 * 44 / 12 / 1000)]


def count(project, census, small, large):
    rows = {"dbh_below_cm": 20, "count": small}, {"dbh_from_cm": 20, "count": large}
    enter(project, TREE_CLASSES, *rows, site="Park", census=census, species="สัก")


def test_classes_multiply_by_their_counts(project):
    count(project, 2565, 100, 1)
    rows = SMALL | {"tag": 1}, {"tag": 2, "dbh_cm": "10+10", "height_m": 8}, LARGE | {"tag": 3}
    survey(project, FIRST, *rows, SMALL | {"tag": 4, "species": "ปีบ"}, species="Tectona grandis")
    (census,) = tree_summary(project)["censuses"]
    assert (census["trees"], census["tags_unplaced"]) == (101, ["4"])
    assert census["biomass_kg"] == near(150 * SMALL_KG + LARGE_KG)
    assert census["carbon_sampling_error_kg"] == near(T_90[1] * 100 * SMALL_KG / 4 * math.sqrt(0.98))
    with pytest.raises(InvalidRecord, match="overlap"):
        enter(project, TREE_CLASSES, site="Park", census=2022, species="Tectona grandis", dbh_from_cm=15, count=3)


def test_a_new_sample_of_classes_is_no_recruit_and_a_new_equation_no_gain(project):
    count(project, 2022, 100, 10)
    survey(
        project, FIRST, SMALL | {"tag": 1}, LARGE | {"tag": 2}, species="สัก", equation="chave-2014", wood_density=0.6
    )
    survey(project, SECOND, SMALL | {"tag": 3}, LARGE | {"tag": 4}, species="สัก")
    assert tree_summary(project)["changes"][0]["carbon_kg_per_year"] is None
    count(project, 2023, 90, 15)
    (change,) = tree_summary(project)["changes"]
    assert change["recruits_kg"] == 0
    assert change["carbon_kg_per_year"] == near((5 * LARGE_KG - 10 * SMALL_KG) / 2 * 365.25 / 365)


STATES = [None, SMALL, LARGE, LARGE | {"equation": "chave-2014", "wood_density": 0.65}, {"dbh_cm": 20}]
VISIT = st.tuples(
    st.sampled_from([*STATES, {"status": "dead"}, {"status": "missing"}]), st.sampled_from([*"AABCZ", ""])
)


@pytest.mark.parametrize("design", ["plots", "classes"])
@settings(max_examples=30, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(lives=st.lists(st.tuples(VISIT, VISIT, VISIT), min_size=1, max_size=6))
def test_the_expanded_change_always_balances(project, design, lives):
    if not project.all(TREE_SITES) and design == "plots":
        lay_out(project, "Old", 10, "AK")
        lay_out(project, "New", 7, "BC", 400, "m2")
    elif not project.all(TREE_SITES):
        for year in (2022, 2023, 2024):
            count(project, year, year - 2000, 2040 - year)
    rows = [
        state | {"tag": tag, "plot": plot, "date": date(2022 + index, 1, 1)}
        for tag, life in enumerate([*lives, [(SMALL, "K")] * 3])
        for index, (state, plot) in enumerate(life)
        if state
    ]
    survey(project, None, *rows, species="สัก")
    summary = tree_summary(project)
    project.undo()
    stocks = [census["biomass_kg"] for census in summary["censuses"]]
    for earlier, later, change in zip(stocks[:-1], stocks[1:], summary["changes"], strict=True):
        assert None not in parts(change) or change["carbon_kg_per_year"] is None
        growth, recruits, deaths, *rest = (part or 0 for part in parts(change))
        assert earlier + growth + recruits - deaths + sum(rest) == pytest.approx(later, rel=1e-9)


def test_a_full_count_that_cannot_be_compared_has_no_flows_but_a_steady_one_has_zeros(project):
    for site, height in (("Park", ""), ("Yard", 8)):
        survey(project, FIRST, SMALL, tag=1, site=site)
        survey(project, SECOND, tag=1, dbh_cm=10, height_m=height, site=site)
    changes = {change["site"]: parts(change)[:4] for change in tree_summary(project)["changes"]}
    assert changes == {"Park": [None, None, None, near(-SMALL_KG)], "Yard": [0, 0, 0, 0]}


@pytest.mark.parametrize("others", [2, 20], ids=["no model", "modelled"])
@pytest.mark.parametrize("heights", [("", 30), (30, ""), ("", "")])
def test_an_unknown_or_modelled_height_is_neither_growth_nor_a_recruit(project, others, heights):
    rest = [{"tag": n, "dbh_cm": 10 + 2 * n, "height_m": round(2 * (10 + 2 * n) ** 0.6 + n % 2)} for n in range(others)]
    for day, height in zip((FIRST, SECOND), heights, strict=True):
        survey(project, day, *rest, {"tag": "X", "dbh_cm": 25, "height_m": height})
    summary = tree_summary(project)
    assert any(census["tags_left_out"] for census in summary["censuses"]) == (others == 2)
    earlier, later = (census["biomass_kg"] for census in summary["censuses"])
    found = parts(summary["changes"][0])
    assert (found[:3], sum(found)) == ([0, 0, 0], near(later - earlier))


def test_pools_stand_beside_the_trees(project):
    add(project, TREE_SITES, name="Park", area_rai=12.5)
    survey(project, FIRST, SMALL, tag=1)
    rows = {"pool": "soil", "carbon_t": 40, "per": "ha"}, {"pool": "litter", "carbon_t": 0.5, "area_rai": 2}
    enter(project, CARBON_POOLS, *rows, site="Park", source="Laboratory report")
    (census,) = tree_summary(project)["censuses"]
    assert census["pools_carbon_kg"] == near({"soil": 80_000, "litter": 1000})
    assert census["carbon_kg"] == near(SMALL_KG / 2)
