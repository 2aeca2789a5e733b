"""From typed text to the values of records: the one path for forms, table cells, pasting and importing."""

from collections.abc import Callable, Mapping
from functools import cache, partial
from typing import Any

from ghgdesk.records.checks import InvalidRecord
from ghgdesk.records.fields import TYPED, Field, Notation, NumberField, ReferenceField, TextField
from ghgdesk.records.kind import Kind, Problem, Record, Records, Values, Writer
from ghgdesk.records.kinds import all_kinds
from ghgdesk.text.language import Text
from ghgdesk.text.matching import tidy
from ghgdesk.text.numbers import Unreadable, is_bare_number

_UNKNOWN_NAME = Text(
    "“{name}” is not in the list of {list}. Add it there first.", "ไม่มี “{name}” ในรายการ{list} โปรดเพิ่มก่อน"
)
_SHARED_NAME = Text("More than one is called “{name}”. Rename one of them.", "มีมากกว่าหนึ่งรายการที่ชื่อ “{name}” โปรดเปลี่ยนชื่อ")


def parse_cells(fields: Mapping[str, Field], cells: Mapping[str, str], notation: Notation = TYPED) -> "ParsedCells":
    """Read each cell by its field. A blank gives None, and a reference is still a name."""
    parsed = ParsedCells()
    for name, typed in cells.items():
        try:
            parsed.values[name] = fields[name].parse(typed, notation) if tidy(typed) else None
        except Unreadable as error:
            parsed.problems.append(Problem(name, error.message))
    return parsed


class ParsedCells:
    def __init__(self) -> None:
        self.values: Values = {}
        self.problems: list[Problem] = []


def read_cells(kind: Kind, cells: Mapping[str, str], records: Records, writer: Writer | None = None) -> Values:
    """Values for the stored fields of one record. Without a writer, names must exist. Raises InvalidRecord."""
    return _resolved(kind, parse_cells(kind.by_name, cells), records, writer)


def read_row(kind: Kind, cells: Mapping[str, str], writer: Writer, notation: Notation = TYPED) -> list[Values]:
    """The values of the records that a new row stands for, ready for `add`. Raises InvalidRecord.

    Sites, vehicles and the like that the row names are made as needed.
    """
    values = _resolved(kind, parse_cells(kind.columns, cells, notation), writer, writer)
    filled = {name: value for name, value in values.items() if value is not None}
    return kind.from_row(filled, writer) if kind.from_row else [filled]


class RowReader:
    """`read_row` for many rows. Each distinct cell is read once, and each name looked up once."""

    def __init__(self, kind: Kind, writer: Writer, notation: Notation = TYPED) -> None:
        self._kind, self._writer, self._notation = kind, writer, notation
        self._readers = {name: cache(self._reader(field)) for name, field in kind.columns.items()}

    def read(self, cells: Mapping[str, str]) -> list[Values]:
        kind, readers = self._kind, self._readers
        try:
            filled = {name: value for name, typed in cells.items() if (value := readers[name](typed)) is not None}
        except (Unreadable, _Unsettled):
            return read_row(kind, cells, self._writer, self._notation)
        return kind.from_row(filled, self._writer) if kind.from_row else [filled]

    def _reader(self, field: Field) -> Callable[[str], Any]:
        parse, notation = field.parse, self._notation
        if isinstance(field, ReferenceField):
            return partial(self._id_of, field)
        if type(field) is TextField and not field.multiline:
            return lambda typed: tidy(typed) or None

        def read(typed: str) -> Any:
            return parse(typed, notation) if tidy(typed) else None

        if type(field) is NumberField and notation.decimal == ".":
            return lambda typed: float(typed) if is_bare_number(typed) else read(typed)
        return read

    def _id_of(self, field: ReferenceField, typed: str) -> str | None:
        if not tidy(typed):
            return None
        found = named(all_kinds()[field.target], field.parse(typed, self._notation), self._writer)
        if len(found) != 1 or field.target == self._kind.key:
            raise _Unsettled
        return found[0].id


class _Unsettled(Exception):
    """A name that is new or shared, or that a later row may come to share."""


def named(kind: Kind, name: str, records: Records) -> list[Record]:
    """The records that go by this name. A record's id serves as a name that is never ambiguous."""
    by_name = records.where(kind, **{kind.named_by[0]: name})
    return by_name or [record for record in [records.get(name)] if record and record.kind is kind]


def _resolved(kind: Kind, parsed: ParsedCells, records: Records, writer: Writer | None) -> Values:
    values, problems = parsed.values, parsed.problems
    references = [f for name in values if isinstance(f := kind.columns.get(name), ReferenceField) and values[name]]
    # A record that is made on the way may take over other references, so those come first, and owners before parts.
    for field in sorted(references, key=lambda reference: (bool(reference.passes), not reference.required)):
        try:
            values[field.name] = _referred(field, values, records, None if problems else writer).id
        except Unreadable as error:
            if not (problems and writer and field.creates):
                problems.append(Problem(field.name, error.message))
    if problems:
        raise InvalidRecord(kind, problems)
    return values


def _referred(field: ReferenceField, values: Mapping[str, Any], records: Records, writer: Writer | None) -> Record:
    target, name = all_kinds()[field.target], values[field.name]
    found = named(target, name, records)
    if len(found) > 1:
        found = [record for record in found if _belongs_with(record, values)] or found
    if len(found) > 1:
        raise Unreadable(_SHARED_NAME.format(name=name))
    if found:
        return found[0]
    if writer is None or not field.creates:
        raise Unreadable(_UNKNOWN_NAME.format(name=name, list=Text(target.title.en.lower(), target.title.th)))
    passed = {passed: values[passed] for passed in field.passes if values.get(passed) is not None}
    return writer.add(target, {target.named_by[0]: name, **passed})


def _belongs_with(record: Record, values: Mapping[str, Any]) -> bool:
    """A stratum's name is unique only within its site, so the row's site tells namesakes apart."""
    owners = [name for name in record.kind.unique if isinstance(record.kind.by_name[name], ReferenceField)]
    return all(record[name] == values.get(name) for name in owners)
