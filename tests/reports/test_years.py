import pytest

from ghgdesk.accounts.city.inventory import CityInventory
from ghgdesk.accounts.footprint.base_year import base_footprints
from ghgdesk.accounts.footprint.comparison import Comparison
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.year import Year, latest_year
from ghgdesk.records.fuel.receipts import FUEL
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.records.organisation.year_facts import BASE_YEAR, YEAR_FACTS
from ghgdesk.records.wastewater.measured import SEPTIC_TANKS
from ghgdesk.reports.city.comparison import base_inventories
from ghgdesk.reports.document import Paragraph, Table
from ghgdesk.reports.years import comparison_blocks, intensity_blocks
from ghgdesk.store.closing import close_year
from tests.entering import add, enter

# TGO-Local 2017, t CO2e per litre of diesel.
STATIONARY, MOBILE = 2.7080e-3, 2.7446e-3


@pytest.fixture
def town(project):
    edition = next(key for key in ORGANISATION.by_name["edition"].choices if "2017" in key)
    add(project, ORGANISATION, edition=edition)
    for year, litres in ((2018, 1000), (2019, 2000), (2020, 6000)):
        enter(project, FUEL, asset="Pump", fuel="diesel", use="stationary", date=f"1/3/{year}", quantity=litres)
    enter(project, FUEL, asset="Truck", fuel="diesel", use="road", date="1/3/2021", quantity=500)
    return project


def footprint(project, year):
    return Footprint.of(Year.of(project, year))


def test_a_mean_of_three_with_a_source_that_vanishes_and_one_that_appears(town):
    add(town, BASE_YEAR, first_year=2018, span="three")
    blocks = comparison_blocks(footprint(town, 2021))
    base, last = (block for block in blocks if isinstance(block, Table))
    for table, litres in ((base, 3000), (last, 6000)):
        before, now = litres * STATIONARY, 500 * MOBILE
        expected = [before, now, now - before, 100 * (now - before) / before, now - before, 0]
        assert [figure.value for figure in table.total[1:]] == pytest.approx(expected, rel=1e-4)
    assert any("one side" in block.text.en for block in blocks if isinstance(block, Paragraph))


def test_a_base_year_without_data_is_not_taken_as_zero(town):
    add(town, BASE_YEAR, first_year=2017, span="three")
    assert base_footprints(footprint(town, 2021)) == []
    assert "data is missing" in comparison_blocks(footprint(town, 2021))[0].text.en


def test_nothing_to_say_of_a_first_year(town):
    assert comparison_blocks(footprint(town, 2018)) == intensity_blocks(footprint(town, 2018)) == []


def test_intensities(town):
    add(town, YEAR_FACTS, year=2018, population=100, staff=10, budget_baht=2e6)
    (table,) = intensity_blocks(footprint(town, 2018))
    assert [row[1].value for row in table.rows] == pytest.approx([27.08, 270.8, 1354], rel=1e-4)


def test_facts_alone_do_not_make_a_year_the_latest(town):
    add(town, YEAR_FACTS, year=2030, population=100)
    assert latest_year(town) == 2021


def test_effects_add_up_across_a_change_of_edition(sample):
    now = footprint(sample, 2026)
    comparison = Comparison(now, base_footprints(now))
    total = comparison.total()
    sources = [source for scope in comparison.scopes() for source in comparison.sources(scope)]
    assert total.factors.value != 0
    assert sum(source.change.value for source in sources) == pytest.approx(total.change.value)
    for each in (total, *sources):
        assert each.activity.value + each.factors.value == pytest.approx(each.change.value)


def test_a_closed_base_year_is_recalculated_for_the_comparison_alone(project):
    for day in ("1/3/2020", "1/3/2024"):
        enter(project, SEPTIC_TANKS, year=day[-4:], name="Staff", people=100, days=250)
    close_year(project, 2020)
    methane_t = 100 * 0.040 * 250 * 0.6 * 0.5 / 1000
    for recalculated, gwp in ((False, 25), (True, 28)):  # AR4 then, AR5 now
        add(project, BASE_YEAR, first_year=2020, recalculated=recalculated)
        both, compared = (block for block in comparison_blocks(footprint(project, 2024)) if isinstance(block, Table))
        assert [row[2].value for row in both.rows] == pytest.approx([25 * methane_t, 28 * methane_t])
        assert compared.total[1].value == pytest.approx(gwp * methane_t)
        assert footprint(project, 2020).total.value == pytest.approx(25 * methane_t)
        city = CityInventory.of(Year.of(project, 2024))
        assert base_inventories(city)[0].total("basic").value == pytest.approx(gwp * methane_t)
