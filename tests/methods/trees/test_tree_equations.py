from datetime import date

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ghgdesk.accounts.trees.equation import Equation
from ghgdesk.factors.book import FactorBook
from ghgdesk.factors.editions import shipped_editions
from ghgdesk.factors.species import all_species, proposed_group
from ghgdesk.factors.tree_equations import shipped_needs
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


@pytest.mark.parametrize(
    ("key", "case"),
    [
        ("general", "general"),
        ("moist-evergreen", "moist"),
        ("dry-evergreen", "dry_evergreen"),
        ("mangrove-rhizophora", "rhizophora"),
        ("mangrove-other", "mangrove_other"),
        ("pine-two-needle-transcribed", "pine2_as_transcribed"),
        ("pine-two-needle", "pine2_handbook"),
        ("pine-three-needle", "pine3"),
        ("palm", "palm"),
        ("liana", "liana"),
    ],
)
def test_thai_equations(key, case, reference_cases):
    cases = reference_cases("trees")["thai_equations_kg"]
    assert [equation(key).mass_kg(*size, None) for size in cases["D_H"]] == pytest.approx(cases[case], abs=1e-4)


@pytest.mark.parametrize(
    ("key", "kg"),
    [
        ("bamboo-bong-pa", 0.1466 * 5**0.7187),
        ("bamboo-bong-dam", 0.49522 * 25**0.8726),
        ("bamboo-khao-lam", 0.17446 * 25**1.0437),
        ("bamboo-rai-phak", 0.2425 * 25**1.0751),
        ("durian", 0.0078 * 5**2.9605),
        ("rambutan", 0.0065 * 5**3.3102),
        ("longkong", 0.0234 * 5**2.768),
        ("mangosteen", 0.2164 * 5**2.3548),
    ],
)
def test_equations_that_need_no_height(key, kg):
    assert equation(key).mass_kg(5, None, None) == pytest.approx(kg)


def test_saplings():
    expected = 0.0702 * 36**0.8737 + 0.0093 * 36**0.9403 + 0.0244 * 36**1.0517
    assert equation("sapling").mass_kg(3, 4, None) == pytest.approx(expected)


@given(st.floats(0.0001, 0.45))
def test_a_short_palm_has_no_negative_mass(tall):
    assert equation("palm").mass_kg(None, tall, None) == 0


@pytest.mark.parametrize("limited", [False, True])
def test_arrays_give_what_single_stems_give(limited):
    book = FactorBook(shipped_editions()["tgo-2022"])
    sizes = [(3.0, 4.0, 0.5), (10.0, 0.3, 0.6), (4.5, 1.31, 0.7), (80.0, 35.0, 0.8)]
    for key in shipped_needs():
        each = equation(key).with_tver_limits(book) if limited else equation(key)
        assert list(each.masses_kg(*np.array(sizes).T)) == pytest.approx([each.mass_kg(*size) for size in sizes])


def test_every_listed_species_has_an_equation():
    assert {proposed_group(species.thai_name) for species in all_species()} <= shipped_needs().keys()
