"""Closing the year in view, and reopening it with a reason."""

from datetime import date

from PySide6.QtWidgets import QLineEdit, QWidget

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.reports.caveats import gaps_and_doubts
from ghgdesk.reports.years import closed_blocks, closing_history_blocks
from ghgdesk.store.closing import CLOSE_YEAR, close_year, is_closed, reopen_year
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import Label, Text, joined, tr
from ghgdesk.ui import dialogs
from ghgdesk.ui.findings import findings_list
from ghgdesk.ui.results.live_view import LiveView
from ghgdesk.ui.results.results_view import ResultsView
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import STRETCH, PlainLabel, button, card, column, row

_MOST_FINDINGS_SHOWN = 8
_REOPEN = tr("Reopen")
_IS_OPEN = tr("The year {year} is open")
_IS_CLOSED = tr("The year {year} is closed")
_WHAT_CLOSING_DOES = tr(
    "Close a year when its report is final. Its records and factors are then fixed, and the report prints the same "
    "whatever is edited later. It can be reopened, with a reason that is kept."
)
_WHAT_REOPENING_DOES = tr(
    "The year will be worked out from today's records again, so edits made since closing, such as to a vehicle or a "
    "facility, may change its figures. Your name, the time and the reason are kept."
)
_UNSETTLED = tr("Still to look at before closing: {n}")
_NOT_OVER = tr("This year has not ended yet.")


def _standing(session: Session, year: Year) -> tuple[Year, Caveats, Text]:
    progress = session.progress(year.number)
    total = progress.footprint.total
    unsettled = Caveats([]) if is_closed(year.project, year.number) else progress.readiness
    return year, unsettled, joined([total.label, total.amount], ": ")


def ask_to_reopen(parent: QWidget, session: Session) -> None:
    _ReopenDialog(parent, session, session.year_number).run()


class ClosingTab(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        state = LiveView(session, lambda year: _standing(session, year), lambda s: self._card(*s), scroll=False)
        history = ResultsView(session, lambda year: [*closed_blocks(year), *closing_history_blocks(year)], scroll=False)
        self.setLayout(column(state, history, STRETCH))

    def _card(self, year: Year, caveats: Caveats, total: Text) -> QWidget:
        findings = gaps_and_doubts(caveats)
        closed, name = is_closed(year.project, year.number), year_text(year.number)
        action = (
            button(_REOPEN, lambda: ask_to_reopen(self, self._session), "lock-open")
            if closed
            else button(CLOSE_YEAR.format(year=name), lambda: self._close(year, findings, total), "lock", "primary")
        )
        title = PlainLabel((_IS_CLOSED if closed else _IS_OPEN).format(year=name), "heading")
        unsettled = (
            [
                PlainLabel(_UNSETTLED.format(n=len(findings)), "strong"),
                findings_list(self._session, findings[:_MOST_FINDINGS_SHOWN], caveats),
            ]
            if findings
            else []
        )
        return card(
            row(title, action, grow=title),
            PlainLabel(total, "strong"),
            PlainLabel(_WHAT_CLOSING_DOES, "muted"),
            *unsettled,
        )

    def _close(self, year: Year, findings: list[Finding], total: Text) -> None:
        title = CLOSE_YEAR.format(year=year_text(year.number))
        lines: list[Label] = [_NOT_OVER] if year.period.last_day >= date.today() else []
        if findings:
            lines += [_UNSETTLED.format(n=len(findings)), *(joined(["•", each.message], " ") for each in findings)]
        yes = tr("Close it anyway") if lines else title
        if dialogs.confirm(self, title, [total, *(lines or [_WHAT_CLOSING_DOES])], yes):
            close_year(self._session.project, year.number)
            self._session.announce(_IS_CLOSED.format(year=year_text(year.number)))


class _ReopenDialog(dialogs.Dialog):
    def __init__(self, parent: QWidget, session: Session, year: int) -> None:
        super().__init__(parent, joined([_REOPEN, year_text(year)], " "))
        self._session, self._year = session, year
        question = tr("Why is it reopened?")
        self._reason, self._error_label = QLineEdit(), PlainLabel("", "error")
        self._reason.setAccessibleName(str(question))
        self._reason.returnPressed.connect(self._reopen)
        buttons = row(
            STRETCH, button(dialogs.CANCEL, self.reject), button(_REOPEN, self._reopen, "lock-open", "primary")
        )
        asked = column(PlainLabel(question, "strong"), self._reason, self._error_label, spacing=4)
        self.lay_out(column(PlainLabel(_WHAT_REOPENING_DOES), asked, buttons), 560)
        self._reason.setFocus()

    def _reopen(self) -> None:
        try:
            reopen_year(self._session.project, self._year, self._reason.text())
        except UserError as error:
            self._error_label.set(error.message)
        else:
            self.accept()
