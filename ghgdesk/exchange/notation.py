"""Whether a file writes decimal commas and month-first dates, decided from all its cells or else asked."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple

from ghgdesk.errors import UserError
from ghgdesk.records.fields import TYPED, DateField, Field, Notation, ReferenceField, TextField
from ghgdesk.records.kind import Kind
from ghgdesk.text.language import Text
from ghgdesk.text.numbers import DecimalMark, Unreadable

_DECIMAL_COMMA, _MONTH_FIRST = Notation(decimal=","), Notation(month_first=True)
# With a Buddhist year, Thai digits or dots, nobody puts the month first.
_SURELY_DAY_FIRST = re.compile(r"[๐-๙]|^\s*\d+\.\d+\.|^\s*\d+\D+\d+\D+(?:2[4-7]\d\d|[4-9]\d)\b")
_WHICH_DECIMAL = Text(
    "Line {line}: in “{text}” the mark could be a decimal mark or separate thousands. "
    "Say which marks decimals with --decimal point or --decimal comma.",
    "บรรทัด {line}: เครื่องหมายใน “{text}” อาจเป็นจุดทศนิยมหรือตัวคั่นหลักพัน "
    "โปรดระบุเครื่องหมายทศนิยมด้วย --decimal point หรือ --decimal comma",
)
_WHICH_ORDER = Text(
    "Line {line}: the date “{text}” could have the day or the month first, and the other dates do not settle it. "
    "Say which with --dates day-first or --dates month-first.",
    "บรรทัด {line}: วันที่ “{text}” อาจขึ้นต้นด้วยวันหรือเดือน และดูจากวันที่อื่นไม่ได้ "
    "โปรดระบุด้วย --dates day-first หรือ --dates month-first",
)


class _Cell(NamedTuple):
    line: int
    field: Field
    text: str


@dataclass(slots=True)
class _Evidence:
    """What the cells say about the usual notation and another one."""

    only_usual: bool
    only_other: bool
    either: list[_Cell]
    """Cells that both notations read, differently."""


def decide_notation(
    kind: Kind,
    rows: Sequence[tuple[int, Mapping[str, str]]],
    delimiter: str,
    decimal: DecimalMark | None = None,
    month_first: bool | None = None,
) -> Notation:
    """`decimal` and `month_first` are the person's answers. Raises UserError where one is needed and missing."""
    first_lines: dict[tuple[Field, str], int] = {}
    for line, cells in rows:
        for name, text in cells.items():
            if text and not isinstance(kind.columns[name], TextField | ReferenceField):
                first_lines.setdefault((kind.columns[name], text), line)
    distinct = [_Cell(line, field, text) for (field, text), line in first_lines.items()]
    numbers = (cell for cell in distinct if not isinstance(cell.field, DateField) and re.search("[.,]", cell.text))
    dates = (cell for cell in distinct if isinstance(cell.field, DateField))
    return Notation(
        decimal or _decimal_mark(numbers, delimiter), _month_first(dates) if month_first is None else month_first
    )


def respelled(field: Field, typed: str, notation: Notation) -> str:
    """Typed text, written so that it keeps its meaning among cells in the file's notation."""
    value = _value(field, typed, TYPED)
    if value == _value(field, typed, notation):
        return typed
    return value.isoformat() if isinstance(value, date) else typed.translate(str.maketrans(".,", ",."))


def _decimal_mark(cells: Iterable[_Cell], delimiter: str) -> DecimalMark:
    seen = _evidence(cells, _DECIMAL_COMMA)
    # Spreadsheets that write decimal commas put semicolons between cells; elsewhere “12,5” may be one slip.
    settled = seen.only_usual != seen.only_other if delimiter == ";" else not seen.only_other
    if seen.either and not settled:
        raise UserError(_WHICH_DECIMAL.format(line=seen.either[0].line, text=seen.either[0].text))
    return "," if seen.only_other and not seen.only_usual else "."


def _month_first(cells: Iterable[_Cell]) -> bool:
    seen = _evidence(cells, _MONTH_FIRST)
    open_cells = [cell for cell in seen.either if seen.only_other or not _SURELY_DAY_FIRST.search(cell.text)]
    if open_cells and seen.only_usual == seen.only_other:
        raise UserError(_WHICH_ORDER.format(line=open_cells[0].line, text=open_cells[0].text))
    return seen.only_other and not seen.only_usual


def _evidence(cells: Iterable[_Cell], other: Notation) -> _Evidence:
    seen = _Evidence(False, False, [])
    for cell in cells:
        usual_value, other_value = _value(cell.field, cell.text, TYPED), _value(cell.field, cell.text, other)
        if usual_value == other_value:
            continue
        if other_value is None:
            seen.only_usual = True
        elif usual_value is None:
            seen.only_other = True
        else:
            seen.either.append(cell)
    return seen


def _value(field: Field, text: str, notation: Notation) -> Any:
    try:
        return field.parse(text, notation)
    except Unreadable:
        return None
