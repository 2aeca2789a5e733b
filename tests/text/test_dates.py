from datetime import date, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ghgdesk.text.dates import date_text, parse_date
from ghgdesk.text.numbers import Unreadable
from ghgdesk.text.periods import Period, reporting_year

DAYS = st.dates(date(1900, 1, 1), date(2200, 12, 31))


@given(DAYS)
def test_a_date_reads_back_in_either_era(day):
    buddhist = f"{day.day}/{day.month}/{day.year + 543}"
    for typed in (date_text(day).en, date_text(day).th, day.isoformat(), f"{day:%d.%m.%Y}", buddhist):
        assert parse_date(typed) == day
    assert parse_date(f"{day:%m/%d/%Y}", month_first=True) == day


@pytest.mark.parametrize(
    "typed", ["29/2/2567", "๒๙ ก.พ. ๖๗", "29ก.พ.67", "29 กุมภาพันธ์ พ.ศ. 2567", "Feb 29th, 2024", "2567-02-29 00:00:00"]
)
def test_the_buddhist_leap_day(typed):
    assert date_text(parse_date(typed)).th == "29 ก.พ. 2567"
    assert parse_date(typed) == date(2024, 2, 29)


@pytest.mark.parametrize("typed", ["", "29/2/2568", "4/25/2025", "1/2", "1/2/567", "1/2/3/4", "45000"])
def test_an_impossible_or_partial_date_is_refused(typed):
    with pytest.raises(Unreadable):
        parse_date(typed)


@given(st.text("0123456789๑/-. :กพ²", max_size=12) | st.text(), st.none() | DAYS)
def test_any_text_is_a_date_in_range_or_refused_with_advice(typed, near):
    try:
        assert 1900 <= parse_date(typed, near=near).year <= 2200
    except Unreadable as error:
        assert "day/month/year" in error.message.en


@pytest.mark.parametrize(
    ("typed", "near", "meant"),
    [
        ("5", date(2023, 12, 28), date(2023, 12, 5)),
        ("3/1", date(2023, 12, 28), date(2024, 1, 3)),
        ("30 ธ.ค.", date(2024, 1, 3), date(2023, 12, 30)),
    ],
)
def test_a_short_date_follows_the_one_before_across_new_year(typed, near, meant):
    assert parse_date(typed, near=near) == meant


def test_a_short_date_is_never_put_in_the_future():
    soon = date.today() + timedelta(days=40)
    assert parse_date(f"1/{soon.month}", near=date.today()) == date(soon.year - 1, soon.month, 1)


def test_the_fiscal_year_turns_on_the_first_of_october():
    assert Period(reporting_year(date(2024, 9, 30), fiscal=True)).name.th == "ปีงบประมาณ 2567"
    assert Period(reporting_year(date(2024, 10, 1), fiscal=True)).name.th == "ปีงบประมาณ 2568"
    assert (Period(2024).first_day, Period(2024).days) == (date(2023, 10, 1), 366)


@given(DAYS, st.booleans())
def test_every_day_is_in_one_year_and_one_of_its_months(day, fiscal):
    period = Period(reporting_year(day, fiscal), fiscal)
    assert period.first_day <= day <= period.last_day
    assert day.replace(day=1) in period.months
    assert day not in Period(period.year + 1, fiscal)
