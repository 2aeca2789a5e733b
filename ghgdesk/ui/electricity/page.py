"""Electricity: the year's grid, the lists behind it, and the results. For scripts: the window has `ui/year`."""

from collections.abc import Iterator

from ghgdesk.accounts.electricity.lines import electricity_lines
from ghgdesk.accounts.electricity.review import review_electricity
from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.line import Line
from ghgdesk.accounts.year import Year
from ghgdesk.records.electricity.bills import ELECTRICITY, METERS
from ghgdesk.records.electricity.estimates import ESTIMATES
from ghgdesk.records.kind import Record
from ghgdesk.ui.calculator_view import RESULTS, kind_view, lines_view
from ghgdesk.ui.page import Page, Tabs
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import column
from ghgdesk.ui.year.grid import BY_MONTH, MonthGrid


class ElectricityPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.grid = MonthGrid(session)
        self.tabs = Tabs(
            [
                (BY_MONTH, lambda: self.grid),
                (METERS.title, lambda: kind_view(session, METERS)),
                (ELECTRICITY.title, lambda: kind_view(session, ELECTRICITY)),
                (ESTIMATES.title, lambda: kind_view(session, ESTIMATES)),
                (RESULTS, lambda: lines_view(session, _reviewed_lines)),
            ]
        )
        self.setLayout(column(self.tabs))

    def reveal(self, record: Record) -> None:
        if record.kind is METERS and any(each.meter.id == record.id for each in self.grid.model.meters):
            self.tabs.setCurrentIndex(0)
            self.grid.reveal(record)
        else:
            super().reveal(record)


def _reviewed_lines(year: Year) -> Iterator[Line | Finding]:
    yield from review_electricity(year)
    yield from electricity_lines(year)
