"""Everything that was entered, by kind, to find, correct and delete."""

from functools import partial

from ghgdesk.records.kind import Record
from ghgdesk.records.kinds import all_kinds
from ghgdesk.text.language import Text
from ghgdesk.text.matching import natural_order
from ghgdesk.ui.page import Page
from ghgdesk.ui.session import Session
from ghgdesk.ui.side_list import SideList, Subject
from ghgdesk.ui.tables.record_table import RecordTable
from ghgdesk.ui.widgets import column


class RecordsPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        listed = [kind for kind in all_kinds().values() if not (kind.single or kind.internal)]
        counts = {kind: len(session.project.all(kind)) for kind in listed}
        self._kinds = sorted(counts, key=lambda kind: (-counts[kind], natural_order(str(kind.title))))
        self.subjects = SideList(
            Text("Kinds of record", "ชนิดข้อมูล"),
            [Subject(kind.key, kind.title, partial(RecordTable, session, kind)) for kind in self._kinds],
        )
        self.setLayout(column(self.subjects))
        session.keep_fresh(self, self._count)

    def reveal(self, record: Record) -> None:
        if record.kind in self._kinds:
            self.subjects.choose(record.kind.key)
        super().reveal(record)

    def _count(self) -> None:
        for kind in self._kinds:
            count = len(self.session.project.all(kind))
            self.subjects.annotate(kind.key, f"({count:,})" if count else "")
