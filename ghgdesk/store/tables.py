"""The tables of a project file, as the newest migration leaves them. docs/file-format.md says what they hold."""

from collections.abc import Iterable

import msgspec
from sqlalchemy import (
    Boolean,
    Column,
    ColumnElement,
    ForeignKey,
    Index,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
    func,
    select,
)

metadata = MetaData()

record = Table(
    "record",
    metadata,
    Column("number", Integer, primary_key=True),
    Column("id", Text, nullable=False, unique=True),
    Column("kind", Text, nullable=False),
    Column("data", Text, nullable=False),
    Column("deleted", Boolean, nullable=False),
    Column("heads", Text, nullable=False),
    Index("record_by_kind", "kind", "deleted"),
)
operation = Table(
    "operation",
    metadata,
    Column("number", Integer, primary_key=True),
    Column("id", Text, nullable=False, unique=True),
    Column("name_en", Text, nullable=False),
    Column("name_th", Text, nullable=False),
    Column("author", Text, nullable=False),
    Column("computer", Text, nullable=False),
    Column("made_at", Text, nullable=False),
    Column("undoes", Text, ForeignKey("operation.id")),
    Column("redoes", Text, ForeignKey("operation.id")),
    Column("merged_by", Text, ForeignKey("operation.id")),
)
merge = Table(
    "merge",
    metadata,
    Column("number", Integer, primary_key=True),
    Column("operation_id", Text, ForeignKey("operation.id"), nullable=False, unique=True),
    Column("undone", Boolean, nullable=False),
    Column("leads", Text, nullable=False),
    Column("records", LargeBinary, nullable=False),
)
change = Table(
    "change",
    metadata,
    Column("number", Integer, primary_key=True),
    Column("operation_id", Text, ForeignKey("operation.id"), nullable=False),
    Column("record_id", Text, ForeignKey("record.id"), nullable=False),
    Column("parents", Text, nullable=False),
    Column("before", Text),
    Column("after", Text, nullable=False),
    Index("change_by_operation", "operation_id"),
    Index("change_by_record", "record_id"),
)
blob = Table(
    "blob",
    metadata,
    Column("sha256", Text, primary_key=True),
    Column("content", LargeBinary, nullable=False),
)
draft = Table(
    "draft",
    metadata,
    Column("key", Text, primary_key=True),
    Column("data", Text, nullable=False),
)

in_force = operation.c.merged_by.is_(None) | operation.c.merged_by.in_(
    select(merge.c.operation_id).where(~merge.c.undone).correlate(None)
)
"""Of an operation: it was made here, or came with a merge that has not been undone."""


def among(column: ColumnElement[str], keys: Iterable[str]) -> ColumnElement[bool]:
    """As `in_`, but for any number of keys: they go over as one JSON list."""
    listed = func.json_each(msgspec.json.encode(list(keys)).decode()).table_valued("value")
    return column.in_(select(listed.c.value))
