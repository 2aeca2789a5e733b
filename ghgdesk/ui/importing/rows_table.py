"""The rows of a tried import, as they are read, with their cells open to mending."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QAbstractItemModel, QAbstractTableModel, Qt, QTimer, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QStyle, QStyleOptionViewItem, QWidget

from ghgdesk.exchange.importing.dry_run import DryRun, Fate
from ghgdesk.exchange.importing.outcome import RowProblem
from ghgdesk.exchange.importing.units import is_amount
from ghgdesk.records.fields import TYPED, ChoiceField, Field, Notation, ReferenceField
from ghgdesk.records.kind import Records
from ghgdesk.records.reading import parse_cells
from ghgdesk.records.showing import short_name
from ghgdesk.text.breaks import with_break_points
from ghgdesk.text.language import Label, tr, tr_in
from ghgdesk.text.matching import tidy
from ghgdesk.ui.forms.editors import Editor, LineEditor, ListEditor, make_editor
from ghgdesk.ui.tables.grid_view import COPY_ROLE, LEFT, RIGHT, ROOT, CellDelegate, GridView, Index, Role
from ghgdesk.ui.theme import look
from ghgdesk.ui.widgets import tooltip

_LINE, _WHY = tr("Row"), tr_in("cause of a problem", "Why")


def shown_value(field: Field, value: Any) -> Label:
    """A workbook's 17,434.400000000373 is shown as Excel shows it."""
    return "" if value is None else field.show(float(f"{value:.10g}") if isinstance(value, float) else value)


def shown_cell(field: Field, text: str, records: Records, notation: Notation = TYPED) -> str:
    """The text as it is read, or as it stands if it cannot be."""
    if isinstance(field, ReferenceField) and (record := records.get(text)):
        return str(short_name(record, records))
    parsed = parse_cells({"": field}, {"": text}, notation)
    return tidy(text if parsed.problems else str(shown_value(field, parsed.values[""])))


class RowsModel(QAbstractTableModel):
    def __init__(self, parent: QWidget, records: Records) -> None:
        super().__init__(parent)
        self.records, self.notation = records, TYPED
        self.fate: Fate = "new"
        self.rows: Sequence[RowProblem] = ()
        self.fields: list[Field] = []

    def show_rows(self, dry_run: DryRun, fate: Fate) -> None:
        self.beginResetModel()
        self.fate, self.rows, self.notation = fate, dry_run.rows[fate], dry_run.plan.notation
        names = {name for note in self.rows for name in note.cells}
        names |= {problem.field or "" for note in self.rows for problem in note.problems}
        matching = dry_run.plan.matching
        self.fields = [
            field for name, field in matching.kind.columns.items() if name in names or name in matching.columns
        ]
        self.endResetModel()

    def field_at(self, index: Index) -> Field | None:
        return self.fields[index.column() - 1] if 0 < index.column() <= len(self.fields) else None

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return 1 + len(self.fields) + (self.fate not in ("new", "present"))

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role != Role.DisplayRole or orientation != Qt.Orientation.Horizontal:
            return None
        return with_break_points(str([_LINE, *(field.heading for field in self.fields), _WHY][section]))

    def flags(self, index: Index) -> Qt.ItemFlag:
        editable = self.field_at(index) and self.fate != "not-data"
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable if editable else super().flags(index)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        note, field = self.rows[index.row()], self.field_at(index)
        if role == Role.TextAlignmentRole:
            return RIGHT if field and is_amount(field) else LEFT
        if role == Role.BackgroundRole and field and any(problem.field == field.name for problem in note.problems):
            return QColor(look().error_tint if self.fate == "problem" else look().warning_tint)
        if role == Role.ToolTipRole:
            return tooltip(str(note.message))
        if role not in (Role.DisplayRole, COPY_ROLE):
            return None
        if field:
            return shown_cell(field, note.cells.get(field.name, ""), self.records, self.notation)
        if index.column():
            return tidy(str(note.message))
        return str(note.place)


class RowsTable(GridView):
    mended = Signal(object, str, str)
    """The row, the field's name, and what was typed."""

    def __init__(self, records: Records) -> None:
        super().__init__(tr("The file's rows"))
        self.rows = RowsModel(self, records)
        self.setModel(self.rows)
        self.setItemDelegate(_Mending(self))

    def show_rows(self, dry_run: DryRun, fate: Fate, near_line: int = 0) -> None:
        """With the cursor on the cell to mend next."""
        self.rows.show_rows(dry_run, fate)
        self.measure_columns()
        if notes := self.rows.rows:
            at = next((at for at, note in enumerate(notes) if note.line >= near_line), 0)
            place = next((n for n, field in enumerate(self.rows.fields, 1) if field.name == notes[at].field), 0)
            self.setCurrentIndex(self.rows.index(at, place))


class _Mending(CellDelegate):
    def __init__(self, table: RowsTable) -> None:
        super().__init__(table)
        self._table = table
        self._open: tuple[Editor, RowProblem, str, str] | None = None

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        """A cell to mend keeps its colour when it is selected."""
        super().initStyleOption(option, index)
        if option.state & QStyle.StateFlag.State_Selected and index.data(Role.BackgroundRole):
            option.state &= ~QStyle.StateFlag.State_Selected
            option.font.setBold(True)

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        model = self._table.rows
        note, field = model.rows[index.row()], model.fields[index.column() - 1]
        text = note.cells.get(field.name, "")
        value = parse_cells({"": field}, {"": text}, model.notation).values.get("")
        # A text field's own editor may be several lines high, and a tick box cannot show an unreadable cell.
        editor = (
            make_editor(field, model.records) if isinstance(field, ChoiceField | ReferenceField) else LineEditor(field)
        )
        editor.widget.setParent(parent)
        editor.widget.setAutoFillBackground(True)
        editor.set_text(text if value is None else field.editable(value))
        self._open = editor, note, field.name, editor.text()
        if isinstance(editor, ListEditor):
            editor.box.activated.connect(lambda: self.commitData.emit(editor.box))
        return editor.widget

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """The editor was filled when it was made."""

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        if self._open and (typed := self._open[0].text()) != self._open[3]:
            (_, note, name, _), self._open = self._open, None
            # Later, because trying again resets the table while this editor is closing.
            QTimer.singleShot(0, self._table, lambda: self._table.mended.emit(note, name, typed))
