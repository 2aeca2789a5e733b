"""The whole history, and bringing back what an operation changed."""

import json
from collections.abc import Collection
from dataclasses import dataclass

from sqlalchemy import func, select

from ghgdesk.errors import UserError
from ghgdesk.records.checks import errors, located
from ghgdesk.records.kind import Record, Values
from ghgdesk.records.kinds.years import YEARS
from ghgdesk.records.showing import record_name
from ghgdesk.store import tables
from ghgdesk.store.history import (
    DELETED,
    OPERATION_FIELDS,
    Operation,
    changes_by,
    operation_from,
    record_in_state,
    replayed,
)
from ghgdesk.store.project import Project
from ghgdesk.store.transaction import Transaction
from ghgdesk.text.language import joined, tr

_CANNOT = tr("“{name}” cannot be restored, so nothing was. {why} Restore or correct that first.")


@dataclass(frozen=True, slots=True)
class PastOperation:
    operation: Operation
    count: int
    first: Record | None
    """The first record that it touched, as that last stood."""


@dataclass(frozen=True, slots=True)
class Alteration:
    record: Record
    """As it last stood, even if it has been deleted."""
    before: Values | None
    after: Values

    @property
    def deleted(self) -> bool:
        return bool(self.after.get(DELETED))

    @property
    def added(self) -> bool:
        return self.before is None or (bool(self.before.get(DELETED)) and not self.deleted)


def past_operations(project: Project, most: int) -> list[PastOperation]:
    """Newest first, with those that arrived by merging."""
    operation, record, first = tables.operation, tables.record, tables.change.alias("first")
    own = tables.change.c.operation_id == operation.c.id
    changes = select(func.count()).where(own).correlate(operation).scalar_subquery()
    first_number = select(func.min(tables.change.c.number)).where(own).correlate(operation).scalar_subquery()
    query = (
        select(changes, *record.c["id", "kind", "data"], first.c.after, *OPERATION_FIELDS)
        .select_from(operation.outerjoin(first, first.c.number == first_number).outerjoin(record))
        .where(tables.in_force)
    )
    with project.reading() as connection:
        rows = connection.rows(query.order_by(operation.c.number.desc()).limit(most))
    return [
        PastOperation(operation_from(row), count, _record(key, kind, data, after) if key else None)
        for count, key, kind, data, after, *row in rows
    ]


def alterations(project: Project, operation: Operation) -> list[Alteration]:
    with project.reading() as connection:
        rows = changes_by(connection, operation.id)
    return [
        Alteration(_record(key, kind, data, after), json.loads(before or "null"), json.loads(after))
        for key, kind, data, _, before, after in rows
    ]


def restore_before(
    project: Project, transaction: Transaction, operation: Operation, record_ids: Collection[str]
) -> None:
    """Give these records the values that the operation replaced, and remove those it added. Other fields stay.

    A year's pinned factors and its closing have their own ways back, which show the effect first.
    """
    with project.reading() as connection:
        states = [state for state in replayed(connection, operation.id, backwards=True) if state[0].id in record_ids]
    states = [state for state in states if state[0].kind is not YEARS]
    kept = [record for record, deleted, _ in states if not deleted]
    for record in kept:
        transaction.put(record.kind, record.id, record)
    transaction.delete(
        *(present for record, deleted, _ in states if deleted and (present := transaction.get(record.id)))
    )
    for record in kept:
        if (present := transaction.get(record.id)) and (problems := errors(present, transaction)):
            why = joined([located(record.kind, problem) for problem in problems], " ")
            raise UserError(_CANNOT.format(name=record_name(record, transaction), why=why))


def _record(key: str, kind: str, data: str, after: str) -> Record:
    """One that a merge joined to its twin on arrival has no values of its own, only those that its change wrote."""
    return record_in_state(key, kind, json.loads(data) or json.loads(after))
