"""The history: every write is an operation with a before and after for each record it touched."""

import json
import platform
import secrets
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime
from itertools import count, groupby, islice
from operator import attrgetter
from typing import Any

from sqlalchemy import Connection, Row, bindparam, insert, select, update

from ghgdesk.records.kind import Record, Values
from ghgdesk.records.kinds import all_kinds
from ghgdesk.store import schema
from ghgdesk.store.merge_log import IN_FORCE
from ghgdesk.store.stored import encode, encoded_by_id, record_from_stored, stored_values
from ghgdesk.text.language import Text

DELETED = "_deleted"
"""In a change's before and after, deletion is one more field."""
CREATION = Text("Create project", "สร้างโครงการ")
IDS_PER_QUERY = 500
_RECORDS_PER_INSERT = 2000
_UNDO_WINDOW = 500
_INSERT_OPERATION = """INSERT INTO operation (id, name_en, name_th, author, computer, made_at, undoes, redoes)
    VALUES (:id, :name_en, :name_th, :author, :computer, :made_at, :undoes, :redoes)"""
_INSERT_RECORDS = """INSERT INTO record (id, kind, data, deleted, heads)
    SELECT key, ?, value, 0, ? FROM json_each(CAST(? AS TEXT))"""
_INSERT_CREATIONS = """INSERT INTO change (operation_id, record_id, parents, "after")
    SELECT heads, id, '', data FROM record WHERE number > ? ORDER BY number"""


def new_id() -> str:
    return secrets.token_hex(12)


def new_ids() -> Iterator[str]:
    """They count up from a random one, since SQLite indexes a run several times faster than scattered ids."""
    yield from map("%024x".__mod__, count(secrets.randbits(95)))


@dataclass(frozen=True, slots=True)
class Operation:
    name: Text
    author: str
    undoes: str | None = None
    redoes: str | None = None
    id: str = field(default_factory=new_id)
    computer: str = field(default_factory=platform.node)
    made_at: datetime = field(default_factory=lambda: datetime.now(UTC).replace(microsecond=0))


def write_operation(
    connection: Connection,
    operation: Operation,
    outcome: Mapping[str, Record | None],
    fresh: Collection[str],
    affirmed: Mapping[str, Collection[str]],
    remains: Mapping[str, Record],
) -> bool:
    """Store each record's new state (None: deleted) with its history. False if nothing differs.

    `fresh` names the ids that were just drawn, which saves looking them up.
    """
    known = {row.id: row for row in _stored_rows(connection, [key for key in outcome if key not in fresh])}
    edits = {
        key: edit
        for key, row in known.items()
        if (edit := _edit(row, outcome[key], remains.get(key), affirmed.get(key, ()), operation))
    }
    written = [key for key, record in outcome.items() if key in edits or (record and key not in known)]
    if written:
        insert_operation(connection, operation)
    # Run by run, so that the history keeps the order of the steps.
    for edited, keys in groupby(written, edits.__contains__):
        if edited:
            rows, changes = zip(*map(edits.__getitem__, keys), strict=True)
            connection.execute(update(schema.record).where(schema.record.c.id == bindparam("key")), list(rows))
            connection.execute(insert(schema.change), list(changes))
        else:
            _insert_new(connection, operation, filter(None, map(outcome.__getitem__, keys)))
    return bool(written)


def _edit(
    row: Row[Any], record: Record | None, remains: Record | None, affirmed: Collection[str], operation: Operation
) -> tuple[Values, Values] | None:
    """A stored record's new row and its line of history, if anything differs."""
    old = json.loads(row.data) | {DELETED: row.deleted}
    data = encode(stored_values(kept)) if (kept := record or remains) else row.data
    new = json.loads(data) | {DELETED: record is None}
    # A record made again names every field, since another laptop may not know the earlier values.
    remade = row.deleted and record is not None and not operation.undoes
    differing = [*(name for name in old | new if remade or old.get(name) != new.get(name)), *affirmed]
    if not differing:
        return None
    before, after = (encode({name: side.get(name) for name in differing}) for side in (old, new))
    return (
        {"key": row.id, "data": data, "deleted": record is None, "heads": operation.id},
        {"operation_id": operation.id, "record_id": row.id, "parents": row.heads, "before": before, "after": after},
    )


def _insert_new(connection: Connection, operation: Operation, records: Iterator[Record]) -> None:
    """Many records go over as one JSON object, which SQLite takes apart and copies into the history."""
    last_number = connection.exec_driver_sql("SELECT coalesce(max(number), 0) FROM record").scalar_one()
    for kind, run in groupby(records, attrgetter("kind")):
        while batch := list(islice(run, _RECORDS_PER_INSERT)):
            connection.exec_driver_sql(_INSERT_RECORDS, (kind.key, operation.id, encoded_by_id(kind, batch)))
    connection.exec_driver_sql(_INSERT_CREATIONS, (last_number,))


def insert_operation(connection: Connection, operation: Operation) -> None:
    connection.exec_driver_sql(_INSERT_OPERATION, operation_row(operation))


def replayed(connection: Connection, operation_id: str, *, backwards: bool) -> Iterator[tuple[Record, bool, list[str]]]:
    """Each record as undoing or redoing an operation leaves it, whether it is then deleted, and the fields written."""
    change, record = schema.change.c, schema.record.c
    query = select(record.id, record.kind, record.data, record.deleted, change.before, change.after)
    query = query.join_from(schema.change, schema.record).where(change.operation_id == operation_id)
    for row in connection.execute(query.order_by(change.number)).all():
        created = row.before is None
        patch = {DELETED: backwards} if created else json.loads(row.before if backwards else row.after)
        state = json.loads(row.data) | {DELETED: row.deleted} | patch
        deleted = state.pop(DELETED)
        stored = {name: value for name, value in state.items() if value is not None}
        yield record_from_stored(row.id, all_kinds()[row.kind], stored), deleted, list(patch)


class UndoStacks:
    """What can be undone and redone. It is rebuilt from the history, so it outlives the window."""

    def __init__(self, connection: Connection) -> None:
        self.done: list[Operation] = []
        self.undone: list[Operation] = []
        for operation in reversed(recent_operations(connection, _UNDO_WINDOW)):
            self.note(operation)

    def note(self, operation: Operation) -> None:
        if operation.name == CREATION:
            return
        target = operation.undoes or operation.redoes
        if target is None:
            self.done.append(operation)
            self.undone.clear()
            return
        source, destination = (self.done, self.undone) if operation.undoes else (self.undone, self.done)
        if source and source[-1].id == target:
            destination.append(source.pop())
        else:  # its target lies before the window, so nothing under it can be reached in order
            destination.clear()


def recent_operations(connection: Connection, most: int) -> list[Operation]:
    """Those made in this file, newest first."""
    own = select(schema.operation).where(schema.operation.c.merged_by.is_(None))
    rows = connection.execute(own.order_by(schema.operation.c.number.desc()).limit(most))
    return [operation_from(row) for row in rows]


def operations_on(connection: Connection, record_id: str) -> list[tuple[Operation, Values | None, Values]]:
    """A record's history, oldest first: each operation with the stored values before and after."""
    change = schema.change.c
    query = select(schema.operation, change.before, change.after).join_from(schema.change, schema.operation)
    rows = connection.execute(query.where(change.record_id == record_id, IN_FORCE).order_by(change.number))
    return [(operation_from(row), row.before and json.loads(row.before), json.loads(row.after)) for row in rows]


def _stored_rows(connection: Connection, ids: list[str]) -> Iterator[Row[Any]]:
    for start in range(0, len(ids), IDS_PER_QUERY):
        wanted = schema.record.c.id.in_(ids[start : start + IDS_PER_QUERY])
        yield from connection.execute(select(schema.record).where(wanted))


def operation_row(operation: Operation) -> Values:
    return {
        "id": operation.id,
        "name_en": operation.name.en,
        "name_th": operation.name.th,
        "author": operation.author,
        "computer": operation.computer,
        "made_at": operation.made_at.isoformat(),
        "undoes": operation.undoes,
        "redoes": operation.redoes,
    }


def operation_from(row: Row[Any]) -> Operation:
    name, made_at = Text(row.name_en, row.name_th), datetime.fromisoformat(row.made_at)
    return Operation(name, row.author, row.undoes, row.redoes, row.id, row.computer, made_at)
