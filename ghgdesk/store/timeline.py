"""The whole history, step by step, and bringing back what a step changed."""

import json
from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from sqlalchemy import func, select

from ghgdesk.errors import UserError
from ghgdesk.records.checks import located, refusals
from ghgdesk.records.kind import Record, Values
from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.kinds.years import YEARS
from ghgdesk.records.showing import record_name
from ghgdesk.store import schema
from ghgdesk.store.change import Change
from ghgdesk.store.history import DELETED, Operation, operation_from, replayed
from ghgdesk.store.merge_log import IN_FORCE
from ghgdesk.store.project import Project
from ghgdesk.store.stored import record_from_stored
from ghgdesk.text.language import Text, joined

_CANNOT = Text(
    "“{name}” cannot be restored, so nothing was. {why} Restore or correct that first.",
    "กู้คืน “{name}” ไม่ได้ จึงยังไม่ได้เปลี่ยนแปลงสิ่งใด {why} โปรดกู้คืนหรือแก้ไขส่วนนั้นก่อน",
)


@dataclass(frozen=True, slots=True)
class PastStep:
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


def past_steps(project: Project, most: int) -> list[PastStep]:
    """Newest first, with those that arrived by merging."""
    operation, change, record = schema.operation.c, schema.change.c, schema.record.c
    own_changes = change.operation_id == operation.id
    count = select(func.count()).where(own_changes).scalar_subquery()
    first = select(change.record_id).where(own_changes).order_by(change.number).limit(1)
    query = select(schema.operation, count.label("size"), record.id.label("record_id"), record.kind, record.data)
    is_first = record.id == first.correlate(schema.operation).scalar_subquery()
    query = query.outerjoin_from(schema.operation, schema.record, is_first)
    with project.reading() as connection:
        rows = connection.execute(query.where(IN_FORCE).order_by(operation.number.desc()).limit(most)).all()
    return [PastStep(operation_from(row), row.size, _record(row) if row.kind else None) for row in rows]


def alterations(project: Project, operation: Operation) -> list[Alteration]:
    change, record = schema.change.c, schema.record.c
    query = select(change.record_id, record.kind, record.data, change.before, change.after)
    query = query.join_from(schema.change, schema.record).where(change.operation_id == operation.id)
    with project.reading() as connection:
        rows = connection.execute(query.order_by(change.number)).all()
    return [Alteration(_record(row), row.before and json.loads(row.before), json.loads(row.after)) for row in rows]


def restore_before(project: Project, change: Change, operation: Operation, record_ids: Collection[str]) -> None:
    """Give these records the values that the step replaced, and remove those it added. Other fields stay as they are.

    A year's pinned factors and its closing have their own ways back, which show the effect first.
    """
    with project.reading() as connection:
        states = [state for state in replayed(connection, operation.id, backwards=True) if state[0].id in record_ids]
    states = [state for state in states if state[0].kind is not YEARS]
    kept = [record for record, deleted, _ in states if not deleted]
    for record in kept:
        change.put(record.kind, record.id, record)
    change.delete(*(present for record, deleted, _ in states if deleted and (present := change.get(record.id))))
    for record in kept:
        if (present := change.get(record.id)) and (problems := refusals(present, change)):
            why = joined([located(record.kind, problem) for problem in problems], " ")
            raise UserError(_CANNOT.format(name=record_name(record, change), why=why))


def _record(row: Any) -> Record:
    return record_from_stored(row.record_id, all_kinds()[row.kind], json.loads(row.data))
