"""The organisation's details and departments."""

from ghgdesk.records.kinds.organisation import DEPARTMENTS, ORGANISATION
from ghgdesk.text.language import Text
from ghgdesk.ui.forms.settings_form import SettingsForm
from ghgdesk.ui.page import Page, Tabs
from ghgdesk.ui.session import Session
from ghgdesk.ui.tables.record_table import RecordTable
from ghgdesk.ui.widgets import STRETCH, card, column, scrolled


class OrganisationPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        tabs = Tabs(
            [
                (
                    Text("Details", "ข้อมูลทั่วไป"),
                    lambda: scrolled(column(card(SettingsForm(session, ORGANISATION)), STRETCH)),
                ),
                (DEPARTMENTS.title, lambda: RecordTable(session, DEPARTMENTS)),
            ]
        )
        self.setLayout(column(tabs))
