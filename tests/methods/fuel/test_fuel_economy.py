from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ghgdesk.methods.fuel.economy import Fill, km_per_unit, stretches


def fill(day, quantity, km=None, full=True, measure=None):
    return Fill(date(2024, 1, day), quantity, km, full, measure)


@pytest.mark.parametrize("between", [fill(2, 3.8, 1100, full=False), fill(2, 3.8, full=False), fill(2, 3.8)])
def test_every_litre_between_two_full_tanks_counts(between):
    assert km_per_unit(stretches([fill(1, 50, 1000), between, fill(3, 36.2, 1400)])) == pytest.approx(10)


def test_fuel_outside_the_full_tanks_does_not_count():
    fills = [fill(1, 9, 900, False), fill(2, 50, 1000), fill(3, 40, 1400), fill(4, 9, 1700, False)]
    assert km_per_unit(stretches(fills)) == 10
    assert km_per_unit(stretches(fills[:2])) is None


@pytest.mark.parametrize("mistyped", [180, 18_000])
def test_a_mistyped_reading_spoils_nothing(mistyped):
    readings = [600, 1000, 1400, mistyped, 2200, 2600, 3000]
    assert km_per_unit(stretches([fill(day, 40, km) for day, km in enumerate(readings, 1)])) == 10


@pytest.mark.parametrize("between", [fill(2, None), fill(2, 5, measure="gas")])
def test_an_unknown_or_other_fuel_leaves_the_stretch_out(between):
    assert stretches([fill(1, 50, 1000), between, fill(3, 40, 1400)]) == []


@given(st.permutations([fill(1, 50, 0), fill(2, 10, 90, False), fill(2, 20, 300), fill(3, 5), fill(4, 25, 600)]))
def test_the_order_of_entry_does_not_matter(fills):
    assert [(part.km, part.quantity) for part in stretches(fills)] == [(300, 30), (300, 30)]
