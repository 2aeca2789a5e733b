"""One small button that holds a table's less used tools."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from ghgdesk.text.language import Label
from ghgdesk.ui.theme import icon
from ghgdesk.ui.widgets import ButtonRole, button, caption


class Tool(NamedTuple):
    text: Label
    icon_name: str
    run: Callable[[], object]

    def action(self, parent: QWidget) -> QAction:
        made = QAction(icon(self.icon_name), caption(self.text), parent)
        made.triggered.connect(lambda: self.run())
        return made


def menu_button(text: Label, icon_name: str, *groups: Sequence[Tool], role: ButtonRole = "plain") -> QPushButton:
    # Opened by hand, since the arrow that `setMenu` adds would crowd a button that shows only its icon.
    made = button(text, lambda: menu.popup(made.mapToGlobal(made.rect().bottomLeft())), icon_name, role)
    menu = QMenu(made)
    for group in groups:
        menu.addActions([tool.action(menu) for tool in group])
        menu.addSeparator()
    return made
