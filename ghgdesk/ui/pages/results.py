"""The year's footprint, cut every way."""

from collections.abc import Callable, Iterable
from functools import partial

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.year import Year
from ghgdesk.reports.document import Block, Paragraph
from ghgdesk.reports.footprint import results
from ghgdesk.reports.footprint.measures import WHAT_TO_DO
from ghgdesk.reports.footprint.uncertainty import footprint_uncertainty
from ghgdesk.reports.lines import category_blocks
from ghgdesk.reports.uncertainty import UNCERTAINTY
from ghgdesk.text.language import Text, tr, tr_in
from ghgdesk.ui.page import Page, Tabs
from ghgdesk.ui.results.preview import report_button
from ghgdesk.ui.results.results_view import ResultsView
from ghgdesk.ui.results.suggestions import SuggestionsView
from ghgdesk.ui.results.uncertainty import uncertainty_view
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import column


def _overview(footprint: Footprint) -> list[Block]:
    charted: list[Block] = [results.category_table(footprint), results.category_chart(footprint)]
    return [results.key_figures(footprint), *charted, *results.apart_blocks(footprint)]


_VIEWS: tuple[tuple[Text, Callable[[Footprint], Iterable[Block]]], ...] = (
    (tr("Overview"), _overview),
    (tr("Departments"), lambda footprint: [results.department_table(footprint)]),
    (tr("Facilities"), lambda footprint: [results.facility_table(footprint)]),
    (tr("Months"), results.month_blocks),
    (tr_in("tab", "Gases"), lambda footprint: [results.gas_table(footprint)]),
    (tr("Every line"), lambda footprint: category_blocks([*footprint.lines, *footprint.non_kyoto])),
)


class ResultsPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        views = [(title, partial(ResultsView, session, partial(_blocks, session, view))) for title, view in _VIEWS]
        uncertainty = partial(uncertainty_view, session, partial(_blocks, session, footprint_uncertainty))
        tabs = Tabs([views[0], (WHAT_TO_DO, partial(SuggestionsView, session)), *views[1:], (UNCERTAINTY, uncertainty)])
        tabs.setCornerWidget(
            report_button(self, session, "footprint", text=tr_in("document", "Report"), role="primary")
        )
        self.setLayout(column(tabs))


def _blocks(session: Session, view: Callable[[Footprint], Iterable[Block]], year: Year) -> list[Block | Caveats]:
    progress = session.progress(year.number)
    footprint, caveats = progress.footprint, progress.caveats
    if not footprint.lines:
        return [caveats, Paragraph(results.NO_LINES, "good"), *results.apart_blocks(footprint)]
    estimates = [Paragraph(results.ESTIMATES, "small")] if any(line.estimate for line in footprint.lines) else []
    return [caveats, *view(footprint), *estimates]
