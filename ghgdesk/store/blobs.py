"""The files kept inside a project, each found by the SHA-256 of its content."""

from collections.abc import Mapping

from ghgdesk.store.connection import Connection


def blob_keys(connection: Connection) -> set[str]:
    return set(connection.column("SELECT sha256 FROM blob"))


def read_blob(connection: Connection, key: str) -> bytes:
    (content,) = connection.column("SELECT content FROM blob WHERE sha256 = ?", key)
    return bytes(content)


def write_blobs(connection: Connection, contents: Mapping[str, bytes]) -> None:
    connection.executemany("INSERT INTO blob (sha256, content) VALUES (?, ?) ON CONFLICT DO NOTHING", contents.items())
