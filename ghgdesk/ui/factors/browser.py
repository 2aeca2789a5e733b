"""Every factor of the year in view, those in use first."""

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.year import Year
from ghgdesk.factors.library import shipped_library
from ghgdesk.factors.listing import Listed, listing
from ghgdesk.reports.document import Cell, Table, cell_text
from ghgdesk.reports.workings import factor_status, factor_table
from ghgdesk.text.language import as_text, joined, tr
from ghgdesk.text.matching import folded
from ghgdesk.ui.factors.own_value import NO_VALUE, OwnValueDialog
from ghgdesk.ui.results.live_view import LiveView
from ghgdesk.ui.results.table_view import FillingTable
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import STRETCH, DropDown, PlainLabel, Slot, column, row, search_box

_SHOWN = {
    "*all": tr("All tables, those used this year first"),
    "*used": tr("Used this year"),
    "*gaps": tr("With no value"),
}
_HINT = tr("✓ marks the factors used this year. Click one to compare editions or to use your own value.")
_NOTHING = tr("No factor matches.")


def _listed(year: Year) -> tuple[list[Listed], set[str]]:
    used = {factor.key for factor in Footprint.of(year).factors}
    return sorted(listing(year.book), key=lambda item: (item.key not in used, item.factor is None)), used


class Browser(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._items: list[Listed] = []
        self._used: set[str] = set()
        self.shown, self.search, self._table = DropDown(tr("Table")), search_box(), Slot()
        library = shipped_library()
        for key, label in (_SHOWN | {name: library.table(name).title for name in library.names}).items():
            self.shown.addItem(str(label), key)
        self.shown.currentIndexChanged.connect(lambda _: self._fill())
        self.search.textChanged.connect(lambda _: self._fill())
        # Its only job is to compute in the background; the table stays put, so that the search survives an edit.
        live = LiveView(session, _listed, self._take, scroll=False)
        filters = row(self.shown, self.search, grow=self.shown)
        self.setLayout(column(filters, live, self._table, spacing=6, grow=self._table))

    def _take(self, found: tuple[list[Listed], set[str]]) -> QWidget:
        self._items, self._used = found
        self._fill()
        return PlainLabel(_HINT, "muted")

    def _cells(self, item: Listed) -> list[Cell]:
        name = joined(["✓", item.label], " ") if item.key in self._used else item.label
        if (factor := item.factor) is None:
            return [name, None, item.unit, NO_VALUE, None]
        status = factor_status(factor)
        source = joined(filter(None, [factor.stand_in, factor.source]), " ")
        return [name, Figure(item.label, factor.value, item.unit, None), item.unit, status, source]

    def _wanted(self, item: Listed) -> bool:
        shown = self.shown.currentData()
        special = {"*all": True, "*used": item.key in self._used, "*gaps": item.factor is None}
        if not special.get(shown, item.key.startswith(f"{shown}:")):
            return False
        if not (words := self.search.text().split()):
            return True
        label = as_text(item.label)
        text = folded(" ".join([item.key, label.en, label.th, *map(cell_text, [item.table_title, *self._cells(item)])]))
        return all(folded(word) in text for word in words)

    def _fill(self) -> None:
        items = [item for item in self._items if self._wanted(item)]
        if not items:
            self._table.fill(column(PlainLabel(_NOTHING, "muted"), STRETCH))
            return

        def open_row(line: int) -> None:
            OwnValueDialog(self, self._session, items[line]).run()

        name, value, unit, source, status = factor_table([]).columns
        table = Table((name, value, unit, status, source), [self._cells(item) for item in items])
        self._table.fill(FillingTable(table, lambda figure: None, open_row))
