"""The fixed parameters: each can be changed, and those of the baseline are provisional until ticked."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QWidget

from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.tver.crediting import crediting_period, gwp_days
from ghgdesk.accounts.tver.parameters import Parameters, confirmation, set_confirmed
from ghgdesk.accounts.tver.results import setup_gaps
from ghgdesk.accounts.tver.terms import BASELINE, BASELINE_EQUATIONS, CARBON_EQUATIONS, PROJECT
from ghgdesk.accounts.year import Year
from ghgdesk.factors.factor import Factor, Status
from ghgdesk.factors.listing import listing
from ghgdesk.records.tver.project import CONFIRMATIONS, GWP_PERIODS, PLANT
from ghgdesk.text.language import Label, joined, tr
from ghgdesk.text.numbers import format_exact
from ghgdesk.ui.factors.own_value import OwnValueDialog
from ghgdesk.ui.findings import findings_list
from ghgdesk.ui.results.live_view import LiveView
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import STRETCH, PlainLabel, button, card, column, holder, lattice, tooltip

_CONFIRM = tr("I have confirmed these against TGO's tool")
_WHY = tr(
    "The baseline's equation and values are second-hand. Compare them with TGO's T-VER-S-TOOL-02-02, and click a "
    "value to change it. Results are provisional until you tick, and again after any change."
)
_SHARED_DOC = tr("DOC is shared with the landfill calculation.")


class _Listed(NamedTuple):
    parameters: Parameters
    confirmed: bool
    gwps: list[Factor]


def _compute(year: Year) -> _Listed | list[Finding]:
    crediting = crediting_period(year.project.single(PLANT))
    if crediting is None or setup_gaps(year.project):
        return setup_gaps(year.project)
    parameters = Parameters.of(year)
    return _Listed(parameters, confirmation(year, parameters) is not None, list(gwp_days(year, [crediting])))


def parameters_view(session: Session) -> QWidget:
    view = QWidget()

    def change_value(factor: Factor) -> None:
        if factor.table == GWP_PERIODS.key:
            session.go("tver/gwp")
            return
        item = next(each for each in listing(session.year().book) if each.key == factor.key)
        dialog = OwnValueDialog(view, session, item)
        if factor.status is not Status.OWN:
            dialog.form.set_cells({"reach": "all"})  # a fixed parameter holds for the whole crediting period
        dialog.run()

    def table(title: Label, factors: Sequence[Factor], *notes: Label) -> QWidget:
        grid = lattice(12, 0)
        grid.setColumnStretch(0, 3)
        grid.setColumnStretch(2, 1)
        for line, factor in enumerate(factors):
            value = button(format_exact(factor.value), partial(change_value, factor), role="link")
            value.setAccessibleName(str(factor.label))
            status = PlainLabel(factor.status.label, "muted")
            status.setToolTip(tooltip(factor.source))
            grid.addWidget(PlainLabel(joined(filter(None, [factor.label, factor.unit]))), line, 0)
            grid.addWidget(value, line, 1, Qt.AlignmentFlag.AlignRight)
            grid.addWidget(status, line, 2)
        return card(PlainLabel(title, "heading"), *(PlainLabel(note, "small") for note in notes), grid)

    def present(found: _Listed | list[Finding]) -> QWidget:
        if isinstance(found, list):
            return holder(column(findings_list(session, found), STRETCH))
        parameters, tick = found.parameters, QCheckBox(str(_CONFIRM))
        tick.setChecked(found.confirmed)
        tick.clicked.connect(
            lambda: session.apply(
                view,
                CONFIRMATIONS.title,
                lambda transaction: set_confirmed(transaction, parameters, not found.confirmed),
            )
        )
        equations = BASELINE_EQUATIONS[parameters.form], CARBON_EQUATIONS[parameters.form]
        return holder(
            column(
                card(PlainLabel(_WHY, "muted" if found.confirmed else "warning"), tick),
                table(BASELINE, parameters.of_baseline, *equations, _SHARED_DOC),
                table(GWP_PERIODS.title, found.gwps),
                table(PROJECT, parameters.of_project),
                STRETCH,
            )
        )

    view.setLayout(column(LiveView(session, _compute, present)))
    return view
