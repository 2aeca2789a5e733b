"""An open project: the sidebar, the year in view, and the current page."""

from datetime import date
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent, QResizeEvent
from PySide6.QtWidgets import QComboBox, QFrame, QListWidget, QListWidgetItem, QStackedWidget, QWidget

from ghgdesk.records.kind import Kind, Record
from ghgdesk.records.kinds.years import YEARS
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.text.language import tr
from ghgdesk.text.periods import reporting_year
from ghgdesk.ui.page import Page
from ghgdesk.ui.pages.catalogue import PAGES, SECTIONS
from ghgdesk.ui.session import Session
from ghgdesk.ui.side_list import add_heading
from ghgdesk.ui.tab_order import move_into
from ghgdesk.ui.theme import icon, look
from ghgdesk.ui.widgets import ENTER_KEYS, STRETCH, DropDown, PlainLabel, button, column, row, tooltip
from ghgdesk.ui.years.notice import ANOTHER_YEAR, AnotherYearDialog, YearNotice

if TYPE_CHECKING:
    from ghgdesk.ui.remedies import Remedy

_PARTS_OF_THE_YEAR = ("electricity", "sources")
"""Keys that findings and scripts give."""
_KEY = Qt.ItemDataRole.UserRole


class _Navigation(QListWidget):
    """Its rows move closer together before it starts to scroll."""

    accepted = Signal()
    """Enter was pressed."""

    def fit_rows(self) -> None:
        shown = [item for line in range(self.count()) if not (item := self.item(line)).isHidden()]
        font_px = look().font_px
        room_px = self.contentsRect().height()  # asking for the viewport would have PySide load every widget class
        row_px = max(font_px + 10, min(font_px + 18, room_px // max(len(shown), 1)))
        for item in shown:
            item.setSizeHint(QSize(0, row_px))
        self.doItemsLayout()
        self.scrollTo(self.currentIndex())

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.fit_rows()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """A page may take the cursor as it opens, and the next arrow would then change one of its fields."""
        before = self.currentRow()
        super().keyPressEvent(event)
        if self.currentRow() != before:
            self.setFocus()
        elif event.key() in ENTER_KEYS:
            self.accepted.emit()

    def keyboardSearch(self, search: str) -> None:
        """Stray typing must not turn the page."""


class Workspace(QWidget):
    def __init__(self, session: Session, first_page: str = "home") -> None:
        super().__init__()
        self.session = session
        self.page_key = first_page
        self._pages: dict[str, Page] = {}
        self._opened: set[str] = set()
        self._stack = QStackedWidget()
        self._organisation = PlainLabel("", "strong")
        self._organisation.setMargin(6)
        self._title = PlainLabel("", "title", wrap=False)
        self._years = DropDown(tr("Year in view"))
        self._years.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self._years.activated.connect(self._choose_year)
        self._notice = YearNotice(session)
        self._undo = button(tr("Undo"), session.undo, "undo-2", "link")
        self._redo = button(tr("Redo"), session.redo, "redo-2", "link")
        for tool in (self._undo, self._redo):
            tool.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # they have keys; Tab and Enter must not undo an entry
        self._navigation = _Navigation()
        main = column(
            row(self._title, STRETCH, self._undo, self._redo, self._years), self._notice, self._stack, spacing=6
        )
        main.setContentsMargins(20, 8, 20, 10)
        self.setLayout(row(self._sidebar(), main, spacing=0, grow=main))
        session.page_wanted.connect(self.open_page)
        session.remedy_wanted.connect(self.open_remedy)
        session.changed.connect(self._on_change)
        session.year_changed.connect(self._list_years)
        self._on_change({ORGANISATION})
        self.open_page(first_page)

    @property
    def page(self) -> Page:
        return self._pages[self.page_key]

    def open_page(self, link: str, record: Record | None = None) -> None:
        """A link is a page's key, or "key/part"."""
        key, _, part = link.partition("/")
        if key in _PARTS_OF_THE_YEAR:
            key, part = "year", part or key
        if key not in self._pages:
            self._pages[key] = PAGES[key].build(self.session)
            self._stack.addWidget(self._pages[key])
        self.page_key = key
        self._notice.show_above(key)
        if PAGES[key].stays:
            self._opened.add(key)
        self._title.set(PAGES[key].title)
        self._stack.setCurrentWidget(self.page)
        self._list_pages()
        if part:
            self.page.open_part(part)
        if record:
            self.page.reveal(record)

    def open_remedy(self, remedy: "Remedy") -> None:
        """A dated record is shown in its year, unless the date is what is in doubt."""
        record, dating = remedy.record, remedy.record.kind.dated_by if remedy.record else None
        if record and dating and dating != remedy.field and isinstance(day := record[dating], date):
            self.session.show_year(reporting_year(day, self.session.project.fiscal))
        self.open_page(remedy.link)
        self.page.mend(remedy)

    def _sidebar(self) -> QFrame:
        self._navigation.setProperty("role", "navigation")
        self._navigation.setAccessibleName(str(tr("Pages")))
        self._navigation.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self._navigation.setIconSize(QSize(18, 18))
        self._navigation.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for heading, entries in SECTIONS:
            if heading:
                add_heading(self._navigation, heading)
            for entry in entries:
                QListWidgetItem(icon(entry.icon), str(entry.title), self._navigation).setData(_KEY, entry.key)
        self._navigation.currentItemChanged.connect(self._on_pick)
        self._navigation.accepted.connect(lambda: move_into(self.page))
        sidebar = QFrame()
        sidebar.setProperty("role", "sidebar")
        sidebar.setFixedWidth(11 * look().font_px + 46)
        layout = column(self._organisation, self._navigation, spacing=2)
        layout.setContentsMargins(8, 6, 8, 4)
        sidebar.setLayout(layout)
        self._navigation.ensurePolished()  # or the rows are measured unstyled, and jump at the first click
        return sidebar

    def _on_pick(self, item: QListWidgetItem) -> None:
        if item.data(_KEY) not in (None, self.page_key):
            self.open_page(item.data(_KEY))

    def _on_change(self, kinds: set[Kind]) -> None:
        project = self.session.project
        for tool, name in ((self._undo, project.undo_name), (self._redo, project.redo_name)):
            tool.setEnabled(name is not None)
            tool.setToolTip(tooltip(name or ""))
        if kinds & {ORGANISATION, YEARS}:
            self._organisation.set(project.single(ORGANISATION).name or "")
        if any(kind.dated_by or kind in (ORGANISATION, YEARS) for kind in kinds):
            self._list_years()
        if any(kind.single for kind in kinds) and self._pages:
            self._list_pages()

    def _list_pages(self) -> None:
        """A heading shows only above pages that do."""
        heading = QListWidgetItem()
        for line in range(self._navigation.count()):
            item = self._navigation.item(line)
            if key := item.data(_KEY):
                item.setHidden(
                    key not in (self.page_key, *self._opened) and not PAGES[key].offered(self.session.project)
                )
                if key == self.page_key:
                    self._navigation.setCurrentItem(item)
                heading.setHidden(heading.isHidden() and item.isHidden())
            else:
                heading = item
                heading.setHidden(True)
        self._navigation.fit_rows()

    def _choose_year(self) -> None:
        if number := self._years.currentData():
            self.session.show_year(number)
        else:
            AnotherYearDialog(self, self.session).run()
            self._list_years()

    def _list_years(self) -> None:
        project = self.session.project
        present = reporting_year(date.today(), project.fiscal)
        pinned = {record.year for record in project.all(YEARS)} - project.years_of_history_alone()
        years = pinned | {present - 1, present, self.session.year_number}
        names = {year: str(project.period(year).name) for year in sorted(years, reverse=True)}
        names[0] = str(ANOTHER_YEAR)
        if list(names.values()) != list(map(self._years.itemText, range(self._years.count()))):
            self._years.clear()
            for year, name in names.items():
                self._years.addItem(name, year)
        self._years.setCurrentIndex(self._years.findData(self.session.year_number))
