"""Choosing what a file holds among every kind of record, grouped and searchable."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QWidget

from ghgdesk.exchange.guessing import COMMONEST
from ghgdesk.records.kind import Kind
from ghgdesk.records.kinds import all_kinds
from ghgdesk.text.language import Text
from ghgdesk.text.matching import folded, natural_order
from ghgdesk.ui.side_list import add_heading
from ghgdesk.ui.tables.grid_view import search_box
from ghgdesk.ui.theme import look
from ghgdesk.ui.widgets import PlainLabel, column, tooltip

_KEY = Qt.ItemDataRole.UserRole
_WHAT = Text("What does it hold?", "เป็นข้อมูลเรื่องใด")
_SUGGESTED = Text("Fits this sheet", "ตรงกับแผ่นงานนี้")
_OTHER_SOURCES = Text("Other sources", "แหล่งปล่อยอื่น")
_GROUPS: dict[Text, tuple[str, ...]] = {
    Text("Fuel and electricity", "เชื้อเพลิงและไฟฟ้า"): ("fuel", "assets", "electricity", "meters"),
    Text("Trees", "ต้นไม้"): ("tree",),
    Text("Waste and wastewater", "ขยะและน้ำเสีย"): (
        "waste",
        "landfill",
        "composting",
        "incineration",
        "open-burning",
        "septic",
        "domestic-",
        "industrial-",
    ),
    _OTHER_SOURCES: (),
    Text("Organisation and factors", "องค์กรและค่าการปล่อย"): (
        "departments",
        "facilities",
        "exclusions",
        "source-",
        "year",
        "own-factors",
        "uncertainties",
    ),
    Text("City inventory", "บัญชีระดับเมือง"): ("city-",),
    Text("Reduction plan", "แผนลดก๊าซ"): ("plan-", "ecop-"),
    Text("T-VER project", "โครงการ T-VER"): ("tver-",),
}
"""By how their keys begin. A kind that none claims is another source."""


def group_of(kind: Kind) -> Text:
    return next((group for group, starts in _GROUPS.items() if kind.key.startswith(starts)), _OTHER_SOURCES)


def listed_kinds() -> list[Kind]:
    """In the order of the list, which is also the order of preference between kinds that fit equally well."""
    groups = list(_GROUPS)
    return sorted(
        (kind for kind in all_kinds().values() if not (kind.internal or kind.single)),
        key=lambda kind: (groups.index(group_of(kind)), kind.key not in COMMONEST, natural_order(str(kind.title))),
    )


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


def keywords_of(kind: Kind) -> str:
    return folded(f"{kind.title.en} {kind.title.th} {kind.singular} {kind.key}")
