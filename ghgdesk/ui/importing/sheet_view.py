"""A sheet as it is in the file, under a spreadsheet's letters and row numbers."""

import re
from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtGui import QColor

from ghgdesk.exchange.reading.grid import NumberCell, Row, column_letter
from ghgdesk.text.language import tr
from ghgdesk.text.matching import tidy
from ghgdesk.ui.tables.grid_view import COPY_ROLE, ROOT, GridView, Index, Role
from ghgdesk.ui.theme import look
from ghgdesk.ui.widgets import tooltip

_DECIMAL = re.compile(r"\d+\.\d+")


def as_seen(cell: str) -> str:
    """A workbook's number without the binary noise that Excel does not show either."""
    return tidy(_DECIMAL.sub(lambda found: f"{float(found[0]):.10g}", cell) if isinstance(cell, NumberCell) else cell)


class _SheetModel(QAbstractTableModel):
    def __init__(self, parent: GridView) -> None:
        super().__init__(parent)
        self.rows: Sequence[Row] = ()
        self.width = 0
        self.header_lines: Sequence[int] = ()

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return self.width

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role != Role.DisplayRole:
            return None
        return column_letter(section) if orientation == Qt.Orientation.Horizontal else str(self.rows[section].line)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        row = self.rows[index.row()]
        if role == Role.BackgroundRole:
            return QColor(look().tint) if row.line in self.header_lines else None
        if role not in (Role.DisplayRole, Role.ToolTipRole, COPY_ROLE):
            return None
        text = row.cells[index.column()] if index.column() < len(row.cells) else ""
        return tooltip(text) if role == Role.ToolTipRole else as_seen(text)


class SheetView(GridView):
    def __init__(self) -> None:
        super().__init__(tr("The sheet"))
        self._sheet = _SheetModel(self)
        self.setModel(self._sheet)
        self.verticalHeader().show()

    def show_rows(self, rows: Sequence[Row], header_lines: Sequence[int]) -> None:
        self._sheet.header_lines = header_lines
        if rows is not self._sheet.rows:
            self._sheet.beginResetModel()
            self._sheet.rows, self._sheet.width = rows, max((len(row.cells) for row in rows), default=0)
            self._sheet.endResetModel()
            self.measure_columns()
        self.viewport().update()
