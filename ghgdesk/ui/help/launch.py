"""For the menu and the dialogs, which must not load the guide's window at start-up."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtWidgets import QWidget

from ghgdesk.ui.help.topics import FIRST_TOPIC, TOPIC_OF_PAGE

if TYPE_CHECKING:
    from ghgdesk.ui.help.window import HelpWindow

HELP_KEY = "F1"


class _Keeper(QObject):
    """Holds a main window's one guide, and closes it with that window."""

    def __init__(self, main: QWidget) -> None:
        from ghgdesk.ui.help.window import HelpWindow

        super().__init__(main)
        self.guide = HelpWindow(main)
        main.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Close:
            self.guide.close()
        return False


def open_help(origin: QWidget, topic: str | None = None) -> None:
    """Without a topic: the nearest dialog's `help_topic`, or else that of the page in view."""
    topic = topic or getattr(origin, "help_topic", None)
    if parent := origin.parentWidget():
        open_help(parent, topic)
        return
    workspace = getattr(origin, "workspace", None)
    guide = guide_of(origin) or _Keeper(origin).guide
    guide.open_topic(topic or (TOPIC_OF_PAGE[workspace.page_key] if workspace else FIRST_TOPIC))
    guide.setWindowState(guide.windowState() & ~Qt.WindowState.WindowMinimized)
    guide.show()
    guide.raise_()
    guide.activateWindow()


def guide_of(main: QWidget) -> "HelpWindow | None":
    """None until it has been asked for."""
    keeper = main.findChild(_Keeper, options=Qt.FindChildOption.FindDirectChildrenOnly)
    return keeper.guide if keeper else None
