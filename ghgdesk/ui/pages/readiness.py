"""What a verifier would ask about, the gravest first, each with a link to its remedy."""

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.finding import Finding, Severity, by_severity
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.materiality import materiality_figures
from ghgdesk.accounts.footprint.readiness import APART, review_footprint, review_parts
from ghgdesk.accounts.year import Year
from ghgdesk.reports.document import Block, Heading, KeyFigures
from ghgdesk.reports.evidence import evidence_blocks
from ghgdesk.text.language import Text, joined, tr
from ghgdesk.ui.findings import grouped_findings
from ghgdesk.ui.page import Page
from ghgdesk.ui.results.blocks_view import blocks_widget
from ghgdesk.ui.results.live_view import LiveView
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import STRETCH, PlainLabel, card, column, holder

_NO_GAPS = tr("No gaps were found in this year's data.")
_State = tuple[KeyFigures, list[Finding], dict[Text, list[Finding]], list[Block]]


class ReadinessPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._state = LiveView(session, _state_of, self._present)
        self.setLayout(column(self._state))

    def _present(self, state: _State) -> QWidget:
        shares, findings, parts, evidence = state
        content = column(blocks_widget([shares], self._state.open_figure))
        groups = by_severity(findings)
        if Severity.GAP not in groups:
            content.addWidget(PlainLabel(_NO_GAPS, "good"))
        for severity, alike in groups.items():
            content.addWidget(self._group(severity.label, alike))
        for title, alike in parts.items():
            content.addWidget(self._group(title, alike, PlainLabel(APART, "muted")))
        if evidence:
            content.addWidget(blocks_widget([Heading(tr("Evidence"), 2), *evidence], self._state.open_figure))
        return holder(column(content, STRETCH))

    def _group(self, title: Text, findings: list[Finding], *notes: QWidget) -> QWidget:
        heading = PlainLabel(joined([title, f"({len(findings):,})"], " "), "heading")
        return card(heading, *notes, grouped_findings(self.session, findings))


def _state_of(year: Year) -> _State:
    footprint = Footprint.of(year)
    shares = KeyFigures([footprint.total, *materiality_figures(footprint)])
    findings = review_footprint(footprint)
    return shares, findings, review_parts(year, findings), evidence_blocks(footprint)
