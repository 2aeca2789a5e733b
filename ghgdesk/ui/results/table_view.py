"""A report's table on screen. It sorts, filters and copies, and a click on a figure opens its working."""

from collections.abc import Callable, Sequence
from datetime import date
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, Qt
from PySide6.QtGui import QFont, QKeyEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QTableView, QWidget

from ghgdesk.accounts.figure import Figure
from ghgdesk.exchange.exporting.cells import guarded_text
from ghgdesk.exchange.exporting.record_table import figure_value
from ghgdesk.exchange.exporting.table_files import Sheet, Value
from ghgdesk.reports.document import Cell, Table, cell_text
from ghgdesk.text.breaks import with_break_points
from ghgdesk.text.language import tr
from ghgdesk.text.matching import folded, natural_order
from ghgdesk.ui.exporting import EXPORT_TABLE, export_tools
from ghgdesk.ui.tables.grid_view import COPY_ROLE, LEFT, RIGHT, ROOT, GridView, Index, Role
from ghgdesk.ui.tables.menu_button import Tool, menu_button
from ghgdesk.ui.tables.record_model import figure_data
from ghgdesk.ui.widgets import ENTER_KEYS, STRETCH, PlainLabel, button, column, holder, row, search_box, tooltip

_FEW_ROWS, _MOST_UNSEARCHED, _MOST_ROWS_AT_FIRST, _MOST_WRAPPED = 5, 14, 40, 100
_SHOW_ALL = tr("Show all {n:,} rows")
_RESULTS = tr("Results")
_ALIGNMENTS = {"left": LEFT, "right": RIGHT, "centre": Qt.AlignmentFlag.AlignCenter}


class _Model(QAbstractTableModel):
    def __init__(self, parent: QObject, table: Table) -> None:
        super().__init__(parent)
        self._table = table
        self.all_rows = len(table.rows)
        self.order = list(range(self.all_rows))
        self._search, self._sorting = "", (-1, Qt.SortOrder.AscendingOrder)

    def cell(self, index: Index) -> Cell:
        cells: Sequence[Cell] = self._table.total or ()
        if index.row() < len(self.order):
            cells = self._table.rows[self.order[index.row()]]
        return cells[index.column()] if 0 <= index.column() < len(cells) else None

    def search(self, typed: str) -> None:
        self._search = folded(typed)
        self.sort(*self._sorting)

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self.beginResetModel()
        self._sorting, rows = (column, order), self._table.rows
        self.order = list(range(len(rows)))
        if self._search:
            self.order = [line for line in self.order if self._search in folded(" ".join(map(cell_text, rows[line])))]
        if column >= 0:
            self.order.sort(key=lambda line: _sort_key(rows[line][column]), reverse=order != order.AscendingOrder)
        self.endResetModel()

    def sheet(self) -> Sheet:
        """The rows in view, in their order."""
        places = range(self.columnCount())
        rows = [[_exported(self.cell(self.index(line, at))) for at in places] for line in range(self.rowCount())]
        return Sheet(str(self._table.caption or _RESULTS), [str(each.heading) for each in self._table.columns], rows)

    def rowCount(self, parent: Index = ROOT) -> int:
        # The total is of all rows, so it is not shown under a part of them.
        return 0 if parent.isValid() else len(self.order) + bool(self._table.total and not self._search)

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self._table.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        wanted = orientation == Qt.Orientation.Horizontal and role == Role.DisplayRole
        return with_break_points(str(self._table.columns[section].heading)) if wanted else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role == Role.TextAlignmentRole:
            return _ALIGNMENTS[self._table.columns[index.column()].align]
        if role == Role.FontRole and index.row() == len(self.order):
            font = QFont()
            font.setBold(True)
            return font
        if role not in (Role.DisplayRole, Role.ForegroundRole, Role.ToolTipRole, COPY_ROLE):
            return None
        cell = self.cell(index)
        if isinstance(cell, Figure):
            return figure_data(cell, role)
        text = cell_text(cell)
        if role == Role.DisplayRole:
            return with_break_points(text)
        return {COPY_ROLE: guarded_text(text), Role.ToolTipRole: tooltip(text)}.get(role)


def _exported(cell: Cell) -> Value:
    if isinstance(cell, Figure):
        return figure_value(cell)
    return cell if isinstance(cell, date) else cell_text(cell) or None


def _sort_key(cell: Cell) -> tuple[int, Any]:
    if isinstance(cell, Figure):
        return (0, 0) if cell.value is None else (1, cell.value)
    return (2, cell) if isinstance(cell, date) else (3, natural_order(cell_text(cell)))


class ResultTable(GridView):
    """As tall as its rows, so that only the page scrolls. A very long one shows its beginning until asked."""

    def __init__(
        self, table: Table, open_figure: Callable[[Figure], None], open_row: Callable[[int], None] | None = None
    ) -> None:
        super().__init__(table.caption or _RESULTS)
        self.rows_model = _Model(self, table)
        self._open_figure, self._open_row = open_figure, open_row
        self._most_rows = _MOST_ROWS_AT_FIRST + 1
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setModel(self.rows_model)
        self.setSortingEnabled(True)
        self.setWordWrap(len(table.rows) <= _MOST_WRAPPED)
        self.exports = export_tools(self, table.caption or _RESULTS, self.rows_model.sheet)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.addActions([tool.action(self) for tool in (Tool(tr("Copy"), "copy", self.copy), *self.exports)])
        self.clicked.connect(self._open)
        self.rows_model.modelReset.connect(self._fit_height)
        self.measure_columns()
        self._fit_height()

    def show_all(self) -> None:
        self._most_rows = max(self._most_rows, self.rows_model.all_rows + 1)
        self._fit_height()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.angleDelta().x():
            super().wheelEvent(event)
        else:
            event.ignore()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER_KEYS and self.currentIndex().isValid():
            self._open(self.currentIndex())
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_height()

    def _open(self, index: Index) -> None:
        cell = self.rows_model.cell(index)
        if isinstance(cell, Figure) and cell.working:
            self._open_figure(cell)
        elif self._open_row and index.row() < len(self.rows_model.order):
            self._open_row(self.rows_model.order[index.row()])

    def _fit_height(self) -> None:
        count = min(self.rows_model.rowCount(), self._most_rows)
        if self.wordWrap():
            for line in range(count):
                self.setRowHeight(line, max(self.sizeHintForRow(line) + 4, self.verticalHeader().defaultSectionSize()))
        scrolls = self.horizontalHeader().length() > self.viewport().width()
        rows_px = self.verticalHeader().sectionPosition(count - 1) + self.rowHeight(count - 1) if count else 0
        self.setFixedHeight(self.horizontalHeader().height() + rows_px + 14 * scrolls + 2)


class FillingTable(ResultTable):
    """Takes the height that it is given, and scrolls. Long names differ at their end, so they get a second line."""

    def wheelEvent(self, event: QWheelEvent) -> None:
        QTableView.wheelEvent(self, event)

    def _fit_height(self) -> None:
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.setWordWrap(True)
        self.verticalHeader().setDefaultSectionSize(2 * self.fontMetrics().height() + 6)


def table_widget(
    table: Table, open_figure: Callable[[Figure], None], open_row: Callable[[int], None] | None = None
) -> QWidget:
    view = ResultTable(table, open_figure, open_row)
    above = row()
    if table.caption:
        above.addWidget(PlainLabel(table.caption, "strong"), 3)
    if len(table.rows) > _MOST_UNSEARCHED:
        search = search_box()
        search.textChanged.connect(view.rows_model.search)
        above.addLayout(row(STRETCH, search), 1)
    shown = column(above, view, spacing=4)
    if view.rows_model.rowCount() > _MOST_ROWS_AT_FIRST + 1:
        rest = button(_SHOW_ALL.format(n=len(table.rows)), view.show_all, "chevron-down", "link")
        rest.clicked.connect(rest.hide)
        shown.addLayout(row(rest, STRETCH))
    if above.count():
        export = menu_button("", "download", view.exports, role="link")
        export.setAccessibleName(str(EXPORT_TABLE))
        export.setToolTip(str(EXPORT_TABLE))
        above.addWidget(export)
    elif table.total or len(table.rows) > _FEW_ROWS:  # a smaller one has only its context menu
        shown.addLayout(row(STRETCH, menu_button(EXPORT_TABLE, "download", view.exports, role="link")))
    return holder(shown)
