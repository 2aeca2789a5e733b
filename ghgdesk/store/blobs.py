"""The files kept inside a project, each found by the SHA-256 of its content."""

import hashlib
from collections.abc import Mapping
from pathlib import Path

from ghgdesk.store.connection import Connection
from ghgdesk.store.trouble import Damaged


def blob_key(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def blob_keys(connection: Connection) -> set[str]:
    return set(connection.column("SELECT sha256 FROM blob"))


def read_blob(connection: Connection, key: str, path: Path) -> bytes:
    """Nothing is ever erased here, so a missing one means a damaged file."""
    content = connection.value("SELECT content FROM blob WHERE sha256 = ?", key)
    if not isinstance(content, bytes):
        raise Damaged(path)
    return content


def require_sound_blobs(connection: Connection, path: Path) -> None:
    """Not asked on each read, since one spoilt photograph must not stop a merge or an export."""
    if any(blob_key(read_blob(connection, key, path)) != key for key in blob_keys(connection)):
        raise Damaged(path)


def write_blobs(connection: Connection, contents: Mapping[str, bytes]) -> None:
    connection.executemany("INSERT INTO blob (sha256, content) VALUES (?, ?) ON CONFLICT DO NOTHING", contents.items())
