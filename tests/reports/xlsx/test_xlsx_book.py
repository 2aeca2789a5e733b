import re
from io import BytesIO
from zipfile import ZipFile

import pytest
from python_calamine import CalamineWorkbook

from ghgdesk.reports.xlsx.book import AS_ENTERED, Book, Sheet, SheetColumn
from ghgdesk.reports.xlsx.formula import Formula, Ref, ratio, rounded_up, total
from ghgdesk.text.language import Text


def test_a_users_words_stay_words():
    words = ["=1+1", "{=A1}", "+66", "007", "@x", "http://example.invalid", "<r>a & b</r>", "a\x00b\ud800"]
    book = Book("R&D\x01", "A&P")
    Sheet(book, Text("One", "หนึ่ง"), [SheetColumn("", 10)] * len(words)).row(words)
    content = book.finished()
    (row,) = CalamineWorkbook.from_filelike(BytesIO(content)).get_sheet_by_index(0).to_python()
    assert [cell.strip() for cell in row] == [*words[:-1], "a b"]
    sheet = ZipFile(BytesIO(content)).read("xl/worksheets/sheet1.xml").decode()
    assert "<f" not in sheet
    assert "A&amp;&amp;P" in sheet


def test_a_sum_joins_neighbours_and_no_data_is_not_zero():
    cells = [Ref.at("S", row, 0, value) for row, value in ((0, 1), (1, None), (2, 2), (5, 4))]
    assert total(cells) == Formula("SUM('S'!A1:A3,'S'!A6)", 7)
    assert total(cells[1:2]) is None
    assert ratio(cells[0], cells[0] - 1).value is None


@pytest.mark.parametrize(("amount", "whole"), [(2.001, 3), (3.0, 3), (0.1 * 3 * 10, 3), (0.0, 0)])
def test_rounding_up(amount, whole):
    assert rounded_up(Formula("A1", amount)).value == whole


@pytest.mark.parametrize(
    ("value", "codes"),
    [
        (74100, []),
        (0.475, []),
        (4.9e-12, []),
        (50.288272027, ["#,##0.0###"]),
        (4.92962962963e-06, ["#,##0.0##########"]),
    ],
)
def test_a_long_number_shows_six_digits_and_keeps_all(value, codes):
    book = Book("", "")
    Sheet(book, Text("One", "หนึ่ง"), [SheetColumn("", 14, AS_ENTERED)]).row([value])
    content = book.finished()
    assert re.findall('formatCode="(.*?)"', ZipFile(BytesIO(content)).read("xl/styles.xml").decode()) == codes
    assert CalamineWorkbook.from_filelike(BytesIO(content)).get_sheet_by_index(0).to_python() == [[value]]
