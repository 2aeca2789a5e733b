from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ghgdesk.accounts.trees.equation import Equation
from ghgdesk.factors.book import FactorBook
from ghgdesk.factors.editions import shipped_editions
from ghgdesk.methods.trees import growth, height
from ghgdesk.text.periods import Period


def equation(key):
    return Equation.of(FactorBook(shipped_editions()["tgo-2022"]), key)


@pytest.mark.parametrize(("dbh", "tall", "kg"), [(10, 8, 31.0464), (30, 20, 552.444), (80, 35, 5763.2532)])
def test_tsutsumi(dbh, tall, kg):
    assert equation("tsutsumi-1983").mass_kg(dbh, tall, None) == pytest.approx(kg, abs=1e-4)


@pytest.mark.parametrize(
    ("dbh", "tall", "density", "kg"),
    [(10, 12, 0.6, 41.378198696), (30, 25, 0.65, 781.89536374), (80, 40, 0.8, 10277.1595214)],
)
def test_chave_agrees_with_the_biomass_package(dbh, tall, density, kg):
    assert equation("chave-2014").mass_kg(dbh, tall, density) == pytest.approx(kg, rel=1e-6)


@given(st.sampled_from(["tsutsumi-1983", "chave-2014"]), st.floats(0.1, 340), st.floats(0.1, 79))
def test_mass_is_positive_and_rises_with_size(key, dbh, tall):
    mass = equation(key).mass_kg
    assert 0 < mass(dbh, tall, 0.6) < min(mass(dbh + 1, tall, 0.6), mass(dbh, tall + 1, 0.6))


def test_clinometer():
    top, base = height.slope_of_degrees(40), height.slope_of_degrees(-5)
    assert height.height_from_two_sights_m(15, top, base) == pytest.approx(13.90, abs=0.005)
    assert height.height_from_one_sight_m(10, height.slope_of_percent(80), 1.5) == pytest.approx(9.5)


@given(st.dates(date(2020, 1, 1), date(2026, 1, 1)), st.integers(0, 1500), st.booleans())
def test_each_day_between_surveys_falls_in_one_year(first, days, fiscal):
    last = date.fromordinal(first.toordinal() + days)
    periods = [Period(year, fiscal) for year in range(2019, 2033)]
    assert sum(growth.days_within(first, last, p.first_day, p.last_day) for p in periods) == days
