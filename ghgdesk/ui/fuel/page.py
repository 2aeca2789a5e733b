"""The fuel log wizard: vehicles, receipts, estimates, results."""

from PySide6.QtGui import QShowEvent

from ghgdesk.records.fuel.estimates import FUEL_ESTIMATES
from ghgdesk.records.fuel.receipts import ASSETS, FUEL
from ghgdesk.records.kind import Record
from ghgdesk.text.language import tr, tr_in
from ghgdesk.ui.fuel.assets_step import ASSET_KEYS, AssetsStep
from ghgdesk.ui.fuel.receipts_step import RECEIPT_KEYS, ReceiptsStep
from ghgdesk.ui.fuel.results_step import ResultsStep
from ghgdesk.ui.page import Page
from ghgdesk.ui.results.preview import report_button
from ghgdesk.ui.session import Session
from ghgdesk.ui.tables.record_table import RecordTable
from ghgdesk.ui.widgets import PlainLabel, column
from ghgdesk.ui.wizard import Step, Wizard

_ASSETS, _RECEIPTS, _ESTIMATES, _RESULTS = range(4)


class FuelPage(Page):
    """Once there are vehicles it opens at the receipts, which are the daily work."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.assets, self.receipts, self.results = AssetsStep(session), ReceiptsStep(session), ResultsStep(session)
        self.estimates = RecordTable(session, FUEL_ESTIMATES)
        self._jumping = False
        self.wizard = Wizard(
            [
                Step(ASSETS.title, self.assets, self._leave_assets, self.assets.form.focus),
                Step(
                    tr_in("step of entering them", "Receipts"),
                    self.receipts,
                    self._leave_receipts,
                    self.receipts.form.focus,
                ),
                Step(tr("Missing receipts"), self.estimates),
                Step(tr("Results"), self.results),
            ]
        )
        sheet = tr("Blank log sheet")
        self.wizard.footer.insertWidget(0, report_button(self, session, "fuel-sheet", self._chosen_asset, text=sheet))
        keys = PlainLabel(ASSET_KEYS, "small")
        self.wizard.footer.insertWidget(1, keys, 100)
        self.wizard.moved.connect(lambda step: keys.set((ASSET_KEYS, RECEIPT_KEYS, "", "")[step]))
        self.setLayout(column(self.wizard))
        if session.project.all(ASSETS) and not self.assets.begun:
            self._jump_to(_RECEIPTS)

    def showEvent(self, event: QShowEvent) -> None:
        if not event.spontaneous() and self.wizard.index in (_ASSETS, _RECEIPTS):
            (self.assets.form if self.wizard.index == _ASSETS else self.receipts.form).focus()

    def open_part(self, key: str) -> None:
        """Any part leads to the receipts, or the vehicles while there are none."""
        has_assets = bool(self.session.project.all(ASSETS))
        self._jump_to(_RECEIPTS if has_assets else _ASSETS)
        (self.receipts.form if has_assets else self.assets.form).focus()

    def reveal(self, record: Record) -> None:
        if record.kind is FUEL:
            self.receipts.show_year_of(record)
            self._jump_to(_RECEIPTS)
            self.receipts.table.reveal(record)
        elif record.kind is ASSETS:
            self._jump_to(_ASSETS)
            self.assets.table.reveal(record)
        elif record.kind is FUEL_ESTIMATES:
            self._jump_to(_ESTIMATES)
            self.estimates.reveal(record)
        else:
            super().reveal(record)

    def _jump_to(self, step: int) -> None:
        """A half-typed vehicle stays in its form, and is not entered on the way."""
        self._jumping = True
        self.wizard.go_to(step)
        self._jumping = False

    def _leave_assets(self) -> bool:
        return self._jumping or not self.assets.begun or bool(self.assets.form.submit())

    def _leave_receipts(self) -> bool:
        """A half-typed receipt is entered only while it is in view; else the wizard stops to show it."""
        form = self.receipts.form
        return not form.begun or (self.wizard.index == _RECEIPTS and bool(form.submit()))

    def _chosen_asset(self) -> Record | None:
        if self.wizard.index == _ASSETS:
            return next(iter(self.assets.table.selected()), None)
        return self.results.asset() if self.wizard.index == _RESULTS else None
