"""Plain tables as XLSX or CSV files that Thai Excel opens properly. Nothing here knows what the cells mean."""

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from ghgdesk.errors import UserError
from ghgdesk.exchange.exporting.cells import guarded_text
from ghgdesk.files import refuse_read_only, write_file
from ghgdesk.progress import Progress
from ghgdesk.text.language import tr
from ghgdesk.text.numbers import format_exact

XLSX, CSV = ".xlsx", ".csv"
TEXT, GENERAL = "@", "General"
DAY = tr("d mmm yyyy")
"""The prefix asks for Thai month names and the Buddhist era. The cell itself holds an ordinary date."""


class Amount(NamedTuple):
    """A number with a format of its own, which rounds only what is shown."""

    value: float
    number_format: str


Value: TypeAlias = str | float | date | Amount | None

EXCELS_LAST_ROW = 1_048_575  # counted from 0, which holds the headings
_LONGEST_SHEET_NAME = 31
_EXCELS_OWN_TEXT_FORMAT = 49
_ROWS_MEASURED, _ROWS_BETWEEN_REPORTS = 200, 500
_NARROWEST, _WIDEST = 12, 50
_HEADING = {"bold": True, "font_color": "#ffffff", "bg_color": "#0f766e", "text_wrap": True, "valign": "vcenter"}
_WRONG_ENDING = tr("{path} must end in .xlsx or .csv.")
_TOO_LONG = tr("“{name}” has more rows than Excel can hold. Export it as CSV.")


@dataclass(frozen=True, slots=True)
class Sheet:
    name: str
    headings: Sequence[str]
    rows: Sequence[Sequence[Value]]


def write_sheet(sheet: Sheet, path: Path, progress: Progress | None = None) -> None:
    """The file's extension chooses the format."""
    if path.suffix.lower() not in (XLSX, CSV):
        raise UserError(_WRONG_ENDING.format(path=path))
    refuse_read_only(path)
    write_file(path, csv_bytes(sheet) if path.suffix.lower() == CSV else xlsx_bytes([sheet], progress))


def csv_bytes(sheet: Sheet) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows([_csv_cell(value) for value in row] for row in (sheet.headings, *sheet.rows))
    return text.getvalue().encode("utf-8-sig")  # Excel needs the mark to show Thai


def _csv_cell(value: Value) -> str:
    if isinstance(value, str):
        return guarded_text(value)
    if isinstance(value, date):
        return value.isoformat()
    return "" if value is None else format_exact(value.value if isinstance(value, Amount) else value)


def xlsx_bytes(sheets: Sequence[Sheet], progress: Progress | None = None) -> bytes:
    book, done, in_all = Workbook(), 0, sum(len(sheet.rows) for sheet in sheets)
    for sheet in sheets:
        if len(sheet.rows) > EXCELS_LAST_ROW:
            raise UserError(_TOO_LONG.format(name=sheet.name))
        page = book.add_sheet(sheet)
        page.autofilter(0, 0, len(sheet.rows), len(sheet.headings) - 1)
        for line, row in enumerate(sheet.rows, start=1):
            if progress and done % _ROWS_BETWEEN_REPORTS == 0:
                progress(done / in_all)
            done += 1
            for place, value in enumerate(row):
                book.put(page, line, place, value)
    return book.finished()


class _Exact(float):
    """XlsxWriter formats a number to 16 digits, and some need 17 to read back the same."""

    def __format__(self, specification: str) -> str:
        return repr(float(self)).removesuffix(".0").upper()


class Workbook:
    def __init__(self) -> None:
        import xlsxwriter

        self._output = io.BytesIO()
        # Tahoma has Thai letters and comes with Windows and macOS.
        font = {"font_name": "Tahoma", "font_size": 10}
        self.file = xlsxwriter.Workbook(self._output, {"in_memory": True, "default_format_properties": font})
        self.style = cache(self._new_style)

    def add_sheet(self, sheet: Sheet, column_formats: Sequence[str] = ()) -> Any:
        """The sheet with its headings, which stay in view. Its rows only set the widths."""
        page = self.file.add_worksheet(_sheet_name(sheet.name))
        heading_style = self.file.add_format(_HEADING | {"align": "center"})
        for place, heading in enumerate(sheet.headings):
            cells = (row[place] for row in sheet.rows[:_ROWS_MEASURED] if place < len(row))
            letters = max([len(heading) * 2 // 3 + 3, *map(_letters, cells)])
            style = self.style(column_formats[place]) if column_formats else None
            page.set_column(place, place, min(max(letters + 3, _NARROWEST), _WIDEST), style)
            page.write_string(0, place, _not_markup(heading), heading_style)
        page.set_row(0, 44)
        page.freeze_panes(1, 0)
        page.repeat_rows(0)
        return page

    def put(self, page: Any, line: int, place: int, value: Value) -> None:
        if isinstance(value, str):
            # The text format keeps it text when someone edits the cell.
            page.write_string(line, place, _not_markup(value), self.style(TEXT, "\n" in value))
        elif isinstance(value, date):
            page.write_datetime(line, place, value, self.style(str(DAY)))
        elif isinstance(value, Amount):
            page.write_number(line, place, _Exact(value.value), self.style(value.number_format))
        elif value is not None:
            page.write_number(line, place, _Exact(value))

    def finished(self) -> bytes:
        self.file.close()
        return self._output.getvalue()

    def _new_style(self, number_format: str, wrap: bool = False) -> Any:
        text = {"num_format": _EXCELS_OWN_TEXT_FORMAT, "align": "left", "indent": 1} if number_format == TEXT else {}
        return self.file.add_format({"num_format": number_format, "text_wrap": wrap} | text)


def _letters(value: Value) -> int:
    if isinstance(value, Amount):
        return len(f"{value.value:,.4f}")
    return len(value) if isinstance(value, str) else _NARROWEST - 1


def _not_markup(text: str) -> str:
    """XlsxWriter copies a string of the form <r>…</r> into the file as markup."""
    return text + " " * text.startswith("<r>")


def _sheet_name(name: str) -> str:
    allowed = re.sub(r"[\[\]:*?/\\\x00-\x1f\U00010000-\U0010ffff]", " ", name)
    return allowed[:_LONGEST_SHEET_NAME].strip(" '") or "Sheet1"
