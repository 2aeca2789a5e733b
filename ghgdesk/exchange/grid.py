"""A table as rows of cell text, whatever file it came from, and the limits on its size."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import takewhile

from msgspec import Struct

from ghgdesk.errors import UserError
from ghgdesk.text.language import Text

LARGEST_FILE_MB = 100
LARGEST_UNPACKED_MB = 500
MOST_ROWS = 500_000
MOST_CELLS = 20_000_000
_ROWS_FOR_HEADINGS = 100
NOT_CALCULATED = "#FORMULA!"
"""Stands for a formula that was saved without its result."""

UNREADABLE = Text(
    "{path} cannot be read: it is damaged, locked with a password, in mixed encodings, or not a table. "
    "Open it in Excel, choose Save As, then “Excel Workbook” or “CSV UTF-8”, and import that file.",
    "อ่าน {path} ไม่ได้ ไฟล์อาจเสีย มีรหัสผ่าน ใช้รหัสอักขระปนกัน หรือไม่ใช่ตาราง "
    "โปรดเปิดใน Excel เลือก บันทึกเป็น “เวิร์กบุ๊ก Excel” หรือ “CSV UTF-8” แล้วนำเข้าไฟล์นั้น",
)
_TOO_MANY = Text(
    "The table reaches beyond {rows:,} rows or {cells:,} cells. Delete stray cells far from the data, or split it.",
    "ตารางมีขนาดเกิน {rows:,} แถว หรือ {cells:,} ช่อง โปรดลบช่องที่หลงอยู่ไกลจากข้อมูล หรือแบ่งเป็นไฟล์ย่อย",
)


class NumberCell(str):
    """A workbook's own number. It has a decimal point, however the text cells around it are written."""

    __slots__ = ()


class Row(Struct, frozen=True, gc=False):
    line: int
    """Where the row starts in its file, counted from 1."""
    cells: list[str]

    def at(self, position: int) -> str:
        return self.cells[position] if position < len(self.cells) else ""


@dataclass(frozen=True, slots=True)
class Table:
    rows: list[Row]
    """Empty rows are left out."""
    delimiter: str = ""
    sheet: str = ""
    merged: Mapping[tuple[int, int], str] = field(default_factory=dict)
    """By line and position, the text of a merged cell that reaches down into that line."""

    def above(self, line: int) -> list[Row]:
        return list(takewhile(lambda row: row.line < line, self.rows))


def check_size(rows: int, cells: int) -> None:
    if rows > MOST_ROWS + _ROWS_FOR_HEADINGS or cells > MOST_CELLS:
        raise UserError(_TOO_MANY.format(rows=MOST_ROWS, cells=MOST_CELLS))


def column_letter(position: int) -> str:
    return (column_letter(position // 26 - 1) if position >= 26 else "") + chr(ord("A") + position % 26)


def column_position(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1
