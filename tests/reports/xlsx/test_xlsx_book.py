import re
from io import BytesIO
from zipfile import ZipFile

import pytest
from python_calamine import CalamineWorkbook

from ghgdesk.errors import UserError
from ghgdesk.reports.xlsx import limits
from ghgdesk.reports.xlsx.book import AS_ENTERED, Book, Sheet, SheetColumn, large_book
from ghgdesk.reports.xlsx.formula import Formula, Ref, ratio, rounded_up, total
from ghgdesk.text.language import Text
from tests.workbook_reading import formulas, sheets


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


def one_sheet(book):
    return Sheet(book, Text("One", "หนึ่ง"), [SheetColumn("", 14, AS_ENTERED)] * 2)


@pytest.mark.parametrize(
    ("most", "beyond"),
    [
        ("1" + "+1" * 4095, "1" + "+1" * 4096),
        (f"SUM({'1,' * 254}'a,b'!A1)", f"SUM({'1,' * 255}1)"),
        ("SUM(" * 64 + "1" + ")" * 64, "SUM(" * 65 + "1" + ")" * 65),
    ],
    ids=["length", "arguments", "nesting"],
)
def test_a_formula_beyond_excels_limits_is_refused(most, beyond):
    sheet = one_sheet(Book("", ""))
    sheet.row([Formula(most, 1)])
    with pytest.raises(UserError, match=r"“One”.*row 2"):
        sheet.row([Formula(beyond, 1)])


def test_a_row_beyond_the_last_is_refused():
    sheet = one_sheet(Book("", ""))
    sheet.next_row = 1_048_575
    sheet.row([1])
    with pytest.raises(UserError, match="1,048,577"):
        sheet.row([1])


def test_a_sum_of_any_length_is_added_up_in_parts():
    book = Book("", "")
    scattered = [Ref.at("'a" * 15 + "x", 1_000_000 + 2 * row, 0, 3) for row in range(20_000)]
    one_sheet(book).row([total(scattered) / 3])
    content = book.finished()
    assert max(map(len, formulas(content))) < 8192
    assert "SUM('Subtotals'!B3:B252)" in formulas(content)
    assert sum(row[1] for row in sheets(content)["Subtotals"][2:]) == sheets(content)["One"][0][0] == 20_000


def test_a_large_book_keeps_words_as_words_cuts_visibly_and_leaves_no_files(tmp_path, monkeypatch):
    monkeypatch.setattr("ghgdesk.files.gettempdir", lambda: str(tmp_path))
    with large_book("", "") as book:
        sheet = one_sheet(book)
        sheet.append(["=1+1\x00<r>", "😀" * limits.LONGEST_TEXT])
        assert sheets(book.finished())["One"] == [["=1+1 <r>", "😀" * 16_383 + "…"]]
    assert not list(tmp_path.glob("ghgdesk-*"))
