"""What is shown while no project is open."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from ghgdesk.text.language import Text
from ghgdesk.ui import settings
from ghgdesk.ui.backups import RESTORE
from ghgdesk.ui.widgets import (
    STRETCH,
    PlainLabel,
    Tile,
    button,
    card,
    column,
    holder,
    icon_label,
    row,
    scrolled,
    tooltip,
)

NEW_PROJECT = Text("New project", "สร้างโครงการใหม่")
OPEN_PROJECT = Text("Open a project", "เปิดโครงการ")
SAMPLE_TOWN = Text("Try the sample town", "ลองใช้เมืองตัวอย่าง")
SAVE_ELSEWHERE = Text("Save elsewhere and carry on…", "บันทึกไว้ที่อื่นแล้วทำงานต่อ…")
WHO_ENTERS = Text("Who is entering data?", "ผู้บันทึกข้อมูล")
TAGLINE = Text("Greenhouse-gas accounts for Thai local governments", "บัญชีก๊าซเรือนกระจกสำหรับองค์กรปกครองส่วนท้องถิ่น")


class StartPage(QWidget):
    def __init__(
        self,
        new: Callable[[], object],
        choose: Callable[[], object],
        sample: Callable[[], object],
        reopen: Callable[[Path], object],
        restore: Callable[[], object],
    ) -> None:
        super().__init__()
        name = column(PlainLabel("ghgdesk", "title"), PlainLabel(TAGLINE, "muted"), spacing=0)
        content = column(
            STRETCH,
            row(icon_label("leaf", 48), name, spacing=16, grow=name),
            Tile(NEW_PROJECT, Text("One file holds all your years.", "ไฟล์เดียวเก็บข้อมูลได้ทุกปี"), "file-plus", new),
            Tile(
                OPEN_PROJECT, Text("From this computer or a USB stick.", "จากเครื่องนี้หรือแฟลชไดรฟ์"), "folder-open", choose
            ),
            Tile(SAMPLE_TOWN, Text("Made-up data to practise on.", "ข้อมูลสมมติสำหรับฝึกใช้"), "building-2", sample),
            spacing=12,
        )
        if recent := settings.recent_files():
            lines = [_recent_line(path, reopen) for path in recent]
            content.addWidget(card(PlainLabel(Text("Recent", "เปิดล่าสุด"), "strong"), *lines, spacing=2))
            content.addLayout(row(button(RESTORE, restore, "undo-2", "link"), STRETCH))
        content.addStretch(2)
        middle = holder(content)
        middle.setFixedWidth(560)
        self.setLayout(column(scrolled(row(STRETCH, middle, STRETCH))))


def _recent_line(path: Path, reopen: Callable[[Path], object]) -> QWidget:
    """One line, however long the name and the folder are."""
    folder = PlainLabel("", "small", wrap=False)
    metrics, middle = folder.fontMetrics(), Qt.TextElideMode.ElideMiddle
    folder.set(metrics.elidedText(str(path.parent), middle, 190))
    link = button(metrics.elidedText(path.stem, middle, 280), partial(reopen, path), "clock", "link")
    line = holder(row(link, STRETCH, folder))
    line.setToolTip(tooltip(str(path)))
    return line
