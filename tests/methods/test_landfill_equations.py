import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ghgdesk.methods import landfill
from ghgdesk.methods.landfill import ipcc_share_left as left


@pytest.fixture
def case(reference_cases):
    return {case["id"]: case for case in reference_cases("waste")}.__getitem__


def stock(deposits, k, year, delay=6):
    return sum(carbon * left(k, year - laid, delay) for laid, carbon in enumerate(deposits[: year + 1]))


def decomposed(deposits, k, year, delay=6):
    return sum(c * (left(k, year - laid - 1, delay) - left(k, year - laid, delay)) for laid, c in enumerate(deposits))


def test_ipcc_table_3a1_1_where_the_stock_is_the_deposit_plus_the_decayed_stock(case):
    given_, expected = (case("pub-ipcc-table-3a1-1")[part] for part in ("inputs", "expected"))
    deposits, k = given_["ddocm_deposited_by_year"], given_["k_per_yr"]
    for calculate, name in ((stock, "ddocm_accumulated_by_year"), (decomposed, "ddocm_decomposed_by_year")):
        assert [calculate(deposits, k, year) for year in range(7)] == pytest.approx(expected[name], abs=0.05)


def test_the_81_years_of_the_ipcc_workbook(case):
    inputs, expected = (case("pub-ipcc-waste-model-81yr")[part] for part in ("inputs", "expected"))
    streams = []
    for name, stream in inputs["streams"].items():
        each = landfill.decomposable_carbon_t(
            stream["deposited_gg_each_year"], stream["doc"], inputs["docf"], stream["mcf"]
        )
        series = [
            landfill.methane_t(decomposed([each] * 81, stream["k_per_yr"], y), inputs["f_ch4"]) for y in range(81)
        ]
        assert series == pytest.approx(expected["ch4_generated_gg_by_stream"][name], rel=1e-9)
        streams.append(series)
    generated = [sum(parts) for parts in zip(*streams, strict=True)]
    emitted = list(map(landfill.emitted_t, generated, inputs["recovered_gg_ch4_by_year"], inputs["ox_by_year"]))
    assert generated == pytest.approx(expected["ch4_generated_gg_by_year"], rel=1e-9)
    assert emitted == pytest.approx(expected["ch4_emitted_gg_by_year"], rel=1e-9)


@given(st.lists(st.floats(0, 1e5), min_size=1, max_size=12), st.floats(0.01, 0.7), st.floats(0, 6))
def test_following_each_deposit_equals_the_published_recursion_at_any_delay(deposits, k, delay):
    q, held = math.exp(-k * (13 - (delay + 7)) / 12), 0.0
    for year, carbon in enumerate(deposits):
        gone = carbon * (1 - q) + held * (1 - math.exp(-k))
        held = carbon * q + held * math.exp(-k)
        assert (stock(deposits, k, year, delay), decomposed(deposits, k, year, delay)) == pytest.approx(
            (held, gone), abs=1e-6
        )


def test_the_last_factor_is_oxidation_not_recovery():
    assert landfill.emitted_t(100, 20, 0.1) == pytest.approx(72)
    with pytest.raises(ValueError, match="recovered"):
        landfill.emitted_t(100, 101, 0.1)


def test_decomposable_carbon_is_carbon_and_so_still_needs_16_over_12():
    assert landfill.decomposable_carbon_t(1000, 0.15, 0.5, 1) == pytest.approx(75)
    assert landfill.methane_t(75, 0.5) == pytest.approx(50)


@pytest.mark.parametrize("name", ["commitment-managed", "commitment-docf-0-5"])
def test_l0_is_in_tonnes_per_tonne(case, name):
    inputs = case(name)["inputs"]
    doc = sum(share * inputs["doc"][key] for key, share in inputs["fraction"].items())
    l0 = landfill.methane_t(landfill.decomposable_carbon_t(1, doc, inputs["docf"], inputs["mcf"]), inputs["f_ch4"])
    assert l0 == pytest.approx(case(name)["expected"]["l0_t_ch4_per_t"], rel=1e-9)


def test_population_between_and_beyond_the_known_years():
    known = {2000: 1000, 2010: 2000}
    found = [landfill.population_in(year, known, 10) for year in (1999, 2000, 2004, 2011)]
    assert found == pytest.approx([1000 / 1.1, 1000, 1400, 2200])
