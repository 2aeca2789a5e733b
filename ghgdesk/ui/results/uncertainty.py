"""An uncertainty, with the table in which the user gives their own values."""

from collections.abc import Callable, Sequence

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.year import Year
from ghgdesk.records.kinds.uncertainty import OWN_UNCERTAINTY
from ghgdesk.reports.document import Block
from ghgdesk.text.language import tr
from ghgdesk.ui.calculator_view import kind_view
from ghgdesk.ui.page import Tabs
from ghgdesk.ui.results.results_view import ResultsView
from ghgdesk.ui.session import Session


def uncertainty_view(session: Session, build: Callable[[Year], Sequence[Block | Caveats]]) -> Tabs:
    return Tabs(
        [
            (tr("How sure the total is"), lambda: ResultsView(session, build)),
            (OWN_UNCERTAINTY.title, lambda: kind_view(session, OWN_UNCERTAINTY)),
        ]
    )
