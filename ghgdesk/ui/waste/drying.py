"""The drying step. A tray may be entered wet, and its dry weight typed into the table days later."""

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.waste.campaign import tray_dry_matter
from ghgdesk.methods.waste.sampling import FOSSIL_BEARING_CLASSES
from ghgdesk.records.kind import Record
from ghgdesk.records.waste.sampling import CLASSES, DRYING, DryingTray, SamplingCampaign
from ghgdesk.reports.waste.blocks import DRY_MATTER_HEADING
from ghgdesk.text.language import joined, tr
from ghgdesk.ui.forms.record_form import ADD, RecordForm
from ghgdesk.ui.session import Session
from ghgdesk.ui.tables.record_model import Computed
from ghgdesk.ui.tables.record_table import RecordTable
from ghgdesk.ui.widgets import PlainLabel, button, column

_FIELDS = ("waste_class", "tray_g", "wet_g", "dry_g", "date")
_ADVICE = tr(
    "Dry these at 105 °C until the weight no longer falls: {classes}.\n"
    "You can come back days later and type the dry weights into the table."
)


def _dry_matter(tray: Record) -> Figure | None:
    return tray_dry_matter(tray) if isinstance(tray, DryingTray) else None


class DryingStep(QWidget):
    def __init__(self, session: Session, campaign: SamplingCampaign) -> None:
        super().__init__()
        self._project, self._campaign_id = session.project, campaign.id
        self.form = RecordForm(
            session,
            DRYING,
            _FIELDS,
            given=lambda: {"campaign": campaign.id},
            carried=("date",),
            draft_key=f"waste-drying/{campaign.id}",
            columns=len(_FIELDS),
            inline_help=False,
        )
        self.table = RecordTable(
            session,
            DRYING,
            _FIELDS,
            source=lambda: [*self._trays()],
            given=lambda: {"campaign": campaign.id},
            computed=[Computed(DRY_MATTER_HEADING, _dry_matter)],
            adding=False,
        )
        self.table.tools.insertWidget(0, button(ADD.format(what=DRYING.singular), self.form.submit, "plus", "primary"))
        advice = _ADVICE.format(classes=joined([CLASSES[key] for key in FOSSIL_BEARING_CLASSES], " · "))
        self.setLayout(column(PlainLabel(advice, "muted"), self.form, self.table, spacing=6, grow=self.table))
        self.form.entered.disconnect(self.form.submit)
        self.form.entered.connect(self._on_enter)
        self.form.saved.connect(self._offer_next_class)
        if not self.begun:
            self._offer_next_class()

    def start(self) -> None:
        self.form.focus("tray_g" if self.form.cells()["waste_class"] else "waste_class")

    def complete(self) -> bool:
        return not self.begun or bool(self.form.submit())

    @property
    def begun(self) -> bool:
        return any(self.form.cells()[name].strip() for name in ("tray_g", "wet_g", "dry_g"))

    def _trays(self) -> list[DryingTray]:
        return self._project.where(DRYING, campaign=self._campaign_id)

    def _on_enter(self) -> None:
        """The dry weight is optional, but Enter must not pass it by."""
        if self.focusWidget() is self.form.editors["wet_g"].widget:
            self.form.focus("dry_g")
        else:
            self.form.submit()

    def _offer_next_class(self) -> None:
        """Down the sheet. A class that was passed over is not offered again, or it would get the next one's weights."""
        entered = {tray.waste_class for tray in self._trays()}
        passed = max((place for place, key in enumerate(FOSSIL_BEARING_CLASSES, 1) if key in entered), default=0)
        self.form.set_cells({"waste_class": next(iter(FOSSIL_BEARING_CLASSES[passed:]), "")})
        self.start()
