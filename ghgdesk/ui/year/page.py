"""The page that shows every source by month."""

from ghgdesk.ui.electricity.page import ElectricityPage


class YearPage(ElectricityPage):
    """A link's part is the key of a source, as in "year/paper"."""

    def open_part(self, key: str) -> None:
        self.grid.view.setFocus()
