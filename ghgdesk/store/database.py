"""The SQLite file itself: recognising it, connecting, transactions and upgrades."""

import shutil
import sqlite3
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import Connection, NullPool, create_engine
from sqlalchemy.exc import DBAPIError

from ghgdesk.bundled import bundled_path
from ghgdesk.errors import UserError
from ghgdesk.files import DISK_FULL, NOT_ALLOWED, NOT_THERE, explained_file_errors, written_aside
from ghgdesk.store.schema import APPLICATION_ID, REVISION
from ghgdesk.text.language import Text

_WAIT_FOR_LOCK_S = 3.0
_NOT_A_PROJECT = Text(
    "{path} is not a ghgdesk project, and was left as it is. Choose a file that ends in .ghgdesk.",
    "{path} ไม่ใช่ไฟล์โครงการของ ghgdesk และไม่ได้ถูกแก้ไข โปรดเลือกไฟล์นามสกุล .ghgdesk",
)
FROM_NEWER_VERSION = Text(
    "{path} was saved by a newer ghgdesk, and was left as it is. Install the newer version to open it.",
    "{path} บันทึกด้วย ghgdesk รุ่นที่ใหม่กว่า และไม่ได้ถูกแก้ไข โปรดติดตั้งรุ่นใหม่เพื่อเปิดไฟล์นี้",
)
_DAMAGED = Text("{path} is damaged. Open a copy or a backup of it.", "{path} เสียหาย โปรดเปิดสำเนาหรือไฟล์สำรอง")
_BUSY = Text(
    "{path} is being written by another window or program. Wait for it, then try again.",
    "หน้าต่างหรือโปรแกรมอื่นกำลังเขียนไฟล์ {path} โปรดรอสักครู่แล้วลองอีกครั้ง",
)
_DRIVE_FAILED = Text(
    "{path} could not be read or written. Check that the drive or USB stick is still there.",
    "อ่านหรือเขียนไฟล์ {path} ไม่ได้ โปรดตรวจว่าไดรฟ์หรือแฟลชไดรฟ์ยังเสียบอยู่",
)
_BY_SQLITE_CODE = {
    sqlite3.SQLITE_FULL: DISK_FULL,
    sqlite3.SQLITE_READONLY: NOT_ALLOWED,
    sqlite3.SQLITE_PERM: NOT_ALLOWED,
    sqlite3.SQLITE_CANTOPEN: _DRIVE_FAILED,
    sqlite3.SQLITE_IOERR: _DRIVE_FAILED,
    sqlite3.SQLITE_BUSY: _BUSY,
    sqlite3.SQLITE_LOCKED: _BUSY,
    sqlite3.SQLITE_CORRUPT: _DAMAGED,
    sqlite3.SQLITE_NOTADB: _DAMAGED,
}


class Database:
    """One connection, shared between threads behind a lock."""

    def __init__(self, path: Path, scratch_copy: Path | None = None) -> None:
        """With a `scratch_copy`, `path` is only the name used in messages."""
        self.path = path
        self._file = scratch_copy or path
        self.lock = threading.RLock()
        engine = create_engine("sqlite://", creator=self._connect, poolclass=NullPool, isolation_level="AUTOCOMMIT")
        with self._explained():
            self._connection = engine.connect()

    @classmethod
    def open(cls, path: Path) -> "Database":
        """Open an existing project file, bringing an older one up to date."""
        _require_project_header(path)
        database = cls(path)
        try:
            revision = database._revision()
            if revision > REVISION:
                raise UserError(FROM_NEWER_VERSION.format(path=path))
            with database.reading() as connection:
                # With a rollback journal the one file is complete whenever no write is under way.
                connection.exec_driver_sql("PRAGMA journal_mode = DELETE").close()
            if revision < REVISION:
                database.copy_to(path.with_name(f"{path.stem}.format-{revision}{path.suffix}"))
                database.upgrade()
        except BaseException:
            database.close()
            raise
        return database

    @classmethod
    @contextmanager
    def borrowed(cls, path: Path) -> Iterator["Database"]:
        """An up-to-date scratch copy of a project file. The file itself is only read, and may be read-only."""
        _require_project_header(path)
        with TemporaryDirectory() as folder:
            copy = Path(folder, "copy")
            with explained_file_errors(path):
                shutil.copyfile(path, copy)
                # A journal is left by a write that was cut short, and takes it back.
                with suppress(FileNotFoundError):
                    shutil.copyfile(f"{path}-journal", f"{copy}-journal")
            with closing(cls(path, copy)) as database:
                revision = database._revision()
                if revision > REVISION:
                    raise UserError(FROM_NEWER_VERSION.format(path=path))
                with database.reading() as connection:
                    if connection.exec_driver_sql("PRAGMA quick_check(1)").scalar() != "ok":
                        raise UserError(_DAMAGED.format(path=path))
                if revision < REVISION:
                    database.upgrade()
                yield database

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        with self.lock, self._explained():
            yield self._connection

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """One transaction: all of it reaches the disk, or none."""
        with self.reading() as connection:
            connection.exec_driver_sql("BEGIN IMMEDIATE")
            try:
                yield connection
                connection.exec_driver_sql("COMMIT")
            except BaseException:
                self._driver.rollback()
                raise

    def upgrade(self) -> None:
        # Alembic is slow to load, and only a new or older file needs it.
        from alembic import command
        from alembic.config import Config

        config = Config()
        config.set_main_option("script_location", str(bundled_path("database")).replace("%", "%%"))
        with self.writing() as connection:
            config.attributes["connection"] = connection
            command.upgrade(config, REVISION)

    def copy_to(self, path: Path) -> None:
        """Copy through SQLite's backup call, which is safe while the file is open."""
        with self.reading(), written_aside(path) as scratch, closing(sqlite3.connect(scratch)) as copy:
            self._driver.backup(copy)

    def outside_version(self) -> int:
        """A number that moves when another connection has written to the file."""
        with self.reading() as connection:
            return int(connection.exec_driver_sql("PRAGMA data_version").scalar_one())

    def close(self) -> None:
        with self.lock:
            self._connection.close()

    def _connect(self) -> sqlite3.Connection:
        driver = sqlite3.connect(self._file, timeout=_WAIT_FOR_LOCK_S, check_same_thread=False, isolation_level=None)
        for pragma in ("synchronous = FULL", "foreign_keys = ON"):
            driver.execute(f"PRAGMA {pragma}")
        self._driver = driver
        return driver

    def _revision(self) -> str:
        with self.reading() as connection:
            return str(connection.exec_driver_sql("SELECT version_num FROM alembic_version").scalar_one())

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except (DBAPIError, sqlite3.Error) as error:
            cause = error.orig if isinstance(error, DBAPIError) else error
            message = _BY_SQLITE_CODE.get(getattr(cause, "sqlite_errorcode", 0) & 0xFF)
            if message is None:
                raise
            raise UserError((message if self.path.exists() else NOT_THERE).format(path=self.path)) from error


def _require_project_header(path: Path) -> None:
    """Look at the bytes first, so that SQLite never touches somebody else's file."""
    with explained_file_errors(path), path.open("rb") as file:
        header = file.read(72)
    if not header.startswith(b"SQLite format 3\0") or int.from_bytes(header[68:], "big") != APPLICATION_ID:
        raise UserError(_NOT_A_PROJECT.format(path=path))
