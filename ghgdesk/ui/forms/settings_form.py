"""The form of a kind that has one record, such as the organisation. It saves as each field is left."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QFocusEvent
from PySide6.QtWidgets import QCheckBox, QComboBox

from ghgdesk.records.kind import Kind
from ghgdesk.ui.forms.record_form import RecordForm
from ghgdesk.ui.session import Session

_PASSING = (Qt.FocusReason.PopupFocusReason, Qt.FocusReason.ActiveWindowFocusReason)


class SettingsForm(RecordForm):
    def __init__(self, session: Session, kind: Kind, names: Sequence[str] | None = None, **layout: Any) -> None:
        draft_key = f"settings/{kind.key}/{names[0] if names else ''}"
        super().__init__(session, kind, names, record=session.project.single(kind), draft_key=draft_key, **layout)
        self._saving = False
        self._soon = QTimer(self, singleShot=True, interval=0)
        self._soon.timeout.connect(self._save)
        session.closing.connect(self._save)
        self._leaving = _OnLeaving(self, self._soon)
        for editor in self.editors.values():
            editor.widget.installEventFilter(self._leaving)
            if isinstance(editor.widget, QComboBox):
                editor.widget.activated.connect(lambda: self._soon.start())
            elif isinstance(editor.widget, QCheckBox):
                editor.widget.clicked.connect(lambda: self._soon.start())

    def _save(self) -> None:
        self._soon.stop()
        # An error that is showing has been seen once; the cursor must be free to leave.
        if self.modified and not self._saving and not self.shown_errors():
            self._saving = True
            try:
                self.submit()
            finally:
                self._soon.stop()
                self._saving = False


class _OnLeaving(QObject):
    def __init__(self, parent: QObject, timer: QTimer) -> None:
        super().__init__(parent)
        self._timer = timer

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QFocusEvent) and event.lostFocus() and event.reason() not in _PASSING:
            self._timer.start()
        return False
