"""The store's way to SQLite. It is plain SQL, since loading SQLAlchemy would add a third to the start of the window."""

import sqlite3
from typing import Any


class Connection(sqlite3.Connection):
    """Each read runs to its end, since an unfinished one keeps others from writing to the file."""

    def rows(self, query: str, *parameters: object) -> list[Any]:
        return self.execute(query, parameters).fetchall()

    def column(self, query: str, *parameters: object) -> list[Any]:
        return [row[0] for row in self.rows(query, *parameters)]

    def value(self, query: str, *parameters: object) -> Any:
        """The first of the first row, or None."""
        return next(iter(self.column(query, *parameters)), None)


AMONG = "IN (SELECT value FROM json_each(?))"
"""Takes a JSON list, which unlike a row of question marks may be of any length."""
