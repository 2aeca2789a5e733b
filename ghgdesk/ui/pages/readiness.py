"""What a verifier would ask about, the gravest first, each with a link to its remedy."""

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.footprint.materiality import materiality_figures
from ghgdesk.accounts.footprint.progress import FootprintProgress
from ghgdesk.accounts.footprint.readiness import APART, caveats_of_parts
from ghgdesk.accounts.year import Year
from ghgdesk.reports.document import Block, Heading, KeyFigures
from ghgdesk.reports.evidence import evidence_blocks
from ghgdesk.text.language import Text, tr
from ghgdesk.ui.caveats import caveat_cards, counted_heading, reasons_list, status_label
from ghgdesk.ui.findings import grouped_findings
from ghgdesk.ui.page import Page
from ghgdesk.ui.results.blocks_view import blocks_widget
from ghgdesk.ui.results.live_view import LiveView
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import STRETCH, PlainLabel, card, column, holder

_State = tuple[KeyFigures, Caveats, dict[Text, Caveats], list[Block]]


class ReadinessPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._state = LiveView(session, lambda year: _state_of(year, session.progress(year.number)), self._present)
        self.setLayout(column(self._state))

    def _present(self, state: _State) -> QWidget:
        shares, caveats, parts, evidence = state
        content = column(blocks_widget([shares], self._state.open_figure), *caveat_cards(self.session, caveats))
        for title, part in parts.items():
            content.addWidget(self._part(title, part, caveats))
        if evidence:
            content.addWidget(blocks_widget([Heading(tr("Evidence"), 2), *evidence], self._state.open_figure))
        return holder(column(content, STRETCH))

    def _part(self, title: Text, part: Caveats, footprint: Caveats) -> QWidget:
        """Its status counts what it shares with the footprint, which is listed once, above."""
        own = part.without(footprint)
        listed = grouped_findings(self.session, own.open, part), reasons_list(self.session, own)
        return card(counted_heading(title, len(own.open)), status_label(part), PlainLabel(APART, "muted"), *listed)


def _state_of(year: Year, progress: FootprintProgress) -> _State:
    footprint = progress.footprint
    shares = KeyFigures([footprint.total, *materiality_figures(footprint)])
    return shares, progress.readiness, caveats_of_parts(year), evidence_blocks(footprint)
