"""Expected values are TGO's printed totals, or worked out from the IPCC's equations and tables."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from ghgdesk.accounts.city.calculators import all_calculators
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.line import BIOGENIC_CO2, CH4, CO2, FOSSIL_CH4, N2O, Line
from ghgdesk.accounts.year import Year
from ghgdesk.factors.book import FactorBook
from ghgdesk.factors.editions import shipped_editions
from ghgdesk.methods.city.energy import scaled_to_city
from ghgdesk.records.checks import InvalidRecord
from ghgdesk.records.kind import Record
from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.organisation.year_facts import YEAR_FACTS
from tests.entering import add, enter


def year_of(project, edition="tgo-2026"):
    return Year(project, project.period(2026), FactorBook(shipped_editions()[edition]))


def count(project, key, *rows, edition="tgo-2026", **cells):
    enter(project, all_kinds()[key], *rows, year=2569, **cells)
    return list(all_calculators()[key].lines(year_of(project, edition)))


def review(project, key):
    return list(all_calculators()[key].review(year_of(project)))


@pytest.mark.parametrize(
    ("user", "fuel", "quantity", "unit", "ref", "tj", "per_tj"),
    [
        ("residential", "lpg", 54, "t", "I.1.1", 2.662, (63100, 5, 0.1)),
        ("commercial", "diesel", 100, "m3", "I.2.1", 3.642, (74100, 10, 0.6)),
        ("manufacturing", "diesel", 100, "t", "I.3.1", 4.3, (74100, 3, 0.6)),
        ("manufacturing", "lignite", 1000, "t", "I.3.1", 11.9, (101000, 10, 1.5)),
        ("generation", "lignite", 1000, "t", "I.4.4", 11.9, (101000, 1, 1.5)),
        ("agriculture", "anthracite", 2, "TJ", "I.5.1", 2, (98300, 300, 1.5)),
        ("energy", "natural-gas", 1e6, "scf", "I.4.1", 1.02, (56100, 1, 0.1)),
        ("energy", "natural-gas", 28316.846592, "m3", "I.4.1", 1.02, (56100, 1, 0.1)),
        ("unspecified", "peat", 1e5, "kg", "I.6.1", 0.976, (106000, 10, 1.4)),
        ("commercial", "cng", 1e5, "kg", "I.2.1", 3.79, (56100, 5, 0.1)),
    ],
)
def test_fuel_takes_its_sectors_factors(project, user, fuel, quantity, unit, ref, tj, per_tj):
    (line,) = count(project, "city-fuel", subsector=user, fuel=fuel, quantity=quantity, unit=unit)
    assert line.city_ref == ref
    assert [line.kg_of(gas) for gas in (CO2, FOSSIL_CH4, N2O)] == approx([tj * kg for kg in per_tj])


def test_charcoal_co2_is_in_no_total(project):
    (line,) = count(project, "city-fuel", subsector="ที่พักอาศัย", fuel="ถ่านไม้", quantity=1000, unit="ตัน")
    assert (line.kg_of(BIOGENIC_CO2), line.kg_of(CH4)) == approx((28.88 * 112000, 28.88 * 200))
    assert line.tco2e == approx(28.88 * (200 * 28 + 1 * 265) / 1000)


@pytest.mark.parametrize(("edition", "total", "biogenic"), [("tgo-2026", 2.5184, 0.115078), ("tgo-2022", 2.7078, 0)])
def test_a_blend_in_a_factory_gives_tgos_total(project, edition, total, biogenic):
    cells = {"subsector": "manufacturing", "fuel": "B7", "quantity": 1, "unit": "kL"}
    (line,) = count(project, "city-fuel", edition=edition, **cells)
    assert (line.tco2e, line.kg_of(BIOGENIC_CO2) / 1000) == approx((total, biogenic), abs=5e-5)
    assert any(factor.stand_in for factor in line.factors) == (not biogenic)


def test_every_fuel_counts_in_every_unit_that_is_accepted(project):
    kind = all_kinds()["city-fuel"]
    fuels, accepted = kind.by_name["fuel"].choices, []
    for fuel in fuels:
        for unit in ("L", "kg", "m3", "scf", "MJ"):
            cells = {"subsector": "residential", "fuel": fuel, "quantity": 1, "unit": unit}
            record = Record("", kind, cells)
            if not [problem for rule in kind.rules for problem in rule(record, project)]:
                accepted.append(cells)
    found = count(project, "city-fuel", *accepted)
    lines = [line for line in found if isinstance(line, Line)]
    assert {entry.record["fuel"] for line in lines for entry in line.entries} == set(fuels)
    assert all(line.tco2e > 0 for line in lines)
    (gap,) = [each for each in found if isinstance(each, Finding)]
    assert "Industrial waste" in gap.message.en


def test_own_calorific_value_and_farm_machines(project):
    waste = {"subsector": "manufacturing", "fuel": "industrial-waste", "unit": "t", "ncv": 20}
    tractors = {"subsector": "agriculture", "fuel": "diesel", "unit": "L", "machine": "yes"}
    burnt, driven = count(project, "city-fuel", waste, tractors, quantity=1000)
    assert burnt.kg_of(CO2) == approx(20 * 143000)
    assert (driven.city_ref, driven.tco2e) == ("I.5.1", approx(2.9790, abs=5e-5))


def test_electricity_and_its_losses(project):
    used, lost = count(project, "city-electricity", subsector="residential", quantity=2, unit="GWh", loss_pct=7)
    assert (used.city_ref, used.tco2e, lost.city_ref, lost.tco2e) == ("I.1.2", approx(950), "I.1.3", approx(66.5))
    assert not review(project, "city-electricity")
    count(project, "city-electricity", subsector="residential", quantity=5)
    assert [found.severity for found in review(project, "city-electricity")] == [Severity.GAP]


def test_no_loss_rate_is_assumed(project):
    (used,) = count(project, "city-transport-electricity", mode="rail", quantity=1000)
    assert (used.city_ref, used.tco2e) == ("II.2.2", approx(0.475))
    assert "II.2.3" in review(project, "city-transport-electricity")[0].message.en


def test_steam_at_the_suppliers_factor(project):
    cells = {"energy": "steam", "quantity": 500, "unit": "GJ", "factor": 70, "factor_source": "Letter {4}"}
    used, lost = count(project, "city-heat", subsector="manufacturing", loss_pct=10, **cells)
    assert (used.tco2e, lost.tco2e) == approx((35, 3.5))
    assert any("Letter {4}" in str(note) for note in used.emission().working().notes)


def test_scaling_waits_for_the_population_and_is_an_estimate(project):
    cells = {"subsector": "residential", "quantity": 1e8, "scaled_by": "population", "province_size": 400000}
    (gap,) = count(project, "city-electricity", **cells)
    assert gap.severity is Severity.GAP
    add(project, YEAR_FACTS, year=2026, population=8000)
    (line,) = all_calculators()["city-electricity"].lines(year_of(project))
    assert line.amount == approx(2e6)
    assert line.emission().estimated


@given(st.floats(0, 1e9), st.integers(0, 10**6), st.integers(1, 10**6))
def test_the_parts_of_a_province_add_up(amount, ours, rest):
    assert sum(scaled_to_city(amount, size, ours + rest) for size in (ours, rest)) == approx(amount)


def test_road_by_both_methods_is_warned_of(project):
    (sold,) = count(project, "city-road-fuel", fuel="diesel-b7", quantity=1000, unit="L")
    assert (sold.city_ref, sold.tco2e) == ("II.1.1", approx(2.5504, abs=5e-5))
    assert not review(project, "city-vehicles")
    scaling = {"scaled_by": "households", "city_size": 1, "province_size": 10}
    inside, outside = count(
        project, "city-vehicles", vehicle_type="bus", vehicles=100, km=28500, outside_pct=25, **scaling
    )
    assert (inside.amount, outside.amount, outside.city_ref) == (approx(75000), approx(25000), "II.1.3")
    assert inside.tco2e == approx(75 * 2.7403, rel=2e-5)
    (warning,) = review(project, "city-vehicles")
    assert "II.1.1" in warning.message.en
    assert "II.1.3" not in warning.message.en


@pytest.mark.parametrize(
    ("mode", "fuel", "outside", "ref", "tj", "per_tj"),
    [
        ("rail", "diesel", 0, "II.2.1", 36.42, (74100, 4.15, 28.6)),
        ("water", "fuel-oil-c", 100, "II.3.3", 41.80026, (77400, 7, 2)),
        ("air", "jet-kerosene", 100, "II.4.3", 34.53, (71500, 0.5, 2)),
        ("off-road", "diesel", "", "II.5.1", 36.42, (74100, 4.15, 28.6)),
    ],
)
def test_other_modes(project, mode, fuel, outside, ref, tj, per_tj):
    (line,) = count(project, "city-transport-fuel", mode=mode, fuel=fuel, quantity=1e6, unit="L", outside_pct=outside)
    assert line.city_ref == ref
    assert [line.kg_of(gas) for gas in (CO2, FOSSIL_CH4, N2O)] == approx([tj * kg for kg in per_tj])


def test_coal_mines(project):
    deep = {"mine": "underground-deep", "recovered_m3": 5000}
    lines = count(project, "city-coal-mines", deep, {"mine": "surface-average"}, coal_t=1000)
    assert [line.kg_of(FOSSIL_CH4) for line in lines] == approx([m3 * 0.67 for m3 in (20000, 4000, 1200, 100)])
    assert [line.factor_uncertainty_pct for line in lines] == [100, 200, 200, 200]  # tables 4.1.2 and 4.1.4


def test_recovering_more_than_is_released_is_a_gap(project):
    (gap,) = count(project, "city-coal-mines", mine="underground-shallow", coal_t=1, recovered_m3=11)
    assert gap.severity is Severity.GAP


@pytest.mark.parametrize(
    ("system", "quantity", "unit", "tonnes"),
    [
        ("gas-distribution", 35.3146667, "MMscf", (1.8, 0.0955, 0)),
        ("gas-transmission", 1, "million-m3", (0.633 + 0.392, 0.00144 + 0.0052, 0)),
        ("gas-processing", 1e6, "m3", (0.25 + 0.0024, 0.02 + 3.55 + 67.5, 0.000039)),
        ("lpg-transport", 1000, "m3", (0, 0.43, 0.0000022)),
        ("oil-tankers", 1e6, "L", (0.025, 0.0023, 0)),
    ],
)
def test_oil_and_gas(project, system, quantity, unit, tonnes):
    lines = count(project, "city-oil-gas", system=system, quantity=quantity, unit=unit)
    assert {line.city_ref for line in lines} == {"I.8.1"}
    assert [sum(line.kg_of(gas) for line in lines) / 1000 for gas in (FOSSIL_CH4, CO2, N2O)] == approx(tonnes)


@pytest.mark.parametrize(
    ("key", "typed", "field"),
    [
        ("city-fuel", "subsector=residential fuel=wood unit=L", "unit"),
        ("city-fuel", "subsector=residential fuel=lpg unit=m3", "unit"),
        ("city-fuel", "subsector=residential fuel=wood unit=TJ ncv=15", "ncv"),
        ("city-fuel", "subsector=residential fuel=wood unit=t machine=yes", "machine"),
        ("city-electricity", "subsector=residential city_size=5 province_size=50", "scaled_by"),
        ("city-electricity", "subsector=residential scaled_by=area province_size=50", "city_size"),
        ("city-electricity", "subsector=residential scaled_by=area city_size=51 province_size=50", "city_size"),
        ("city-road-fuel", "fuel=cng unit=L", "unit"),
        ("city-transport-fuel", "mode=air fuel=jet-kerosene unit=L", "outside_pct"),
        ("city-transport-fuel", "mode=air fuel=diesel unit=L outside_pct=0", "fuel"),
        ("city-oil-gas", "system=gas-storage unit=L", "unit"),
    ],
)
def test_what_would_give_a_wrong_number_is_refused(project, key, typed, field):
    with pytest.raises(InvalidRecord) as refused:
        count(project, key, quantity=1, **dict(cell.split("=") for cell in typed.split()))
    assert [problem.field for problem in refused.value.problems] == [field]


@pytest.mark.parametrize("key", ["city-fuel", "city-electricity", "city-road-fuel"])
def test_the_sample_town_has_no_gaps(sample, key):
    for year in (2025, 2026):
        found = list(all_calculators()[key].lines(Year.of(sample, year)))
        assert found
        assert all(isinstance(line, Line) and line.tco2e > 0 for line in found)
