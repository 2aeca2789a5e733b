from datetime import date

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from ghgdesk.accounts.finding import Severity
from ghgdesk.accounts.trees.census import surveyed_sites
from ghgdesk.accounts.trees.removals import review_trees, tree_removals
from ghgdesk.accounts.trees.suggestions import tag_after
from ghgdesk.accounts.trees.summary import tree_summary
from ghgdesk.accounts.year import Year
from ghgdesk.records.kinds.years import OWN_FACTORS
from tests.entering import add, edit
from tests.trees import enter_manual_example, survey

SMALL, SMALL_KG = {"dbh_cm": 10, "height_m": 8}, 31.0464
LARGE, LARGE_KG = {"dbh_cm": 30, "height_m": 20}, 552.444
CHAVE = {"equation": "chave-2014", "wood_density": 0.65}


def parts(change):
    return [change[f"{name}_kg"] for name in ("growth", "recruits", "deaths", "unresolved", "restated")]


def test_the_manuals_example(project):
    enter_manual_example(project)
    summary = tree_summary(project)
    first, second = summary["censuses"]
    assert [first[key] for key in ("trees", "biomass_kg", "carbon_kg", "co2_kg", "o2_kg")] == pytest.approx(
        [11, 1189.46, 594.73, 2180.68, 1585.95], abs=0.01
    )
    assert second["biomass_kg"] == pytest.approx(1423.794, abs=0.001)
    assert summary["changes"][0]["carbon_kg_per_year"] == pytest.approx(
        (1423.794 - 1189.464) / 2 * 365.25 / 366, abs=0.001
    )


def test_removals_are_shared_between_years_by_days(project):
    enter_manual_example(project, "2023-03-31", "2024-03-31")
    gain_t = (1423.794 - 1189.464) / 2 * 44 / 12 / 1000
    removals = [tree_removals(Year.of(project, year)).value for year in (2022, 2023, 2024, 2025)]
    assert removals == [None, pytest.approx(gain_t * 183 / 366, 1e-5), pytest.approx(gain_t * 183 / 366, 1e-5), None]
    assert [finding.severity for finding in review_trees(Year.of(project, 2025))] == [Severity.GAP]


def test_removals_lead_down_to_every_record(project):
    enter_manual_example(project)

    def records(figure):
        working = figure.working() if figure.working else None
        return {*working.records, *(r for part in working.inputs for r in records(part))} if working else set()

    assert len(records(tree_removals(Year.of(project, 2024)))) == 22


def test_change_is_split_and_an_unvisited_tree_is_not_a_loss(project):
    survey(project, "2023-01-01", SMALL | {"tag": 1}, LARGE | {"tag": 2}, LARGE | {"tag": 3})
    survey(project, "2024-01-01", LARGE | {"tag": 1}, {"tag": 2, "status": "dead"}, SMALL | {"tag": 4})
    (change,) = tree_summary(project)["changes"]
    assert parts(change) == pytest.approx([LARGE_KG - SMALL_KG, SMALL_KG, LARGE_KG, -LARGE_KG, 0], abs=0.001)
    assert change["carbon_kg_per_year"] == pytest.approx(0, abs=1e-9)
    assert any("(1): 3." in finding.message.en for finding in review_trees(Year.of(project, 2023)))


def test_a_tree_missed_once_and_a_new_plot_are_no_recruits(project):
    survey(project, "2022-01-01", SMALL | {"tag": 1}, plot="A")
    survey(project, "2023-01-01", {"tag": 1, "status": "missing"}, plot="A")
    survey(project, "2024-01-01", LARGE | {"tag": 1, "plot": "A"}, LARGE | {"tag": 2, "plot": "B"})
    missed, found = tree_summary(project)["changes"]
    assert missed["carbon_kg_per_year"] is None
    assert parts(found) == pytest.approx([LARGE_KG - SMALL_KG, 0, 0, SMALL_KG + LARGE_KG, 0], abs=0.001)


def test_a_change_of_equation_is_not_growth(project):
    survey(project, "2023-01-01", tag=1, dbh_cm=30, height_m=25)
    survey(project, "2024-01-01", CHAVE, tag=1, dbh_cm=30, height_m=25)
    summary = tree_summary(project)
    assert summary["changes"][0]["carbon_kg_per_year"] == 0
    assert summary["censuses"][1]["carbon_kg"] == pytest.approx(781.89536374 * 1.27 * 0.47)


STATES = [None, SMALL, LARGE, LARGE | CHAVE, {"dbh_cm": 20}, {"status": "dead"}, {"status": "missing"}]


@settings(max_examples=30, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.tuples(*[st.sampled_from(STATES)] * 3), min_size=1, max_size=5))
def test_the_change_always_balances(project, lives):
    rows = [
        state | {"tag": tag, "date": date(2022 + index, 1, 1)}
        for tag, life in enumerate([*lives, [SMALL] * 3])
        for index, state in enumerate(life)
        if state
    ]
    survey(project, None, *rows)
    summary = tree_summary(project)
    project.undo()
    stocks = [census["biomass_kg"] for census in summary["censuses"]]
    for earlier, later, change in zip(stocks[:-1], stocks[1:], summary["changes"], strict=True):
        growth, recruits, deaths, unresolved, restated = parts(change)
        assert earlier + growth + recruits - deaths + unresolved + restated == pytest.approx(later)


def test_a_tree_without_height_or_density_is_named(project):
    survey(
        project,
        "2024-01-01",
        LARGE | {"tag": 1},
        {"tag": "K9", "dbh_cm": 20},
        LARGE | {"tag": "K10", "equation": "chave-2014"},
    )
    (census,) = tree_summary(project)["censuses"]
    assert (census["trees"], census["tags_left_out"]) == (3, ["K9", "K10"])
    assert census["biomass_kg"] == pytest.approx(LARGE_KG, abs=0.001)
    gaps = [f.records[0]["tag"] for f in review_trees(Year.of(project, 2024)) if f.severity is Severity.GAP]
    assert gaps == ["K9", "K10"]


def test_stems_make_one_tree_and_names_one_species(project):
    survey(
        project,
        "2024-01-01",
        {"tag": 1, "dbh_cm": "10+10+10", "species": "สัก"},
        {"tag": 2, "dbh_cm": 10, "species": "tectona grandis"},
        height_m=8,
    )
    (teak,) = surveyed_sites(project)[0][0].by_species()
    assert (teak.tree_count, teak.biomass.value) == (2, pytest.approx(4 * SMALL_KG, abs=0.001))


def test_only_what_changed_is_computed_again(project):
    _, second = survey(project, "2024-01-01", SMALL | {"tag": 1}, SMALL | {"tag": 2})
    before = surveyed_sites(project)[0][0].stems
    edit(project, second, **LARGE)
    after = surveyed_sites(project)[0][0].stems
    assert after[0] is before[0]
    assert after[1].mass_kg == pytest.approx(LARGE_KG, abs=0.001)
    add(project, OWN_FACTORS, factor="tree-equations:tsutsumi-1983:carbon_fraction", value=0.47, source="Own test")
    assert tree_summary(project)["censuses"][0]["carbon_kg"] == pytest.approx((SMALL_KG + LARGE_KG) * 0.47, abs=0.001)


def test_the_sample_town_has_removals_in_both_years(sample):
    for year in (Year.of(sample, 2025), Year.of(sample, 2026)):
        assert tree_removals(year).value > 0
        assert not review_trees(year)


@pytest.mark.parametrize(("tag", "after"), [("9", "10"), ("A009", "A010"), ("P2-๑๙ก", "P2-20ก"), ("oak", "")])
def test_next_tag(tag, after):
    assert tag_after(tag) == after
