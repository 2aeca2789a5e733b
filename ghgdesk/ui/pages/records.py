"""Everything that was entered, by kind, to find, correct and delete."""

from functools import partial

from ghgdesk.records.kind import Record
from ghgdesk.text.language import tr
from ghgdesk.ui.kind_groups import group_of, keywords_of, listed_kinds
from ghgdesk.ui.page import Page
from ghgdesk.ui.session import Session
from ghgdesk.ui.side_list import SideList, Subject
from ghgdesk.ui.tables.record_table import RecordTable
from ghgdesk.ui.widgets import column


class RecordsPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        filled = {kind for kind in listed_kinds() if session.project.all(kind)}
        groups = list(dict.fromkeys(map(group_of, listed_kinds())))
        self._kinds = sorted(listed_kinds(), key=lambda kind: (groups.index(group_of(kind)), kind not in filled))
        subjects = [
            Subject(kind.key, kind.title, partial(RecordTable, session, kind), group_of(kind), keywords_of(kind))
            for kind in self._kinds
        ]
        self.subjects = SideList(tr("Kinds of record"), subjects, searchable=True)
        self.setLayout(column(self.subjects))
        session.keep_fresh(self, self._count)

    def reveal(self, record: Record) -> None:
        if record.kind in self._kinds:
            self.subjects.choose(record.kind.key)
        super().reveal(record)

    def _count(self) -> None:
        for kind in self._kinds:
            count = len(self.session.project.all(kind))
            self.subjects.show_count(kind.key, count)
