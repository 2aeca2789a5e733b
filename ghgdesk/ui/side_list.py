"""A list of subjects beside the chosen one, for pages with more parts than tabs can hold."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSize, Qt
from PySide6.QtGui import QFont, QFontMetrics
from PySide6.QtWidgets import (
    QListWidget,
    QListWidgetItem,
    QStackedWidget,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from ghgdesk.text.breaks import with_break_points
from ghgdesk.text.language import Label, tr, tr_in
from ghgdesk.text.matching import folded
from ghgdesk.ui.theme import icon, look
from ghgdesk.ui.widgets import column, row, search_box

_KEY = Qt.ItemDataRole.UserRole
_PADDING_PX = 38
_DONE, _NOT_DONE = tr_in("finished step", "Done"), tr("Not done")


@dataclass(frozen=True, slots=True)
class Subject:
    key: str
    title: Label
    build: Callable[[], QWidget]
    group: Label | None = None
    """A heading, shown above the first of a run of subjects that share it."""
    keywords: str = ""
    """Further words by which a search finds it."""


def add_heading(items: QListWidget, title: Label) -> QListWidgetItem:
    """Smaller and bold, so that it differs from the items also where everything is black."""
    heading = QListWidgetItem(with_break_points(str(title)), items)
    heading.setFlags(Qt.ItemFlag.NoItemFlags)
    font = QFont(items.font())
    font.setPixelSize(look().font_px - 2)
    font.setBold(True)
    heading.setFont(font)
    return heading


class _Wrapping(QStyledItemDelegate):
    """Qt wraps a title without the style sheet's padding, and would cut one that only just fits."""

    def __init__(self, items: QListWidget) -> None:
        super().__init__(items)
        self._items = items
        self._sizes: dict[tuple[int, int, str], QSize] = {}
        """By the list's width, the row and its text. Qt asks for each row many times as a page opens."""

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        key = self._items.width(), index.row(), index.data()
        if key not in self._sizes:
            self._sizes[key] = self._measured(option, index)
        return self._sizes[key]

    def _measured(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        inner = QStyleOptionViewItem(option)
        self.initStyleOption(inner, index)
        # The scroll bar's room is always allowed for, as it may come after the rows were measured.
        width_px = self._items.width() - _PADDING_PX - (inner.decorationSize.width() + 8) * (not inner.icon.isNull())
        metrics = QFontMetrics(inner.font)
        text = metrics.boundingRect(0, 0, width_px, 0, Qt.TextFlag.TextWordWrap, inner.text)
        return QSize(width_px, text.height() + 8)


class SideList(QWidget):
    """Each subject is built when it is first chosen."""

    def __init__(self, name: Label, subjects: Sequence[Subject], *, searchable: bool = False) -> None:
        super().__init__()
        self._subjects = {subject.key: subject for subject in subjects}
        self._built: dict[str, QWidget] = {}
        self._items: dict[str, QListWidgetItem] = {}
        self._stack = QStackedWidget()
        self.list = QListWidget()
        self.list.setProperty("role", "subjects")
        self.list.setAccessibleName(str(name))
        self.list.setWordWrap(True)
        self.list.setItemDelegate(_Wrapping(self.list))
        self.list.setTextElideMode(Qt.TextElideMode.ElideNone)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setFixedWidth(15 * look().font_px)
        self._headings: dict[Label | None, QListWidgetItem] = {}
        group = None
        for subject in subjects:
            if subject.group not in (None, group):
                self._headings[subject.group] = add_heading(self.list, subject.group or "")
            group = subject.group
            self._items[subject.key] = QListWidgetItem(with_break_points(str(subject.title)), self.list)
            self._items[subject.key].setData(_KEY, subject.key)
        self.list.currentItemChanged.connect(self._show)
        side = column(self.list, spacing=6)
        if searchable:
            self.search = search_box()
            self.search.setFixedWidth(self.list.width())
            self.search.textChanged.connect(self._narrow)
            self.search.returnPressed.connect(self._choose_first)
            side.insertWidget(0, self.search)
        self.setLayout(row(side, self._stack, spacing=12, grow=self._stack))
        self.choose(subjects[0].key)

    @property
    def key(self) -> str:
        return str(self.list.currentItem().data(_KEY))

    def choose(self, key: str) -> QWidget:
        self._items[key].setHidden(False)
        self._show_headings()
        self.list.setCurrentItem(self._items[key])
        return self._built[key]

    def offer(self, keys: Sequence[str]) -> None:
        """Hide every other subject, unless none would be left."""
        if keys and self.key not in keys:
            self.choose(keys[0])
        for key, item in self._items.items():
            item.setHidden(bool(keys) and key not in keys)
        self._show_headings()

    def show_count(self, key: str, count: int) -> None:
        """After the title, unless it is 0."""
        remark = f"({count:,})" if count else ""
        self._items[key].setText(with_break_points(f"{self._subjects[key].title} {remark}".strip()))

    def mark(self, key: str, done: bool) -> None:
        item = self._items[key]
        item.setIcon(icon("circle-check") if done else icon("circle", look().field_line))
        item.setData(Qt.ItemDataRole.AccessibleDescriptionRole, str(_DONE if done else _NOT_DONE))

    def _narrow(self, typed: str) -> None:
        words = folded(typed).split()
        for key, subject in self._subjects.items():
            known = folded(f"{subject.title} {subject.group or ''} {subject.keywords}")
            self._items[key].setHidden(not all(word in known for word in words))
        self._show_headings()

    def _show_headings(self) -> None:
        groups = {subject.group for key, subject in self._subjects.items() if not self._items[key].isHidden()}
        for group, heading in self._headings.items():
            heading.setHidden(group not in groups)

    def _choose_first(self) -> None:
        if found := [key for key, item in self._items.items() if not item.isHidden()]:
            self.choose(found[0])

    def _show(self, item: QListWidgetItem) -> None:
        key = item.data(_KEY)
        if key not in self._built:
            self._built[key] = self._subjects[key].build()
            self._stack.addWidget(self._built[key])
        self._stack.setCurrentWidget(self._built[key])
