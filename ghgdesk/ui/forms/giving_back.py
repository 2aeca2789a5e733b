"""Undo of an entry puts what was typed back into its form."""

from collections.abc import Callable
from typing import Any, NamedTuple

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from ghgdesk.ui.session import Session


class _Entry(NamedTuple):
    record_id: str
    typed: Any
    left: Any
    """What the form held once the record was stored."""


class GivingBack(QObject):
    def __init__(
        self, session: Session, form: QWidget, put_back: Callable[[Any], None], is_free: Callable[[], bool]
    ) -> None:
        """Nothing is put back unless the form `is_free`, so that a half-typed entry stays."""
        super().__init__(form)
        self._project, self._form, self._put_back, self._is_free = session.project, form, put_back, is_free
        self._done: list[_Entry] = []
        self._undone: list[_Entry] = []
        session.replaying.connect(self._forget_deleted)
        session.replayed.connect(self._follow)

    def note(self, record_id: str, typed: Any, left: Any) -> None:
        self._done.append(_Entry(record_id, typed, left))
        self._undone.clear()

    def _forget_deleted(self) -> None:
        while self._done and not self._project.get(self._done[-1].record_id):
            self._done.pop()

    def _follow(self) -> None:
        if self._done and not self._project.get(self._done[-1].record_id):
            self._undone.append(self._done.pop())
            if self._is_free() and self._form.isVisible():
                self._put_back(self._undone[-1].typed)
        elif self._undone and self._project.get(self._undone[-1].record_id):
            self._done.append(self._undone.pop())
            if self._is_free():
                self._put_back(self._done[-1].left)
