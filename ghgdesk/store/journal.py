"""The journal that a crash leaves beside a project file, and reading a file without disturbing either.

SQLite plays a journal back into whatever file has the project's name, even if that is another copy by now.
"""

import os
import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path
from urllib.parse import quote

from sqlalchemy import select

from ghgdesk.files import explained_file_errors, scratch_folder
from ghgdesk.store import file_errors, soundness, tables
from ghgdesk.store.connection import Connection
from ghgdesk.store.file_errors import Damaged

_FIRST_READ = "PRAGMA schema_version"


def journal_of(file: Path) -> Path:
    return Path(f"{os.path.realpath(file)}-journal")


def has_journal(file: Path) -> bool:
    """Between entries it is empty. It is also there while a colleague is writing."""
    with suppress(OSError):
        return journal_of(file).stat().st_size > 0
    return False


def settle_journal(path: Path, wait_s: float) -> None:
    """Before SQLite sees the file: remove a journal that is not the file's own. Raises Damaged, and changes nothing."""
    if not has_journal(path):
        return
    try:
        _read_only(path, wait_s).close()
    except sqlite3.Error as error:
        if error.sqlite_errorcode != sqlite3.SQLITE_READONLY_ROLLBACK:
            raise
        with scratch_folder() as folder:
            belongs = _recover_copy(path, folder / "copy")
        if not belongs:
            with explained_file_errors(path):
                with path.open("rb+") as file:
                    os.fsync(file.fileno())
                journal_of(path).unlink(missing_ok=True)


@contextmanager
def only_reading(path: Path, wait_s: float) -> Iterator[tuple[Connection, Path]]:
    """A connection that writes nothing beside `path`, and its file: a scratch copy, if one must be recovered first."""
    file_errors.require_project_header(path)
    with file_errors.explained_sqlite_errors(path), ExitStack() as stack:
        try:
            connection, file = _read_only(path, wait_s), path
        except sqlite3.Error as error:
            # SQLite cannot open a path that is too long for it, though we can copy the file.
            if error.sqlite_errorcode & 0xFF not in (sqlite3.SQLITE_READONLY, sqlite3.SQLITE_CANTOPEN):
                raise
            file = stack.enter_context(scratch_folder()) / "copy"
            _recover_copy(path, file)
            connection = Connection(file)
        yield stack.enter_context(closing(connection)), file


def _read_only(path: Path, wait_s: float) -> Connection:
    """It waits for a colleague who is writing, and raises READONLY_ROLLBACK at a journal that nobody is using."""
    # `as_uri` would make the server of a network path the URI's host, which SQLite refuses.
    place = quote(os.fsencode(path.absolute().as_posix()), safe="/:")
    connection = Connection(f"file://{'' if place.startswith('/') else '/'}{place}?mode=ro", wait_s)
    try:
        connection.rows(_FIRST_READ)
    except BaseException:
        connection.close()
        raise
    return connection


def _recover_copy(path: Path, copy: Path) -> bool:
    """Leave the better of the file with and without its journal at `copy`. True if that is with it."""
    with explained_file_errors(path):
        shutil.copyfile(path, copy)
        as_found = _operations_if_whole(copy)
        if has_journal(path):
            shutil.copyfile(journal_of(path), journal_of(copy))
            recovered = _operations_if_whole(copy)
            if recovered is not None and (as_found is None or as_found <= recovered):
                return True
            journal_of(copy).unlink(missing_ok=True)
            shutil.copyfile(path, copy)
    if as_found is None:
        raise Damaged(path)
    return False


def _operations_if_whole(copy: Path) -> set[str] | None:
    with suppress(Damaged), file_errors.explained_sqlite_errors(copy), closing(Connection(copy)) as connection:
        connection.rows(_FIRST_READ)
        soundness.require_full_length(connection, copy.stat().st_size, copy)
        soundness.require_whole(connection, copy)
        return set(connection.column(select(tables.operation.c.id)))
    return None
