"""What is missing or doubtful, each item with a link to where it is mended."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.text.language import Text
from ghgdesk.ui.session import Session
from ghgdesk.ui.theme import look
from ghgdesk.ui.widgets import PlainLabel, button, holder, icon_label, lattice

_MEND = Text("Go there", "ไปแก้ไข")


def findings_list(session: Session, findings: Sequence[Finding]) -> QWidget:
    marks = {
        Severity.GAP: ("circle-alert", look().error),
        Severity.DOUBT: ("triangle-alert", look().warning),
        Severity.ADVICE: ("info", look().muted),
    }
    grid, top = lattice(8, 8), Qt.AlignmentFlag.AlignTop
    grid.setColumnStretch(1, 1)
    for line, finding in enumerate(findings):
        name, colour = marks[finding.severity]
        link = button(_MEND, partial(session.go, finding.page, next(iter(finding.records), None)), role="link")
        link.setAccessibleDescription(str(finding.message))
        grid.addWidget(icon_label(name, 20, colour), line, 0, top)
        grid.addWidget(PlainLabel(finding.message), line, 1)
        grid.addWidget(link, line, 2, top)
    return holder(grid)
