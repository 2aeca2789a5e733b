import pytest

from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.readiness import review_footprint
from ghgdesk.accounts.year import Year
from ghgdesk.records.footprint.boundary import BOUNDARY, FACILITIES
from ghgdesk.records.fuel.receipts import ASSETS, FUEL
from ghgdesk.records.landfill.deposits import LANDFILL
from ghgdesk.records.treatment.sites import OTHERS, WASTE_SITES
from tests.entering import add, edit, enter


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


@pytest.mark.parametrize("approach", ["operational", "financial", "equity"])
def test_the_boundary_does_not_cut_scope_3(project, approach):
    """A contractor's landfill is beyond the town's control, which is what makes it scope 3."""
    site = add(project, WASTE_SITES, name="Contractor's landfill", operator=OTHERS)
    enter(project, LANDFILL, site=site["name"], year=2017, tonnes=100, site_type="managed")
    add(project, BOUNDARY, approach=approach)
    whole = [line.tco2e for line in Footprint.of(Year.of(project, 2018)).lines]
    theirs = add(project, FACILITIES, name="Contractor", operated=False, financed=False, equity_pct=40.0)
    edit(project, site, facility=theirs.id)
    footprint = Footprint.of(Year.of(project, 2018))
    assert {(line.category.scope, line.facility["name"], line.share) for line in footprint.lines} == {
        (3, "Contractor", 1)
    }
    assert ([line.tco2e for line in footprint.lines], footprint.outside) == (whole, [])
    assert sum(whole) > 0


def test_what_only_the_city_counts_is_no_finding_of_the_footprint(project):
    add(project, WASTE_SITES, name="Back yards", operator="public")
    enter(project, LANDFILL, site="Back yards", year=2017, tonnes=100, site_type="shallow-dump")
    footprint = Footprint.of(Year.of(project, 2018))
    assert (footprint.lines, footprint.gaps) == ([], [])
    assert [str(finding.message) for finding in review_footprint(footprint) if "Back yards" in finding.message.en] == []
