"""What a sheet's values do not show: calamine gives an error as a blank, and 25 % as 0.25."""

import re
from dataclasses import dataclass, field
from typing import TypeAlias

from ghgdesk.exchange.reading.grid import check_size

Place: TypeAlias = tuple[int, int]
"""Row and column, from 0."""
BUILT_IN_PERCENT_FORMATS = frozenset((9, 10, 67, 68))  # the last two are Thai Excel's
_LITERAL = re.compile(r'"[^"]*"|[\\_*].')


@dataclass(slots=True)
class Marks:
    errors: dict[Place, str] = field(default_factory=dict)
    """Errors, and formulas without a result."""
    percents: set[Place] = field(default_factory=set)
    merged: list[tuple[Place, Place]] = field(default_factory=list)
    rows: int = 0
    columns: int = 0

    def reach(self, row: int, column: int) -> None:
        """Note a filled cell. Calamine takes memory for the whole rectangle, however empty it is."""
        if row >= self.rows or column >= self.columns:
            self.rows, self.columns = max(self.rows, row + 1), max(self.columns, column + 1)
            check_size(self.rows, self.rows * self.columns)


def shows_percent(number_format: str) -> bool:
    return "%" in _LITERAL.sub("", number_format)
