"""What is impossible and what is unlikely in a record, the same for typing, pasting and importing."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import Any

from ghgdesk.errors import UserError
from ghgdesk.records.fields import DateField, Field, OwnerField, ReferenceField
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.showing import record_name
from ghgdesk.text.language import Text, joined

REQUIRED = Text("This must be filled in.", "ต้องกรอกช่องนี้")
_GONE = Text("What this refers to has been deleted. Choose again.", "รายการที่อ้างถึงถูกลบไปแล้ว โปรดเลือกใหม่")
_REPEATED = Text("“{name}” is already entered.", "มี “{name}” อยู่แล้ว")


class InvalidRecord(UserError):
    def __init__(self, kind: Kind, problems: list[Problem]) -> None:
        super().__init__(joined([located(kind, problem) for problem in problems], " "))
        self.kind, self.problems = kind, problems


def located(kind: Kind, problem: Problem) -> Text:
    """The message behind the label of its field."""
    field = kind.columns.get(problem.field or "")
    return joined([field.label, problem.message], ": ") if field else problem.message


def refusals(record: Record, records: Records) -> list[Problem]:
    """Why the record cannot be stored; empty when it can."""
    if not _plainly_valid(record, records) and (problems := list(_field_refusals(record, records))):
        return problems
    problems = list(_repetition(record, records)) if record.kind.unique else []
    for rule in record.kind.rules:
        problems += rule(record, records)
    return problems


def doubts(record: Record, records: Records) -> list[Problem]:
    """What is unlikely in a record that has no refusals."""
    found = [
        Problem(field.name, doubt)
        for field in record.kind.fields
        if (value := record.values.get(field.name)) is not None and (doubt := field.doubt(value))
    ]
    return found + [problem for check in record.kind.doubts for problem in check(record, records)]


def doubts_of_many(kind: Kind, many: Sequence[Record], records: Records) -> dict[Record, list[Problem]]:
    """The `doubts` of those that have any, found column by column. The records must be stored ones."""
    found: dict[Record, list[Problem]] = {}
    filled: set[str] = set().union(*[record.values for record in many])
    for field in (field for field in kind.fields if field.name in filled and field.may_doubt):
        name, doubt_of = field.name, cache(field.doubt) if isinstance(field, DateField) else field.doubt
        for record in many:
            if (value := record.values.get(name)) is not None and (doubt := doubt_of(value)):
                found.setdefault(record, []).append(Problem(name, doubt))
    sifted = {sieve: set(sieve(records.all(kind))) for sieve in set(kind.sieves.values())}
    for check in kind.doubts:
        sieve = kind.sieves.get(check)
        for record in filter(sifted[sieve].__contains__, many) if sieve else many:
            for problem in check(record, records):
                found.setdefault(record, []).append(problem)
    return found


@cache
def _demands(kind: Kind) -> tuple[set[str], dict[str, Callable[[Any], Text | None]], dict[str, str | None]]:
    """The required fields, the limits of those that have any, and the kind that each reference must lead to."""
    targets: dict[str, str | None] = {f.name: None for f in kind.fields if isinstance(f, OwnerField)}
    targets |= {f.name: f.target for f in kind.fields if isinstance(f, ReferenceField)}
    limits: dict[str, Callable[[Any], Text | None]] = {
        f.name: f.refusal for f in kind.fields if type(f).refusal is not Field.refusal
    }
    return {field.name for field in kind.fields if field.required}, limits, targets


def _plainly_valid(record: Record, records: Records) -> bool:
    """Looks only at what is filled in, where `_field_refusals` goes through every field to say what is wrong."""
    required, limits, targets = _demands(record.kind)
    for name, value in record.values.items():
        if value is None or (name in limits and limits[name](value)):
            return False
        if name in targets and not ((other := records.get(value)) and targets[name] in (other.kind.key, None)):
            return False
    return record.values.keys() >= required


def _field_refusals(record: Record, records: Records) -> Iterator[Problem]:
    for field in record.kind.fields:
        value = record.values.get(field.name)
        if value is None:
            if field.required and field.applies(record.values):
                yield Problem(field.name, REQUIRED)
        elif isinstance(field, ReferenceField):
            target = records.get(value)
            if target is None or target.kind.key != field.target:
                yield Problem(field.name, _GONE)
        elif isinstance(field, OwnerField):
            if records.get(value) is None:
                yield Problem(field.name, _GONE)
        elif refusal := field.refusal(value):
            yield Problem(field.name, refusal)


def _repetition(record: Record, records: Records) -> Iterator[Problem]:
    unique = record.kind.unique
    alike = records.where(record.kind, **{name: record[name] for name in unique})
    if any(other.id != record.id for other in alike):
        field = next((name for name in reversed(unique) if record[name] is not None), unique[0])
        yield Problem(field, _REPEATED.format(name=record_name(record, records)))
