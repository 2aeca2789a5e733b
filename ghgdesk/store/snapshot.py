"""The records as they stood when a year was closed, and a read-only project over them."""

import json
import zlib
from contextlib import suppress
from datetime import date
from functools import cached_property
from typing import Any, NoReturn
from weakref import WeakKeyDictionary, ref

from ghgdesk.errors import UserError
from ghgdesk.records.kind import Kind, Record
from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.kinds.years import YEARS
from ghgdesk.store.blobs import blob_key
from ghgdesk.store.cache import RecordCache
from ghgdesk.store.database import Database
from ghgdesk.store.history import Operation
from ghgdesk.store.locks import YearClosed, closed_years
from ghgdesk.store.project import Project
from ghgdesk.store.stored import record_from_stored, stored_values
from ghgdesk.store.view import RecordView
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import tr

_DAMAGED = tr("The copy kept when {year} was closed is damaged. Open a backup, or reopen the year and close it again.")
_opened: WeakKeyDictionary[Project, dict[int, "FrozenProject"]] = WeakKeyDictionary()


def packed_snapshot(records: RecordView) -> bytes:
    """Of every year, since a report compares with other years and tree growth spans them."""
    kinds = {
        key: {record.id: stored_values(record) for record in found}
        for key, kind in all_kinds().items()
        if (found := records.all(kind))
    }
    return zlib.compress(json.dumps(kinds, ensure_ascii=False, separators=(",", ":")).encode())


def as_closed(project: Project, year: int) -> Project:
    """The project as it stood when the year was closed; the project itself while the year is open."""
    key = closed_years(project).get(year)
    if key is None or (isinstance(project, FrozenProject) and project.year == year):
        return project
    opened = _opened.setdefault(project, {})
    if year not in opened or opened[year].key != key:
        opened[year] = FrozenProject(project, year, key)
    return opened[year]


def as_now(project: Project) -> Project:
    """The open project behind a snapshot."""
    return (project.source() if isinstance(project, FrozenProject) else None) or project


class FrozenProject(Project):
    """Its records are the snapshot's. Blobs and history, which are never erased, come from the open file."""

    def __init__(self, source: Project, year: int, key: str) -> None:
        super().__init__(source._database, source.author)
        self.year, self.key = year, key
        self.source: ref[Project] = source.source if isinstance(source, FrozenProject) else ref(source)
        kinds = self._unpacked()
        for values in kinds[YEARS.key].values():
            if values["year"] == year:
                values["closed"] = key  # a snapshot cannot hold its own hash
        records = [
            record_from_stored(record_id, kind, values)
            for kind in all_kinds().values()
            for record_id, values in kinds.get(kind.key, {}).items()
        ]
        self._cache = _FrozenCache(self._database, records)

    def _unpacked(self) -> Any:
        """Its key is the hash of its content, so a snapshot that was altered afterwards is refused."""
        packed = self.blob(self.key)
        with suppress(zlib.error, ValueError):
            if blob_key(packed) == self.key:
                return json.loads(zlib.decompress(packed))
        raise UserError(_DAMAGED.format(year=year_text(self.year)))

    @cached_property
    def records_digest(self) -> str:
        """Of the records alone, whatever their order and however they were compressed."""
        return blob_key(json.dumps(self._unpacked(), sort_keys=True).encode())

    @cached_property
    def closed_on(self) -> date:
        """Undoing a reopening brings the old closing back, with its day."""
        days = [
            operation.made_at.date()
            for pinned in self.where(YEARS, year=self.year)
            for operation, _, after in self.history_of(pinned.id)
            if after.get("closed") == self.key and not (operation.undoes or operation.redoes)
        ]
        return max(days, default=date.today())

    def close(self) -> None:
        """The file belongs to the open project."""

    def _operation(self, operation: Operation) -> NoReturn:
        raise YearClosed(self.year, YEARS)

    def _notice_outside_writes(self) -> None:
        """Nothing written later concerns a snapshot."""


class _FrozenCache(RecordCache):
    def __init__(self, database: Database, records: list[Record]) -> None:
        super().__init__(database)
        for record in records:
            self.put(record.kind, record.id, record)

    def _in_file(self, record_id: str) -> None:
        return None

    def _read(self, kind: Kind) -> list[Record]:
        return []
