"""The list of matches under a box that is being typed in."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import (
    QAbstractItemModel,
    QCoreApplication,
    QEvent,
    QIdentityProxyModel,
    QModelIndex,
    QObject,
    QPersistentModelIndex,
    Qt,
)
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCompleter, QWidget

from ghgdesk.text.matching import folded

_FOLDED = Qt.ItemDataRole.UserRole + 100
_LEAVING_KEYS = (Qt.Key.Key_Tab, Qt.Key.Key_Backtab, Qt.Key.Key_Return, Qt.Key.Key_Enter)


class _WithFoldedNames(QIdentityProxyModel):
    def data(self, index: QModelIndex | QPersistentModelIndex, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        return folded(super().data(index) or "") if role == _FOLDED else super().data(index, role)


class Completion(QCompleter):
    """Tab and Enter take the highlighted match, then act as if no list were open. Esc keeps what was typed.

    Qt's own completer hands these keys to the box past its event filters, so no form or table would see them.
    """

    def __init__(
        self, model: QAbstractItemModel, box: QWidget, take: Callable[[str], None], means: Callable[[str, str], bool]
    ) -> None:
        """`means(typed, match)` says whether the only match is taken without having been highlighted."""
        super().__init__(box)
        names = _WithFoldedNames(self)
        names.setSourceModel(model)
        self.setModel(names)
        self.setCompletionRole(_FOLDED)
        self._box, self._take, self._means = box, take, means
        self.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self.setFilterMode(Qt.MatchFlag.MatchContains)

    def splitPath(self, path: str) -> list[str]:
        return [folded(path) or path]

    def pathFromIndex(self, index: QModelIndex | QPersistentModelIndex) -> str:
        return str(index.data() or "")

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        leaving = isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key() in _LEAVING_KEYS
        if not leaving or (popup := self.popup()) is None or watched is not popup:
            return super().eventFilter(watched, event)
        assert isinstance(event, QKeyEvent)
        match = next((index.data() for index in popup.selectionModel().selectedIndexes()), None)
        if match is None and self.completionCount() == 1:
            only = self.completionModel().index(0, 0).data()
            match = only if self._means(self.completionPrefix(), only) else None
        popup.hide()
        if match is not None:
            self._take(match)
        QCoreApplication.sendEvent(self._box, QKeyEvent(event.type(), event.key(), event.modifiers()))
        return True
