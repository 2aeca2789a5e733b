"""The working of a figure, followed input by input down to the records."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.figure import Figure
from ghgdesk.records.kind import Record
from ghgdesk.records.showing import shown
from ghgdesk.reports.document import Column, Table
from ghgdesk.reports.workings import LazyRows, records_table, working_blocks
from ghgdesk.text.language import joined, tr
from ghgdesk.text.numbers import format_number
from ghgdesk.ui.dialogs import CLOSE, Dialog
from ghgdesk.ui.forms.record_dialog import RecordDialog
from ghgdesk.ui.labels import BACK
from ghgdesk.ui.results.blocks_view import blocks_widget
from ghgdesk.ui.results.table_view import table_widget
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import STRETCH, PlainLabel, Slot, button, column, row, scrolled

_HINT = tr("Click a green figure to follow it, or a record to open it.")


class WorkingDialog(Dialog):
    def __init__(self, parent: QWidget, session: Session, figure: Figure) -> None:
        super().__init__(parent, tr("How this was worked out"))
        self._session = session
        self.trail: list[Figure] = []
        self._path, self._title = PlainLabel("", "small"), PlainLabel("", "heading")
        self._body = Slot()
        self._back = button(BACK, self.back, "arrow-left")
        hint = PlainLabel(_HINT, "small")
        buttons = row(self._back, hint, button(CLOSE, self.reject, role="primary"), grow=hint)
        self.lay_out(column(column(self._path, self._title, spacing=0), self._body, buttons, grow=self._body), 980, 640)
        self.follow(figure)

    def follow(self, figure: Figure) -> None:
        if figure.working is None:
            return
        self.trail.append(figure)
        working = figure.working()
        self._path.set(joined([earlier.label for earlier in self.trail[:-1]], " › "))
        self._path.setVisible(len(self.trail) > 1)
        self._title.set(joined([figure.label, figure.amount], " = "))
        self._back.setEnabled(len(self.trail) > 1)
        content = column(blocks_widget(working_blocks(working), self.follow))
        if working.records:
            table = self._records_table(working.records)
            content.addWidget(table_widget(table, self.follow, lambda line: self._open(working.records[line])))
        if figure.value is not None:
            unrounded = tr("Before rounding: {value}")
            content.addWidget(PlainLabel(unrounded.format(value=format_number(figure.value, None)), "small"))
        self._body.fill(scrolled(column(content, STRETCH)))

    def back(self) -> None:
        self.trail.pop()
        self.follow(self.trail.pop())

    def _records_table(self, records: Sequence[Record]) -> Table:
        project, kind = self._session.project, records[0].kind
        general = records_table(records, project)
        if any(record.kind is not kind for record in records):
            return general
        filled = {name for record in records for name in record.values}
        fields = [field for field in kind.fields if field.name in filled and not field.hidden]
        rows = LazyRows(records, lambda record: [shown(record, field, project) for field in fields])
        return Table([Column(field.heading) for field in fields], rows, caption=general.caption)

    def _open(self, record: Record) -> None:
        revision = self._session.project.revision
        RecordDialog(self, self._session, record.kind, self._session.project.get(record.id) or record).run()
        if self._session.project.revision != revision:
            self.reject()  # the figures shown here are of before the correction


def show_working(parent: QWidget, session: Session, figure: Figure) -> None:
    if figure.working:
        # Not a child of `parent`, which a correction made from here may replace.
        WorkingDialog(parent.window(), session, figure).run()
