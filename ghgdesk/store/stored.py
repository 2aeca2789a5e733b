"""Records as the file holds them: JSON, read and written many rows at a time."""

from collections.abc import Iterable, Iterator
from contextlib import closing
from datetime import date
from functools import cache
from itertools import repeat
from typing import Any, Literal, TypedDict

import msgspec
from sqlalchemy import Connection

from ghgdesk.records.fields import ChoiceField, DateField, Field
from ghgdesk.records.kind import Kind, Record, Values

_ROWS_AT_ONCE = 1000
"""A call for many rows is several times faster than one for each; one for all would hold up the window."""
_ROWS = "FROM record INDEXED BY record_by_kind WHERE kind = :kind AND deleted = :deleted AND number > :after"
_END_OF_BATCH = f"SELECT number {_ROWS} ORDER BY number LIMIT 1 OFFSET {_ROWS_AT_ONCE - 1}"
# The index hands the rows over in order of number.
_BATCH = f"SELECT group_concat(id, ' '), CAST(group_concat(data) AS BLOB) {_ROWS} AND number <= :end"
_LAST_NUMBER = 2**63 - 1


def _plain(value: object) -> object:
    """msgspec takes no subclass of str or float, such as a workbook's cell or NumPy's number."""
    if isinstance(value, str):
        return str(value)
    if isinstance(value, float):
        return float(value)
    raise TypeError(f"{type(value).__name__} cannot be stored")


_encode = msgspec.json.Encoder(enc_hook=_plain).encode
_decode_any = msgspec.json.Decoder(list[Values]).decode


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


def record_from_stored(record_id: str, kind: Kind, stored: Values) -> Record:
    """Takes `stored` over as the record's values."""
    for field in _converted_fields(kind):
        if field.name in stored:
            stored[field.name] = field.from_stored(stored[field.name])
    return Record(record_id, kind, stored)


def encoded_by_id(kind: Kind, records: Iterable[Record]) -> bytes:
    """One JSON object, with the `stored_values` of each record."""
    if _converted_beside_dates(kind):
        return _encode({record.id: stored_values(record) for record in records})
    return _encode({record.id: record.values for record in records})


def read_records(connection: Connection, kind: Kind) -> dict[str, Record]:
    """The live ones, in the order of entry. Raises ValueError if a row is damaged."""
    records: dict[str, Record] = {}
    for ids, array in _batches(connection, kind, deleted=False):
        rows = _reader(kind).decode(array)
        for field in _converted_beside_dates(kind):
            for values in rows:
                if field.name in values:
                    values[field.name] = field.from_stored(values[field.name])
        records.update(zip(ids, map(Record, ids, repeat(kind, len(rows)), rows), strict=True))
    return records


def holds_unknown(connection: Connection, kind: Kind, *, deleted: bool) -> bool:
    """Whether a row has a field or a choice that this release lacks. Raises ValueError if a row is damaged."""
    for ids, array in _batches(connection, kind, deleted=deleted):
        rows = _decode_any(array)
        if len(rows) != len(ids):
            raise ValueError("a row holds no single record")
        for name in set[str]().union(*rows):
            if name not in kind.by_name:
                return True
            if (keys := _fixed_choices(kind.by_name[name])) and any(row.get(name, keys[0]) not in keys for row in rows):
                return True
    return False


def _fixed_choices(field: Field) -> tuple[str, ...]:
    return field.fixed_keys if isinstance(field, ChoiceField) else ()


@cache
def _reader(kind: Kind) -> msgspec.json.Decoder[list[Values]]:
    """As a Literal, a choice is one string that all the records share."""
    types = {
        field.name: date if isinstance(field, DateField) else Literal[keys] if (keys := _fixed_choices(field)) else Any
        for field in kind.fields
    }
    shape = TypedDict("shape", types, total=False)  # type: ignore[misc]
    return msgspec.json.Decoder(list[shape])


def _batches(connection: Connection, kind: Kind, *, deleted: bool) -> Iterator[tuple[list[str], bytes]]:
    """Ids, and a JSON array of their data."""
    bounds = {"kind": kind.key, "deleted": deleted, "after": 0}
    with closing(connection.connection.cursor()) as cursor:
        while bounds["after"] != _LAST_NUMBER:
            cursor.execute(_END_OF_BATCH, bounds)
            (end,) = cursor.fetchone() or (_LAST_NUMBER,)
            cursor.execute(_BATCH, bounds | {"end": end})
            ((ids, rows),) = cursor.fetchall()
            if ids:
                yield ids.split(" "), b"[%b]" % (rows or b"")
            bounds["after"] = end
