import pytest

from ghgdesk.exchange.importing.guessing import fitting_kinds
from ghgdesk.exchange.reading.tables import text_table
from ghgdesk.records.kinds import all_kinds


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ทะเบียนต้นไม้,,\nชนิดไม้,เส้นรอบวง (ซม.),ความสูง (ม.)\nสัก,80,12\n", ["trees"]),
        ("Refills,,,\ndate,asset,gas,kg\n1/3/2567,Hall,R-32,2\n", ["refrigerant"]),
        ("การใช้น้ำมัน,\nเดือน,ลิตร\nม.ค.,80\n", ["fuel"]),
        ("year,animal,head\n2567,buffalo,40\n", ["city-livestock"]),
        ("year,pupils,teachers,rooms\n2567,300,20,12\n", []),
        ("", []),
    ],
)
def test_the_headers_point_to_a_kind(text, expected):
    kinds = [kind for kind in all_kinds().values() if not (kind.internal or kind.single)]
    assert [kind.key for kind in fitting_kinds(text_table(text), kinds)[:1]] == expected
