"""Choosing what a file holds among every kind of record, grouped and searchable."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QWidget

from ghgdesk.records.kind import Kind
from ghgdesk.records.kinds import all_kinds
from ghgdesk.text.language import tr
from ghgdesk.text.matching import folded
from ghgdesk.ui.kind_groups import group_of, keywords_of, listed_kinds
from ghgdesk.ui.side_list import add_heading
from ghgdesk.ui.theme import look
from ghgdesk.ui.widgets import PlainLabel, column, search_box, tooltip

_KEY = Qt.ItemDataRole.UserRole
_WHAT = tr("What does it hold?")
_SUGGESTED = tr("Fits this sheet")


class KindList(QWidget):
    picked = Signal(object)
    """The kind that the person, and not the program, has chosen."""

    def __init__(self) -> None:
        super().__init__()
        self._suggested: Sequence[Kind] = ()
        self._chosen: Kind | None = None
        self.search = search_box()
        self.search.setMaximumWidth(1000)
        self.search.textChanged.connect(self._fill)
        self.search.returnPressed.connect(self._pick_first)
        self.list = QListWidget()
        self.list.setProperty("role", "subjects")
        self.list.setAccessibleName(str(_WHAT))
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.currentItemChanged.connect(self._on_current)
        self.setLayout(column(PlainLabel(_WHAT, "strong"), self.search, self.list, spacing=6))
        self.setFixedWidth(19 * look().font_px)
        self._fill()

    def show_choice(self, chosen: Kind | None, suggested: Sequence[Kind]) -> None:
        self._chosen, self._suggested = chosen, suggested
        self._fill()

    def _fill(self) -> None:
        words = folded(self.search.text()).split()
        entries = [] if words else [(_SUGGESTED, kind) for kind in self._suggested]
        entries += [(group_of(kind), kind) for kind in listed_kinds() if all(w in keywords_of(kind) for w in words)]
        self.list.blockSignals(True)
        self.list.clear()
        current, heading = None, None
        for group, kind in entries:
            if group != heading:
                heading = group
                add_heading(self.list, group)
            item = QListWidgetItem(str(kind.title), self.list)
            item.setData(_KEY, kind.key)
            item.setToolTip(tooltip(f"{kind.title}\n{kind.help}"))
            if kind is self._chosen and current is None:
                current = item
        if current is not None:
            self.list.setCurrentItem(current)
        self.list.blockSignals(False)

    def _pick_first(self) -> None:
        if self.list.count():
            self.list.setCurrentRow(1)

    def _on_current(self, item: QListWidgetItem | None) -> None:
        if item is not None and item.data(_KEY):
            self._chosen = all_kinds()[item.data(_KEY)]
            self.picked.emit(self._chosen)
