import math

import pytest

from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.line import BIOGENIC_CO2, CH4, CO2, N2O
from ghgdesk.accounts.sources import all_sources
from ghgdesk.accounts.year import Year
from ghgdesk.records.checks import InvalidRecord, doubts
from ghgdesk.records.landfill.deposits import LANDFILL
from ghgdesk.records.organisation.year_facts import YEAR_FACTS
from ghgdesk.records.treatment.burning import INCINERATION, OPEN_BURNING
from ghgdesk.records.treatment.composting import COMPOSTING
from ghgdesk.records.treatment.options import WASTE_OPTIONS
from ghgdesk.records.treatment.sites import WASTE_SITES
from ghgdesk.records.wastewater.domestic import PATHWAYS, POPULATION
from ghgdesk.reports.document import Facts, Heading, Table, cell_text
from ghgdesk.reports.footprint.report import footprint_report
from ghgdesk.reports.treatment.blocks import treatment_blocks
from tests.entering import add, edit, enter

GASES = {"fossil_co2_t": CO2, "biogenic_co2_t": BIOGENIC_CO2, "ch4_t": CH4, "n2o_t": N2O}
STOKER = {"furnace": "continuous-stoker"}
DIGESTER = {"process": "digestion", "tonnes": 5000}
SLUDGE = {"waste_type": "sewage-sludge", "dry_pct": 25, **STOKER}
HOUSEHOLDS = {"amount_from": "population", "burning_pct": 35, "kg_per_person_day": 0.57}


def result(project, kind):
    (found,) = all_sources()[kind.key].calculate(Year.of(project, 2018))
    return found


def line_of(project, kind, **cells):
    enter(project, kind, year=2561, site="Plant", **cells)
    return result(project, kind)


def tonnes(line, gas):
    return line.kg_of(gas) / 1000


def printed_choices(project):
    blocks = footprint_report(Year.of(project, 2018)).blocks
    start = next(n for n, b in enumerate(blocks) if isinstance(b, Heading) and str(b.text) == "Method choices")
    facts = next(block for block in blocks[start:] if isinstance(block, Facts))
    return {str(name): cell_text(value) for name, value in facts.items}


@pytest.mark.parametrize(
    ("name", "kind", "cells", "options"),
    [
        ("compost-wet-ipcc", COMPOSTING, {}, {}),
        ("compost-wet-tgo", COMPOSTING, {}, {"compost_n2o": "tgo"}),
        ("digestion-wet-ipcc", COMPOSTING, {"process": "digestion"}, {}),
        ("incineration-continuous-stoker", INCINERATION, STOKER, {}),
        ("open-burning-2006", OPEN_BURNING, {}, {}),
        ("incineration-clinical", INCINERATION, {"waste_type": "clinical", **STOKER}, {}),
        ("n2o-flue-gas", INCINERATION, {"n2o_mg_per_m3": 8, "flue_gas_m3_per_t": 5500, **STOKER}, {}),
    ],
)
def test_reference_cases_through_records(project, reference_cases, name, kind, cells, options):
    case = next(case for case in reference_cases("waste") if case["id"] == name)
    add(project, WASTE_OPTIONS, **options)
    shares = {f"{key}_pct": 100 * part["fraction"] for key, part in case["inputs"].get("components", {}).items()}
    line = line_of(project, kind, tonnes=case["inputs"]["waste_t_wet"], **cells, **shares)
    assert {key: tonnes(line, GASES[key]) for key in case["expected"]} == pytest.approx(case["expected"])


@pytest.mark.parametrize(("process", "ch4", "n2o"), [("composting", 10, 0.6), ("digestion", 2, 0)])
def test_dry_tonnes_take_the_dry_factors_whatever_is_chosen_for_wet(project, process, ch4, n2o):
    add(project, WASTE_OPTIONS, compost_n2o="tgo", digestion_ch4="tgo")
    line = line_of(project, COMPOSTING, process=process, basis="dry", tonnes=1000)
    assert (tonnes(line, CH4), tonnes(line, N2O), str(line.unit)) == (pytest.approx(ch4), pytest.approx(n2o), "dry t")


def test_recovery_comes_off_a_gross_factor_only(project):
    assert tonnes(line_of(project, COMPOSTING, recovered_ch4_t=2, **DIGESTER), CH4) == pytest.approx(4)
    (batch,) = project.all(COMPOSTING)
    assert "not taken off again" in str(doubts(batch, project)[0].message)
    add(project, WASTE_OPTIONS, digestion_ch4="tgo")
    assert tonnes(result(project, COMPOSTING), CH4) == pytest.approx(5 - 2)
    edit(project, batch, ch4_g_per_kg=50.0, recovered_ch4_t=240.0)
    assert tonnes(result(project, COMPOSTING), CH4) == pytest.approx(250 - 240)


@pytest.mark.parametrize(
    ("kind", "cells", "said"),
    [
        (COMPOSTING, {"recovered_ch4_t": 4.1, **DIGESTER}, "more than the 4 t generated"),
        (INCINERATION, {"tonnes": 1, "food_pct": 60, **STOKER}, "add up to 60 %"),
        (OPEN_BURNING, {"tonnes": 1, "food_pct": 60, "paper_pct": 60}, "add up to 120 %"),
        (INCINERATION, {"tonnes": 1, "waste_type": "industrial", **STOKER}, "Dry matter: The IPCC has no default"),
        (INCINERATION, {"tonnes": 1, **SLUDGE, "waste_type": "other-sludge"}, "Carbon: The IPCC has no default"),
        (INCINERATION, {"tonnes": 1, "n2o_mg_per_m3": 8, **STOKER}, "Flue gas: Enter both"),
        (OPEN_BURNING, {**HOUSEHOLDS, "kg_per_person_day": 208}, "Waste per person: 208 is too large"),
    ],
)
def test_the_impossible_is_refused(project, kind, cells, said):
    with pytest.raises(InvalidRecord, match=said):
        line_of(project, kind, **cells)


@pytest.mark.parametrize(
    ("furnace", "ch4", "n2o"),
    [
        ("continuous-fluidised", 0, 50),
        ("semi-continuous-stoker", 6, 50),
        ("semi-continuous-fluidised", 188, 50),
        ("batch-stoker", 60, 60),
        ("batch-fluidised", 237, 60),
    ],
)
def test_furnaces_follow_tables_5_3_and_5_6(project, furnace, ch4, n2o):
    line = line_of(project, INCINERATION, furnace=furnace, tonnes=1000)
    assert (line.kg_of(CH4), line.kg_of(N2O)) == pytest.approx((ch4, n2o))


@pytest.mark.parametrize(
    ("cells", "fossil_c", "biogenic_c", "n2o_kg", "stand_ins"),
    [
        ({"waste_type": "fossil-liquid"}, 800, 0, 100, 2),
        ({"basis": "dry", "food_pct": 100}, 0, 380, 50 / 0.4, 0),
        (SLUDGE, 0, 250 * 0.45, 900, 1),
        ({**SLUDGE, "basis": "dry"}, 0, 450, 990, 1),
        ({"waste_type": "other-sludge", "dry_pct": 20, "carbon_pct": 30, "fossil_pct": 50}, 30, 30, 450, 1),
    ],
)
def test_other_wastes(project, cells, fossil_c, biogenic_c, n2o_kg, stand_ins):
    line = line_of(project, INCINERATION, tonnes=1000, **STOKER | cells)
    carbon = [tonnes(line, gas) * 12 / 44 for gas in (CO2, BIOGENIC_CO2)]
    assert [*carbon, line.kg_of(N2O)] == pytest.approx([fossil_c, biogenic_c, n2o_kg])
    assert sum(bool(factor.stand_in) for factor in line.factors) == stand_ins


def test_difference_15_industrial_carbon_is_nine_tenths_fossil(project):
    line = line_of(project, INCINERATION, waste_type="industrial", dry_pct=100, tonnes=120, **STOKER)
    assert tonnes(line, CO2) == pytest.approx(120 * 0.5 * 0.9 * 44 / 12)


def test_difference_17_open_burning_n2o_is_on_dry_weight(project):
    assert line_of(project, OPEN_BURNING, tonnes=1000, food_pct=100).kg_of(N2O) == pytest.approx(400 * 0.150)


def test_difference_18_waste_per_person_is_daily_as_in_box_5_1(project, reference_cases):
    box = next(case for case in reference_cases("waste") if case["id"] == "pub-ipcc-box-5-1")
    line = line_of(project, OPEN_BURNING, population=1_500_000, **HOUSEHOLDS)
    assert line.amount == pytest.approx(1000 * box["expected"]["burned_gg"], abs=5)
    assert line.emission().number.startswith("≈")
    assert "own footprint" in str(doubts(project.all(OPEN_BURNING)[0], project)[0].message)


def test_difference_19_flue_gas_is_in_milligrams(project):
    line = line_of(project, INCINERATION, tonnes=1, n2o_mg_per_m3=200, flue_gas_m3_per_t=5000, **STOKER)
    assert line.kg_of(N2O) == pytest.approx(1)


def test_a_missing_population_is_a_gap_until_the_years_facts_give_it(project):
    assert "enter the population" in str(line_of(project, OPEN_BURNING, **HOUSEHOLDS).message)
    add(project, YEAR_FACTS, year=2018, population=1_500_000.0)
    assert result(project, OPEN_BURNING).amount == pytest.approx(65_540, abs=5)


@pytest.mark.parametrize(
    ("option", "choice", "kind", "cells", "gas", "ratio", "printed"),
    [
        ("compost_n2o", "tgo", COMPOSTING, {}, N2O, 0.3 / 0.24, "TGO-LCC: 0.3"),
        ("digestion_ch4", "tgo", COMPOSTING, {"process": "digestion"}, CH4, 1 / 0.8, "TGO-LCC: 1,"),
        ("open_burning", "ipcc-2019", OPEN_BURNING, {"plastics_pct": 100}, CO2, 71 / 58, "IPCC 2019: 71"),
        ("sludge_carbon", "ipcc-2019", INCINERATION, SLUDGE, BIOGENIC_CO2, 30 / 45, "IPCC 2019: 30"),
        ("composition", "south-east-asia-2019", INCINERATION, STOKER, N2O, 1, "South-East Asia, IPCC 2019"),
    ],
)
def test_a_choice_moves_its_gas_and_is_the_only_one_printed(project, option, choice, kind, cells, gas, ratio, printed):
    before = line_of(project, kind, tonnes=100, **cells)
    add(project, WASTE_OPTIONS, **{option: choice})
    after = result(project, kind)
    assert after.kg_of(gas) / before.kg_of(gas) == pytest.approx(ratio)
    assert after.rate.kg_per_unit != before.rate.kg_per_unit
    ((name, value),) = printed_choices(project).items()
    assert name == str(WASTE_OPTIONS.by_name[option].label)
    assert value.startswith(printed)


def test_uncertainty_combines_the_gases_by_their_weight(project):
    line = line_of(project, INCINERATION, tonnes=1, plastics_pct=100, **STOKER)
    co2, ch4, n2o = 750 * 44 / 12, 0.0002 * 25, 0.05 * 298
    assert line.factor_uncertainty_pct == pytest.approx(100 * math.hypot(0.4 * co2, ch4, n2o) / (co2 + ch4 + n2o))
    assert line.activity_uncertainty_pct == 5


def test_biogenic_co2_stays_out_of_the_total(project):
    line_of(project, INCINERATION, tonnes=1000, food_pct=100, **STOKER)
    footprint = Footprint.of(Year.of(project, 2018))
    assert footprint.total.value == pytest.approx((0.2 * 25 + 50 * 298) / 1000)
    assert footprint.biogenic.value == pytest.approx(1000 * 0.4 * 0.38 * 44 / 12)


def test_a_plant_that_feeds_the_grid_is_energy_in_the_city_inventory(project):
    assert line_of(project, INCINERATION, tonnes=1, feeds_grid="yes", **STOKER).city_ref == "I.4.4"


def test_households_are_in_the_citys_report_and_not_the_footprints(project):
    add(project, WASTE_SITES, name="Plant", operator="public")
    line_of(project, OPEN_BURNING, tonnes=10)
    year = Year.of(project, 2018)
    assert treatment_blocks(year, footprint_only=True) == []
    sites = next(block for block in treatment_blocks(year) if isinstance(block, Table))
    assert [cell_text(cell) for cell in sites.rows[0][3:]] == ["III.3.1"]


@pytest.mark.parametrize(
    ("option", "choice", "source", "gas", "ratio"),
    [
        ("docf", "tgo", "landfill", CH4, 0.6 / 0.5),
        ("oxidation", "covered", "landfill", CH4, 1 / 0.9),
        ("bod", "tgo", "domestic-wastewater", CH4, 18 / 40),
        ("non_consumed_protein", "tgo", "domestic-wastewater", N2O, 1.4 / 1.1),
    ],
)
def test_landfill_and_wastewater_choices_move_the_result_and_are_printed(project, option, choice, source, gas, ratio):
    enter(project, LANDFILL, {"year": 2560}, {"year": 2561}, site="Tip", tonnes=1000, site_type="managed")
    enter(project, POPULATION, year=2561, people=1000)
    enter(project, PATHWAYS, year=2561, site="Works", pathway="septic", share_pct=100)

    def kg():
        return sum(line.kg_of(gas) for line in all_sources()[source].calculate(Year.of(project, 2018)))

    before = kg()
    add(project, WASTE_OPTIONS, **{option: choice})
    assert kg() / before == pytest.approx(ratio)
    field = WASTE_OPTIONS.by_name[option]
    assert printed_choices(project)[str(field.label)] == str(field.show(choice))


def test_difference_6_the_gpc_form_decays_in_the_year_of_deposit_and_is_named(project):
    enter(project, LANDFILL, year=2561, site="Tip", tonnes=1000, site_type="managed")
    assert not Footprint.of(Year.of(project, 2018)).total.value
    edit(project, project.all(WASTE_SITES)[0], method="gpc")
    assert Footprint.of(Year.of(project, 2018)).total.value > 0
    facts = [block for block in footprint_report(Year.of(project, 2018)).blocks if isinstance(block, Facts)]
    assert "GPC first-order decay" in [cell_text(value) for block in facts for _, value in block.items]


def test_hazardous_waste_is_burned_only_with_its_own_analysis(project):
    load = {"waste_type": "hazardous", "tonnes": 10, "dry_pct": 80, **STOKER}
    with pytest.raises(InvalidRecord, match="no default"):
        line_of(project, INCINERATION, **load)
    line = line_of(project, INCINERATION, **load, carbon_pct=30, fossil_pct=90)
    assert tonnes(line, CO2) == pytest.approx(10 * 0.8 * 0.3 * 0.9 * 44 / 12)
    assert any(factor.stand_in for factor in line.factors if factor.column == "n2o")
