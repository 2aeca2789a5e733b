"""Records as the rows of a table."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from functools import lru_cache
from itertools import repeat
from typing import Any, TypeAlias

from PySide6.QtCore import QAbstractTableModel, QObject, Qt
from PySide6.QtGui import QColor

from ghgdesk.accounts.figure import Figure
from ghgdesk.exchange.exporting.cells import guarded_text
from ghgdesk.exchange.exporting.record_table import figure_value, records_sheet
from ghgdesk.exchange.exporting.table_files import Sheet
from ghgdesk.records.evidence import Evidence, evidence_of
from ghgdesk.records.fields import Field, NumberField, ReferenceField
from ghgdesk.records.kind import Kind, Record, Records
from ghgdesk.records.showing import editable, short_name
from ghgdesk.text.breaks import with_break_points
from ghgdesk.text.language import Label, as_text, tr
from ghgdesk.text.matching import folded
from ghgdesk.text.numbers import format_exact, format_number
from ghgdesk.text.units import BAHT
from ghgdesk.ui.tables.grid_view import COPY_ROLE, LEFT, RIGHT, ROOT, Cell, Index, Role
from ghgdesk.ui.tables.searching import SearchedColumn, matching_lines
from ghgdesk.ui.tables.sorting import SortedColumn
from ghgdesk.ui.tasks import ROWS_AT_ONCE, Sliced, Steps, in_batches
from ghgdesk.ui.theme import look
from ghgdesk.ui.widgets import tooltip

AroundReset: TypeAlias = Callable[[], AbstractContextManager[None]]
_READ_ONLY = Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemNeverHasChildren
_EDITABLE = _READ_ONLY | Qt.ItemFlag.ItemIsEditable
_CALCULATED = tr("Calculated: {heading}")


@dataclass(frozen=True, slots=True)
class Computed:
    """A read-only column of figures beside the fields. It is asked only for the rows in view."""

    heading: Label
    figure: Callable[[Record], Figure | None]


class _NewestFirst(Sequence[Record]):
    """A list seen from its end. A copy for each new entry would take longer the more records there are."""

    def __init__(self, records: list[Record]) -> None:
        self._records = records

    def __len__(self) -> int:
        return len(self._records)

    def __iter__(self) -> Iterator[Record]:
        return reversed(self._records)

    def __getitem__(self, at: Any) -> Any:
        return self._records[::-1][at] if isinstance(at, slice) else self._records[~at]


class RecordModel(QAbstractTableModel):
    def __init__(self, parent: QObject, kind: Kind, records: Records, computed: Sequence[Computed] = ()) -> None:
        super().__init__(parent)
        self.kind, self._records, self._computed = kind, records, computed
        self.fields: list[Field] = []
        self.rows: Sequence[Record] = []
        self._source: list[Record] = []
        self._wordings: list[Callable[[Any], str]] = []
        self._decimals: list[int | None] = []
        self._searched: list[SearchedColumn] = []
        self._sorted: list[SortedColumn] = []
        self._headings: list[str] = []
        self._search = ""
        self._order: tuple[int, Qt.SortOrder] = (-1, Qt.SortOrder.AscendingOrder)
        self._arranging = Sliced(self)
        # Painting a cell asks for its figure once for the text and again for the colour.
        self._figure = lru_cache(1)(lambda place, record: computed[place].figure(record))

    def show(self, source: list[Record], fields: list[Field], around: AroundReset = nullcontext) -> None:
        """Unsorted, the newest entry is on top. A large table's search and order may follow a moment later."""
        with around():
            self.beginResetModel()
            if fields != self.fields or not self._headings:
                headings = [*(field.heading for field in fields), *(computed.heading for computed in self._computed)]
                self._headings = [with_break_points(str(heading)) for heading in headings]
            self._source, self.fields = source, fields
            self._figure.cache_clear()
            self._decimals = [
                _decimals(field, source[-ROWS_AT_ONCE:]) if _is_money(field) else None for field in fields
            ]
            self._wordings = list(map(self._wording, fields, self._decimals))
            self._searched, self._sorted = [], []
            if arranged := bool(self._search or 0 <= self._order[0] < self.columnCount()):
                # Until then the rows keep their places, but none may show what has been changed or deleted.
                fresh = {record.id: record for record in source}
                self.rows = [fresh[record.id] for record in self.rows if record.id in fresh]
            else:
                self.rows = _NewestFirst(source)
            self.endResetModel()
        if arranged:
            self._arranging.start(self._arrange(around))
        elif len(source) > ROWS_AT_ONCE and any(map(_is_money, fields)):
            self._arranging.start_later(self._read_columns())
        else:
            self._arranging.drop()

    def search(self, typed: str) -> None:
        self._search = folded(typed)
        self._arranging.start(self._arrange())

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._order = column, order
        self._arranging.start(self._arrange())

    def settle(self) -> None:
        """Finish a search or sort that is under way."""
        self._arranging.finish()

    def field_at(self, index: Index) -> Field | None:
        return self.fields[place] if 0 <= (place := index.column()) < len(self.fields) else None

    def figure_at(self, index: Index) -> Figure | None:
        place = index.column() - len(self.fields)
        return self._figure(place, self.rows[index.row()]) if place >= 0 else None

    def cell(self, index: Index) -> Cell:
        """What `data` says of its look, in one call."""
        record, place = self.rows[index.row()], index.column()
        if place >= len(self.fields):
            figure = self._figure(place - len(self.fields), record)
            return figure.number if figure else "", True, figure_data(figure, _FOREGROUND)
        field = self.fields[place]
        value = record.values.get(field.name)
        return "" if value is None else self._wordings[place](value), isinstance(field, NumberField), None

    def evidence_at(self, line: int) -> Evidence:
        return evidence_of(self.rows[line], self._records)

    def sheet(self) -> Sheet:
        """The rows in view, with the fields that the table leaves out too, so that they can be imported again."""
        self.settle()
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
        if not index.isValid():
            return Qt.ItemFlag.NoItemFlags
        field = self.field_at(index)
        return _EDITABLE if field and field.applies(self.rows[index.row()].values) else _READ_ONLY

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Horizontal and role == Role.DisplayRole:
            return self._headings[section] if section < len(self._headings) else None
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
        value = record.values.get(field.name)
        text = "" if value is None else self._wordings[index.column()](value)
        return text if role == Role.DisplayRole else tooltip(text if len(text) > _SHORT else "")

    def _wording(self, field: Field, decimals: int | None) -> Callable[[Any], str]:
        if decimals is not None:
            return lambda value: format_number(value, decimals)
        if isinstance(field, ReferenceField):
            records = self._records
            return lambda key: str(short_name(target, records)) if (target := records.get(key)) else ""
        return lambda value: str(field.show(value))

    def _read_columns(self) -> Steps[None]:
        """An older row may need more decimals than the newest ones did."""
        source = self._source
        for place, field in enumerate(self.fields):
            if (shown := self._decimals[place]) is None:
                continue
            needed = shown
            for start in range(0, len(source) - ROWS_AT_ONCE, ROWS_AT_ONCE):
                yield
                needed = _decimals(field, source[start : start + ROWS_AT_ONCE], needed)
            if needed > shown:
                self._decimals[place], self._wordings[place] = needed, self._wording(field, needed)
                if self.rows:
                    self.dataChanged.emit(self.index(0, place), self.index(len(self.rows) - 1, place))
        self._searched = list(map(SearchedColumn, self.fields, repeat(source), self._wordings, self._decimals))
        self._sorted = list(map(SortedColumn, self.fields, repeat(source), self._wordings))

    def _arrange(self, around: AroundReset = nullcontext) -> Steps[None]:
        source, (place, direction) = self._source, self._order
        if not self._sorted:
            yield from self._read_columns()
        lines = yield from matching_lines(self._searched, len(source), self._search.split())
        descending = direction == Qt.SortOrder.DescendingOrder
        if 0 <= place < len(self.fields):
            lines.sort(key=(yield from self._sorted[place].keys()).__getitem__, reverse=descending)
        elif 0 <= place < self.columnCount():
            figure = self._computed[place - len(self.fields)].figure
            values = yield from in_batches(lambda some: [_amount(figure(source[line])) for line in some], lines)
            lines.sort(key=dict(zip(lines, values, strict=True)).__getitem__, reverse=descending)
        rows = yield from in_batches(lambda some: map(source.__getitem__, some), lines)
        with around():
            self.beginResetModel()
            self.rows = rows
            self.endResetModel()


_ROLES = frozenset((Role.DisplayRole, Role.TextAlignmentRole, Role.ToolTipRole, Role.ForegroundRole, COPY_ROLE))
_FOREGROUND = Role.ForegroundRole
_SHORT = 18


def _is_money(field: Field) -> bool:
    return isinstance(field, NumberField) and as_text(field.unit).en.startswith(BAHT.en)


def _decimals(field: Field, records: Sequence[Record], at_least: int = 0) -> int:
    """How many a column of money needs: none, satang, or four for a price finer than that."""
    name = field.name
    amounts = [amount for record in records if (amount := record.values.get(name))]
    for digits in (0, 2):
        if digits >= at_least and max(map(abs, map(math.remainder, amounts, repeat(10.0**-digits))), default=0) < 1e-6:
            return digits
    return 4


def _amount(figure: Figure | None) -> float:
    return (figure.value or 0.0) if figure else 0.0


def figure_data(figure: Figure | None, role: int) -> Any:
    """A figure as a cell. One that has a working looks like a link."""
    if figure is None:
        return "" if role == COPY_ROLE else None
    if role == Role.DisplayRole:
        return figure.number
    if role == COPY_ROLE:
        return "" if figure.value is None else format_exact(figure.value)
    return QColor(look().accent) if role == Role.ForegroundRole and figure.working else None
