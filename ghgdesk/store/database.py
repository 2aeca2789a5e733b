"""The SQLite file itself: recognising it, connecting, transactions and upgrades."""

import shutil
import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from ghgdesk.errors import UserError
from ghgdesk.files import NOT_THERE, explained_file_errors, is_there, written_aside
from ghgdesk.store import backups, trouble
from ghgdesk.store.connection import Connection
from ghgdesk.store.schema import REVISION, migrator
from ghgdesk.store.trouble import FROM_NEWER_VERSION, Damaged, FileTrouble, Unwritable

_WAIT_FOR_LOCK_S = 3.0
_PAGES_PER_STEP = 128


class Database:
    """One connection, shared between threads behind a lock."""

    def __init__(self, path: Path, scratch_copy: Path | None = None) -> None:
        """With a `scratch_copy`, `path` is only the name used in messages."""
        self.path = path
        self._file = scratch_copy or path
        self.lock = threading.RLock()
        self.closed = False
        self.first_step = self._last_step = ""
        self._copying = threading.Lock()
        self._has_failed = self._write_refused = False
        self._reconnections = 0
        self._retired: list[Connection] = []
        """Connections to where the file was. A backup may still be reading one."""
        try:
            with self._explained():
                self._connection = _connect(self._file)
        except UnicodeDecodeError as error:  # SQLite's complaint quotes the garbled definition of a table
            raise Damaged(path) from error
        self._identity = _identity(self._file)

    @classmethod
    def open(cls, path: Path) -> "Database":
        """Open an existing project file, bringing an older one up to date."""
        trouble.require_project_header(path)
        database = cls(path)
        try:
            revision = database._checked_revision()
            with database.reading() as connection:
                # With a rollback journal the one file is complete whenever no write is under way.
                connection.rows("PRAGMA journal_mode = DELETE")
                database.first_step = _step(connection, "ASC")
            if revision < REVISION:
                backups.back_up(database, "migration")
                with suppress(UserError):  # a convenience for colleagues who still have the older release
                    database.copy_to(path.with_name(f"{path.stem}.format-{revision}{path.suffix}"))
                database.upgrade()
            with database.reading() as connection:
                trouble.require_known_records(connection, path)
            database.read_last_step()
        except BaseException:
            database.close()
            raise
        return database

    @classmethod
    @contextmanager
    def borrowed(cls, path: Path) -> Iterator["Database"]:
        """An up-to-date scratch copy of a project file. The file itself is only read, and may be read-only."""
        trouble.require_project_header(path)
        with TemporaryDirectory() as folder:
            copy = Path(folder, "copy")
            with explained_file_errors(path):
                shutil.copyfile(path, copy)
                # A journal is left by a write that was cut short, and takes it back.
                if is_there(Path(f"{path}-journal")):
                    shutil.copyfile(f"{path}-journal", f"{copy}-journal")
            with closing(cls(path, copy)) as database:
                if database._checked_revision() < REVISION:
                    database.upgrade()
                with database.reading() as connection:
                    trouble.require_known_records(connection, path)
                    trouble.require_readable_history(connection, path)
                yield database

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        with self.lock, self._explained():
            if self._has_failed and not self._connection.driver.in_transaction:
                self._find_again()
            yield self._connection

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """One transaction: all of it reaches the disk, or none."""
        with self._ready_to_write() as connection, self._transaction(connection):
            yield connection

    def upgrade(self) -> None:
        with self._ready_to_write() as connection, migrator(connection) as migrate, self._transaction(connection):
            migrate(REVISION)

    def copy_to(self, path: Path) -> None:
        """Copy through SQLite's backup call. Entries made meanwhile do not wait for it, and are in the copy."""
        with self._copying, written_aside(path) as scratch, closing(Database(path, scratch)) as copy:
            with copy.reading() as target:
                # The scratch file is flushed once, without our lock, and dropped if anything fails.
                target.driver.executescript("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF")
            with self.reading() as source:
                try:
                    source.driver.backup(target.driver, pages=_PAGES_PER_STEP, progress=self._let_others_in)
                except sqlite3.Error as error:
                    if error.sqlite_errorcode in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR_WRITE):
                        raise trouble.trouble_of(error, path, scratch) or error from error
                    raise
            # The copy of a damaged file must not take the place of a sound one.
            try:
                with copy.reading() as connection:
                    trouble.require_sound_pages(connection, path)
                    if connection.value("SELECT 1 FROM record WHERE NOT json_valid(data) LIMIT 1"):
                        raise Damaged(path)
            except Damaged as error:
                raise Damaged(self.path) from error
            backups.drop_journal(path)

    def switch_to(self, path: Path) -> None:
        """Go on in another copy of the project."""
        with self.lock:
            self._adopt(Database.open(path))
            self.path = self._file = path
            self._write_refused = False

    def read_last_step(self) -> str:
        """The id of the latest operation."""
        with self.reading() as connection:
            self._last_step = _step(connection, "DESC")
            return self._last_step

    def outside_version(self) -> tuple[int, int]:
        """Differs once another connection has written to the file."""
        with self.reading() as connection:
            return self._reconnections, int(connection.value("PRAGMA data_version"))

    def close(self) -> None:
        with self._copying, self.lock:
            self.closed = True
            for connection in (*self._retired, self._connection):
                connection.close()

    @contextmanager
    def _ready_to_write(self) -> Iterator[Connection]:
        """After a refused write, or with another file at the path, this may be a new connection."""
        with self.lock:
            self._has_failed |= self._write_refused or _identity(self._file) != self._identity
            with self.reading() as connection:
                yield connection

    @contextmanager
    def _transaction(self, connection: Connection) -> Iterator[None]:
        self._require_in_place()
        with connection.transaction("IMMEDIATE"):
            yield
            last_step = _step(connection, "DESC")
            self._require_in_place()
        self._last_step, self._write_refused = last_step, False

    def _let_others_in(self, status: int, remaining: int, total: int) -> None:
        if status in (sqlite3.SQLITE_BUSY, sqlite3.SQLITE_LOCKED):  # Python would try again for ever
            raise FileTrouble(trouble.BUSY, self.path)
        if remaining:
            self.lock.release()
            try:
                time.sleep(0.001)
            finally:
                self.lock.acquire()

    def _require_in_place(self) -> None:
        """On Linux an open file can still be written after it has been deleted or replaced."""
        if (found := _identity(self._file)) != self._identity:
            raise Unwritable(trouble.REPLACED if found else NOT_THERE, self.path)

    def _find_again(self) -> None:
        """A stick that was plugged in again needs a new connection. A file that lacks our latest step is not ours."""
        self._has_failed = False
        if self.closed or self._file != self.path:
            return
        with suppress(UserError):
            trouble.require_project_header(self.path)
            found = Database(self.path)
            try:
                with found.reading() as connection:
                    step = connection.value("SELECT 1 FROM operation WHERE id = ?", self._last_step)
                    if step and (found._identity == self._identity or found._checked_revision() == REVISION):
                        found._last_step = self._last_step
                        self._adopt(found)
            finally:
                if self._connection is not found._connection:
                    found.close()

    def _adopt(self, other: "Database") -> None:
        while len(self._retired) > 1 and not self._copying.locked():
            self._retired.pop(0).close()
        self._retired.append(self._connection)
        self._reconnections += 1
        self._connection, self._identity = other._connection, other._identity
        self._last_step, self._has_failed = other._last_step, False

    def _checked_revision(self) -> str:
        with self.reading() as connection:
            trouble.require_sound_pages(connection, self.path)
            listed = connection.value("SELECT 1 FROM sqlite_master WHERE name = 'alembic_version'")
            revision = listed and connection.value("SELECT version_num FROM alembic_version")
        if not isinstance(revision, str) or not revision.isdecimal():
            raise Damaged(self.path)
        if revision > REVISION:
            raise FileTrouble(FROM_NEWER_VERSION, self.path)
        return revision

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.Error as error:
            found = trouble.trouble_of(error, self.path, self._file)
            if found is None:
                raise
            if isinstance(found, Unwritable):
                self._has_failed = self._write_refused = True
            raise found from error


def _connect(file: Path) -> Connection:
    connection = Connection(file.absolute(), _WAIT_FOR_LOCK_S)
    try:
        # The page size counts only for a new file. Twice SQLite's own writes a large import a fifth faster.
        connection.driver.executescript("PRAGMA page_size = 8192; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON")
    except BaseException:
        connection.close()
        raise
    return connection


def _identity(path: Path) -> tuple[int, int] | None:
    with suppress(OSError):
        status = path.stat()
        return status.st_dev, status.st_ino
    return None


def _step(connection: Connection, order: str) -> str:
    return str(connection.value(f"SELECT id FROM operation ORDER BY number {order} LIMIT 1") or "")
