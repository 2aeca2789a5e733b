"""A page of the sidebar."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QAbstractScrollArea, QMenu, QScrollArea, QStackedWidget, QTabWidget, QWidget

from ghgdesk.records.kind import Record
from ghgdesk.text.language import Label
from ghgdesk.ui.session import Session
from ghgdesk.ui.side_list import SideList
from ghgdesk.ui.tab_order import move_into
from ghgdesk.ui.widgets import STRETCH, PlainLabel, Slot, button, caption, column, holder, row, scrolled

if TYPE_CHECKING:
    from ghgdesk.ui.remedies import Remedy

_SHARE_OF_A_SHEET_PX = 300


class Page(QWidget):
    """The window draws the title and the choice of year above it."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self._form_follows = False

    def open_part(self, key: str) -> None:
        """Follow the rest of a link, on a page that has a list of subjects."""
        for subjects in self.findChildren(SideList)[:1]:
            subjects.choose(key)

    def mend(self, remedy: "Remedy") -> None:
        """Put the cursor in the field that mends a finding: on the page where it has one, else in the record's form."""
        from ghgdesk.ui.forms.record_dialog import RecordDialog
        from ghgdesk.ui.forms.record_form import RecordForm

        record, name = remedy.record, remedy.field
        if record and not record.kind.single:
            self._form_follows = name is not None
            try:
                self.reveal(record)
            finally:
                self._form_follows = False
        kind = record.kind if record else remedy.new
        if kind is None or (name is None and not kind.single):
            if not self.isAncestorOf(self.window().focusWidget() or self.window()):
                move_into(self)
            return
        for form in self.findChildren(RecordForm) if record else ():
            shows_it = form.record and record and form.kind is kind and form.record.id == record.id
            if shows_it and form.isVisibleTo(self) and (name is None or name in form.editors):
                form.focus(name)
                return
        dialog = RecordDialog(self, self.session, kind, record)
        dialog.form.set_cells(remedy.known)
        dialog.form.focus(name if name in dialog.form.cells() else None)
        dialog.run()

    def reveal(self, record: Record) -> None:
        """Bring a record before the person, who has followed a link to mend it."""
        # The first page has no form or table, and starts sooner without them.
        from ghgdesk.ui.forms.record_dialog import RecordDialog
        from ghgdesk.ui.tables.record_table import RecordTable

        for tabs in self.findChildren(Tabs):
            tabs.build_all()
        for table in self.findChildren(RecordTable):
            if table.kind is record.kind and table.holds(record):
                _bring_forward(table)
                table.reveal(record)
                return
        if not self._form_follows:
            RecordDialog(self, self.session, record.kind, record).run()


class Tabs(QTabWidget):
    """Each tab is built when it is first opened."""

    def __init__(self, tabs: Sequence[tuple[Label, Callable[[], QWidget]]]) -> None:
        super().__init__()
        self._unbuilt = {index: (Slot(), build) for index, (_, build) in enumerate(tabs)}
        for index, (title, _) in enumerate(tabs):
            self.addTab(self._unbuilt[index][0], caption(title))
        self.currentChanged.connect(self._build)
        self._build(0)

    def build_all(self) -> None:
        for index in list(self._unbuilt):
            self._build(index)

    def _build(self, index: int) -> None:
        if index in self._unbuilt:
            slot, build = self._unbuilt.pop(index)
            slot.fill(build())


class Asides(Tabs):
    """The first view is the work. The others are opened from a menu, take its place, and lead back to it."""

    def __init__(self, tabs: Sequence[tuple[Label, Callable[[], QWidget]]]) -> None:
        home = tabs[0][0]

        def aside(title: Label, build: Callable[[], QWidget]) -> QWidget:
            view = build()
            back = button(home, lambda: self.setCurrentIndex(0), "arrow-left", "link")
            return holder(column(row(back, PlainLabel(title, "heading", wrap=False), STRETCH), view, grow=view))

        super().__init__([tabs[0], *((title, partial(aside, title, build)) for title, build in tabs[1:])])
        self.tabBar().hide()
        self.setStyleSheet("Asides::pane { border: 0; padding: 0; }")

    def menu_button(self, text: Label) -> QWidget:
        opener = button(text, lambda: None, role="link")
        menu = QMenu(opener)
        for index in range(1, self.count()):
            menu.addAction(self.tabText(index)).triggered.connect(lambda _=False, to=index: self.setCurrentIndex(to))
        opener.setMenu(menu)
        return opener


def one_sheet(parts: Sequence[tuple[Label, QWidget]]) -> QWidget:
    """Views one below the other, each under its heading. One that scrolls by itself is given a fixed share."""
    sheet = column(spacing=6)
    for title, view in parts:
        if view.findChild(QAbstractScrollArea):
            view.setMinimumHeight(_SHARE_OF_A_SHEET_PX)
        if title:
            sheet.addWidget(PlainLabel(title, "heading"))
        sheet.addWidget(view)
    sheet.addStretch()
    return scrolled(sheet)


def _bring_forward(widget: QWidget) -> None:
    from ghgdesk.ui.wizard import Wizard  # the first page has none

    target = widget
    while parent := widget.parentWidget():
        if isinstance(parent, QScrollArea):
            QTimer.singleShot(0, target, partial(parent.ensureWidgetVisible, target))  # once it is laid out
        elif isinstance(parent, QStackedWidget):
            owner = parent.parentWidget()
            if isinstance(owner, Wizard):
                owner.go_to(parent.indexOf(widget))
            else:
                (owner if isinstance(owner, QTabWidget) else parent).setCurrentWidget(widget)
        widget = parent
