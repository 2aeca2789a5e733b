"""An uncertainty, with the table in which the user gives their own values."""

from collections.abc import Callable, Sequence

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.year import Year
from ghgdesk.records.kinds.uncertainty import OWN_UNCERTAINTY
from ghgdesk.reports.document import Block
from ghgdesk.text.language import tr
from ghgdesk.ui.calculator_view import kind_view
from ghgdesk.ui.page import Asides, Tabs
from ghgdesk.ui.results.results_view import ResultsView
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import STRETCH, button, column, holder, row


def uncertainty_view(session: Session, build: Callable[[Year], Sequence[Block | Caveats]]) -> Tabs:
    result = ResultsView(session, build)
    tools = row(STRETCH)
    views = Asides(
        [
            (tr("How sure the total is"), lambda: holder(column(tools, result, spacing=0, grow=result))),
            (OWN_UNCERTAINTY.title, lambda: kind_view(session, OWN_UNCERTAINTY)),
        ]
    )
    tools.addWidget(button(OWN_UNCERTAINTY.title, lambda: views.setCurrentIndex(1), "pencil", "link"))
    return views
