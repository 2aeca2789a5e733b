"""What each merge did to this file. None of it travels, so undoing a merge deletes nothing on another laptop."""

import json
import zlib
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field

from ghgdesk.store.connection import Connection
from ghgdesk.store.stored import StoredRow, write_rows

IN_FORCE = "(merged_by IS NULL OR merged_by IN (SELECT operation_id FROM merge WHERE NOT undone))"
"""Of an operation: it was made here, or came with a merge that has not been undone."""


@dataclass(frozen=True, slots=True)
class Leads:
    """Where to look for open questions, so that listing them need not read the whole history."""

    aliases: dict[str, str] = field(default_factory=dict)
    """Each id that stands for another record, with that record's id."""
    disputed: list[str] = field(default_factory=list)
    mixed: list[str] = field(default_factory=list)
    """Records put together from several people's edits."""
    alike: list[str] = field(default_factory=list)
    """Records that were entered with equal values in two files."""
    late: dict[str, list[str]] = field(default_factory=dict)
    """By the key of a closed year's snapshot, that year's records that differ from it."""


def latest_leads(connection: Connection) -> Leads:
    stored = connection.value("SELECT leads FROM merge WHERE NOT undone ORDER BY number DESC LIMIT 1")
    return Leads(**json.loads(stored)) if stored else Leads()


def log_merge(
    connection: Connection, operation_id: str, rows: Mapping[str, tuple[StoredRow, StoredRow]], leads: Leads
) -> None:
    """`rows` holds each record before and after."""
    packed = zlib.compress(json.dumps(rows, ensure_ascii=False).encode(), 1)
    connection.execute(
        "INSERT INTO merge (operation_id, undone, records, leads) VALUES (?, 0, ?, ?)",
        (operation_id, packed, json.dumps(asdict(leads))),
    )


def is_merge(connection: Connection, operation_id: str) -> bool:
    return bool(connection.value("SELECT 1 FROM merge WHERE operation_id = ?", operation_id))


def replay_merge(connection: Connection, operation_id: str, *, backwards: bool) -> None:
    packed = connection.value("SELECT records FROM merge WHERE operation_id = ?", operation_id)
    rows = json.loads(zlib.decompress(packed))
    write_rows(connection, {key: StoredRow(*sides[0 if backwards else 1]) for key, sides in rows.items()})
    connection.execute("UPDATE merge SET undone = ? WHERE operation_id = ?", (backwards, operation_id))
