"""What a verifier would ask about, the gravest first, each with a link to its remedy."""

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.finding import Finding, Severity, by_severity
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.materiality import materiality_figures
from ghgdesk.accounts.footprint.readiness import review_footprint
from ghgdesk.accounts.year import Year
from ghgdesk.reports.document import Block, Heading, KeyFigures
from ghgdesk.reports.evidence import evidence_blocks
from ghgdesk.text.language import Text, joined
from ghgdesk.ui.findings import findings_list
from ghgdesk.ui.page import Page
from ghgdesk.ui.results.blocks_view import blocks_widget
from ghgdesk.ui.results.results_view import LiveView
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import STRETCH, PlainLabel, card, column, holder

_NO_GAPS = Text("No gaps were found in this year's data.", "ไม่พบข้อมูลที่ขาดในปีนี้")
_MORE = Text("…and {n:,} more, shown as these are mended.", "…และอีก {n:,} ข้อ ซึ่งจะแสดงเมื่อแก้ข้อข้างต้นแล้ว")
_MOST_IN_A_GROUP = 100


class ReadinessPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._state = LiveView(session, _state_of, self._present)
        self.setLayout(column(self._state))

    def _present(self, state: tuple[KeyFigures, list[Finding], list[Block]]) -> QWidget:
        shares, findings, evidence = state
        content = column(blocks_widget([shares], self._state.open_figure))
        groups = by_severity(findings)
        if Severity.GAP not in groups:
            content.addWidget(PlainLabel(_NO_GAPS, "good"))
        for severity, alike in groups.items():
            heading = PlainLabel(joined([severity.label, f"({len(alike):,})"], " "), "heading")
            unshown = len(alike) - _MOST_IN_A_GROUP
            more = [PlainLabel(_MORE.format(n=unshown), "muted")] if unshown > 0 else []
            content.addWidget(card(heading, findings_list(self.session, alike[:_MOST_IN_A_GROUP]), *more))
        if evidence:
            content.addWidget(
                blocks_widget([Heading(Text("Evidence", "หลักฐาน"), 2), *evidence], self._state.open_figure)
            )
        return holder(column(content, STRETCH))


def _state_of(year: Year) -> tuple[KeyFigures, list[Finding], list[Block]]:
    footprint = Footprint.of(year)
    shares = KeyFigures([footprint.total, *materiality_figures(footprint)])
    return shares, review_footprint(footprint), evidence_blocks(footprint)
