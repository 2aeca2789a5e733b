"""Report blocks on screen, kept up to date."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.year import Year
from ghgdesk.reports.document import BarChart, Block, Heading, KeyFigures, Table, XYChart
from ghgdesk.ui.caveats import CaveatsCard
from ghgdesk.ui.results.blocks_view import blocks_widget
from ghgdesk.ui.results.live_view import LiveView
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import column, holder


def picture_first(blocks: Sequence[Block]) -> list[Block]:
    """The first chart moves up to stand after the key figures, if a table would come before it."""
    shown = list(blocks)
    chart = next((n for n, block in enumerate(shown) if isinstance(block, BarChart | XYChart)), None)
    if chart is None or not any(isinstance(block, Table) for block in shown[:chart]):
        return shown
    picture = shown.pop(chart)
    if isinstance(shown[chart - 1], Heading) and (chart == len(shown) or isinstance(shown[chart], Heading)):
        del shown[chart - 1]  # it headed the chart alone
    table = next(n for n, block in enumerate(shown) if isinstance(block, Table))
    shown.insert(next((n + 1 for n in range(table) if isinstance(shown[n], KeyFigures)), 0), picture)
    return shown


class ResultsView(LiveView[Sequence[Block | Caveats]]):
    """Report blocks on screen, each figure opening its working. A result's caveats are shown above them."""

    def __init__(
        self, session: Session, build: Callable[[Year], Sequence[Block | Caveats]], *, scroll: bool = True
    ) -> None:
        super().__init__(session, build, self._widget, scroll=scroll)

    def _widget(self, items: Sequence[Block | Caveats]) -> QWidget:
        cards = [CaveatsCard(self.session, item) for item in items if isinstance(item, Caveats)]
        blocks = blocks_widget(
            picture_first([item for item in items if not isinstance(item, Caveats)]), self.open_figure
        )
        return holder(column(*cards, blocks, grow=blocks)) if cards else blocks
