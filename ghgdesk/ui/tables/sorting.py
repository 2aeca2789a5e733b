"""Sorting records by what a table shows of them.

Over many records the work pauses now and then (see `tasks.Sliced`), so that the window stays alive.
"""

import math
from collections.abc import Callable, Sequence
from datetime import date
from types import NoneType
from typing import Any

from ghgdesk.records.fields import Field
from ghgdesk.records.kind import Record
from ghgdesk.text.matching import natural_keys
from ghgdesk.ui.tasks import Steps, in_batches


class SortedColumn:
    """One field of a list of records. Each distinct value is put into words once, and only when it is needed."""

    def __init__(self, field: Field, records: Sequence[Record], wording: Callable[[Any], str]) -> None:
        self._field, self._records, self._wording = field, records, wording
        self._keys: list[Any] | None = None

    def keys(self) -> Steps[list[Any]]:
        """One for each record. Numbers and dates go by value, the rest in natural order, and empty cells first."""
        if self._keys is None:
            name = self._field.name
            cells = yield from in_batches(lambda some: [record.values.get(name) for record in some], self._records)
            types = set(map(type, cells)) - {NoneType}
            if types <= {int, float, bool} or types == {date}:
                least = date.min if date in types else -math.inf
                self._keys = [least if cell is None else cell for cell in cells]
            else:
                self._keys = yield from self._word_keys(cells, self._wording)
        return self._keys

    def _word_keys(self, cells: list[Any], wording: Callable[[Any], str]) -> Steps[list[str]]:
        try:
            distinct = [cell for cell in dict.fromkeys(cells) if cell is not None]
        except TypeError:  # lists cannot be keys, so their words stand for them
            return (yield from self._word_keys([None if cell is None else wording(cell) for cell in cells], str))
        keys = yield from in_batches(lambda values: natural_keys(map(wording, values)), distinct)
        key_of = dict(zip(distinct, keys, strict=True))
        return (yield from in_batches(lambda some: [key_of.get(cell, "") for cell in some], cells))
