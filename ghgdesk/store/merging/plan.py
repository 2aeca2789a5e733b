"""A merge is worked out in full, shown, and only then written."""

import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from ghgdesk.errors import UserError
from ghgdesk.files import explained_file_errors
from ghgdesk.records.kinds import all_kinds
from ghgdesk.store.blobs import blob_keys, read_from_file, write_blobs
from ghgdesk.store.connection import Connection
from ghgdesk.store.database import Database
from ghgdesk.store.history import Operation, StoredChange, adopt_operations, insert_changes, operations_among
from ghgdesk.store.merge_log import Leads, latest_leads, log_merge
from ghgdesk.store.merging.outcome import Outcome
from ghgdesk.store.merging.preview import Preview, entered_in_both, late_records, preview_of
from ghgdesk.store.merging.writes import Write, heads_text, read_writes
from ghgdesk.store.project import Project
from ghgdesk.store.stored import StoredRow, encode, read_rows, write_rows
from ghgdesk.store.trouble import FROM_NEWER_VERSION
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
            old, blobs = read_rows(connection), blob_keys(connection)
        progress(0.2)
        self._arrivals = arrivals = _read_other(other, own, blobs)
        progress(0.4)
        self.preview = Preview()
        if not arrivals.writes:
            return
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
            present = set(connection.column("SELECT id FROM operation"))
            adopt_operations(connection, arrivals.operations, merge.id)
            write_rows(connection, {key: after for key, (_, after) in self._rows.items()})
            progress(0.5)
            new = (write for write in arrivals.writes if write.operation not in present)
            insert_changes(connection, (StoredChange(*w.address, w.parents, w.before, w.after) for w in new))
            write_blobs(connection, arrivals.blobs)
            log_merge(connection, merge.id, self._rows, self._leads)
            progress(1)


def _last_step(connection: Connection) -> int:
    return connection.value("SELECT max(number) FROM operation") or 0


def _read_other(path: Path, own: list[Write], own_blobs: set[str]) -> _Arrivals:
    with Database.borrowed(path) as database, database.reading() as connection:
        theirs, known = read_writes(connection), {write.operation for write in own}
        writes = [write for write in theirs if write.operation not in known]
        if not all_kinds().keys() >= {write.kind for write in writes}:
            raise UserError(FROM_NEWER_VERSION.format(path=path))
        operations = operations_among(connection, {write.operation for write in writes})
        blobs = dict(read_from_file(path, database.blob_keys() - own_blobs))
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
