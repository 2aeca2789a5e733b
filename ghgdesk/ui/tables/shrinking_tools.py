"""Buttons that give up their words, one after another, where a toolbar is too narrow for them."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QObject
from PySide6.QtWidgets import QLayout, QPushButton, QWidget

_ICON_ONLY_PX = 40


class ShrinkingTools(QObject):
    def __init__(self, owner: QWidget, tools: QLayout, buttons: Sequence[QPushButton]) -> None:
        """The first of `buttons` is the first to show only its icon."""
        super().__init__(owner)
        self._owner, self._tools = owner, tools
        self._words = {each: each.text() for each in buttons}
        for each, words in self._words.items():
            each.setAccessibleName(words)
            each.setToolTip(words)
            each.setMinimumWidth(_ICON_ONLY_PX)
        owner.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Resize, QEvent.Type.Show):
            for each, words in self._words.items():
                each.setText(words)
            for each in self._words:
                self._tools.invalidate()
                if self._tools.sizeHint().width() > self._owner.width():
                    each.setText("")
        return False
