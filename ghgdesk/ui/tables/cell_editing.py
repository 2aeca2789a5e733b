"""Editing a record in its cell."""

from collections.abc import Callable

from PySide6.QtCore import QAbstractItemModel, QEvent, QObject, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QPlainTextEdit, QStyleOptionViewItem, QWidget

from ghgdesk.records.fields import Field, ReferenceField
from ghgdesk.records.kind import Record
from ghgdesk.records.showing import editable
from ghgdesk.ui.forms.editors import Editor, ListEditor, make_editor
from ghgdesk.ui.session import Session
from ghgdesk.ui.tables.grid_view import TAB_STEPS, GridView, Index, QuickCellDelegate
from ghgdesk.ui.tables.record_model import RecordModel
from ghgdesk.ui.widgets import ENTER_KEYS


class CellEditing(QuickCellDelegate):
    def __init__(
        self, view: GridView, model: RecordModel, session: Session, store: Callable[[Record, Field, str], None]
    ) -> None:
        super().__init__(view, model.cell)
        self._view, self._model, self._session, self._store = view, model, session, store
        self._open: tuple[Editor, Record, Field, str] | None = None

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        project, model = self._session.project, self._model
        record, field = model.rows[index.row()], model.fields[index.column()]
        editor = make_editor(field, project)
        editor.widget.setParent(parent)
        editor.widget.setAutoFillBackground(True)
        editor.set_text(
            (record[field.name] or "") if isinstance(field, ReferenceField) else editable(record, field, project)
        )
        if isinstance(editor, ListEditor) and (line := editor.box.lineEdit()):
            line.selectAll()  # so that typing replaces the name, as it does a number
        self._open = editor, record, field, editor.text()
        return editor.widget

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """The editor was filled when it was made."""

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        """Enter and Tab store at once, before the next key can open another cell."""
        key = event.key() if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress else 0
        if key not in TAB_STEPS and (key not in ENTER_KEYS or isinstance(editor, QPlainTextEdit)):
            return super().eventFilter(editor, event)
        retyped = self._take_retyped()
        self.closeEditor.emit(editor, self.EndEditHint.NoHint)
        if key in TAB_STEPS:
            self._view.step_across(TAB_STEPS[key])
        else:
            self._view.step_down()
        if retyped:
            self._store(*retyped)
        return True

    def _take_retyped(self) -> tuple[Record, Field, str] | None:
        if not self._open or (typed := self._open[0].text()) == self._open[3]:
            return None
        (_, record, field, _), self._open = self._open, None
        return record, field, typed

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        if retyped := self._take_retyped():
            # Later, because storing resets the table and may ask a question while this editor is closing.
            QTimer.singleShot(0, self._view, lambda: self._store(*retyped))
