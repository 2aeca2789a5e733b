"""The 54 lines at a glance, above what can be done with the chosen one."""

from concurrent.futures import Future

from PySide6.QtCore import QModelIndex, Qt, QTimer
from PySide6.QtGui import QColor, QIcon, QStandardItem, QStandardItemModel
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QWidget

from ghgdesk.accounts.city.inventory import TOTALS, CityInventory
from ghgdesk.accounts.city.review import row_findings
from ghgdesk.accounts.city.row import BLANK, CityRow
from ghgdesk.accounts.finding import Severity
from ghgdesk.accounts.year import Year
from ghgdesk.factors.gpc import BASIC, NOT_ESTIMATED, gpc_lines
from ghgdesk.reports.city.table import LINE, figure_or_key
from ghgdesk.reports.document import cell_text
from ghgdesk.text import units
from ghgdesk.text.language import joined, tr
from ghgdesk.ui.city.line_panel import LinePanel
from ghgdesk.ui.results.working import show_working
from ghgdesk.ui.session import Session
from ghgdesk.ui.tables.grid_view import LEFT, RIGHT, GridView
from ghgdesk.ui.tasks import Background
from ghgdesk.ui.theme import icon, look
from ghgdesk.ui.widgets import STRETCH, PlainLabel, Slot, button, column, row, tooltip

_HEADINGS = ("GPC", LINE, units.T_CO2E, tr("State"))
_NAME, _FIGURE = 1, 2
_DONE = tr("{done} of {all} lines done")
_NO_DATA = tr("no data")
_NOT_IN_BASIC = tr("Blank (not in BASIC)")


class GpcTable(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self._refs = list(gpc_lines())
        self._inventory: CityInventory | None = None
        self._totals, self._panel = Slot(), Slot()
        self._model = QStandardItemModel(self)
        self._model.setHorizontalHeaderLabels([str(heading) for heading in _HEADINGS])
        for line in gpc_lines().values():
            items = [QStandardItem(str(text)) for text in (line.ref, line.name, "", "")]
            items[_NAME].setToolTip(tooltip(line.name))
            for place, item in enumerate(items):
                item.setTextAlignment(RIGHT if place == _FIGURE else LEFT)
            self._model.appendRow(items)
        self.view = self._grid()
        self.setLayout(column(self._totals, self.view, self._panel, spacing=6, grow=self.view))
        self._background = Background(self)
        self.choose(self._refs[0])
        session.keep_fresh(self, self._refresh)

    def choose(self, ref: str) -> None:
        self.view.setCurrentIndex(self._model.index(self._refs.index(ref), 0))

    def _grid(self) -> GridView:
        view = GridView(tr("GPC table"))
        view.setModel(self._model)
        view.setSortingEnabled(False)
        view.setWordWrap(False)
        view.setTextElideMode(Qt.TextElideMode.ElideMiddle)  # the end of a name tells it from its neighbours
        view.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        view.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        header = view.horizontalHeader()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(_NAME, QHeaderView.ResizeMode.Stretch)
        view.selectionModel().currentRowChanged.connect(self._describe)
        view.clicked.connect(self._open_working)
        return view

    def _refresh(self) -> None:
        project, number = self.session.project, self.session.year_number
        revision = project.revision
        self._panel.setEnabled(False)  # it still speaks of the year and records before the change
        self._background.start(
            lambda: CityInventory.of(Year.of(project, number)), lambda done: self._show(done, revision)
        )

    def _show(self, done: Future[CityInventory], revision: int) -> None:
        if revision != self.session.project.revision:
            return  # computed across an edit; the next refresh replaces it
        self._inventory = inventory = done.result()
        for place, line in enumerate(inventory.rows.values()):
            self._model.item(place, 0).setIcon(_mark(inventory, line))
            figure, state = self._model.item(place, _FIGURE), self._model.item(place, _FIGURE + 1)
            figure.setText(cell_text(figure_or_key(line)))
            figure.setForeground(QColor(look().accent if line.lines else look().muted))
            state.setText(
                str(
                    _NOT_IN_BASIC
                    if line.state == BLANK and inventory.level == BASIC != line.gpc.level
                    else line.state_label
                )
            )
        self._totals.fill(row(*(self._total(inventory, total) for total in TOTALS), spacing=12))
        self._panel.setEnabled(True)
        self._describe()

    def _total(self, inventory: CityInventory, total: str) -> QWidget:
        figure, level = inventory.total(total), inventory.completeness(total)
        amount = joined([figure.label, _NO_DATA if figure.value is None else figure.amount], ": ")
        opener = button(amount, lambda: show_working(self, self.session, figure), role="link")
        count = _DONE.format(done=level.done, all=len(level.rows))
        done = PlainLabel(joined([count, tr("Not complete")], " · ") if level.gaps else count, "small")
        return Slot(column(row(opener, STRETCH), done, spacing=0))

    def _describe(self) -> None:
        if self._inventory:
            line = self._inventory.rows[self._refs[max(self.view.currentIndex().row(), 0)]]
            self._panel.fill(LinePanel(self, self.session, self._inventory, line))
            # A taller panel would cover the chosen row.
            QTimer.singleShot(30, self, lambda: self.view.scrollTo(self.view.currentIndex()))

    def _open_working(self, index: QModelIndex) -> None:
        if self._inventory and index.column() == _FIGURE:
            line = self._inventory.rows[self._refs[index.row()]]
            if line.lines:
                show_working(self, self.session, line.emission)


def _mark(inventory: CityInventory, line: CityRow) -> QIcon:
    if any(finding.severity != Severity.ADVICE for finding in row_findings(inventory, line)):
        return icon("triangle-alert", look().warning)
    if line.state == BLANK or line.key == NOT_ESTIMATED:
        return (
            icon("circle-alert", look().error)
            if line.gpc.counts_in(inventory.level)
            else icon("circle", look().field_line)
        )
    return icon("circle-check")
