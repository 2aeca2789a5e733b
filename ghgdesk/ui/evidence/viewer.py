"""Shows an attached photo or PDF in our own window, and saves it out again."""

from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPixmap
from PySide6.QtWidgets import QLabel, QWidget

from ghgdesk.files import write_file
from ghgdesk.text.language import Text
from ghgdesk.ui import dialogs
from ghgdesk.ui.evidence.files import photo_of, suffix_of
from ghgdesk.ui.results.page_image import page_image
from ghgdesk.ui.widgets import STRETCH, PlainLabel, button, column, row, scrolled

_SAVE = Text("Save a copy…", "บันทึกสำเนา…")
_WIDTH_PX, _FRAME_PX, _ENLARGED_PX = 890, 70, 1800


class FileViewer(dialogs.Dialog):
    def __init__(self, parent: QWidget, name: str, content: bytes) -> None:
        from ghgdesk.reports.pdf.pages import page_count

        super().__init__(parent, name)
        self._name, self._content, self._suffix = name, content, suffix_of(content)
        self._count = page_count(content) if self._suffix == ".pdf" else 1
        self._index, self._enlarged = 0, False
        self.picture = QLabel(alignment=Qt.AlignmentFlag.AlignCenter)
        self._place = PlainLabel("", "muted", wrap=False)
        tools = row(button(_SAVE, self._save, "save"), button(Text("Zoom", "ย่อ/ขยาย"), self._zoom, "search"))
        if self._count > 1:
            tools.addWidget(button(Text("Previous", "หน้าก่อน"), lambda: self._turn(-1), "chevron-left"))
            tools.addWidget(button(Text("Next", "หน้าถัดไป"), lambda: self._turn(1), "chevron-right"))
        area = scrolled(self.picture)
        top = row(tools, self._place, STRETCH, button(dialogs.CLOSE, self.reject))
        self.lay_out(column(top, area, grow=area), _WIDTH_PX, 900)
        self._turn(0)

    def _zoom(self) -> None:
        self._enlarged = not self._enlarged
        self._turn(0)

    def _turn(self, step: int) -> None:
        self._index = (self._index + step) % self._count
        width_px = _ENLARGED_PX if self._enlarged else self.width() - _FRAME_PX
        image = self._page() if self._suffix == ".pdf" else photo_of(self._content)
        fit, smooth = Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation
        self.picture.setPixmap(QPixmap.fromImage(image.scaled(width_px, 3 * width_px, fit, smooth)))
        self._place.set(f"{self._index + 1} / {self._count}" if self._count > 1 else "")

    def _page(self) -> QImage:
        from ghgdesk.reports.pdf.pages import page_size_pt

        dpi = max(round(72 * 1.4 * _ENLARGED_PX / max(*page_size_pt(self._content, self._index), 1)), 1)
        return page_image(self._content, self._index, dpi)

    def _save(self) -> None:
        if path := dialogs.choose_file_to_save(self, _SAVE, Path(self._name).stem, self._suffix):
            write_file(path, self._content)
