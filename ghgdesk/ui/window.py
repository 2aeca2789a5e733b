"""The main window: opening and closing projects, the menus and the language."""

import shutil
import tempfile
from pathlib import Path

from PySide6.QtCore import QSize
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QApplication, QMainWindow

from ghgdesk.store.project import SUFFIX, Project
from ghgdesk.text.language import Language, Text, set_language
from ghgdesk.ui import dialogs, settings, tasks
from ghgdesk.ui.menus import build_menus
from ghgdesk.ui.new_project import NewProjectDialog
from ghgdesk.ui.session import Session
from ghgdesk.ui.start_page import OPEN_PROJECT, StartPage
from ghgdesk.ui.theme import SUNLIGHT, apply_theme, icon, look
from ghgdesk.ui.widgets import PlainLabel
from ghgdesk.ui.workspace import Workspace

PROJECT_FILES = Text("ghgdesk projects", "โครงการ ghgdesk")
_SCRATCH = Text("Sample town: changes are discarded on closing", "เมืองตัวอย่าง: สิ่งที่แก้ไขจะหายไปเมื่อปิด")
_ALL_SAVED = Text("Every entry is saved at once", "ทุกรายการถูกบันทึกทันที")
_MESSAGE_MS = 8000


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.session: Session | None = None
        self.workspace: Workspace | None = None
        self._scratch_folder: Path | None = None
        self._state = PlainLabel("", "small", wrap=False)
        self.statusBar().addPermanentWidget(self._state)
        self.setWindowIcon(icon("leaf"))
        self.resize(self.screen().availableSize().boundedTo(QSize(1366, 768)))
        self.rebuild()

    def new_project(self) -> None:
        dialog = NewProjectDialog(self)
        if dialog.run() and dialog.project:
            settings.note_opened(dialog.project.path)
            self.show_project(dialog.project)

    def choose_project(self) -> None:
        if path := dialogs.choose_file_to_open(self, OPEN_PROJECT, PROJECT_FILES, SUFFIX):
            self.open_project(path)

    def open_project(self, path: Path) -> None:
        self.show_project(Project.open(path, settings.get("author", "")))
        settings.note_opened(path)

    def open_sample(self) -> None:
        from ghgdesk.exchange.sample import create_sample_town

        folder, author = Path(tempfile.mkdtemp(prefix="ghgdesk-")), settings.get("author", "")
        title = Text("Preparing the sample town…", "กำลังเตรียมเมืองตัวอย่าง…")
        project = tasks.run_with_progress(self, title, lambda _: create_sample_town(folder / f"sample{SUFFIX}", author))
        self.show_project(project, folder)

    def show_project(self, project: Project, scratch_folder: Path | None = None) -> None:
        self._release_project()
        self._scratch_folder = scratch_folder
        self.session = Session(project, self)
        self.session.announced.connect(lambda message: self.statusBar().showMessage(message, _MESSAGE_MS))
        self.rebuild()

    def close_project(self) -> None:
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
        start = (self.new_project, self.choose_project, self.open_sample, self.open_project)
        self.setCentralWidget(self.workspace or StartPage(*start))
        build_menus(self)
        self.statusBar().clearMessage()
        self._state.set("" if self.session is None else _SCRATCH if self._scratch_folder else _ALL_SAVED)
        self.setWindowTitle(f"{self.session.project.path.name} – ghgdesk" if self.session else "ghgdesk")

    def closeEvent(self, event: QCloseEvent) -> None:
        self._release_project()

    def _discard_content(self) -> None:
        if self.session:
            self.session.closing.emit()
        self.workspace = None
        if old := self.takeCentralWidget():
            old.hide()
            old.setParent(self)
            old.deleteLater()

    def _release_project(self) -> None:
        if self.session is None:
            return
        self._discard_content()
        session, self.session = self.session, None
        session.blockSignals(True)
        tasks.finish_background_work()
        session.project.close()
        session.deleteLater()
        if self._scratch_folder:
            shutil.rmtree(self._scratch_folder, ignore_errors=True)
