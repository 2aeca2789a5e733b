import tracemalloc
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import pytest
import xlsxwriter

from ghgdesk.errors import UserError
from ghgdesk.exchange.reading.tables import pasted_rows, read_table, text_table

LONG_ROWS = {
    "one cell": ("x" * 200_000, "Row 3, column A"),
    "a cell of many lines": ('a\t"' + "ab\n" * 50_000 + '"', "Row 3, column B"),
    "many cells": ("a\t" * 20_000, "Row 3 has more"),
    "many cells on many lines": ('"a\n"\t' * 20_000, "Row 3 has more"),
    "many long cells": (("x" * 30_000 + "\t") * 40, "Row 3 has more"),
}


@pytest.mark.parametrize("read", [text_table, pasted_rows])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("case", LONG_ROWS)
def test_a_long_row_of_text_is_refused_by_its_place(read, ending, case):
    row, place = LONG_ROWS[case]
    with pytest.raises(UserError, match=place):
        read(ending.join(["name\tnote", "a\tb", row, "c\td"]))


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_a_long_table_of_ordinary_rows_is_read_whole(ending):
    rows = text_table(f'pipe 5" wide,"a{ending}b"{ending}' * 40_000 + "c," + "x" * 100_000).rows
    assert {tuple(row.cells) for row in rows[:-1]} == {('pipe 5" wide', f"a{ending}b")}
    assert (rows[-1].line, len(rows[-1].cells[1])) == (80_001, 100_000)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_an_endless_row_is_refused_before_the_file_is_read(tmp_path, encoding):
    path = tmp_path / "trees.csv"
    path.write_bytes(("ชื่อ,สูง\nสัก,5\n" + "สัก," * (60_000_000 // len("สัก,".encode(encoding)))).encode(encoding))
    tracemalloc.start()
    try:
        with pytest.raises(UserError, match="Row 3 has more"):
            read_table(path)
        assert tracemalloc.get_traced_memory()[1] < path.stat().st_size
    finally:
        tracemalloc.stop()


def with_replaced(source, target, old, new):
    with ZipFile(source) as given, ZipFile(target, "w", ZIP_DEFLATED) as made:
        for part in given.namelist():
            made.writestr(part, given.read(part).replace(old, new, 1))
    return target


@pytest.mark.parametrize("inline", [False, True])
def test_a_workbook_names_the_sheet_and_row(tmp_path, inline):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx", {"constant_memory": inline}) as book:
        book.add_worksheet("Fuel").write(2, 1, "LONG")
        book.add_worksheet("Trees").write_row(4, 0, ["x" * 30_000] * 40)
    assert read_table(tmp_path / "a.xlsx", "Fuel").rows[0].cells == ["", "LONG"]
    with pytest.raises(UserError, match="“Trees”, row 5 has more"):
        read_table(tmp_path / "a.xlsx", "Trees")
    with pytest.raises(UserError, match="“Fuel”, row 3, column B"):
        read_table(with_replaced(tmp_path / "a.xlsx", tmp_path / "b.xlsx", b"LONG", b"x" * 200_000), "Fuel")


@pytest.mark.parametrize("text", [b"x" * 200_000, b'<text:s text:c="90000000"/>'], ids=["letters", "spaces"])
def test_an_open_document_names_the_cell(tmp_path, text):
    source = Path(__file__).parent / "files" / "cells.ods"
    with pytest.raises(UserError, match="row 1, column A"):
        read_table(with_replaced(source, tmp_path / "a.ods", b"<text:p>", b"<text:p>" + text))
