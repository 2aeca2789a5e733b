"""The marks of the sheets in an ODS file (OpenDocument 1.3 part 3, section 9.1)."""

from itertools import product
from xml.parsers import expat
from zipfile import ZipFile

from ghgdesk.exchange.reading.grid import NOT_CALCULATED, check_row, check_size
from ghgdesk.exchange.reading.workbooks.marks import Marks, Place

_CELLS = ("table:table-cell", "table:covered-table-cell")


def ods_marks(archive: ZipFile) -> dict[str, Marks]:
    """Of every sheet, because calamine loads them all at once."""
    scan, parser = _Scan(), expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = scan.start, scan.end, scan.text
    with archive.open("content.xml") as content:
        parser.ParseFile(content)
    return scan.sheets


class _Scan:
    def __init__(self) -> None:
        self.sheets: dict[str, Marks] = {}
        self._marks = Marks()
        self._row = self._column = self._rows_repeated = self._earlier_cells = 0
        self._cell: dict[str, str] = {}
        self._shown, self._has_text = "", False
        self._sheet, self._cell_letters, self._row_letters, self._in_cell = "", 0, 0, False

    def start(self, name: str, attributes: dict[str, str]) -> None:
        if name in _CELLS:
            self._cell, self._shown, self._has_text = attributes, "", False
            self._cell_letters, self._in_cell = 0, True
            if given := attributes.get("office:string-value"):
                self._count(len(given))
        elif name == "text:s" and self._in_cell:
            self._count(int(attributes.get("text:c", 1)))
        elif name == "text:p":
            self._has_text = True
        elif name == "table:table-row":
            self._column, self._rows_repeated = 0, int(attributes.get("table:number-rows-repeated", 1))
            self._row_letters = 0
        elif name == "table:table":
            self._earlier_cells += self._marks.rows * self._marks.columns
            self._sheet = attributes.get("table:name", "")
            self._row, self._marks = 0, self.sheets.setdefault(self._sheet, Marks())

    def text(self, text: str) -> None:
        self._shown = (self._shown + text)[-20:]
        if self._in_cell:
            self._count(len(text))

    def _count(self, letters: int) -> None:
        self._cell_letters += letters
        self._row_letters += letters * int(self._cell.get("table:number-columns-repeated", 1))
        check_row(lambda: self._row + 1, self._column, self._cell_letters, self._row_letters, self._sheet)

    def end(self, name: str) -> None:
        if name == "table:table-row":
            self._row += self._rows_repeated
        elif name in _CELLS:
            first = (self._row, self._column)
            self._column += int(self._cell.get("table:number-columns-repeated", 1))
            if "office:value-type" in self._cell or "table:formula" in self._cell or self._shown.strip():
                self._note(first)
            self._in_cell = False

    def _note(self, first: Place) -> None:
        cell, marks, kind = self._cell, self._marks, self._cell.get("office:value-type")
        marks.reach(self._row + self._rows_repeated - 1, self._column - 1)
        check_size(0, self._earlier_cells + marks.rows * marks.columns)
        places = product(range(self._row, self._row + self._rows_repeated), range(first[1], self._column))
        if "error" in (kind, cell.get("calcext:value-type")):
            marks.errors |= dict.fromkeys(places, self._shown if self._shown.startswith("#") else "#VALUE!")
        elif "table:formula" in cell and kind is None and not self._has_text:
            marks.errors |= dict.fromkeys(places, NOT_CALCULATED)
        elif kind == "percentage":
            marks.percents.update(places)
        if (spanned := int(cell.get("table:number-rows-spanned", 1))) > 1:
            marks.merged.append((first, (self._row + spanned - 1, first[1])))
