import pytest

from ghgdesk.accounts.line import NOT_OURS
from ghgdesk.accounts.treatment.mix import Mixes
from ghgdesk.accounts.treatment.placement import LANDFILLING
from ghgdesk.accounts.year import Year
from ghgdesk.records.treatment.options import WASTE_OPTIONS
from ghgdesk.records.treatment.sites import WASTE_SITES
from ghgdesk.records.waste.sampling import SAMPLES
from tests.entering import add, enter


def food_share(project, number):
    return Mixes(Year.of(project, 2024)).of(number, None).fractions["food"]


def test_without_samples_the_default_is_thailands(project):
    assert food_share(project, 2024) == pytest.approx(0.486)


def test_a_table_a_little_off_100_percent_is_scaled_with_a_note(project):
    add(project, WASTE_OPTIONS, composition="south-east-asia-2006")
    assert food_share(project, 2024) == pytest.approx(43.5 / 100.7)
    assert "100.7 %" in str(Mixes(Year.of(project, 2024)).of(2024, None).basis)


def test_a_year_without_samples_takes_the_nearest_sampled_year(project):
    sorts = {"date": "2020-02-03", "food_kg": 10}, {"date": "2024-02-05", "food_kg": 30}
    enter(project, SAMPLES, *sorts, site="Dump", sample="1", paper_kg=10)
    assert [food_share(project, year) for year in (2010, 2022, 2023)] == pytest.approx([0.5, 0.5, 0.75])


@pytest.mark.parametrize(
    ("operator", "lies", "origin", "scope", "ref"),
    [
        ("organisation", "inside", "own", 1, "III.1.1"),
        ("organisation", "inside", "brought-in", 1, "III.1.3"),
        ("organisation", "outside", "own", 1, "III.1.2"),
        ("organisation", "outside", "brought-in", 1, None),
        ("others", "outside", "own", 3, "III.1.2"),
        ("others", "inside", "brought-in", NOT_OURS, "III.1.3"),
        ("public", "inside", "own", NOT_OURS, "III.1.1"),
    ],
)
def test_operator_and_origin_decide_scope_and_city_line(project, operator, lies, origin, scope, ref):
    site = add(project, WASTE_SITES, name="Dump", operator=operator, lies=lies)
    assert (LANDFILLING.category(site, origin).scope, LANDFILLING.city_ref(site, origin)) == (scope, ref)
