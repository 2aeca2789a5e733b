"""Meters down, months across, with totals."""

from dataclasses import replace
from datetime import date
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, Qt, Signal
from PySide6.QtGui import QColor, QFont

from ghgdesk.accounts.electricity.usage import MeterYear, meter_years, total_kwh
from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.year import Year
from ghgdesk.exchange.exporting.cells import guarded_text
from ghgdesk.exchange.importing.meter_grid import METER, TOTAL, GridCell
from ghgdesk.text.dates import month_text
from ghgdesk.text.language import tr
from ghgdesk.ui.tables.grid_view import COPY_ROLE, RIGHT, ROOT, Index, Role
from ghgdesk.ui.tables.record_model import figure_data
from ghgdesk.ui.theme import look
from ghgdesk.ui.widgets import tooltip

_MISSING = tr("no bill")
_COVERED = tr("Included in a later bill")
_NAME_LETTERS = 28


class MonthModel(QAbstractTableModel):
    """Column 0 holds the names for copying. On screen they are the row headings, which do not scroll away."""

    typed = Signal(object, int, int)
    """A GridCell, with its row and column."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.meters: list[MeterYear] = []
        self.months: list[date] = []
        self._totals: dict[tuple[int, int], Figure] = {}

    def show(self, year: Year) -> None:
        """While the rows stay the same, the cursor and an open editor are left alone."""
        meters = [each for each in meter_years(year) if each.in_use or each.bills]
        same = self.months == year.period.months and [m.meter for m in meters] == [m.meter for m in self.meters]
        if not same:
            self.beginResetModel()
        self.meters, self.months, self._totals = meters, year.period.months, {}
        if not same:
            self.endResetModel()
        elif meters:
            self.dataChanged.emit(self.index(0, 0), self.index(len(meters), self.columnCount() - 1))

    def place(self, index: Index) -> tuple[MeterYear, date] | None:
        """None for a name or a total."""
        if 0 <= index.row() < len(self.meters) and 1 <= index.column() <= len(self.months):
            return self.meters[index.row()], self.months[index.column() - 1]
        return None

    def figure(self, index: Index) -> Figure | None:
        if place := self.place(index):
            return place[0].kwh(place[1])
        key = line, column = index.row(), index.column()
        if key not in self._totals:
            meters, months = self.meters[line : line + 1] or self.meters, self.months[column - 1 : column]
            self._totals[key] = total_kwh(TOTAL, meters, months or self.months)
        return self._totals[key] if self._totals[key].value is not None else None

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self.meters) + 1 if self.meters and not parent.isValid() else 0

    def columnCount(self, parent: Index = ROOT) -> int:
        return 14

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable if self.place(index) else super().flags(index)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Horizontal:
            headings = [METER, *(str(month_text(month)).replace(" ", "\n") for month in self.months), TOTAL]
            return str(headings[section]) if role == Role.DisplayRole and section < len(headings) else None
        name = self._name(section)
        if role == Role.DisplayRole:
            return name if len(name) <= _NAME_LETTERS else f"{name[: _NAME_LETTERS - 9]}…{name[-8:]}"
        return tooltip(name) if role == Role.ToolTipRole else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if index.column() == 0:
            name = self._name(index.row())
            return guarded_text(name) if role == COPY_ROLE else name if role == Role.DisplayRole else None
        if role == Role.TextAlignmentRole:
            return RIGHT
        place, figure = self.place(index), self.figure(index)
        if role == Role.FontRole and not place:
            font = QFont()
            font.setBold(True)
            return font
        if figure is None and place and place[1] in place[0].covered and role in (Role.DisplayRole, Role.ToolTipRole):
            return "›" if role == Role.DisplayRole else tooltip(_COVERED)
        if figure is None and place and place[1] in place[0].missing(date.today()):
            return _missing_data(role)
        if figure and figure.estimated and role in (Role.DisplayRole, Role.EditRole, COPY_ROLE):
            return "" if role == Role.EditRole else replace(figure, digits=0).number
        if role == Role.ForegroundRole and place and not (figure and figure.estimated):
            return None
        return figure_data(figure, COPY_ROLE if role == Role.EditRole else role)

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if (place := self.place(index)) and value != self.data(index, Role.EditRole):
            self.typed.emit(GridCell(place[0].meter.name, place[1], value), index.row(), index.column())
        return True

    def _name(self, line: int) -> str:
        return self.meters[line].meter.name if line < len(self.meters) else str(TOTAL)


def _missing_data(role: int) -> Any:
    if role == Role.DisplayRole:
        return str(_MISSING)
    if role in (Role.EditRole, COPY_ROLE):
        return ""
    colour = QColor(look().warning)
    if role == Role.BackgroundRole:
        colour.setAlpha(36)
    return colour if role in (Role.BackgroundRole, Role.ForegroundRole) else None
