"""The live records in memory, loaded kind by kind on first use, with indexes for look-ups."""

import json
from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import closing
from functools import cache
from itertools import repeat
from typing import Any, NamedTuple

from sqlalchemy import select

from ghgdesk.records.fields import DateField, Field, TextField
from ghgdesk.records.kind import Kind, Record, Values
from ghgdesk.records.kinds import all_kinds
from ghgdesk.store import schema
from ghgdesk.store.bulk import bulk_work
from ghgdesk.store.database import Database
from ghgdesk.text.matching import folded

_ROWS_PARSED_AT_ONCE = 1000
_LIVE_ROWS = "SELECT id, data FROM record WHERE kind = ? AND deleted = 0 ORDER BY number"


@cache
def _converted_fields(kind: Kind) -> list[Field]:
    return [field for field in kind.fields if type(field).to_stored is not Field.to_stored]


def stored_values(record: Record) -> Values:
    values = dict(record.values)
    for field in _converted_fields(record.kind):
        if field.name in values:
            values[field.name] = field.to_stored(values[field.name])
    return values


def stored_by_id(kind: Kind, records: Iterable[Record]) -> dict[str, Values]:
    """The `stored_values` of many records."""
    stored = {record.id: {**record.values} for record in records}
    for field in _converted_fields(kind):
        _convert_column(stored.values(), field, field.to_stored)
    return stored


def _convert_column(rows: Iterable[Values], field: Field, convert: Callable[[Any], Any]) -> None:
    name, convert = field.name, cache(convert) if isinstance(field, DateField) else convert
    for values in rows:
        if name in values:
            values[name] = convert(values[name])


def record_from_stored(record_id: str, kind: Kind, stored: Values) -> Record:
    """Takes `stored` over as the record's values."""
    for field in _converted_fields(kind):
        if field.name in stored:
            stored[field.name] = field.from_stored(stored[field.name])
    return Record(record_id, kind, stored)


class _Index:
    """Records by the values of some of their fields, each group in the order in which they joined it."""

    def __init__(self, kind: Kind, names: tuple[str, ...]) -> None:
        self._names = names
        self._texts = [at for at, name in enumerate(names) if isinstance(kind.by_name[name], TextField)]
        self.groups: dict[tuple[Any, ...], dict[str, Record]] = {}

    def key(self, values: Mapping[str, Any]) -> tuple[Any, ...]:
        if not self._texts:
            return tuple(map(values.get, self._names))
        key = list(map(values.get, self._names))
        for at in self._texts:
            key[at] = (text := key[at]) and folded(text)
        return tuple(key)

    def fill(self, records: Collection[Record]) -> None:
        """Column by column, which is quicker than `put` for each."""
        columns = [[record.values.get(name) for record in records] for name in self._names]
        for at in self._texts:
            columns[at] = [text and folded(text) for text in columns[at]]
        for key, record in zip(zip(*columns, strict=True) if columns else repeat(()), records, strict=False):
            if key in self.groups:
                self.groups[key][record.id] = record
            else:
                self.groups[key] = {record.id: record}

    def put(self, old: Record | None, new: Record | None) -> None:
        key = self.key(new.values) if new else None
        if old and (old_key := self.key(old.values)) != key:
            del self.groups[old_key][old.id]
            if not self.groups[old_key]:
                del self.groups[old_key]
        if new and key is not None:
            self.groups.setdefault(key, {})[new.id] = new


class Bookmark(NamedTuple):
    """How far a reader has followed the records added to a kind."""

    additions: list[Record]
    read: int


class RecordCache:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._by_kind: dict[Kind, dict[str, Record]] = {}
        self._by_id: dict[str, Record | None] = {}
        self._indexes: dict[Kind, dict[tuple[str, ...], _Index]] = {}
        self._additions: dict[Kind, list[Record]] = {}
        """For the kinds that someone follows. Any other change than an addition drops the list."""

    def all(self, kind: Kind) -> list[Record]:
        with self._database.lock:
            return list(self._loaded(kind).values())

    def get(self, record_id: str) -> Record | None:
        try:
            return self._by_id[record_id]
        except KeyError:
            with self._database.reading() as connection:
                key = connection.scalar(select(schema.record.c.kind).where(schema.record.c.id == record_id))
                if key is not None:
                    self._loaded(all_kinds()[key])
                return self._by_id.setdefault(record_id, None)

    def where(self, kind: Kind, equal: Mapping[str, Any]) -> list[Record]:
        with self._database.lock:
            index = self._index(kind, tuple(equal))
            group = index.groups.get(index.key(equal))
            return list(group.values()) if group else []

    def distinct(self, kind: Kind, name: str) -> list[Any]:
        with self._database.lock:
            return [value for (value,) in self._index(kind, (name,)).groups if value is not None]

    def added_since(self, kind: Kind, bookmark: Bookmark | None) -> tuple[list[Record] | None, Bookmark]:
        with self._database.lock:
            additions = self._additions.setdefault(kind, [])
            added = additions[bookmark.read :] if bookmark and bookmark.additions is additions else None
            return added, Bookmark(additions, len(additions))

    def put(self, kind: Kind, record_id: str, record: Record | None) -> Record | None:
        """Set or remove a record, and return the one it replaces."""
        loaded = self._loaded(kind)
        old = loaded.get(record_id)
        if kind in self._indexes:
            for index in self._indexes[kind].values():
                index.put(old, record)
        if old:
            self._additions.pop(kind, None)
        elif record and kind in self._additions:
            self._additions[kind].append(record)
        if record:
            loaded[record_id] = record
        elif old:
            del loaded[record_id]
        self._by_id[record_id] = record
        return old

    def forget(self, kind: Kind) -> None:
        """Have the kind read from the file again."""
        with self._database.lock:
            forgotten = self._by_kind.pop(kind, {})
            self._indexes.pop(kind, None)
            self._additions.pop(kind, None)
            self._by_id = {key: kept for key, kept in self._by_id.items() if kept and key not in forgotten}

    def _index(self, kind: Kind, names: tuple[str, ...]) -> _Index:
        if kind not in self._indexes or names not in self._indexes[kind]:
            index = _Index(kind, names)
            with bulk_work():
                index.fill(self._loaded(kind).values())
            self._indexes.setdefault(kind, {})[names] = index
        return self._indexes[kind][names]

    def _loaded(self, kind: Kind) -> dict[str, Record]:
        if kind not in self._by_kind:
            loaded = self._read(kind)
            self._by_id.update(loaded)
            self._by_kind[kind] = loaded
        return self._by_kind[kind]

    @bulk_work()
    def _read(self, kind: Kind) -> dict[str, Record]:
        loaded: dict[str, Record] = {}
        with self._database.reading() as connection, closing(connection.connection.cursor()) as cursor:
            cursor.execute(_LIVE_ROWS, (kind.key,))
            # A call for many rows is several times faster than one for each; one for all would hold up the window.
            while rows := cursor.fetchmany(_ROWS_PARSED_AT_ONCE):
                stored = json.loads(f"[{','.join([row[1] for row in rows])}]")
                for field in _converted_fields(kind):
                    _convert_column(stored, field, field.from_stored)
                for (key, _), values in zip(rows, stored, strict=True):
                    loaded[key] = Record(key, kind, values)
        return loaded
