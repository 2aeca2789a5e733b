"""What can be wrong with a project file, and how to tell the person."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sqlalchemy import func, select

from ghgdesk import files
from ghgdesk.errors import UserError
from ghgdesk.records.kinds import all_kinds
from ghgdesk.store import tables
from ghgdesk.store.connection import Connection
from ghgdesk.store.schema import APPLICATION_ID
from ghgdesk.store.stored import holds_unknown
from ghgdesk.text.language import Text, tr

WAIT_FOR_COLLEAGUE_S = 15.0
"""For a lock on a file that is only read, which happens off the interface thread."""
_LONGEST_NAME_BYTES = 255
_LONGEST_SQLITE_PATH_BYTES = 512
_NOT_A_PROJECT = tr("{path} is not a ghgdesk project, and was left as it is. Choose a file that ends in .ghgdesk.")
FROM_NEWER_VERSION = tr(
    "{path} was saved by a newer ghgdesk, and was left as it is. Install the newer version to open it."
)
_DAMAGED = tr(
    "{path} is damaged, and was left as it is. Open a copy of it, or choose “Restore a backup” in the File menu."
)
BUSY = tr("{path} is being written by another window or program. Wait for it, then try again.")
REPLACED = tr("{path} was replaced by another copy while it was open, and that copy lacks your latest entries.")
DRIVE_FAILED = tr(
    "{path} could not be read or written. Check that the drive or USB stick is still there, and is not full."
)
_BY_SQLITE_CODE = {
    sqlite3.SQLITE_FULL: files.DISK_FULL,
    sqlite3.SQLITE_READONLY: files.NOT_ALLOWED,
    sqlite3.SQLITE_PERM: files.NOT_ALLOWED,
    sqlite3.SQLITE_CANTOPEN: DRIVE_FAILED,
    sqlite3.SQLITE_IOERR: DRIVE_FAILED,
}


class FileError(UserError):
    def __init__(self, message: Text, path: Path) -> None:
        super().__init__(message.format(path=path))
        self.path = path


class Unwritable(FileError):
    """Another place would do."""


class Overwritten(Unwritable):
    """What the file has lost is still in memory."""

    def __init__(self, path: Path) -> None:
        super().__init__(REPLACED, path)


class Busy(FileError):
    """Waiting would do."""

    def __init__(self, path: Path) -> None:
        super().__init__(BUSY, path)


class Damaged(FileError):
    """A backup would do."""

    def __init__(self, path: Path, message: Text = _DAMAGED) -> None:
        super().__init__(message, path)


def file_error_of(error: sqlite3.Error, path: Path, file: Path) -> FileError | None:
    """What SQLite's error means for `file`, which the person knows as `path`. None if it is a bug of ours."""
    code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    if code in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):
        return Busy(path)
    # Text that is not UTF-8 is Python's own error, and has no code.
    if code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB) or str(error).startswith("Could not decode to UTF-8"):
        return Damaged(path)
    if code not in _BY_SQLITE_CODE:
        return None
    if code in (sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_IOERR) and _too_long(file):
        return Unwritable(files.TOO_LONG, path)
    return Unwritable(_BY_SQLITE_CODE[code] if files.is_there(file) else files.NOT_THERE, path)


@contextmanager
def explained_sqlite_errors(path: Path, file: Path | None = None) -> Iterator[None]:
    try:
        yield
    except sqlite3.Error as error:
        found = file_error_of(error, path, file or path)
        if found is None:
            raise
        raise found from error


def require_free_name(path: Path) -> None:
    """For a project that is about to be made."""
    if _too_long(path):
        raise UserError(files.TOO_LONG.format(path=path))
    if files.is_there(path):
        raise UserError(files.EXISTS.format(path=path))


def require_project_header(path: Path) -> None:
    """Look at the bytes first, so that SQLite never touches somebody else's file."""
    with files.explained_file_errors(path), path.open("rb") as file:
        header = file.read(72)
    if not header.startswith(b"SQLite format 3\0") or int.from_bytes(header[68:], "big") != APPLICATION_ID:
        raise Damaged(path, _NOT_A_PROJECT)


def require_sound_pages(connection: Connection, path: Path, *, indexes_too: bool = False) -> None:
    if connection.value("PRAGMA integrity_check(1)" if indexes_too else "PRAGMA quick_check(1)") != "ok":
        raise Damaged(path)


def require_known_records(connection: Connection, path: Path) -> None:
    """A kind, field or choice that this release does not know would be left out of the results unseen."""
    for key, deleted in connection.rows(select(tables.record.c.kind, tables.record.c.deleted).distinct()):
        try:
            if key not in all_kinds() or holds_unknown(connection, all_kinds()[key], deleted=deleted):
                raise FileError(FROM_NEWER_VERSION, path)
        except ValueError as error:
            raise Damaged(path) from error


def require_readable_history(connection: Connection, path: Path) -> None:
    change, valid = tables.change, func.json_valid
    unreadable = (
        valid(change.c.after) + valid(func.coalesce(change.c.before, "{}")) < 2,
        func.datetime(tables.operation.c.made_at).is_(None),
        valid(tables.merge.c.leads) == 0,
    )
    if any(connection.value(select(1).where(condition).limit(1)) for condition in unreadable):
        raise Damaged(path)


def _too_long(path: Path) -> bool:
    """SQLite's journal lies beside the file under a longer name, which must fit as well."""
    journal = f"{os.path.realpath(path)}-journal"
    if os.name == "nt":
        return len(journal) > files.LONGEST_PATH_LETTERS
    name_bytes, path_bytes = len(os.fsencode(Path(journal).name)), len(os.fsencode(journal))
    return name_bytes > _LONGEST_NAME_BYTES or path_bytes > _LONGEST_SQLITE_PATH_BYTES
