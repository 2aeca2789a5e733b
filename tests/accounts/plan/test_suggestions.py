from datetime import date

import pytest

from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.plan.measures import measure_of
from ghgdesk.accounts.plan.suggestions import suggestions
from ghgdesk.accounts.year import Year, latest_year
from ghgdesk.records.electricity.bills import ELECTRICITY
from ghgdesk.records.fuel.receipts import FUEL
from ghgdesk.records.landfill.deposits import LANDFILL
from ghgdesk.records.plan.pathway import MEASURES
from ghgdesk.reports.catalogue import REPORTS, report_bytes
from ghgdesk.text.language import using_language
from tests.entering import enter
from tests.pdf_reading import pdf_page_count
from tests.troubled_town import make_troubled


def suggested(project, number=2024):
    return {each.values["type"]: each for each in suggestions(Footprint.of(Year.of(project, number)))}


def small_town(project, dumped_since=2024):
    day = str(date(2024, 3, 1))
    fills = {"asset": "Truck", "quantity": "300"}, {"asset": "Pickup", "quantity": "60"}
    enter(project, FUEL, *fills, date=day, fuel="diesel", unit="L", use="road")
    enter(project, ELECTRICITY, {"meter": "Office", "kwh": "10000"}, date=day)
    years = ({"year": str(year)} for year in range(dumped_since, 2025))
    enter(project, LANDFILL, *years, site="Dump", tonnes="1000", site_type="unknown")


def test_only_what_the_data_supports_is_suggested(project):
    assert not suggested(project)
    small_town(project)  # a dump gives no methane in its first year, and there are no street lights
    found = suggested(project)
    assert set(found) == {"solar", "typed", "fuel"}
    assert found["solar"].cut.value == pytest.approx(3000 * 0.4999 / 1000)
    assert found["fuel"].values["litres"] == 30
    assert "Truck" in str(found["fuel"].assumption)


def test_a_young_dump_is_not_promised_more_than_it_emits(project):
    small_town(project, dumped_since=2023)
    compost = suggested(project)["compost"]
    with project.transaction(MEASURES.title) as transaction:
        planned = compost.add_to_plan(transaction)
    cuts = [figure.value for figure in measure_of(planned, Year.of(project, 2024)).by_year.values()]
    assert 0 < max(cuts) <= compost.source.value
    assert compost.cut.value == pytest.approx(sum(cuts) / len(cuts))


def test_a_measure_is_not_added_twice_in_another_language(project):
    small_town(project, dumped_since=2020)
    for language in ("th", "en"):
        with using_language(language), project.transaction(MEASURES.title) as transaction:
            for each in suggested(project).values():
                each.add_to_plan(transaction)
    assert sorted(each.type for each in project.all(MEASURES)) == ["compost", "fuel", "solar", "typed"]


@pytest.mark.parametrize("language", ["th", "en"])
def test_the_summary_is_one_page_with_five_measures_and_many_caveats(sample, language):
    make_troubled(sample)
    year = Year.of(sample, latest_year(sample))
    assert len(suggested(sample, year.number)) == 5
    assert pdf_page_count(report_bytes(REPORTS["summary"], year, language, ".pdf")) == 1
