"""Step 2: the running totals, the form, and the year's receipts."""

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.fuel.results import FuelResults, paid_for
from ghgdesk.accounts.grouping import by_month
from ghgdesk.accounts.year import Year
from ghgdesk.records.fuel.receipts import FUEL, FuelReceipt
from ghgdesk.records.kind import Record
from ghgdesk.text.dates import month_text
from ghgdesk.text.language import Label, joined, tr
from ghgdesk.ui.evidence.beside import SHOW_BESIDE
from ghgdesk.ui.fuel.receipt_form import ReceiptForm
from ghgdesk.ui.results.blocks_view import figure_widget
from ghgdesk.ui.results.live_view import LiveView
from ghgdesk.ui.session import Session
from ghgdesk.ui.tables.grid_view import SHORTEST_TABLE_PX
from ghgdesk.ui.tables.record_table import RecordTable
from ghgdesk.ui.widgets import PlainLabel, button, column, holder, lattice, row, scrolled

_COLUMNS = ("date", "asset", "fuel", "quantity", "unit", "baht", "price", "odometer_km", "full_tank", "receipt")
RECEIPT_KEYS = tr("Enter after vehicle, day, litres and baht · Tab reaches the rest")
_WITH_TOTALS = tr("{year}, counting monthly totals and estimates too")
_LEFT_OUT = tr("Some receipts are not counted yet. Step 4 says why.")


class ReceiptsStep(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._last_id: str | None = None
        self.form = ReceiptForm(session)
        self.form.saved.connect(self._on_saved)
        self._totals = LiveView(session, self._running_totals, self._show_totals, scroll=False)
        self.table = RecordTable(session, FUEL, _COLUMNS, source=self._receipts, adding=False)
        self.table.setMinimumHeight(SHORTEST_TABLE_PX)
        save = button(tr("Save receipt"), self.form.submit, "check", "primary")
        self.table.tools.insertWidget(0, save)
        self.table.tools.insertWidget(1, button(SHOW_BESIDE, self._choose_pictures, "image"))
        entry = scrolled(column(self._totals, self.form, self.table, spacing=4, grow=self.table))
        self.setLayout(row(entry, self.form.beside, grow=entry))

    def show_year_of(self, receipt: Record) -> None:
        self._session.show_year(FUEL.year_of(receipt, self._session.project.fiscal) or self._session.year_number)

    def _choose_pictures(self) -> None:
        self.form.beside.choose()
        self.form.focus()

    def _receipts(self) -> list[Record]:
        """In the order of entry, so that the one just typed is on top whatever its date."""
        period = self._session.year().period
        return [receipt for receipt in self._session.project.all(FUEL) if receipt.values["date"] in period]

    def _on_saved(self, stored: list[Record]) -> None:
        self._last_id = stored[-1].id
        self.show_year_of(stored[-1])
        self._totals.refresh()

    def _running_totals(self, year: Year) -> tuple[list[tuple[Label, list[Figure]]], bool]:
        """The year's, and those of the last receipt's vehicle and month, to check against its log sheet."""
        whole = FuelResults.of(year)
        more = any(entry.record.kind is not FUEL for line in whole.lines for entry in line.entries)
        title = _WITH_TOTALS.format(year=year.period.name) if more else year.period.name
        parts: list[tuple[Label, FuelResults]] = [(title, whole)]
        last = year.project.get(self._last_id)
        if isinstance(last, FuelReceipt) and last.date in year.period:
            month, asset = last.date.replace(day=1), year.project[last.asset]
            lines = [
                line
                for line in by_month(whole.lines, whole.year.period)[month]
                if line.subject and line.subject.id == asset.id
            ]
            parts.append((joined([asset.name, month_text(month)], " · "), FuelResults(year, lines, [])))
        totals = [(name, [part.receipts, part.litres, paid_for(part.lines), part.emission]) for name, part in parts]
        return totals, bool(whole.gaps)

    def _show_totals(self, totals: tuple[list[tuple[Label, list[Figure]]], bool]) -> QWidget:
        grid = lattice(14, 0)
        grid.setColumnStretch(0, 1)
        for line, (name, (receipts, *figures)) in enumerate(totals[0]):
            grid.addWidget(PlainLabel(name, "strong"), line, 0)
            count = tr("Receipts: {n}").format(n=receipts.number)
            grid.addWidget(PlainLabel(count, "muted", wrap=False), line, 1)
            for place, figure in enumerate(figures, 2):
                if figure.value is not None:
                    grid.addWidget(figure_widget(figure, self._totals.open_figure), line, place)
        return holder(column(grid, *([PlainLabel(_LEFT_OUT, "warning")] if totals[1] else []), spacing=2))
