"""Runs ghgdesk with these arguments, or with `--bare` an empty Qt window, and prints when it has taken a key.

It imports little, since its own start is timed too.
"""

import os
import sys
import time


def watch(ready: str) -> None:
    """Once the event loop runs, wait for a window that has the attribute `ready`, paint it and press Tab."""
    from PySide6.QtCore import QEvent, Qt, QTimer
    from PySide6.QtGui import QKeyEvent
    from PySide6.QtWidgets import QApplication

    def press_tab() -> None:
        window = next((each for each in QApplication.topLevelWidgets() if getattr(each, ready, None)), None)
        if window and not window.isActiveWindow() and not QApplication.activeModalWidget():
            window.activateWindow()  # a window manager does so after a dialog; offscreen there is none
        if window is None or not window.isActiveWindow():
            QTimer.singleShot(1, press_tab)
            return
        window.repaint()
        before = window.focusWidget()
        key = QKeyEvent(QEvent.Type.KeyPress, Qt.Key.Key_Tab, Qt.KeyboardModifier.NoModifier)
        QApplication.sendEvent(before or window, key)
        if window.focusWidget() is before:
            os._exit(1)
        print(time.process_time(), flush=True)
        await_rest(0)

    def await_rest(calm: int) -> None:
        """One job may start another a moment later, so one idle look is not enough."""
        tasks = sys.modules.get("ghgdesk.ui.tasks")
        if calm < 10:
            QTimer.singleShot(10, lambda: await_rest(0 if tasks and tasks.busy() else calm + 1))
        else:
            print(peak_mb(), flush=True)
            QApplication.closeAllWindows()

    def run(*_: object) -> int:
        QTimer.singleShot(0, press_tab)
        return event_loop()

    event_loop = QApplication.exec
    QApplication.exec = run  # type: ignore[method-assign]


def peak_mb() -> float:
    """On Linux only; elsewhere 0. `getrusage` would count the memory of the process that started this one."""
    if sys.platform != "linux":
        return 0.0
    with open("/proc/self/status", encoding="utf-8") as status:  # noqa: PTH123 - pathlib would add to the floor
        return next(int(line.split()[1]) * 1024 / 1e6 for line in status if line.startswith("VmHWM"))


class WatchOnceQtIsLoaded:
    """An import hook that finds nothing. Loading Qt beforehand would change the program's own order of imports."""

    def find_spec(self, name: str, *_: object) -> None:
        if name == "ghgdesk.ui.window":
            watch("workspace")


def bare_window() -> int:
    from PySide6.QtWidgets import QApplication, QHBoxLayout, QLineEdit, QWidget

    watch("show")
    application, window = QApplication([]), QWidget()
    layout = QHBoxLayout(window)
    layout.addWidget(QLineEdit())
    layout.addWidget(QLineEdit())
    window.showMaximized()
    return application.exec()


if __name__ == "__main__":
    if sys.argv[1:] == ["--bare"]:
        sys.exit(bare_window())
    sys.meta_path.insert(0, WatchOnceQtIsLoaded())
    from ghgdesk.__main__ import main

    sys.exit(main())
