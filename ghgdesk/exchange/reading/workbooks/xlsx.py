"""The marks of a sheet in an XLSX file (ECMA-376 part 1, section 18.3)."""

from collections.abc import Mapping
from xml.etree import ElementTree
from xml.parsers import expat
from zipfile import ZipFile

from ghgdesk.exchange.reading.grid import (
    LONGEST_CELL,
    LONGEST_ROW,
    MOST_COLUMNS,
    NOT_CALCULATED,
    check_row,
    column_position,
)
from ghgdesk.exchange.reading.workbooks.marks import BUILT_IN_PERCENT_FORMATS, Marks, shows_percent

_SHORT_TEXT = LONGEST_ROW // MOST_COLUMNS
"""No row of such texts can be too long."""


def long_shared_texts(archive: ZipFile) -> dict[str, int]:
    """By the number that cells know it by, the length of each long text. Calamine loads them all on opening."""
    lengths: dict[str, int] = {}
    number = letters = 0

    def text(text: str) -> None:
        nonlocal letters
        letters += len(text)

    def end(name: str) -> None:
        nonlocal number, letters
        if name == "si" or name.endswith(":si"):
            if letters > _SHORT_TEXT:
                lengths[str(number)] = letters
            number, letters = number + 1, 0

    for part in (name for name in archive.namelist() if name.lower() == "xl/sharedstrings.xml"):
        parser = expat.ParserCreate()
        parser.EndElementHandler, parser.CharacterDataHandler = end, text
        with archive.open(part) as content:
            parser.ParseFile(content)
    return lengths


def xlsx_sheets(archive: ZipFile) -> list[str]:
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    return [each.attrib["name"] for each in book.iterfind("{*}sheets/{*}sheet")]


def xlsx_marks(archive: ZipFile, sheet: str, long_texts: Mapping[str, int] | None = None) -> Marks:
    book = ElementTree.fromstring(archive.read("xl/workbook.xml"))
    entry = next(each for each in book.iterfind("{*}sheets/{*}sheet") if each.get("name") == sheet)
    relation = next(value for key, value in entry.items() if key.endswith("}id"))
    relations = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    target = next(each.attrib["Target"] for each in relations if each.get("Id") == relation).lstrip("/")
    # A program that cannot calculate writes 0 for every result, and asks Excel to calculate on opening.
    uncalculated = any(each.get("fullCalcOnLoad") in ("1", "true") for each in book.iterfind("{*}calcPr"))
    scan = _Scan(_percent_styles(archive), uncalculated, sheet, long_texts or {})
    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = scan.start, scan.end, scan.text
    with archive.open(target if target.startswith("xl/") else f"xl/{target}") as content:
        parser.ParseFile(content)
    return scan.marks


def _percent_styles(archive: ZipFile) -> set[str]:
    if "xl/styles.xml" not in archive.namelist():
        return set()
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    percent = dict.fromkeys(map(str, BUILT_IN_PERCENT_FORMATS), True) | {
        each.get("numFmtId", ""): shows_percent(each.get("formatCode", ""))
        for each in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    formats = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(index) for index, style in formats if percent.get(style.get("numFmtId", ""))}


class _Scan:
    def __init__(self, percent_styles: set[str], uncalculated: bool, sheet: str, long_texts: Mapping[str, int]) -> None:
        self._sheet, self._long_texts = sheet, long_texts
        self._cell_letters = self._row_letters = 0
        self.marks = Marks()
        self._percent_styles, self._uncalculated = percent_styles, uncalculated
        self._row = self._column = -1
        self._cell: dict[str, str] = {}
        self._value: str | None = None
        self._has_formula = self._in_value = False

    def start(self, name: str, attributes: dict[str, str]) -> None:
        name = name.rpartition(":")[2]
        if name == "c":
            self._cell, self._value, self._has_formula = attributes, None, False
            self._column, self._cell_letters = self._column + 1, 0
            if reference := attributes.get("r"):
                letters = reference.rstrip("0123456789")
                self._row, self._column = int(reference[len(letters) :]) - 1, column_position(letters)
            elif self._column >= MOST_COLUMNS:
                self._count(0)
        elif name in ("v", "is"):
            self._value, self._in_value = "", True
        elif name == "f":
            self._has_formula = True
        elif name == "row":
            self._row, self._column = int(attributes.get("r", self._row + 2)) - 1, -1
            self._row_letters = 0

    def text(self, text: str) -> None:
        if self._in_value:
            self._value = (self._value or "") + text
        if self._in_value or self._has_formula or self._cell.get("t") == "inlineStr":
            self._count(len(text))

    def _count(self, letters: int) -> None:
        self._cell_letters += letters
        self._row_letters += letters
        if self._cell_letters > LONGEST_CELL or self._row_letters > LONGEST_ROW or self._column >= MOST_COLUMNS:
            check_row(lambda: self._row + 1, self._column, self._cell_letters, self._row_letters, self._sheet)

    def end(self, name: str) -> None:
        self._in_value = self._in_value and name[-1] == "t"
        if name.rpartition(":")[2] != "c" or (self._value is None and not self._has_formula):
            return
        place, kind = (self._row, self._column), self._cell.get("t")
        self.marks.reach(*place)
        if kind == "s" and self._value and self._value in self._long_texts:
            self._count(self._long_texts[self._value])
        if kind == "e":
            self.marks.errors[place] = self._value or "#VALUE!"
        elif self._has_formula and self._lacks_result(kind):
            self.marks.errors[place] = NOT_CALCULATED
        elif self._cell.get("s") in self._percent_styles:
            self.marks.percents.add(place)
        self._cell, self._has_formula = {}, False

    def _lacks_result(self, kind: str | None) -> bool:
        """A formula that gives empty text has a result."""
        if self._uncalculated and self._value in ("", "0"):
            return True
        return self._value is None or (self._value == "" and kind != "str")
