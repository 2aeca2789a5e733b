"""T-VER's counting option: the parcels, and what their trees removed."""

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.trees.counting import counted_removals
from ghgdesk.accounts.year import Year
from ghgdesk.records.trees.counting import COUNTED_PARCELS
from ghgdesk.reports.document import Block, KeyFigures
from ghgdesk.reports.lines import graded_finding_blocks
from ghgdesk.text.language import tr
from ghgdesk.ui.results.results_view import ResultsView
from ghgdesk.ui.session import Session
from ghgdesk.ui.tables.record_table import RecordTable
from ghgdesk.ui.widgets import PlainLabel, column, holder

_RULES = tr(
    "Only for land that is already planted. Count living trees and saplings over 1.30 m whose species is known; a tree "
    "with several stems is one. Do not count seedlings, nipa or bamboo. The result is not part of the footprint."
)


def _blocks(year: Year) -> list[Block]:
    total, gaps = counted_removals(year)
    return [KeyFigures([total]), *graded_finding_blocks(gaps)]


def counting_view(session: Session) -> QWidget:
    table, results = RecordTable(session, COUNTED_PARCELS), ResultsView(session, _blocks)
    layout = column(PlainLabel(_RULES, "muted"), table, results, grow=table)
    layout.setStretchFactor(results, 1)
    return holder(layout)
