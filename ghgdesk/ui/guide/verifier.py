"""The verifier's questions that the records cannot answer. Each comes with a suggestion to accept or change."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QCheckBox, QWidget

from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.verification.monitoring import (
    Stream,
    accept_monitoring,
    monitoring_of,
    some,
    streams_of,
)
from ghgdesk.accounts.footprint.verification.significance import Candidate, assess, scope_3_candidates
from ghgdesk.accounts.footprint.verification.statements import confirm, confirmed, worded
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.line import Category
from ghgdesk.records.footprint.verification import CONFIRMATIONS, MONITORING, SCOPE_3_CHOICES, STATEMENTS, Scope3Choice
from ghgdesk.reports.footprint.verification.measuring import basis_text
from ghgdesk.store.closing import is_closed
from ghgdesk.text.language import Label, joined, tr, tr_in
from ghgdesk.ui import dialogs
from ghgdesk.ui.forms.record_dialog import SAVE
from ghgdesk.ui.forms.record_form import RecordForm
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import STRETCH, PlainLabel, button, card, column, lattice, row, scrolled

_ACCEPT = tr("Accept the suggestions")
_SUGGESTED = tr_in("not yet accepted", "Suggested")
_CRITERIA = (Scope3Choice.influence, Scope3Choice.risk, Scope3Choice.outsourced)
_WHY_SCOPE_3 = tr(
    "A verifier asks why these sources matter. The report prints a row's ticks once you accept or change them."
)
_WHY_MONITORING = tr(
    "A verifier asks how each figure was obtained. Click a source to change its answer. A suggestion is printed only "
    "once you accept it."
)
_LEFT_EMPTY = tr("What you leave empty is taken from the records, or else as suggested: {ways}")
_ONLY_TRUE = tr("Tick only what is true of this year. The report prints what is ticked.")


def scope_3_card(session: Session, footprint: Footprint) -> QWidget:
    candidates = scope_3_candidates(footprint)
    if not candidates or is_closed(session.project, footprint.year.number):
        return QWidget()
    grid = lattice(16, 4)
    grid.setColumnStretch(0, 1)

    def store(chosen: Sequence[Candidate], **changes: bool) -> None:
        session.apply(whole, SCOPE_3_CHOICES.title, lambda transaction: assess(transaction, chosen, **changes))

    for place, field in enumerate(_CRITERIA, 1):
        grid.addWidget(PlainLabel(field.label, "muted", wrap=False), 0, place)
    for line, each in enumerate(candidates, 1):
        grid.addWidget(PlainLabel(each.name), line, 0)
        for place, field in enumerate(_CRITERIA, 1):
            box = _tick_box(joined([each.name, field.label], ": "))
            box.setChecked(each.choice[field.name])
            box.clicked.connect(lambda ticked, each=each, name=field.name: store([each], **{name: ticked}))
            grid.addWidget(box, line, place, Qt.AlignmentFlag.AlignCenter)
        if not each.stored:
            grid.addWidget(PlainLabel(_SUGGESTED, "muted", wrap=False), line, len(_CRITERIA) + 1)
    waiting = [each for each in candidates if not each.stored]
    accept = [row(button(_ACCEPT, partial(store, waiting), "check"), STRETCH)] if waiting else []
    whole = card(PlainLabel(SCOPE_3_CHOICES.title, "strong"), PlainLabel(_WHY_SCOPE_3, "muted"), grid, *accept)
    return whole


def monitoring_card(parent: QWidget, session: Session, footprint: Footprint) -> QWidget:
    sources = grouped(streams_of(footprint, suggesting=True), lambda stream: stream.category)
    if not sources or is_closed(session.project, footprint.year.number):
        return QWidget()
    printed = {(stream.category, stream.way) for stream in streams_of(footprint)}
    waiting = [each for each, own in sources.items() if any((each, stream.way) not in printed for stream in own)]
    grid = lattice(12, 4)
    grid.setColumnStretch(1, 1)
    for line, (category, own) in enumerate(sources.items()):
        ways = joined(map(_way_text, own), " / ")
        grid.addWidget(button(category.label, partial(_change, parent, session, category, ways), role="link"), line, 0)
        grid.addWidget(PlainLabel(ways), line, 1)
        if category in waiting:
            grid.addWidget(PlainLabel(_SUGGESTED, "muted", wrap=False), line, 2)

    def store() -> None:
        session.apply(parent, MONITORING.title, lambda t: accept_monitoring(t, (each.key for each in waiting)))

    accept = [row(button(_ACCEPT, store, "check"), STRETCH)] if waiting else []
    return card(PlainLabel(MONITORING.title, "strong"), PlainLabel(_WHY_MONITORING, "muted"), grid, *accept)


def _way_text(stream: Stream) -> Label:
    evidence = None if any(line.estimate for line in stream.lines) else stream.answer.evidence
    return some(filter(None, (basis_text(stream), stream.way.point, evidence or stream.way.evidence))) or ""


def _change(parent: QWidget, session: Session, category: Category, ways: Label) -> None:
    dialog = dialogs.Dialog(parent, category.label)
    names = [name for name in MONITORING.columns if name != "source"]
    stored = monitoring_of(session.project, category.key)
    form = RecordForm(session, MONITORING, names, record=stored, given=lambda: {"source": category.key})
    form.saved.connect(dialog.accept)
    heading = column(PlainLabel(category.label, "heading"), PlainLabel(_LEFT_EMPTY.format(ways=ways), "muted"))
    buttons = row(STRETCH, button(dialogs.CANCEL, dialog.reject), button(SAVE, form.submit, "check", "primary"))
    body = scrolled(column(form, STRETCH))
    dialog.lay_out(column(heading, body, buttons, grow=body), 720, 540)
    form.focus()
    dialog.run()


class Confirmations(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.boxes = {key: _tick_box("") for key in STATEMENTS}
        self._labels = {key: _TickLabel(box) for key, box in self.boxes.items()}
        grid = lattice(4, 6)
        grid.setColumnStretch(1, 1)
        for line, (key, box) in enumerate(self.boxes.items()):
            box.clicked.connect(partial(self._confirm, key))
            grid.addWidget(box, line, 0, Qt.AlignmentFlag.AlignTop)
            grid.addWidget(self._labels[key], line, 1)
        self.setLayout(column(card(PlainLabel(CONFIRMATIONS.title, "strong"), PlainLabel(_ONLY_TRUE, "muted"), grid)))
        session.keep_fresh(self, self._mark)

    def _confirm(self, key: str, *_: object) -> None:
        year, holds = self._session.year_number, self.boxes[key].isChecked()
        try:
            self._session.apply(self, CONFIRMATIONS.title, lambda transaction: confirm(transaction, year, key, holds))
        finally:
            self._mark()

    def _mark(self) -> None:
        project, year = self._session.project, self._session.year_number
        ticked = confirmed(project, year)
        for key, text in worded(project).items():
            self._labels[key].set(text)
            self.boxes[key].setAccessibleName(str(text))
            self.boxes[key].setChecked(key in ticked)
            self.boxes[key].setEnabled(not is_closed(project, year))


class _TickLabel(PlainLabel):
    """A tick box cannot wrap its own text."""

    def __init__(self, box: QCheckBox) -> None:
        super().__init__()
        self._box = box

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton:
            self._box.click()


def _tick_box(name: Label) -> QCheckBox:
    box = QCheckBox()
    box.setAccessibleName(str(name))
    return box
