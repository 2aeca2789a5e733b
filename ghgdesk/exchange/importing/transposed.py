"""A table's rows seen by column, so that each distinct cell is looked at once."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import zip_longest

from ghgdesk.exchange.reading.grid import NumberCell, Row
from ghgdesk.text.matching import unlike

_PLAIN_NUMBER = r"[0-9]{1,15}(?:\.[0-9]{1,2})?"
_ROWS_AT_ONCE = 500
"""So many stay in the processor's cache while each of their columns is gone through."""


@dataclass
class Cells:
    """Of one column."""

    texts: list[str] = field(default_factory=list)
    has_workbook_numbers: bool = False

    @cached_property
    def distinct(self) -> dict[str, None]:
        return dict.fromkeys(self.texts)

    @cached_property
    def not_plain_numbers(self) -> list[str]:
        """The distinct cells, less those like 12 and 12.55, which can be read in only one way."""
        return list(dict.fromkeys(unlike(_PLAIN_NUMBER, self.texts)))


class Transposed:
    def __init__(self, rows: Sequence[Row], positions: Collection[int], *, from_workbook: bool) -> None:
        self.rows = rows
        self._columns = {at: Cells() for at in positions}
        for start in range(0, len(rows), _ROWS_AT_ONCE):
            block = [row.cells for row in rows[start : start + _ROWS_AT_ONCE]]
            across = list(zip_longest(*block, fillvalue=""))
            for at, cells in self._columns.items():
                texts = across[at] if at < len(across) else [""] * len(block)
                cells.texts += texts
                cells.has_workbook_numbers |= from_workbook and NumberCell in set(map(type, texts))

    def __getitem__(self, position: int) -> Cells:
        return self._columns[position]
