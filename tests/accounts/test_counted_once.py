"""Where two entries describe the same thing they are compared, and one counts."""

import pytest

from ghgdesk.accounts.city.inventory import CityInventory
from ghgdesk.accounts.city.review import review_city
from ghgdesk.accounts.finding import Severity
from ghgdesk.accounts.footprint.caveats import footprint_caveats
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.fuel.results import FuelResults
from ghgdesk.accounts.trees.caveats import tree_caveats
from ghgdesk.accounts.year import Year
from ghgdesk.records.city.crop_nitrogen import CROP_RESIDUES
from ghgdesk.records.city.fires_lime_rice import FIRES, RICE
from ghgdesk.records.city.table import CITY_LINES
from ghgdesk.records.electricity.bills import ELECTRICITY
from ghgdesk.records.electricity.estimates import ESTIMATES, UNMETERED
from ghgdesk.records.footprint.own_sources import OWN_AMOUNTS, OWN_SOURCES
from ghgdesk.records.fuel.estimates import FUEL_ESTIMATES
from ghgdesk.records.fuel.receipts import ASSETS, FUEL
from ghgdesk.records.trees.design import TREE_PLOTS, TREE_STRATA
from ghgdesk.records.wastewater.domestic import PATHWAYS, POPULATION
from ghgdesk.records.wastewater.measured import WASTEWATER
from ghgdesk.reports.catalogue import REPORTS
from ghgdesk.store.closing import close_year
from tests.entering import edit, enter
from tests.laptops import copy_of, merge
from tests.trees import enter_manual_example, survey

RICE_CROP = {"year": 2567, "crop": "rice", "area": 1000, "yield_kg_rai": 500}
STRAW_KG_RAI = 500 * 0.89 * 0.95 + 2460 / 6.25  # IPCC 2006, table 11.2
LAGOON_TEST = {"year": 2567, "site": "Town", "volume_m3": 100_000, "cod_mg_l": 250, "cod_out_mg_l": 50}


def year(project):
    return Year.of(project, 2024)


def in_city(project, code):
    return [found for found in review_city(year(project)) if found.code == code]


def in_footprint(project, code):
    return [found for found in footprint_caveats(Footprint.of(year(project))).open if found.code == code]


def methane_tco2e(project):
    return sum(line.kg_of("CH4") for line in CityInventory.of(year(project)).rows["III.4.1"].lines) * 28 / 1000


def residue_n_kg(project):
    lines = CityInventory.of(year(project)).lines()
    return max(line.amount for line in lines if line.entries[0].record.kind is CROP_RESIDUES)


@pytest.fixture
def town(project):
    enter(project, POPULATION, year=2567, people=20_000)
    shares = {"pathway": "septic", "share_pct": 90}, {"pathway": "lagoon-shallow", "share_pct": 10}
    enter(project, PATHWAYS, *shares, year=2567, site="Town")
    return project


def test_a_test_replaces_only_its_own_pathway(town):
    [test] = enter(town, WASTEWATER, LAGOON_TEST, pathway="lagoon-shallow")
    septic = 20_000 * 0.9 * 0.040 * 365 * 0.6 * 0.5 * 28 / 1000
    assert methane_tco2e(town) == pytest.approx(septic + 100_000 * 0.2 * 0.25 * 0.2 * 28 / 1000)
    assert CityInventory.of(year(town)).rows["III.4.1"].emission.value == pytest.approx(2447.15, abs=0.005)
    assert not in_city(town, "test-unlike-pathway")
    edit(town, test, volume_m3=1000.0)
    [found] = in_city(town, "test-unlike-pathway")
    assert found.tco2e == pytest.approx(2000 * 0.040 * 365 * 1.25 * 0.6 * 0.2 * 0.028 - 0.28)


def test_a_test_of_another_treatment_replaces_nothing_and_is_doubted(town):
    before = methane_tco2e(town)
    enter(town, WASTEWATER, LAGOON_TEST, pathway="lagoon-deep")
    [found] = in_footprint(town, "test-of-other-treatment")
    assert (methane_tco2e(town), found.tco2e) == pytest.approx((before, 20_000 * 0.25 * 0.8 * 0.028))


@pytest.mark.parametrize(
    "fire",
    [
        {"method": "area", "vegetation": "rice", "area": 400},
        {"method": "fuel-load", "vegetation": "rice", "area": 64, "area_unit": "ha", "fuel": 800},
        {"method": "harvest", "residue": "rice-straw", "harvest_t": 500, "dry_pct": 89, "burnt_pct": 40},
    ],
)
def test_burnt_straw_leaves_the_soil_once(project, fire):
    [crop] = enter(project, CROP_RESIDUES, RICE_CROP)
    expected = residue_n_kg(project) - 400 * 0.8 * STRAW_KG_RAI * 0.007
    enter(project, FIRES, fire, {"method": "area", "vegetation": "maize", "area": 300}, year=2567)
    for stated, doubted in ((None, False), (40.0, False), (10.0, True), (90.0, True)):
        crop = edit(project, crop, burnt_pct=stated, combusted_pct=80.0)
        assert residue_n_kg(project) == pytest.approx(expected)
        assert bool(in_city(project, "burning-differs")) == doubted


def test_burning_without_its_fire_and_fire_without_its_straw(project):
    enter(project, CROP_RESIDUES, RICE_CROP, burnt_pct=50, combusted_pct=80)
    [gap] = in_city(project, "burning-not-entered")
    assert gap.tco2e == pytest.approx(400 * STRAW_KG_RAI * (2.7 * 28 + 0.07 * 265) / 1e6)
    enter(project, FIRES, year=2567, method="area", vegetation="rice", area=5000)
    assert in_city(project, "more-burnt-than-grown") and not in_city(project, "burning-not-entered")
    assert residue_n_kg(project) > 0


@pytest.mark.parametrize("harvest_entered", [True, False])
def test_straw_cannot_be_both_burnt_and_dug_in(project, harvest_entered):
    if harvest_entered:
        enter(project, CROP_RESIDUES, RICE_CROP)
    enter(project, RICE, year=2567, water="flooded", area=1000, days=120, straw_early=700)
    [fire] = enter(project, FIRES, year=2567, method="area", vegetation="rice", area=100)
    assert not in_city(project, "straw-dug-in-and-gone")
    edit(project, fire, area=900.0)
    assert in_city(project, "straw-dug-in-and-gone")


@pytest.mark.parametrize(("months", "litres"), [(3, 30 + 900), (12, 120)])
def test_receipts_count_and_the_estimate_fills_the_other_months(project, months, litres):
    enter(project, ASSETS, name="Truck", fuel="diesel", use="road")
    days = year(project).period.months[:months]
    enter(project, FUEL, *({"date": day} for day in days), asset="Truck", quantity=10)
    enter(project, FUEL_ESTIMATES, year=2567, asset="Truck", km=12_000, km_per_unit=10)
    results = FuelResults.of(year(project))
    [found] = in_footprint(project, "estimate-overlap")
    assert (results.litres.value, found.severity) == (pytest.approx(litres), Severity.DOUBT)
    assert found.tco2e == pytest.approx(100 * months * results.emission.value / litres)


@pytest.mark.parametrize(("kwh", "doubts"), [(350, 0), (30, 1), (3000, 1)])
def test_an_electricity_estimate_is_compared_with_the_bills(project, kwh, doubts):
    enter(project, ELECTRICITY, meter="Lights", date="2024-01-20", kwh=kwh)
    enter(project, ESTIMATES, year=2567, meter="Lights", method=UNMETERED, watts=1000, hours_per_day=12)
    assert len(in_footprint(project, "estimate-unlike-bills")) == doubts


def test_a_large_new_tree_is_doubted_by_what_it_adds(project):
    enter_manual_example(project)
    before = Footprint.of(year(project)).removals.value
    survey(project, "2024-09-30", {"tag": "new", "girth_cm": 300, "height_m": 25})
    added = Footprint.of(year(project)).removals.value - before
    [found] = in_footprint(project, "large-recruits")
    assert found.tco2e == pytest.approx(added, rel=0.005)
    assert found.message in [each.message for each in tree_caveats(project).open]


def test_declared_plots_without_trees(project):
    enter(project, TREE_STRATA, site="Park", name="All", area=100)
    enter(project, TREE_PLOTS, {"name": "A"}, {"name": "B"}, site="Park", stratum="All", area=1, unit="rai")
    assert in_footprint(project, "site-unsurveyed")
    assert "site-unsurveyed" in [found.code for found in tree_caveats(project).open]
    survey(project, "2024-03-01", {"tag": 1, "plot": "A", "dbh_cm": 30, "height_m": 20})
    [found] = in_footprint(project, "plots-unvisited")
    assert found.tco2e == pytest.approx(552.444 * 0.5 * 44 / 12 * 50 / 1000, rel=1e-5)
    assert not in_footprint(project, "site-unsurveyed")


@pytest.mark.parametrize(("gwp_set", "severities"), [(None, [Severity.ADVICE]), ("ar4", [Severity.DOUBT]), ("ar5", [])])
def test_the_gwp_set_of_a_typed_co2e(project, gwp_set, severities):
    given = {"gwp_set": gwp_set} if gwp_set else {}
    enter(project, CITY_LINES, year=2567, ref="V.1", value=70, **given)
    enter(project, OWN_SOURCES, name="Ink", scope="3", unit="box", factor=7000, factor_source="Label", **given)
    enter(project, OWN_AMOUNTS, {"quantity": 4}, {"quantity": 6}, date="2024-01-05", activity="Ink")
    for findings in (in_city, in_footprint):
        found = findings(project, "gwp-set-unknown") + findings(project, "other-gwp-set")
        assert [(each.severity, each.tco2e) for each in found] == [(each, pytest.approx(70)) for each in severities]


def test_a_receipt_merged_late_is_in_neither_the_fuel_results_nor_the_footprint(project):
    enter(project, FUEL, date="2024-01-05", asset="Truck", fuel="diesel", use="road", quantity=100)
    with copy_of(project, "other") as other:
        close_year(project, 2024)
        enter(other, FUEL, date="2024-02-05", asset="Truck", fuel="diesel", use="road", quantity=30)
        merge(project, other)
    results = FuelResults.of(year(project))
    assert (len(project.all(FUEL)), results.litres.value) == (2, 100)
    assert results.emission.value == Footprint.of(year(project)).total.value


def test_a_closed_year_reads_its_snapshot(project):
    [receipt] = enter(project, FUEL, date="2024-01-05", asset="Truck", fuel="diesel", use="road", quantity=100)
    enter_manual_example(project, second_day="2024-03-30")
    close_year(project, 2024)
    before = FuelResults.of(year(project)).emission.value
    edit(project, project[receipt.asset], name="Renamed")
    survey(project, "2025-01-30", {"tag": 1, "girth_cm": 70, "height_m": 9})
    [late] = enter(project, FUEL, date="2024-12-05", asset="Renamed", fuel="diesel", use="road", quantity=50)
    assert FuelResults.of(year(project)).emission.value == before == Footprint.of(year(project)).total.value
    assert "Truck" in str(REPORTS["fuel"].document(year(project), project[late.asset]).subtitle)
    assert FuelResults.of(year(project)).lines[0].subject.name == "Truck"
    shown = [figure.value for figure in figures_of(REPORTS["trees"].document(year(project)))]
    assert Footprint.of(year(project)).removals.value in shown


def figures_of(document):
    cells = [
        cell
        for block in document.blocks
        for item in getattr(block, "items", ())
        if isinstance(item, tuple)
        for cell in item
    ]
    return [cell for cell in cells if hasattr(cell, "value")]
