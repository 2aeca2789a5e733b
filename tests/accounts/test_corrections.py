"""A year pinned by the first release keeps its figures, and says what the corrected factors would change."""

from pytest import approx

from ghgdesk.accounts.city.caveats import city_caveats
from ghgdesk.accounts.city.inventory import CityInventory
from ghgdesk.accounts.footprint.caveats import footprint_caveats
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.trees.caveats import tree_caveats
from ghgdesk.accounts.trees.census import surveyed_sites
from ghgdesk.accounts.year import Year
from ghgdesk.records.kinds import all_kinds
from tests.entering import add, enter
from tests.pinning import pin_to_first_release
from tests.trees import survey

FLIGHT = {"date": "2024-03-01", "passengers": 10, "flights": 1, "km": 1000}


def effects(caveats):
    return [found.tco2e for found in caveats.open if found.code == "corrected-factor"]


def released(project, kind, **row):
    pin_to_first_release(project, 2024)
    enter(project, all_kinds()[kind], **row)
    return Footprint.of(Year.of(project, 2024))


def test_a_corrected_value_is_kept_and_its_effect_is_told(project):
    footprint = released(project, "flights", factor="defra", **FLIGHT)
    assert footprint.total.value == approx(1.192)
    assert effects(footprint_caveats(footprint)) == [approx(1.3003 - 1.192)]


def test_a_gap_stays_until_its_new_factor_is_taken(project):
    footprint = released(project, "flights", **FLIGHT)
    assert footprint.total.value is None
    assert effects(footprint_caveats(footprint)) == [approx(1.8362)]


def test_a_blend_that_the_copy_cannot_weigh_is_a_gap(project):
    footprint = released(project, "refrigerant", date="2024-03-01", asset="Hall", gas="R-513A", kg=1000)
    assert len(footprint.gaps) == 1
    assert effects(footprint_caveats(footprint)) == [approx(572)]


def test_a_row_that_the_copy_does_not_name_is_read_from_the_program(project):
    footprint = released(project, "flights", factor="with-rf", **FLIGHT)
    assert (footprint.total.value, effects(footprint_caveats(footprint))) == (approx(1.8362), [])


def test_a_new_status_does_not_nag(project):
    footprint = released(project, "refrigerant", date="2024-03-01", asset="Hall", gas="R-410A", kg=1)
    assert effects(footprint_caveats(footprint)) == []


def test_a_value_that_the_user_replaced_does_not_nag(project):
    add(project, all_kinds()["own-factors"], factor="flights:domestic-defra:co2e", value=0.2, source="The airline")
    assert effects(footprint_caveats(released(project, "flights", factor="defra", **FLIGHT))) == []


def test_the_city_is_told_of_ar6_methane(project):
    pin_to_first_release(project, 2024, edition="tgo-2026", gwp_set="ar6")
    enter(project, all_kinds()["city-coal-mines"], year=2024, mine="surface-average", coal_t=1000)
    methane_t = 1300 * 0.67 / 1000
    assert effects(city_caveats(CityInventory.of(Year.of(project, 2024)))) == [approx(methane_t * (29.8 - 27.9))]


def test_saplings_stay_without_mass_until_the_rule_is_taken(project):
    pin_to_first_release(project, 2024)
    add(project, all_kinds()["tree-sites"], name="Park", method="t-ver")
    survey(project, "2024-01-01", {"tag": 1, "dbh_cm": 4, "height_m": 5})
    assert surveyed_sites(project)[0][0].stems[0].mass_kg == 0
    wood_kg = 0.0396 * 80**0.933 + 0.00349 * 80**1.03
    mass_kg = wood_kg + 1 / (28 / wood_kg + 0.025)
    assert effects(tree_caveats(project)) == [approx(mass_kg * 1.27 * 0.47 * 44 / 12 / 1000)]
