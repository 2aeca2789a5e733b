"""Keeps what is typed but not yet entered in the project file, so that it survives a crash."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from PySide6.QtCore import QEvent, QObject, QTimer
from PySide6.QtWidgets import QWidget

from ghgdesk.errors import UserError
from ghgdesk.ui.session import Session

_PAUSE_MS = 400


class Draft(QObject):
    """Call `touch` on every keystroke. `content` gives any JSON value, or None when there is nothing to keep."""

    def __init__(self, session: Session, owner: QWidget, key: str, content: Callable[[], object]) -> None:
        super().__init__(owner)
        self._project, self._key, self._content = session.project, key, content
        self._timer = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._timer.timeout.connect(self.write)
        session.closing.connect(self.flush)
        owner.installEventFilter(self)

    def kept(self) -> Any:
        return self._project.draft(self._key)

    def touch(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def write(self) -> None:
        self._timer.stop()
        # A drive that fails is reported on Enter, not in the middle of a word.
        with suppress(UserError):
            self._project.keep_draft(self._key, self._content())

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Hide:
            self.flush()
        return False

    def flush(self) -> None:
        if self._timer.isActive():
            self.write()


def typing_is_safe(window: QWidget, session: Session) -> bool:
    """Write every draft, trying again those that failed. False if typed text is still only in memory."""
    for draft in window.findChildren(Draft):
        draft.flush()
    project = session.project
    for key, content in list(project.unwritten_drafts.items()):
        with suppress(UserError):
            project.keep_draft(key, content)
    return not any(project.unwritten_drafts.values())
