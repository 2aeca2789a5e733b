"""What is missing or doubtful, each item with a link to where it is mended."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.finding import Finding, Severity, by_topic
from ghgdesk.text.language import Text, joined, tr
from ghgdesk.ui.session import Session
from ghgdesk.ui.theme import icon, look
from ghgdesk.ui.widgets import STRETCH, PlainLabel, Slot, button, column, holder, icon_label, lattice, row

_MEND = tr("Go there")
_MORE = tr("…and {n:,} more, shown as these are mended.")
_MOST_LISTED = 100


def findings_list(session: Session, findings: Sequence[Finding]) -> QWidget:
    marks = {
        Severity.GAP: ("circle-alert", look().error),
        Severity.DOUBT: ("triangle-alert", look().warning),
        Severity.ADVICE: ("info", look().muted),
    }
    grid, top = lattice(8, 8), Qt.AlignmentFlag.AlignTop
    grid.setColumnStretch(1, 1)
    for line, finding in enumerate(findings[:_MOST_LISTED]):
        name, colour = marks[finding.severity]
        link = button(_MEND, partial(session.go, finding.page, next(iter(finding.records), None)), role="link")
        link.setAccessibleDescription(str(finding.message))
        grid.addWidget(icon_label(name, 20, colour), line, 0, top)
        grid.addWidget(PlainLabel(finding.message), line, 1)
        grid.addWidget(link, line, 2, top)
    if len(findings) > _MOST_LISTED:
        grid.addWidget(PlainLabel(_MORE.format(n=len(findings) - _MOST_LISTED), "muted"), _MOST_LISTED, 1)
    return holder(grid)


def grouped_findings(session: Session, findings: Sequence[Finding]) -> QWidget:
    """Those of one topic are folded into a line that opens."""
    alone, topics = by_topic(findings)
    listed = [findings_list(session, alone)] if alone else []
    return holder(column(*listed, *(_Topic(session, topic, alike) for topic, alike in topics.items()), spacing=6))


class _Topic(QWidget):
    def __init__(self, session: Session, topic: Text, findings: Sequence[Finding]) -> None:
        super().__init__()
        self._session, self._topic, self._findings = session, topic, findings
        self._opener = button(joined([topic, f"({len(findings):,})"], " "), self._toggle, role="link")
        self._list = Slot()
        self._list.setContentsMargins(26, 0, 0, 0)
        self.setLayout(column(row(self._opener, STRETCH), self._list, spacing=4))
        self._show()

    def _toggle(self) -> None:
        self._session.open_topics ^= {self._topic}
        self._show()

    def _show(self) -> None:
        is_open = self._topic in self._session.open_topics
        self._opener.setIcon(icon("chevron-down" if is_open else "chevron-right"))
        self._list.fill(findings_list(self._session, self._findings) if is_open else None)
        self._list.setVisible(is_open)
