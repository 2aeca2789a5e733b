"""A formula carries its value, so that a viewer which does not calculate still shows the right number."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from xlsxwriter.utility import xl_rowcol_to_cell

from ghgdesk.reports.xlsx.limits import MOST_ARGUMENTS

NO_DATA = "–"
_RANGES_A_PART = 80
"""With the longest sheet name and the last row, so many ranges still fit in one formula."""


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


@dataclass(frozen=True)
class LongSum(Formula):
    """A sum of very many scattered cells. If its text is too long for Excel, a sheet adds up its parts instead."""

    parts: Sequence[Formula]

    def __truediv__(self, constant: float) -> "LongSum":
        whole = super().__truediv__(constant)
        return LongSum(whole.text, whole.value, [part / constant for part in self.parts])


def column_range(sheet: str, column: int, first_row: int, last_row: int) -> str:
    first, last = xl_rowcol_to_cell(first_row, column), xl_rowcol_to_cell(last_row, column)
    return sheet_prefix(sheet) + (first if first == last else f"{first}:{last}")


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
    if len(runs) <= _RANGES_A_PART:
        return _sum(runs)
    ranges = [_range(run) for run in runs]
    while len(ranges) > MOST_ARGUMENTS:
        ranges = [*ranges[MOST_ARGUMENTS:], f"SUM({','.join(ranges[:MOST_ARGUMENTS])})"]
    parts = [_sum(runs[start : start + _RANGES_A_PART]) for start in range(0, len(runs), _RANGES_A_PART)]
    return LongSum(f"SUM({','.join(ranges)})", math.fsum(values), parts)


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


def _sum(runs: Sequence[Sequence[Ref]]) -> Formula:
    value = math.fsum(cell.value or 0 for run in runs for cell in run)
    return Formula(f"SUM({','.join(map(_range, runs))})", value)


def _range(run: Sequence[Ref]) -> str:
    return column_range(run[0].sheet, run[0].column, run[0].row, run[-1].row)
