"""Who changed what and when, with a way back for any operation."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from ghgdesk.records.kinds.years import YEARS
from ghgdesk.records.showing import record_details, record_name
from ghgdesk.reports.document import Cell, Column, Table
from ghgdesk.reports.workings import LazyRows
from ghgdesk.store.history import CREATION, Operation
from ghgdesk.store.history_text import differences, when_and_who
from ghgdesk.store.timeline import Alteration, PastOperation, alterations, past_operations, restore_before
from ghgdesk.text.language import Label, joined, tr, tr_in
from ghgdesk.ui import dialogs
from ghgdesk.ui.page import Page
from ghgdesk.ui.results.live_view import LiveView
from ghgdesk.ui.results.table_view import table_widget
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import STRETCH, PlainLabel, button, column, holder, row, scrolled

_FIRST_SHOWN = 1000
_HINT = tr("Click a step to see what it changed, or to restore it.")
_RESTORE_ALL = tr("Restore as it was before")
_RESTORE_ONE = tr("Click a row to restore that record alone.")
_RESTORED = tr("Restore to before: {name}")
_EFFECT = tr(
    "Replaced values and deleted records come back. Added records are removed, with all that belongs to them. "
    "Undo reverses this."
)
_NO_CHANGES = tr("This step changed no record itself. What a merge brings is listed as steps of those who entered it.")
_RECORD = tr("Record")


class HistoryPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._most = _FIRST_SHOWN
        self._view = LiveView(session, lambda year: past_operations(year.project, self._most), self._present)
        self.setLayout(column(self._view))

    def _present(self, operations: list[PastOperation]) -> QWidget:
        def cells(past: PastOperation) -> Sequence[Cell]:
            name: Label = record_name(past.first, self.session.project) if past.first else ""
            if past.count > 1:
                name = tr("{name} and {n:,} more").format(name=name, n=past.count - 1)
            return when_and_who(past.operation), past.operation.name, name

        def look_into(line: int) -> None:
            OperationDialog(self, self.session, operations[line].operation).run()

        columns = Column(tr("When and who"), 3), Column(tr("Step"), 3), Column(_RECORD, 4)
        content = column(
            table_widget(Table(columns, LazyRows(operations, cells), caption=_HINT), lambda _: None, look_into)
        )
        if len(operations) == self._most:
            content.addLayout(row(button(tr("Show older steps"), self._show_more), STRETCH))
        return holder(column(content, STRETCH))

    def _show_more(self) -> None:
        self._most *= 5
        self._view.refresh()


class OperationDialog(dialogs.Dialog):
    def __init__(self, parent: QWidget, session: Session, operation: Operation) -> None:
        super().__init__(parent, operation.name)
        self._session, self._operation = session, operation
        changed = alterations(session.project, operation)
        self._restorable = {each.record.id for each in changed if each.record.kind is not YEARS}
        if operation.name.en == CREATION.en:
            self._restorable = set()
        columns = Column(tr("Kind"), 2), Column(_RECORD, 3), Column(tr_in("what was edited", "Change"), 6)
        table = table_widget(
            Table(columns, LazyRows(changed, self._cells)),
            lambda _: None,
            lambda line: self.restore({changed[line].record.id}),
        )
        restore = button(_RESTORE_ALL, lambda: self.restore(self._restorable), "undo-2")
        restore.setEnabled(bool(self._restorable))
        hint = PlainLabel(_RESTORE_ONE if len(self._restorable) > 1 else "", "small")
        body = scrolled(column(table if changed else PlainLabel(_NO_CHANGES, "good"), STRETCH))
        buttons = row(restore, hint, button(dialogs.CLOSE, self.reject, role="primary"), grow=hint)
        heading = column(PlainLabel(operation.name, "heading"), PlainLabel(when_and_who(operation), "muted"), spacing=0)
        self.lay_out(column(heading, body, buttons, grow=body), 940, 520)

    def restore(self, record_ids: set[str]) -> None:
        session, operation, chosen = self._session, self._operation, record_ids & self._restorable
        name = _RESTORED.format(name=operation.name)
        count = tr("Records: {n:,}").format(n=len(chosen))
        if chosen and dialogs.confirm(self, name, [count, _EFFECT], tr("Restore")):
            session.apply(
                self, name, lambda transaction: restore_before(session.project, transaction, operation, chosen)
            )
            self.accept()

    def _cells(self, altered: Alteration) -> Sequence[Cell]:
        project, record = self._session.project, altered.record
        if altered.deleted:
            what = joined([tr("Deleted"), record_details(record, project)], ": ")
        elif altered.added:
            what = tr("Added")
        else:
            what = joined(differences(project, record, altered.before, altered.after), " · ")
        return record.kind.title, record_name(record, project), what
