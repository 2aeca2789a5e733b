from datetime import date

from ghgdesk.accounts.landfill.caveats import landfill_caveats
from ghgdesk.accounts.landfill.history import filled_history
from ghgdesk.accounts.year import Year
from ghgdesk.records.landfill.deposits import LANDFILL
from ghgdesk.records.landfill.loads import LANDFILL_LOADS, LANDFILL_MONTHS
from ghgdesk.records.treatment.sites import WASTE_SITES
from tests.entering import enter
from tests.troubled_town import make_troubled


def tonnes(project):
    return {
        each.year: each.tonnes for each in filled_history(Year.of(project, 2024), project.all(WASTE_SITES)[0]).deposits
    }


def codes(project):
    return sorted(found.code for found in landfill_caveats(Year.of(project, 2024)).open)


def test_tickets_replace_a_month_and_months_replace_the_year(project):
    enter(project, WASTE_SITES, name="Tip", opened=2023, copy_years=True)
    enter(project, LANDFILL, year=2024, tonnes=1200, site="Tip", site_type="managed")
    enter(
        project, LANDFILL_MONTHS, *({"month": month} for month in project.period(2024).months), site="Tip", tonnes=100
    )
    assert (tonnes(project), codes(project)) == ({2023: 1200, 2024: 1200}, [])
    enter(project, LANDFILL_LOADS, {"ticket": "1"}, {"ticket": "2"}, date=date(2024, 3, 5), site="Tip", tonnes=4)
    assert tonnes(project)[2024] == 1108
    assert codes(project) == ["tonnage-differs"] * 2


def test_a_part_year_is_said_and_is_not_copied_as_a_whole_one(project):
    enter(project, WASTE_SITES, name="Tip", opened=2023, copy_years=True)
    enter(project, LANDFILL_MONTHS, month=date(2024, 3, 1), site="Tip", tonnes=100)
    assert tonnes(project) == {2023: 1200, 2024: 100}
    assert codes(project) == ["missing-months", "no-site-type"]


def test_a_year_doubled_by_a_merge_is_said_once(project):
    make_troubled(project)
    assert codes(project) == ["merge-conflict", "merge-copies", "no-first-year"]
