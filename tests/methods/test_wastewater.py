import pytest
from hypothesis import given
from hypothesis import strategies as st

from ghgdesk.methods.wastewater import net_methane_per_kg

LOADS, MCFS = st.floats(1, 1e9), st.floats(0.01, 1)


@given(LOADS, MCFS, st.floats(0, 1))
def test_what_is_emitted_and_recovered_is_what_was_generated(load, mcf, captured):
    generated = load * 0.25 * mcf
    emitted = load * net_methane_per_kg(load, 0.25, mcf, captured * generated)
    assert emitted >= 0 and emitted + captured * generated == pytest.approx(generated)


@given(st.floats(0, 1e9), st.floats(0, 1))
def test_recovery_above_generation_is_refused(load, mcf):
    with pytest.raises(ValueError):
        net_methane_per_kg(load, 0.25, mcf, load * 0.25 * mcf * 1.001 + 0.001)
