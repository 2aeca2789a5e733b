from hypothesis import given
from hypothesis import strategies as st

from ghgdesk.text.breaks import line_pieces, with_break_points, wrapped
from tests.pdf_reading import squeezed


def test_thai_breaks_between_words_and_keeps_loan_words_whole():
    assert line_pieces("รายงานคาร์บอนฟุตพริ้นท์ 1,250.50 kg") == ["รายงาน", "คาร์บอน", "ฟุตพริ้นท์ ", "1,250.50 ", "kg"]
    assert with_break_points("ก๊าซมีเทน CH₄") == "ก๊าซ\u200bมีเทน CH₄"


def test_signs_stay_with_their_word():
    assert line_pieces("is ≈ 3.2 อื่น ๆ x") == ["is ", "≈ 3.2 ", "อื่น ๆ ", "x"]


def test_wrapping_keeps_typed_line_ends():
    assert wrapped("one two three\r\n\nfour", 7, len) == ["one two", "three", "", "four"]


def test_an_overlong_word_is_never_cut_before_a_mark():
    assert wrapped("xที่ที่", 3, lambda text: 4 * len(text)) == ["x", "ที่", "ที่"]


@given(st.text("ab 1.\nกปนาำเี่้ๆ≈", max_size=60), st.integers(6, 30))
def test_wrapping_loses_nothing_and_fits(text, width):
    lines = wrapped(text, width, len)
    assert squeezed("".join(lines)) == squeezed(text)
    assert all(len(line.strip()) <= width for line in lines)


def test_a_percent_sign_and_the_terms_of_reports_are_not_cut_off():
    assert line_pieces("80 % of") == ["80 % ", "of"]
    assert line_pieces("พิธีสารเกียวโต")[-1] == "เกียวโต"
