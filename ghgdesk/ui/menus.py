"""The menu bar."""

from collections.abc import Callable
from functools import partial
from typing import Protocol

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QMenuBar

from ghgdesk import __version__
from ghgdesk.exchange.corrected_thai import has_corrections
from ghgdesk.store.project import REDO, SUFFIX, UNDO
from ghgdesk.text.language import LANGUAGE_NAMES, Label, Language, current_language, tr, tr_in
from ghgdesk.ui import dialogs, exporting, tasks, thai_review
from ghgdesk.ui.backups import RESTORE
from ghgdesk.ui.help.launch import HELP_KEY, guide_of, open_help
from ghgdesk.ui.importing.launch import IMPORT_FILE, open_import_wizard
from ghgdesk.ui.labels import MERGE_FILE, USER_GUIDE
from ghgdesk.ui.merging.launch import open_merge
from ghgdesk.ui.pages.catalogue import PROJECT_MENU
from ghgdesk.ui.pages.titles import PROJECT
from ghgdesk.ui.session import Session
from ghgdesk.ui.start_page import NEW_PROJECT, OPEN_PROJECT, SAMPLE_TOWN, SAVE_ELSEWHERE, TAGLINE, WHO_ENTERS
from ghgdesk.ui.theme import SUNLIGHT, look
from ghgdesk.ui.widgets import button, caption, holder, row

_SAVE_COPY = tr("Save a copy…")
_SUNLIGHT = tr("Sunlight mode")
_ABOUT = tr("About ghgdesk")
_DISCLAIMER = tr(
    "It follows the methods of TGO but is not a TGO product. It never uses the network. "
    "The Thai wording was written by a language model."
)


class Commands(Protocol):
    """What the menus ask of the main window."""

    session: Session | None

    def new_project(self) -> None: ...
    def choose_project(self) -> None: ...
    def open_sample(self) -> None: ...
    def restore_backup(self) -> None: ...
    def save_elsewhere(self) -> None: ...
    def close_project(self) -> None: ...
    def switch_sunlight(self) -> None: ...
    def switch_language(self, language: Language) -> None: ...


def add_menu_bar(window: QMainWindow, commands: Commands) -> None:
    bar = QMenuBar(window)
    session = commands.session
    files = bar.addMenu(caption(tr("File")))
    _add(files, NEW_PROJECT, commands.new_project, "Ctrl+N")
    _add(files, OPEN_PROJECT, commands.choose_project, "Ctrl+O")
    _add(files, SAMPLE_TOWN, commands.open_sample)
    _add(files, RESTORE, commands.restore_backup)
    if session:
        files.addSeparator()
        _add(files, _SAVE_COPY, lambda: _save_copy(window, session))
        _add(files, SAVE_ELSEWHERE, commands.save_elsewhere)
        _add(files, MERGE_FILE, lambda: open_merge(window, session))
        files.addSeparator()
        _add(files, IMPORT_FILE, lambda: open_import_wizard(window, session), "Ctrl+I")
        _add(files, exporting.PROJECT_TO_EXCEL, lambda: exporting.project_to_excel(window, session))
        _add(files, exporting.PROJECT_TO_CSV, lambda: exporting.project_to_csv(window, session))
        _add(files, exporting.IMPORT_PROJECT, lambda: exporting.import_whole_project(window, session))
        files.addSeparator()
        _add(files, tr("Close the project"), commands.close_project)
        _edit_menu(bar.addMenu(caption(tr("Edit"))), session)
        pages = bar.addMenu(caption(PROJECT))
        for entry in PROJECT_MENU:
            _add(pages, entry.title, partial(session.go, entry.key))
    files.addSeparator()
    _add(files, tr("Exit"), window.close)
    sunlight = _add(bar.addMenu(caption(tr_in("menu", "View"))), _SUNLIGHT, commands.switch_sunlight, "F9")
    sunlight.setCheckable(True)
    sunlight.setChecked(look() == SUNLIGHT)
    other: Language = "en" if current_language() == "th" else "th"
    languages = bar.addMenu(caption(tr("Language")))
    _add(languages, LANGUAGE_NAMES[other], lambda: commands.switch_language(other))
    _review_items(window, languages)
    help_menu = bar.addMenu(caption(tr("Help")))
    _add(help_menu, USER_GUIDE, lambda: open_help(window), HELP_KEY)
    _add(help_menu, tr("Keyboard shortcuts"), lambda: open_help(window, "keyboard"))
    if guide := guide_of(window):
        guide.rebuild()  # the menus are rebuilt whenever the language or the look changes
    _add(help_menu, _ABOUT, lambda: dialogs.inform(window, f"ghgdesk {__version__}", TAGLINE, _DISCLAIMER))
    # Qt hands the old bar's corner widget on to the new bar, so ours goes in afterwards.
    window.setMenuBar(bar)
    if inherited := bar.cornerWidget():
        inherited.hide()
        inherited.deleteLater()
    language = button(LANGUAGE_NAMES[other], lambda: commands.switch_language(other), "languages", "link")
    switch = holder(row(button(_SUNLIGHT, commands.switch_sunlight, "sun", "link"), language, spacing=14))
    switch.setContentsMargins(0, 0, 10, 0)
    switch.setParent(bar)  # setCornerWidget alone leaves it to Python, which would delete it
    bar.setCornerWidget(switch)
    switch.show()


def _add(menu: QMenu, text: Label, action: Callable[[], object], *keys: str) -> QAction:
    made = menu.addAction(caption(text))
    made.setShortcuts([QKeySequence(each) for each in keys])
    made.triggered.connect(lambda: action())
    return made


def _review_items(window: QMainWindow, menu: QMenu) -> None:
    menu.addSeparator()
    _add(menu, thai_review.SAVE, lambda: thai_review.save_catalogue(window))
    _add(menu, thai_review.TRY, lambda: thai_review.try_catalogue(window))
    back = _add(menu, thai_review.GO_BACK, lambda: thai_review.go_back(window))
    menu.aboutToShow.connect(lambda: back.setEnabled(has_corrections()))


def _edit_menu(menu: QMenu, session: Session) -> None:
    undo = _add(menu, "", session.undo, "Ctrl+Z")
    redo = _add(menu, "", session.redo, "Ctrl+Y", "Ctrl+Shift+Z")

    def name_operations() -> None:
        for action, text, name in ((undo, UNDO, session.project.undo_name), (redo, REDO, session.project.redo_name)):
            action.setText(caption(text.format(name=name or "–")))

    menu.aboutToShow.connect(name_operations)
    menu.addSeparator()
    _add(menu, WHO_ENTERS, lambda: _ask_author(menu, session))


def _ask_author(menu: QMenu, session: Session) -> None:
    from ghgdesk.ui.author import ask_author  # forms are slow to load, and the first page has none

    ask_author(menu.parentWidget(), session)


def _save_copy(window: QMainWindow, session: Session) -> None:
    if path := dialogs.choose_file_to_save(window, _SAVE_COPY, exporting.dated_name(session), SUFFIX):
        tasks.run_with_progress(window, _SAVE_COPY, lambda progress: session.project.copy_to(path, progress))
        session.announce(tr("A copy is saved as {path}").format(path=path))
