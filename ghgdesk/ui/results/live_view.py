"""Results that keep themselves up to date."""

from collections.abc import Callable
from concurrent.futures import Future
from typing import TYPE_CHECKING, Generic, TypeVar

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.text.language import tr
from ghgdesk.ui.session import Session
from ghgdesk.ui.tasks import Background
from ghgdesk.ui.widgets import STRETCH, PlainLabel, Slot, column, scrolled

if TYPE_CHECKING:
    from ghgdesk.accounts.figure import Figure

_Result = TypeVar("_Result")
_CALCULATING = tr("Calculating…")


class LiveView(QWidget, Generic[_Result]):
    """`compute` runs in the background for the year in view, and must not touch a widget; `present` shows it."""

    def __init__(
        self,
        session: Session,
        compute: Callable[[Year], _Result],
        present: Callable[[_Result], QWidget],
        *,
        scroll: bool = True,
        quiet: bool = False,
    ) -> None:
        """A `quiet` one takes no room until it has a result."""
        super().__init__()
        self.session, self._compute, self._present = session, compute, present
        self._slot = Slot(None if quiet else column(PlainLabel(_CALCULATING, "muted"), STRETCH))
        self._slot.setContentsMargins(0, 0, 6 * scroll, 0)
        self.setLayout(column(scrolled(self._slot) if scroll else self._slot))
        self._background = Background(self)
        session.keep_fresh(self, self.refresh)

    def refresh(self) -> None:
        project, number, compute = self.session.project, self.session.year_number, self._compute
        revision = project.revision
        self._background.start(lambda: compute(Year.of(project, number)), lambda done: self._show(done, revision))

    def open_figure(self, figure: "Figure") -> None:
        from ghgdesk.ui.results.working import show_working  # not before the first window is usable

        show_working(self, self.session, figure)

    def _show(self, done: Future[_Result], revision: int) -> None:
        if revision != self.session.project.revision:
            return  # computed across an edit; the next refresh replaces it
        try:
            self._slot.fill(self._present(done.result()))
        except UserError as error:
            self._slot.fill(column(PlainLabel(error.message, "warning"), STRETCH))
