"""A merge's open questions in words, the same for the window, the readiness list and the command line."""

from ghgdesk.records.checks import located
from ghgdesk.records.fields import Field
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.showing import record_name, shown
from ghgdesk.store.merging.questions import Clash, Conflict, Version
from ghgdesk.text.language import Label, Text, joined, tr, tr_in

DELETED_VERSION = tr_in("state of a record", "Deleted")
_EMPTY = tr("(empty)")
_WHY = {
    Clash.CHANGED_TWICE: tr("The two files give different values."),
    Clash.ENTERED_TWICE: tr("Entered in both files, with different values."),
    Clash.DELETED: tr("Deleted in one file, but edited or used in the other."),
}
_FOR_NOW = tr("{values} (counts for now)")
_COPIES = tr("{kind}: entered alike in two merged files, and counted twice (copies: {n:,}).")
_MISFIT = tr("{name}: the merged edits do not fit together. {problem}")
_KEY_LETTERS = 12


def title_of(record: Record, records: Records) -> Text:
    return record.kind.title if record.kind.single else joined([record.kind.title, record_name(record, records)], ": ")


def reason_of(conflict: Conflict) -> Text:
    return _WHY[conflict.clash]


def fields_of(conflict: Conflict) -> list[Field]:
    return [field for field in conflict.record.kind.fields if field.name in conflict.fields]


def value_of(record: Record, field: Field, records: Records) -> Label:
    value = shown(record, field, records) or _EMPTY
    return value[:_KEY_LETTERS] if field.hidden and isinstance(value, str) else value


def conflict_text(conflict: Conflict, records: Records) -> Text:
    def side(version: Version) -> Label:
        if version.record is None:
            return joined([DELETED_VERSION, version.operation.author], " – ")
        fields = [] if conflict.clash is Clash.DELETED else fields_of(conflict)
        values = [joined([field.heading, value_of(version.record, field, records)], " ") for field in fields]
        return joined([joined(values), version.operation.author], " – ") if values else tr("Kept")

    first, *others = map(side, conflict.versions)
    sides = joined([_FOR_NOW.format(values=first), *others], " / ")
    return joined([title_of(conflict.record, records), joined([reason_of(conflict), sides], " ")], " — ")


def copies_text(kind: Kind, copies: list[Record]) -> Text:
    return _COPIES.format(kind=kind.title, n=len(copies))


def misfit_text(record: Record, problem: Problem, records: Records) -> Text:
    return _MISFIT.format(name=title_of(record, records), problem=located(record.kind, problem))
