"""The live records in memory, loaded kind by kind on first use, with indexes for look-ups."""

import json
from collections.abc import Mapping
from functools import cache
from typing import Any, TypeAlias

from sqlalchemy import select

from ghgdesk.records.fields import Field, TextField
from ghgdesk.records.kind import Kind, Record, Values
from ghgdesk.records.kinds import all_kinds
from ghgdesk.store import schema
from ghgdesk.store.database import Database
from ghgdesk.text.matching import folded

_Index: TypeAlias = dict[tuple[object, ...], dict[str, Record]]


@cache
def _converted_fields(kind: Kind) -> list[Field]:
    return [field for field in kind.fields if type(field).to_stored is not Field.to_stored]


def stored_values(record: Record) -> Values:
    values = dict(record.values)
    for field in _converted_fields(record.kind):
        if field.name in values:
            values[field.name] = field.to_stored(values[field.name])
    return values


def record_from_stored(record_id: str, kind: Kind, stored: Values) -> Record:
    """Takes `stored` over as the record's values."""
    for field in _converted_fields(kind):
        if field.name in stored:
            stored[field.name] = field.from_stored(stored[field.name])
    return Record(record_id, kind, stored)


def _index_key(kind: Kind, names: tuple[str, ...], values: Mapping[str, Any]) -> tuple[object, ...]:
    return tuple(
        folded(value) if (value := values.get(name)) and isinstance(kind.by_name[name], TextField) else value
        for name in names
    )


class RecordCache:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._by_kind: dict[Kind, dict[str, Record]] = {}
        self._by_id: dict[str, Record | None] = {}
        self._indexes: dict[Kind, dict[tuple[str, ...], _Index]] = {}

    def all(self, kind: Kind) -> list[Record]:
        with self._database.lock:
            return list(self._loaded(kind).values())

    def get(self, record_id: str) -> Record | None:
        if record_id not in self._by_id:
            with self._database.reading() as connection:
                key = connection.scalar(select(schema.record.c.kind).where(schema.record.c.id == record_id))
                if key is not None:
                    self._loaded(all_kinds()[key])
                return self._by_id.setdefault(record_id, None)
        return self._by_id.get(record_id)

    def where(self, kind: Kind, equal: Mapping[str, Any]) -> list[Record]:
        names = tuple(equal)
        with self._database.lock:
            indexes = self._indexes.setdefault(kind, {})
            if names not in indexes:
                index: _Index = {}
                for record in self._loaded(kind).values():
                    index.setdefault(_index_key(kind, names, record.values), {})[record.id] = record
                indexes[names] = index
            return list(indexes[names].get(_index_key(kind, names, equal), {}).values())

    def put(self, kind: Kind, record_id: str, record: Record | None) -> Record | None:
        """Set or remove a record, and return the one it replaces."""
        loaded = self._loaded(kind)
        old = loaded.get(record_id)
        for names, index in self._indexes.get(kind, {}).items():
            key = _index_key(kind, names, record.values) if record else None
            if old and (old_key := _index_key(kind, names, old.values)) != key:
                del index[old_key][record_id]
            if record and key is not None:
                index.setdefault(key, {})[record_id] = record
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
            self._by_id = {key: kept for key, kept in self._by_id.items() if kept and key not in forgotten}

    def _loaded(self, kind: Kind) -> dict[str, Record]:
        if kind not in self._by_kind:
            table = schema.record.c
            query = select(table.id, table.data).where(table.kind == kind.key, ~table.deleted).order_by(table.number)
            with self._database.reading() as connection:
                rows = connection.execute(query).all()
            # One call parses all rows several times faster than a call for each.
            stored = json.loads(f"[{','.join([row[1] for row in rows])}]")
            loaded = {row[0]: record_from_stored(row[0], kind, data) for row, data in zip(rows, stored, strict=True)}
            self._by_id.update(loaded)
            self._by_kind[kind] = loaded
        return self._by_kind[kind]
