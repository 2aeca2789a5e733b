"""What is impossible and what is unlikely in a record, the same for typing, pasting and importing."""

from collections.abc import Iterator

from ghgdesk.errors import UserError
from ghgdesk.records.fields import OwnerField, ReferenceField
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
    return list(_field_refusals(record, records)) or [
        *_repetition(record, records),
        *(problem for rule in record.kind.rules for problem in rule(record, records)),
    ]


def doubts(record: Record, records: Records) -> list[Problem]:
    """What is unlikely in a record that has no refusals."""
    found = [
        Problem(field.name, doubt)
        for field in record.kind.fields
        if (value := record.values.get(field.name)) is not None and (doubt := field.doubt(value))
    ]
    return found + [problem for check in record.kind.doubts for problem in check(record, records)]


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
    if unique:
        alike = records.where(record.kind, **{name: record[name] for name in unique})
        if any(other.id != record.id for other in alike):
            field = next((name for name in reversed(unique) if record[name] is not None), unique[0])
            yield Problem(field, _REPEATED.format(name=record_name(record, records)))
