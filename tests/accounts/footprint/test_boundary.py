import pytest

from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.readiness import review_footprint
from ghgdesk.accounts.year import Year
from ghgdesk.records.kinds.boundary import BOUNDARY, FACILITIES
from ghgdesk.records.kinds.fuel import ASSETS, FUEL
from ghgdesk.records.kinds.landfill import LANDFILL
from ghgdesk.records.kinds.waste_sites import WASTE_SITES
from tests.entering import add, enter


@pytest.mark.parametrize(("approach", "kg"), [("operational", 2708), ("financial", 29_788), ("equity", 2708 + 10_832)])
def test_a_facility_that_others_run_counts_by_the_approach(project, approach, kg):
    market = add(project, FACILITIES, name="Market", operated=False, equity_pct=40.0)
    add(project, ASSETS, name="Market generator", facility=market.id)
    receipts = {"asset": "Market generator", "quantity": 10_000}, {"asset": "Own generator", "quantity": 1000}
    enter(project, FUEL, *receipts, date="2018-03-01", fuel="diesel", use="stationary")
    add(project, BOUNDARY, approach=approach)
    footprint = Footprint.of(Year.of(project, 2018))
    assert 1000 * footprint.total.value == pytest.approx(kg, abs=0.5)
    assert [line.facility["name"] for line in footprint.outside] == ["Market"] * (approach == "operational")


def test_what_only_the_city_counts_is_no_finding_of_the_footprint(project):
    add(project, WASTE_SITES, name="Back yards", operator="public")
    enter(project, LANDFILL, site="Back yards", year=2017, tonnes=100, site_type="shallow-dump")
    footprint = Footprint.of(Year.of(project, 2018))
    assert (footprint.lines, footprint.gaps) == ([], [])
    assert [str(finding.message) for finding in review_footprint(footprint) if "Back yards" in finding.message.en] == []
