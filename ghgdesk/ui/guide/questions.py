"""Plain questions that switch sources on."""

from functools import partial

from PySide6.QtWidgets import QPushButton, QWidget

from ghgdesk.accounts.footprint.inventory import SCOPES
from ghgdesk.accounts.sources import Source, all_sources
from ghgdesk.records.footprint.boundary import SOURCE_ANSWERS
from ghgdesk.store.transaction import Transaction
from ghgdesk.text.language import tr, tr_in
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import PlainLabel, button, card, column, lattice, tooltip

_ANSWERS = {True: tr_in("there is some", "Yes"), False: tr_in("there is none", "No")}
_HAS_RECORDS = tr("It has records, and records are always counted.")
_OPTIONAL = tr("{scope} (optional)")


class SourceQuestions(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.buttons: dict[tuple[str, bool], QPushButton] = {}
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
            content.addWidget(card(PlainLabel(_OPTIONAL.format(scope=name) if scope == 3 else name, "strong"), grid))
        self.setLayout(content)
        session.keep_fresh(self, self._mark)

    def _answer(self, source: Source, applies: bool) -> None:
        def write(transaction: Transaction) -> None:
            values = {"source": source.key, "applies": applies}
            if earlier := transaction.where(SOURCE_ANSWERS, source=source.key):
                transaction.update(earlier[0], values)
            else:  # the same id on every laptop, so that copies of a project agree
                transaction.add(SOURCE_ANSWERS, values, record_id=f"source-{source.key}")

        try:
            self._session.apply(self, tr("Answer: {source}").format(source=source.title), write)
        finally:
            self._mark()

    def _mark(self) -> None:
        project = self._session.project
        for (key, applies), choice in self.buttons.items():
            source = all_sources()[key]
            barred = not applies and source.has_records(project)
            choice.setChecked(source.answer(project) is applies)
            choice.setEnabled(not barred)
            choice.setToolTip(tooltip(_HAS_RECORDS if barred else ""))
