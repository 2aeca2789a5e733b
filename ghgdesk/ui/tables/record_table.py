"""A table of records with its tools: add, correct, delete, search, copy and paste."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import groupby

from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt
from PySide6.QtGui import QAction, QGuiApplication, QKeySequence
from PySide6.QtWidgets import QAbstractItemView, QPushButton, QWidget

from ghgdesk.records.checks import InvalidRecord
from ghgdesk.records.fields import Field
from ghgdesk.records.kind import Kind, Record, filled_in
from ghgdesk.records.reading import read_correction
from ghgdesk.text.language import joined, tr
from ghgdesk.ui import dialogs
from ghgdesk.ui.evidence.dialog import EVIDENCE, EvidenceDialog
from ghgdesk.ui.exporting import TEMPLATE, export_tools, save_template
from ghgdesk.ui.forms.record_dialog import RecordDialog
from ghgdesk.ui.forms.record_form import ADD, EDIT
from ghgdesk.ui.key_hold import hold_keys
from ghgdesk.ui.results.working import show_working
from ghgdesk.ui.session import NotKept, Session
from ghgdesk.ui.tables.cell_editing import CellEditing
from ghgdesk.ui.tables.grid_view import GridView, Index
from ghgdesk.ui.tables.menu_button import Tool, menu_button
from ghgdesk.ui.tables.pasting import paste_over, paste_rows
from ghgdesk.ui.tables.record_model import Computed, RecordModel
from ghgdesk.ui.tables.shrinking_tools import ShrinkingTools
from ghgdesk.ui.tables.status_header import StatusHeader
from ghgdesk.ui.tasks import ROWS_AT_ONCE, Sliced, Steps, in_batches
from ghgdesk.ui.widgets import STRETCH, PlainLabel, button, column, row, search_box

DELETE = tr("Delete")
_CORRECT = tr("Edit")
_PASTE_ROWS = tr("Paste rows")
_IN_AND_OUT = tr("Import, export")
_IMPORT_FILE = tr("Import from a file…")
_EMPTY_CELLS = tr("Empty cells")
_CANNOT_EMPTY = tr("These cells cannot be left empty. To delete the whole record, press “Delete”.")


class RecordTable(QWidget):
    def __init__(
        self,
        session: Session,
        kind: Kind,
        names: Sequence[str] | None = None,
        *,
        source: Callable[[], list[Record]] | None = None,
        given: Callable[[], Mapping[str, str]] = dict,
        computed: Sequence[Computed] = (),
        adding: bool = True,
    ) -> None:
        """`names` picks the columns and `source` the records; call `refresh` when its choice changes.

        `given` supplies cells of added and pasted rows, a reference as its id.
        """
        super().__init__()
        self.session, self.kind = session, kind
        self._names, self._given = names, given
        self._source = source or (lambda: session.project.all(kind))
        self.model = RecordModel(self, kind, session.project, computed)
        self.view = GridView(kind.title)
        self.view.setModel(self.model)
        status = StatusHeader(self.view, self.model, self.view.verticalHeader().defaultSectionSize())
        self.view.setVerticalHeader(status)
        self.view.setCornerButtonEnabled(False)
        status.show()
        status.sectionDoubleClicked.connect(self.show_evidence)
        self.view.setSortingEnabled(True)
        self.view.setItemDelegate(CellEditing(self.view, self.model, session, self.set_cell))
        self.view.setEditTriggers(self.view.editTriggers() | QAbstractItemView.EditTrigger.EditKeyPressed)
        self.view.clicked.connect(self._open_working)
        self.search = search_box()
        self.search.textChanged.connect(self.model.search)
        self._count = PlainLabel("", "muted", wrap=False)
        self._empty = PlainLabel(kind.help, "muted")
        self._empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._empty.setMargin(16)
        self.view.viewport().setLayout(column(self._empty))
        self._for_selection = [button(_CORRECT, self.edit, "pencil"), button(DELETE, self.delete, "trash-2")]
        self._for_selection.append(button(EVIDENCE, self.show_evidence, "paperclip"))
        more = self._more_tools()
        self.tools = row(*self._for_selection, more, STRETCH)
        ShrinkingTools(self, self.tools, [*self._for_selection[::-1], more])
        self.tools.addWidget(self._count)
        self.tools.addWidget(self.search)
        if adding:
            self.tools.insertWidget(0, button(ADD.format(what=kind.singular), self.add, "plus", "primary"))
        self.setLayout(column(self.tools, self.view, spacing=6, grow=self.view))
        self._add_actions()
        self.view.selectionModel().selectionChanged.connect(self._update_tools)
        self.model.modelReset.connect(self._update_tools)
        self._measured_rows = -1
        self._filled_long_ago: set[str] = set()
        self._looking_back = Sliced(self)
        session.keep_fresh(self, self.refresh)

    def refresh(self) -> None:
        source = self._source()
        fields = self._fields(source)
        remeasure = fields != self.model.fields or self._measured_rows < min(len(source), 5)
        self.model.show(source, fields, self._keeping_place)
        if remeasure:
            self._measured_rows = len(source)
            self.view.measure_columns()
        self._empty.setVisible(not source)
        self._looking_back.drop()
        if len(source) > ROWS_AT_ONCE and not self._names:
            self._looking_back.start_later(self._look_back(source))

    def selected(self) -> list[Record]:
        return [self.model.rows[line] for line in self.view.selected_rows()]

    def holds(self, record: Record) -> bool:
        return any(held.id == record.id for held in self._source())

    def reveal(self, record: Record) -> None:
        self.search.clear()
        self.refresh()
        self.model.settle()
        self._select(record.id, 0, QItemSelectionModel.SelectionFlag.Rows)
        self.view.scrollTo(self.view.currentIndex())
        self.view.setFocus()

    def add(self) -> None:
        RecordDialog(self, self.session, self.kind, given=self._given).run()

    def edit(self) -> None:
        for record in self.selected()[:1]:
            RecordDialog(self, self.session, self.kind, record).run()

    def delete(self) -> None:
        if chosen := self.selected():
            delete_records(self, self.session, chosen)

    def delete_or_empty(self) -> None:
        """The Delete key: whole rows are deleted, and single cells emptied where they are optional."""
        cells = self.view.selectionModel().selectedIndexes()
        if len(cells) == len(self.view.selected_rows()) * self.model.columnCount():
            self.delete()
            return
        emptied: dict[Record, dict[str, None]] = {}
        for index in cells:
            if (field := self.model.field_at(index)) and not field.required:
                emptied.setdefault(self.model.rows[index.row()], {})[field.name] = None
        if emptied:
            self.session.apply(
                self, _EMPTY_CELLS, lambda transaction: [transaction.update(*each) for each in emptied.items()]
            )
        else:
            dialogs.inform(self, _EMPTY_CELLS, _CANNOT_EMPTY)

    def show_evidence(self) -> None:
        if chosen := self.selected():
            EvidenceDialog(self, self.session, chosen).run()

    def select_unchecked(self) -> None:
        selection, last = QItemSelection(), self.model.columnCount() - 1
        lines = range(len(self.model.rows))
        for checked, run in groupby(lines, lambda line: bool(self.model.evidence_at(line).mark)):
            if not checked:
                together = list(run)
                selection.select(self.model.index(together[0], 0), self.model.index(together[-1], last))
        self.view.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)

    def paste_rows(self) -> None:
        paste_rows(self, self.session, self.kind, self.model.fields, self._given(), QGuiApplication.clipboard().text())

    def import_file(self) -> None:
        from ghgdesk.ui.importing.dialog import import_file

        import_file(self, self.session, self.kind)

    def paste(self) -> None:
        """Over the selected cells, as a spreadsheet does; with nothing selected, as new rows."""
        if not self.selected():
            self.paste_rows()
            return
        lines, fields = self.view.selected_rows(), self.model.fields[self.view.selected_columns()[0] :]
        targets = self.selected() if len(lines) > 1 else self.model.rows[lines[0] :]
        paste_over(self, self.session, targets, fields, QGuiApplication.clipboard().text(), fill=len(lines) > 1)

    def set_cell(self, record: Record, field: Field, typed: str) -> None:
        name = EDIT.format(what=self.kind.singular)
        place = self.model.fields.index(field) if field in self.model.fields else 0
        try:
            self.session.apply(
                self, name, lambda c: c.update(record, read_correction(record, {field.name: typed}, c)), dated=True
            )
        except InvalidRecord:
            self._select(record.id, place)
            # The form can show the error beside the field, with what was typed still there.
            dialog = RecordDialog(self, self.session, self.kind, record)
            dialog.form.set_cells({field.name: typed})
            if not dialog.form.submit():
                hold_keys(dialog)
                dialog.run()
        except NotKept:
            self._select(record.id, place)
            self.view.setFocus()

    def _fields(self, source: list[Record]) -> list[Field]:
        if self._names:
            return [self.kind.by_name[name] for name in self._names]
        given, filled = self._given(), self._filled_long_ago | filled_in(source[-ROWS_AT_ONCE:])
        return [
            field
            for field in self.kind.fields
            if field.name not in given and _has_a_column(field, source if field.name in filled else [])
        ]

    def _look_back(self, source: list[Record]) -> Steps[None]:
        """A large table opens with the columns that its newest rows need. An older row may need another."""
        self._filled_long_ago = set((yield from in_batches(filled_in, source)))
        if self._fields(source) != self.model.fields:
            self.refresh()

    def _more_tools(self) -> QPushButton:
        inwards = [
            Tool(_PASTE_ROWS, "clipboard-paste", self.paste_rows),
            Tool(_IMPORT_FILE, "upload", self.import_file),
            Tool(TEMPLATE, "file-plus", lambda: save_template(self, self.session, self.kind)),
        ]
        outwards = export_tools(self, self.kind.title, self.model.sheet)
        return menu_button(_IN_AND_OUT, "file-spreadsheet", inwards, outwards)

    def _add_actions(self) -> None:
        self.view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        for text, keys, action in (
            (tr("Copy"), QKeySequence.StandardKey.Copy, self.view.copy),
            (tr("Paste"), QKeySequence.StandardKey.Paste, self.paste),
            (DELETE, QKeySequence.StandardKey.Delete, self.delete_or_empty),
            (EVIDENCE, QKeySequence("Ctrl+E"), self.show_evidence),
            (tr("Select unchecked rows"), QKeySequence(), self.select_unchecked),
        ):
            made = QAction(str(text), self.view)
            made.setShortcut(QKeySequence(keys))
            made.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            made.triggered.connect(action)
            self.view.addAction(made)

    def _select(self, record_id: str, place: int, extent: QItemSelectionModel.SelectionFlag | None = None) -> None:
        line = next((line for line, record in enumerate(self.model.rows) if record.id == record_id), None)
        if line is not None:
            flags = QItemSelectionModel.SelectionFlag.ClearAndSelect
            self.view.selectionModel().setCurrentIndex(
                self.model.index(line, place), flags | extent if extent else flags
            )

    @contextmanager
    def _keeping_place(self) -> Iterator[None]:
        current, scrolled_to = self.view.currentIndex(), self.view.verticalScrollBar().value()
        chosen = self.model.rows[current.row()].id if current.isValid() else None
        yield
        if chosen:
            self._select(chosen, min(current.column(), self.model.columnCount() - 1))
        self.view.verticalScrollBar().setValue(scrolled_to)

    def _update_tools(self) -> None:
        self._count.set(tr("Rows: {n:,}").format(n=len(self.model.rows)))
        for tool in self._for_selection:
            tool.setEnabled(self.view.selectionModel().hasSelection())

    def _open_working(self, index: Index) -> None:
        if figure := self.model.figure_at(index):
            show_working(self, self.session, figure)


def _has_a_column(field: Field, records: list[Record]) -> bool:
    """An advanced field's default goes without saying. Another's does not: it may be the unit of an area."""
    if field.hidden or not (field.advanced or field.only_if):
        return not field.hidden
    name, unsaid = field.name, (None, field.default if field.advanced else None)
    return any(record.values.get(name) not in unsaid for record in records)


def delete_records(parent: QWidget, session: Session, records: list[Record]) -> None:
    """Asks first only when more would go than one chosen record, since Undo brings everything back."""
    doomed = [record for record in session.project.with_dependents(records) if not record.kind.internal]
    name = tr("Delete {what}").format(what=records[0].kind.singular)
    counts = [joined([kind.title, f"{n:,}"], ": ") for kind, n in Counter(record.kind for record in doomed).items()]
    lines = [tr("These will be deleted. Undo brings them back."), *counts]
    if len(doomed) == 1 or dialogs.confirm(parent, name, lines, DELETE):
        session.apply(parent, name, lambda transaction: transaction.delete(*records))
