"""Report blocks on screen, kept up to date."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.year import Year
from ghgdesk.reports.document import Block
from ghgdesk.ui.caveats import CaveatsCard
from ghgdesk.ui.results.blocks_view import blocks_widget
from ghgdesk.ui.results.live_view import LiveView
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import column, holder


class ResultsView(LiveView[Sequence[Block | Caveats]]):
    """Report blocks on screen, each figure opening its working. A result's caveats are shown above them."""

    def __init__(
        self, session: Session, build: Callable[[Year], Sequence[Block | Caveats]], *, scroll: bool = True
    ) -> None:
        super().__init__(session, build, self._widget, scroll=scroll)

    def _widget(self, items: Sequence[Block | Caveats]) -> QWidget:
        cards = [CaveatsCard(self.session, item) for item in items if isinstance(item, Caveats)]
        blocks = blocks_widget([item for item in items if not isinstance(item, Caveats)], self.open_figure)
        return holder(column(*cards, blocks, grow=blocks)) if cards else blocks
