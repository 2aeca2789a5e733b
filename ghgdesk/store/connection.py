"""A SQLAlchemy connection to one SQLite file."""

import sqlite3
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from os import PathLike
from typing import TYPE_CHECKING, Any, Literal, cast

import sqlalchemy
from sqlalchemy import CursorResult, Executable, NullPool, create_engine, event
from sqlalchemy.engine import ExceptionContext

AMONG = "IN (SELECT value FROM json_each(?))"
"""`tables.among` for plain SQL."""
_opener: ContextVar[Callable[[], sqlite3.Connection]] = ContextVar("opener")
# One engine serves every file, so that each statement is compiled once.
_ENGINE = create_engine("sqlite://", creator=lambda: _opener.get()(), poolclass=NullPool)


class Connection(sqlalchemy.Connection):
    """It takes SQLAlchemy's statements, and plain SQL with question marks for pragmas and bulk work.

    Each read runs to its end, since an unfinished one keeps others from writing to the file.
    """

    def __init__(self, database: str | PathLike[str], timeout: float = 5.0, **options: Any) -> None:
        """The options are those of `sqlite3.connect`. SQLite's errors are raised as they are."""
        options.pop("factory", None)
        # With no isolation level the driver begins no transaction of its own, which would leave out DDL.
        options = {"check_same_thread": False, "isolation_level": None, "uri": True, "timeout": timeout} | options
        _opener.set(partial(sqlite3.connect, database, **options))
        super().__init__(_ENGINE)
        self.driver = cast(sqlite3.Connection, self.connection.driver_connection)

    def execute(self, statement: Executable | str, parameters: Any = None, **options: Any) -> CursorResult[Any]:
        if isinstance(statement, str):
            return self.exec_driver_sql(statement, tuple(parameters) if isinstance(parameters, list) else parameters)
        return super().execute(statement, parameters, **options)

    def executemany(self, statement: str, rows: Iterable[tuple[Any, ...]]) -> None:
        if listed := list(rows):
            self.exec_driver_sql(statement, listed)

    def rows(self, query: Executable | str, *parameters: object) -> list[Any]:
        result = self.execute(query, parameters or None)
        return list(result.all()) if result.returns_rows else []

    def column(self, query: Executable | str, *parameters: object) -> list[Any]:
        return [row[0] for row in self.rows(query, *parameters)]

    def value(self, query: Executable | str, *parameters: object) -> Any:
        """The first of the first row, or None."""
        return next(iter(self.column(query, *parameters)), None)

    @contextmanager
    def transaction(self, mode: Literal["DEFERRED", "IMMEDIATE"] = "DEFERRED") -> Iterator[None]:
        """Every read inside it sees the file at one moment. IMMEDIATE takes the lock for writing at once."""
        self.rollback()  # SQLAlchemy counts the reads since the last one as a transaction
        try:
            with self.begin():
                self.exec_driver_sql(f"BEGIN {mode}")
                yield
        finally:
            if not self.closed and not self.invalidated:
                self.driver.rollback()  # SQLite stays in a transaction whose commit it has refused

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            """Scripts may use it as they would a connection of `sqlite3`."""
            return getattr(object.__getattribute__(self, "driver"), name)


@event.listens_for(_ENGINE, "handle_error")
def _unwrapped(context: ExceptionContext) -> None:
    """SQLAlchemy's wrapper would hide the error's code, and quote the person's data."""
    context.is_disconnect = False  # else Ctrl+C or a lack of memory would close the file
    if isinstance(context.original_exception, UnicodeDecodeError):  # SQLite's message quotes garbled text
        raise sqlite3.DatabaseError("Could not decode to UTF-8") from context.original_exception
    raise context.original_exception
