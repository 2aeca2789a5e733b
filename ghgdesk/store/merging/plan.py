"""A merge is worked out in full, shown, and only then written."""

import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from sqlalchemy import Connection, func, select
from sqlalchemy.dialects.sqlite import insert

from ghgdesk.errors import UserError
from ghgdesk.files import explained_file_errors
from ghgdesk.records.kinds import all_kinds
from ghgdesk.store import schema
from ghgdesk.store.database import FROM_NEWER_VERSION, Database
from ghgdesk.store.history import Operation, operation_from, operation_row
from ghgdesk.store.merge_log import Leads, StoredRow, latest_leads, log_merge, write_rows
from ghgdesk.store.merging.outcome import Outcome
from ghgdesk.store.merging.preview import Preview, entered_in_both, late_records, preview_of
from ghgdesk.store.merging.writes import Write, heads_text, read_writes
from ghgdesk.store.project import Project
from ghgdesk.store.stored import encode
from ghgdesk.text.language import Text

MERGE = Text("Merge {name}", "รวมข้อมูลจาก {name}")
_ITSELF = Text(
    "{path} is this project itself. Choose the copy that came from the other laptop.",
    "{path} คือโครงการนี้เอง โปรดเลือกสำเนาที่มาจากเครื่องอื่น",
)
_OUTDATED = Text(
    "The project has changed since the merge was prepared, so nothing was merged. Merge again.",
    "โครงการถูกแก้ไขหลังจากเตรียมการรวม จึงยังไม่ได้รวมข้อมูล โปรดรวมอีกครั้ง",
)


@dataclass(frozen=True)
class _Arrivals:
    writes: list[Write]
    operations: list[Operation]
    blobs: dict[str, bytes]
    records: set[str]
    """All that the other file knows."""
    leads: Leads


class MergePlan:
    def __init__(self, project: Project, other: Path, progress: Callable[[float], None] = lambda share: None) -> None:
        """Reads both files and changes neither. `progress` takes the share done, and may raise to stop."""
        with explained_file_errors(other):
            if other.samefile(project.path):
                raise UserError(_ITSELF.format(path=other))
        self._project, self._name = project, MERGE.format(name=other.name)
        with project.reading() as connection:
            self._last_step = _last_step(connection)
            own, own_leads = read_writes(connection), latest_leads(connection)
            table = schema.record.c
            stored = connection.execute(select(table.id, table.kind, table.data, table.deleted, table.heads)).all()
            blobs = set(connection.scalars(select(schema.blob.c.sha256)))
        progress(0.2)
        self._arrivals = arrivals = _read_other(other, own, blobs)
        progress(0.4)
        self.preview = Preview()
        if not arrivals.writes:
            return
        old = {row[0]: StoredRow._make(row[1:]) for row in stored}
        outcome = Outcome([*own, *arrivals.writes])
        progress(0.7)
        self._rows = dict(_altered_rows(old, outcome))
        progress(0.85)
        alike = entered_in_both(outcome, {write.record for write in own}, arrivals.records)
        self._leads = Leads(
            outcome.aliases,
            outcome.disputed(),
            outcome.mixed(),
            sorted({*alike, *own_leads.alike, *arrivals.leads.alike}),
            late_records(outcome, lambda key: arrivals.blobs.get(key) or project.blob(key)),
        )
        self.preview = preview_of(self._rows, outcome, own_leads, self._leads, alike)
        progress(1)

    @property
    def brings_anything(self) -> bool:
        return bool(self._arrivals.writes)

    def carry_out(self, progress: Callable[[float], None] = lambda share: None) -> None:
        """One transaction and one undo step. If `progress` raises, nothing is merged."""
        if not self.brings_anything:
            return
        self._project.back_up("merge")
        progress(0.2)
        merge, arrivals = Operation(self._name, self._project.author), self._arrivals
        with self._project.rewriting(merge) as connection:
            if _last_step(connection) != self._last_step + 1:
                raise UserError(_OUTDATED)
            # The history that came with an undone merge is still here, and only comes back into force.
            present = set(connection.scalars(select(schema.operation.c.id)))
            adopt = insert(schema.operation).on_conflict_do_update(["id"], set_={"merged_by": merge.id})
            connection.execute(adopt, [operation_row(each) | {"merged_by": merge.id} for each in arrivals.operations])
            write_rows(connection, {key: after for key, (_, after) in self._rows.items()})
            progress(0.5)
            if writes := [write for write in arrivals.writes if write.operation not in present]:
                connection.exec_driver_sql(
                    'INSERT INTO change (operation_id, record_id, parents, "before", "after") VALUES (?, ?, ?, ?, ?)',
                    [(write.operation, write.record, write.parents, write.before, write.after) for write in writes],
                )
            for key, content in arrivals.blobs.items():
                connection.execute(insert(schema.blob).on_conflict_do_nothing(), {"sha256": key, "content": content})
            log_merge(connection, merge.id, self._rows, self._leads)
            progress(1)


def _last_step(connection: Connection) -> int:
    return connection.scalar(select(func.max(schema.operation.c.number))) or 0


def _read_other(path: Path, own: list[Write], own_blobs: set[str]) -> _Arrivals:
    with Database.borrowed(path) as database, database.reading() as connection:
        theirs, known = read_writes(connection), {write.operation for write in own}
        writes = [write for write in theirs if write.operation not in known]
        if not all_kinds().keys() >= {write.kind for write in writes}:
            raise UserError(FROM_NEWER_VERSION.format(path=path))
        wanted = {write.operation for write in writes}
        rows = connection.execute(select(schema.operation).order_by(schema.operation.c.number))
        operations = [operation_from(row) for row in rows if row.id in wanted]
        blob = schema.blob.c
        blobs = {
            key: connection.execute(select(blob.content).where(blob.sha256 == key)).scalar_one()
            for key in set(connection.scalars(select(blob.sha256))) - own_blobs
        }
        return _Arrivals(writes, operations, blobs, {write.record for write in theirs}, latest_leads(connection))


def _altered_rows(old: dict[str, StoredRow], outcome: Outcome) -> Iterator[tuple[str, tuple[StoredRow, StoredRow]]]:
    for lineage in outcome.lineages.values():
        for key in lineage.members:
            before = old.get(key) or StoredRow(lineage.kind.key, "{}", True, "")
            values = outcome.values.get(key)
            data = before.data
            if values is not None and values is lineage.writes[0].values:
                data = lineage.writes[0].after
            elif values is not None and json.loads(data) != values:
                data = encode(values)
            after = StoredRow(before.kind, data, values is None, heads_text(key, lineage.tips))
            if after != before or key not in old:
                yield key, (before, after)
