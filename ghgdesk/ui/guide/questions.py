"""Plain questions that switch sources on."""

from functools import partial

from PySide6.QtWidgets import QLineEdit, QPushButton, QWidget

from ghgdesk.accounts.footprint.answers import answer_source, leave_out
from ghgdesk.accounts.footprint.inventory import SCOPES
from ghgdesk.accounts.sources import Source, all_sources
from ghgdesk.errors import UserError
from ghgdesk.records.footprint.boundary import Exclusion
from ghgdesk.store.transaction import Transaction
from ghgdesk.text.keyboard import as_digits
from ghgdesk.text.language import tr, tr_in
from ghgdesk.text.numbers import Unreadable
from ghgdesk.ui import dialogs
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import STRETCH, PlainLabel, button, card, column, lattice, row, tooltip

_ANSWERS = {True: tr_in("there is some", "Yes"), False: tr_in("there is none", "No")}
_HAS_RECORDS = tr("It has records, and records are always counted.")
_NOT_COUNTED = tr("Yes, but not counted")
_WHAT_IT_MEANS = tr(
    "You have this source but leave it out of the total. The report prints the reason and the rough size."
)
_NO_REASON = tr("Say why it is not counted.")
_ANSWER = tr("Answer: {source}")
_OPTIONAL = tr("{scope} (optional)")


class SourceQuestions(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.buttons: dict[tuple[str, bool], QPushButton] = {}
        self.left_out: dict[str, QPushButton] = {}
        content = column()
        for scope, name in SCOPES.items():
            grid = lattice(6, 6)
            grid.setColumnStretch(0, 1)
            for line, source in enumerate(source for source in all_sources().values() if source.scope == scope):
                grid.addWidget(PlainLabel(source.question), line, 0)
                for place, (applies, word) in enumerate(_ANSWERS.items(), 1):
                    choice = button(word, partial(self._answer, source, applies), role="choice")
                    choice.setCheckable(True)
                    choice.setAccessibleName(f"{source.title}: {word}")
                    grid.addWidget(choice, line, place)
                    self.buttons[source.key, applies] = choice
                self.left_out[source.key] = choice = button(
                    _NOT_COUNTED, partial(self._leave_out, source), role="choice"
                )
                choice.setCheckable(True)
                choice.setAccessibleName(f"{source.title}: {_NOT_COUNTED}")
                grid.addWidget(choice, line, len(_ANSWERS) + 1)
            content.addWidget(card(PlainLabel(_OPTIONAL.format(scope=name) if scope == 3 else name, "strong"), grid))
        self.setLayout(content)
        session.keep_fresh(self, self._mark)

    def _answer(self, source: Source, applies: bool) -> None:
        try:
            self._session.apply(self, _ANSWER.format(source=source.title), lambda t: answer_source(t, source, applies))
        finally:
            self._mark()

    def _leave_out(self, source: Source) -> None:
        _ExclusionDialog(self, self._session, source).run()
        self._mark()

    def _mark(self) -> None:
        project = self._session.project
        for (key, applies), choice in self.buttons.items():
            source = all_sources()[key]
            barred = not applies and source.has_records(project)
            choice.setChecked(source.answer(project) is applies and not source.exclusion(project))
            choice.setEnabled(not barred)
            choice.setToolTip(tooltip(_HAS_RECORDS if barred else ""))
        for key, choice in self.left_out.items():
            source = all_sources()[key]
            barred = source.has_records(project)
            choice.setChecked(source.exclusion(project) is not None)
            choice.setEnabled(not barred)
            choice.setToolTip(tooltip(_HAS_RECORDS if barred else ""))


class _ExclusionDialog(dialogs.Dialog):
    def __init__(self, parent: QWidget, session: Session, source: Source) -> None:
        super().__init__(parent, source.title)
        self._session, self._source = session, source
        self._reason, self._size, self._error_label = QLineEdit(), QLineEdit(), PlainLabel("", "error")
        if earlier := source.exclusion(session.project):
            self._reason.setText(earlier.reason)
            self._size.setText("" if earlier.tco2e is None else Exclusion.tco2e.editable(earlier.tco2e))
        content = column(PlainLabel(source.title, "heading"), PlainLabel(_WHAT_IT_MEANS, "muted"), spacing=6)
        for label, box in ((Exclusion.reason.label, self._reason), (Exclusion.tco2e.heading, self._size)):
            box.setAccessibleName(str(label))
            content.addLayout(column(PlainLabel(label, "strong"), box, spacing=2))
        self._reason.returnPressed.connect(self._size.setFocus)
        self._size.returnPressed.connect(self._save)
        buttons = row(STRETCH, button(dialogs.CANCEL, self.reject), button(tr("Save"), self._save, "check", "primary"))
        self.lay_out(column(content, self._error_label, buttons), 560)
        self._reason.setFocus()

    def _save(self) -> None:
        source, reason, size = self._source, self._reason.text().strip(), as_digits(self._size.text()).strip()

        def write(transaction: Transaction) -> None:
            if not reason:
                raise UserError(_NO_REASON)
            leave_out(transaction, source, reason, Exclusion.tco2e.parse(size) if size else None)

        try:
            self._session.apply(self, _ANSWER.format(source=source.title), write)
        except (UserError, Unreadable) as error:
            self._error_label.set(error.message)
        else:
            self.accept()
