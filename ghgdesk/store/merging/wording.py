"""A merge's open questions in words, the same for the window, the readiness list and the command line."""

from ghgdesk.records.checks import located
from ghgdesk.records.fields import Field
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.showing import record_name, shown
from ghgdesk.store.merging.questions import Clash, Conflict, Version
from ghgdesk.text.language import Label, Text, joined

DELETED_VERSION = Text("Deleted", "ถูกลบ")
_EMPTY = Text("(empty)", "(ว่าง)")
_WHY = {
    Clash.CHANGED_TWICE: Text("The two files give different values.", "สองไฟล์ให้ค่าไม่ตรงกัน"),
    Clash.ENTERED_TWICE: Text("Entered in both files, with different values.", "ถูกบันทึกในทั้งสองไฟล์ด้วยค่าที่ต่างกัน"),
    Clash.DELETED: Text("Deleted in one file, but edited or used in the other.", "ไฟล์หนึ่งลบไปแล้ว แต่อีกไฟล์แก้ไขหรือยังใช้อยู่"),
}
_FOR_NOW = Text("{values} (counts for now)", "{values} (ใช้ไปก่อน)")
_COPIES = Text(
    "{kind}: entered alike in two merged files, and counted twice (copies: {n:,}).",
    "{kind}: มี {n:,} รายการที่บันทึกเหมือนกันในสองไฟล์ที่นำมารวม จึงถูกนับซ้ำ",
)
_MISFIT = Text(
    "{name}: the merged edits do not fit together. {problem}", "{name}: การแก้ไขที่นำมารวมกันไม่สอดคล้องกัน {problem}"
)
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
        return joined([joined(values), version.operation.author], " – ") if values else Text("Kept", "เก็บไว้")

    first, *others = map(side, conflict.versions)
    sides = joined([_FOR_NOW.format(values=first), *others], " / ")
    return joined([title_of(conflict.record, records), joined([reason_of(conflict), sides], " ")], " — ")


def copies_text(kind: Kind, copies: list[Record]) -> Text:
    return _COPIES.format(kind=kind.title, n=len(copies))


def misfit_text(record: Record, problem: Problem, records: Records) -> Text:
    return _MISFIT.format(name=title_of(record, records), problem=located(record.kind, problem))
