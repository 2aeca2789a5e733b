"""Drives the real window as a person would. Only the system's file dialogs are replaced."""

import time
from contextlib import contextmanager

from PySide6.QtCore import QEvent, Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QFileDialog, QLabel, QMenu, QTableView, QWidget

from ghgdesk.ui import tasks

_KEYS = {"\t": Qt.Key.Key_Tab, "\n": Qt.Key.Key_Return}


class Person:
    def __init__(self, window, monkeypatch):
        self.window = window
        self._monkeypatch = monkeypatch
        self._expected, self._answering, self._trouble = [], [], []
        self._watch = QTimer(interval=5)
        self._watch.timeout.connect(self._notice_dialog)
        self._watch.start()

    def open(self, project, page="home"):
        """Show a page of a project, and return the page."""
        if self.window.session is None or self.window.session.project is not project:
            self.window.show_project(project)
        self.window.session.go(page)
        self.wait()
        return self.window.workspace.page

    @property
    def front(self):
        return QApplication.activeModalWidget() or self.window

    def wait(self):
        """Until results have been computed and shown."""
        deadline, calm = time.monotonic() + 60, 0
        while calm < 3:
            QApplication.processEvents()
            QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
            calm = 0 if tasks.busy() else calm + 1
            time.sleep(0.002 * (not calm))
            assert time.monotonic() < deadline, "the window never came to rest"
        if not self.front.isActiveWindow():
            self.front.activateWindow()
            QApplication.processEvents()

    def type(self, text):
        """Type into whatever has the cursor; a tab is Tab and a line end is Enter. Thai is fine."""
        for letter in text:
            if letter in _KEYS and QApplication.activePopupWidget():
                self.wait()  # offscreen, a list that has only just opened would pull the cursor back afterwards
            target = QApplication.activePopupWidget() or self.front.focusWidget()
            if letter in _KEYS:
                QTest.keyClick(target, _KEYS[letter])
                self.wait()
            else:  # QTest aborts the process on a letter outside ASCII
                QApplication.sendEvent(
                    target, QKeyEvent(QEvent.Type.KeyPress, 0, Qt.KeyboardModifier.NoModifier, letter)
                )

    def press(self, key, modifier=Qt.KeyboardModifier.NoModifier):
        QTest.keyClick(QApplication.activePopupWidget() or self.front.focusWidget() or self.front, key, modifier)
        self.wait()

    def find(self, kind, within=None):
        return [widget for widget in (within or self.front).findChildren(kind) if widget.isVisible()]

    def click(self, text, within=None):
        """Click the visible button of that text, or else the first whose text contains it."""
        named = [(b.text() or b.accessibleName(), b) for b in self.find(QAbstractButton, within) if b.isEnabled()]
        found = [b for name, b in named if name == text] or [b for name, b in named if text in name]
        assert found, f"no button {text!r} among {[name for name, _ in named]}"
        found[0].click()
        self.wait()

    def choose(self, text, within=None):
        """Take the first menu item whose text contains this one."""
        menus = [menu for menu in (within or self.front).findChildren(QMenu) if menu.parentWidget().isVisible()]
        items = [item for menu in menus for item in menu.actions() if item.isEnabled()]
        found = [item for item in items if text in item.text()]
        assert found, f"no item {text!r} among {[item.text() for item in items]}"
        found[0].trigger()
        self.wait()

    def reads(self, within=None):
        """All visible labels, buttons and table cells, as one text."""
        texts = [widget.text() for kind in (QLabel, QAbstractButton) for widget in self.find(kind, within)]
        for model in (view.model() for view in self.find(QTableView, within)):
            rows, columns = range(min(model.rowCount(), 200)), range(model.columnCount())
            texts += [str(model.headerData(c, Qt.Orientation.Horizontal)) for c in columns]
            texts += [" | ".join(str(model.index(r, c).data() or "") for c in columns) for r in rows]
        return "\n".join(texts).replace("\u200b", "")

    @contextmanager
    def meeting(self, *answers):
        """Expect a dialog for each answer: a button's text, or a function of the dialog that also closes it.

        Yields the list of what the dialogs said. A dialog that nobody expects fails the test.
        """
        said = []
        self._expected += [(answer, said) for answer in answers]
        yield said
        self.wait()
        self.raise_trouble()
        assert len(said) == len(answers), f"{len(said)} of {len(answers)} dialogs appeared"

    def choosing_file(self, path, *more):
        chosen = [str(each) for each in (path, *more)]
        self._monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *arguments: (chosen, ""))
        for chooser in ("getSaveFileName", "getOpenFileName"):
            self._monkeypatch.setattr(QFileDialog, chooser, lambda *arguments: (str(path), ""))

    def save_report(self, button_text, path):
        """Open a report's preview by its button, save the PDF, and return its bytes."""
        self.choosing_file(path)

        def save(dialog):
            self.click("PDF", dialog)
            dialog.reject()

        with self.meeting(save):
            self.click(button_text)
        return path.read_bytes()

    def picture(self, path, widget: QWidget | None = None):
        for _ in range(2):  # a chart starts drawing once its width has settled
            QTest.qWait(60)
            self.wait()
        (widget or self.front).grab().save(str(path))

    def leave(self):
        self._watch.stop()

    def raise_trouble(self):
        if self._trouble:
            raise self._trouble.pop(0)

    def _notice_dialog(self):
        dialog = QApplication.activeModalWidget()
        if dialog and dialog not in self._answering and not isinstance(dialog, tasks.ProgressDialog):
            self._answering.append(dialog)
            QTimer.singleShot(0, lambda: self._answer(dialog))

    def _answer(self, dialog):
        try:
            assert self._expected, f"an unexpected dialog: {self.reads(dialog)}"
            answer, said = self._expected.pop(0)
            self.wait()
            said.append(self.reads(dialog))
            self.click(answer, dialog) if isinstance(answer, str) else answer(dialog)
        except BaseException as file_error:
            self._trouble.append(file_error)
            dialog.reject()
