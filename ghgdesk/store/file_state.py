"""Connecting to a project file, and the signs by which to tell that it has changed."""

import sqlite3
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ghgdesk.store import history, journal, soundness
from ghgdesk.store.connection import Connection

IN_MEMORY = Path(":memory:")


class Stamp(NamedTuple):
    """What the system says of a file."""

    identity: tuple[int, int]
    size_bytes: int
    changed_ns: tuple[int, int]


class Mark(NamedTuple):
    """What SQLite says of a file. Two copies may have the same count of commits, but not the same last operation."""

    data_version: int
    size_bytes: int
    last_operation_id: str


def stamp_of(path: Path) -> Stamp | None:
    with suppress(OSError):
        found = path.stat()
        return Stamp((found.st_dev, found.st_ino), found.st_size, (found.st_mtime_ns, found.st_ctime_ns))
    return None


def mark_of(connection: Connection) -> Mark:
    last_operation_id = history.last_operation_id(connection)
    return Mark(connection.value("PRAGMA data_version"), soundness.size_by_header(connection), last_operation_id)


def connect(file: Path, wait_s: float) -> Connection:
    connection = Connection(file if file == IN_MEMORY else file.absolute(), wait_s)
    try:
        # The page size counts only for a new file. Twice SQLite's own writes a large import a fifth faster.
        for setting in ("page_size = 8192", "synchronous = FULL", "fullfsync = ON", "foreign_keys = ON"):
            connection.execute(f"PRAGMA {setting}")
    except BaseException:
        connection.close()
        raise
    return connection


def make_commits_durable(connection: Connection) -> None:
    """A commit then empties the journal and flushes that. Deleting it, as is usual, cannot be flushed on Windows."""
    connection.rows("PRAGMA main.journal_mode = TRUNCATE")


def remove_empty_journal(connection: Connection, file: Path) -> None:
    """On closing. SQLite leaves it if a colleague is writing."""
    if not journal.has_journal(file):
        with suppress(sqlite3.Error):
            connection.rows("PRAGMA busy_timeout = 0")
            connection.rows("PRAGMA journal_mode = DELETE")
