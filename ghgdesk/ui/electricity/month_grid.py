"""The grid into which a year's bills are typed as they arrive."""

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QHeaderView, QLineEdit, QStyledItemDelegate, QWidget

from ghgdesk.errors import UserError
from ghgdesk.exchange.exporting.cells import unguarded_text
from ghgdesk.exchange.importing.meter_grid import GridCell, bills_in, pasted_cells, store_cells
from ghgdesk.records.electricity.bills import ELECTRICITY, METERS
from ghgdesk.records.kind import Record
from ghgdesk.text.language import joined, tr
from ghgdesk.ui import dialogs
from ghgdesk.ui.electricity.month_model import MonthModel
from ghgdesk.ui.evidence.dialog import EVIDENCE, EvidenceDialog
from ghgdesk.ui.forms.record_dialog import RecordDialog
from ghgdesk.ui.forms.record_form import ADD, EDIT
from ghgdesk.ui.results.working import show_working
from ghgdesk.ui.session import NotKept, Session
from ghgdesk.ui.shortening import first_few
from ghgdesk.ui.tables.grid_view import GridView, Index
from ghgdesk.ui.tables.record_table import delete_records
from ghgdesk.ui.widgets import ENTER_KEYS, STRETCH, PlainLabel, button, column, row

BY_MONTH = tr("By month")
_HINT = tr("Type each bill's kWh. Enter: next meter. Tab: next month. ≈ is an estimate, which a bill replaces.")
_EMPTY = tr("Add a meter first, or paste rows from Excel: a meter's name, then its twelve months.")
_PASTE = tr("Paste from Excel")
_NOTHING = tr("There are no numbers to paste. Copy cells in Excel first.")
_OVERWRITES = tr("Bills that this overwrites: {n:,}.")
_NEW_METERS = tr("These meters are new and will be added: {names}.")
_SELECT_BILLS = tr("First select the months whose bills are entered.")
_MOST_NAMES = 10


class MonthGrid(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.model = MonthModel(self)
        self.view = GridView(BY_MONTH)
        self.view.setModel(self.model)
        self.view.hideColumn(0)
        self.view.verticalHeader().show()
        self.view.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.view.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.view.setItemDelegate(_EnterMovesDown(self))
        self.view.installEventFilter(self)
        self.view.doubleClicked.connect(self._open_total)
        self.model.typed.connect(self._store_soon)
        self._hint = PlainLabel(_HINT, "muted")
        tools = row(
            button(ADD.format(what=METERS.singular), self._add_meter, "plus", "primary"),
            button(EVIDENCE, self._show_evidence, "paperclip"),
            button(_PASTE, self.paste, "clipboard-paste"),
            button(tr("Copy the table"), self.copy_all),
            STRETCH,
            button(tr("Show the cell's working"), self._open_working, role="link"),
        )
        self.setLayout(column(tools, self._hint, self.view, spacing=6, grow=self.view))
        session.keep_fresh(self, self.refresh)

    def refresh(self) -> None:
        self.model.show(self.session.year())
        self.view.hideColumn(0)
        total = self.model.index(len(self.model.meters), self.model.columnCount() - 1).data() or ""
        widest_px = max(self.view.fontMetrics().horizontalAdvance(text) for text in (total, "≈ 00,000"))
        self.view.horizontalHeader().setMinimumSectionSize(round(widest_px * 1.1) + 6)  # totals are bold
        self._hint.set(_HINT if self.model.meters else _EMPTY)

    def reveal(self, meter: Record) -> None:
        """Put the cursor on the meter's first month without a figure."""
        for line, each in enumerate(self.model.meters):
            if each.meter.id == meter.id:
                month = next((month for month in each.in_use if not each.kwh(month)), self.model.months[0])
                self.view.setCurrentIndex(self.model.index(line, self.model.months.index(month) + 1))
                self.view.setFocus()

    def move_down(self) -> None:
        """From the last meter, on to the first of the next month."""
        current = self.view.currentIndex()
        line, place = current.row() + 1, max(current.column(), 1)
        if line >= len(self.model.meters):
            line, place = 0, place + 1
        self.view.setCurrentIndex(self.model.index(line, min(place, self.model.columnCount() - 1)))

    def copy_all(self) -> None:
        self.view.clearSelection()
        self.view.copy()
        self.session.announce(tr("Copied. Paste it into Excel."))

    def paste(self) -> None:
        from ghgdesk.exchange.reading.tables import pasted_rows

        rows = [[unguarded_text(cell) for cell in cells] for cells in pasted_rows(QGuiApplication.clipboard().text())]
        lines, places, project = self.view.selected_rows(), self.view.selected_columns(), self.session.project
        names = [each.meter.name for each in self.model.meters[lines[0] :]] if lines else []
        cells = pasted_cells(rows, names, self.model.months, max(min(places, default=1) - 1, 0))
        if not cells:
            raise UserError(_NOTHING)
        questions = []
        if overwritten := sum(len(bills_in(project, cell)) for cell in cells):
            questions.append(_OVERWRITES.format(n=overwritten))
        if new := [
            name for name in dict.fromkeys(cell.meter for cell in cells) if not project.where(METERS, name=name)
        ]:
            questions.append(_NEW_METERS.format(names=joined(first_few(new, _MOST_NAMES))))
        self.session.apply(self, _PASTE, lambda transaction: store_cells(transaction, cells), questions)

    def delete(self) -> None:
        if bills := self._selected_bills():
            delete_records(self, self.session, bills)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.KeyPress or not self.view.hasFocus():
            return False
        if event.matches(QKeySequence.StandardKey.Paste):
            self.paste()
        elif event.matches(QKeySequence.StandardKey.Delete):
            self.delete()
        elif event.key() == Qt.Key.Key_E and event.modifiers() == Qt.KeyboardModifier.ControlModifier:
            self._show_evidence()
        elif event.key() in ENTER_KEYS:
            self.move_down()
        elif event.key() == Qt.Key.Key_Tab and self.model.place(current := self.view.currentIndex()):
            self.view.setCurrentIndex(current.siblingAtColumn(current.column() + 1))
        else:
            return False
        return True

    def _selected_bills(self) -> list[Record]:
        places = filter(None, map(self.model.place, self.view.selectedIndexes()))
        return [bill for each, month in places for bill in each.bills.get(month, ())]

    def _show_evidence(self) -> None:
        if bills := self._selected_bills():
            EvidenceDialog(self, self.session, bills).run()
        else:
            dialogs.inform(self, EVIDENCE, _SELECT_BILLS)

    def _add_meter(self) -> None:
        """The new meter's first bill can be typed at once."""
        known = len(self.session.project.all(METERS))
        RecordDialog(self, self.session, METERS).run()
        for meter in self.session.project.all(METERS)[known:]:
            self.refresh()
            self.reveal(meter)

    def _store_soon(self, cell: GridCell, line: int, place: int) -> None:
        # Later, because storing may ask a question while the editor is closing.
        QTimer.singleShot(0, self, lambda: self._store(cell, line, place))

    def _store(self, cell: GridCell, line: int, place: int) -> None:
        name = (EDIT if bills_in(self.session.project, cell) else ADD).format(what=ELECTRICITY.singular)
        try:
            self.session.apply(self, name, lambda transaction: store_cells(transaction, [cell]))
        except NotKept:
            self._return_to(line, place)
        except UserError as error:
            dialogs.show_error(self, error.message)
            self._return_to(line, place)

    def _return_to(self, line: int, place: int) -> None:
        self.view.setCurrentIndex(self.model.index(line, place))
        self.view.setFocus()

    def _open_total(self, index: Index) -> None:
        if not self.model.place(index):
            self._open_working()

    def _open_working(self) -> None:
        index = self.view.currentIndex()
        if index.column() > 0 and (figure := self.model.figure(index)):
            show_working(self, self.session, figure)
        else:
            self.session.announce(tr("Click a cell with a number first."))


class _EnterMovesDown(QStyledItemDelegate):
    def __init__(self, grid: MonthGrid) -> None:
        super().__init__(grid)
        self._grid = grid

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        pressed = isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key() in ENTER_KEYS
        if pressed and isinstance(editor, QLineEdit):
            self.commitData.emit(editor)
            self.closeEditor.emit(editor, QStyledItemDelegate.EndEditHint.NoHint)
            self._grid.move_down()
            return True
        return super().eventFilter(editor, event)
