import pytest
from hypothesis import given
from hypothesis import strategies as st

from ghgdesk.accounts.city.calculators import all_calculators
from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.line import BIOGENIC_CO2, CH4, CO2, N2O
from ghgdesk.accounts.year import Year
from ghgdesk.methods.city.land import mineral_change_t, mineralised_nitrogen_kg
from ghgdesk.records.checks import InvalidRecord
from ghgdesk.records.organisation.year_facts import YEAR_FACTS
from tests.entering import enter

approx = pytest.approx


@pytest.fixture
def lines(project):
    def entered(key, *rows, **common):
        calculator = all_calculators()[f"city-{key}"]
        place = {"place": "Hill"} if "place" in calculator.kind.by_name else {}
        enter(project, calculator.kind, *rows, **({"year": 2568} | place | common))
        return list(calculator.lines(Year.of(project, 2025)))

    return entered


@pytest.fixture
def expected(reference_cases):
    return lambda name: {
        k: v["value"] for c in reference_cases("city") if c["id"] == name for k, v in c["expected"].items()
    }


def reviewed(project, *keys):
    return [
        found.message.en for key in keys for found in all_calculators()[f"city-{key}"].review(Year.of(project, 2025))
    ]


def test_forest_gain_is_a_negative_emission_converted_once(lines):
    found = lines(
        "forest",
        forest="moist-deciduous",
        area=625,
        wood_m3=10,
        fuel_trees_m3=4,
        stock="stock-60",
        fuel_parts_m3=5,
        density=0.6,
        disturbed=12.5,
        lost_pct=30,
    )
    whole = 1.24 * 0.47
    carbon = [100 * 2 * whole, -10 * 2.28 * whole, -4 * 2.28 * whole, -5 * 0.6 * 0.47, -2 * 180 * 0.3 * whole]
    assert [line.tco2e for line in found] == approx([-each * 44 / 12 for each in carbon])


def test_what_has_no_default_is_asked_for(lines):
    [gap] = lines("forest", forest="mountain", area=10)
    assert "Yearly growth" in gap.message.en
    with pytest.raises(InvalidRecord, match="Growing stock"):
        lines("forest", forest="rain", area=10, wood_m3=3)
    with pytest.raises(InvalidRecord, match="no default"):
        lines("rice", water="flooded", area=1)
    assert all(isinstance(each, Finding) for each in lines("fires", vegetation="forest-ground", area=5))


def test_tree_crops_stock_difference_and_conversion(lines):
    assert [each.amount for each in lines("tree-crops", area=62.5, cleared=6.25)] == approx([26, -21])
    [stock] = lines("land-stock", area=10, area_unit="ha", first=80, second=100, years=5, forest="moist-deciduous")
    assert stock.amount == approx(10 * 20 * 1.2 * 0.47 / 5)
    rows = [
        {"before": "forest", "forest": "dry-forest", "after": "annual-crop"},
        {"before": "grassland", "after": "settlement"},
    ]
    assert [each.amount for each in lines("land-conversion", *rows, area=6.25)] == approx(
        [5 - 130 * 1.28 * 0.47, -2.1, -16.1 * 0.47]
    )


def test_forest_soil_turned_to_crops(lines, expected):
    case = expected("soil-c-forest-to-crop")
    carbon, direct, leached = lines("mineral-soil", area=625, soil="low-clay", before="forest", after="cultivated")
    stocks = carbon.entries[0].derivation.working().inputs
    assert [each.value for each in stocks] == approx([case["soc_before"], case["soc_after"]])
    assert (carbon.amount, carbon.city_ref, direct.city_ref) == (approx(case["delta_c"]), "V.2", "V.3")
    assert [direct.kg_of(N2O), leached.kg_of(N2O)] == approx(
        [case["f_som"] * ef * 44 / 28 for ef in (0.01, 0.3 * 0.0075)]
    )


@given(st.floats(0, 1e6), st.floats(0, 1e6), st.floats(0, 100))
def test_soil_changes_over_at_least_twenty_years_and_only_loss_frees_nitrogen(before, after, years):
    change = mineral_change_t(before, after, years)
    assert abs(change) <= abs(after - before) / 20
    assert (mineralised_nitrogen_kg(change, 15) > 0) == (change < 0)


@pytest.mark.parametrize(("land", "loss", "ef2"), [("forest", 1.36, 8), ("cropland", 20, 16), ("grassland", 5, 16)])
def test_drained_peat(lines, land, loss, ef2):
    carbon, nitrous = lines("organic-soil", area=6.25, land_class=land)
    assert [carbon.tco2e, nitrous.kg_of(N2O)] == approx([loss * 44 / 12, ef2 * 44 / 28])


def test_land_counted_twice_or_larger_than_the_city(project, lines):
    enter(project, YEAR_FACTS, year=2567, area_km2=1)
    lines("forest", forest="rain", area=625)
    lines("organic-soil", land_class="forest", area=625)
    assert reviewed(project, "forest", "land-stock", "organic-soil") == []
    lines("land-stock", place="hill", area=625, first=1, second=2, years=1, forest="rain")
    large, twice = reviewed(project, "forest", "land-stock")
    assert "2.00 km²" in large
    assert "keep only one" in twice


def test_burning_a_known_fuel_load(lines, expected):
    [line] = lines("fires", method="fuel-load", vegetation="rice", area=1, fuel=1000, combusted_pct=85)
    total = line.kg_of(BIOGENIC_CO2) + 27 * line.kg_of(CH4) + 273 * line.kg_of(N2O)
    assert total == approx(expected("residue-burning")["co2e_including_biogenic_co2"])
    assert line.kg_of(CO2) == 0


def test_burning_by_area_harvest_and_rubber(project, lines):
    shares = {"dry_pct": 90, "burnt_pct": 50}
    found = lines(
        "fires",
        {"vegetation": "rice", "area": 6.25},
        {"method": "harvest", "residue": "maize-stalks", "harvest_t": 10, **shares},
        {"method": "rubber", "rubber_part": "stumps", "area": 2, "combusted_pct": 60, **shares},
        {"vegetation": "forest-secondary", "area": 6.25},
    )
    assert [line.amount for line in found] == approx([5.5, 18.4 * 0.45 * 0.8, 10 * 0.45 * 0.6, 42.2])
    assert set(found[-1].rate.kg_per_unit) == {CH4, N2O}
    assert "not counted" in reviewed(project, "fires")[0]
    lines("land-conversion", before="forest", forest="rain", after="other", area=6.25)
    assert reviewed(project, "fires") == []


def test_lime_by_mass_and_as_an_upper_estimate(lines, expected):
    by_area = {"material": "A1", "method": "area", "area": 100, "acidity": "severe", "limed_pct": 20}
    limestone, dolomite, guessed = lines(
        "lime", {"material": "limestone", "mass_t": 1}, {"material": "dolomite", "mass_t": 1}, by_area
    )
    assert {"co2_limestone": limestone.tco2e, "co2_dolomite": dolomite.tco2e} == approx(expected("liming"), rel=2e-6)
    assert guessed.tco2e == approx(30 * 0.44)
    assert "upper" in guessed.estimate.en


def test_rice_in_either_set_but_never_mixed_silently(project, lines, expected):
    [world] = lines("rice", water="flooded", before="dry-short", area=6.25, factors="ipcc-2019-world")
    assert 27 * world.kg_of(CH4) == approx(expected("rice-baseline")["co2e"])
    assert reviewed(project, "rice") == []
    line = lines("rice", water="drained-once", area=62.5, days=120, straw_late=480, manure=800)[-1]
    assert line.kg_of(CH4) == approx(10 * 120 * 1.3 * 0.6 * 1.22 * (1 + 3 + 5 * 0.14) ** 0.59)
    assert line.factor_uncertainty_pct == approx((69**2 + 33**2 + 15**2 + (0.59 / 4.7) ** 2 * (12**2 + 35**2)) ** 0.5)
    assert "different sets" in reviewed(project, "rice")[0]
