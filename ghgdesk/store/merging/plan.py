"""A merge is worked out in full, shown, and only then written."""

import json
from collections.abc import Callable, Iterator
from pathlib import Path

from sqlalchemy import func, select

from ghgdesk.errors import UserError
from ghgdesk.files import explained_file_errors
from ghgdesk.store import tables
from ghgdesk.store.blobs import blob_keys, read_from_file, write_blobs
from ghgdesk.store.bulk import bulk_work
from ghgdesk.store.connection import Connection
from ghgdesk.store.history import Operation, RecordChangeRow, adopt_operations, insert_changes
from ghgdesk.store.merge_log import Leads, latest_leads, log_merge
from ghgdesk.store.merging.affected_records import AffectedRecords
from ghgdesk.store.merging.arrivals import read_arrivals
from ghgdesk.store.merging.change_graph import RecordChangeNode, heads_text
from ghgdesk.store.merging.local_index import LocalIndex
from ghgdesk.store.merging.outcome import Outcome
from ghgdesk.store.merging.preview import COMPLETES, FILES_ARRIVE, Preview, entered_in_both, late_records, preview_of
from ghgdesk.store.project import Project
from ghgdesk.store.stored import StoredRow, encode, write_rows
from ghgdesk.text.language import tr

MERGE = tr("Merge {name}")
_ITSELF = tr("{path} is this project itself. Choose the copy that came from the other laptop.")
_OUTDATED = tr("The project has changed since the merge was prepared, so nothing was merged. Merge again.")


class MergePlan:
    def __init__(self, project: Project, other: Path, progress: Callable[[float], None] = lambda share: None) -> None:
        """Reads both files and changes neither. `progress` takes the share done, and may raise to stop."""
        with explained_file_errors(other):
            if other.samefile(project.path):
                raise UserError(_ITSELF.format(path=other))
        self._project, self._other, self._name = project, other, MERGE.format(name=other.name)
        with project.reading() as connection:
            self._last_number, earlier = _last_number(connection), latest_leads(connection)
        progress(0.1)
        self.preview = Preview()
        with bulk_work():
            self._arrivals = read_arrivals(project, other)
            progress(0.4)
            if self.brings_anything:
                self._work_out(earlier, progress)
        progress(1)

    @property
    def brings_anything(self) -> bool:
        return bool(self._arrivals.changes or self._arrivals.blobs)

    def carry_out(self, progress: Callable[[float], None] = lambda share: None) -> None:
        """One transaction and one operation. If `progress` raises, nothing is merged."""
        if not self.brings_anything:
            return
        self._project.back_up("merge")
        progress(0.2)
        merge, arrivals = Operation(self._name, self._project.author), self._arrivals
        with self._project.rewriting(merge) as connection:
            if _last_number(connection) != self._last_number + 1:
                raise UserError(_OUTDATED)
            adopt_operations(connection, arrivals.operations, merge.id)
            write_rows(connection, {key: after for key, (_, after) in self._rows.items()})
            progress(0.4)
            insert_changes(connection, map(_stored, arrivals.unstored))
            log_merge(connection, merge.id, self._rows, self._leads, self._repairs)
            for done, (key, content) in enumerate(read_from_file(self._other, arrivals.blobs)):
                progress(0.6 + 0.4 * done / len(arrivals.blobs))
                write_blobs(connection, {key: content})
            progress(1)

    def _work_out(self, earlier: Leads, progress: Callable[[float], None]) -> None:
        arrivals = self._arrivals
        affected = AffectedRecords(LocalIndex(self._project), arrivals, earlier)
        outcome, old = affected.outcome, affected.rows()
        progress(0.7)
        self._rows = dict(_altered_rows(old, outcome))
        progress(0.85)
        alike = entered_in_both(outcome, arrivals.ours, arrivals.theirs, earlier)
        self._leads = Leads(
            affected.aliases,
            outcome.disputed(),
            outcome.mixed(),
            sorted({*alike, *earlier.alike, *arrivals.alike}),
            late_records(outcome, self._snapshot, affected.beyond, affected.aliases),
        )
        self.preview = preview_of(self._rows, outcome, earlier, self._leads, alike)
        adopted = {operation.id for operation in arrivals.operations}
        self._repairs = [_stored(change) for change in arrivals.unstored if change.operation not in adopted]
        for repair in self._repairs:  # the log keeps it with its record's rows, altered or not
            if repair.record not in self._rows:
                self._rows[repair.record] = old[repair.record], old[repair.record]
        if self._repairs:
            self.preview.warnings.append(COMPLETES.format(n=len(self._repairs)))
        if not arrivals.changes:
            self.preview.warnings.append(FILES_ARRIVE.format(n=len(arrivals.blobs)))

    def _snapshot(self, key: str) -> bytes | None:
        """None if both files lack it, which must not stop the merge of everything else."""
        if key in self._arrivals.blobs:
            return dict(read_from_file(self._other, [key]))[key]
        with self._project.reading() as connection:
            return self._project.blob(key) if key in blob_keys(connection) else None


def _last_number(connection: Connection) -> int:
    return connection.value(select(func.max(tables.operation.c.number))) or 0


def _stored(change: RecordChangeNode) -> RecordChangeRow:
    return RecordChangeRow(change.record, change.operation, change.parents, change.before, change.after)


def _altered_rows(old: dict[str, StoredRow], outcome: Outcome) -> Iterator[tuple[str, tuple[StoredRow, StoredRow]]]:
    for lineage in outcome.lineages.values():
        for key in lineage.members:
            before = old.get(key) or StoredRow(lineage.kind.key, "{}", True, "")
            values = outcome.values.get(key)
            data = before.data
            if values is not None and values is lineage.changes[0].values:
                data = lineage.changes[0].after
            elif values is not None and json.loads(data) != values:
                data = encode(values)
            after = StoredRow(before.kind, data, values is None, heads_text(key, lineage.tips))
            if after != before or key not in old:
                yield key, (before, after)
