import math

import pytest

from ghgdesk.accounts.finding import Severity
from ghgdesk.records.checks import InvalidRecord, doubts
from ghgdesk.records.organisation.year_facts import YEAR_FACTS
from ghgdesk.records.treatment.options import WASTE_OPTIONS
from ghgdesk.records.treatment.sites import WASTE_SITES
from ghgdesk.records.wastewater.domestic import PATHWAYS, POPULATION
from ghgdesk.records.wastewater.measured import SEPTIC_TANKS, WASTEWATER
from tests.entering import edit, enter

KEY = "domestic-wastewater"
SEPTIC = {"pathway": "septic", "share_pct": 100}
NITROGEN_KG = 1000 * 23.1 * 0.16 * 1.1 * 1.25


def town(project, *rows, people=1000, **population):
    enter(project, WASTE_SITES, name="Homes", operator="public")
    enter(project, POPULATION, year=2567, people=people, **population)
    return enter(project, PATHWAYS, *rows, year=2567, site="Homes")


def kg(lines, gas):
    return math.fsum(line.kg_of(gas) for line in lines)


def test_the_mixed_town_with_bod_in_kilograms(project, cases, calculated):
    case = cases["ww-domestic-mixed"]
    keys = {
        "septic": "septic",
        "aerobic_well_managed": "aerobic",
        "shallow_lagoon": "lagoon-shallow",
        "river": "untreated",
    }
    shares = case["inputs"]["pathways"]
    rows = [{"pathway": keys[name], "share_pct": 100 * way["share"]} for name, way in shares.items()]
    town(project, *rows, people=case["inputs"]["population"])
    lines, findings = calculated(KEY)
    assert (kg(lines, "CH4"), findings) == (pytest.approx(case["expected"]["ch4_kg"], rel=1e-9), [])
    whole = lines[0].entries[0].derivation.working().inputs[0]
    assert whole.value == pytest.approx(case["expected"]["tow_before_i_kg_bod"], rel=1e-9)
    assert {(line.category.scope, line.city_ref) for line in lines} == {(0, "III.4.1")}


@pytest.mark.parametrize(("name", "option"), [("ww-n2o-ipcc", "ipcc"), ("ww-n2o-tgo-sludge", "tgo")])
def test_the_n2o_cases_under_each_protein_option(project, cases, calculated, name, option):
    given, expected = cases[name]["inputs"], cases[name]["expected"]
    enter(project, WASTE_OPTIONS, non_consumed_protein=option)
    row = SEPTIC | {"sludge_nitrogen_kg": given["n_sludge_kg"]}
    town(project, row, people=given["population"], protein_kg=given["protein_kg_per_cap_yr"])
    _, line = calculated(KEY)[0]
    assert (line.amount, line.kg_of("N2O")) == pytest.approx((expected["n_effluent_kg"], expected["n2o_kg"]), rel=1e-9)


def test_a_plants_n2o_is_taken_off_its_effluent(project, calculated):
    town(project, {"pathway": "aerobic", "share_pct": 40, "denitrifies": "yes"}, SEPTIC | {"share_pct": 60})
    plant = 1000 * 0.4 * 1.25 * 3.2 / 1000
    effluent = (NITROGEN_KG - plant * 28 / 44) * 0.005 * 44 / 28
    assert kg(calculated(KEY)[0], "N2O") == pytest.approx(plant + effluent, rel=1e-9)


@pytest.mark.parametrize(
    ("population", "option", "kg_bod", "estimated"),
    [
        ({}, "ipcc", 14600 * 1.25, False),
        ({}, "tgo", 6570 * 1.25, False),
        ({"bod_g": 30}, "tgo", 10950 * 1.25, False),
        ({"basis": "people-flow"}, "ipcc", 6570 * 1.25, True),
        ({"basis": "water-used", "water_m3": 50_000}, "ipcc", 40_000 * 0.12, True),
        ({"basis": "metered", "volume_m3": 50_000, "bod_mg_l": 90}, "ipcc", 4500, False),
    ],
)
def test_each_basis_of_the_load(project, calculated, population, option, kg_bod, estimated):
    enter(project, WASTE_OPTIONS, bod=option)
    town(project, {"pathway": "lagoon-deep", "share_pct": 100}, **population)
    line = calculated(KEY)[0][0]
    assert (line.kg_of("CH4"), bool(line.estimate)) == (pytest.approx(kg_bod * 0.6 * 0.8), estimated)


def test_income_groups_sludge_recovery_and_the_2019_values(project, calculated):
    town(
        project,
        {"group": "rural", "pathway": "septic", "share_pct": 50, "sludge_kg": 380, "recovered_kg": 200},
        {"group": "rural", "pathway": "untreated-2019", "share_pct": 50, "collection": "sewered"},
        {"group": "urban_low", "pathway": "aerobic-2019", "share_pct": 100},
        rural_pct=60,
        urban_low_pct=40,
    )
    lines = calculated(KEY)[0]
    expected = (14600 * 0.3 - 380) * 0.6 * 0.5 - 200 + 14600 * 1.25 * 0.6 * (0.3 * 0.11 + 0.4 * 0.03)
    assert (kg(lines, "CH4"), kg(lines, "N2O")) == pytest.approx((expected, NITROGEN_KG * 0.005 * 44 / 28))


def test_uncertainty_follows_table_6_7(project, calculated):
    town(project, {"pathway": "lagoon-deep", "share_pct": 100})
    line = calculated(KEY)[0][0]
    assert line.activity_uncertainty_pct == pytest.approx(math.sqrt(5**2 + 30**2 + 50**2 + 20**2))
    assert line.factor_uncertainty_pct == pytest.approx(math.sqrt(30**2 + 30**2))


@pytest.mark.parametrize(
    ("rows", "population", "said"),
    [
        ([SEPTIC | {"share_pct": 90}], {}, "add up to 90 %"),
        ([SEPTIC | {"group": "rural"}], {"rural_pct": 70, "urban_low_pct": 30}, "low income” add up to 0 %"),
        ([SEPTIC], {"rural_pct": 100}, "income group"),
        ([SEPTIC | {"group": "rural"}], {}, "income group"),
        ([SEPTIC], {"people": ""}, "number of people"),
        ([SEPTIC | {"recovered_kg": 4381}], {}, "4,380.0 kg"),
        ([SEPTIC | {"sludge_nitrogen_kg": 6000}], {}, "Nitrogen removed"),
    ],
)
def test_what_cannot_be_right_is_a_gap_that_says_why(project, calculated, rows, population, said):
    town(project, *rows, **population)
    lines, [gap] = calculated(KEY)
    assert (lines, gap.severity) == ([], Severity.GAP) and said in gap.message.en


@pytest.mark.parametrize(
    ("kind", "row", "said"),
    [(POPULATION, {"people": 500}, "0 %"), (PATHWAYS, SEPTIC | {"site": "Homes"}, "Population")],
)
def test_one_tab_without_the_other_is_a_gap(project, calculated, kind, row, said):
    enter(project, kind, row, year=2567)
    assert [said in gap.message.en for gap in calculated(KEY)[1]] == [True]


def test_impossible_shares_are_refused_at_entry(project):
    with pytest.raises(InvalidRecord, match="90 %"):
        enter(project, POPULATION, year=2567, people=500, rural_pct=50, urban_low_pct=40)
    with pytest.raises(InvalidRecord, match="101 %"):
        town(project, SEPTIC, {"pathway": "untreated", "share_pct": 1})


def test_the_population_may_come_from_the_facts_of_the_year(project, calculated):
    enter(project, YEAR_FACTS, year=2567, population=2000)
    town(project, SEPTIC, people="")
    assert calculated(KEY)[0][0].amount == pytest.approx(2 * 14600)


def test_household_tanks_at_a_site_of_ours_are_doubted(project):
    [row] = enter(project, PATHWAYS, SEPTIC, year=2567, site="Made by the import")
    assert [problem.field for problem in doubts(row, project)] == ["site"]


def test_our_own_water_is_in_the_city_inventory_once(project, calculated):
    enter(project, SEPTIC_TANKS, year=2567, name="Staff", people=50, days=240)
    streams = [{"site": "Market"}, {"site": "Slaughterhouse", "water": "trade"}]
    enter(project, WASTEWATER, *streams, year=2567, pathway="lagoon-deep", volume_m3=10, cod_mg_l=500)

    def own():
        return [
            (line.category.scope, line.city_ref)
            for key in ("septic-tanks", "wastewater")
            for line in calculated(key)[0]
        ]

    [row] = town(project, SEPTIC | {"share_pct": 90})
    assert own() == [(1, "III.4.1")] * 3
    edit(project, row, share_pct=100)
    assert own() == [(1, None), (1, None), (1, "III.4.1")]
    assert [(found.severity, len(found.records)) for found in calculated(KEY)[1]] == [(Severity.ADVICE, 2)]


def test_a_tested_plant_replaces_the_methane_of_its_share(project, calculated):
    plant = {"site": "Plant", "pathway": "lagoon-deep"}
    town(project, SEPTIC | {"share_pct": 70}, plant | {"share_pct": 30})
    enter(project, WASTEWATER, plant, year=2567, volume_m3=1000, cod_mg_l=500)
    lines, [finding] = calculated(KEY)
    ours = [line for line in lines if line.category.scope == 1]
    assert (kg(ours, "CH4"), kg(ours, "N2O")) == (0, pytest.approx(0.3 * NITROGEN_KG * 0.005 * 44 / 28))
    assert "Plant" in finding.message.en and calculated("wastewater")[0][0].city_ref == "III.4.1"
