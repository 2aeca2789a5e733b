"""What may make a result wrong reaches that result's JSON, and no other's."""

import json

import pytest

from ghgdesk.__main__ import main
from ghgdesk.accounts.caveats import settle
from ghgdesk.accounts.city.inventory import CityInventory
from ghgdesk.accounts.footprint.caveats import footprint_caveats
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.fuel.caveats import fuel_caveats
from ghgdesk.accounts.landfill.caveats import landfill_caveats
from ghgdesk.accounts.year import Year, latest_year
from ghgdesk.cli.topics import TOPICS
from ghgdesk.records.electricity.bills import ELECTRICITY
from ghgdesk.records.fuel.receipts import FUEL
from ghgdesk.records.goods.water_and_paper import PAPER
from ghgdesk.records.landfill.deposits import LANDFILL, LANDFILL_GAS
from ghgdesk.records.treatment.sites import WASTE_SITES
from ghgdesk.store.closing import close_year
from tests.entering import STEP, add, edit, enter
from tests.laptops import copy_of, merge, plant
from tests.pdf_reading import pdf_text


@pytest.fixture
def run(capsys):
    def printed(project, *words, fails=False):
        assert bool(main([words[0], str(project.path), *words[1:]])) == fails
        out = capsys.readouterr().out
        return json.loads(out) if "--json" in words else out

    return printed


@pytest.fixture
def results(run):
    return lambda project, topic, year=2024: run(project, "results", topic, "--year", str(year), "--json")


def raised(summary):
    return [each for each in summary["caveats"] if each["severity"] != "advice"]


def coded(summary, code):
    return [each for each in summary["caveats"] if each["code"] == code]


def dump(project, name="Dump"):
    return add(project, WASTE_SITES, name=name, opened=2023, closed=2023, operator="organisation")


def deposit(project, tonnes=1000, site="Dump"):
    return enter(project, LANDFILL, site=site, year=2023, tonnes=tonnes, site_type="managed")[0]


def fiscal_month(month):
    return {"date": f"{2023 if month >= 10 else 2024}-{month:02}-15"}


def bills(project, months=range(1, 13), kwh=1000):
    return enter(project, ELECTRICITY, *map(fiscal_month, months), meter="Hall", kwh=kwh)


@pytest.mark.parametrize("topic", TOPICS)
def test_an_empty_result_is_incomplete(project, results, topic):
    summary = results(project, topic)
    assert (summary["status"], summary["settled"]) == ("incomplete", [])
    assert any(each["severity"] == "gap" for each in summary["caveats"])


@pytest.mark.parametrize(("second_t", "merged"), [(1000, True), (1010, True), (1000, False), (990, False)])
def test_a_landfill_year_entered_twice_is_said_once_with_its_surplus(project, results, run, second_t, merged):
    dump(project)
    with copy_of(project, "other") as other:
        deposit(project)
        once = results(project, "landfill")
        once_tco2e = results(project, "footprint")["total_tco2e"]
        deposit(other if merged else project, second_t)
    if merged:
        merge(project, other)
    assert once["status"] == "complete"
    surplus = pytest.approx(once_tco2e * min(second_t, 1000) / 1000)
    summary = results(project, "landfill")
    assert summary["status"] == "qualified"
    assert [each["tco2e"] for each in raised(summary)] == [surplus]
    for topic in ("footprint", "city"):
        assert raised(summary)[0] in results(project, topic)["caveats"]
    assert raised(summary)[0]["message"] in run(project, "results", "landfill", "--year", "2024")


def test_a_conflict_qualifies_the_results_that_rest_on_it_by_the_difference_of_its_sides(project, results):
    dump(project), deposit(project)
    june = bills(project)[5]
    with copy_of(project, "other") as other:
        edit(project, june, kwh=1100.0), edit(other, other[june.id], kwh=1400.0)
        plant(project, "7", 60), plant(other, "7", 80)
    merge(project, other)
    footprint = results(project, "footprint")
    tco2e_per_kwh = footprint["scope2_tco2e"] / (11_000 + project[june.id].kwh)
    assert [each["tco2e"] for each in coded(footprint, "merge-conflict")] == [pytest.approx(300 * tco2e_per_kwh)]
    assert footprint["status"] != "complete"
    assert ["Hall" in each["message"] for each in coded(results(project, "trees"), "merge-conflict")] == [False]
    assert results(project, "landfill")["status"] == "complete"
    assert not [found for found in fuel_caveats(Year.of(project, 2024)).open if found.page == "merge"]


def test_a_dropped_landfill_leaves_the_rest_and_makes_it_incomplete(project, results, run):
    site = dump(project)
    deposit(project)
    add(project, LANDFILL_GAS, site=site.id, year=2024, recovered_t=900.0)
    run(project, "results", "landfill", fails=True)
    dump(project, "Pit"), deposit(project, site="Pit")
    summary = results(project, "landfill")
    assert ([each["site"] for each in summary["sites"]], summary["status"]) == (["Pit"], "incomplete")
    assert "900.00 t of methane recovered" in coded(summary, "not-counted")[0]["message"]


def test_no_level_is_complete_while_a_landfill_is_dropped_from_it(sample, results, run, tmp_path):
    year = latest_year(sample)
    assert results(sample, "city", year)["basic_complete"]
    site = add(sample, WASTE_SITES, name="Dump", opened=2023, closed=2023, lies="outside")
    deposit(sample)
    add(sample, LANDFILL_GAS, site=site.id, year=year, recovered_t=900.0)
    summary = results(sample, "city", year)
    assert (summary["basic_complete"], summary["basic_plus_complete"], summary["status"]) == (
        False,
        False,
        "incomplete",
    )
    assert not CityInventory.of(Year.of(sample, year)).completeness("territorial").gaps  # it lies outside the town
    run(sample, "report", "city", str(tmp_path / "city.pdf"), "--lang", "en", "--year", str(year))
    assert "BASIC is not complete" in pdf_text(tmp_path / "city.pdf")


def test_missing_months_are_sized_and_a_reason_covers_only_those_months(project, results, run):
    bills(project, range(1, 10))
    enter(
        project,
        FUEL,
        *map(fiscal_month, range(1, 13)),
        asset="Van",
        fuel="diesel",
        use="road",
        quantity=40,
    )
    summary = results(project, "footprint")
    assert [each["tco2e"] for each in coded(summary, "missing-months")] == [pytest.approx(summary["scope2_tco2e"] / 3)]
    run(project, "check", "--strict", fails=True)
    gap = footprint_caveats(Footprint.of(Year.of(project, 2024))).open[0]
    with project.transaction(STEP) as transaction:
        settle(transaction, gap, 2024, "The hall was shut", "Tester")
    checked = run(project, "check", "--strict", "--json")
    assert [(each["code"], each["reason"]) for each in checked["settled"]] == [("missing-months", "The hall was shut")]
    assert "The hall was shut" in run(project, "check")
    with project.transaction(STEP) as transaction:
        transaction.delete(project.all(ELECTRICITY)[3])
    assert run(project, "check", "--json")["status"] == "incomplete"


def test_an_unlikely_value_of_an_earlier_year_stays_a_caveat(project, results):
    add(project, WASTE_SITES, name="Dump", opened=2023, closed=2023)
    deposit(project), enter(project, LANDFILL, site="Dump", year=2020, tonnes=1000, site_type="managed")
    assert "not open in this year" in coded(results(project, "landfill"), "unlikely-value")[0]["message"]


@pytest.mark.parametrize(("kwh", "severity"), [(1, "doubt"), (30_000, "advice")])
def test_a_record_typed_twice_is_doubted_once_and_only_where_it_can_matter(project, results, kwh, severity):
    bills(project, kwh=kwh)
    enter(project, PAPER, {}, {}, date="2024-03-01", quantity=10)
    assert [each["severity"] for each in coded(results(project, "footprint"), "unlikely-value")] == [severity]


def test_a_value_that_is_far_too_small_is_weighed_by_what_it_should_be(project, results):
    dump(project), deposit(project)
    edit(project, bills(project, kwh=20_000)[5], kwh=20.0)
    (doubt,) = (each for each in raised(results(project, "footprint")) if "Hall" in each["message"])
    assert doubt["material"]


def test_a_closed_year_keeps_its_caveats_and_says_what_was_merged_late(project, results):
    site = dump(project)
    deposit(project), bills(project, range(1, 12))
    with copy_of(project, "other") as other:
        bills(other, [12])
    close_year(project, 2024)
    closed = results(project, "footprint")["caveats"]
    edit(project, site, opened=None)
    assert results(project, "footprint")["caveats"] == closed
    merge(project, other)
    assert [each["code"] for each in results(project, "footprint")["caveats"] if each not in closed] == ["merged-late"]
    assert landfill_caveats(Year.of(project, 2024)).status == "complete"
