import math

import pytest

from ghgdesk.accounts.trees.census import surveyed_sites
from ghgdesk.accounts.trees.stock_change import changes_between
from ghgdesk.accounts.trees.uncertainty import NO_SAMPLING_ERROR, Run, change_uncertainty, stock_uncertainty
from ghgdesk.errors import UserError
from ghgdesk.factors.library import shipped_library
from ghgdesk.factors.tree_equations import shipped_needs
from ghgdesk.records.kinds.years import OWN_FACTORS
from ghgdesk.records.trees.census import TREE_SITES
from ghgdesk.records.trees.design import TREE_CLASSES, TREE_PLOTS
from ghgdesk.reports.document import Paragraph, Table
from ghgdesk.reports.trees.uncertainty import uncertainty_blocks
from tests.entering import enter
from tests.trees import enter_manual_example, survey

TREE = {"tag": 1, "dbh_cm": 30, "height_m": 20}


def own_errors(project, values):
    rows = ({"factor": f"tree-errors:{row}:value", "value": value, "source": "Test"} for row, value in values.items())
    enter(project, OWN_FACTORS, *rows)


def without_errors(project, **but):
    own_errors(project, dict.fromkeys(shipped_library().table("tree-errors").labels, 0) | but)


def stock(project, rounds=4000):
    return stock_uncertainty(project, surveyed_sites(project)[0][-1], Run(rounds))


def change(project, rounds=4000):
    return change_uncertainty(project, changes_between(surveyed_sites(project)[0], project)[-1], Run(rounds))


def test_the_guidelines_example_is_the_mean_of_stock_and_change(project):
    enter_manual_example(project)
    found, gain = stock(project), change(project)
    assert found.biomass.mean.value == pytest.approx(1423.79, rel=0.02)
    assert found.carbon.mean.value == pytest.approx(1423.79 / 2, rel=0.02)
    assert gain.carbon.mean.value == pytest.approx(117.32 * 365.25 / 366, rel=0.04)
    assert gain.carbon.sd.value < found.carbon.sd.value / 2
    working = found.carbon.low.working()
    assert NO_SAMPLING_ERROR in working.notes
    assert {factor.row for factor in working.factors} >= {"tree", "site", "height", "slip-sd"}
    assert "chave-tree" not in {factor.row for factor in working.factors}


def test_a_single_tree_has_a_sensible_interval(project):
    survey(project, "2024-09-30", TREE)
    found = stock(project).biomass
    assert 552.44 / 2.5 < found.low.value < found.median.value < 552.44 < found.high.value < 552.44 * 2.5


@pytest.mark.parametrize("site", [{}, {"several_stems": "equivalent"}])
def test_without_errors_every_equation_gives_its_calculated_stock_and_change(project, site):
    enter(project, TREE_SITES, {"name": "Park"} | site)
    without_errors(project)
    for day, size in (("2022-09-30", 20), ("2024-09-30", 23)):
        common = {"height_m": size / 2, "wood_density": 0.6, "ground_diameter_cm": size + 4}
        rows = [{"tag": key, "equation": key, "dbh_cm": size} for key in shipped_needs()]
        rows += [{"tag": "fork", "stem": stem, "dbh_cm": size - 4 * stem} for stem in (1, 2)]
        survey(project, day, *(row | common for row in rows), {"tag": f"only {day}", "dbh_cm": 9} | common)
    survey(project, "2024-09-30", {"tag": "only 2022-09-30", "status": "dead"})
    censuses = surveyed_sites(project)[0]
    assert not censuses[1].unweighed
    assert stock(project, 2).carbon.mean.value == pytest.approx(censuses[1].carbon.value, rel=1e-5)
    gain, expected = change(project, 2).carbon, changes_between(censuses, project)[0].carbon_per_year.value
    assert [gain.low.value, gain.calculated.value] == pytest.approx([expected] * 2, rel=1e-5)


def test_a_modelled_height_carries_the_models_scatter(project):
    without_errors(project)
    rows = ({"tag": n, "dbh_cm": 10 + n, "height_m": (10 + n) ** 0.7 * (1.2, 0.8)[n % 2]} for n in range(2, 22))
    enter(project, TREE_SITES, {"name": "Park", "height_model": "log1"})
    survey(project, "2024-09-30", *rows, {"tag": 1, "dbh_cm": 25})
    stem = next(stem for stem in surveyed_sites(project)[0][0].stems if stem.height_modelled)
    log_sd = 0.924 * stem.height_model.rse_log  # the mass-weighted exponent of Tsutsumi's three parts
    assert stock(project).biomass.sd.value == pytest.approx(stem.mass_kg * math.sqrt(math.expm1(log_sd**2)), rel=0.05)


def test_a_plots_interval_is_scaled_to_its_site(project):
    enter(project, TREE_SITES, {"name": "Park", "area_rai": 1})
    survey(project, "2024-09-30", TREE | {"plot": "A"})
    alone = stock(project).biomass
    enter(project, TREE_PLOTS, {"site": "Park", "name": "A", "area": 400, "unit": "m2"})
    scaled = stock(project).biomass
    assert [scaled.low.value, scaled.high.value] == pytest.approx([4 * alone.low.value, 4 * alone.high.value])


def test_a_sample_by_class_changes_with_its_count(project):
    without_errors(project, tree=0.26)
    for day, count in (("2022-09-30", 10), ("2024-09-30", 14)):
        survey(project, day, TREE, census=day[:4])
        enter(project, TREE_CLASSES, {"site": "Park", "census": day[:4], "count": count})
    gain, expected = change(project).biomass, 4 * 552.44 * 365.25 / 731
    assert [gain.calculated.value, gain.mean.value] == pytest.approx([expected] * 2, rel=0.015)
    assert gain.sd.value == pytest.approx(expected * math.sqrt(math.expm1(0.26**2)), rel=0.05)


def test_the_order_of_entry_does_not_matter(project):
    trees = [TREE | {"tag": n, "dbh_cm": 10 * n} for n in (1, 2, 3)]
    survey(project, "2024-09-30", *trees)
    survey(project, "2024-09-30", *reversed(trees), site="Temple")
    first, second = (stock_uncertainty(project, site[0]).biomass.high.value for site in surveyed_sites(project))
    assert first == second


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize(("row", "message"), [("slip-share", "between 0 and 1"), ("chave-slope", "too large")])
def test_an_impossible_own_error_is_refused(project, row, message):
    survey(project, "2024-09-30", TREE | {"equation": "chave-2014", "wood_density": 0.6})
    own_errors(project, {row: 50})
    with pytest.raises(UserError, match=message):
        stock(project)


def test_the_blocks_say_what_is_left_out_and_what_cannot_be_told(project):
    for day in ("2023-09-30", "2024-09-30"):
        survey(project, day, TREE, {"tag": 2, "dbh_cm": 12})
    census, shares = surveyed_sites(project)[0][1], []
    blocks = uncertainty_blocks(project, census.site, census.key, shares.append)
    said = " ".join(str(block.text) for block in blocks if isinstance(block, Paragraph))
    for words in ("Sampling error is not", "includes zero", "measurement: 1.", "assumptions", "1,000 rounds, seed 1"):
        assert words in said
    assert sum(isinstance(block, Table) for block in blocks) == 2
    assert shares == sorted(shares) and shares[-1] == pytest.approx(1)


def test_unweighed_trees_give_no_range_rather_than_zero(project):
    survey(project, "2024-09-30", {"tag": 1, "dbh_cm": 12})
    assert stock(project) is None
