"""Searching records by what a table shows of them, a batch of rows at a time."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import accumulate, islice, repeat
from typing import Any

from ghgdesk.records.fields import ChoiceField, Field, NumberField, TextField
from ghgdesk.records.kind import Record
from ghgdesk.text.matching import folded
from ghgdesk.text.numbers import ungrouped_lines
from ghgdesk.ui.tasks import ROWS_AT_ONCE, Steps

_PART_OF_A_NUMBER = re.compile("[-0-9.,]+")


class SearchedColumn:
    """One field of a list of records. A batch is put into words once, as one text with a line for each record."""

    def __init__(
        self, field: Field, records: Sequence[Record], wording: Callable[[Any], str], decimals: int | None = None
    ) -> None:
        """`decimals` is what `wording` gives a number, if that is fixed."""
        self._field, self._records, self._wording, self._decimals = field, records, wording, decimals
        self._is_number = type(field).show is NumberField.show
        self._batches: dict[int, str] = {}
        self._searchable = cache(self._in_words)

    def may_hold(self, word: str) -> bool:
        if self._is_number:
            return bool(_PART_OF_A_NUMBER.fullmatch(word))
        if isinstance(self._field, ChoiceField) and self._field.fixed_keys:
            return any(word in self._searchable(key) for key in self._field.fixed_keys)
        return True

    def lines_with(self, word: str, start: int) -> Iterator[int]:
        """In the batch that begins at `start`. `word` is folded. A number is found with or without its commas."""
        if start not in self._batches:
            name = self._field.name
            self._batches[start] = self._text([r.values.get(name) for r in self._records[start : start + ROWS_AT_ONCE]])
        text, sought = self._batches[start], word.replace(",", "") if self._is_number else word
        # What lies before each hit tells its line. Lone commas leave nothing to look for, so any line may have them.
        before = text.split(sought)[:-1] if sought else ["", *"\n" * text.count("\n")]
        lines = islice(accumulate(map(str.count, before, repeat("\n")), initial=start), 1, None)
        if sought == word:
            return lines
        return (line for line in lines if word in self._searchable(self._records[line].values.get(self._field.name)))

    def _text(self, cells: list[Any]) -> str:
        if self._is_number:
            return ungrouped_lines(cells, self._decimals)
        if type(self._field) is TextField:
            # Receipt numbers and tags seldom repeat, and have only their case to fold.
            texts = [cell or "" for cell in cells] if None in cells else cells
            if (whole := "".join(texts)).isascii() and whole.isprintable() and "," not in whole:
                return "\n".join(texts).lower()
        try:
            return "\n".join(map(self._searchable, cells))
        except TypeError:  # a list cannot be remembered
            return "\n".join(map(self._in_words, cells))

    def _in_words(self, value: Any) -> str:
        text = "" if value is None else folded(self._wording(value))
        return f"{text} {text.replace(',', '')}" if "," in text else text


def matching_lines(columns: Sequence[SearchedColumn], count: int, words: Sequence[str]) -> Steps[list[int]]:
    """The lines in which every word occurs in some column, the last first."""
    if not words:
        return list(reversed(range(count)))
    wanted = [(word, [column for column in columns if column.may_hold(word)]) for word in words]
    lines: list[int] = []
    for start in range(0, count, ROWS_AT_ONCE):
        if start:
            yield
        found = [set[int]().union(*[column.lines_with(word, start) for column in own]) for word, own in wanted]
        lines += sorted(set.intersection(*found))
    return lines[::-1]
