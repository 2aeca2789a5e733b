"""The files kept inside a project, each found by the SHA-256 of its content."""

import hashlib
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path

from sqlalchemy import func, select
from sqlalchemy.dialects.sqlite import insert

from ghgdesk.errors import UserError
from ghgdesk.files import home_folder
from ghgdesk.records.kinds.evidence import ATTACHMENTS
from ghgdesk.store.connection import Connection
from ghgdesk.store.file_errors import WAIT_FOR_COLLEAGUE_S, Damaged
from ghgdesk.store.journal import only_reading
from ghgdesk.store.tables import blob, change, record
from ghgdesk.text.language import tr

_NOT_HERE = tr(
    "An attached photo or PDF is missing from {path}. Merge a copy that has it, or remove it from its record."
)


def blob_key(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def blob_keys(connection: Connection) -> set[str]:
    return set(connection.column(select(blob.c.sha256)))


def attached_keys(connection: Connection) -> set[str]:
    """Of the photos and PDFs that any record has ever had."""
    key = func.iif(func.json_valid(change.c.after), func.json_extract(change.c.after, "$.blob"), None)
    attachments = select(record.c.id).where(record.c.kind == ATTACHMENTS.key)
    return set(connection.column(select(key).where(change.c.record_id.in_(attachments)))) - {None}


def stored_blob(connection: Connection, key: str) -> bytes | None:
    content = connection.value(select(blob.c.content).where(blob.c.sha256 == key))
    return content if isinstance(content, bytes) else None


def backup_path(key: str) -> Path:
    """Where all backups share an attached file. A key from a damaged file cannot lead elsewhere."""
    return home_folder() / "backups" / "files" / re.sub("[^0-9a-f]", "_", key)


def backed_up_blob(key: str) -> bytes | None:
    with suppress(OSError):
        content = backup_path(key).read_bytes()
        if blob_key(content) == key:
            return content
        backup_path(key).unlink()  # so that the next backup writes it again
    return None


def read_blob(connection: Connection, key: str, path: Path) -> bytes:
    """Nothing is ever erased here, so a missing one means a damaged file, or a photo that a rescue could not find."""
    content = stored_blob(connection, key)
    if content is None and (content := backed_up_blob(key)) is None:
        raise UserError(_NOT_HERE.format(path=path)) if key in attached_keys(connection) else Damaged(path)
    return content


def read_from_file(path: Path, keys: Iterable[str]) -> Iterator[tuple[str, bytes]]:
    """One at a time, from a project file that is only read. A blob never changes, so no lock is held between them."""
    if wanted := list(keys):
        with only_reading(path, WAIT_FOR_COLLEAGUE_S) as (connection, _):
            for key in wanted:
                yield key, read_blob(connection, key, path)


def require_sound_blobs(connection: Connection, path: Path) -> None:
    """Not asked on each read, since one spoilt photograph must not stop a merge or an export."""
    if any(blob_key(read_blob(connection, key, path)) != key for key in blob_keys(connection)):
        raise Damaged(path)


def write_blobs(connection: Connection, contents: Mapping[str, bytes]) -> None:
    for key, content in contents.items():
        connection.execute(insert(blob).on_conflict_do_nothing(), {"sha256": key, "content": content})
