from ghgdesk.accounts.finding import Severity
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.patterns import missing_months
from ghgdesk.accounts.footprint.readiness import review_footprint
from ghgdesk.accounts.year import Year
from ghgdesk.records.footprint.boundary import SOURCE_ANSWERS
from ghgdesk.records.fuel.receipts import FUEL
from tests.entering import add, enter


def test_only_a_source_that_is_switched_on_is_missed(project):
    add(project, SOURCE_ANSWERS, source="paper", applies=True)
    add(project, SOURCE_ANSWERS, source="fuel", applies=False)
    findings = review_footprint(Footprint.of(Year.of(project, 2024)))
    gaps = [found.page for found in findings if found.severity == Severity.GAP]
    assert "sources/paper" in gaps
    assert not [page for page in gaps if page.startswith("fuel")]
    assert "guide/2" in [found.page for found in findings]


def test_the_month_left_out_of_a_series_is_named(project):
    days = [f"2023-{month}-01" for month in (10, 11, 12)] + [f"2024-0{month}-01" for month in range(1, 9)]
    enter(project, FUEL, *({"date": day} for day in days), asset="Truck", fuel="diesel", use="road", quantity=50)
    year = Year.of(project, 2024)
    (found,) = missing_months(list(Footprint.of(year).lines), year, "fuel")
    assert "none for Sep" in found.message.en
