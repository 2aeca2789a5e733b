"""Records as the rows of a table."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, Qt
from PySide6.QtGui import QColor

from ghgdesk.accounts.figure import Figure
from ghgdesk.exchange.cells import guarded_text
from ghgdesk.exchange.export import figure_value, records_sheet
from ghgdesk.exchange.export_files import Sheet
from ghgdesk.records.evidence import Evidence, evidence_of
from ghgdesk.records.fields import Field, NumberField
from ghgdesk.records.kind import Kind, Record, Records
from ghgdesk.records.showing import editable, shown
from ghgdesk.text.breaks import with_break_points
from ghgdesk.text.language import Label, Text, as_text
from ghgdesk.text.matching import folded, natural_order
from ghgdesk.text.numbers import format_exact, format_number
from ghgdesk.text.units import BAHT
from ghgdesk.ui.tables.grid_view import COPY_ROLE, LEFT, RIGHT, ROOT, Index
from ghgdesk.ui.theme import look
from ghgdesk.ui.widgets import tooltip

Role = Qt.ItemDataRole
_CALCULATED = Text("Calculated: {heading}", "ผลคำนวณ: {heading}")


@dataclass(frozen=True, slots=True)
class Computed:
    """A read-only column of figures beside the fields. It is asked only for the rows in view."""

    heading: Label
    figure: Callable[[Record], Figure | None]


class RecordModel(QAbstractTableModel):
    def __init__(self, parent: QObject, kind: Kind, records: Records, computed: Sequence[Computed] = ()) -> None:
        super().__init__(parent)
        self.kind, self._records, self._computed = kind, records, computed
        self.fields: list[Field] = []
        self.rows: list[Record] = []
        self._source: list[Record] = []
        self._money_digits: dict[Field, int] = {}
        self._search = ""
        self._order: tuple[int, Qt.SortOrder] = (-1, Qt.SortOrder.AscendingOrder)

    def show(self, source: list[Record], fields: list[Field]) -> None:
        """Unsorted, the newest entry is on top."""
        self.beginResetModel()
        self._source, self.fields = source, fields
        self._money_digits = {field: _decimals(field, source) for field in fields if _is_money(field)}
        rows = self._matching(source[::-1])
        place, direction = self._order
        if 0 <= place < self.columnCount():
            key = self._sort_key(place, rows)
            rows.sort(key=key, reverse=direction == Qt.SortOrder.DescendingOrder)
        self.rows = rows
        self.endResetModel()

    def search(self, typed: str) -> None:
        self._search = folded(typed)
        self.show(self._source, self.fields)

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._order = column, order
        self.show(self._source, self.fields)

    def field_at(self, index: Index) -> Field | None:
        return self.fields[index.column()] if 0 <= index.column() < len(self.fields) else None

    def figure_at(self, index: Index) -> Figure | None:
        place = index.column() - len(self.fields)
        return self._computed[place].figure(self.rows[index.row()]) if place >= 0 else None

    def evidence_at(self, line: int) -> Evidence:
        return evidence_of(self.rows[line], self._records)

    def sheet(self) -> Sheet:
        """The rows in view, with the fields that the table leaves out too, so that they can be imported again."""
        stored = records_sheet(self.kind, self.rows, self._records)
        # The prefix keeps an import from taking a computed height for a measured one.
        headings = [str(_CALCULATED.format(heading=computed.heading)) for computed in self._computed]
        rows = [
            [*cells, *(figure_value(computed.figure(record)) for computed in self._computed)]
            for cells, record in zip(stored.rows, self.rows, strict=True)
        ]
        return Sheet(stored.name, [*stored.headings, *headings], rows)

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self.fields) + len(self._computed)

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags, field = super().flags(index), self.field_at(index)
        return flags | Qt.ItemFlag.ItemIsEditable if field and field.applies(self.rows[index.row()].values) else flags

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Horizontal and role == Role.DisplayRole:
            headings = [field.heading for field in self.fields], [computed.heading for computed in self._computed]
            return with_break_points(str([*headings[0], *headings[1]][section]))
        if orientation == Qt.Orientation.Horizontal and role == Role.ToolTipRole and section < len(self.fields):
            return tooltip(self.fields[section].help or "")
        if orientation == Qt.Orientation.Vertical and role in (Role.ToolTipRole, Role.AccessibleTextRole):
            summary = self.evidence_at(section).summary if 0 <= section < len(self.rows) else ""
            return tooltip(summary) if role == Role.ToolTipRole else str(summary)
        return None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role not in _ROLES:
            return None
        field = self.field_at(index)
        if role == Role.TextAlignmentRole:
            return RIGHT if field is None or isinstance(field, NumberField) else LEFT
        if field is None:
            return figure_data(self.figure_at(index), role)
        record = self.rows[index.row()]
        if role == COPY_ROLE:
            text = editable(record, field, self._records)
            return text if isinstance(field, NumberField) else guarded_text(text)
        if role == Role.ForegroundRole:
            return None
        text = self._text(record, field)
        return text if role == Role.DisplayRole else tooltip(text if len(text) > _SHORT else "")

    def _text(self, record: Record, field: Field) -> str:
        if field in self._money_digits and record[field.name] is not None:
            return format_number(record[field.name], self._money_digits[field])
        return str(shown(record, field, self._records))

    def _texts_by_value(self, field: Field, rows: list[Record]) -> dict[object, str]:
        """Each distinct value is put into words once, however many rows hold it."""
        examples = {_hashable(record.values.get(field.name)): record for record in rows}
        return {value: self._text(record, field) for value, record in examples.items()}

    def _matching(self, rows: list[Record]) -> list[Record]:
        """The rows in which every word of the search occurs in some field."""
        for word in self._search.split():
            found: set[str] = set()
            for field in self.fields:
                texts = self._texts_by_value(field, rows).items()
                hits = {value for value, text in texts if word in folded(text) or word in text.replace(",", "")}
                if hits:
                    found.update(record.id for record in rows if _hashable(record.values.get(field.name)) in hits)
            rows = [record for record in rows if record.id in found]
        return rows

    def _sort_key(self, place: int, rows: list[Record]) -> Callable[[Record], Any]:
        if place >= len(self.fields):
            compute = self._computed[place - len(self.fields)].figure
            return lambda record: (figure.value or 0.0) if (figure := compute(record)) else 0.0
        name = self.fields[place].name
        texts = self._texts_by_value(self.fields[place], rows)
        filled: list[Any] = [value for value in texts if value is not None]
        by_value = all(isinstance(value, int | float | date) for value in filled)
        filled.sort(key=None if by_value else lambda value: natural_order(texts[value]))
        ranks = {value: rank for rank, value in enumerate(filled)}
        return lambda record: ranks.get(_hashable(record.values.get(name)), -1)


_ROLES = frozenset((Role.DisplayRole, Role.TextAlignmentRole, Role.ToolTipRole, Role.ForegroundRole, COPY_ROLE))
_SHORT = 18


def _is_money(field: Field) -> bool:
    return isinstance(field, NumberField) and as_text(field.unit).en.startswith(BAHT.en)


def _decimals(field: Field, records: list[Record]) -> int:
    """The same for a whole column: none, satang, or four for a price finer than that."""
    amounts = {record.values.get(field.name) or 0 for record in records}
    return next((digits for digits in (0, 2) if all(abs(round(each, digits) - each) < 1e-6 for each in amounts)), 4)


def _hashable(value: object) -> object:
    return repr(value) if isinstance(value, list | dict) else value


def figure_data(figure: Figure | None, role: int) -> Any:
    """A figure as a cell. One that has a working looks like a link."""
    if figure is None:
        return "" if role == COPY_ROLE else None
    if role == Role.DisplayRole:
        return figure.number
    if role == COPY_ROLE:
        return "" if figure.value is None else format_exact(figure.value)
    return QColor(look().accent) if role == Role.ForegroundRole and figure.working else None
