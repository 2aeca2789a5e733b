import math
from decimal import ROUND_HALF_UP, Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ghgdesk.text.numbers import Unreadable, format_exact, format_number, parse_number

THAI_DIGITS = str.maketrans("0123456789", "๐๑๒๓๔๕๖๗๘๙")


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_a_number_reads_back_exactly_in_either_digits(value):
    assert parse_number(format_exact(value)) == value
    assert parse_number(format_exact(value).translate(THAI_DIGITS)) == value


@given(st.integers(-(10**12), 10**12))
def test_thousands_separators_read_back_with_either_decimal_mark(satang):
    shown = format_number(satang / 100)
    assert parse_number(shown) == satang / 100
    assert parse_number(shown.translate(str.maketrans(",.", ".,")), ",") == satang / 100


@given(st.text("0123456789๑๒,.-+e '_nai²", max_size=8) | st.text())
def test_any_text_is_a_finite_number_or_refused_with_advice(typed):
    try:
        assert math.isfinite(parse_number(typed))
    except Unreadable as error:
        assert "1250.5" in error.message.th


@pytest.mark.parametrize(("typed", "value"), [("๑๒.๕", 12.5), ("\u200b1\u00a0250.5 ", 1250.5), ("−.5", -0.5)])
def test_numbers_as_people_type_and_paste_them(typed, value):
    assert parse_number(typed) == value


@pytest.mark.parametrize("typed", ["", "12,5", "0,125", "1,23,456", "1.2.3", "nan", "inf", "1e999", "1_000", "12 L"])
def test_what_could_be_misread_is_refused(typed):
    with pytest.raises(Unreadable):
        parse_number(typed)


@pytest.mark.parametrize(("value", "shown"), [(2.675, "2.68"), (0.125, "0.13"), (-0.001, "0.00"), (None, "–")])
def test_halves_round_upwards_and_no_data_is_not_zero(value, shown):
    assert format_number(value) == shown


@given(st.integers(-(10**12), 10**12), st.integers(0, 4))
def test_rounding_is_that_of_decimal_arithmetic_with_halves_away_from_zero(whole, digits):
    exact = Decimal(whole).scaleb(-digits - 1)
    rounded = exact.quantize(Decimal(1).scaleb(-digits), ROUND_HALF_UP)
    assert format_number(float(exact), digits) == f"{rounded:z,f}"


@given(st.integers(-(10**10) + 1, 10**10 - 1), st.integers(-15, 8))
def test_ten_significant_figures_are_shown_in_full_without_an_exponent(whole, power):
    exact = Decimal(whole).scaleb(power)
    assert format_number(float(exact), None) == f"{exact.normalize():,f}"
