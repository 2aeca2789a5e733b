import pytest

from ghgdesk.text.keyboard import as_digits


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("ตถใถ", "95.5"),
        ("ๅ/-ภถุึคตจ", "1234567890"),
        ("-ถ", "35"),
        ("/-", "23"),
        ("ขถ", "-5"),
        ("95ใ5", "95.5"),
        ("/ภฝๅจฝุค", "24/10/68"),
        ("ๅม/ถจ", "1,250"),
        ("จ-", "03"),
    ],
)
def test_the_top_row_is_read_as_digits(typed, meant):
    assert as_digits(typed) == meant


@pytest.mark.parametrize(
    "typed", ["-5", "24/10/68", "-", "--", "5ต", "12ม.", "มค", "15 ต.ค. 68", "ถ5", "ต้น", "A-1", ""]
)
def test_anything_else_stays(typed):
    assert as_digits(typed) == typed
