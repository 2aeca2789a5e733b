import pytest
from hypothesis import given
from hypothesis import strategies as st

from ghgdesk.errors import UserError
from ghgdesk.exchange.importing.meter_grid import pasted_cells
from ghgdesk.text.periods import Period

MONTHS = Period(2024).months


@given(st.lists(st.integers(0, 10**6).map(str), min_size=1, max_size=9), st.integers(0, 3))
def test_numbers_land_from_the_chosen_month(numbers, start):
    expected = [("Hall", MONTHS[start + place], number) for place, number in enumerate(numbers)]
    assert pasted_cells([numbers], ["Hall"], MONTHS, start) == expected


def test_headings_estimates_and_totals_become_no_bills():
    rows = [["มิเตอร์", "ต.ค. 2566", "Nov-23"], ["Hall", "≈ 5", "7"], ["รวม", "5", "7"]]
    assert pasted_cells(rows, [], MONTHS, 0) == [("Hall", MONTHS[1], "7")]


@pytest.mark.parametrize(
    "rows", [[["", "Jan"], ["A", "1"]], [["", "Oct 2022"], ["A", "1"]], [["1"], ["2"]], [["1"] * 13]]
)
def test_what_does_not_fit_is_refused(rows):
    with pytest.raises(UserError, match="does not fit"):
        pasted_cells(rows, ["Hall"], MONTHS, 0)


def test_a_thirteenth_number_must_be_the_total():
    assert len(pasted_cells([["Hall", *["100"] * 12, "1,200"]], [], MONTHS, 0)) == 12
    with pytest.raises(UserError, match="does not fit"):
        pasted_cells([["Hall", "20012", *["100"] * 12]], [], MONTHS, 0)
