"""Sheets written row by row, in the current language, styled alike and ready to print."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from functools import lru_cache, partial
from io import BytesIO
from pathlib import Path
from typing import Any, Literal, NamedTuple, TypeAlias

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from ghgdesk.files import explained_file_errors, scratch_folder
from ghgdesk.reports import palette
from ghgdesk.reports.document import cell_text
from ghgdesk.reports.printable import letter_count, printable
from ghgdesk.reports.stopping import may_stop
from ghgdesk.reports.xlsx import limits
from ghgdesk.reports.xlsx.formula import NO_DATA, Formula, LongSum, Ref, sheet_prefix, total
from ghgdesk.reports.xlsx.paper import OPENING_ONLY, OPENING_ROWS, Paper
from ghgdesk.text.language import Label, Text, tr

Content: TypeAlias = Label | date | float | Formula | None
"""Words stay text whatever they begin with. A plain number is an input, shown in blue. None is no data."""
Look: TypeAlias = Literal["body", "total", "heading", "title", "section", "note", "warning", "listed", "stated"]

WHOLE, TWO_DECIMALS, FOUR_DECIMALS, PERCENT, AS_ENTERED = "#,##0", "#,##0.00", "#,##0.0000", "0.0%", "General"
INPUTS_NOTE = tr("Blue numbers are inputs and black numbers are formulas. Change a blue number and the totals follow.")
_SUBTOTALS = tr("Subtotals")
_SUBTOTALS_NOTE = tr("A sum that is too long for one formula is added up here in parts.")
_PART_OF = tr("Part of the sum in")
_INPUT_COLOUR = "#1d4ed8"
_SHEET_NAME = re.compile(r"(?!')[^\[\]:*?/\\\n\t]{1,31}(?<!')")
_SIGNIFICANT_DIGITS = 6
_LINE_PT, _TALLEST_ROW_PT = 14, 409
_RULED = {"bottom": 1, "bottom_color": palette.RULE}
_LOOKS: dict[Look, dict[str, object]] = {
    "body": _RULED,
    "total": {**_RULED, "bold": True, "bg_color": palette.ACCENT_TINT},
    "heading": {"bold": True, "font_color": palette.WHITE, "bg_color": palette.ACCENT, "valign": "vcenter"},
    "title": {"bold": True, "font_size": 14, "font_color": palette.ACCENT},
    "section": {"bold": True, "font_size": 11, "font_color": palette.ACCENT, "valign": "bottom"},
    "note": {"font_size": 9, "font_color": palette.MUTED},
    "warning": {"bg_color": palette.WARNING_TINT},
    "listed": {"valign": "bottom"},
    "stated": {"valign": "bottom", "font_color": palette.MUTED},
}
_SPAN_LINE_PT = {"title": 26, "section": 30}


class SheetColumn(NamedTuple):
    heading: Label
    width: float
    """In letters."""
    number_format: str | None = None
    """None for a column of words."""
    printed: bool = True
    """The last columns of a sheet may be for the screen only."""
    feeds_formulas: bool = True
    """If not, its plain numbers are not coloured as inputs."""


class Book:
    def __init__(self, title: Label, organisation: Label, scratch: Path | None = None) -> None:
        """With a scratch folder, rows wait on the disk and not in memory: see `large_book`."""
        self.title, self.organisation = title, organisation
        self.sheets: list[Sheet] = []
        self._subtotals: Sheet | None = None
        self._output = BytesIO()
        # Tahoma has Thai letters and comes with Windows and macOS.
        font = {"font_name": "Tahoma", "font_size": 10}
        place = {"constant_memory": True, "tmpdir": str(scratch)} if scratch else {"in_memory": True}
        self.file = xlsxwriter.Workbook(self._output, {**place, "default_format_properties": font})
        self.file.set_properties({"title": printable(str(title)), "author": printable(str(organisation))})
        self._formats: dict[tuple[Look, str | None, bool], Any] = {}

    def format(self, look: Look, number_format: str | None = None, is_input: bool = False) -> Any:
        key = (look, number_format, is_input)
        if key not in self._formats:
            kind = {"num_format": number_format, "align": "right"} if number_format else {"align": "left", "indent": 1}
            colour = {"font_color": _INPUT_COLOUR} if is_input else {}
            self._formats[key] = self.file.add_format(
                {"valign": "top", "text_wrap": True} | kind | _LOOKS[look] | colour
            )
        return self._formats[key]

    def sheet_name(self, name: Text) -> str:
        """The English stands in for a translation that Excel would not take as a sheet's name."""
        taken = {sheet.name.lower() for sheet in self.file.worksheets()}
        return str(name) if _SHEET_NAME.fullmatch(str(name)) and str(name).lower() not in taken else name.en

    def in_parts(self, long_sum: LongSum, for_cell: str) -> Formula:
        """The same sum as a short formula, by way of a sheet of subtotals."""
        if self._subtotals is None:
            columns = SheetColumn(_PART_OF, 50), SheetColumn(_SUBTOTALS, 20, TWO_DECIMALS)
            self._subtotals = Sheet(self, _SUBTOTALS, columns, landscape=False)
            self._subtotals.span(_SUBTOTALS_NOTE)
            self._subtotals.headings(repeated=True)
        return total([self._subtotals.row([for_cell, part])[1] for part in long_sum.parts]) or long_sum

    def finished(self) -> bytes:
        for sheet in self.sheets:
            sheet.finish()
        try:
            self.file.close()
        except FileCreateError as wrapped:
            raise wrapped.args[0] from None
        return self._output.getvalue()


@contextmanager
def large_book(title: Label, organisation: Label) -> Iterator[Book]:
    """A book whose memory does not grow with the rows given to `Sheet.append`. Finish it inside the block."""
    with scratch_folder() as folder, explained_file_errors(folder):
        book = Book(title, organisation, folder)
        try:
            yield book
        finally:
            for sheet in book.file.worksheets():
                sheet.row_data_fh.close()  # Windows cannot remove an open file


class Sheet:
    """Sheets appear in the order in which they are made, and may be filled in any order."""

    def __init__(self, book: Book, name: Text, columns: Sequence[SheetColumn], *, landscape: bool = True) -> None:
        self.book, self.name, self.columns = book, book.sheet_name(name), columns
        self.next_row = 0
        self._sheet = sheet = book.file.add_worksheet(self.name)
        # A large book takes its rows only in order, and a cell may have to wait for a total further down.
        self._waiting: defaultdict[int, list[Callable[[], object]]] = defaultdict(list)
        self._listed: list[Any] = []
        self._filtered_from: int | None = None
        self._paper = Paper([column.width for column in columns if column.printed], landscape)
        for index, column in enumerate(columns):
            sheet.set_column(index, index, column.width)
        sheet.hide_gridlines(2)
        book.sheets.append(self)

    def finish(self) -> None:
        """The book calls this."""
        self._write_waiting()
        self._paper.set_up(self._sheet, self.next_row, self.book.organisation, self.book.title)
        if self._filtered_from is not None:
            self._sheet.autofilter(self._filtered_from, 0, self.next_row - 1, len(self.columns) - 1)

    def print_opening_only(self) -> None:
        """For a long list that is read on the screen. The sheet says so."""
        self.span(OPENING_ONLY.format(rows=OPENING_ROWS))
        self._paper.most_rows = OPENING_ROWS

    def span(self, text: Label, look: Look = "note") -> None:
        """Words across the width of a printed page."""
        words, style, row = printable(str(text)), self.book.format(look), self.next_row
        spanned = self._paper.columns_on_first_page
        width = sum(column.width for column in self.columns[:spanned])
        self._set_height(row, _line_count(words, width), _SPAN_LINE_PT.get(look, _LINE_PT))
        if spanned > 1:
            self._waiting[row].append(partial(self._sheet.merge_range, row, 0, row, spanned - 1, "", style))
        self._write_text(row, 0, words, style)
        self.next_row += 1

    def headings(
        self, names: Sequence[Label] = (), *, repeated: bool = False, frozen_columns: int = 0, filtered: bool = False
    ) -> None:
        """The columns' own, unless others are given. Repeated ones stay in view and open every printed page."""
        if repeated:
            self._sheet.repeat_rows(self.next_row)
            self._sheet.freeze_panes(self.next_row + 1, frozen_columns)
        if filtered:
            self._filtered_from = self.next_row
        self.row(names or [column.heading for column in self.columns], "heading")

    def row(self, contents: Sequence[Content], look: Look = "body", number_format: str | None = None) -> list[Ref]:
        """The next row, filled out to the last column. Returns its cells, for later formulas."""
        words = zip(contents, self.columns, strict=False)
        lines = [_line_count(str(each), column.width) for each, column in words if isinstance(each, str | Text)]
        self._set_height(self.next_row, max(lines, default=1), _LINE_PT)
        self.next_row += 1
        may_stop(self.next_row)
        padded = [*contents, *[""] * (len(self.columns) - len(contents))]
        return [self.put(self.next_row - 1, index, each, look, number_format) for index, each in enumerate(padded)]

    def append(self, cells: Sequence[str | float]) -> None:
        """A row of a long list, on one line and written at once. No row up to it can be changed afterwards."""
        sheet, row = self._sheet, self.next_row
        if row >= limits.MOST_ROWS:
            raise limits.too_large(self.name, row)
        if self._waiting:
            self._write_waiting()
        if not self._listed:
            sheet.hide_gridlines(1)  # in place of rules, for which every empty cell would have to be written
            self._listed = list(map(self._listed_style, self.columns))
        for index, cell in enumerate(cells):
            if not isinstance(cell, str):
                sheet.write_number(row, index, cell, self._listed[index])
            elif cell:
                sheet.write_string(row, index, _on_one_line(cell))
        self.next_row += 1
        may_stop(self.next_row)

    def put(
        self, row: int, column: int, content: Content, look: Look = "body", number_format: str | None = None
    ) -> Ref:
        """One cell, such as a share that had to wait for its total."""
        numbers = self.columns[column].number_format and (number_format or self.columns[column].number_format)
        if look == "heading" and number_format:  # it stands over numbers
            numbers = number_format
        value, width = None, self.columns[column].width
        if isinstance(content, Formula):
            value, text = content.value, self._formula_text(content, row, column)
            style = self.book.format(look, _readable(numbers, value, width))
            stored = NO_DATA if value is None else value
            self._waiting[row].append(partial(self._sheet.write_formula, row, column, f"={text}", style, stored))
        elif isinstance(content, int | float):
            value, is_input = content, self.columns[column].feeds_formulas
            style = self.book.format(look, _readable(number_format or numbers, value, width), is_input)
            self._waiting[row].append(partial(self._sheet.write_number, row, column, value, style))
        else:
            words = NO_DATA if content is None else printable(cell_text(content))
            self._write_text(row, column, words, self.book.format(look, numbers))
        return Ref.at(self.name, row, column, value)

    def _formula_text(self, formula: Formula, row: int, column: int) -> str:
        text = formula.text.replace(sheet_prefix(self.name), "")
        if limits.formula_fits(text):
            return text
        if not isinstance(formula, LongSum):
            raise limits.too_large(self.name, row)
        return self.book.in_parts(formula, Ref.at(self.name, row, column, None).text).text

    def _listed_style(self, column: SheetColumn) -> Any:
        is_input = bool(column.number_format) and column.feeds_formulas
        return self.book.format("listed" if column.feeds_formulas else "stated", column.number_format, is_input)

    def _set_height(self, row: int, lines: int, line_pt: float) -> None:
        """Not every program makes a row grow to hold its words."""
        if row >= limits.MOST_ROWS:
            raise limits.too_large(self.name, row)
        self._sheet.set_row(row, min(lines * line_pt + 3, _TALLEST_ROW_PT))

    def _write_text(self, row: int, column: int, words: str, style: Any) -> None:
        write = self._sheet.write_string if words else self._sheet.write_blank
        self._waiting[row].append(partial(write, row, column, _storable(words), style))

    def _write_waiting(self) -> None:
        for row in sorted(self._waiting):
            may_stop(row)
            for write in self._waiting.pop(row):
                write()


def _storable(words: str) -> str:
    """XlsxWriter copies a string of the form <r>…</r> into the file as markup."""
    return limits.cut_to_fit(words + " " * words.startswith("<r>"))


@lru_cache(maxsize=1024)
def _on_one_line(words: str) -> str:
    return _storable(words if words.isprintable() else printable(words).replace("\n", " · "))


def _readable(number_format: str | None, value: float | None, width: float) -> str:
    """Left to itself, a spreadsheet fills the cell with a computed number's digits, or writes 4.92962962963E-06."""
    if number_format not in (None, AS_ENTERED) or not value or value == round(value, 4):
        return number_format or AS_ENTERED
    decimals = max(_SIGNIFICANT_DIGITS - 1 - math.floor(math.log10(abs(value))), 2)
    if len(f"{value:,.{decimals}f}") >= width:  # it would be shown as ####
        return AS_ENTERED
    return "#,##0.0" + "#" * (decimals - 1)


def _line_count(words: str, width: float) -> int:
    """An estimate, with room for the indent and for words that move whole to the next line."""
    return sum(math.ceil(letter_count(line) / max(width * 0.95 - 2, 1)) or 1 for line in words.split("\n"))
