"""The grid into which a year's bills and monthly totals are typed as they arrive."""

from concurrent.futures import Future
from itertools import chain

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QHeaderView, QLineEdit, QStyledItemDelegate, QWidget

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.footprint.caveats import footprint_caveats
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.sources import Source, all_sources
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.exchange.exporting.cells import unguarded_text
from ghgdesk.exchange.importing.year_cells import (
    YearCell,
    lacks_fuel,
    pasted_year_cells,
    store_year_cells,
    typed_kind,
    why_no_number,
)
from ghgdesk.records.electricity.bills import ELECTRICITY, METERS
from ghgdesk.records.fuel.receipts import ASSETS
from ghgdesk.records.kind import Kind, Record
from ghgdesk.text.language import joined, tr, tr_in
from ghgdesk.ui import dialogs
from ghgdesk.ui.evidence.dialog import EVIDENCE, EvidenceDialog
from ghgdesk.ui.forms.record_dialog import RecordDialog
from ghgdesk.ui.forms.record_form import ADD, EDIT
from ghgdesk.ui.results.preview import report_button
from ghgdesk.ui.results.working import show_working
from ghgdesk.ui.session import NotKept, Session
from ghgdesk.ui.shortening import first_few
from ghgdesk.ui.tables.grid_view import TAB_STEPS, GridView, Index
from ghgdesk.ui.tables.menu_button import Tool, menu_button
from ghgdesk.ui.tables.record_table import delete_records
from ghgdesk.ui.tasks import Background
from ghgdesk.ui.widgets import ENTER_KEYS, STRETCH, PlainLabel, button, column, row
from ghgdesk.ui.year.dialogs import add_in_month, show_lists, show_month
from ghgdesk.ui.year.model import TOTAL_COLUMN, UNIT_COLUMN, MonthModel
from ghgdesk.ui.year.tools import adding_button, list_sources, lists_button

BY_MONTH = tr("By month")
_HINT = tr(
    "Type each month's total. Enter: down. Tab: next month. Underlined: from receipts. ≈ an estimate. ! in doubt."
)
_PASTE = tr("Paste from Excel")
_NOTHING = tr("There are no numbers to paste. Copy cells in Excel first.")
_OVERWRITES = tr("Figures that this overwrites: {n:,}.")
_NEW_METERS = tr("These meters are new and will be added: {names}.")
_SELECT = tr("First select a month in which something is entered.")
_MOST_NAMES = 10


class MonthGrid(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self.model = MonthModel(self)
        self.view = GridView(BY_MONTH)
        self.view.setModel(self.model)
        names = self.view.verticalHeader()
        names.show()
        names.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        names.sectionDoubleClicked.connect(self._open_row)
        self.view.setCornerButtonEnabled(False)
        self.view.setEditTriggers(GridView.EditTrigger.AnyKeyPressed | GridView.EditTrigger.EditKeyPressed)
        self.view.setItemDelegate(_CellTyping(self))
        self.view.installEventFilter(self)
        self.view.doubleClicked.connect(self.open_cell)
        self.view.selectionModel().currentChanged.connect(self._explain)
        self._typed: list[tuple[YearCell, int, int]] = []
        self.model.cell_typed.connect(self._store_soon)
        self._lists, self._background = lists_button(), Background(self)
        self._remark, self._status = PlainLabel("", "muted"), PlainLabel("", "strong")
        more = [
            Tool(_PASTE, "clipboard-paste", self.paste),
            Tool(tr("Copy the table"), "copy", self.copy_all),
            Tool(tr("Show the cell's working"), "info", self._open_working),
        ]
        tools = row(
            adding_button(self._add, session.go),
            button(tr("Open the cell"), lambda: self.open_cell(self.view.currentIndex()), "pencil"),
            button(EVIDENCE, self._show_evidence, "paperclip"),
            self._lists,
            menu_button(tr_in("menu of tools", "More"), "chevron-down", more),
            STRETCH,
            report_button(self, session, "year-sheet", text=tr("Print")),
        )
        hint = PlainLabel(_HINT, "muted")
        self.setLayout(column(tools, hint, self.view, self._remark, self._status, spacing=6, grow=self.view))
        session.keep_fresh(self, self.refresh)

    def refresh(self) -> None:
        before = self.view.currentIndex()
        line, place = before.row(), before.column()
        self.model.show(self.session.year())
        if line >= 0 and not self.view.currentIndex().isValid():
            self.view.setCurrentIndex(self.model.index(min(line, len(self.model.rows) - 1), place))
        self._lay_out_columns()
        list_sources(self._lists, list(dict.fromkeys(each.source for each in self.model.rows)), self._open_source)
        self._explain()
        project, number, revision = self.session.project, self.session.year_number, self.session.project.revision
        self._background.start(lambda: _judged(Year.of(project, number)), lambda done: self._mark(done, revision))

    def reveal(self, meter: Record) -> bool:
        """Put the cursor on a record's cell, or on the first open month of a meter or vehicle.

        True if that is where it is mended.
        """
        for line, each in enumerate(self.model.rows):
            if each.kind and each.subject and each.subject.id == meter.id:
                self._go_to_open_month(line)
                return True
            for place, month in enumerate(self.model.months, 1):
                if any(record.id == meter.id for record in each.records.get(month, ())):
                    self._go_to(line, place)
                    return each.takes_number(month)
        return False

    def reveal_gap(self, record: Record) -> bool:
        """Put the cursor on the first missing month of the record's row. False if there is none."""
        for line, each in enumerate(self.model.rows):
            own = chain(filter(None, [each.subject]), *each.records.values())
            if each.missing and any(held.id == record.id for held in own):
                self._go_to_open_month(line)
                return True
        return False

    def reveal_estimate(self, estimate: Record) -> bool:
        """Put the cursor on the first month that a meter's estimate fills, where a real figure replaces it."""
        for line, each in enumerate(self.model.rows):
            if (usage := each.usage) and usage.estimated and usage.estimate and usage.estimate.id == estimate.id:
                self._go_to(line, self.model.months.index(min(usage.estimated)) + 1)
                return True
        return False

    def reveal_source(self, key: str) -> None:
        if key in all_sources():
            self.model.also.add(key)
            self.refresh()
            self._go_to_open_month(next(line for line, each in enumerate(self.model.rows) if each.source.key == key))

    def move_down(self) -> None:
        """From the last row that takes numbers, on to the first in the next month."""
        current = self.view.currentIndex()
        lines = [line for line, each in enumerate(self.model.rows) if each.amount_field]
        place = max(current.column(), 1)
        if below := [line for line in lines if line > current.row()]:
            self.view.setCurrentIndex(self.model.index(below[0], place))
        elif lines:
            self.view.setCurrentIndex(self.model.index(lines[0], min(place + 1, TOTAL_COLUMN)))

    def store_typed(self) -> None:
        while self._typed:
            self._store(*self._typed.pop(0))

    def open_cell(self, index: Index) -> None:
        if not index.isValid():
            self.session.announce(tr("Click a cell first."))
        elif (cell := self.model.cell(index)) and (kind := cell[0].kind):
            (show_month if cell[1] in cell[0].records else add_in_month)(self, self.session, kind, *cell)
        elif self.model.rows[index.row()].kind and index.column() == TOTAL_COLUMN:
            self._open_working()
        else:
            self._open_row(index.row())

    def copy_all(self) -> None:
        self.view.clearSelection()
        self.view.copy()
        self.session.announce(tr("Copied. Paste it into Excel."))

    def paste(self) -> None:
        from ghgdesk.exchange.reading.tables import pasted_rows

        rows = [[unguarded_text(cell) for cell in cells] for cells in pasted_rows(QGuiApplication.clipboard().text())]
        line = min(self.view.selected_rows(), default=None)
        first_month = max(min(self.view.selected_columns(), default=1) - 1, 0)
        cells = pasted_year_cells(rows, self.model.rows, line, self.model.months, first_month)
        if not cells:
            raise UserError(_NOTHING)
        questions = []
        if overwritten := sum(cell.month in cell.row.records for cell in cells):
            questions.append(_OVERWRITES.format(n=overwritten))
        if new := list(dict.fromkeys(c.row.name for c in cells if c.row.kind is ELECTRICITY and not c.row.subject)):
            questions.append(_NEW_METERS.format(names=joined(first_few(new, _MOST_NAMES))))
        self.session.apply(self, _PASTE, lambda transaction: store_year_cells(transaction, cells), questions)

    def delete(self) -> None:
        """Receipts are deleted only where they can be seen."""
        cells = list(filter(None, map(self.model.cell, self.view.selectedIndexes())))
        if typed := [r for each, month in cells if each.takes_number(month) for r in each.records.get(month, ())]:
            delete_records(self, self.session, typed)
        elif cells and cells[0][1] in cells[0][0].records:
            self.session.announce(why_no_number(cells[0][0]))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.KeyPress or not self.view.hasFocus():
            return False
        current = self.view.currentIndex()
        cell = self.model.cell(current)
        if event.matches(QKeySequence.StandardKey.Paste):
            self.paste()
        elif event.matches(QKeySequence.StandardKey.Delete):
            self.delete()
        elif event.key() == Qt.Key.Key_E and event.modifiers() == Qt.KeyboardModifier.ControlModifier:
            self._show_evidence()
        elif event.key() in ENTER_KEYS:
            self.move_down()
        elif event.key() == Qt.Key.Key_Space:
            self.open_cell(current)
        elif event.key() == Qt.Key.Key_Tab and cell:
            self.view.step_across(1)
        elif event.text().isalnum() and not (cell and cell[0].takes_number(cell[1])):
            if cell:  # the view would search for the letter and move the cursor
                self.session.announce(why_no_number(cell[0]))
        else:
            return False
        return True

    def _lay_out_columns(self) -> None:
        view, header, metrics = self.view, self.view.horizontalHeader(), self.view.fontMetrics()
        view.hideColumn(0)
        view.clearSpans()
        for line, each in enumerate(self.model.rows):
            if not each.kind:
                view.setSpan(line, 1, 1, TOTAL_COLUMN - 1)
        header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        header.setMinimumSectionSize(metrics.horizontalAdvance("≈00,000") + 8)
        for place in (TOTAL_COLUMN, UNIT_COLUMN):
            texts = [
                "! 00,000" if place == TOTAL_COLUMN else "",
                *(self.model.index(line, place).data() for line in range(len(self.model.rows))),
            ]
            header.setSectionResizeMode(place, QHeaderView.ResizeMode.Fixed)
            header.resizeSection(place, min(round(max(map(metrics.horizontalAdvance, texts)) * 1.1) + 16, 110))

    def _mark(self, done: Future[tuple[Figure, Caveats]], revision: int) -> None:
        if revision == self.session.project.revision:
            total, caveats = done.result()
            self.model.mark(caveats.open)
            self._status.set(joined([joined([total.label, total.amount], ": "), caveats.status.label], " · "))
            self._lay_out_columns()
            self.view.viewport().update()
            self._explain()

    def _explain(self) -> None:
        current = self.view.currentIndex()
        said = self.model.remarks(current) if current.isValid() else []
        name = [self.model.rows[current.row()].name] if current.isValid() else []
        self._remark.set(
            joined([*name, *first_few(said, 2)], " · "), "warning" if said and self.model.doubts(current) else "muted"
        )

    def _show_evidence(self) -> None:
        cells = filter(None, map(self.model.cell, self.view.selectedIndexes()))
        if records := [record for each, month in cells for record in each.records.get(month, ())]:
            EvidenceDialog(self, self.session, records).run()
        else:
            dialogs.inform(self, EVIDENCE, _SELECT)

    def _add(self, kind: Kind) -> None:
        """The new row's first figure can be typed at once."""
        known = len(self.session.project.all(kind))
        RecordDialog(self, self.session, kind).run()
        for record in self.session.project.all(kind)[known:]:
            self.model.also.update(source.key for source in all_sources().values() if kind in source.kinds)
            self.refresh()
            self.reveal(record)

    def _open_row(self, line: int) -> None:
        each = self.model.rows[line]
        if each.kind and each.subject and not each.source.treats_waste:
            RecordDialog(self, self.session, each.subject.kind, each.subject).run()
        elif listed := [kind for kind in (ASSETS, METERS) if kind in each.source.kinds]:
            self._add(listed[0])
        else:
            self._open_source(each.source)

    def _open_source(self, source: Source) -> None:
        if source.treats_waste:
            self.session.go(source.entry_link)
        else:
            show_lists(self, self.session, source)

    def _store_soon(self, cell: YearCell, line: int, place: int) -> None:
        # Not yet, because storing may ask a question while the editor is closing.
        self._typed.append((cell, line, place))
        QTimer.singleShot(0, self, self.store_typed)

    def _store(self, cell: YearCell, line: int, place: int) -> None:
        kind, new = typed_kind(cell.row) or ELECTRICITY, cell.month not in cell.row.records
        if new and lacks_fuel(cell.row):
            if not add_in_month(self, self.session, kind, *cell):
                self._go_to(line, place)
            return
        try:
            name = (ADD if new else EDIT).format(what=kind.singular)
            self.session.apply(self, name, lambda transaction: store_year_cells(transaction, [cell]))
        except NotKept:
            self._go_to(line, place)
        except UserError as error:
            dialogs.show_error(self, error.message)
            self._go_to(line, place)

    def _go_to_open_month(self, line: int) -> None:
        each, months = self.model.rows[line], self.model.months
        month = min(each.missing, default=next((month for month in months if month not in each.figures), months[0]))
        self._go_to(line, months.index(month) + 1)

    def _go_to(self, line: int, place: int) -> None:
        self.view.setCurrentIndex(self.model.index(line, place))
        self.view.setFocus()

    def _open_working(self) -> None:
        if figure := self.model.figure(self.view.currentIndex()):
            show_working(self, self.session, figure)
        else:
            self.session.announce(tr("Click a cell with a number first."))


def _judged(year: Year) -> tuple[Figure, Caveats]:
    footprint = Footprint.of(year)
    return footprint.total, footprint_caveats(footprint)


class _CellTyping(QStyledItemDelegate):
    """Enter and Tab store at once, before a key that is already waiting can open the next cell."""

    def __init__(self, grid: MonthGrid) -> None:
        super().__init__(grid)
        self._grid = grid

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """Qt fills an open editor again whenever the table changes, which would wipe the digits typed so far."""
        if not (isinstance(editor, QLineEdit) and editor.isModified()):
            super().setEditorData(editor, index)

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        key = event.key() if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress else 0
        if not isinstance(editor, QLineEdit) or (key not in ENTER_KEYS and key not in TAB_STEPS):
            return super().eventFilter(editor, event)
        self.commitData.emit(editor)
        self.closeEditor.emit(editor, QStyledItemDelegate.EndEditHint.NoHint)
        if key in ENTER_KEYS:
            self._grid.move_down()
        else:
            self._grid.view.step_across(TAB_STEPS[key])
        self._grid.store_typed()
        return True
