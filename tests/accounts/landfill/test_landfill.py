import json
import math

import pytest

from ghgdesk.__main__ import main
from ghgdesk.accounts.finding import Severity
from ghgdesk.accounts.footprint.base_year import base_footprints, footprints_so_far
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.readiness import review_footprint
from ghgdesk.accounts.landfill.lines import landfill_lines
from ghgdesk.accounts.landfill.outlook import projected_ch4_t
from ghgdesk.accounts.landfill.summary import landfill_summary
from ghgdesk.accounts.line import CH4, NOT_OURS
from ghgdesk.accounts.year import Year, latest_year
from ghgdesk.errors import UserError
from ghgdesk.records.electricity.bills import ELECTRICITY
from ghgdesk.records.landfill.deposits import LANDFILL, LANDFILL_GAS, UNKNOWN_ROUTE
from ghgdesk.records.organisation.year_facts import BASE_YEAR, YEAR_FACTS
from ghgdesk.records.treatment.options import WASTE_OPTIONS
from ghgdesk.records.treatment.sites import WASTE_SITES
from ghgdesk.reports.landfill import landfill_blocks
from tests.entering import add, enter

CLIMATES = ("tropical-wet", "tropical-dry", "temperate-wet", "temperate-dry")
SERIES_CASES = [
    *((f"fod-10yr-{climate}", {"climate": climate}, {}) for climate in CLIMATES),
    ("fod-10yr-tropical-dry", {"rainfall_mm": 999}, {}),
    ("fod-single-food-deposit", {}, {"oxidation": "covered"}),
    ("fod-50yr-growing", {}, {}),
    ("fod-recovery", {"covered": True}, {"oxidation": "covered"}),
    ("fod-docf-2019", {}, {"docf": "ipcc-2019"}),
    ("gpc-fod-single", {"method": "gpc"}, {"docf": "tgo", "oxidation": "covered"}),
    ("gpc-fod-15yr", {"method": "gpc"}, {"docf": "tgo"}),
]


@pytest.fixture
def case(reference_cases):
    return {case["id"]: case for case in reference_cases("waste")}.__getitem__


def shares(fractions):
    typed = {f"{key}_pct": 100 * share for key, share in fractions.items() if share}
    return typed | {"other_pct": 100 - sum(typed.values())}


def food(project, tonnes_by_year, site_type="managed", **more):
    rows = [{"year": year, "tonnes": tonnes} for year, tonnes in tonnes_by_year.items()]
    return enter(project, LANDFILL, *rows, site="Tip", site_type=site_type, food_pct=100, **more)


def food_ch4_t(tonnes, age):
    """Eq. 3.2 to 3.6 for food in a managed site in the wet tropics."""
    return tonnes * 0.15 * 0.5 * math.exp(-0.4 * (age - 1)) * (1 - math.exp(-0.4)) * 0.5 * 16 / 12


def lines_of(project, number):
    return list(landfill_lines(Year.of(project, number)))


@pytest.mark.parametrize(("name", "settings", "options"), SERIES_CASES)
def test_reference_series_from_records_and_shipped_factors(project, case, name, settings, options):
    inputs, expected = case(name)["inputs"], case(name)["expected"]
    first = inputs.get("first_year", 2000)
    add(project, WASTE_SITES, name="Tip", **settings)
    add(project, WASTE_OPTIONS, **options)
    rows = [{"year": year, "tonnes": tonnes} for year, tonnes in enumerate(inputs["waste_t_wet_by_year"], first)]
    site_type = {1: "managed", 0.8: "deep-dump"}[inputs["mcf"]]
    enter(project, LANDFILL, *rows, site="Tip", site_type=site_type, **shares(inputs["fraction"]))
    if gas := [
        {"year": year, "recovered_t": t} for year, t in enumerate(inputs["recovered_t_ch4_by_year"], first) if t
    ]:
        enter(project, LANDFILL_GAS, *gas, site="Tip")

    found = [landfill_summary(Year.of(project, row["year"])) for row in rows]

    for key in ("ch4_generated_t", "ch4_emitted_t"):
        if f"{key}_by_year" in expected:
            assert [each[key] for each in found] == pytest.approx(expected[f"{key}_by_year"], rel=1e-9)
    for key, tonnes in expected.get("ch4_generated_t_last_year_by_component", {}).items():
        assert found[-1]["sites"][0]["ch4_generated_t_by_component"][key] == pytest.approx(tonnes, rel=1e-9)
    [line] = lines_of(project, rows[-1]["year"])
    assert line.kg_of(CH4) / 1000 == pytest.approx(expected["ch4_emitted_t_by_year"][-1], rel=1e-9)


@pytest.mark.parametrize(("name", "docf"), [("commitment-managed", "tgo"), ("commitment-docf-0-5", "ipcc")])
def test_methane_commitment_books_everything_in_the_deposit_year(project, case, name, docf):
    inputs = case(name)["inputs"]
    add(project, WASTE_SITES, name="Tip", method="commitment", recovered_pct=100 * inputs["f_recovered"])
    add(project, WASTE_OPTIONS, docf=docf)
    mix = shares(inputs["fraction"])
    enter(project, LANDFILL, site="Tip", year=2020, tonnes=inputs["waste_t_wet"], site_type="managed", **mix)
    [line] = lines_of(project, 2020)
    assert line.kg_of(CH4) / 1000 == pytest.approx(case(name)["expected"]["ch4_emitted_t"], rel=1e-9)
    assert lines_of(project, 2021) == []


def test_a_reference_case_through_import_and_results(tmp_path, case, capsys):
    reference = case("fod-10yr-tropical-wet")
    mix = shares(reference["inputs"]["fraction"])
    rows = [
        ["site", "year", "tonnes", "site_type", *mix],
        *(["Tip", y, 10000, "managed", *mix.values()] for y in range(2543, 2553)),
    ]
    table, file = tmp_path / "tip.csv", str(tmp_path / "cli.ghgdesk")
    table.write_text("\n".join(",".join(map(str, row)) for row in rows))
    assert not main(["new", file])
    assert not main(["import", file, "landfill", str(table)])
    capsys.readouterr()
    assert not main(["results", file, "landfill", "--json"])
    found = json.loads(capsys.readouterr().out)
    for key in ("ch4_generated_t", "ch4_emitted_t"):
        assert found[key] == pytest.approx(reference["expected"][f"{key}_by_year"][-1], rel=1e-9)


def test_tonnes_a_month_come_to_twelve_thousandths_of_a_gigagram_a_year(project):
    food(project, {2020: 500 * 12})
    [line] = lines_of(project, 2021)
    assert line.amount / 1000 == pytest.approx(food_ch4_t(500 * 12 / 1000, 1))


def test_recovery_above_generation_is_an_error_and_a_gap(project):
    food(project, {2020: 1000})
    [gas] = enter(project, LANDFILL_GAS, site="Tip", year=2021, recovered_t=17)
    with pytest.raises(UserError, match=r"Tip: 17.00 t .* more than the 16.48 t"):
        landfill_summary(Year.of(project, 2021))
    [gap] = lines_of(project, 2021)
    assert (gap.severity, gap.records) == (Severity.GAP, [gas])
    assert any("more than" in warning for warning in landfill_summary(Year.of(project, 2022))["warnings"])


def test_impossible_entries_are_refused(project):
    with pytest.raises(UserError, match="add up to 60"):
        enter(project, LANDFILL, site="Tip", year=2020, tonnes=1, site_type="managed", food_pct=60)
    with pytest.raises(UserError, match="before the first year"):
        add(project, WASTE_SITES, name="Tip", opened=2010, closed=2009)
    with pytest.raises(UserError, match="1,000 mm"):
        add(project, WASTE_SITES, name="Tip", climate="tropical-wet", rainfall_mm=800)


def test_missing_years_are_a_gap_until_a_population_estimates_them(project):
    add(project, WASTE_SITES, name="Tip", opened=2016)
    food(project, {2017: 1000, 2020: 1300})
    _, gap = lines_of(project, 2021)
    assert gap.severity == Severity.GAP
    assert "2016, 2018–2019" in gap.message.en

    enter(project, YEAR_FACTS, {"year": 2016, "population": 900}, {"year": 2020, "population": 1300})
    estimated, recorded = lines_of(project, 2021)
    assert "2016, 2018–2019" in estimated.estimate.en
    assert estimated.amount == pytest.approx(food_ch4_t(900, 5) + food_ch4_t(1100, 3) + food_ch4_t(1200, 2))
    assert (recorded.estimate, recorded.amount) == (None, pytest.approx(food_ch4_t(1000, 4) + food_ch4_t(1300, 1)))
    assert estimated.activity_uncertainty_pct == pytest.approx(math.hypot(100, 30))
    assert recorded.factor_uncertainty_pct == pytest.approx(math.hypot(10, 20, 20, 5))


def test_a_dump_without_any_tonnage_is_estimated_per_person(project):
    add(project, WASTE_SITES, name="Tip", opened=2000, closed=2000)
    enter(project, YEAR_FACTS, year=2020, population=1000)
    [line] = lines_of(project, 2001)
    per_t = 0.486 * 0.15 * (1 - math.exp(-0.4)) + 0.146 * 0.4 * (1 - math.exp(-0.07))
    assert line.estimate
    assert line.kg_of(CH4) / 1000 == pytest.approx(1000 * 0.27 * 0.59 * per_t * 0.5 * 0.6 * 0.5 * 16 / 12)


def test_a_closed_site_keeps_emitting_with_each_deposits_own_mcf(project):
    add(project, WASTE_SITES, name="Tip", opened=2010, closed=2011)
    food(project, {2010: 1000}, "shallow-dump")
    food(project, {2011: 1000})
    footprint = Footprint.of(Year.of(project, 2015))
    assert footprint.scope(1).value == pytest.approx((0.4 * food_ch4_t(1000, 5) + food_ch4_t(1000, 4)) * 0.9 * 25)
    assert not [
        f for f in review_footprint(footprint) if f.page == "disposal/landfill" and f.severity < Severity.ADVICE
    ]


def test_origins_share_the_recovery_and_each_has_its_city_line(project):
    add(project, WASTE_SITES, name="Tip", operator="others")
    food(project, {2020: 3000})
    food(project, {2020: 1000}, origin="brought-in")
    enter(project, LANDFILL_GAS, site="Tip", year=2021, recovered_t=8)
    assert [(line.category.scope, line.city_ref, line.amount) for line in lines_of(project, 2021)] == [
        (3, "III.1.1", pytest.approx(food_ch4_t(3000, 1) - 6)),
        (NOT_OURS, "III.1.3", pytest.approx(food_ch4_t(1000, 1) - 2)),
    ]


def test_waste_of_unknown_route_is_a_labelled_estimate(project):
    enter(project, UNKNOWN_ROUTE, year=2020, tonnes=100, food_pct=100)
    [line] = lines_of(project, 2020)
    assert (line.category.scope, line.city_ref, "unknown" in line.estimate.en) == (3, "III.1.2", True)
    assert line.kg_of(CH4) == pytest.approx(100_000 * 0.15 * 0.5 * 0.6 * 0.5 * 16 / 12)
    assert landfill_summary(Year.of(project, 2020))["ch4_emitted_t"] == pytest.approx(3)


def test_the_working_leads_from_deposit_year_and_component_to_the_record(project):
    [record] = food(project, {2020: 1000})
    [deposit] = lines_of(project, 2022)[0].activity().working().inputs
    [component] = deposit.working().inputs
    carbon, before, after = component.working().inputs
    assert deposit.working().records == [record]
    assert (carbon.value, before.value, after.value) == pytest.approx((75, math.exp(-0.4), math.exp(-0.8)))


def test_the_projection_continues_an_open_site_until_it_closes(project):
    add(project, WASTE_SITES, name="Tip", closed=2021)
    food(project, {2020: 1000})
    assert projected_ch4_t(Year.of(project, 2020), [2023], growth_pct=10) == {
        2023: {"III.1.1": pytest.approx(0.9 * (food_ch4_t(1000, 3) + food_ch4_t(1100, 2)))}
    }


def test_history_makes_no_reporting_years(project):
    food(project, dict.fromkeys(range(1995, 2025), 1000))
    assert (project.years_of(), latest_year(project)) == ([2024], 2024)
    enter(project, ELECTRICITY, {"date": "2022-01-31"}, {"date": "2024-01-31"}, meter="Office", kwh=100)
    add(project, BASE_YEAR, first_year=2020)
    footprint = Footprint.of(Year.of(project, 2024))
    assert project.years_of() == [2022, 2023, 2024]
    assert [each.year.number for each in footprints_so_far(footprint)] == [2022, 2024]
    assert base_footprints(footprint) == []


def test_a_report_has_no_landfill_section_before_the_first_deposit(project):
    assert landfill_blocks(Year.of(project, 2020)) == []
    food(project, {2021: 1000})
    assert landfill_blocks(Year.of(project, 2020)) == []
    assert landfill_summary(Year.of(project, 2020))["ch4_emitted_t"] is None


@pytest.mark.parametrize("docf", ["ipcc", "ipcc-2019"])
def test_industrial_waste_has_tgos_doc_and_the_rate_of_mixed_waste(project, docf):
    add(project, WASTE_OPTIONS, docf=docf)
    enter(project, LANDFILL, site="Tip", site_type="managed", year=2017, tonnes=1000, industrial_pct=40, other_pct=60)
    generated_t = 400 * 0.15 * 0.5 * (1 - math.exp(-0.17)) * 0.5 * 16 / 12
    assert sum(line.kg_of(CH4) for line in lines_of(project, 2018)) / 1000 == pytest.approx(0.9 * generated_t)
