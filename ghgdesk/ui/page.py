"""A page of the sidebar."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QStackedWidget, QTabWidget, QWidget

from ghgdesk.records.kind import Record
from ghgdesk.text.language import Label
from ghgdesk.ui.session import Session
from ghgdesk.ui.side_list import SideList
from ghgdesk.ui.widgets import Slot, caption
from ghgdesk.ui.wizard import Wizard


class Page(QWidget):
    """The window draws the title and the choice of year above it."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session

    def open_part(self, key: str) -> None:
        """Follow the rest of a link, on a page that has a list of subjects."""
        for subjects in self.findChildren(SideList)[:1]:
            subjects.choose(key)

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


def _bring_forward(widget: QWidget) -> None:
    while parent := widget.parentWidget():
        if isinstance(parent, QStackedWidget):
            owner = parent.parentWidget()
            if isinstance(owner, Wizard):
                owner.go_to(parent.indexOf(widget))
            else:
                (owner if isinstance(owner, QTabWidget) else parent).setCurrentWidget(widget)
        widget = parent
