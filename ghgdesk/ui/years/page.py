"""The year in view beside the others, the facts and base year that this needs, and closing."""

from functools import partial

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.footprint.base_year import base_years
from ghgdesk.accounts.year import Year
from ghgdesk.records.organisation.year_facts import BASE_YEAR, YEAR_FACTS
from ghgdesk.reports.document import Block, Paragraph
from ghgdesk.reports.years import closed_blocks, comparison_blocks, intensity_blocks
from ghgdesk.text.language import tr
from ghgdesk.ui.calculator_view import kind_view
from ghgdesk.ui.page import Page, Tabs
from ghgdesk.ui.results.results_view import ResultsView
from ghgdesk.ui.session import Session
from ghgdesk.ui.tables.record_table import RecordTable
from ghgdesk.ui.widgets import button, column, scrolled
from ghgdesk.ui.years.closing import ClosingTab
from ghgdesk.ui.years.notice import SEE_LAST_YEAR, offer_last_year

_NOTHING_TO_COMPARE = tr("A comparison appears here once this year and an earlier one both have records.")
_NO_BASE_YEAR = tr("No base year is chosen. Choose one in the tab “Base year”.")
_NO_INTENSITIES = tr(
    "Intensities appear once this year has emissions, and its size is entered in the tab “Facts of each year”."
)


class YearsPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._tabs = Tabs(
            [
                (tr("Comparison"), lambda: ResultsView(session, partial(_comparison, session))),
                (tr("Intensities"), lambda: ResultsView(session, partial(_intensities, session))),
                (YEAR_FACTS.title, lambda: RecordTable(session, YEAR_FACTS)),
                (BASE_YEAR.title, lambda: kind_view(session, BASE_YEAR)),
                (tr("Close the year"), lambda: scrolled(ClosingTab(session))),
            ]
        )
        self._tabs.setCornerWidget(button(SEE_LAST_YEAR, partial(offer_last_year, self, session), role="link"))
        self.setLayout(column(self._tabs))

    def open_part(self, key: str) -> None:
        if key == "closing":
            self._tabs.setCurrentIndex(self._tabs.count() - 1)


def _comparison(session: Session, year: Year) -> list[Block | Caveats]:
    progress = session.progress(year.number)
    footprint = progress.footprint
    blocks = comparison_blocks(footprint) or [Paragraph(_NOTHING_TO_COMPARE)]
    hint = [] if base_years(year.project) else [Paragraph(_NO_BASE_YEAR, "small")]
    return [progress.caveats, *closed_blocks(year), *blocks, *hint]


def _intensities(session: Session, year: Year) -> list[Block | Caveats]:
    progress = session.progress(year.number)
    footprint = progress.footprint
    blocks = intensity_blocks(footprint)
    return [progress.caveats, *blocks] if blocks else [Paragraph(_NO_INTENSITIES)]
