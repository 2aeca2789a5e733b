"""The history as a causal graph: reading it from a file."""

import json
from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

from sqlalchemy import Connection, select

from ghgdesk.records.kind import Values
from ghgdesk.store import schema
from ghgdesk.store.history import DELETED, IDS_PER_QUERY
from ghgdesk.store.merge_log import IN_FORCE

Address: TypeAlias = tuple[str, str]
"""The ids of a record and of an operation."""


class Write(NamedTuple):
    """What one operation did to one record."""

    record: str
    operation: str
    kind: str
    parents: str
    before: str | None
    after: str
    undoes: str | None
    redoes: str | None
    values: Values

    @property
    def address(self) -> Address:
        return self.record, self.operation

    @property
    def creates(self) -> bool:
        """It gives the whole record, for the first time or after a deletion."""
        if self.before is None:
            return True
        return self.values.get(DELETED) is False and not self.undoes and bool(json.loads(self.before)[DELETED])

    @property
    def deletes(self) -> bool:
        return bool(self.values.get(DELETED))

    def seen(self) -> list[Address]:
        """The latest writes that its author had."""
        parts = (parent.partition("@") for parent in self.parents.split())
        return [(record or self.record, operation) for operation, _, record in parts]


def heads_text(record_id: str, addresses: Sequence[Address]) -> str:
    """As `heads` and `parents` hold them."""
    return " ".join(sorted(op if record == record_id else f"{op}@{record}" for record, op in addresses))


def read_writes(connection: Connection, record_ids: Sequence[str] | None = None) -> list[Write]:
    """Those in force, of these records or of all."""
    change, operation = schema.change.c, schema.operation.c
    query = select(change.record_id, change.operation_id, schema.record.c.kind, change.parents, change.before)
    query = query.add_columns(change.after, operation.undoes, operation.redoes)
    query = query.select_from(schema.change.join(schema.record).join(schema.operation))
    query = query.where(IN_FORCE).order_by(change.number)
    queries = [query]
    if record_ids is not None:
        starts = range(0, len(record_ids), IDS_PER_QUERY)
        queries = [query.where(change.record_id.in_(record_ids[at : at + IDS_PER_QUERY])) for at in starts]
    rows: list[Sequence[Any]] = [row for each in queries for row in connection.execute(each).all()]
    values = json.loads(f"[{','.join([row[5] for row in rows])}]")
    return [Write._make((*row, after)) for row, after in zip(rows, values, strict=True)]
