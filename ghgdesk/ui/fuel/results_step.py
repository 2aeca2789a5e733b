"""Step 4: the year's results, for everything or for one vehicle."""

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.fuel.caveats import fuel_caveats
from ghgdesk.accounts.fuel.results import FuelResults
from ghgdesk.accounts.year import Year
from ghgdesk.records.fuel.receipts import ASSETS, FuelReceipt
from ghgdesk.records.kind import Record
from ghgdesk.reports.document import Block
from ghgdesk.reports.fuel.report import reviewed_blocks
from ghgdesk.text.language import tr
from ghgdesk.text.matching import natural_order
from ghgdesk.ui.results.preview import report_button
from ghgdesk.ui.results.results_view import ResultsView
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import STRETCH, DropDown, column, row

_ALL = tr("All vehicles and machines")


class ResultsStep(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._project = session.project
        self._asset_id: str | None = None
        self.chooser = DropDown(ASSETS.title)
        self.chooser.setMinimumContentsLength(28)
        self.chooser.activated.connect(self._choose)
        session.keep_fresh(self, self._list_assets, [ASSETS])
        self._view = ResultsView(session, self._blocks)
        printing = report_button(self, session, "fuel", self.asset, role="primary")
        self.setLayout(column(row(self.chooser, STRETCH, printing), self._view, grow=self._view))

    def asset(self) -> Record | None:
        return self._project.get(self._asset_id)

    def _blocks(self, year: Year) -> list[Block | Caveats]:
        asset = self.asset()
        results = FuelResults.of(year, asset)
        caveats = [fuel_caveats(year).about(asset, FuelReceipt.asset.name)] if results.lines or results.gaps else []
        return [*caveats, *reviewed_blocks(results, asset)]

    def _choose(self) -> None:
        self._asset_id = self.chooser.currentData()
        self._view.refresh()

    def _list_assets(self) -> None:
        self.chooser.clear()
        self.chooser.addItem(str(_ALL), None)
        for asset in sorted(self._project.all(ASSETS), key=lambda asset: natural_order(asset.name)):
            self.chooser.addItem(asset.name, asset.id)
        self.chooser.setCurrentIndex(max(self.chooser.findData(self._asset_id), 0))
