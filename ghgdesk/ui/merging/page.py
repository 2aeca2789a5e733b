"""The conflicts that merges have left, side by side, and the twins that wait to be joined."""

from functools import partial

from PySide6.QtWidgets import QGridLayout, QWidget

from ghgdesk.records.kind import Kind, Record
from ghgdesk.records.showing import record_name
from ghgdesk.store.history_text import when_and_who
from ghgdesk.store.merging import choices, wording
from ghgdesk.store.merging.preview import LATE
from ghgdesk.store.merging.questions import Clash, Conflict, Questions, Version, open_questions
from ghgdesk.store.twins.finding import Twins, find_twins
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import Label, Text, joined, tr
from ghgdesk.text.matching import natural_order
from ghgdesk.ui import dialogs
from ghgdesk.ui.forms.record_dialog import RecordDialog
from ghgdesk.ui.labels import MERGE_FILE
from ghgdesk.ui.merging.preview import merge_file
from ghgdesk.ui.merging.twins import twins_card
from ghgdesk.ui.page import Page
from ghgdesk.ui.session import Session
from ghgdesk.ui.shortening import first_few
from ghgdesk.ui.tasks import Background
from ghgdesk.ui.widgets import STRETCH, PlainLabel, Slot, button, card, column, lattice, row, scrolled

_MOST_CARDS, _MOST_NAMES = 20, 5
_SETTLED = tr("Nothing is left to decide.")
_SEVERAL_CREWS = tr("Working with several crews")
_HOW = (
    tr("1. Give each crew its own file: File, “Save a copy…”."),
    tr("2. Give each crew its own tree tags, such as A1, A2… and B1, B2…"),
    tr("3. Merge each crew's file here. Merging a file again brings only what is new."),
)
_TO_CHOOSE = tr("Conflicts to decide: {n:,}. Until you choose, the left-hand value counts.")
_MORE = tr("{n:,} more follow as you decide these.")
_CHOOSE = tr("Decide a conflict: {name}")
_USE, _KEEP, _DELETE = tr("Use this"), tr("Keep it"), tr("Delete it")
_KEEP_BOTH = tr("They are different: keep both")
_RETAGGED = tr("Both are kept. New numbers: {tags}")
_TOGETHER = tr("Decide many at once")
_TAKE_ALL = tr("Take all of this crew's ({n:,})")
_OTHERS_GO = tr("The values of {crew} will be used in place of the others' (conflicts: {n:,}). Undo takes this back.")
_SAME_NUMBERS = tr("If the crews gave the same numbers to different things")
_KEEP_EVERY = tr("Keep every crew's ({n:,})")
_ALL_COUNT = tr(
    "Every crew's entry will count, and one of each pair gets a new number: 12 becomes 12-2. Undo takes this back."
)
_REMOVE_COPIES = tr("Remove the copies")
_KEEP_COPIES = tr("They are different: keep all")
_WITH_IT = tr("Records that belong to it will be deleted too: {n:,}.")


class MergePage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._summary, self._cards, self._background = PlainLabel(), Slot(), Background(self)
        self._first: str | None = None
        self._separable: list[Conflict] = []
        body = scrolled(self._cards)
        merge = button(MERGE_FILE, lambda: merge_file(self, session), "git-merge")
        self.setLayout(column(row(self._summary, merge, grow=self._summary), body, grow=body))
        session.keep_fresh(self, self._refresh)

    def reveal(self, record: Record) -> None:
        self._first = record.id
        self._refresh()

    def _refresh(self) -> None:
        self._cards.setEnabled(False)
        project = self.session.project
        self._background.start(
            lambda: (open_questions(project), find_twins(project)), lambda done: self._show(*done.result())
        )

    def _show(self, questions: Questions, twins: list[Twins]) -> None:
        twins.sort(key=lambda group: all(twin.id != self._first for twin in group))
        conflicts = sorted(questions.conflicts, key=lambda conflict: conflict.record.id != self._first)
        self._separable = list(filter(choices.can_keep_all, conflicts))
        if questions or twins:
            self._summary.set(_TO_CHOOSE.format(n=len(conflicts)) if conflicts else "", "body")
        else:
            self._summary.set(_SETTLED, "good")
        cards = [twins_card(self, self.session, group) for group in twins[:_MOST_CARDS]]
        if len(twins) > _MOST_CARDS:
            cards.append(PlainLabel(_MORE.format(n=len(twins) - _MOST_CARDS), "muted"))
        for year, count in questions.late.items():
            go = button(tr("Open “Years”"), lambda: self.session.go("years"))
            cards.append(card(PlainLabel(LATE.format(year=year_text(year), n=count), "warning"), row(go, STRETCH)))
        cards += [self._copies_card(kind, copies) for kind, copies in questions.copies.items()]
        for record, problem in questions.misfits[:_MOST_CARDS]:
            mend = button(tr("Correct it"), partial(self._mend, record), "pencil")
            message = wording.misfit_text(record, problem, self.session.project)
            cards.append(card(PlainLabel(message, "warning"), row(mend, STRETCH)))
        cards += self._together_card(conflicts)
        cards += map(self._conflict_card, conflicts[:_MOST_CARDS])
        if len(conflicts) > _MOST_CARDS:
            cards.append(PlainLabel(_MORE.format(n=len(conflicts) - _MOST_CARDS), "muted"))
        if not (questions or twins):
            cards.append(card(PlainLabel(_SEVERAL_CREWS, "heading"), *map(PlainLabel, _HOW)))
        self._cards.fill(column(*cards, STRETCH))
        self._cards.setEnabled(True)

    def _copies_card(self, kind: Kind, copies: list[Record]) -> QWidget:
        names = [record_name(record, self.session.project) for record in copies[:_MOST_NAMES]]
        apply = partial(self.session.apply, self)
        return card(
            PlainLabel(wording.copies_text(kind, copies), "warning"),
            PlainLabel(joined([*names, "…"] if len(copies) > len(names) else names, "\n"), "muted"),
            row(
                button(
                    _REMOVE_COPIES,
                    lambda: apply(_REMOVE_COPIES, partial(choices.remove_copies, copies=copies)),
                    "trash-2",
                ),
                button(
                    _KEEP_COPIES, lambda: apply(_KEEP_COPIES, lambda transaction: choices.keep(transaction, copies))
                ),
                STRETCH,
            ),
        )

    def _together_card(self, conflicts: list[Conflict]) -> list[QWidget]:
        offers: list[tuple[Label, QWidget]] = [
            (crew, button(_TAKE_ALL.format(n=len(sides)), partial(self._take_all, crew, sides), "check"))
            for crew, sides in sorted(choices.by_crew(conflicts).items(), key=lambda side: natural_order(side[0]))
            if len(sides) > 1
        ]
        if len(self._separable) > 1:
            offers.append((_SAME_NUMBERS, button(_KEEP_EVERY.format(n=len(self._separable)), self._keep_every, "copy")))
        grid = lattice(18, 4)
        grid.setColumnStretch(1, 1)
        for line, (about, offer) in enumerate(offers):
            offer.setAccessibleDescription(str(about))
            grid.addWidget(PlainLabel(about), line, 1)
            grid.addWidget(offer, line, 0)
        return [card(PlainLabel(_TOGETHER, "heading"), grid, spacing=4)] if offers else []

    def _conflict_card(self, conflict: Conflict) -> QWidget:
        title = PlainLabel(wording.title_of(conflict.record, self.session.project), "heading")
        reason = PlainLabel(wording.reason_of(conflict), "muted")
        top = row(reason, grow=reason)
        if choices.can_keep_all(conflict):
            top.addWidget(button(_KEEP_BOTH, partial(self._keep_both, conflict), role="link"))
        return card(title, top, self._sides(conflict), spacing=4)

    def _sides(self, conflict: Conflict) -> QGridLayout:
        grid, fields = lattice(18, 4), wording.fields_of(conflict)
        grid.setColumnStretch(0, 2)
        grid.addWidget(PlainLabel(tr("When and who"), "muted"), 0, 0)
        for line, field in enumerate(fields, 1):
            grid.addWidget(PlainLabel(field.heading, "muted"), line, 0)
        for place, version in enumerate(conflict.versions, 1):
            grid.setColumnStretch(place, 3)
            grid.addWidget(PlainLabel(when_and_who(version.operation)), 0, place)
            if version.record is None:
                grid.addWidget(PlainLabel(wording.DELETED_VERSION, "strong"), 1, place)
                text = _DELETE
            else:
                for line, field in enumerate(fields, 1):
                    value = wording.value_of(version.record, field, self.session.project)
                    grid.addWidget(PlainLabel(value, "strong"), line, place)
                text = _KEEP if conflict.clash is Clash.DELETED else _USE
            choose = button(text, partial(self._choose, conflict, version), "check" if version.record else "trash-2")
            grid.addLayout(row(choose, STRETCH), len(fields) + 2, place)
        return grid

    def _choose(self, conflict: Conflict, version: Version) -> None:
        doomed = [] if version.record else self.session.project.with_dependents([conflict.record])[1:]
        if not doomed or dialogs.confirm(self, _DELETE, [_WITH_IT.format(n=len(doomed))], _DELETE):
            self.session.apply(
                self, self._operation_name(conflict), lambda transaction: choices.choose(transaction, conflict, version)
            )

    def _take_all(self, crew: str, sides: list[tuple[Conflict, Version]]) -> None:
        operation_name = _CHOOSE.format(name=crew)
        if dialogs.confirm(
            self, _TOGETHER, [_OTHERS_GO.format(crew=crew, n=len(sides))], _TAKE_ALL.format(n=len(sides))
        ):
            self.session.apply(self, operation_name, lambda transaction: choices.choose_each(transaction, sides))

    def _keep_both(self, conflict: Conflict) -> None:
        thing = choices.same_thing(conflict)
        self._keep_all(
            self._operation_name(conflict), [each for each in self._separable if choices.same_thing(each) == thing]
        )

    def _keep_every(self) -> None:
        conflicts, operation_name = self._separable, _KEEP_EVERY.format(n=len(self._separable))
        if dialogs.confirm(self, _TOGETHER, [_ALL_COUNT], operation_name):
            self._keep_all(operation_name, conflicts)

    def _keep_all(self, operation_name: Text, conflicts: list[Conflict]) -> None:
        tags = self.session.apply(
            self, operation_name, lambda transaction: choices.keep_all(transaction, self.session.project, conflicts)
        )
        self.session.announce(_RETAGGED.format(tags=joined(first_few(tags, _MOST_NAMES))))

    def _operation_name(self, conflict: Conflict) -> Text:
        return _CHOOSE.format(name=record_name(conflict.record, self.session.project))

    def _mend(self, record: Record) -> None:
        RecordDialog(self, self.session, record.kind, record).run()
