"""The factors of the year in view, with their sources, and the user's own."""

from functools import partial

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.year import Year
from ghgdesk.factors.factor import Factor
from ghgdesk.records.kinds.years import OWN_FACTORS, YEARS
from ghgdesk.reports.workings import factor_table
from ghgdesk.text.language import Text
from ghgdesk.ui.forms.record_dialog import RecordDialog
from ghgdesk.ui.page import Page, Tabs
from ghgdesk.ui.results.results_view import LiveView
from ghgdesk.ui.results.table_view import table_widget
from ghgdesk.ui.session import Session
from ghgdesk.ui.tables.record_table import RecordTable
from ghgdesk.ui.widgets import STRETCH, PlainLabel, column, holder

_HINT = Text("Click a factor to use your own value for it.", "คลิกที่รายการเพื่อใช้ค่าของตนเองแทน")


class FactorsPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        tabs = Tabs(
            [
                (Text("Used this year", "ค่าที่ใช้ในปีนี้"), partial(LiveView, session, _used, self._present)),
                (OWN_FACTORS.title, partial(RecordTable, session, OWN_FACTORS, adding=False)),
                (YEARS.title, partial(RecordTable, session, YEARS)),
            ]
        )
        self.setLayout(column(tabs))

    def _present(self, factors: list[Factor]) -> QWidget:
        def replace(line: int) -> None:
            RecordDialog(self, self.session, OWN_FACTORS, given=lambda: {"factor": factors[line].key}).run()

        table = table_widget(factor_table(factors), lambda figure: None, replace)
        return holder(column(PlainLabel(_HINT, "muted"), table, STRETCH))


def _used(year: Year) -> list[Factor]:
    return Footprint.of(year).factors
