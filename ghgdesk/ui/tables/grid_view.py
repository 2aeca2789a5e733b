"""What every table shares: its look, wrapped headings, and copying to a spreadsheet."""

import csv
import io
from collections.abc import Callable
from functools import lru_cache
from typing import TypeAlias, cast

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QPointF, QRect, Qt
from PySide6.QtGui import QColor, QGuiApplication, QKeyEvent, QKeySequence, QPainter, QResizeEvent, QStaticText
from PySide6.QtWidgets import (
    QAbstractItemView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from ghgdesk.text.breaks import ZERO_WIDTH_SPACE
from ghgdesk.text.language import Label
from ghgdesk.ui.theme import look
from ghgdesk.ui.widgets import ENTER_KEYS

Index: TypeAlias = QModelIndex | QPersistentModelIndex
Cell: TypeAlias = tuple[str, bool, QColor | None]
"""Its text, whether that stands on the right, and any colour of its own."""
Role = Qt.ItemDataRole
ROOT = QModelIndex()
COPY_ROLE = Qt.ItemDataRole.UserRole + 1
"""A cell as it goes to the clipboard: unrounded, and without thousands separators."""
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
SHORTEST_TABLE_PX = 150
"""Of a table under a form, before the page scrolls instead."""
TAB_STEPS: dict[int, int] = {Qt.Key.Key_Tab: 1, Qt.Key.Key_Backtab: -1}
"""The columns by which each key moves on from a cell that is being typed in."""
_PADDING_PX = 24
_RIGHT_PADDING = "\u00a0" * 3
_PLAIN_STATE = QStyle.StateFlag.State_Enabled.value
_STATES_THAT_SHOW = _PLAIN_STATE | QStyle.StateFlag.State_Selected.value | QStyle.StateFlag.State_HasFocus.value
_WIDEST_PX = 420
_ROWS_MEASURED = 25
_TEXTS_KEPT = 1000


class CellDelegate(QStyledItemDelegate):
    """Keeps a right-aligned number clear of the text in the next column."""

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        if option.text and option.displayAlignment & Qt.AlignmentFlag.AlignRight:
            option.text += _RIGHT_PADDING


class QuickCellDelegate(CellDelegate):
    """It draws an ordinary cell itself, as the style would."""

    def __init__(self, parent: QWidget, cell: Callable[[Index], Cell]) -> None:
        super().__init__(parent)
        self._cell, self._ink = cell, QColor(look().ink)
        # Shaping takes longer than drawing, and most cells were there the last time.
        self._shaped = lru_cache(_TEXTS_KEPT)(_shaped)
        self._margin_px = parent.style().pixelMetric(QStyle.PixelMetric.PM_FocusFrameHMargin) + 1

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        text, right, colour = self._cell(index)
        if option.state.value & _STATES_THAT_SHOW != _PLAIN_STATE or "\n" in text:
            super().paint(painter, option, index)
        elif text:
            shaped, width, height = self._shaped(text + _RIGHT_PADDING * right)
            left, top, cell_width, cell_height = cast(tuple[int, int, int, int], option.rect.getRect())
            spare = cell_width - 2 * self._margin_px - width
            if spare < 0:
                super().paint(painter, option, index)
                return
            painter.setPen(colour or self._ink)
            corner = QPointF(left + self._margin_px + spare * right, top + (cell_height - height) / 2)
            painter.drawStaticText(corner, shaped)


def _shaped(text: str) -> tuple[QStaticText, float, float]:
    """With its width and height."""
    shaped = QStaticText(text)
    shaped.setTextFormat(Qt.TextFormat.PlainText)
    shaped.prepare(font=QGuiApplication.font())
    size = shaped.size()
    return shaped, size.width(), size.height()


class GridView(QTableView):
    def __init__(self, name: Label) -> None:
        super().__init__()
        self.setAccessibleName(str(name))
        self.setWordWrap(False)
        self.setItemDelegate(CellDelegate(self))
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(2 * look().font_px + 2)
        header = self.horizontalHeader()
        header.setHighlightSections(False)
        header.setDefaultAlignment(
            Qt.AlignmentFlag(Qt.AlignmentFlag.AlignCenter.value | Qt.TextFlag.TextWordWrap.value)
        )
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorClearable(True)
        self._wanted_px: list[int] = []
        self._fitted_px = 0

    def measure_columns(self) -> None:
        """Size the columns by their first and last rows, which stays quick however many there are."""
        model, metrics = self.model(), self.fontMetrics()
        count = model.rowCount()
        rows = sorted({*range(min(count, _ROWS_MEASURED)), *range(max(count - 2, 0), count)})
        self._wanted_px = []
        for place in range(model.columnCount()):
            heading = self._heading(place)
            longest = sorted((str(model.index(line, place).data() or "") for line in rows), key=len)[-4:]
            words = heading.replace(ZERO_WIDTH_SPACE, " ").split()
            widths = [metrics.horizontalAdvance(text) for text in longest + words]
            widths.append(min(metrics.horizontalAdvance(heading) * 2 // 3, 130))
            self._wanted_px.append(min(round(max(widths) * 1.04) + _PADDING_PX, _WIDEST_PX))
        self._fit_columns()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        # Widening the columns because a scroll bar has gone could bring it back, and so on until the stack is full.
        grown_px = event.size().width() - event.oldSize().width()
        resized, self._fitted_px = self.width() != self._fitted_px, self.width()
        if grown_px < 0 or (grown_px and resized):
            self._fit_columns()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy):
            self.copy()
        elif event.key() in ENTER_KEYS and self.currentIndex().isValid():
            self.step_down()
        else:
            super().keyPressEvent(event)

    def step_down(self) -> None:
        current = self.currentIndex()
        if (target := current.siblingAtRow(current.row() + 1)).isValid():
            self.setCurrentIndex(target)

    def step_across(self, columns: int) -> None:
        current = self.currentIndex()
        target = current.siblingAtColumn(current.column() + columns)
        if target.isValid() and not self.isColumnHidden(target.column()):
            self.setCurrentIndex(target)

    def selected_rows(self) -> list[int]:
        ranges = self.selectionModel().selection()
        return sorted(
            {line for i in range(ranges.count()) for line in range(ranges.at(i).top(), ranges.at(i).bottom() + 1)}
        )

    def selected_columns(self) -> list[int]:
        ranges = self.selectionModel().selection()
        return sorted({c for i in range(ranges.count()) for c in range(ranges.at(i).left(), ranges.at(i).right() + 1)})

    def copy(self) -> None:
        """Copy the selection, or with none the whole table. The whole table takes its headings along."""
        model = self.model()
        rows, columns = self.selected_rows(), self.selected_columns()
        whole = not rows or (len(rows) == model.rowCount() and len(columns) == model.columnCount())
        if whole:
            rows, columns = list(range(model.rowCount())), list(range(model.columnCount()))
        text = io.StringIO()
        writer = csv.writer(text, "excel-tab", lineterminator="\n")
        if whole:
            writer.writerow(self._heading(place).replace(ZERO_WIDTH_SPACE, "") for place in columns)
        writer.writerows([model.index(line, place).data(COPY_ROLE) for place in columns] for line in rows)
        QGuiApplication.clipboard().setText(text.getvalue())

    def _heading(self, place: int) -> str:
        return str(self.model().headerData(place, Qt.Orientation.Horizontal))

    def _fit_columns(self) -> None:
        """Share out spare width; where there is too little, narrow the widest columns before scrolling."""
        if not self._wanted_px or len(self._wanted_px) != self.model().columnCount():
            return
        room, cap = self.viewport().width(), _WIDEST_PX
        while cap > 170 and sum(min(width, cap) for width in self._wanted_px) > room:
            cap -= 10
        wanted = [min(width, cap) for width in self._wanted_px]
        scale = max(room / sum(wanted), 1.0)
        widths = [int(width * scale) for width in wanted]
        widths[-1] += max(room - sum(widths), 0)
        tallest = 0
        for place, width in enumerate(widths):
            self.setColumnWidth(place, width)
            box = QRect(0, 0, width - 16, 1000)
            tallest = max(
                tallest, self.fontMetrics().boundingRect(box, Qt.TextFlag.TextWordWrap, self._heading(place)).height()
            )
        self.horizontalHeader().setFixedHeight(tallest + 8)
