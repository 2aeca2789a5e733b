import pytest
from hypothesis import given
from hypothesis import strategies as st

from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.sources import all_sources
from ghgdesk.accounts.year import Year
from ghgdesk.records.checks import InvalidRecord
from ghgdesk.records.goods.fertiliser import FERTILISER
from ghgdesk.records.goods.gases import REFRIGERANT
from ghgdesk.records.kinds import all_kinds
from ghgdesk.text.numbers import Unreadable
from tests.entering import add, enter

SOURCES = ("refrigerant", "extinguishers", "fertiliser", "chemicals", "tap-water", "paper", "own-sources")


def footprint(project, kind, year=2024, **row):
    enter(project, all_kinds()[kind], date=f"{year}-03-01", **row)
    return Footprint.of(Year.of(project, year))


def kg(figure):
    return pytest.approx(1000 * figure.value)


def test_the_guidelines_twelve_kg_of_r134a(project):
    assert kg(footprint(project, "refrigerant", 2018, asset="Hall", gas="R-134a", kg=12).scope(1)) == 17_160
    assert project.all(all_kinds()["assets"]) == []


@pytest.mark.parametrize(
    ("blend", "ar4", "ar5"),
    [("R-404A", 3921.6, 3942.8), ("R407a", 2107, 1923.4), ("R-407C", 1773.85, 1624.21), ("r 410a", 2087.5, 1923.5)],
)
def test_published_blend_potentials(project, blend, ar4, ar5):
    for year, expected in ((2018, ar4), (2024, ar5)):
        assert kg(footprint(project, "refrigerant", year, asset="Hall", gas=blend, kg=1).total) == expected


@pytest.mark.parametrize("typed", ["R-134a", "R134A", "HFC-134a", "hfc134a", "134a", "R 134a", "น้ำยา R134a"])
def test_names_of_a_refrigerant(typed):
    assert REFRIGERANT.by_name["gas"].parse(typed) == "HFC-134a"


def test_every_refrigerant_reads_back_from_its_label():
    field = REFRIGERANT.by_name["gas"]
    assert [field.parse(field.editable(key)) for key in field.choices] == list(field.choices)
    assert field.parse("R-134") == "HFC-134"


def test_r22_is_apart_alone_and_in_a_blend(project):
    alone = footprint(project, "refrigerant", asset="Hall", gas="R22", kg=1)
    assert alone.total.value is None
    assert kg(alone.non_kyoto_total) == 1760
    both = footprint(project, "refrigerant", asset="Hall", gas="R-408A", kg=1)
    assert kg(both.total) == 0.07 * 3170 + 0.46 * 4800
    assert kg(both.non_kyoto_total) == 1.47 * 1760


def test_a_refill_beyond_the_charge_is_questioned(project):
    add(project, all_kinds()["cooling-equipment"], name="Hall", charge_kg=2)
    year = footprint(project, "refrigerant", asset="Hall", gas="R32", kg=70).year
    assert "holds only 2 kg" in next(iter(all_sources()["refrigerant"].review(year))).message.en


def test_extinguishers_in_pounds(project):
    footprint(project, "extinguishers", agent="foam", quantity=9)
    assert kg(footprint(project, "extinguishers", agent="CO2", quantity=10, unit="lb", count=3).total) == 13.6077711


def test_urea_on_soil_and_its_making(project):
    result = footprint(project, "fertiliser", formula="ยูเรีย", kg=1000)
    assert kg(result.scope(1)) == 460 * 0.01 * 44 / 28 * 265 + 200 * 44 / 12
    assert kg(result.scope(3)) == 460 * 3.3036


def test_a_compound_fertiliser_has_no_urea_and_its_use_counts_once(project):
    result = footprint(project, "fertiliser", formula="๑๓-๑๓-๒๑", kg=100)
    assert kg(result.scope(1)) == 13 * 0.01 * 44 / 28 * 265
    assert kg(result.scope(3)) == 13 * 3.3036 + 13 * 1.5716 + 21 * 0.4974


@given(st.tuples(*[st.integers(0, 60)] * 3), st.sampled_from(["-", " - ", "–", ":"]))
def test_a_formula_is_read_only_if_it_is_possible(shares, mark):
    field, typed = FERTILISER.by_name["formula"], mark.join(map(str, shares))
    if sum(shares) <= 100:
        assert field.parse(typed) == "-".join(map(str, shares))
    else:
        with pytest.raises(Unreadable):
            field.parse(typed)


def test_a_missing_factor_for_making_leaves_the_gas_counted(project):
    result = footprint(project, "chemicals", chemical="sodium-bicarbonate", kg=1000)
    assert 1000 * result.scope(1).value == pytest.approx(1000 * 44.01 / 84.007, abs=0.5)
    assert [gap.page for gap in result.gaps] == ["sources/chemicals"]


def test_a_chemical_counts_in_use_and_in_its_making(project):
    result = footprint(project, "chemicals", chemical="limestone", kg=2000, strength_pct=50)
    assert kg(result.scope(1)) == 439.71  # IPCC 2006, volume 3, table 2.1
    assert (kg(result.scope(3)), result.gaps, result.advice) == (36.6, [], [])  # TGO's product list, row 618


def test_a_solutions_factor_comes_with_the_effect_of_its_other_reading(project):
    result = footprint(project, "chemicals", chemical="sodium-hypochlorite", kg=1000, strength_pct=15)
    assert kg(result.scope(3)) == 150 * 0.8712
    assert [(f.code, f.tco2e) for f in result.advice] == [("solution-basis", pytest.approx(0.85 * 0.8712))]


@pytest.mark.parametrize(
    ("blend", "gwp"), [("R-448A", 1273), ("R449A", 1282), ("R-452A", 1945), ("R-454B", 466), ("R-513A", 572)]
)
def test_blends_with_hfos_count_their_hfcs(project, blend, gwp):
    result = footprint(project, "refrigerant", asset="Hall", gas=blend, kg=1000)
    assert (result.total.value, result.gaps) == (pytest.approx(gwp, abs=0.5), [])


def test_a_similar_chemical_is_named(project):
    add(project, all_kinds()["own-factors"], factor="chemical-making:alum:co2e", value=0.5, source="Supplier")
    (line,) = footprint(project, "chemicals", chemical="pac", similar="alum", kg=10).lines
    assert kg(line.emission()) == 5
    assert "that of Alum stands in" in line.rate.working().notes[0].en


def test_a_gas_needs_its_ratio(project):
    with pytest.raises(InvalidRecord):
        footprint(project, "chemicals", chemical="other", name="X", gas="N2O", kg=1)


@pytest.mark.parametrize(
    ("year", "water", "paper"), [(2018, 0.7043, 2.0859), (2024, 0.541, 2.102), (2026, 0.5167, 2.102)]
)
def test_water_and_paper_by_edition(project, year, water, paper):
    assert kg(footprint(project, "tap-water", year, volume_m3=100).scope(3)) == 100 * water
    footprint(project, "paper", year, quantity=5, unit="kg")
    assert kg(footprint(project, "paper", year, quantity=10).scope(3)) == 100 * water + (24.9 + 5) * paper


def test_a_skipped_water_bill_is_found(project):
    enter(project, all_kinds()["tap-water"], {"date": "2023-11-20"}, {"date": "2024-02-20"}, volume_m3=5)
    (finding,) = all_sources()["tap-water"].review(Year.of(project, 2024))
    assert "Oct 2023, Dec 2023 – Jan 2024, Mar 2024 – Sep 2024" in finding.message.en


@pytest.mark.parametrize(("gas", "scope", "expected"), [("CO2e", 2, 6), ("CH4", 1, 6 * 28)])
def test_an_own_source(project, gas, scope, expected):
    enter(project, all_kinds()["own-sources"], name="X", scope=scope, unit="t", factor=2, gas=gas, factor_source="Lab")
    result = footprint(project, "own-amounts", activity="X", quantity=3)
    assert kg(result.scope(scope)) == expected
    assert result.factors[0].source == "Lab"


def test_the_sample_town_fills_every_source(sample):
    for key in SOURCES:
        for year in (2025, 2026):
            lines = list(all_sources()[key].calculate(Year.of(sample, year)))
            assert lines
            assert all(line.emission().working().inputs and line.tco2e > 0 for line in lines)
