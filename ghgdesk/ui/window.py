"""The main window: opening and closing projects, the menus and the language."""

import hashlib
import os
from contextlib import suppress
from datetime import date
from pathlib import Path

from PySide6.QtCore import QEvent, QLockFile, QSize, QTimer
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QApplication, QMainWindow

from ghgdesk.errors import Cancelled
from ghgdesk.files import home_folder, new_scratch_folder, remove_folder
from ghgdesk.store import backups, last_saved
from ghgdesk.store.file_errors import FileError
from ghgdesk.store.project import SUFFIX, Project
from ghgdesk.text.language import Language, Text, set_language, tr
from ghgdesk.ui import dialogs, rescue, settings, tasks
from ghgdesk.ui.backups import RestoreDialog, Schedule
from ghgdesk.ui.drafts import typing_is_safe
from ghgdesk.ui.menus import add_menu_bar
from ghgdesk.ui.session import Session
from ghgdesk.ui.start_page import OPEN_PROJECT, SAVE_ELSEWHERE, StartPage
from ghgdesk.ui.tab_order import move_focus
from ghgdesk.ui.theme import SUNLIGHT, apply_theme, icon, look
from ghgdesk.ui.widgets import PlainLabel, button
from ghgdesk.ui.workspace import Workspace

PROJECT_FILES = tr("ghgdesk projects")
_SCRATCH = tr("Sample town: changes are discarded on closing")
_ALL_SAVED = tr("Every entry is saved at once")
_NO_BACKUP = tr("No backup could be made")
_OPEN_TWICE = tr("This project is open in another window")
_BOTH_SAVE = tr(
    "Both save into the same file, so nothing is lost. Each shows the other's entries when you come back to it."
)
_NOW_IN = tr("You are now working in {path}")
_UNSAVED = tr("What you typed is not saved")
_WOULD_BE_LOST = tr(
    "The project's file cannot be written. To keep what you typed, go back and choose “{way}” in the File menu."
)
_LOSE_IT = tr("Close and lose it")
_OPENING = tr("Opening the project…")
_MESSAGE_MS = 8000


class MainWindow(QMainWindow):
    def __init__(self, *, blank: bool = False) -> None:
        """A `blank` window has no start page yet, since a project is about to be opened."""
        super().__init__()
        self.session: Session | None = None
        self.workspace: Workspace | None = None
        self._scratch_folder: Path | None = None
        self._state = PlainLabel("", "small", wrap=False)
        self._claim: QLockFile | None = None
        self._backup_warning: Text | None = None
        self._loss_told = False
        self._backup_alert = button(_NO_BACKUP, self._show_backup_warning, "triangle-alert", "link")
        self.schedule = Schedule(self)
        self.schedule.reported.connect(self._note_backup)
        self._state.setContentsMargins(0, 0, 12, 0)
        self.statusBar().addPermanentWidget(self._backup_alert)
        self.statusBar().addPermanentWidget(self._state)
        self.setWindowIcon(icon("program"))
        self.resize((self.screen().availableSize() - dialogs.FRAME).boundedTo(QSize(1366, 768)))
        if not blank:
            self.rebuild()

    def new_project(self) -> None:
        from ghgdesk.ui.new_project import NewProjectDialog

        dialog = NewProjectDialog(self)
        if dialog.run() and dialog.project:
            settings.note_opened(dialog.project.path)
            self.show_project(dialog.project)

    def choose_project(self) -> None:
        if path := dialogs.choose_file_to_open(self, OPEN_PROJECT, PROJECT_FILES, SUFFIX):
            self.open_project(path)

    def open_project(self, path: Path) -> None:
        warnings: list[Text | None] = []  # of the backup before an upgrade
        backups.watchers.append(warnings.append)
        try:
            project = tasks.run_with_progress(self, _OPENING, lambda _: _read_project(path))
        finally:
            backups.watchers.remove(warnings.append)
        self.show_project(project)
        settings.note_opened(path)
        self._note_backup(next(filter(None, warnings), None))
        if self._claim and self._claim.error() == QLockFile.LockError.LockFailedError:
            dialogs.inform(self, _OPEN_TWICE, _BOTH_SAVE)

    def save_elsewhere(self) -> None:
        """The widgets stay, and with them whatever is typed."""
        if self.session:
            project, front = self.session.project, QApplication.activeModalWidget() or self
            name = f"{project.path.stem[:50]} {date.today()}"
            if path := dialogs.choose_file_to_save(front, SAVE_ELSEWHERE, name, SUFFIX):
                missing = tasks.run_with_progress(front, SAVE_ELSEWHERE, lambda _: project.move_to(path))
                self._follow_move(self.session)
                if missing:
                    rescue.tell_of_missing_files(front, missing)

    def meet_loss(self) -> bool:
        """Offer the rescue, if the file has been overwritten or damaged. False if it has not."""
        loss = self._look_at_file()
        if self.session and loss:
            self._loss_told = True
            rescue.offer_rescue(QApplication.activeModalWidget() or self, self.session, loss, self.save_elsewhere)
        return loss is not None

    def restore_backup(self, damaged: Path | None = None) -> None:
        """Of the open project, unless another file is named."""
        project = self.session.project if self.session else None
        if project and damaged in (None, project.path):
            own = backups.backups_of(project.path, project.first_operation_id)
        else:
            own = backups.backups_of(damaged) if damaged else []
        dialog = RestoreDialog(QApplication.activeModalWidget() or self, own)
        if not dialog.run() or not dialog.choice:
            return
        backup, path = dialog.choice
        if self.session and backup.first_operation_id == self.session.project.first_operation_id:
            self.session.project.move_to(path, backup)
            self._follow_move(self.session)
        else:
            backups.restore(backup, path)
            self.open_project(path)

    def open_sample(self) -> None:
        from ghgdesk.exchange.sample import copy_sample_town

        folder, author = new_scratch_folder(), settings.get("author", "")
        title = tr("Preparing the sample town…")
        path = folder / f"sample{SUFFIX}"
        try:
            project = tasks.run_with_progress(self, title, lambda _: copy_sample_town(path, author))
        except BaseException:
            remove_folder(folder)
            raise
        self.show_project(project, folder)

    def show_project(self, project: Project, scratch_folder: Path | None = None) -> None:
        if not self._may_leave():
            project.close()
            if scratch_folder:
                remove_folder(scratch_folder)
            raise Cancelled
        self._release_project()
        self._scratch_folder = scratch_folder
        project.keeps_backups = scratch_folder is None
        self._claim = _claimed(project.path)
        self.schedule.start(project)
        self.session = Session(project, self)
        self.session.announced.connect(lambda message: self.statusBar().showMessage(message, _MESSAGE_MS))
        lost = last_saved.watch(project)
        self.rebuild()
        if lost:
            rescue.tell_of_lost_entries(self, self.session, lost)

    def close_project(self) -> None:
        if self._may_leave():
            self._release_project()
            self.rebuild()

    def switch_language(self, language: Language) -> None:
        set_language(language)
        settings.put("language", language)
        self.rebuild()

    def switch_sunlight(self) -> None:
        wanted = look() != SUNLIGHT
        settings.put("sunlight", wanted)
        if isinstance(application := QApplication.instance(), QApplication):
            apply_theme(application, SUNLIGHT if wanted else None)
        self.rebuild()

    def rebuild(self) -> None:
        """Make every widget anew, in the current language. Drafts carry what was typed across."""
        page = self.workspace.page_key if self.workspace else "home"
        self._discard_content()
        if self.session:
            self.workspace = Workspace(self.session, page)
        start = (self.new_project, self.choose_project, self.open_sample, self.open_project, self.restore_backup)
        self.setCentralWidget(self.workspace or StartPage(*start))
        add_menu_bar(self, self)
        self.statusBar().clearMessage()
        self._show_state()

    def focusNextPrevChild(self, forward: bool) -> bool:
        return move_focus(self, forward) or super().focusNextPrevChild(forward)

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.ActivationChange and self.isActiveWindow() and self._look_at_file():
            QTimer.singleShot(0, self, lambda: self._loss_told or self.meet_loss())

    def _look_at_file(self) -> FileError | None:
        """Show another window's entries, and say in the status bar if the file has lost ours."""
        if self.session is None:
            return None
        self.session.catch_up()
        self._show_state()
        loss = rescue.loss_of(self.session.project)
        self._loss_told &= loss is not None
        return loss

    def _show_state(self) -> None:
        self._note_backup(self._backup_warning)
        self.setWindowTitle(f"{self.session.project.path.name} – ghgdesk" if self.session else "ghgdesk")

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self._may_leave():
            event.ignore()
            return
        warned = self._backup_warning
        self._release_project()
        if self._backup_warning and not warned:  # the status bar is about to go
            self._show_backup_warning()

    def _may_leave(self) -> bool:
        if (loss := self._look_at_file()) and not rescue.may_close(self, loss):
            self._loss_told = True
            return False
        if self.session is None or typing_is_safe(self, self.session):
            return True
        return dialogs.confirm(self, _UNSAVED, [_WOULD_BE_LOST.format(way=SAVE_ELSEWHERE)], _LOSE_IT, rescue.GO_BACK)

    def _follow_move(self, session: Session) -> None:
        project = session.project
        project.keeps_backups, self._claim = True, _claimed(project.path)
        if folder := self._scratch_folder:
            self._scratch_folder = None
            remove_folder(folder)
        settings.note_opened(project.path)
        self._show_state()
        project.catch_up(wait=True)
        session.announce(_NOW_IN.format(path=project.path))

    def _note_backup(self, warning: Text | None) -> None:
        """In the status bar, since a dialog would catch the keys of someone who is typing."""
        self._backup_warning = warning
        loss = self.session and rescue.loss_of(self.session.project)
        self._backup_alert.setText(str(rescue.FILE_LOST if loss else _NO_BACKUP))
        self._backup_alert.setVisible(bool(warning or loss))
        self._state.set("" if self.session is None or loss else _SCRATCH if self._scratch_folder else _ALL_SAVED)

    def _show_backup_warning(self) -> None:
        if not self.meet_loss():
            dialogs.inform(self, _NO_BACKUP, self._backup_warning or "")

    def _discard_content(self) -> None:
        if self.session:
            self.session.closing.emit()
        self.workspace = None
        if old := self.centralWidget():  # left where it is, since a change of parent styles every widget again
            old.hide()
            old.deleteLater()

    def _release_project(self) -> None:
        if self.session is None:
            return
        self._discard_content()
        session, self.session = self.session, None
        session.blockSignals(True)
        tasks.finish_background_work()
        self.schedule.finish(self)
        self._claim = None
        session.project.close()
        session.deleteLater()
        if self._scratch_folder:
            remove_folder(self._scratch_folder)


def _read_project(path: Path) -> Project:
    """With the records in memory that the choice of year needs, which for a large file takes a while."""
    project = Project.open(path, settings.get("author", ""))
    try:
        project.years_of()
    except BaseException:
        project.close()
        raise
    return project


def _claimed(path: Path) -> QLockFile:
    """Tells other windows that the file is open here. It lies on our own disk, and a crash releases it."""
    folder = home_folder() / "open"
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    claim = QLockFile(str(folder / hashlib.sha256(os.fsencode(os.path.realpath(path))).hexdigest()[:16]))
    claim.setStaleLockTime(0)
    claim.tryLock(0)
    return claim
