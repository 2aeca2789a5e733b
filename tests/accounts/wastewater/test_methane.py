import pytest

from ghgdesk.accounts.finding import Severity
from ghgdesk.accounts.sources import all_sources
from ghgdesk.accounts.year import Year
from ghgdesk.records.checks import InvalidRecord, doubts
from ghgdesk.records.goods.water_and_paper import TAP_WATER
from ghgdesk.records.treatment.options import WASTE_OPTIONS
from ghgdesk.records.treatment.sites import WASTE_SITES
from ghgdesk.records.wastewater.measured import SEPTIC_TANKS, WASTEWATER
from tests.entering import enter

POND = {"year": 2567, "site": "Pond", "pathway": "lagoon-deep", "cod_mg_l": 500}


def found(project, key="wastewater", year=2024):
    return list(all_sources()[key].calculate(Year.of(project, year)))


def test_septic_tanks_follow_equations_6_2_and_6_3(project):
    enter(project, SEPTIC_TANKS, year=2567, name="Staff", people=50, days=240)
    [line] = found(project, "septic-tanks")
    assert (line.tco2e, line.category.scope) == (pytest.approx(50 * 0.040 * 240 * 0.6 * 0.5 * 28 / 1000), 1)


def test_the_pathways_give_table_8_of_the_guideline_and_not_bare_mcfs(project, cases):
    case = cases["ww-cod-factor-table"]
    pathways = ["untreated", "aerobic", "aerobic-overloaded", "digester", "reactor", "lagoon-shallow", "lagoon-deep"]
    enter(project, WASTEWATER, *({"site": p, "pathway": p} for p in pathways), year=2562, volume_m3=1, cod_mg_l=1000)
    kg = [line.tco2e * 1000 for line in found(project, year=2019)]
    assert kg == pytest.approx(case["expected"]["kg_co2e_per_kg_cod"])
    kg = [line.kg_of("CH4") for line in found(project, year=2019)]
    assert kg == pytest.approx(case["expected"]["kg_ch4_per_kg_cod"])


@pytest.mark.parametrize(
    ("row", "kg_cod", "estimated"),
    [
        ({"volume_m3": 1000}, 500, False),
        ({"volume_m3": 1000, "cod_out_mg_l": 100}, 400, False),
        ({"volume_m3": 1000, "removal_pct": 60}, 300, True),
        ({"volume_m3": 1000, "removal_pct": 0}, 0, True),
        ({"basis": "water-used", "water_m3": 1000}, 400, True),
    ],
)
def test_the_cod_route(project, row, kg_cod, estimated):
    enter(project, WASTE_SITES, name="Pond", operator="others")
    enter(project, WASTEWATER, row, **POND)
    [line] = found(project)
    assert (line.kg_of("CH4"), bool(line.estimate), line.category.scope) == (pytest.approx(kg_cod * 0.2), estimated, 3)


def test_the_volume_follows_the_facilitys_bills_of_the_year(project):
    enter(project, WASTEWATER, basis="tap-water", facility="Market", **POND)
    assert [gap.severity for gap in found(project)] == [Severity.GAP]
    bills = [("2024-09-30", "Market", 100), ("2024-10-01", "Market", 7), ("2024-09-30", "Office", 9)]
    enter(project, TAP_WATER, *({"date": d, "facility": f, "volume_m3": m3} for d, f, m3 in bills))
    assert found(project)[0].amount == pytest.approx(100 * 0.8 * 0.5)
    [everything] = enter(project, WASTEWATER, {"site": "Drain"}, basis="tap-water", **POND)
    assert [problem.field for problem in doubts(everything, project)] == ["basis"]


@pytest.mark.parametrize("row", [{"cod_out_mg_l": 501}, {"cod_out_mg_l": 100, "removal_pct": 50}])
def test_contradictory_removal_is_refused(project, row):
    with pytest.raises(InvalidRecord):
        enter(project, WASTEWATER, row, volume_m3=10, **POND)


def test_our_own_tanks_need_no_site_and_follow_the_bod_option(project):
    enter(project, WASTE_OPTIONS, bod="tgo")
    enter(project, SEPTIC_TANKS, year=2567, name="Staff", people=50, days=200)
    [line] = found(project, "septic-tanks")
    assert (line.amount, line.city_ref, project.all(WASTE_SITES)) == (pytest.approx(50 * 0.018 * 200), "III.4.1", [])


def test_the_guidelines_gas_volume_is_not_taken_as_a_mass(project):
    enter(project, WASTEWATER, volume_m3=1000, removal_pct=80, **POND)
    assert found(project)[0].kg_of("CH4") == pytest.approx(0.8 * 500 * 0.25 * 0.8)  # not 0.8 × 500 × 0.6


@pytest.mark.parametrize(
    ("operator", "lies", "origin", "scope", "ref"),
    [
        ("organisation", "inside", "brought-in", 1, "III.4.3"),
        ("others", "outside", "own", 3, "III.4.2"),
        ("public", "inside", "own", 0, "III.4.1"),
    ],
)
def test_the_site_places_the_line(project, operator, lies, origin, scope, ref):
    enter(project, WASTE_SITES, name="Pond", operator=operator, lies=lies)
    enter(project, WASTEWATER, volume_m3=10, origin=origin, **POND)
    assert [(line.category.scope, line.city_ref) for line in found(project)] == [(scope, ref)]


@pytest.mark.parametrize(("row", "said"), [({"recovered_kg": 101}, "100.0 kg"), ({"sludge_kg": 501}, "500.0 kg")])
def test_more_cannot_be_taken_out_than_there_is(project, row, said):
    enter(project, WASTEWATER, row, volume_m3=1000, **POND)
    [gap] = found(project)
    assert gap.severity is Severity.GAP and said in gap.message.en and "Pond" in gap.message.en
