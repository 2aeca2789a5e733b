"""Offering twins for joining, and asking about all in which they differ."""

from collections.abc import Hashable
from functools import partial

from PySide6.QtWidgets import QButtonGroup, QRadioButton, QWidget

from ghgdesk.accounts.merging import twins_text
from ghgdesk.records.kind import Record
from ghgdesk.records.showing import record_name
from ghgdesk.store.merging.wording import title_of, value_of
from ghgdesk.store.twins.finding import Twins, meaning
from ghgdesk.store.twins.joining import KEEP_ALL, join_twins
from ghgdesk.store.twins.plan import JoinPlan, Question
from ghgdesk.text.language import Label, joined, tr
from ghgdesk.ui.dialogs import CANCEL, Dialog
from ghgdesk.ui.forms.record_dialog import RecordDialog
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import STRETCH, PlainLabel, Slot, button, caption, card, column, lattice, row, scrolled

_AT_ONCE = 30
_OFFER = tr("Join them…")
_RENAME = tr("They are different: rename the last")
_JOIN, _OPERATION_NAME = tr("Join"), tr("Join “{name}”")
_WHAT_HAPPENS = tr(
    "They become one, which keeps the records, photos and source documents of each. Undo takes this back."
)
_REPEATS = tr("{kind} entered twice, which will count once: {n:,}.")
_LEFT = tr("Differences left to decide: {n:,}")
_ENTRY = tr("Entry {n}")
_FOR_ALL = tr("Choose for all:")
_KEEP_ALL = tr("They are different: keep all")
_RETAGGED = tr("Different trees: keep all (12 becomes 12-2)")
_MORE = tr("Show more ({n:,})")


def twins_card(parent: QWidget, session: Session, twins: Twins) -> QWidget:
    last = twins[-1]
    return card(
        PlainLabel(twins_text(twins, session.project), "warning"),
        row(
            button(_OFFER, lambda: JoinDialog(parent, session, twins).run(), "git-merge"),
            button(_RENAME, lambda: RecordDialog(parent, session, last.kind, last).run(), "pencil"),
            STRETCH,
        ),
    )


class JoinDialog(Dialog):
    help_topic = "merging"

    def __init__(self, parent: QWidget, session: Session, twins: Twins) -> None:
        self._operation_name = _OPERATION_NAME.format(name=record_name(twins[0], session.project))
        super().__init__(parent, self._operation_name)
        self._session, self._plan = session, JoinPlan(session.project, twins)
        self._questions = {question.key: question for question in self._plan.questions}
        self._answers: dict[Hashable, int] = {}
        self._shown = _AT_ONCE
        self._cards, self._left = Slot(), PlainLabel(role="muted", wrap=False)
        self._join = button(_JOIN, self._carry_out, role="primary")
        repeats = [PlainLabel(_REPEATS.format(kind=kind.title, n=n)) for kind, n in self._plan.repeats.items()]
        top = [PlainLabel(title_of(twins[0], session.project), "heading"), PlainLabel(_WHAT_HAPPENS), *repeats]
        bottom = row(self._left, STRETCH, button(CANCEL, self.reject), self._join)
        self._list()
        if self._questions:
            body = scrolled(self._cards)
            self.lay_out(column(*top, *self._for_all(), body, bottom, grow=body), 820, 580)
        else:
            self.lay_out(column(*top, bottom), 560)

    def _for_all(self) -> list[QWidget]:
        if len(self._questions) < 2:
            return []
        offers: dict[int, Label] = {side: _ENTRY.format(n=side + 1) for side in range(len(self._plan.twins))}
        if any(question.may_keep_all for question in self._questions.values()):
            offers[KEEP_ALL] = _KEEP_ALL
        buttons = [button(text, partial(self._answer_all, side)) for side, text in offers.items()]
        return [Slot(row(PlainLabel(_FOR_ALL, wrap=False), *buttons, STRETCH))]

    def _answer_all(self, side: int) -> None:
        """Those in which this twin has no part stay as they are."""
        for key, question in self._questions.items():
            sides = self._sides(question)
            if side == KEEP_ALL and question.may_keep_all:
                self._answers[key] = KEEP_ALL
            elif side in sides:
                self._answers[key] = sides.index(side)
        self._list()

    def _sides(self, question: Question) -> list[int]:
        sides = [self._plan.sides[version[0].id] for version in question.versions]
        return sides if len(set(sides)) == len(sides) else list(range(len(sides)))

    def _list(self, more: int = 0) -> None:
        self._shown += more
        cards = [self._card(question) for question in list(self._questions.values())[: self._shown]]
        if rest := len(self._questions) - len(cards):
            cards.append(button(_MORE.format(n=rest), partial(self._list, _AT_ONCE), role="link"))
        self._cards.fill(column(*cards, STRETCH))
        self._count()

    def _card(self, question: Question) -> QWidget:
        first, grid, key = question.versions[0][0], lattice(12, 4), question.key
        title = title_of(first, self._session.project)
        heading = PlainLabel(joined([title, question.detail.heading], " · ") if question.detail else title, "strong")
        made = card(heading, grid, spacing=4)
        options = QButtonGroup(made)
        grid.setColumnStretch(1, 1)

        def offer(answer: int, text: Label, about: Label = "") -> None:
            option, line = QRadioButton(caption(text)), len(options.buttons())
            option.setChecked(self._answers.get(key) == answer)
            option.setAccessibleDescription(str(joined([heading.plain, about], ": ")))
            option.toggled.connect(lambda chosen: self._answer(key, answer) if chosen else None)
            options.addButton(option)
            grid.addWidget(option, line, 0, 1, 1 if about else 2)
            if about:
                grid.addWidget(PlainLabel(about), line, 1)

        for place, version in enumerate(question.versions):
            about = joined([self._differences(record, question) for record in version], "\n")
            offer(place, _ENTRY.format(n=self._sides(question)[place] + 1), about)
        if question.may_keep_all:
            offer(KEEP_ALL, _RETAGGED if first.kind.numbered == "tag" else _KEEP_ALL)
        return made

    def _differences(self, record: Record, question: Question) -> Label:
        project = self._session.project
        if question.detail:
            return value_of(record, question.detail, project)
        rivals = [rival for version in question.versions for rival in version]
        fields = [f for f in record.kind.fields if len({meaning(rival, f.name, project) for rival in rivals}) > 1]
        return joined([joined([field.heading, value_of(record, field, project)], ": ") for field in fields], " · ")

    def _answer(self, key: Hashable, answer: int) -> None:
        self._answers[key] = answer
        self._count()

    def _count(self) -> None:
        left = len(self._questions) - len(self._answers)
        self._left.set(_LEFT.format(n=left) if left else "")
        self._join.setEnabled(not left)

    def _carry_out(self) -> None:
        self._session.apply(
            self, self._operation_name, lambda transaction: join_twins(transaction, self._plan.twins, self._answers)
        )
        self.accept()
