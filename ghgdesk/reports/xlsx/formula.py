"""A formula carries its value, so that a viewer which does not calculate still shows the right number."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from xlsxwriter.utility import xl_rowcol_to_cell

NO_DATA = "–"
_MOST_ARGUMENTS = 255


@dataclass(frozen=True)
class Formula:
    text: str
    """Without the equals sign. Only ever made of cells and numbers, never of a user's words."""
    value: float | None
    """None where the formula shows a dash for no data."""

    def __add__(self, other: "Formula | float") -> "Formula":
        other = _formula(other)
        return Formula(f"({self.text}+{other.text})", self.number + other.number)

    def __sub__(self, other: "Formula | float") -> "Formula":
        other = _formula(other)
        return Formula(f"({self.text}-{other.text})", self.number - other.number)

    def __mul__(self, other: "Formula | float") -> "Formula":
        other = _formula(other)
        return Formula(f"{self.text}*{other.text}", self.number * other.number)

    def __truediv__(self, constant: float) -> "Formula":
        """To divide by a cell, which may hold zero, use `ratio`."""
        return Formula(f"{self.text}/{constant!r}", self.number / constant)

    @property
    def number(self) -> float:
        if self.value is None:
            raise ValueError(f"{self.text} holds no number to calculate with")
        return self.value


@dataclass(frozen=True)
class Ref(Formula):
    """A cell that has been written."""

    sheet: str
    row: int
    column: int

    @classmethod
    def at(cls, sheet: str, row: int, column: int, value: float | None) -> "Ref":
        return cls(sheet_prefix(sheet) + xl_rowcol_to_cell(row, column), value, sheet, row, column)


def sheet_prefix(name: str) -> str:
    return "'" + name.replace("'", "''") + "'!"


def total(cells: Iterable[Ref]) -> Formula | None:
    """The sum, with neighbours in a column as one range. No data when no cell has any."""
    cells = list(cells)
    values = [cell.value for cell in cells if cell.value is not None]
    if not values:
        return None
    runs: list[list[Ref]] = []
    for cell in cells:
        last = runs[-1][-1] if runs else None
        if last and (last.sheet, last.row + 1, last.column) == (cell.sheet, cell.row, cell.column):
            runs[-1].append(cell)
        else:
            runs.append([cell])
    ranges = [_range(run) for run in runs]
    while len(ranges) > _MOST_ARGUMENTS:
        ranges = [f"SUM({','.join(ranges[:_MOST_ARGUMENTS])})", *ranges[_MOST_ARGUMENTS:]]
    return Formula(f"SUM({','.join(ranges)})", math.fsum(values))


def ratio(part: Formula | None, whole: Formula | None) -> Formula | None:
    """A dash in place of an error while the divisor is zero."""
    if part is None or whole is None or part.value is None or whole.value is None:
        return None
    divisor = whole.text if isinstance(whole, Ref) else f"({whole.text})"
    value = part.value / whole.value if whole.value else None
    return Formula(f'IF({divisor}=0,"{NO_DATA}",{part.text}/{divisor})', value)


def rounded_up(amount: Formula) -> Formula | None:
    """To a whole number, away from zero. Noise in the last binary digits must not add one."""
    if amount.value is None:
        return None
    whole = math.copysign(math.ceil(abs(round(amount.value, 9))), amount.value)
    return Formula(f"ROUNDUP(ROUND({amount.text},9),0)", whole)


def _formula(term: Formula | float) -> Formula:
    return term if isinstance(term, Formula) else Formula(repr(term), term)


def _range(run: Sequence[Ref]) -> str:
    return run[0].text + (f":{xl_rowcol_to_cell(run[-1].row, run[-1].column)}" if len(run) > 1 else "")
