"""The page that shows every source by month."""

from ghgdesk.records.kind import Record
from ghgdesk.ui.page import Page
from ghgdesk.ui.remedies import Remedy
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import column
from ghgdesk.ui.year.grid import MonthGrid


class YearPage(Page):
    """A link's part is the key of a source, as in "year/paper"."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.grid = MonthGrid(session)
        self.setLayout(column(self.grid))

    def open_part(self, key: str) -> None:
        self.grid.reveal_source(key)

    def mend(self, remedy: Remedy) -> None:
        """Missing or estimated months are mended in the first of them, and not in the months that are there."""
        gap = remedy.code == "missing-months" and remedy.field is None
        if remedy.code == "estimate" and remedy.record and self.grid.reveal_estimate(remedy.record):
            return
        if not (gap and remedy.record and self.grid.reveal_gap(remedy.record)):
            super().mend(remedy)

    def reveal(self, record: Record) -> None:
        if not self.grid.reveal(record):
            super().reveal(record)
