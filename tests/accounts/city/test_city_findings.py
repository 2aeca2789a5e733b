import pytest

from ghgdesk.accounts.city.calculators import all_calculators
from ghgdesk.accounts.city.calculators.land_soils import MINERAL_SOIL
from ghgdesk.accounts.city.review import review_city
from ghgdesk.accounts.city.summary import city_summary
from ghgdesk.accounts.finding import Severity
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.readiness import review_footprint, review_parts
from ghgdesk.accounts.year import Year, default_year
from ghgdesk.cli.topics import TOPICS
from ghgdesk.records.city.crop_nitrogen import CITY_FERTILISER, FERTILISER_SHARES
from ghgdesk.records.city.livestock import FARM_CONDITIONS
from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.kinds.parts import PARTS
from ghgdesk.records.wastewater.measured import SEPTIC_TANKS
from ghgdesk.reports.catalogue import REPORTS
from tests.entering import add, edit, enter


@pytest.mark.parametrize(
    ("bought", "severities"),
    [
        ({"formula": "urea"}, [Severity.DOUBT]),
        ({"formula": "15-15-15"}, [Severity.ADVICE]),
        ({"formula": "2-0-0", "organic": "yes"}, []),
    ],
)
def test_fertiliser_entered_both_ways_is_named(project, bought, severities):
    enter(project, CITY_FERTILISER, year=2025, amount=10, **bought)
    enter(project, FERTILISER_SHARES, year=2025, crop="Rice", area=9, surveyed_rate=40, formula_1="46-0-0", rate_1=13)
    year = Year.of(project, 2025)
    assert [found.severity for found in review_city(year) if "both by amount" in found.message.en] == severities
    assert len(city_summary(year)["warnings"]) == severities.count(Severity.DOUBT)


def test_what_a_calculator_leaves_out_is_a_gap_of_the_results(project):
    enter(project, all_kinds()["city-metals"], year=2025, product="iron-direct", tonnes=100)
    [gap] = city_summary(Year.of(project, 2025))["gaps"]
    assert "direct reduced iron" in gap


def test_a_town_without_leaching_has_none_from_soil_carbon_either(project):
    enter(
        project, MINERAL_SOIL.kind, year=2025, place="Hill", area=10, soil="sandy", before="forest", after="cultivated"
    )
    before = len(list(MINERAL_SOIL.lines(Year.of(project, 2025))))
    add(project, FARM_CONDITIONS, no_leaching=True)
    assert (before, len(list(MINERAL_SOIL.lines(Year.of(project, 2025))))) == (3, 2)


def test_the_default_year_is_the_latest_with_city_data(project):
    assert all(key.startswith("city-") for key in all_calculators())
    enter(project, CITY_FERTILISER, year=2024, formula="urea", amount=10)
    enter(project, SEPTIC_TANKS, year=2025, name="Office", people=10, days=240)
    for keys in (TOPICS["city"].kinds, REPORTS["city"].kinds):
        assert default_year(project, keys) == 2024


def test_parts_have_their_own_groups_and_do_not_hold_up_the_footprint(sample):
    year = Year.of(sample, 2026)
    listed = review_footprint(Footprint.of(year))
    city, tver = review_parts(year, listed).values()
    assert any("both by amount" in found.message.en for found in city)
    assert "provisional" in {found.code for found in tver}
    assert {found.message for found in listed}.isdisjoint(found.message for found in (*city, *tver))
    edit(sample, sample.single(PARTS), city=False, tver=False)
    assert review_parts(Year.of(sample, 2026)) == {}
