"""The conflicts that merges have left, side by side."""

from functools import partial

from PySide6.QtWidgets import QGridLayout, QWidget

from ghgdesk.records.kind import Kind, Record
from ghgdesk.records.showing import record_name
from ghgdesk.store.merging import choices, wording
from ghgdesk.store.merging.preview import LATE
from ghgdesk.store.merging.questions import Clash, Conflict, Questions, Version, open_questions
from ghgdesk.store.story import when_and_who
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import Text, joined
from ghgdesk.ui import dialogs
from ghgdesk.ui.forms.record_dialog import RecordDialog
from ghgdesk.ui.merge.preview import MERGE_FILE, merge_file
from ghgdesk.ui.page import Page
from ghgdesk.ui.session import Session
from ghgdesk.ui.tasks import Background
from ghgdesk.ui.widgets import STRETCH, PlainLabel, Slot, button, card, column, lattice, row, scrolled

_MOST_CARDS, _MOST_NAMES = 20, 5
_SETTLED = Text("Nothing is left to decide.", "ไม่มีรายการที่ต้องตัดสินใจ")
_TO_CHOOSE = Text(
    "Conflicts to decide: {n:,}. Until you choose, the left-hand value counts.",
    "มีข้อมูลขัดแย้งที่ต้องเลือก {n:,} ข้อ ระหว่างนี้จะใช้ค่าด้านซ้ายไปก่อน",
)
_MORE = Text("{n:,} more follow as you decide these.", "อีก {n:,} ข้อจะแสดงเมื่อเลือกข้อด้านบนแล้ว")
_CHOOSE = Text("Decide a conflict: {name}", "เลือกค่าที่ขัดแย้ง: {name}")
_USE, _KEEP, _DELETE = Text("Use this", "ใช้ค่านี้"), Text("Keep it", "เก็บไว้"), Text("Delete it", "ลบรายการนี้")
_KEEP_BOTH = Text("They are different: keep both", "เป็นคนละรายการ เก็บไว้ทั้งคู่")
_RETAGGED = Text("Both are kept. The second is now {tags}.", "เก็บไว้ทั้งคู่แล้ว รายการที่สองใช้หมายเลข {tags}")
_REMOVE_COPIES = Text("Remove the copies", "ลบรายการที่ซ้ำ")
_KEEP_COPIES = Text("They are different: keep all", "เป็นคนละรายการ เก็บไว้ทั้งหมด")
_WITH_IT = Text("Records that belong to it will be deleted too: {n:,}.", "รายการที่อยู่ภายใต้รายการนี้จะถูกลบด้วย {n:,} รายการ")


class MergePage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._summary, self._cards, self._background = PlainLabel(), Slot(), Background(self)
        self._first: str | None = None
        body = scrolled(self._cards)
        merge = button(MERGE_FILE, lambda: merge_file(self, session), "git-merge")
        self.setLayout(column(row(self._summary, merge, grow=self._summary), body, grow=body))
        session.keep_fresh(self, self._refresh)

    def reveal(self, record: Record) -> None:
        self._first = record.id
        self._refresh()

    def _refresh(self) -> None:
        self._cards.setEnabled(False)
        self._background.start(partial(open_questions, self.session.project), lambda done: self._show(done.result()))

    def _show(self, questions: Questions) -> None:
        conflicts = sorted(questions.conflicts, key=lambda conflict: conflict.record.id != self._first)
        if questions:
            self._summary.set(_TO_CHOOSE.format(n=len(conflicts)) if conflicts else "", "body")
        else:
            self._summary.set(_SETTLED, "good")
        cards: list[QWidget] = []
        for year, count in questions.late.items():
            go = button(Text("Open “Years”", "ไปที่ “เปรียบเทียบรายปี”"), lambda: self.session.go("years"))
            cards.append(card(PlainLabel(LATE.format(year=year_text(year), n=count), "warning"), row(go, STRETCH)))
        cards += [self._copies_card(kind, copies) for kind, copies in questions.copies.items()]
        for record, problem in questions.misfits[:_MOST_CARDS]:
            mend = button(Text("Correct it", "แก้ไข"), partial(self._mend, record), "pencil")
            message = wording.misfit_text(record, problem, self.session.project)
            cards.append(card(PlainLabel(message, "warning"), row(mend, STRETCH)))
        cards += map(self._conflict_card, conflicts[:_MOST_CARDS])
        if len(conflicts) > _MOST_CARDS:
            cards.append(PlainLabel(_MORE.format(n=len(conflicts) - _MOST_CARDS), "muted"))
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
                button(_KEEP_COPIES, lambda: apply(_KEEP_COPIES, lambda change: choices.keep(change, copies))),
                STRETCH,
            ),
        )

    def _conflict_card(self, conflict: Conflict) -> QWidget:
        title = PlainLabel(wording.title_of(conflict.record, self.session.project), "heading")
        reason = PlainLabel(wording.reason_of(conflict), "muted")
        top = row(reason, grow=reason)
        if choices.can_keep_all(conflict):
            top.addWidget(button(_KEEP_BOTH, partial(self._keep_all, conflict), role="link"))
        return card(title, top, self._sides(conflict), spacing=4)

    def _sides(self, conflict: Conflict) -> QGridLayout:
        grid, fields = lattice(18, 4), wording.fields_of(conflict)
        grid.setColumnStretch(0, 2)
        grid.addWidget(PlainLabel(Text("When and who", "เมื่อใด โดยใคร"), "muted"), 0, 0)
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
            self.session.apply(self, self._step(conflict), lambda change: choices.choose(change, conflict, version))

    def _keep_all(self, conflict: Conflict) -> None:
        tags = self.session.apply(self, self._step(conflict), lambda change: choices.keep_all(change, conflict))
        self.session.announce(_RETAGGED.format(tags=joined(tags)))

    def _step(self, conflict: Conflict) -> Text:
        return _CHOOSE.format(name=record_name(conflict.record, self.session.project))

    def _mend(self, record: Record) -> None:
        RecordDialog(self, self.session, record.kind, record).run()
