"""The history as a causal graph: reading it from a file."""

import json
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from ghgdesk.records.kind import Values
from ghgdesk.store.connection import AMONG, Connection
from ghgdesk.store.history import DELETED
from ghgdesk.store.merge_log import IN_FORCE
from ghgdesk.store.stored import encode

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
    among, parameters = ("", []) if record_ids is None else (f"AND record_id {AMONG}", [encode(record_ids)])
    query = f"""SELECT record_id, operation_id, kind, parents, "before", "after", undoes, redoes
        FROM change JOIN record ON record.id = record_id JOIN operation ON operation.id = operation_id
        WHERE {IN_FORCE} {among} ORDER BY change.number"""
    rows = connection.rows(query, *parameters)
    values = json.loads(f"[{','.join([row[5] for row in rows])}]")
    return [Write._make((*row, after)) for row, after in zip(rows, values, strict=True)]
