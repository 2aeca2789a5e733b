"""Whether a project file is whole. A copy taken during a write mixes pages of two moments, each sound in itself."""

import json
import zlib
from pathlib import Path

from sqlalchemy import exists, func, select

from ghgdesk.store import file_errors
from ghgdesk.store.connection import Connection
from ghgdesk.store.file_errors import Damaged
from ghgdesk.store.stored import read_rows
from ghgdesk.store.tables import change, merge, operation, record


def size_by_header(connection: Connection) -> int:
    return int(connection.value("SELECT page_count * page_size FROM pragma_page_count, pragma_page_size"))


def require_full_length(connection: Connection, size_bytes: int, path: Path) -> None:
    """SQLite reads the missing end of a last page as zeros, and says nothing."""
    if size_by_header(connection) != size_bytes:
        raise Damaged(path)


def revision_of(connection: Connection, path: Path) -> str:
    listed = connection.value("SELECT 1 FROM sqlite_master WHERE name = 'alembic_version'")
    revision = listed and connection.value("SELECT version_num FROM alembic_version")
    if not isinstance(revision, str) or not revision.isdecimal():
        raise Damaged(path)
    return revision


def require_whole(connection: Connection, path: Path) -> None:
    """The tables agree with their indexes and with each other, and each record with its history."""
    file_errors.require_sound_pages(connection, path, indexes_too=True)
    if connection.value("SELECT 1 FROM pragma_foreign_key_check LIMIT 1"):
        raise Damaged(path)
    if connection.value(select(1).where(func.json_valid(record.c.data) == 0).limit(1)):
        raise Damaged(path)
    file_errors.require_readable_history(connection, path)
    if _has_record_ahead(connection) or _has_record_behind(connection):
        raise Damaged(path)


def _has_record_ahead(connection: Connection) -> bool:
    """One that names, as the last to write it, an operation that is not there."""
    one_head = func.instr(record.c.heads, " ") + func.instr(record.c.heads, "@") == 0
    unknown = record.c.heads.not_in(select(operation.c.id))
    return bool(connection.value(select(1).where(unknown, record.c.heads != "", one_head).limit(1)))


def _has_record_behind(connection: Connection) -> bool:
    """One that lacks its latest edit. A merge, its undo and its redo set records anew, so only later edits tell."""
    merged = func.coalesce(operation.c.undoes, operation.c.redoes, operation.c.id) == merge.c.operation_id
    own = select(operation.c.number, merge.c.number).select_from(operation).where(operation.c.merged_by.is_(None))
    latest = own.outerjoin(merge, merged).order_by(operation.c.number.desc()).limit(1)
    if (last := connection.rows(latest)) and last[0][1] is not None:
        return _lacks_merged_rows(connection, last[0][1])
    since = connection.value(latest.where(merge.c.number.is_not(None))) or 0
    edits = select(operation.c.id).where(operation.c.number > since, operation.c.merged_by.is_(None))
    later = change.alias()
    overwritten = exists().where(later.c.record_id == change.c.record_id, later.c.number > change.c.number)
    behind = select(1).select_from(change.join(record)).where(change.c.before.is_not(None), ~overwritten)
    behind = behind.where(change.c.operation_id.in_(edits), record.c.heads != change.c.operation_id)
    return bool(connection.value(behind.limit(1)))


def _lacks_merged_rows(connection: Connection, number: int) -> bool:
    ((undone, packed),) = connection.rows(select(merge.c.undone, merge.c.records).where(merge.c.number == number))
    try:
        heads = {key: sides[0 if undone else 1][3] for key, sides in json.loads(zlib.decompress(packed)).items()}
    except (zlib.error, ValueError):
        return True
    return {key: row.heads for key, row in read_rows(connection, list(heads)).items()} != heads
