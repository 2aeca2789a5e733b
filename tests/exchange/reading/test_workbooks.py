import zipfile
from datetime import date
from pathlib import Path

import pytest
import xlsxwriter

from ghgdesk.errors import UserError
from ghgdesk.exchange.importing.choices import Choices, Question
from ghgdesk.exchange.importing.plan import plan_import
from ghgdesk.exchange.reading.tables import read_table, sheet_names
from ghgdesk.exchange.reading.workbooks import sheets as reading
from ghgdesk.records.kinds import all_kinds
from tests.exchange.imported import HERE, stored

SAVED_BY_LIBREOFFICE = Path(__file__).parent / "files"


@pytest.fixture
def workbook(tmp_path):
    """Writes sheets of rows. A tuple is a value with its number format, or a formula with its result."""

    def write(**sheets):
        with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
            for name, rows in sheets.items():
                sheet = book.add_worksheet(name)
                for line, row in rows.items() if isinstance(rows, dict) else enumerate(rows):
                    for at, cell in row.items() if isinstance(row, dict) else enumerate(row):
                        if not isinstance(cell, tuple):
                            sheet.write(line, at, cell)
                        elif isinstance(cell[0], str):
                            sheet.write_formula(line, at, cell[0], None, cell[1])
                        else:
                            sheet.write(line, at, cell[0], book.add_format({"num_format": cell[1]}))
        return tmp_path / "book.xlsx"

    return write


def imported(project, kind, path, constants=HERE):
    plan = plan_import(all_kinds()[kind], read_table(path), Choices(constants=constants))
    return plan.carry_out(project, path.name, skip_bad_rows=True)


@pytest.mark.parametrize("name", ["cells.xls", "cells.ods"])
def test_older_and_open_formats_show_errors_percents_and_merged_cells(name):
    table = read_table(SAVED_BY_LIBREOFFICE / name)
    assert [row.cells for row in table.rows[1:]] == [
        ["บ่อขยะ", "2562-03-04", "57.5%", "#DIV/0!"],
        ["", "1.25", "7%", "2"],
    ]
    assert table.merged == {(3, 0): "บ่อขยะ"}


def test_the_era_is_decided_for_each_cell(project, workbook):
    days = [
        (date(2562, 3, 4), "d/m/yyyy"),
        (date(2020, 3, 4), "d/m/yyyy"),
        "4/3/2564",
        44624,
        (date(1966, 3, 4), "d/m/yy"),
    ]
    imported(project, "trees", workbook(Park=[["date", "girth_cm"], *([day, 45] for day in days)]))
    assert stored(project, "trees", "date") == [date(year, 3, 4) for year in range(2019, 2024)]


def test_text_dates_among_date_cells_and_serial_numbers_settle_the_order(project, workbook):
    days = ["4/25/2025", "4/3/2025", (date(2025, 4, 26), "m/d/yyyy"), 45774]
    imported(project, "trees", workbook(Park=[["date", "girth_cm"], *([day, 45] for day in days)]))
    assert stored(project, "trees", "date") == [date(2025, 4, day) for day in (25, 3, 26, 27)]


@pytest.mark.parametrize(
    ("result", "reason"), [("#DIV/0!", "#DIV/0!"), ("#N/A", "#N/A"), ("", "result"), (0, "result")]
)
def test_an_error_or_a_missing_result_is_never_blank_or_zero(project, workbook, result, reason):
    rows = [["girth_cm", "height_m"], [45, ("=A1/2", result)], [50, ("=3+4", 7)]]
    (bad,) = imported(project, "trees", workbook(Park=rows)).skipped
    assert (bad.line, bad.field, stored(project, "trees", "height_m")) == (2, "height_m", [7])
    assert reason in bad.message.en


def test_a_percent_cell_is_read_as_it_is_shown(project, workbook):
    rows = [["tonnes", "food_pct", "other_pct"], [900, (0.57, "0%"), (43, '0"%"')]]
    imported(project, "landfill", workbook(Dump=rows), {"site": "Dump", "year": "2567", "site_type": "managed"})
    assert stored(project, "landfill", "food_pct") + stored(project, "landfill", "other_pct") == [57, 43]


def test_number_cells_keep_their_value_among_decimal_commas(project, workbook):
    imported(project, "trees", workbook(Park=[["girth_cm"], ["45,5"], [12.125]]))
    assert stored(project, "trees", "girth_cm") == [45.5, 12.125]


def test_the_sheets_name_gives_the_year(project, workbook):
    imported(project, "electricity", workbook(**{"ปี 2567": [["meter", "Jan"], ["Hall", 5]], "Empty": []}), {})
    assert stored(project, "electricity", "date") == [date(2024, 1, 1)]


def test_which_sheet_is_asked(workbook):
    path = workbook(One=[["a"]], Two=[["b"]])
    with pytest.raises(Question) as asked:
        read_table(path)
    assert [option.value for option in asked.value.options] == sheet_names(path) == ["One", "Two"]
    assert read_table(path, " two").rows[0].cells == ["b"]


def test_a_stray_cell_in_the_far_corner_is_refused(workbook):
    with pytest.raises(UserError, match="stray cells"):
        read_table(workbook(One={0: ["a"], 400_000: {16_000: "x"}}))


def test_an_ods_file_that_repeats_a_cell_endlessly_is_refused(tmp_path):
    row = '<table:table-row table:number-rows-repeated="400000">'
    cell = '<table:table-cell table:number-columns-repeated="9000" office:value-type="float" office:value="1"/>'
    with zipfile.ZipFile(tmp_path / "a.ods", "w") as archive:
        archive.writestr("content.xml", f"<table:table>{row}{cell}</table:table-row></table:table>")
    with pytest.raises(UserError, match="20,000,000 cells"):
        read_table(tmp_path / "a.ods")


def test_a_workbook_that_unpacks_too_large_is_refused(workbook, monkeypatch):
    monkeypatch.setattr(reading, "LARGEST_UNPACKED_MB", 0)
    with pytest.raises(UserError, match="unpacks"):
        read_table(workbook(One=[["a"]]))


def test_a_file_that_is_too_large_is_refused(tmp_path):
    with (tmp_path / "a.csv").open("wb") as file:
        file.truncate(101 * 2**20)
    with pytest.raises(UserError, match="100 MB"):
        read_table(tmp_path / "a.csv")


@pytest.mark.parametrize("name", ["cells.xls", "cells.ods"])
def test_a_cut_off_workbook_is_explained(tmp_path, name):
    (tmp_path / name).write_bytes((SAVED_BY_LIBREOFFICE / name).read_bytes()[:2000])
    with pytest.raises(UserError, match="damaged"):
        read_table(tmp_path / name)
