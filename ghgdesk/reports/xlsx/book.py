"""Sheets written row by row, in the current language, styled alike and ready to print."""

import math
import re
from collections.abc import Sequence
from datetime import date
from io import BytesIO
from typing import Any, Literal, NamedTuple, TypeAlias

import xlsxwriter

from ghgdesk.reports import palette
from ghgdesk.reports.document import cell_text
from ghgdesk.reports.printable import letter_count, printable
from ghgdesk.reports.stopping import may_stop
from ghgdesk.reports.xlsx.formula import NO_DATA, Formula, Ref, sheet_prefix
from ghgdesk.text.language import Label, Text, tr

Content: TypeAlias = Label | date | float | Formula | None
"""Words stay text whatever they begin with. A plain number is an input, shown in blue. None is no data."""
Look: TypeAlias = Literal["body", "total", "heading", "title", "section", "note", "warning"]

WHOLE, TWO_DECIMALS, FOUR_DECIMALS, PERCENT, AS_ENTERED = "#,##0", "#,##0.00", "#,##0.0000", "0.0%", "General"
INPUTS_NOTE = tr("Blue numbers are inputs and black numbers are formulas. Change a blue number and the totals follow.")
_PAGE = tr("Page &P of &N")
_INPUT_COLOUR = "#1d4ed8"
_A4 = 9
_SHEET_NAME = re.compile(r"(?!')[^\[\]:*?/\\\n\t]{1,31}(?<!')")
_SIGNIFICANT_DIGITS = 6
_LINE_PT, _TALLEST_ROW_PT = 14, 409
_LONGEST_MARGIN_TEXT = 100
_RULED = {"bottom": 1, "bottom_color": palette.RULE}
_LOOKS: dict[Look, dict[str, object]] = {
    "body": _RULED,
    "total": {**_RULED, "bold": True, "bg_color": palette.ACCENT_TINT},
    "heading": {"bold": True, "font_color": palette.WHITE, "bg_color": palette.ACCENT, "valign": "vcenter"},
    "title": {"bold": True, "font_size": 14, "font_color": palette.ACCENT},
    "section": {"bold": True, "font_size": 11, "font_color": palette.ACCENT, "valign": "bottom"},
    "note": {"font_size": 9, "font_color": palette.MUTED},
    "warning": {"bg_color": palette.WARNING_TINT},
}
_SPAN_LINE_PT = {"title": 26, "section": 30}


class SheetColumn(NamedTuple):
    heading: Label
    width: float
    """In letters."""
    number_format: str | None = None
    """None for a column of words."""


class Book:
    def __init__(self, title: Label, organisation: Label) -> None:
        self.title, self.organisation = title, organisation
        self._output = BytesIO()
        # Tahoma has Thai letters and comes with Windows and macOS.
        font = {"font_name": "Tahoma", "font_size": 10}
        self.file = xlsxwriter.Workbook(self._output, {"in_memory": True, "default_format_properties": font})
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

    def finished(self) -> bytes:
        self.file.close()
        return self._output.getvalue()


class Sheet:
    """Sheets appear in the order in which they are made, and may be filled in any order."""

    def __init__(self, book: Book, name: Text, columns: Sequence[SheetColumn], *, landscape: bool = True) -> None:
        self.book, self.name, self.columns = book, book.sheet_name(name), columns
        self.next_row = 0
        self._sheet = sheet = book.file.add_worksheet(self.name)
        for index, column in enumerate(columns):
            sheet.set_column(index, index, column.width)
        sheet.hide_gridlines(2)
        sheet.set_paper(_A4)
        if landscape:
            sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_margins(0.5, 0.5, 0.8, 0.7)
        sheet.set_header(f"&L{_margin_text(book.organisation)}&R{_margin_text(book.title)}")
        sheet.set_footer(f"&L&A&R{_PAGE}")

    def span(self, text: Label, look: Look = "note") -> None:
        """Words across the whole width."""
        words, style = printable(str(text)), self.book.format(look)
        width = sum(column.width for column in self.columns)
        self._set_height(self.next_row, _line_count(words, width), _SPAN_LINE_PT.get(look, _LINE_PT))
        if len(self.columns) > 1:
            self._sheet.merge_range(self.next_row, 0, self.next_row, len(self.columns) - 1, "", style)
        self._write_text(self.next_row, 0, words, style)
        self.next_row += 1

    def headings(self, names: Sequence[Label] = (), *, repeated: bool = False, frozen_columns: int = 0) -> None:
        """The columns' own, unless others are given. Repeated ones stay in view and open every printed page."""
        if repeated:
            self._sheet.repeat_rows(self.next_row)
            self._sheet.freeze_panes(self.next_row + 1, frozen_columns)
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

    def put(
        self, row: int, column: int, content: Content, look: Look = "body", number_format: str | None = None
    ) -> Ref:
        """One cell, such as a share that had to wait for its total."""
        numbers = self.columns[column].number_format and (number_format or self.columns[column].number_format)
        value, width = None, self.columns[column].width
        if isinstance(content, Formula):
            value, text = content.value, content.text.replace(sheet_prefix(self.name), "")
            style = self.book.format(look, _readable(numbers, value, width))
            self._sheet.write_formula(row, column, f"={text}", style, NO_DATA if value is None else value)
        elif isinstance(content, int | float):
            value = content
            self._sheet.write_number(row, column, value, self.book.format(look, _readable(numbers, value, width), True))
        else:
            words = NO_DATA if content is None else printable(cell_text(content))
            self._write_text(row, column, words, self.book.format(look, numbers))
        return Ref.at(self.name, row, column, value)

    def _set_height(self, row: int, lines: int, line_pt: float) -> None:
        """Not every program makes a row grow to hold its words."""
        self._sheet.set_row(row, min(lines * line_pt + 3, _TALLEST_ROW_PT))

    def _write_text(self, row: int, column: int, words: str, style: Any) -> None:
        if not words:
            self._sheet.write_blank(row, column, None, style)
        else:
            # XlsxWriter copies a string of the form <r>…</r> into the file as markup.
            self._sheet.write_string(row, column, words + " " * words.startswith("<r>"), style)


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


def _margin_text(text: Label) -> str:
    """In a header or footer, & starts a command."""
    return " ".join(printable(str(text)).split())[:_LONGEST_MARGIN_TEXT].replace("&", "&&")
