"""Report blocks on screen, kept up to date."""

from collections.abc import Callable, Sequence

from ghgdesk.accounts.year import Year
from ghgdesk.reports.document import Block
from ghgdesk.ui.results.blocks_view import blocks_widget
from ghgdesk.ui.results.live_view import LiveView
from ghgdesk.ui.session import Session


class ResultsView(LiveView[Sequence[Block]]):
    """Report blocks on screen, each figure opening its working."""

    def __init__(self, session: Session, build: Callable[[Year], Sequence[Block]], *, scroll: bool = True) -> None:
        super().__init__(session, build, lambda blocks: blocks_widget(blocks, self.open_figure), scroll=scroll)
