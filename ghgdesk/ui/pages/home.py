"""The project's home: the field tasks, the year's total, and what is still missing."""

from functools import partial
from typing import TYPE_CHECKING, TypeAlias

from PySide6.QtWidgets import QWidget

from ghgdesk.records.kinds import all_kinds
from ghgdesk.text.language import tr
from ghgdesk.ui.guide.steps import STEPS
from ghgdesk.ui.importing.launch import IMPORT_FILE, open_import_wizard
from ghgdesk.ui.page import Page
from ghgdesk.ui.results.live_view import LiveView
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import STRETCH, PlainLabel, Tile, button, card, column, holder, row

if TYPE_CHECKING:
    from ghgdesk.accounts.footprint.progress import FootprintProgress
    from ghgdesk.reports.document import BarChart, KeyFigures, Paragraph

_State: TypeAlias = "tuple[KeyFigures, BarChart | Paragraph, FootprintProgress]"
_TASKS = (
    ("year", "layers", tr("The year"), tr("Monthly totals")),
    ("fuel", "fuel", tr("Log fuel"), tr("Receipt by receipt")),
    ("trees", "trees", tr("Survey trees"), tr("Girths and heights")),
    ("waste", "recycle", tr("Sort waste"), tr("Quarter, weigh and dry")),
)
_IN_EXCEL = tr("Already keep records in a spreadsheet?")
_NEXT_STEP = tr("Next, step {number}: {title}")
_SEE_ALL = tr("See all {n:,}")
_MOST_FINDINGS = 3
_MOST_BARS = 6


class HomePage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        tiles = row(spacing=10)
        for page, icon_name, title, detail in _TASKS:
            tiles.addWidget(Tile(title, detail, icon_name, partial(session.go, page)), 1)
        self._state = LiveView(session, lambda year: _state_of(session.progress(year.number)), self._present)
        bring_in = button(IMPORT_FILE, lambda: open_import_wizard(self, session), "file-spreadsheet", "link")
        offer = row(PlainLabel(_IN_EXCEL, "muted", wrap=False), bring_in, STRETCH)
        self.setLayout(column(tiles, offer, self._state, spacing=6, grow=self._state))

    def _present(self, state: _State) -> QWidget:
        # These load once the window is already usable.
        from ghgdesk.reports.caveats import shortlist
        from ghgdesk.reports.document import BarChart
        from ghgdesk.ui.caveats import status_label
        from ghgdesk.ui.findings import findings_list
        from ghgdesk.ui.offers import offers
        from ghgdesk.ui.results.bars import bars_card
        from ghgdesk.ui.results.blocks_view import blocks_widget

        totals, chart, progress = state
        largest = shortlist(progress.caveats, _MOST_FINDINGS)
        said = {found.message for found in largest}
        findings = [*largest, *(found for found in progress.findings if found.message not in said)]
        missing = column(PlainLabel(tr("Still to do"), "heading"), status_label(progress.readiness))
        if number := progress.next_step:
            step = PlainLabel(_NEXT_STEP.format(number=number, title=STEPS[number - 1].title), "strong")
            link = button(tr("Go on"), partial(self.session.go, f"guide/{number}"), role="link")
            missing.addLayout(row(step, link, grow=step))
        if findings:
            missing.addWidget(findings_list(self.session, findings[:_MOST_FINDINGS], progress.readiness, narrow=True))
            rest = button(_SEE_ALL.format(n=len(findings)), partial(self.session.go, "readiness"), role="link")
            missing.addLayout(row(rest, STRETCH))
        both = row(spacing=10)
        burns = ["tver"] if self.session.project.all(all_kinds()["incineration"]) else []
        further = offers(self.session, "city", *burns) if isinstance(chart, BarChart) else []
        picture = bars_card(chart) if isinstance(chart, BarChart) else PlainLabel(chart.text, chart.tone)
        both.addLayout(column(blocks_widget([totals], self._state.open_figure), picture, *further, STRETCH), 3)
        both.addLayout(column(card(missing), STRETCH), 2)
        return holder(both)


def _state_of(progress: "FootprintProgress") -> _State:
    # The accounts load here, in the background, once the window is already usable.
    from ghgdesk.reports.document import KeyFigures, Paragraph
    from ghgdesk.reports.footprint.results import NO_LINES, category_chart

    footprint = progress.footprint
    chart = category_chart(footprint, _MOST_BARS) if footprint.lines else Paragraph(NO_LINES, "good")
    return KeyFigures([footprint.total, footprint.removals]), chart, progress
