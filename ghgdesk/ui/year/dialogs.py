"""What opens from the grid: a month's receipts, a form for that month, and a source's own lists."""

from datetime import date
from functools import partial

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.fuel.suggestions import usual_values
from ghgdesk.accounts.month_totals import TOTALS_OF, month_of
from ghgdesk.accounts.sources import Source
from ghgdesk.accounts.year_rows import YearRow
from ghgdesk.records.fields import ReferenceField
from ghgdesk.records.fuel.choices import FUELS
from ghgdesk.records.kind import Kind, Record
from ghgdesk.text.dates import month_text
from ghgdesk.text.language import Label, joined, tr
from ghgdesk.ui.dialogs import CLOSE, Dialog
from ghgdesk.ui.forms.record_dialog import RecordDialog
from ghgdesk.ui.forms.record_form import RecordForm
from ghgdesk.ui.session import Session
from ghgdesk.ui.source_views import source_view
from ghgdesk.ui.tables.record_table import RecordTable
from ghgdesk.ui.widgets import STRETCH, PlainLabel, button, column, row

_TOTAL_BESIDE = tr("The monthly total counts only while the month has no receipts.")


def add_in_month(parent: QWidget, session: Session, kind: Kind, line: YearRow, month: date, typed: str = "") -> bool:
    """The form, with the month and whatever the row tells."""
    dialog = RecordDialog(parent, session, kind)
    known = {name: value for name, value in {**line.known, "date": month}.items() if value is not None}
    fields = [kind.by_name[name] for name in known if name in dialog.form.editors]
    cells = {f.name: known[f.name] if isinstance(f, ReferenceField) else f.editable(known[f.name]) for f in fields}
    dialog.form.set_cells(cells | ({line.amount_field: typed} if line.amount_field and typed else {}))
    unknown = [name for name, value in line.known.items() if value is None]
    dialog.form.focus(unknown[0] if typed and unknown else "date")
    if "fuel" in unknown:
        dialog.form.edited.connect(partial(_offer_unit, dialog.form))
    return dialog.run()


def _offer_unit(form: RecordForm, edited: str) -> None:
    if edited == "fuel" and (fuel := form.cells()["fuel"]) in FUELS:
        form.set_cells({"unit": usual_values(form.session.project, None, fuel)["unit"] or ""})


class _MonthTable(RecordTable):
    def __init__(self, session: Session, kind: Kind, line: YearRow, month: date) -> None:
        self._line, self._month = line, month
        self._others = {record.id for record in session.project.all(kind)}
        self._others -= {record.id for record in line.records.get(month, ())}
        super().__init__(session, kind, source=partial(self._records, session, kind), adding=kind is line.kind)

    def add(self) -> None:
        add_in_month(self, self.session, self.kind, self._line, self._month)

    def _records(self, session: Session, kind: Kind) -> list[Record]:
        """The cell's own, and any added here, so that one with a slip in its date stays in sight."""
        return sorted((each for each in session.project.all(kind) if each.id not in self._others), key=month_of)


def show_month(parent: QWidget, session: Session, kind: Kind, line: YearRow, month: date) -> None:
    tables: list[QWidget] = [_MonthTable(session, kind, line, month)]
    if (totals := TOTALS_OF.get(kind)) and any(record.kind is totals for record in line.records.get(month, ())):
        tables += [PlainLabel(_TOTAL_BESIDE, "strong"), _MonthTable(session, totals, line, month)]
    _show(parent, joined([line.name, month_text(month)], " · "), *tables)


def show_lists(parent: QWidget, session: Session, source: Source) -> None:
    _show(parent, source.title, source_view(session, source))


def _show(parent: QWidget, title: Label, *views: QWidget) -> None:
    dialog = Dialog(parent, title)
    close = row(STRETCH, button(CLOSE, dialog.accept))
    dialog.lay_out(column(PlainLabel(title, "heading"), *views, close, grow=views[0]), 1060, 600)
    dialog.run()
