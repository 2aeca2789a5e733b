"""Starts the window."""

import sys
from pathlib import Path

from PySide6.QtCore import QTimer, QTranslator
from PySide6.QtWidgets import QApplication

from ghgdesk.text.language import current_language, set_language
from ghgdesk.ui import settings
from ghgdesk.ui.errors import handle_uncaught
from ghgdesk.ui.qt_wording import QT_WORDING
from ghgdesk.ui.tasks import collect_garbage_in_interface_thread
from ghgdesk.ui.theme import SUNLIGHT, apply_theme
from ghgdesk.ui.window import MainWindow


class _QtWording(QTranslator):
    """Qt ships no Thai for its own buttons and menus."""

    def isEmpty(self) -> bool:
        return False

    def translate(self, context: str, source: str, disambiguation: str | None = None, n: int = -1) -> str:
        return str(QT_WORDING.get(source.replace("&", ""), source)) if current_language() == "th" else source


def prepare(application: QApplication) -> None:
    application.setApplicationName("ghgdesk")
    application.installTranslator(_QtWording(application))
    apply_theme(application, SUNLIGHT if settings.get("sunlight", False) else None)
    collect_garbage_in_interface_thread(application)
    # While a result is being worked out, each call from Qt into Python waits this long for its turn.
    # Windows cuts the wait to whole milliseconds, and with none left the waiting thread spins.
    sys.setswitchinterval(0.001)


def _open_first(window: MainWindow, path: Path | None) -> None:
    """The file, or without one the sample town."""
    try:
        if path:
            window.open_project(path)
        else:
            window.open_sample()
    finally:
        if window.session is None:
            window.rebuild()


def run_window(path: Path | None, demo: bool) -> int:
    application = QApplication(sys.argv[:1])
    set_language("en" if settings.get("language", "") == "en" else "th")
    prepare(application)
    sys.excepthook = handle_uncaught
    window = MainWindow(blank=demo or path is not None)
    window.showMaximized()
    if demo or path:
        # From the event loop, so that a file that cannot be opened gets its dialog over a working window.
        QTimer.singleShot(0, lambda: _open_first(window, None if demo else path))
    return application.exec()
