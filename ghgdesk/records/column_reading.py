"""`read_row` for many rows at once, column by column."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from itertools import repeat
from typing import Any, NoReturn, cast

from ghgdesk.errors import UserError
from ghgdesk.records.fields import TYPED, Field, Notation, NumberField, ReferenceField, TextField
from ghgdesk.records.kind import Kind, Records, Values, Writer
from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.reading import named
from ghgdesk.text.matching import tidy, unlike
from ghgdesk.text.numbers import BARE_NUMBER, Unreadable


class ColumnReader:
    """Reads the rows whose meaning does not depend on the rows before them, and changes nothing."""

    def __init__(self, kind: Kind, records: Records, notation: Notation = TYPED) -> None:
        self._kind, self._records, self._notation = kind, records, notation
        self._known: dict[str, dict[str, Any]] = {name: {} for name in kind.columns}
        self._by_id_only = cast(Writer, _ByIdOnly(records))

    def read(self, columns: Mapping[str, list[str]], count: int) -> list[Values | None]:
        """None for a row that needs `read_row`: it has an error or a new name, or is not simply one record."""
        read: list[Values] = [{} for _ in range(count)]
        unsettled: set[int] = set()
        for name in filter(columns.__contains__, self._kind.columns):
            for values, value in zip(read, self._column(name, columns[name], unsettled), strict=True):
                if value is not None:
                    values[name] = value
        settled: list[Values | None] = [*read]
        for at in unsettled:
            settled[at] = None
        return list(map(self._one_record, repeat(self._kind.from_row), settled)) if self._kind.from_row else settled

    def _one_record(self, from_row: Callable[[Values, Writer], list[Values]], row: Values | None) -> Values | None:
        try:
            made = () if row is None else from_row(row, self._by_id_only)
        except (UserError, _Unsettled):
            return None
        return made[0] if len(made) == 1 else None

    def _column(self, name: str, texts: list[str], unsettled: set[int]) -> Sequence[Any]:
        """Each distinct cell is read once. Adds the places of those that cannot be read yet to `unsettled`."""
        field, known = self._kind.columns[name], self._known[name]
        if plain := self._plain_column(field, texts):
            return plain
        with suppress(KeyError):
            return list(map(known.__getitem__, texts))
        for text in set(texts).difference(known):
            with suppress(Unreadable, _Unsettled):
                known[text] = self._value(field, text) if tidy(text) else None
        unsettled.update(at for at, text in enumerate(texts) if text not in known)
        return list(map(known.get, texts))

    def _plain_column(self, field: Field, texts: list[str]) -> Sequence[Any] | None:
        """Amounts and receipt numbers seldom repeat, but mostly need no more than one look at them all."""
        if type(field) is NumberField and self._notation.decimal == "." and not unlike(BARE_NUMBER, texts):
            return list(map(float, texts))
        if type(field) is TextField and all(texts) and (joined := "".join(texts)).isascii() and joined.isalnum():
            return list(map(str, texts))
        return None

    def _value(self, field: Field, text: str) -> Any:
        value = field.parse(text, self._notation)
        if not isinstance(field, ReferenceField):
            return value
        found = named(all_kinds()[field.target], value, self._records)
        if len(found) != 1 or field.target == self._kind.key:
            raise _Unsettled
        return found[0].id


class _Unsettled(Exception):
    """What an earlier row may still change: a name that is new or shared, or the answer to a search."""


class _ByIdOnly:
    """Stands for the project before `Kind.from_row`. No row changes the record that an id leads to."""

    def __init__(self, records: Records) -> None:
        self.get = records.get

    def __getattr__(self, name: str) -> NoReturn:
        raise _Unsettled
