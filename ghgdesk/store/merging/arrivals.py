"""What another file has that this one lacks, found without decoding what they share."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from sqlalchemy import func, select

from ghgdesk.records.kinds import all_kinds
from ghgdesk.store.blobs import blob_keys
from ghgdesk.store.connection import Connection
from ghgdesk.store.database import Database
from ghgdesk.store.file_errors import FROM_NEWER_VERSION, FileError
from ghgdesk.store.history import Operation, operations_among
from ghgdesk.store.merge_log import latest_leads
from ghgdesk.store.merging.change_graph import RecordChangeNode, numbered_changes
from ghgdesk.store.project import Project
from ghgdesk.store.tables import among, change, in_force, operation

_BLOB_KEY = re.compile('"([0-9a-f]{64})"')


@dataclass(frozen=True)
class Arrivals:
    changes: list[RecordChangeNode]
    """All that come into force."""
    unstored: list[RecordChangeNode]
    """Without those that an undone merge left in this file."""
    operations: list[Operation]
    """Those that come into force. A change of any other completes an operation that this file has in part."""
    blobs: set[str]
    ours: set[str]
    """The records that this file knows."""
    theirs: set[str]
    alike: list[str]
    """The other file's leads."""


def read_arrivals(project: Project, path: Path) -> Arrivals:
    with project.reading() as connection:
        ours, own_blobs = _ledger(connection), blob_keys(connection)
    with Database.borrowed(path) as database, database.reading() as connection:
        theirs = _ledger(connection)
        differing = [key for key, records in theirs.items() if records != ours.get(key)]
        offered = numbered_changes(connection, among(change.c.operation_id, differing)).values()
        operations = operations_among(connection, [key for key in differing if key not in ours])
        blobs, alike = database.blob_keys() - own_blobs, latest_leads(connection).alike
    if not all_kinds().keys() >= {change.kind for change in offered}:
        raise FileError(FROM_NEWER_VERSION, path)
    held = {(record, key) for key in differing if key in ours for record in ours[key].split()}
    with project.reading() as connection:
        dormant = numbered_changes(connection, among(change.c.operation_id, [each.id for each in operations])).values()
        held |= {change.address for change in dormant}
        unstored = [change for change in offered if change.address not in held]
        changes = [*dormant, *unstored]
        if blobs and not changes:  # the other file also keeps those of its undone merges, which nothing here needs
            blobs &= _named_blobs(connection)
    known_there = _records(theirs) | {change.record for change in dormant}
    return Arrivals(changes, unstored, operations, blobs, _records(ours), known_there, alike)


def _ledger(connection: Connection) -> dict[str, str]:
    """Each operation in force, with the ids of the records that the file has its changes to."""
    listed = select(operation.c.id, func.group_concat(change.c.record_id, " ")).join_from(operation, change)
    return dict(connection.rows(listed.where(in_force).group_by(operation.c.id)))


def _records(ledger: Mapping[str, str]) -> set[str]:
    return set(" ".join(ledger.values()).split())


def _named_blobs(connection: Connection) -> set[str]:
    written = select(func.group_concat(change.c.after)).join_from(change, operation).where(in_force)
    return set(_BLOB_KEY.findall(connection.value(written) or ""))
