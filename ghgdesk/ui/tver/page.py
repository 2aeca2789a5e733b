"""The T-VER project, in the order of the work: set it up, forecast it, monitor it."""

from functools import partial

from ghgdesk.accounts.tver.results import setup_gaps
from ghgdesk.records.tver.monitoring import HAULAGE, MONTHS
from ghgdesk.records.tver.project import FORECAST, GWP_PERIODS, PLANT, STUDY
from ghgdesk.reports.tver.blocks import FORECAST_TITLE, MONITORED_TITLE, PARAMETERS
from ghgdesk.text.language import tr
from ghgdesk.ui.calculator_view import kind_subject
from ghgdesk.ui.page import Page
from ghgdesk.ui.session import Session
from ghgdesk.ui.side_list import SideList, Subject
from ghgdesk.ui.tver.parameters import parameters_view
from ghgdesk.ui.tver.results import calendar_view, forecast_view, monitored_view
from ghgdesk.ui.widgets import column

_SET_UP, _BEFORE = tr("Set up"), tr("Before the project")
_AFTER = tr("Monitoring")


class TverPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)

        records = partial(kind_subject, session)

        self.subjects = SideList(
            tr("Parts of the project"),
            [
                records("project", PLANT, _SET_UP),
                Subject("parameters", PARAMETERS, partial(parameters_view, session), _SET_UP),
                records("gwp", GWP_PERIODS, _SET_UP),
                records("amounts", FORECAST, _BEFORE),
                records("study", STUDY, _BEFORE),
                Subject("forecast", FORECAST_TITLE, partial(forecast_view, session), _BEFORE),
                Subject("calendar", tr("Calendar"), partial(calendar_view, session), _AFTER),
                records("months", MONTHS, _AFTER),
                records("haulage", HAULAGE, _AFTER),
                Subject("results", MONITORED_TITLE, partial(monitored_view, session), _AFTER),
            ],
        )
        self.setLayout(column(self.subjects))
        if session.project.all(MONTHS) and not setup_gaps(session.project):
            self.subjects.choose("results")
