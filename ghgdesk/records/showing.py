"""Records as text for a reader."""

from ghgdesk.records.fields import Field, ReferenceField
from ghgdesk.records.kind import Record, Records, field_of
from ghgdesk.text.language import Label, Text, joined


def shown(record: Record, field: Field, records: Records) -> Label:
    value = record.values.get(field.name)
    if value is None:
        return ""
    if isinstance(field, ReferenceField):
        target = records.get(value)
        return short_name(target, records) if target else ""
    return field.show(value)


def choice_label(record: Record, name: Field[str] | str) -> Label:
    """The label of what was chosen in a choice field."""
    field = field_of(record, name)
    return field.show(record[field.name])


def editable(record: Record, field: Field, records: Records) -> str:
    """The field as text that reads back as the same value."""
    value = record.values.get(field.name)
    if value is None or isinstance(field, ReferenceField):
        return str(shown(record, field, records))
    return field.editable(value)


def short_name(record: Record, records: Records) -> Label:
    """The name by which other records refer to this one."""
    return shown(record, record.kind.by_name[record.kind.named_by[0]], records)


def record_name(record: Record, records: Records) -> Text:
    fields = record.kind.by_name
    names = [shown(record, fields[name], records) for name in record.kind.named_by if name in fields]
    return joined([name for name in names if name] or [record.kind.title], " · ")


def record_details(record: Record, records: Records) -> Text:
    """Every filled field with its label, on one line."""
    filled = [field for field in record.kind.fields if not field.hidden and record[field.name] is not None]
    return joined((joined([field.heading, shown(record, field, records)], ": ") for field in filled), " · ")
