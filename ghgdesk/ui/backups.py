"""Backups in the window: the schedule, and the list to restore from."""

from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

from PySide6.QtCore import QObject, Qt, QTimer, Signal
from PySide6.QtWidgets import QCheckBox, QHeaderView, QTableWidget, QTableWidgetItem, QWidget

from ghgdesk.errors import Cancelled
from ghgdesk.store import backups
from ghgdesk.store.backups import REASONS, Backup
from ghgdesk.store.project import SUFFIX, Project
from ghgdesk.text.dates import date_text
from ghgdesk.text.language import tr
from ghgdesk.ui import dialogs, tasks
from ghgdesk.ui.widgets import STRETCH, PlainLabel, button, column, row, tooltip

RESTORE = tr("Restore a backup…")
_TITLE = tr("Restore a backup")
_INTRO = tr("The backup you choose is saved as a new file and opened. The present file stays as it is.")
_NONE = tr("No backups were found on this computer. They are made by themselves while you work, and on closing.")
_HEADINGS = (tr("Made"), tr("Occasion"), tr("File"), tr("Folder"))
_EVERY_MS = 5 * 60_000

# A thread of its own, so that results never queue behind a large copy.
_copier = ThreadPoolExecutor(1, "backup")


class Schedule(QObject):
    reported = Signal(object)
    """After any backup: a warning, or None."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._project: Project | None = None
        self._watcher = self.reported.emit
        self.running: Future[None] | None = None
        self.timer = QTimer(self, interval=_EVERY_MS)
        self.timer.timeout.connect(self._back_up)

    def start(self, project: Project) -> None:
        self._project = project
        backups.watchers.append(self._watcher)
        self.timer.start()

    def finish(self, parent: QWidget) -> None:
        """Make the backup on closing."""
        self.timer.stop()
        if project := self._project:
            self._project = None
            try:
                title = tr("Making a backup…")
                tasks.run_with_progress(parent, title, lambda progress: project.back_up("closing", progress))
            except Cancelled:
                pass  # every entry is in the project's own file
            finally:
                backups.watchers.remove(self._watcher)

    def _back_up(self) -> None:
        if self._project is None or (self.running and not self.running.done()):
            return
        earlier, self.running = self.running, _copier.submit(self._project.back_up, "schedule")
        if earlier:
            earlier.result()  # a bug of ours must not stay hidden in the worker


class RestoreDialog(dialogs.Dialog):
    """Asks for a backup and for the name of the new file."""

    help_topic = "backups"

    def __init__(self, parent: QWidget, own: list[Backup]) -> None:
        super().__init__(parent, _TITLE)
        self.choice: tuple[Backup, Path] | None = None
        self._own, self._listed = own, own
        self.table = QTableWidget(0, len(_HEADINGS))
        self.table.setAccessibleName(str(_TITLE))
        self.table.setHorizontalHeaderLabels([str(heading) for heading in _HEADINGS])
        self.table.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
        self.table.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.table.setEditTriggers(QTableWidget.EditTrigger.NoEditTriggers)
        self.table.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.table.setTabKeyNavigation(False)
        self.table.setWordWrap(False)
        self.table.verticalHeader().hide()
        header = self.table.horizontalHeader()
        header.setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        for place in (0, 1):
            header.setSectionResizeMode(place, QHeaderView.ResizeMode.ResizeToContents)
        self._none = PlainLabel(_NONE, "muted")
        self._all = QCheckBox(str(tr("Show the backups of all projects")))
        self._all.setChecked(not own)
        self._all.toggled.connect(self._fill)
        self._restore = button(tr("Restore…"), self._choose, "undo-2", "primary")
        buttons = row(self._all, STRETCH, button(dialogs.CANCEL, self.reject), self._restore)
        content = column(PlainLabel(_TITLE, "heading"), PlainLabel(_INTRO), self._none, self.table, buttons)
        self.lay_out(content, 860, 460)
        self._fill()

    def _fill(self) -> None:
        self._listed = backups.all_backups() if self._all.isChecked() else self._own
        self.table.setRowCount(len(self._listed))
        for line, backup in enumerate(self._listed):
            made = backup.made_at.astimezone()
            when = f"{date_text(made.date())}  {made:%H:%M}"
            for place, cell in enumerate((when, REASONS[backup.reason], backup.original.stem, backup.original.parent)):
                item = QTableWidgetItem(str(cell))
                item.setToolTip(tooltip(str(backup.original)))
                self.table.setItem(line, place, item)
        self.table.selectRow(0)
        self._none.setVisible(not self._listed)
        self._restore.setEnabled(bool(self._listed))

    def _choose(self) -> None:
        backup = self._listed[max(self.table.currentRow(), 0)]
        name = f"{backup.original.stem[:50]} {backup.made_at.astimezone():%Y-%m-%d %H.%M}"
        if path := dialogs.choose_file_to_save(self, _TITLE, name, SUFFIX):
            self.choice = backup, path
            self.accept()
