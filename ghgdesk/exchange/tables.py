"""A file or pasted text as rows of cell text. Nothing here knows what the cells mean."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from ghgdesk.errors import UserError
from ghgdesk.exchange.decoding import decoded
from ghgdesk.files import explained_file_errors
from ghgdesk.text.language import Text

LARGEST_FILE_MB = 100
_DELIMITERS = "\t;,|"
_ROWS_SAMPLED = 50
_DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?(?=[\r\n])', re.IGNORECASE)
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")

_TOO_LARGE = Text(
    "{path} is larger than {mb} MB. Split it into smaller files.", "{path} ใหญ่กว่า {mb} MB โปรดแบ่งเป็นไฟล์ย่อย"
)
_NOT_TEXT = Text(
    "{path} cannot be read as a CSV file. In Excel choose Save As, then “CSV UTF-8”, and import that file.",
    "อ่าน {path} เป็นไฟล์ CSV ไม่ได้ โปรดเปิดใน Excel เลือก บันทึกเป็น “CSV UTF-8” แล้วนำเข้าไฟล์นั้น",
)
_NO_SHEETS = Text(
    "{path} is a text file and has no sheets. Leave out --sheet.", "{path} เป็นไฟล์ข้อความ ไม่มีแผ่นงาน โปรดเอา --sheet ออก"
)
_BROKEN_QUOTES = Text(
    'Line {line}: a quotation mark (") is not closed where its cell ends. Mend it, or save the file again from Excel.',
    'บรรทัด {line}: เครื่องหมายอัญประกาศ (") ไม่ได้ปิดที่ท้ายช่อง โปรดแก้ไข หรือบันทึกไฟล์ใหม่จาก Excel',
)


class Row(NamedTuple):
    line: int
    """Where the row starts in its file, counted from 1."""
    cells: list[str]


@dataclass(frozen=True, slots=True)
class Table:
    rows: list[Row]
    delimiter: str = ""


def read_table(path: Path, sheet: str | None = None) -> Table:
    with explained_file_errors(path), path.open("rb") as file:
        content = file.read(LARGEST_FILE_MB * 2**20 + 1)
    if len(content) > LARGEST_FILE_MB * 2**20:
        raise UserError(_TOO_LARGE.format(path=path, mb=LARGEST_FILE_MB))
    text = None if content.startswith(_WORKBOOK_MARKS) else decoded(content)
    if text is None:
        raise UserError(_NOT_TEXT.format(path=path))
    if sheet is not None:
        raise UserError(_NO_SHEETS.format(path=path))
    return text_table(text)


def text_table(text: str) -> Table:
    if declared := _DECLARED_DELIMITER.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = max(_DELIMITERS, key=lambda candidate: _regularity(text, candidate))
    return Table(list(_split(text, delimiter)), delimiter)


def pasted_rows(text: str) -> list[list[str]]:
    """The cells that a spreadsheet put on the clipboard. Blank rows stay, so that the others keep their places."""
    try:
        rows = list(csv.reader(io.StringIO(text, newline=""), delimiter="\t", strict=True))
    except csv.Error:
        # Text from elsewhere is not quoted, so its quotation marks are its own.
        rows = [line.rstrip("\r\n").split("\t") for line in io.StringIO(text, newline="")]
    return [row or [""] for row in rows]


def _split(text: str, delimiter: str) -> Iterator[Row]:
    unpadded = re.sub(rf'" +(?=[{re.escape(delimiter)}\r\n]|\Z)', '"', text)
    # Strict, or one stray quotation mark would swallow the rows after it.
    reader = csv.reader(io.StringIO(unpadded, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True)
    line = 1
    try:
        for cells in reader:
            yield Row(line, cells)
            line = reader.line_num + 1
    except csv.Error:
        raise UserError(_BROKEN_QUOTES.format(line=line)) from None


def _regularity(text: str, delimiter: str) -> tuple[int, int]:
    """How many of the first rows the delimiter splits, and its usual number of cells."""
    widths: Counter[int] = Counter()
    with suppress(UserError):
        for row in islice(_split(text[:200_000], delimiter), _ROWS_SAMPLED):
            if len(row.cells) > 1:
                widths[len(row.cells)] += 1
    return widths.total(), max(widths, key=widths.__getitem__, default=0)
