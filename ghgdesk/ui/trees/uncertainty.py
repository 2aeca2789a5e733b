"""A survey's Monte Carlo, run on request."""

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.trees.uncertainty import DEFAULT_RUN, ROUNDS, SEED, Run
from ghgdesk.errors import Cancelled, UserError
from ghgdesk.records.fields import NumberField
from ghgdesk.records.trees.tree import site_by_id
from ghgdesk.reports.trees.uncertainty import uncertainty_blocks
from ghgdesk.text.language import tr
from ghgdesk.ui.forms.grid import FieldGrid
from ghgdesk.ui.results.blocks_view import blocks_widget
from ghgdesk.ui.results.working import show_working
from ghgdesk.ui.session import Session
from ghgdesk.ui.tasks import run_with_progress
from ghgdesk.ui.widgets import STRETCH, PlainLabel, Slot, button, column, row, scrolled

_FIELDS = (
    NumberField(
        "rounds",
        ROUNDS,
        required=True,
        default=DEFAULT_RUN.rounds,
        whole=True,
        minimum=100,
        maximum=100_000,
        help=tr("More rounds give a steadier range. 1,000 is usual."),
    ),
    NumberField(
        "seed",
        SEED,
        required=True,
        default=DEFAULT_RUN.seed,
        whole=True,
        maximum=999_999_999,
        help=tr("The same seed repeats the same result. Reports use the values first shown here."),
    ),
)
_PURPOSE = tr(
    "Tapes, clinometers and equations are never exact. This weighs the trees many times with likely errors, "
    "to show how far the total could be off."
)
_STALE = tr("The project has been edited since these results were worked out. Run again.")
_SITE_GONE = tr("This site has been deleted. Choose another.")


class UncertaintyView(QWidget):
    def __init__(self, session: Session, site_id: str, census_key: str) -> None:
        super().__init__()
        self._session, self._site_id, self._census_key = session, site_id, census_key
        self._shown = False
        self.settings = FieldGrid(_FIELDS)
        self.settings.clear()
        self.settings.setMaximumWidth(760)
        self.settings.entered.connect(self.run)
        self._stale = PlainLabel(_STALE, "warning")
        self._results = Slot()
        start = button(tr("Run"), self.run, "chart-column", "primary")
        content = column(
            PlainLabel(_PURPOSE, "muted"), self.settings, row(start, STRETCH), self._stale, self._results, STRETCH
        )
        content.setContentsMargins(0, 0, 6, 0)
        self.setLayout(column(scrolled(content)))
        self._stale.hide()
        session.changed.connect(self._outdate)

    def run(self) -> None:
        if (values := self.settings.checked_values()) is None:
            return
        project, key = self._session.project, self._census_key
        if (site := site_by_id(project, self._site_id)) is None:
            raise UserError(_SITE_GONE)
        run = Run(int(values["rounds"]), int(values["seed"]))
        title = tr("Working out the uncertainty…")
        try:
            blocks = run_with_progress(self, title, lambda report: uncertainty_blocks(project, site, key, report, run))
        except Cancelled:
            return
        self._results.fill(blocks_widget(blocks, self._open_figure))
        self._results.setEnabled(True)
        self._stale.hide()
        self._shown = True

    def _outdate(self, _kinds: object) -> None:
        self._stale.setVisible(self._shown)
        self._results.setEnabled(False)

    def _open_figure(self, figure: Figure) -> None:
        show_working(self, self._session, figure)
