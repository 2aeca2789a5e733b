"""What T-VER shares with the footprint and the city inventory, and what must not change its result."""

import math
import random
import shutil
from datetime import date

import pytest

from ghgdesk.accounts.city.inventory import CityInventory
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.review import review_source
from ghgdesk.accounts.sources.treatment import INCINERATION_SOURCE
from ghgdesk.accounts.treatment.destinations import Destinations, review_destinations
from ghgdesk.accounts.tver.results import forecast_years, monitored_years
from ghgdesk.accounts.tver.review import review_year
from ghgdesk.accounts.tver.summary import tver_summary
from ghgdesk.accounts.year import Year
from ghgdesk.records.landfill.deposits import LANDFILL, UNKNOWN_ROUTE
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.records.organisation.year_facts import YEAR_FACTS
from ghgdesk.records.treatment.burning import INCINERATION
from ghgdesk.records.treatment.sites import WASTE_SITES
from ghgdesk.records.tver.monitoring import MONTHS
from ghgdesk.records.tver.project import FORECAST, PLANT, STUDY
from ghgdesk.records.wastewater.measured import WASTEWATER
from ghgdesk.reports.catalogue import REPORTS, report_bytes
from ghgdesk.store.closing import close_year
from ghgdesk.store.project import Project
from ghgdesk.text.periods import Period
from tests.entering import add, edit, enter
from tests.tver_plant import STUDY_CELLS, monitor, sample_waste, set_up
from tests.workbook_reading import sheets


def plant(project, **changes):
    sample_waste(project, 2023)
    return set_up(project, **{"site": project.all(WASTE_SITES)[0].id, "wastewater": "none", **changes})


def totals(project, number=2023):
    year = Year.of(project, number)
    return Footprint.of(year).total.value, CityInventory.of(year).total("basic").value


def findings(project):
    return {each.code: each for each in INCINERATION_SOURCE.calculate(Year.of(project, 2023)) if type(each) is Finding}


def burn(project, tonnes, **cells):
    return enter(project, INCINERATION, {"site": "Plant", **cells}, year=2023, furnace="batch-stoker", tonnes=tonnes)[0]


@pytest.mark.parametrize("seed", range(4))
def test_the_three_accounts_agree_and_entering_the_waste_twice_changes_nothing(project, seed):
    dice = random.Random(seed)
    plant(project, **({"site": None} if seed % 2 else {}))
    months = [{"month": month, "tonnes": dice.randint(0, 300)} for month in Period(2023).months]
    enter(project, MONTHS, *months)
    tonnes, year = sum(month["tonnes"] for month in months), Year.of(project, 2023)
    for lines in (Footprint.of(year).lines, CityInventory.of(year).rows["III.3.1"].lines):
        assert sum(line.amount for line in lines) == monitored_years(project)[2023].activity.tonnes.value == tonnes
    assert INCINERATION_SOURCE.answer(project) and INCINERATION_SOURCE.count_in(year)
    once = totals(project)
    assert once[0] == pytest.approx(once[1])
    burn(project, tonnes)
    assert totals(project) == pytest.approx(once)
    assert {each.severity for each in findings(project).values()} == {Severity.ADVICE}


@pytest.mark.parametrize("seed", range(3))
def test_splitting_a_month_changes_nothing(project, seed):
    plant(project)
    whole, empty, *_ = monitor(project, 2023, tonnes=0)
    edit(project, whole, tonnes=500.0)
    before, part = (
        (*totals(project), tver_summary(Year.of(project, 2023))["reduction_tco2e"]),
        random.Random(seed).random(),
    )
    edit(project, project[whole.id], tonnes=500 * part)
    edit(project, empty, tonnes=500 * (1 - part))
    assert (*totals(project), tver_summary(Year.of(project, 2023))["reduction_tco2e"]) == pytest.approx(before)


def test_a_difference_is_said_and_other_waste_and_sites_still_count(project):
    plant(project)
    monitor(project, 2023)
    alone = totals(project)[0]
    burn(project, 10, waste_type="clinical")
    clinical = totals(project)[0] - alone
    burn(project, 600, site="Other")
    assert clinical > 0 and totals(project)[0] == pytest.approx(1.5 * alone + clinical)
    burn(project, 900)
    assert totals(project)[0] == pytest.approx(1.25 * alone + clinical)
    assert findings(project)["burning-differs"].tco2e == pytest.approx(alone / 4)
    assert "burning-differs" in {each.code for each in review_year(Year.of(project, 2023))}


def test_a_forecast_never_counts_and_only_months_since_the_start_are_missed(project):
    plant(project, credit_from=date(2023, 1, 1))
    enter(project, FORECAST, from_year=2023, tonnes=5000)
    assert totals(project) == (None, None)
    monitor(project, 2023, without=[10, 11, 12, 6])
    assert Footprint.of(Year.of(project, 2023)).lines[0].amount == 800
    assert "no tonnage for Jun 2023," in str(findings(project)["missing-months"].message)
    assert not list(review_source(INCINERATION_SOURCE, [], Year.of(project, 2022)))


def test_the_plants_wastewater_is_named_until_it_is_counted_and_then_counts_once(project):
    settings = plant(project, wastewater="anaerobic")
    monitor(project, 2023)
    without, methane = totals(project), 240 * 27 * 0.25 * 0.8 * 28 / 1000
    assert findings(project)["tver-wastewater"].tco2e == pytest.approx(methane)
    edit(project, settings, count_wastewater=True)
    assert totals(project) == pytest.approx([each + methane for each in without])
    cells = {"name": "Pond", "volume_m3": 240, "cod_mg_l": 30000, "cod_out_mg_l": 3000, "pathway": "anaerobic-reactor"}
    enter(project, WASTEWATER, cells, year=2023, site="Plant")
    assert totals(project) == pytest.approx([each + methane for each in without])


def test_the_footprints_workbook_lists_each_month(project):
    plant(project)
    monitor(project, 2023)
    book = sheets(report_bytes(REPORTS["footprint"], Year.of(project, 2023), "en", ".xlsx"))
    assert [row[3] for row in book["Records"] if "Monthly records" in str(row[8:9])] == [100] * 12


def test_a_closed_year_does_not_move_with_the_settings(project):
    settings = plant(project)
    monitor(project, 2023)
    enter(project, FORECAST, from_year=2023, tonnes=1000)
    close_year(project, 2023)

    def everything():
        year = Year.of(project, 2023)
        listed = [years(project)[2023].reduction.value for years in (forecast_years, monitored_years)]
        headline = [figure.value for figure in REPORTS["tver"].document(year).blocks[0].figures]
        return tver_summary(year), listed, headline, sheets(report_bytes(REPORTS["tver"], year, "en", ".xlsx"))

    before, later = everything(), forecast_years(project)[2024].baseline.value
    edit(project, settings, captured_pct=50.0)
    assert forecast_years(project)[2024].baseline.value == pytest.approx(later / 2)
    edit(project, project.single(PLANT), form="lifetime", credit_from=date(2024, 1, 1))
    assert everything() == before


@pytest.mark.parametrize("first", [date(2022, 1, 1), date(2022, 10, 1), date(2022, 4, 16), date(2020, 2, 29)])
def test_the_whole_period_is_the_same_on_either_year_basis(empty_file, tmp_path, reference_cases, first):
    found = []
    last = date.fromordinal(date(first.year + 7, first.month, 1).toordinal() + first.day - 2)
    for basis in ("fiscal", "calendar"):
        with Project.open(shutil.copy(empty_file, tmp_path / basis) and tmp_path / basis) as project:
            add(project, ORGANISATION, year_basis=basis)
            set_up(project, credit_from=first, credit_until=last, wastewater="none")
            enter(project, STUDY, STUDY_CELLS)
            enter(project, FORECAST, from_year=2020, tonnes=36500)
            found.append(tver_summary(Year.of(project, 2024)))
    fiscal, calendar = ([each["period_baseline_tco2e"], each["period_reduction_tco2e"]] for each in found)
    assert fiscal == pytest.approx(calendar)
    if first.year > 2020:  # the GWP was lower before 2021
        cases = reference_cases("waste")
        cases = {each["id"]: each for each in (cases["cases"] if isinstance(cases, dict) else cases)}
        assert fiscal[0] == pytest.approx(math.fsum(cases["tool04-7yr-managed"]["expected"]["baseline_tco2e_by_year"]))


def test_both_baselines_are_given_with_a_caveat_when_their_signs_differ(project):
    plant(project, credit_until=date(2024, 9, 30))
    enter(project, FORECAST, from_year=2023, tonnes=1000)
    year = Year.of(project, 2023)
    forms = tver_summary(year)["by_form"]
    assert forms["yearly"]["period_reduction_tco2e"] < 0 < forms["lifetime"]["period_reduction_tco2e"]
    assert {"baselines-disagree", "period-baselines-disagree"} <= {each.code for each in review_year(year)}


def test_the_towns_waste_is_added_up_by_route_and_checked_against_its_people(project):
    plant(project)
    monitor(project, 2023)
    burn(project, 10, waste_type="clinical")
    deposits = (
        {"tonnes": 500},
        {"tonnes": 9000, "origin": "brought-in"},
        {"site": "Tip", "tonnes": 100, "site_type": "deep-dump"},
    )
    enter(project, LANDFILL, *({"site": "Plant", "site_type": "managed"} | each for each in deposits), year=2023)
    enter(project, UNKNOWN_ROUTE, year=2023, tonnes=25)
    facts, year = add(project, YEAR_FACTS, year=2023, population=5000), Year.of(project, 2023)
    found = Destinations.of(year)
    assert [route.value for route in found.routes] == [500, 100, None, 1200, None, 25]
    assert found.per_person.value == pytest.approx(1) and not list(review_destinations(year))
    for people in (500, 50_000):
        edit(project, project[facts.id], population=people)
        assert [each.code for each in review_destinations(year)] == ["waste-per-person"]
