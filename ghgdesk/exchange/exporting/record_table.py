"""Records as a table that imports again with the same values."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import date
from functools import cache
from typing import Any

from ghgdesk.accounts.figure import Figure
from ghgdesk.exchange.exporting.table_files import GENERAL, Amount, Sheet, Value
from ghgdesk.records.fields import Field, NumberField, ReferenceField, YearField
from ghgdesk.records.kind import Kind, Record, Records
from ghgdesk.records.showing import short_name
from ghgdesk.text.dates import year_text
from ghgdesk.text.numbers import Unreadable


def records_sheet(kind: Kind, rows: Sequence[Record], records: Records, hidden: Sequence[str] = ()) -> Sheet:
    """The usual columns, and every other that holds a value. Of the hidden fields, only those named."""
    filled = {name for record in rows for name, value in record.values.items() if value is not None}
    fields = [
        field
        for field in kind.fields
        if not field.hidden or field.name in hidden
        if field.name in filled or not (field.advanced or field.only_if or field.hidden)
    ]
    writers = [(field.name, _cell_writer(field, records)) for field in fields]
    cells = [[write(record.values.get(name)) for name, write in writers] for record in rows]
    return Sheet(str(kind.title), [str(field.heading) for field in fields], cells)


def figure_value(figure: Figure | None) -> Value:
    """Unrounded, but shown as on screen. No data is an empty cell."""
    if figure is None or figure.value is None:
        return None
    digits = GENERAL if figure.digits is None else ("#,##0." + "0" * figure.digits).rstrip(".")
    return Amount(figure.value, f'"≈ "{digits};"≈ "-{digits}' if figure.estimated else digits)


def faithful_text(field: Field, value: Any) -> str:
    """The wording that a reader knows, unless that would read back as something else."""
    text = field.editable(value)
    with suppress(Unreadable):
        if field.parse(text) == value:
            return text
    return value if isinstance(value, str) else text


def _cell_writer(field: Field, records: Records) -> Callable[[Any], Value]:
    @cache
    def cell(value: Any) -> Value:
        if value is None or isinstance(value, date):
            return value
        if isinstance(field, ReferenceField):
            target = records.get(value)
            return str(short_name(target, records)) if target else None
        if isinstance(field, YearField):
            return int(str(year_text(value)))
        if isinstance(field, NumberField) and not isinstance(value, str):
            return float(value)
        return faithful_text(field, value)

    return cell
