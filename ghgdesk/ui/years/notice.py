"""What the year in view needs said above a page: that it is closed, or that last year's answers await it."""

from PySide6.QtWidgets import QLineEdit, QWidget

from ghgdesk.records.footprint.carrying import offered
from ghgdesk.records.kinds.years import ReportingYear
from ghgdesk.store.closing import is_closed
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import tr
from ghgdesk.text.numbers import Unreadable
from ghgdesk.ui import dialogs
from ghgdesk.ui.session import Session
from ghgdesk.ui.theme import look
from ghgdesk.ui.widgets import STRETCH, PlainLabel, Slot, button, column, icon_label, row

ANOTHER_YEAR = tr("Another year…")
_WHICH = tr("Which year? Type it in full, such as {year}.")
_LOCKED = tr("The year {year} is closed. Its records cannot be added to or changed.")
_NEW = tr("Much of {year} is like the year before. Confirm last year's answers to save typing.")
SEE_LAST_YEAR = tr("See last year's answers…")
_NO_THANKS = tr("No, thank you")
_PAGES_WITH_THE_OFFER = ("home", "guide", "year")


class YearNotice(Slot):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._page = session, ""
        self._shown: tuple[int, bool, bool] | None = None
        self.hide()
        session.changed.connect(self._refresh)
        session.year_changed.connect(self._refresh)

    def show_above(self, page: str) -> None:
        self._page = page
        self._refresh()

    def _refresh(self) -> None:
        number = self._session.year_number
        locked = is_closed(self._session.project, number)
        new = not locked and self._page in _PAGES_WITH_THE_OFFER and self._is_new(number)
        if self._shown == (number, locked, new):
            return
        self._shown = number, locked, new
        if locked:
            words = PlainLabel(_LOCKED.format(year=year_text(number)), "warning")
            self.fill(
                row(
                    icon_label("lock", 20, look().warning),
                    words,
                    button(tr("Reopen"), self._reopen, "lock-open"),
                    grow=words,
                )
            )
        elif new:
            words = PlainLabel(_NEW.format(year=year_text(number)), "good")
            self.fill(
                row(
                    words,
                    button(SEE_LAST_YEAR, self._offer),
                    button(_NO_THANKS, self._answered, role="link"),
                    grow=words,
                )
            )
        self.setVisible(locked or new)

    def _is_new(self, number: int) -> bool:
        project = self._session.project
        years = project.years_of()
        if number - 1 not in years or number < years[-1] or project.draft(f"new-year/{number}"):
            return False
        return number not in years or bool(offered(project, number))

    def _answered(self) -> None:
        self._session.project.keep_draft(f"new-year/{self._session.year_number}", {"answered": True})
        self._refresh()

    def _offer(self) -> None:
        if offer_last_year(self, self._session):
            self._answered()

    def _reopen(self) -> None:
        from ghgdesk.ui.years.closing import ask_to_reopen  # not before the first window is usable

        ask_to_reopen(self, self._session)


def offer_last_year(parent: QWidget, session: Session) -> bool:
    from ghgdesk.ui.years.new_year import NewYearDialog  # not before the first window is usable

    return NewYearDialog(parent, session).run()


class AnotherYearDialog(dialogs.Dialog):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, tr("Year in view"))
        self._session = session
        question = _WHICH.format(year=year_text(session.year_number - 2))
        self._typed, self._error_label = QLineEdit(), PlainLabel("", "error")
        self._typed.setAccessibleName(str(question))
        self._typed.returnPressed.connect(self._go)
        buttons = row(STRETCH, button(dialogs.CANCEL, self.reject), button(tr("Go on"), self._go, role="primary"))
        self.lay_out(column(PlainLabel(question, "strong"), self._typed, self._error_label, buttons), 460)
        self._typed.setFocus()

    def _go(self) -> None:
        try:
            self._session.show_year(ReportingYear.year.parse(self._typed.text()))
        except Unreadable as error:
            self._error_label.set(error.message)
        else:
            self.accept()
