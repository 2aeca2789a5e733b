"""A workbook's sheet as rows of cell text."""

import io
import struct
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from decimal import Decimal
from pathlib import Path
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile, ZipFile

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from ghgdesk.errors import UserError, is_out_of_memory
from ghgdesk.exchange.importing.choices import Option, Question
from ghgdesk.exchange.reading.grid import (
    LARGEST_UNPACKED_MB,
    LONGEST_CELL,
    LONGEST_ROW,
    UNREADABLE,
    NumberCell,
    Row,
    Table,
)
from ghgdesk.exchange.reading.workbooks.marks import Marks
from ghgdesk.exchange.reading.workbooks.ods import ods_marks
from ghgdesk.exchange.reading.workbooks.xls import xls_marks
from ghgdesk.exchange.reading.workbooks.xlsx import long_shared_texts, xlsx_marks, xlsx_sheets
from ghgdesk.text.language import tr
from ghgdesk.text.matching import folded
from ghgdesk.text.numbers import format_exact

_DAMAGE = (
    *(CalamineError, BadZipFile, zlib.error, ExpatError, struct.error),
    *(SyntaxError, LookupError, ValueError, ArithmeticError, StopIteration, EOFError, OSError, RuntimeError),
)
_ROWS_LOADED_UNSEEN = 20
_UNPACKS_TOO_LARGE = tr("{path} unpacks to more than {mb} MB. Split it into smaller files.")
_WHICH_SHEET = tr("{path} has several sheets. Choose one.")
_NO_SUCH_SHEET = tr("{path} has no sheet “{name}”. Choose another.")


class Workbook:
    def __init__(self, path: Path, content: bytes) -> None:
        self._path, self._content = path, content
        with self._explained():
            self._archive = ZipFile(io.BytesIO(content)) if content.startswith(b"PK") else None
            parts = self._archive.infolist() if self._archive else []
            if sum(part.file_size for part in parts) > LARGEST_UNPACKED_MB * 2**20:
                raise UserError(_UNPACKS_TOO_LARGE.format(path=path, mb=LARGEST_UNPACKED_MB))
            is_ods = any(part.filename == "content.xml" for part in parts)
            self._ods = ods_marks(self._archive) if self._archive and is_ods else None
            self._long_texts = long_shared_texts(self._archive) if self._archive else {}
            self._scanned: dict[str, Marks] = {}
            self._refuse_long_texts()
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        self.names = [
            sheet.name
            for sheet in self._book.sheets_metadata
            if sheet.typ == SheetTypeEnum.WorkSheet and sheet.visible == SheetVisibleEnum.Visible
        ]

    def table(self, sheet: str | None) -> Table:
        """Without a name, the only sheet that holds anything."""
        options = [Option(name, name) for name in self.names]
        if sheet is not None:
            known = self._book.sheet_names
            name = sheet if sheet in known else next((name for name in known if folded(name) == folded(sheet)), None)
            if name is None:
                raise Question("sheet", _NO_SUCH_SHEET.format(path=self._path.name, name=sheet), options)
            return self._read(name)
        filled = (table for name in self.names if (table := self._read(name)).rows)
        first = next(filled, Table([]))
        if next(filled, None):
            raise Question("sheet", _WHICH_SHEET.format(path=self._path.name), options)
        return first

    def _refuse_long_texts(self) -> None:
        """Before calamine loads them. The sheets are searched, to say where they are."""
        lengths = self._long_texts.values()
        too_long = max(lengths, default=0) > LONGEST_CELL
        if self._archive and (too_long or sum(lengths) > _ROWS_LOADED_UNSEEN * LONGEST_ROW):
            self._scanned = {name: self._marks(name) for name in xlsx_sheets(self._archive)}
        if too_long:
            raise UserError(UNREADABLE.format(path=self._path))

    def _read(self, name: str) -> Table:
        with self._explained():
            marks = self._marks(name)
            sheet = self._book.get_sheet_by_name(name)
            grid = [[_text(value) for value in row] for row in sheet.to_python(skip_empty_area=False)]
            for row, column in marks.percents:
                if row < len(grid) and column < len(grid[row]) and isinstance(grid[row][column], NumberCell):
                    grid[row][column] = NumberCell(f"{Decimal(grid[row][column]).scaleb(2):f}%")
            for (row, column), error in marks.errors.items():
                grid += [[] for _ in range(row + 1 - len(grid))]
                grid[row] += [""] * (column + 1 - len(grid[row]))
                grid[row][column] = error
            merged = {
                (row + 1, column): grid[top][column]
                for (top, column), (bottom, _) in sheet.merged_cell_ranges or marks.merged
                if top < len(grid) and column < len(grid[top])
                for row in range(top + 1, min(bottom + 1, len(grid)))
            }
        return Table([Row(line, cells) for line, cells in enumerate(grid, 1) if any(cells)], "", name, merged)

    def _marks(self, name: str) -> Marks:
        if self._ods is not None:
            return self._ods[name]
        if self._archive:
            return self._scanned.get(name) or xlsx_marks(self._archive, name, self._long_texts)
        return xls_marks(self._content, self._book.sheet_names.index(name))

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except BaseException as error:
            if is_out_of_memory(error):
                raise MemoryError from error
            # A panic in calamine's Rust code arrives as a class that cannot be imported.
            if isinstance(error, _DAMAGE) or type(error).__name__ == "PanicException":
                raise UserError(UNREADABLE.format(path=self._path)) from error
            raise


def _text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return NumberCell(format_exact(value))
    if isinstance(value, date):
        return value.isoformat()[:10]
    return str(value)
