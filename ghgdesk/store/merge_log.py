"""What each merge did to this file. None of it travels, so undoing a merge deletes nothing on another laptop."""

import json
import zlib
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import NamedTuple

from sqlalchemy import Connection, insert, select, update

from ghgdesk.store import schema

IN_FORCE = schema.operation.c.merged_by.is_(None) | schema.operation.c.merged_by.in_(
    select(schema.merge.c.operation_id).where(~schema.merge.c.undone)
)
"""Of an operation: it was made here, or came with a merge that has not been undone."""


class StoredRow(NamedTuple):
    kind: str
    data: str
    deleted: bool
    heads: str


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
    merge = schema.merge.c
    stored = connection.scalar(select(merge.leads).where(~merge.undone).order_by(merge.number.desc()).limit(1))
    return Leads(**json.loads(stored)) if stored else Leads()


def log_merge(
    connection: Connection, operation_id: str, rows: Mapping[str, tuple[StoredRow, StoredRow]], leads: Leads
) -> None:
    """`rows` holds each record before and after."""
    packed = zlib.compress(json.dumps(rows, ensure_ascii=False).encode(), 1)
    entry = {"operation_id": operation_id, "undone": False, "records": packed, "leads": json.dumps(asdict(leads))}
    connection.execute(insert(schema.merge), entry)


def is_merge(connection: Connection, operation_id: str) -> bool:
    merge = schema.merge.c
    return connection.scalar(select(merge.number).where(merge.operation_id == operation_id)) is not None


def replay_merge(connection: Connection, operation_id: str, *, backwards: bool) -> None:
    wanted = schema.merge.c.operation_id == operation_id
    rows = json.loads(zlib.decompress(connection.execute(select(schema.merge.c.records).where(wanted)).scalar_one()))
    write_rows(connection, {key: StoredRow(*sides[0 if backwards else 1]) for key, sides in rows.items()})
    connection.execute(update(schema.merge).where(wanted).values(undone=backwards))


def write_rows(connection: Connection, rows: Mapping[str, StoredRow]) -> None:
    if rows:
        connection.exec_driver_sql(
            "INSERT INTO record (id, kind, data, deleted, heads) VALUES (?, ?, ?, ?, ?) ON CONFLICT (id) "
            "DO UPDATE SET data = excluded.data, deleted = excluded.deleted, heads = excluded.heads",
            [(key, *row) for key, row in rows.items()],
        )
