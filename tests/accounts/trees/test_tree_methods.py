import csv
import math

import pytest

from ghgdesk.accounts.figure import factors_behind
from ghgdesk.accounts.finding import Severity
from ghgdesk.accounts.trees import heights
from ghgdesk.accounts.trees.census import surveyed_sites, weigh_stem
from ghgdesk.accounts.trees.review import review_census, review_change
from ghgdesk.accounts.trees.stock_change import changes_between
from ghgdesk.factors.factor import Status
from ghgdesk.records.checks import InvalidRecord, doubts
from ghgdesk.records.trees.census import TREE_SITES, TREES
from ghgdesk.records.trees.methods import OWN_EQUATIONS, TREE_SPECIES
from tests.entering import STEP, add, edit, enter
from tests.trees import survey

DAY, LARGE = "2024-01-01", {"dbh_cm": 30, "height_m": 20}
ON_A_CURVE = [{"tag": dbh, "dbh_cm": dbh, "height_m": 30 * dbh / (20 + dbh)} for dbh in range(10, 40, 2)]
OWN = {"name": "Teak 2560", "root_shoot": 0.2, "carbon_fraction": 0.48, "source": "A thesis"}


def site(project, **values):
    return add(project, TREE_SITES, name="Park", **values)


def plant(project, *rows, day=DAY, **common):
    return survey(project, day, *({"tag": n} | row for n, row in enumerate(rows, 1)), **common)


def latest(project):
    return surveyed_sites(project)[0][-1]


def masses(project):
    return [stem.mass_kg if stem.weighed else None for stem in latest(project).stems]


def named_in(findings, words):
    return [(f.severity, [r["tag"] for r in f.records]) for f in findings if words in f.message.en]


def found(project, words):
    return named_in(review_census(latest(project)), words)


def test_tver_weighs_each_species_by_its_group_and_never_by_a_prefix(project):
    site(project, method="t-ver")
    names = ["สัก", "โกงกางใบเล็ก", "Cocos nucifera", "สนทะเล", "โกงกางเขา", "ไผ่ฟิลิปปินส์", "ประดู่"]
    plant(project, *({"species": name} for name in names), **LARGE)
    assert masses(project) == pytest.approx([465.5363, 714.4983, 178.5001, *[465.5363] * 4], abs=1e-4)
    carbon = [465.5363 * 1.27 * 0.47, 714.4983 * 1.48 * 0.4715, 178.5001 * 1.41 * 0.413]
    assert [stem.carbon_kg for stem in latest(project).stems[:3]] == pytest.approx(carbon, abs=1e-3)
    assert found(project, "no listed species") == [(Severity.ADVICE, ["5", "6"])]


def test_a_stem_comes_before_its_species_and_that_before_the_site(project):
    park = site(project, method="t-ver", forest_type="moist-evergreen")
    plant(project, {"species": "ยางนา"}, {"species": "สัก"}, {"species": "สัก", "equation": "liana"}, **LARGE)
    add(project, TREE_SPECIES, name="Tectona grandis", group="general")
    assert masses(project) == pytest.approx([521.5433, 465.5363, 833.4318], abs=1e-4)
    edit(project, park, method=None)
    assert masses(project) == pytest.approx([552.444, 552.444, 833.4318], abs=1e-4)
    with pytest.raises(InvalidRecord, match="already listed"):
        add(project, TREE_SPECIES, name="สัก")


def test_stems_too_small_for_tver_are_counted_and_their_ingrowth_is_a_gain(project):
    site(project, method="t-ver")
    plant(project, {"dbh_cm": 1, "height_m": 1}, {"dbh_cm": 5, "height_m": 1.3}, {"dbh_cm": 2, "height_m": 1.4})
    assert [mass > 0 for mass in masses(project)] == [False, False, True]
    assert found(project, "smallest size") == [(Severity.ADVICE, ["1", "2"])]
    assert found(project, "saplings count") == [(Severity.ADVICE, ["3"])]
    plant(project, {"dbh_cm": 10, "height_m": 8}, day="2028-01-01")
    (change,) = changes_between(surveyed_sites(project)[0], project)
    assert change.carbon_per_year.value == pytest.approx(24.4825 * 1.27 * 0.47 / 4, abs=1e-4)


@pytest.mark.parametrize("marked", [0, 1])
def test_a_tree_moved_with_a_root_ball_has_no_roots_in_any_survey(project, marked):
    site(project, method="t-ver")
    for day in (DAY, "2028-01-01"):
        plant(project, {}, {}, day=day, **LARGE)
    edit(project, surveyed_sites(project)[0][marked].stems[0].record, root_ball=True)
    for census in surveyed_sites(project)[0]:
        carbon = {stem.record.tag: stem.carbon_kg for stem in census.stems}
        assert carbon == pytest.approx({"1": 465.5363 * 0.47, "2": 465.5363 * 1.27 * 0.47}, abs=1e-3)


def test_chave_takes_the_density_of_the_stem_and_else_of_the_species(project):
    site(project, method="chave-2014")
    add(project, TREE_SPECIES, name="สัก", wood_density=0.65)
    rows = {"dbh_cm": 30, "height_m": 25}, {"dbh_cm": 80, "height_m": 40, "wood_density": 0.8}
    plant(project, *rows, LARGE | {"species": "คูน"}, species="Tectona grandis")
    assert masses(project) == [pytest.approx(781.89536374), pytest.approx(10277.1595214), None]
    assert found(project, "wood density") == [(Severity.GAP, ["3"])]


def test_equations_ask_only_for_what_they_take(project):
    rows = [
        {"equation": "palm", "height_m": 20},
        {"equation": "liana", "dbh_cm": 30},
        {"equation": "durian", "ground_diameter_cm": 20},
        {"equation": "palm", "height_m": 0.3},
        {"equation": "durian", "dbh_cm": 20},
    ]
    stems = plant(project, *rows)
    assert masses(project) == pytest.approx([178.5001, 833.4318, 0.0078 * 20**2.9605, 0, None], abs=1e-4)
    assert [[doubt.field for doubt in doubts(stem, project)] for stem in stems] == [[]] * 4 + [["ground_diameter_cm"]]
    assert found(project, "at the ground") == [(Severity.GAP, ["5"])]
    with pytest.raises(InvalidRecord, match="girth"):
        plant(project, {"tag": 9, "equation": "general", "height_m": 9})


def test_a_disputed_equation_warns_at_entry_in_the_working_and_in_the_findings(project):
    first, second = plant(project, LARGE, LARGE, equation="pine-two-needle-transcribed")
    assert ["0.02141" in doubt.message.en for doubt in doubts(first, project)] == [True]
    assert not doubts(second, project)
    assert "0.02141" in weigh_stem(project, second).biomass.working().notes[0].en
    assert found(project, "0.02141") == [(Severity.DOUBT, ["1", "2"])]


def test_several_stems_are_added_or_taken_as_one_diameter(project):
    park = site(project, method="t-ver")
    stems = plant(project, {"dbh_cm": "20+20+20", "height_m": 10})
    assert latest(project).biomass.value == pytest.approx(336.9, abs=0.05)
    edit(project, park, several_stems="equivalent")
    assert latest(project).biomass.value == pytest.approx(317.4, abs=0.05)
    assert weigh_stem(project, stems[0]).mass_kg == pytest.approx(317.4 / 3, abs=0.05)
    plant(project, {"dbh_cm": "20+20+20+9", "height_m": 10}, day="2025-01-01")
    (change,) = changes_between(surveyed_sites(project)[0], project)
    assert not change.restated.entries


def test_own_equations_are_used_by_name_and_cite_their_source(project):
    enter(project, OWN_EQUATIONS, OWN | {"stem_a": 0.03, "stem_b": 0.95, "leaf_a": 0.01, "leaf_b": 0.6})
    powers = {"form": "powers", "diameter_a": 0.06, "diameter_b": 2, "height_b": 0.9, "wood_b": 1}
    (second,) = enter(project, OWN_EQUATIONS, OWN | powers | {"name": "Other"})
    site(project, method="Other")
    plant(project, {"equation": "teak 2560"}, {"wood_density": 0.5}, **LARGE)
    teak = 0.03 * 18000**0.95 + 0.01 * 18000**0.6
    assert masses(project) == pytest.approx([teak, 0.06 * 900 * 20**0.9 * 0.5])
    carbon = latest(project).stems[0].carbon
    assert carbon.value == pytest.approx(teak * 1.2 * 0.48)
    assert {(factor.source, factor.status) for factor in factors_behind(carbon)} == {("A thesis", Status.OWN)}
    edit(project, second, diameter_a=6.0)
    assert found(project, "column of water") == [(Severity.DOUBT, ["2"])]
    with project.transaction(STEP) as transaction:
        transaction.delete(second)
    assert found(project, "deleted or renamed") == [(Severity.GAP, ["2"])]
    with pytest.raises(InvalidRecord, match="not known"):
        plant(project, LARGE | {"tag": 3, "equation": "Other"})


@pytest.mark.parametrize(
    ("cells", "field"), [({"name": "Palm"}, "name"), ({"leaf_a": 1}, "leaf_b"), ({"source": ""}, "source")]
)
def test_an_unusable_own_equation_is_refused(project, cells, field):
    with pytest.raises(InvalidRecord) as refused:
        enter(project, OWN_EQUATIONS, OWN | {"stem_a": 0.03, "stem_b": 0.95} | cells)
    assert [problem.field for problem in refused.value.problems] == [field]


def test_a_tree_is_left_out_by_name_until_the_site_has_fifteen_heights(project):
    plant(project, {"tag": "X", "dbh_cm": 20}, {"tag": "Y", "dbh_cm": 60}, *ON_A_CURVE[1:])
    plant(project, {"tag": "P", "species": "มะพร้าว"}, {"tag": "B", "broken_top": "yes"}, dbh_cm=30, height_m=7)
    plant(project, {"tag": "Q", "species": "มะพร้าว", "dbh_cm": 30})
    assert found(project, "without a height") == [(Severity.GAP, ["X", "Y", "Q"])]
    plant(project, ON_A_CURVE[0])
    x, y, *others = latest(project).stems
    assert (x.height_m, y.height_m) == pytest.approx((15, 22.5), 1e-5)
    assert [figure.estimated for figure in (x.height, x.biomass, x.carbon)] == [True] * 3
    assert all(stem.height_m == stem.record["height_m"] and not stem.height_modelled for stem in others)
    assert found(project, "without a height") == [(Severity.GAP, ["Q"])]
    assert found(project, "not measured") == [(Severity.ADVICE, ["X", "Y"])]
    assert found(project, "outside the measured range") == [(Severity.DOUBT, ["Y"])]


def test_one_model_serves_all_surveys(project):
    plant(project, *ON_A_CURVE, {"tag": "X", "dbh_cm": 21})
    plant(project, {"tag": "X", "dbh_cm": 21}, {"tag": 20, "dbh_cm": 20}, day="2025-01-01")
    (change,) = changes_between(surveyed_sites(project)[0], project)
    assert change.growth.biomass.value == pytest.approx(0, abs=1e-3)
    assert change.earlier.stems[-1].height_model is change.later.stems[0].height_model is not None


def test_a_stem_that_the_later_equation_cannot_weigh_as_it_was_is_named(project):
    plant(project, LARGE)
    plant(project, {"equation": "durian", "ground_diameter_cm": 36}, day="2025-01-01")
    (change,) = changes_between(surveyed_sites(project)[0], project)
    assert not change.growth.entries
    assert named_in(review_change(change), "later equation") == [(Severity.GAP, ["1"])]


def test_saving_and_showing_a_tree_fits_nothing(project, monkeypatch):
    plant(project, *ON_A_CURVE, {"tag": "X", "dbh_cm": 21})
    latest(project)
    monkeypatch.setattr(heights, "fit_heights", None)
    measured, lacking = plant(project, LARGE | {"tag": "M"}, {"tag": "N", "dbh_cm": 20})
    assert [doubt.field for doubt in doubts(lacking, project)] == ["height_m"]
    assert [weigh_stem(project, stem).height_m for stem in (measured, lacking)] == pytest.approx([20, 15], 1e-5)


def test_a_measured_tree_weighs_the_same_alone_and_among_others(project):
    plant(project, LARGE | {"tag": "M"})
    (alone,) = masses(project)
    project.undo()
    plant(project, *ON_A_CURVE, {"tag": "X", "dbh_cm": 21}, LARGE | {"tag": "M"})
    assert masses(project)[-1] == alone


def test_nouragues_agrees_with_the_biomass_package(project, reference_file, reference_cases):
    park, cases = site(project, method="chave-2014", height_model="log2"), reference_cases("trees")["computeAGB"]
    with reference_file("samples/trees/ref_nouragues_hd.csv").open() as lines:
        names = {"plot": "plotId", "dbh_cm": "D", "height_m": "H", "wood_density": "WD"}
        plant(project, *({name: row[column] for name, column in names.items()} for row in csv.DictReader(lines)))
    stems = latest(project).stems
    assert (len(project.all(TREES)), sum(stem.height_modelled for stem in stems)) == (1051, 163)
    measured_kg = math.fsum(stem.mass_kg for stem in stems if not stem.height_modelled)
    assert measured_kg / 1000 == pytest.approx(sum(cases["nouragues_hd_measured"]["AGB_Mg"].values()))
    for model, case in (("log2", "nouragues_hd_filled"), ("none", "nouragues_hd_measured")):
        edit(project, park, height_model=model)
        plots = latest(project).by_plot()
        assert {plot.name: len(plot.weighed) for plot in plots} == cases[case]["n"]
        assert {plot.name: plot.biomass.value / 1000 for plot in plots} == pytest.approx(cases[case]["AGB_Mg"])
