import pytest
from hypothesis import given
from hypothesis import strategies as st

from ghgdesk.methods.treatment import biological, burning
from ghgdesk.methods.treatment.burning import Material


def by_biology(waste_t_wet, ef_ch4_g_per_kg, ef_n2o_g_per_kg, recovered_t_ch4):
    return {
        "ch4_t": biological.methane_t(waste_t_wet, ef_ch4_g_per_kg, recovered_t_ch4),
        "n2o_t": biological.generated_t(waste_t_wet, ef_n2o_g_per_kg),
    }


def mixed(waste_t_wet, components, of, ef_ch4_g_per_t_wet, ef_n2o_g_per_t, ef_n2o_basis):
    mix = [Material(c["fraction"], c["dm"], c["cf"], c["fcf"]) for c in components.values()]
    return {
        "fossil_co2_t": burning.fossil_co2_t(waste_t_wet, mix, of),
        "biogenic_co2_t": burning.biogenic_co2_t(waste_t_wet, mix, of),
        "ch4_t": burning.gas_t(waste_t_wet, ef_ch4_g_per_t_wet),
        "n2o_t": burning.gas_t(waste_t_wet * (burning.dry_share(mix) if ef_n2o_basis == "dry" else 1), ef_n2o_g_per_t),
    }


def by_type(waste_t_wet, dm, cf, fcf, of):
    return {"fossil_co2_t": burning.fossil_co2_t(waste_t_wet, [Material(1, dm, cf, fcf)], of)}


def flue_gas(waste_t_wet, n2o_mg_per_m3, flue_gas_m3_per_t):
    return {"n2o_t": burning.flue_gas_n2o_t(waste_t_wet, n2o_mg_per_m3, flue_gas_m3_per_t)}


def from_population(population, p_frac, msw_kg_per_cap_day, b_frac):
    return {"burned_gg": burning.burned_in_the_open_t(population, p_frac, msw_kg_per_cap_day, b_frac) / 1000}


METHODS = {
    "biological": by_biology,
    "combustion_msw": mixed,
    "combustion_by_type": by_type,
    "combustion_n2o_flue_gas": flue_gas,
    "open_burning_amount": from_population,
}


@pytest.mark.parametrize("method", METHODS)
def test_reference_cases(reference_cases, method):
    cases = [case for case in reference_cases("waste") if case["method"] == method]
    assert cases
    for case in cases:
        assert METHODS[method](**case["inputs"]) == pytest.approx(case["expected"], **case["tolerance"]), case["id"]


def test_recovery_may_reach_generation_but_not_pass_it():
    assert biological.methane_t(0.7, 1, 0.0007) == pytest.approx(0)
    with pytest.raises(ValueError, match="recovered"):
        biological.methane_t(1000, 1, 1.001)


SHARE = st.floats(0, 1)


@given(st.lists(st.builds(Material, SHARE, SHARE, SHARE, SHARE), max_size=11), SHARE)
def test_fossil_and_biogenic_co2_together_hold_all_the_carbon_that_burns(mix, oxidised):
    both = burning.fossil_co2_t(12, mix, oxidised) + burning.biogenic_co2_t(12, mix, oxidised)
    assert both == pytest.approx(44 * oxidised * sum(m.share * m.dm * m.cf for m in mix))
