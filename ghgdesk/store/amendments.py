"""The records of a year that were changed or deleted after they were first entered."""

import json
from collections.abc import Collection
from typing import NamedTuple

from sqlalchemy import select

from ghgdesk.records.kind import Kind, Record
from ghgdesk.store import tables
from ghgdesk.store.history import OPERATION_FIELDS, Operation, operation_from, record_in_state
from ghgdesk.store.project import Project


class Amendment(NamedTuple):
    record: Record
    deleted: bool
    """As the record stands today."""
    operation: Operation


def amendments(project: Project, kinds: Collection[Kind], year: int) -> list[Amendment]:
    """Oldest first."""
    change, record = tables.change, tables.record
    query = (
        select(*record.c["id", "kind", "data", "deleted"], *OPERATION_FIELDS)
        .select_from(change.join(record).join(tables.operation, change.c.operation_id == tables.operation.c.id))
        .where(change.c.before.is_not(None), tables.in_force, tables.among(record.c.kind, [k.key for k in kinds]))
        .order_by(change.c.number)
    )
    with project.reading() as connection:
        rows = connection.rows(query)
    found = (
        Amendment(record_in_state(key, kind, json.loads(data)), bool(deleted), operation_from(operation))
        for key, kind, data, deleted, *operation in rows
    )
    fiscal = project.fiscal
    return [each for each in found if each.record.kind.year_of(each.record, fiscal) == year]
