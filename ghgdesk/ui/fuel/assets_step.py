"""Step 1: the vehicles and machines of each department."""

from PySide6.QtWidgets import QWidget

from ghgdesk.records.fuel.receipts import ASSETS, Asset
from ghgdesk.records.kind import Record
from ghgdesk.text.language import tr
from ghgdesk.text.matching import natural_order
from ghgdesk.ui.forms.record_form import ADD, RecordForm
from ghgdesk.ui.session import Session
from ghgdesk.ui.tables.grid_view import SHORTEST_TABLE_PX
from ghgdesk.ui.tables.record_table import RecordTable
from ghgdesk.ui.widgets import button, column, scrolled

ASSET_KEYS = tr("Tab moves on · Enter adds it · Select a vehicle to print its own log sheet")


class AssetsStep(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._project = session.project
        self.form = RecordForm(
            session, ASSETS, carried=("department",), draft_key="fuel/asset", columns=3, inline_help=False
        )
        self.table = RecordTable(session, ASSETS, source=self._by_department, adding=False)
        self.table.setMinimumHeight(SHORTEST_TABLE_PX)
        add = button(ADD.format(what=ASSETS.singular), self.form.submit, "plus", "primary")
        self.table.tools.insertWidget(0, add)
        self.setLayout(column(scrolled(column(self.form, self.table, spacing=6, grow=self.table))))

    @property
    def begun(self) -> bool:
        return bool(self.form.cells()["name"].strip())

    def _by_department(self) -> list[Record]:
        def order(asset: Asset) -> tuple[object, ...]:
            department = self._project.get(asset.department)
            return not department, natural_order(department.name if department else ""), natural_order(asset.name)

        return [*sorted(self._project.all(ASSETS), key=order, reverse=True)]  # the table shows the last on top
