"""What is shown while no project is open."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from ghgdesk.text.language import tr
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

NEW_PROJECT = tr("New project")
OPEN_PROJECT = tr("Open a project")
SAMPLE_TOWN = tr("Try the sample town")
SAVE_ELSEWHERE = tr("Save elsewhere and carry on…")
WHO_ENTERS = tr("Who is entering data?")
TAGLINE = tr("Greenhouse-gas accounts for Thai local governments")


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
            Tile(NEW_PROJECT, tr("One file holds all your years."), "file-plus", new),
            Tile(OPEN_PROJECT, tr("From this computer or a USB stick."), "folder-open", choose),
            Tile(SAMPLE_TOWN, tr("Made-up data to practise on."), "building-2", sample),
            spacing=12,
        )
        if recent := settings.recent_files():
            lines = [_recent_line(path, reopen) for path in recent]
            content.addWidget(card(PlainLabel(tr("Recent"), "strong"), *lines, spacing=2))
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
