"""Records as the file holds them: JSON, read and written many rows at a time."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from datetime import date
from functools import cache
from itertools import repeat
from typing import Any, Literal, NamedTuple, TypeAlias, TypedDict

import msgspec
from sqlalchemy import select

from ghgdesk.records.fields import ChoiceField, DateField, Field
from ghgdesk.records.kind import AnyRecord, Kind, Record, Values
from ghgdesk.store import tables
from ghgdesk.store.connection import Connection

_Reader: TypeAlias = "msgspec.json.Decoder[list[Values]]"
_ROWS_AT_ONCE = 1000
"""A call for many rows is several times faster than one for each; one for all would hold up the window."""
_ROWS_FROM = "FROM record INDEXED BY record_by_kind WHERE kind = :kind AND deleted = :deleted AND number >="
_END = f"(SELECT min(number) + :rows {_ROWS_FROM} :start)"
# The index hands the rows over in order of number. The last column is where the next batch starts.
_BATCH = f"""SELECT group_concat(id, ' '), CAST(group_concat(data) AS BLOB), (SELECT min(number) {_ROWS_FROM} {_END})
    {_ROWS_FROM} :start AND number < {_END}"""


class StoredRow(NamedTuple):
    kind: str
    data: str
    deleted: bool
    heads: str


def _plain(value: object) -> object:
    """msgspec takes no subclass of str or float, such as a workbook's cell or NumPy's number."""
    if isinstance(value, str):
        return str(value)
    if isinstance(value, float):
        return float(value)
    raise TypeError(f"{type(value).__name__} cannot be stored")


_encode = msgspec.json.Encoder(enc_hook=_plain).encode
_ANY_FIELDS = msgspec.json.Decoder(list[Values])


def encode(values: object) -> str:
    return _encode(values).decode()


@cache
def _converted_fields(kind: Kind) -> list[Field]:
    return [field for field in kind.fields if type(field).to_stored is not Field.to_stored]


@cache
def _converted_beside_dates(kind: Kind) -> list[Field]:
    """msgspec reads and writes dates itself."""
    return [field for field in _converted_fields(kind) if not isinstance(field, DateField)]


def stored_values(record: Record) -> Values:
    values = dict(record.values)
    for field in _converted_fields(record.kind):
        if field.name in values:
            values[field.name] = field.to_stored(values[field.name])
    return values


def record_from_stored(record_id: str, kind: Kind[AnyRecord], stored: Values) -> AnyRecord:
    """Takes `stored` over as the record's values."""
    for field in _converted_fields(kind):
        if field.name in stored:
            stored[field.name] = field.from_stored(stored[field.name])
    return kind.record(stored, record_id)


def encoded_by_id(kind: Kind, records: Iterable[Record]) -> bytes:
    """One JSON object, with the `stored_values` of each record."""
    if _converted_beside_dates(kind):
        return _encode({record.id: stored_values(record) for record in records})
    return _encode({record.id: record.values for record in records})


def read_rows(connection: Connection, ids: Sequence[str] | None = None) -> dict[str, StoredRow]:
    """Of these records or of all, the deleted ones too."""
    if ids is not None and not ids:  # as for each new entry, where making the query takes longer than the write
        return {}
    query = select(*tables.record.c["id", "kind", "data", "deleted", "heads"])
    rows = connection.rows(query if ids is None else query.where(tables.among(tables.record.c.id, ids)))
    return {key: StoredRow(kind, data, deleted, heads) for key, kind, data, deleted, heads in rows}


def write_rows(connection: Connection, rows: Mapping[str, StoredRow]) -> None:
    connection.executemany(
        "INSERT INTO record (id, kind, data, deleted, heads) VALUES (?, ?, ?, ?, ?) ON CONFLICT (id) "
        "DO UPDATE SET data = excluded.data, deleted = excluded.deleted, heads = excluded.heads",
        [(key, *row) for key, row in rows.items()],
    )


def read_records(connection: Connection, kind: Kind) -> list[Record]:
    """The live ones, in the order of entry. Raises ValueError if a row is damaged."""
    records: list[Record] = []
    for ids, rows in _batches(connection, kind, _reader, deleted=False):
        for field in _converted_beside_dates(kind):
            for values in rows:
                if field.name in values:
                    values[field.name] = field.from_stored(values[field.name])
        records += map(kind.record_type, ids, repeat(kind), rows)
    return records


def holds_unknown(connection: Connection, kind: Kind, *, deleted: bool) -> bool:
    """Whether a row has a field or a choice that this release lacks. Raises ValueError if a row is damaged."""
    for _, rows in _batches(connection, kind, lambda _: _ANY_FIELDS, deleted=deleted):
        for name in set[str]().union(*rows):
            if name not in kind.by_name:
                return True
            if (keys := _fixed_choices(kind.by_name[name])) and any(row.get(name, keys[0]) not in keys for row in rows):
                return True
    return False


def _fixed_choices(field: Field) -> tuple[str, ...]:
    return field.fixed_keys if isinstance(field, ChoiceField) else ()


@cache
def _reader(kind: Kind) -> _Reader:
    """As a Literal, a choice is one string that all the records share."""
    types = {
        field.name: date if isinstance(field, DateField) else Literal[keys] if (keys := _fixed_choices(field)) else Any
        for field in kind.fields
    }
    shape = TypedDict("shape", types, total=False)  # type: ignore[misc]
    return msgspec.json.Decoder(list[shape])


def _batches(
    connection: Connection, kind: Kind, reader: Callable[[Kind], _Reader], *, deleted: bool
) -> Iterator[tuple[list[str], list[Values]]]:
    """Ids and their values. A kind with no rows is spared the making of its reader."""
    start: int | None = 0
    while start is not None:
        wanted = {"kind": kind.key, "deleted": deleted, "start": start, "rows": _ROWS_AT_ONCE}
        batch: Any = connection.execute(_BATCH, wanted).one()
        joined_ids, joined_data, start = batch
        if joined_ids is None:
            return
        ids, rows = joined_ids.split(" "), reader(kind).decode(b"[%b]" % (joined_data or b""))
        if len(rows) != len(ids):
            raise ValueError("a row holds no single record")
        yield ids, rows
