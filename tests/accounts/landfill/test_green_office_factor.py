import pytest

from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.landfill.summary import landfill_summary
from ghgdesk.accounts.plan.pathway import Pathway
from ghgdesk.accounts.plan.suggestions import suggestions
from ghgdesk.accounts.year import Year
from ghgdesk.factors.factor import Status
from ghgdesk.records.landfill.deposits import LANDFILL, UNKNOWN_ROUTE
from ghgdesk.records.plan.pathway import PLAN
from ghgdesk.records.treatment.sites import WASTE_SITES
from ghgdesk.reports.catalogue import REPORTS, report_bytes
from tests.entering import add, enter
from tests.pinning import pin_to_first_release

OFFICE_T, OFFICE_TCO2E = 4.308, pytest.approx(9.994, abs=0.001)  # a university office's form 1.5(1) for 2024


def at_a_site(project, tonnes=OFFICE_T):
    add(project, WASTE_SITES, name="Dump", method="green-office")
    enter(project, LANDFILL, {"year": 2023}, {"year": 2024}, site="Dump", tonnes=tonnes, site_type="unknown")


def of_unknown_route(project):
    pin_to_first_release(project, 2024)
    enter(project, UNKNOWN_ROUTE, year=2024, tonnes=OFFICE_T, method="green-office")


@pytest.mark.parametrize(("fill", "scope"), [(at_a_site, 1), (of_unknown_route, 3)])
def test_the_office_s_form_is_reproduced(project, fill, scope):
    fill(project)
    year = Year.of(project, 2024)
    footprint, summary = Footprint.of(year), landfill_summary(year)
    assert footprint.scope(scope).value == OFFICE_TCO2E
    assert [factor.status for factor in footprint.factors] == [Status.SECOND_HAND]
    assert (summary["green_office_tco2e"], summary["ch4_emitted_t"]) == (OFFICE_TCO2E, None)
    for name in ("footprint", "city", "year-sheet"):
        assert REPORTS[name].document(year).blocks
        assert report_bytes(REPORTS[name], year, "en", ".xlsx")


def test_the_plan_uses_the_factor_that_the_site_is_counted_by(project):
    at_a_site(project, 1000)
    add(project, PLAN, base_year=2024, target_year=2030)
    assert Pathway.of(project).without(2030).value == pytest.approx(2320)
    [compost] = suggestions(Footprint.of(Year.of(project, 2024)))
    composting = 0.004 * 28 + 0.00024 * 265  # IPCC 2006, volume 5, table 4.1
    assert compost.cut.value == pytest.approx(compost.values["tonnes"] * (2.32 - composting), rel=0.01)
