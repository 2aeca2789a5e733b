"""The guide's own window: topics and search beside the page."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QWidget

from ghgdesk.text.breaks import with_break_points
from ghgdesk.text.language import current_language, tr
from ghgdesk.ui.help.topic_view import TopicView
from ghgdesk.ui.help.topics import FIRST_TOPIC, topics_in, topics_with
from ghgdesk.ui.labels import BACK, USER_GUIDE
from ghgdesk.ui.theme import icon, look
from ghgdesk.ui.widgets import PlainLabel, Slot, button, column, holder, row, search_box

_KEY = Qt.ItemDataRole.UserRole
_NOT_FOUND = tr("No topic has that. Try a shorter word.")


class HelpWindow(QWidget):
    """It has no parent, so it can still be read while a dialog holds the main window."""

    def __init__(self, beside: QWidget) -> None:
        super().__init__()
        self.topic = FIRST_TOPIC
        self._trail: list[str] = []
        self._content = Slot()
        layout = column(self._content)
        layout.setContentsMargins(10, 10, 10, 10)
        self.setLayout(layout)
        self.setWindowIcon(icon("program"))
        self.setAttribute(Qt.WidgetAttribute.WA_QuitOnClose, False)
        QShortcut(QKeySequence("Esc"), self, self.close)
        QShortcut(QKeySequence("Ctrl+F"), self, lambda: self.search.setFocus())
        room = beside.screen().availableGeometry()
        self.resize(QSize(900, 680).boundedTo(room.size() - QSize(30, 60)))
        self.move(room.right() - self.width() - 15, room.top() + 10)
        self.rebuild()

    def rebuild(self) -> None:
        """In the current language and look."""
        self.setWindowTitle(f"{USER_GUIDE} – ghgdesk")
        self.search, self.list, self.view = search_box(), QListWidget(), TopicView()
        self.search.setMaximumWidth(400)
        self.search.textChanged.connect(self._on_search)
        self.search.returnPressed.connect(self.list.setFocus)
        self.list.setProperty("role", "navigation")
        self.list.setAccessibleName(str(tr("Topics")))
        self.list.setWordWrap(True)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.currentItemChanged.connect(self._on_pick)
        self.view.setAccessibleName(str(USER_GUIDE))
        self.view.topic_wanted.connect(self.open_topic)
        self._not_found = PlainLabel(_NOT_FOUND, "muted")
        self._back = button(BACK, self._go_back, "arrow-left")
        side = holder(column(self.search, self._not_found, self.list, self._back, spacing=6))
        side.setFixedWidth(15 * look().font_px)
        self._content.fill(row(side, self.view, grow=self.view))
        self._list_topics()
        self._show_topic()

    def open_topic(self, key: str) -> None:
        self.search.blockSignals(True)
        self.search.clear()
        self.search.blockSignals(False)
        self._turn_to(key)
        self._list_topics()
        self.view.setFocus()

    def _on_pick(self, item: QListWidgetItem | None) -> None:
        if item:
            self._turn_to(item.data(_KEY))

    def _go_back(self) -> None:
        self.topic = self._trail.pop()
        self.open_topic(self.topic)

    def _turn_to(self, key: str) -> None:
        if key != self.topic and self.isVisible():
            self._trail.append(self.topic)
        self.topic = key
        self._show_topic()

    def _show_topic(self) -> None:
        self.view.show_topic(topics_in(current_language())[self.topic])
        self.view.mark(self.search.text().split())
        self._back.setEnabled(bool(self._trail))

    def _on_search(self) -> None:
        found = topics_with(self.search.text().split(), current_language())
        self._turn_to(found[0].key if found and self.search.text().strip() else self.topic)
        self._list_topics()

    def _list_topics(self) -> None:
        self.list.blockSignals(True)
        self.list.clear()
        for topic in topics_with(self.search.text().split(), current_language()):
            item = QListWidgetItem(with_break_points(topic.title), self.list)
            item.setData(_KEY, topic.key)
            if topic.key == self.topic:
                self.list.setCurrentItem(item)
        self.list.blockSignals(False)
        self._not_found.setVisible(not self.list.count())
