"""A project's tables, held in memory as we last saw them in the file.

Backups and copies are made from it, so they are whole whatever happens to the file meanwhile, and hold up no colleague.
It leaves out the contents of attached files, which can be far larger than all the rest.
"""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager

from ghgdesk.store.blobs import attached_keys, blob_keys
from ghgdesk.store.connection import AMONG, Connection
from ghgdesk.store.schema import APPLICATION_ID
from ghgdesk.store.stored import encode

_DEFINITIONS = "SELECT type, name, sql FROM sqlite_master WHERE type IN ('table', 'index') AND name NOT LIKE 'sqlite%'"
_LATER = "number > (SELECT coalesce(max(number), 0) FROM held.{0})"
_AFTER_AN_ENTRY = (
    f"INSERT INTO held.operation SELECT * FROM main.operation WHERE {_LATER.format('operation')}",
    f"""REPLACE INTO held.record SELECT * FROM main.record WHERE id IN
        (SELECT record_id FROM main.change WHERE {_LATER.format("change")} AND "before" IS NOT NULL)""",
    f"INSERT INTO held.record SELECT * FROM main.record WHERE {_LATER.format('record')}",
    f"INSERT INTO held.change SELECT * FROM main.change WHERE {_LATER.format('change')}",
    "DELETE FROM held.draft",
    "INSERT INTO held.draft SELECT * FROM main.draft",
)


class MemoryCopy:
    def __init__(self, file: Connection) -> None:
        """Empty tables like the file's, whatever its format."""
        self._name = f"file:/{secrets.token_hex(8)}?vfs=memdb"
        self.blob_keys: set[str] = set()
        """Of all that the file holds, the attached files too."""
        definitions = file.rows(_DEFINITIONS)
        self._tables = [name for what, name, _ in definitions if what == "table" and name != "blob"]
        self.connection = Connection(self._name)
        self.connection.execute("PRAGMA page_size = 8192")
        self.connection.execute(f"PRAGMA application_id = {APPLICATION_ID}")
        for _, _, definition in sorted(definitions, key=lambda each: each[0] != "table"):
            self.connection.execute(definition)

    @contextmanager
    def beside(self, file: Connection) -> Iterator[None]:
        """Around the transaction in which `fill` or `follow` is called. SQLite then copies the rows by itself."""
        file.execute("ATTACH ? AS held", (self._name,))
        try:
            yield
        finally:
            file.execute("DETACH held")

    def fill(self, file: Connection) -> None:
        for table in map(file.dialect.identifier_preparer.quote_identifier, self._tables):
            file.execute(f"INSERT INTO held.{table} SELECT * FROM main.{table}")
        self.blob_keys = self._copy_blobs(file)

    def follow(self, file: Connection) -> set[str]:
        """Take in an entry, which adds history, edits its records and changes drafts. Returns the next `blob_keys`."""
        for statement in _AFTER_AN_ENTRY:
            file.execute(statement)
        unchanged = file.value("SELECT count(*) FROM main.blob") == len(self.blob_keys)
        return self.blob_keys if unchanged else self._copy_blobs(file)

    def close(self) -> None:
        self.connection.close()

    def _copy_blobs(self, file: Connection) -> set[str]:
        keys = blob_keys(file)
        wanted = list(keys - self.blob_keys - attached_keys(file))
        file.execute(f"INSERT INTO held.blob SELECT * FROM main.blob WHERE sha256 {AMONG}", (encode(wanted),))
        return keys
