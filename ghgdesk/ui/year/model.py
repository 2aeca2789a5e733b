"""Sources down and months across, with each row's total and unit."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QObject, Qt, Signal
from PySide6.QtGui import QColor, QFont, QFontMetrics

from ghgdesk.accounts.electricity.usage import MeterYear
from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.year import Year
from ghgdesk.accounts.year_rows import YearRow, year_rows
from ghgdesk.exchange.exporting.cells import guarded_text
from ghgdesk.exchange.importing.meter_grid import TOTAL, GridCell
from ghgdesk.exchange.importing.year_cells import YearCell
from ghgdesk.text.dates import month_text
from ghgdesk.text.keyboard import as_digits
from ghgdesk.text.language import Label, joined, tr, tr_in
from ghgdesk.text.numbers import format_exact
from ghgdesk.ui.tables.grid_view import COPY_ROLE, LEFT, RIGHT, ROOT, Index, Role
from ghgdesk.ui.theme import icon, look
from ghgdesk.ui.widgets import tooltip

TOTAL_COLUMN, UNIT_COLUMN = 13, 14
_MISSING = tr_in("a month in the grid", "missing")
_NOTHING_YET = tr("Nothing is entered for this month.")
_YEARLY = tr("{source}: a figure for the whole year. Double-click to open it.")
_TO_BEGIN = tr("Nothing is counted here yet. Double-click to begin.")
_RECEIPTS = tr("Entries in this month: {n:,}. Double-click to open them.")
_NOT_COUNTED = tr("What is entered here is not counted. “Readiness” says why.")
_ICONS = {"fuel": "fuel", "electricity": "zap", "disposal": "trash-2"}
_NAME_LETTERS_WIDE = 12


class MonthModel(QAbstractTableModel):
    """Column 0 holds the names for copying. On screen they are the row headings, which do not scroll away."""

    cell_typed = Signal(object, int, int)
    """A YearCell, with its row and column."""
    typed = Signal(object, int, int)
    """The same as a GridCell, for a meter's cell alone."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.rows: list[YearRow] = []
        self.months: list[date] = []
        self.also: set[str] = set()
        """The keys of sources that were asked for, though the organisation has not said that it has them."""
        self._doubts: dict[str, list[Finding]] = {}

    @property
    def meters(self) -> list[MeterYear]:
        return [row.usage for row in self.rows if row.usage]

    def show(self, year: Year) -> None:
        """While the rows stay as many, the cursor and an open editor are left alone."""
        rows = year_rows(year.as_reported(), self.also)
        same = self.months == year.period.months and [r.subject for r in rows] == [r.subject for r in self.rows]
        if not same:
            self.beginResetModel()
        self.rows, self.months = rows, year.period.months
        if not same:
            self.endResetModel()
        elif rows:
            self.dataChanged.emit(self.index(0, 0), self.index(len(rows) - 1, UNIT_COLUMN))
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, len(rows) - 1)

    def mark(self, findings: Sequence[Finding]) -> None:
        """The view repaints afterwards, since `dataChanged` could reload an open editor."""
        self._doubts = {}
        for found in findings:
            # A missing month is marked where it is missing, and not on the months that are there.
            marks = found.severity is not Severity.ADVICE and found.code != "missing-months"
            for record in found.records if marks else ():
                self._doubts.setdefault(record.id, []).append(found)

    def cell(self, index: Index) -> tuple[YearRow, date] | None:
        """None for a name, a total, or a row without months."""
        if index.isValid() and 1 <= index.column() < TOTAL_COLUMN and self.rows[index.row()].kind:
            return self.rows[index.row()], self.months[index.column() - 1]
        return None

    def place(self, index: Index) -> tuple[MeterYear, date] | None:
        """None for any cell but a meter's month."""
        cell = self.cell(index)
        return (cell[0].usage, cell[1]) if cell and cell[0].usage else None

    def figure(self, index: Index) -> Figure | None:
        if cell := self.cell(index):
            return cell[0].figures.get(cell[1])
        row = self.rows[index.row()] if index.isValid() else None
        return row.total if row and row.figures and index.column() == TOTAL_COLUMN else None

    def doubts(self, index: Index) -> list[Label]:
        row, cell = self.rows[index.row()], self.cell(index)
        if cell:
            records = row.records.get(cell[1], ())
        else:
            whole = [*row.records.get(None, ()), *filter(None, [row.subject])]
            records = whole if index.column() == TOTAL_COLUMN else ()
        return list(dict.fromkeys(found.message for record in records for found in self._doubts.get(record.id, ())))

    def remarks(self, index: Index) -> list[Label]:
        """What the cell's marks mean."""
        said = self.doubts(index)
        if cell := self.cell(index):
            row, month = cell
            if month in row.missing:
                said.append(_NOTHING_YET)
            elif month in row.records and month not in row.figures and not row.amount_field and not said:
                said.append(_NOT_COUNTED)
            elif month in row.records and not row.takes_number(month):
                said.append(_RECEIPTS.format(n=len(row.records[month])))
            elif month in row.covered and month not in row.figures:
                said.append(row.covered[month])
        return said

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return UNIT_COLUMN + 1

    def flags(self, index: Index) -> Qt.ItemFlag:
        takes = (cell := self.cell(index)) and cell[0].takes_number(cell[1])
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable if takes else super().flags(index)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Horizontal:
            months = (str(month_text(month)).replace(" ", "\n") for month in self.months)
            headings = [tr("Name"), *months, TOTAL, tr("Unit")]
            return str(headings[section]) if role == Role.DisplayRole and section < len(headings) else None
        if section >= len(self.rows):
            return None
        row = self.rows[section]
        if role == Role.DisplayRole:
            room_px = _NAME_LETTERS_WIDE * look().font_px
            return QFontMetrics(QFont()).elidedText(str(row.name), Qt.TextElideMode.ElideMiddle, room_px)
        if role == Role.DecorationRole:
            return icon(_ICONS.get(row.source.page, "layers"))
        return tooltip(row.name) if role == Role.ToolTipRole else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        row, place = self.rows[index.row()], index.column()
        if role in (Role.DisplayRole, Role.EditRole, COPY_ROLE):
            if place in (0, UNIT_COLUMN):
                text = str(row.unit if place else row.name)
                return guarded_text(text) if role == COPY_ROLE else text
            return self._shown(index) if role == Role.DisplayRole else self._exact(index, role)
        if role == Role.TextAlignmentRole:
            return RIGHT if place == TOTAL_COLUMN or self.cell(index) else LEFT
        if role == Role.ToolTipRole:
            return tooltip(joined(said, "\n")) if (said := self.remarks(index)) else None
        if role == Role.FontRole:
            font, cell = QFont(), self.cell(index)
            font.setBold(place == TOTAL_COLUMN)
            font.setUnderline(bool(cell and cell[1] in row.records and not row.takes_number(cell[1])))
            return font
        return self._colour(index, role) if role in (Role.BackgroundRole, Role.ForegroundRole) else None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if (cell := self.cell(index)) and value != self.data(index, Role.EditRole):
            self.cell_typed.emit(YearCell(*cell, as_digits(value)), index.row(), index.column())
            if usage := cell[0].usage:
                self.typed.emit(GridCell(usage.meter.name, cell[1], as_digits(value)), index.row(), index.column())
        return True

    def _shown(self, index: Index) -> str:
        row, cell, figure = self.rows[index.row()], self.cell(index), self.figure(index)
        if figure:
            value = figure.value or 0.0
            digits = 0 if value >= 1000 or value == round(value) or (figure.estimated and value >= 100) else 1
            digits = 2 if row.kind is None or 0 < value < 1 else digits
            return "! " * bool(self.doubts(index)) + replace(figure, digits=digits).number.replace(" ", "")
        if not cell:
            leads = index.column() == 1
            return str(_YEARLY.format(source=row.source.title) if row.figures else _TO_BEGIN) if leads else ""
        if cell[1] in row.records:
            return "!" if self.doubts(index) or not row.amount_field else "–"
        return "›" if cell[1] in row.covered else str(_MISSING) if cell[1] in row.missing else ""

    def _exact(self, index: Index, role: int) -> str:
        figure = self.figure(index)
        if figure is None or figure.value is None:
            return ""
        if figure.estimated:
            return "" if role == Role.EditRole else replace(figure, digits=0).number
        return format_exact(figure.value)

    def _colour(self, index: Index, role: int) -> QColor | None:
        cell, figure = self.cell(index), self.figure(index)
        missing = cell and cell[1] in cell[0].missing
        if missing or self.doubts(index):
            colour = QColor(look().warning if missing else look().error)
            colour.setAlpha(30 if role == Role.BackgroundRole else 255)
            return colour
        if role == Role.BackgroundRole:
            return None
        if figure:
            return QColor(look().accent) if figure.estimated or not cell else None
        return QColor(look().muted)
