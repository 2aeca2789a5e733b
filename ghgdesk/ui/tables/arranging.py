"""Searching and sorting records by what a table shows of them.

Over many records the work pauses now and then (see `tasks.Sliced`), so that the window stays alive.
"""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from datetime import date
from itertools import compress
from typing import Any, TypeVar

from ghgdesk.records.fields import Field, NumberField
from ghgdesk.records.kind import Record
from ghgdesk.text.matching import folded
from ghgdesk.ui.tasks import Steps

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")
ROWS_AT_ONCE = 1000
"""A table of up to this many rows is searched and sorted without a pause."""
_PART_OF_A_NUMBER = re.compile("[-0-9.,]+")
_WHOLE_NUMBER = re.compile("0*([0-9]+)")


def in_batches(work: Callable[[Sequence[_Item]], Iterable[_Result]], items: Sequence[_Item]) -> Steps[list[_Result]]:
    results: list[_Result] = []
    for start in range(0, len(items), ROWS_AT_ONCE):
        if start:
            yield
        results += work(items[start : start + ROWS_AT_ONCE])
    return results


class Column:
    """One field of a list of records. Each distinct value is put into words once, and only when it is needed."""

    def __init__(self, field: Field, records: Sequence[Record], wording: Callable[[Any], str]) -> None:
        self._field, self._records, self._wording = field, records, wording
        self._cells: list[Any] | None = None
        self._distinct: list[Any] = []
        self._searchable: list[str] | None = None
        self._sort_keys: list[Any] | None = None

    def lines_with(self, word: str) -> Steps[Iterable[int]]:
        """`word` is folded. A number is found with or without its commas."""
        if type(self._field).show is NumberField.show and not _PART_OF_A_NUMBER.fullmatch(word):
            return ()
        cells = yield from self._read()
        if self._searchable is None:
            self._searchable = yield from in_batches(self._searchable_texts, self._distinct)
        hits = set(compress(self._distinct, [word in text for text in self._searchable]))
        return compress(range(len(cells)), map(hits.__contains__, cells)) if hits else ()

    def sort_keys(self) -> Steps[list[Any]]:
        """One for each record. Numbers and dates go by value, the rest in natural order, and empty cells first."""
        if self._sort_keys is None:
            cells = yield from self._read()
            types = set(map(type, self._distinct))
            if types <= {int, float, bool} or types == {date}:
                least = date.min if date in types else -math.inf
                self._sort_keys = [least if cell is None else cell for cell in cells]
            else:
                keys = yield from in_batches(lambda values: _natural_keys(self._folded(values)), self._distinct)
                key_of = dict(zip(self._distinct, keys, strict=True))
                self._sort_keys = yield from in_batches(lambda some: [key_of.get(cell, "") for cell in some], cells)
        return self._sort_keys

    def _read(self) -> Steps[list[Any]]:
        if self._cells is None:
            name = self._field.name
            cells = yield from in_batches(lambda some: [record.values.get(name) for record in some], self._records)
            try:
                distinct = dict.fromkeys(cells)
            except TypeError:  # lists cannot be keys, so their words stand for them
                cells, self._wording = [None if cell is None else self._wording(cell) for cell in cells], str
                distinct = dict.fromkeys(cells)
            distinct.pop(None, None)
            self._cells, self._distinct = cells, list(distinct)
        return self._cells

    def _folded(self, values: Sequence[Any]) -> list[str]:
        # Numbers and codes seldom repeat, and have only their case to fold.
        return [
            text.lower() if text.isascii() and text.isprintable() and " " not in text else folded(text)
            for text in map(self._wording, values)
        ]

    def _searchable_texts(self, values: Sequence[Any]) -> list[str]:
        return [f"{text} {text.replace(',', '')}" if "," in text else text for text in self._folded(values)]


def matching_lines(columns: Sequence[Column], count: int, words: Sequence[str]) -> Steps[list[int]]:
    """The lines in which every word occurs in some column, the last first."""
    lines = list(reversed(range(count)))
    for word in words:
        found: set[int] = set()
        for column in columns:
            found.update((yield from column.lines_with(word)))
            if count > ROWS_AT_ONCE:
                yield
        lines = list(filter(found.__contains__, lines))
    return lines


def _natural_keys(texts: list[str]) -> list[str]:
    """Of folded texts. They sort as `natural_order` does, and faster: each number is led by its count of digits."""
    parts = _WHOLE_NUMBER.split("\n".join(texts))
    parts[1::2] = [f"\0{len(digits) + 32:c}{digits}" for digits in parts[1::2]]
    return "".join(parts).split("\n")
