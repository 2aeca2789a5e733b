"""Last year's answers, to confirm or change for a new year."""

from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from ghgdesk.accounts.footprint.answers import answer_source
from ghgdesk.accounts.sources import Source, all_sources
from ghgdesk.errors import UserError
from ghgdesk.records.footprint.carrying import carried_values, figures_of, offered
from ghgdesk.records.kind import Record
from ghgdesk.records.showing import record_name
from ghgdesk.store.transaction import Transaction
from ghgdesk.text.dates import year_text
from ghgdesk.text.keyboard import as_digits
from ghgdesk.text.language import Label, joined, tr
from ghgdesk.text.numbers import Unreadable
from ghgdesk.ui import dialogs
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import STRETCH, PlainLabel, button, caption, card, column, lattice, row, scrolled

_TITLE = tr("Begin the year {year}")
_HOW = tr(
    "These are the answers of {year}. Change what has changed, and untick what no longer holds. Each figure that "
    "you keep is noted as carried over. Receipts, bills and tonnes of waste are never copied."
)
_SOURCES = tr("Sources that you count")
_STAY = tr("A source that has records stays ticked. These answers hold for every year.")
_CONFIRM = tr("Confirm for {year}")
_ACROSS = 4


class NewYearDialog(dialogs.Dialog):
    def __init__(self, parent: QWidget, session: Session) -> None:
        number = session.year_number
        self._title = _TITLE.format(year=year_text(number))
        super().__init__(parent, self._title)
        self._session = session
        self.kept: dict[Record, QCheckBox] = {}
        self.figures: dict[tuple[Record, str], QLineEdit] = {}
        self.sources: dict[Source, QCheckBox] = {}
        body = scrolled(
            column(*map(self._record_card, offered(session.project, number)), self._sources_card(), STRETCH)
        )
        self._error_label = PlainLabel("", "error")
        confirm = button(_CONFIRM.format(year=year_text(number)), self._confirm, "check", "primary")
        buttons = row(self._error_label, button(dialogs.CANCEL, self.reject), confirm, grow=self._error_label)
        self.lay_out(column(PlainLabel(_HOW.format(year=year_text(number - 1))), body, buttons, grow=body), 900, 620)

    def _name(self, record: Record) -> Label:
        return joined([record.kind.title, record_name(record, self._session.project)], ": ")

    def _record_card(self, record: Record) -> QWidget:
        self.kept[record] = tick = QCheckBox(caption(self._name(record)))
        tick.setChecked(True)
        grid = lattice(12, 2)
        for place, field in enumerate(figures_of(record)):
            self.figures[record, field.name] = box = QLineEdit(field.editable(record[field.name]))
            box.setAccessibleName(str(field.heading))
            tick.toggled.connect(box.setEnabled)
            line, at = divmod(place, _ACROSS)
            grid.addWidget(PlainLabel(field.heading, "muted"), 2 * line, at)
            grid.addWidget(box, 2 * line + 1, at)
        for at in range(_ACROSS):
            grid.setColumnStretch(at, 1)
        return card(tick, grid, spacing=4)

    def _sources_card(self) -> QWidget:
        project, grid = self._session.project, lattice(12, 4)
        for place, source in enumerate(all_sources().values()):
            self.sources[source] = tick = QCheckBox(caption(source.title))
            tick.setChecked(bool(source.answer(project)))
            tick.setEnabled(not source.has_records(project))
            grid.addWidget(tick, *divmod(place, 2))
        return card(PlainLabel(_SOURCES, "strong"), PlainLabel(_STAY, "muted"), grid)

    def _confirm(self) -> None:
        try:
            self._session.apply(self, self._title, self._write)
        except UserError as error:
            self._error_label.set(error.message)
        else:
            self.accept()

    def _write(self, transaction: Transaction) -> None:
        for source, tick in self.sources.items():
            if tick.isChecked() != bool(source.answer(transaction)):
                answer_source(transaction, source, tick.isChecked())
        for record in (record for record, tick in self.kept.items() if tick.isChecked()):
            try:
                typed = {
                    field: as_digits(self.figures[record, field.name].text()).strip() for field in figures_of(record)
                }
                figures = {field.name: field.parse(text) if text else None for field, text in typed.items()}
                transaction.add(record.kind, carried_values(record, figures))
            except (UserError, Unreadable) as error:
                raise UserError(joined([self._name(record), error.message], " — ")) from error
