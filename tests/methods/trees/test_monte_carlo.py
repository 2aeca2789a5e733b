import csv
import math
import random
import statistics
import threading
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ghgdesk.accounts.trees.error_terms import ErrorTerms
from ghgdesk.errors import Cancelled
from ghgdesk.factors.book import FactorBook
from ghgdesk.factors.editions import shipped_editions
from ghgdesk.methods.trees.error_model import DiameterError, ModelledHeight, TreeAndSiteError, limited_normals, normals
from ghgdesk.methods.trees.monte_carlo import Cohort, Normal, Reading, Spread, simulate

TERMS = ErrorTerms(FactorBook(next(iter(shipped_editions().values()))))
CHAVE, CHAVE_2004, EXACT = TERMS.pantropical(0.0673, 0.976), TERMS.diameter(), DiameterError()


def tsutsumi(dbh, height, _density=None):
    size = dbh * dbh * height
    return 0.0509 * size**0.919 + 0.00893 * size**0.977 + 0.014 * size**0.669


THAI = TreeAndSiteError(tsutsumi, 0.26, 0.20)


def measured(dbh, height, weight=1.0, error=0.1):
    return Reading(np.array(dbh), Normal(np.array(height), error * np.array(height)), weight)


@pytest.fixture(scope="module")
def stand(reference_file):
    def read(name, keep=lambda row: True, columns=("D", "WD", "sdWD")):
        with reference_file(f"samples/trees/ref_{name}.csv").open(encoding="utf-8") as file:
            return np.array([[float(row[c]) for c in columns] for row in csv.DictReader(file) if keep(row)]).T

    return read


@pytest.fixture(scope="module")
def cases(reference_cases):
    return reference_cases("trees")


def modelled(cases, form, dbh, density, density_sd):
    fit = cases["modelHD"][form]
    a, b, c = (fit["coef"].get(name) for name in "abc")
    if sd := fit["RSElog"]:
        heights = ModelledHeight(lambda d: np.exp(a + sd**2 / 2 + np.log(d) * (b + c * np.log(d))), sd, True)
    else:
        heights = ModelledHeight(lambda d: a * d / (b + d), fit["RSE"], False)
    return Cohort(CHAVE, [Reading(dbh, heights, 1.0)], Normal(density, density_sd), 0.4713, TERMS["carbon"])


def assert_agrees(totals_kg, case):
    spread, runs = Spread.of(totals_kg / 1000), case["runs"]
    for name, tolerance in {"mean": 0.01, "median": 0.01, "sd": 0.12}.items():
        assert getattr(spread, name) == pytest.approx(np.mean([run[name] for run in runs]), rel=tolerance)
    assert [spread.low, spread.high] == pytest.approx(np.mean([run["ci95"] for run in runs], axis=0), rel=0.025)


def test_the_shipped_terms_are_the_posterior_of_biomass(cases):
    posterior = cases["chave4_posterior"]
    expected = [*posterior["sd"].values(), posterior["cor_intercept_slope"], posterior["mean"]["sd"]]
    shipped = [CHAVE.intercept_sd, CHAVE.slope_sd, CHAVE.tree_sd_sd, CHAVE.correlation, CHAVE.tree_sd]
    assert shipped == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("plot", ["201", "204", "213", "223", "all"])
def test_plots_agree_with_biomass(cases, stand, plot):
    cohort = modelled(cases, "log2", *stand("nouragues_trees", lambda row: plot in ("all", row["Plot"])))
    totals = simulate([cohort], CHAVE_2004, 1000, 1)
    assert_agrees(totals.biomass_kg, cases["AGBmonteCarlo"][f"nouragues_{plot}"])
    if plot == "201":
        assert_agrees(totals.carbon_kg, cases["AGBmonteCarlo"]["nouragues_201_carbon"])


def test_a_height_model_in_metres_agrees_with_biomass(cases, stand):
    cohort = modelled(cases, "michaelis", *stand("nouragues_trees", lambda row: row["Plot"] == "201"))
    assert_agrees(simulate([cohort], EXACT, 1000, 1).biomass_kg, cases["AGBmonteCarlo"]["nouragues_201_michaelis"])


@pytest.mark.parametrize(("case", "errors"), [("allometry_only", 0), ("measured", 1)])
def test_measured_heights_agree_with_biomass(cases, stand, case, errors):
    dbh, height, density, sd = stand(
        "nouragues_hd", lambda row: row["plotId"] == "Plot1" and row["H"] not in ("", "NA"), ("D", "H", "WD", "sdWD")
    )
    cohort = Cohort(CHAVE, [Reading(dbh, Normal(height, 2.0 * errors), 1.0)], Normal(density, sd * errors))
    totals = simulate([cohort], DiameterError(base_cm=0.5 * errors), 1000, 1)
    assert_agrees(totals.biomass_kg, cases["AGBmonteCarlo"][f"hd_plot1_{case}"])


def test_a_whole_forest_agrees_with_biomass(cases, stand):
    totals = simulate([modelled(cases, "log2", *stand("karnataka"))], CHAVE_2004, 300, 1)
    assert_agrees(totals.biomass_kg, cases["AGBmonteCarlo"]["karnataka_all"])


def plain_rounds(trees, thai, rounds):
    """The error model one number at a time, in double precision, with nothing merged."""
    draw = random.Random(7)

    def limited(mean, sd, low, high):
        while not low <= (value := draw.gauss(mean, sd)) <= high:
            pass
        return value

    for _ in range(rounds):
        site, first, second = (draw.gauss(0, 1) for _ in range(3))
        alpha, beta = -2.76155 + 0.021475 * first, 0.975777 + 0.0027468 * (-0.96455 * first + 0.2639 * second)
        sigma, biomass, carbon = draw.gauss(0.35744, 0.004), 0.0, 0.0
        for readings in trees:
            own, density, fraction = draw.gauss(0, 1), limited(0.6, 0.0941, 0.08, 1.39), draw.gauss(0.4713, 0.0206)
            for dbh, height, weight in readings:
                d = limited(dbh, 4.64 if draw.random() < 0.05 else 0.0062 * dbh + 0.0904, 0.1, 500)
                h = limited(height, 0.1 * height, 1.3, 35)
                if thai:
                    mass = tsutsumi(d, h) * math.exp(0.26 * own - 0.26**2 / 2) * math.exp(0.2 * site - 0.2**2 / 2)
                else:
                    mass = math.exp(alpha + beta * math.log(density * d * d * h) + sigma * own)
                biomass, carbon = biomass + weight * mass, carbon + weight * mass * fraction
        yield biomass, carbon


@pytest.mark.parametrize("change", [False, True])
@pytest.mark.parametrize("equation", [CHAVE, THAI])
def test_the_shortcuts_agree_with_a_plain_implementation(equation, change):
    surveys = [([5, 24, 30, 36], [4, 14, 18, 20], 1.0), ([3, 20, 27, 33], [3, 12, 16, 19], -1.0)][: 1 + change]
    trees = [[(dbh[tree], height[tree], weight) for dbh, height, weight in surveys] for tree in range(4)]
    cohort = Cohort(equation, [measured(*survey) for survey in surveys], Normal(0.6, 0.0941), 0.4713, 2.06 / 47.13)
    totals = simulate([cohort], CHAVE_2004, 20_000, 1)
    plain = zip(*plain_rounds(trees, equation is THAI, 8000), strict=True)
    for ours, theirs in zip((totals.biomass_kg, totals.carbon_kg), plain, strict=True):
        spread, sd, cuts = Spread.of(ours), statistics.stdev(theirs), statistics.quantiles(theirs, n=40)
        assert spread.sd == pytest.approx(sd, rel=0.04)
        assert [spread.mean, spread.median] == pytest.approx([statistics.fmean(theirs), cuts[19]], abs=0.05 * sd)
        assert [spread.low, spread.high] == pytest.approx([cuts[0], cuts[-1]], abs=0.15 * sd)


def test_one_draw_stands_for_every_stems_carbon_fraction():
    cohort = Cohort(TreeAndSiteError(lambda d, h, _: d, 0, 0), [Reading(np.array([30, 40]), None, 1.0)], None, 0.5, 0.1)
    spread = Spread.of(simulate([cohort], EXACT, 10_000, 1).carbon_kg)
    assert (spread.mean, spread.sd) == pytest.approx((35, 0.5 * 0.1 * 50), rel=0.02)


@given(st.lists(st.tuples(st.floats(0.05, 600), st.floats(0.3, 80)), min_size=1, max_size=30))
def test_without_errors_single_precision_gives_the_published_equations(trees):
    dbh, height = np.array(trees).T
    chave = replace(CHAVE, intercept_sd=0, slope_sd=0, tree_sd=0, tree_sd_sd=0)
    pairs = (
        (chave, 0.0673 * (0.6 * dbh**2 * height) ** 0.976),
        (TreeAndSiteError(tsutsumi, 0, 0), tsutsumi(dbh, height)),
    )
    for equation, masses in pairs:
        totals = simulate([Cohort(equation, [measured(dbh, height, error=0)], Normal(0.6, 0))], EXACT, 2, 1)
        assert totals.biomass_kg == pytest.approx([masses.sum()] * 2, rel=1e-5)


@pytest.mark.parametrize(
    ("equation", "mass_kg", "log_sd"), [(CHAVE, 0.0673 * 10_800**0.976, 0.357), (THAI, 552.44, math.hypot(0.26, 0.2))]
)
def test_a_single_tree_has_a_lognormal_interval_around_its_mass(equation, mass_kg, log_sd):
    cohort = Cohort(equation, [measured([30], [20], error=0)], Normal(0.6, 0))
    spread = Spread.of(simulate([cohort], EXACT, 20_000, 1).biomass_kg)
    expected = [mass_kg * math.exp(z * log_sd - log_sd**2 / 2) for z in (-1.96, 1.96)]
    assert [spread.mean, spread.low, spread.high] == pytest.approx([mass_kg, *expected], rel=0.02)


def test_a_change_keeps_each_stems_departure_from_the_equation_and_the_height_curve():
    heights, dbh = ModelledHeight(lambda d: 3 * np.sqrt(d), 0.2, True), np.array([20.0, 40.0])
    cohort = Cohort(CHAVE, [Reading(dbh, heights, 1.0), Reading(dbh, heights, -1.0)], Normal(0.6, 0.1))
    assert not simulate([cohort], EXACT, 100, 1).biomass_kg.any()
    assert simulate([cohort], CHAVE_2004, 100, 1).biomass_kg.all()


def test_the_site_error_is_shared_by_all_cohorts():
    cohort = Cohort(replace(THAI, tree_sd=0), [measured([30], [20], error=0)])
    assert np.log(simulate([cohort] * 4, EXACT, 4000, 1).biomass_kg).std() == pytest.approx(0.2, rel=0.04)


def test_the_normals_are_standard_and_independent():
    values = normals(np.random.Generator(np.random.SFC64(1)), (2, 200_000))
    for z in (-3.5, -1.96, -0.5, 0, 1, 1.96, 3.5):
        share = statistics.NormalDist().cdf(z)
        assert (values < z).mean() == pytest.approx(share, abs=4 * math.sqrt(share * (1 - share) / values.size))
    assert abs(np.corrcoef(values)[0, 1]) < 0.01 and abs(np.corrcoef(values**2)[0, 1]) < 0.01


def test_limits_truncate_rather_than_clip():
    one = np.ones(1, np.float32)
    values = limited_normals(np.random.default_rng(1), one, one, (1.0, 50.0), 20_000)
    assert values.min() >= 1 and values.mean() == pytest.approx(1 + math.sqrt(2 / math.pi), rel=0.01)


def test_the_result_depends_on_the_seed_and_not_on_the_workers():
    reading = measured(np.linspace(3, 90, 2000), np.linspace(3, 30, 2000))
    cohorts = [Cohort(equation, [reading], Normal(0.6, 0.1), 0.47, 0.04) for equation in (CHAVE, THAI)]
    runs = [simulate(cohorts, CHAVE_2004, 130, seed, workers=n) for seed, n in [(1, 1), (1, 2), (1, 7), (2, 2)]]
    bits = [run.biomass_kg.tobytes() + run.carbon_kg.tobytes() for run in runs]
    assert bits[0] == bits[1] == bits[2] != bits[3]
    assert len(set(runs[0].biomass_kg)) == 130


def test_progress_rises_to_one_and_cancel_leaves_no_work_behind():
    shares, batches = [], []
    simulate([Cohort(THAI, [measured([30], [20])])], EXACT, 1000, 1, shares.append)
    assert shares == [0.25, 0.5, 0.75, 1]

    def cancel(_share):
        raise Cancelled

    counting = replace(THAI, masses_kg=lambda d, h, _: batches.append(1) or d)
    with pytest.raises(Cancelled):
        simulate([Cohort(counting, [measured([30] * 60_000, [20] * 60_000)])], EXACT, 1000, 1, cancel)
    assert len(batches) < 500
    assert not any(thread.name.startswith("monte-carlo") for thread in threading.enumerate())
