"""The column at the left of a table of records. It shows each row's evidence, and a click selects the row."""

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QHeaderView, QWidget

from ghgdesk.ui.tables.record_model import RecordModel
from ghgdesk.ui.theme import icon, look

_ICON_PX, _GAP_PX = 14, 3


class StatusHeader(QHeaderView):
    def __init__(self, parent: QWidget, model: RecordModel, row_px: int) -> None:
        super().__init__(Qt.Orientation.Vertical, parent)
        self._rows = model
        self.setSectionsClickable(True)
        self.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.setDefaultSectionSize(row_px)

    def sizeHint(self) -> QSize:
        return QSize(3 * (_ICON_PX + _GAP_PX) + 2 * _GAP_PX, 0)

    def paintSection(self, painter: QPainter, rect: QRect, line: int) -> None:
        evidence, colours = self._rows.evidence_at(line), look()
        painter.fillRect(rect, QColor(colours.surface))
        icons = (
            icon("circle-check", colours.accent) if evidence.mark else icon("circle", colours.field_line),
            icon("file-text", colours.muted) if evidence.document else None,
            icon("paperclip", colours.muted) if evidence.files else None,
        )
        for place, shown in enumerate(icons):
            if shown:
                left = rect.left() + 2 * _GAP_PX + place * (_ICON_PX + _GAP_PX)
                shown.paint(painter, QRect(left, rect.top(), _ICON_PX, rect.height()))
