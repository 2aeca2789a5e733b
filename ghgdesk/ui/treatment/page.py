"""Waste treatment: the sites, each kind of treatment, and the choices of method."""

from functools import partial

from ghgdesk.accounts.sources import all_sources
from ghgdesk.accounts.treatment.destinations import TITLE as DESTINATIONS
from ghgdesk.records.treatment.options import WASTE_OPTIONS
from ghgdesk.records.treatment.sites import WASTE_SITES
from ghgdesk.reports.treatment.destinations import destinations_screen
from ghgdesk.text.language import tr
from ghgdesk.ui.calculator_view import kind_subject
from ghgdesk.ui.page import Page
from ghgdesk.ui.results.results_view import ResultsView
from ghgdesk.ui.session import Session
from ghgdesk.ui.side_list import SideList, Subject
from ghgdesk.ui.source_views import source_view
from ghgdesk.ui.widgets import column


class TreatmentPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        sources = [source for source in all_sources().values() if source.treats_waste]
        self.subjects = SideList(
            tr("Kinds of treatment"),
            [
                kind_subject(session, "sites", WASTE_SITES),
                *(Subject(source.key, source.title, partial(source_view, session, source)) for source in sources),
                Subject("destinations", DESTINATIONS, partial(ResultsView, session, destinations_screen)),
                kind_subject(session, "options", WASTE_OPTIONS),
            ],
        )
        self.setLayout(column(self.subjects))
