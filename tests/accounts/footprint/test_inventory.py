import pytest

from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.summary import footprint_summary
from ghgdesk.accounts.grouping import by_month, gas_emission, gases_of
from ghgdesk.accounts.year import Year
from ghgdesk.records.fuel.receipts import FUEL
from ghgdesk.records.organisation.profile import ORGANISATION
from tests.entering import add, enter

GENERATOR = {"asset": "Generator", "fuel": "diesel", "use": "stationary"}


def scope1_kg(project, year):
    tonnes = footprint_summary(Year.of(project, year))["scope1_tco2e"]
    return tonnes and 1000 * tonnes


def test_the_manuals_generator(project):
    enter(project, FUEL, date="2018-03-01", quantity=10_000, **GENERATOR)
    assert scope1_kg(project, 2018) == pytest.approx(27_080, abs=0.5)


def test_30_september_and_1_october_fall_in_different_fiscal_years(project):
    enter(project, FUEL, {"date": "30/9/2561", "quantity": 100}, {"date": "1/10/2561", "quantity": 1000}, **GENERATOR)
    assert [scope1_kg(project, year) for year in (2018, 2019)] == pytest.approx([270.8, 2708], abs=0.05)
    add(project, ORGANISATION, year_basis="calendar")
    assert scope1_kg(project, 2018) == pytest.approx(2978.8, abs=0.1)
    assert scope1_kg(project, 2019) is None


def test_every_cut_adds_up_to_the_total(sample):
    footprint = Footprint.of(Year.of(sample, 2026))
    cuts = (footprint.by_department(), by_month(footprint.lines, footprint.year.period))
    totals = [sum(line.tco2e for lines in cut.values() for line in lines) for cut in cuts]
    totals.append(sum(gas_emission(gas, footprint.lines).value for gas in gases_of(footprint.lines)))
    assert totals == pytest.approx([footprint.total.value] * 3)
