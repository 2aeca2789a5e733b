"""How a sheet goes on A4 paper, with its 10-point type shrunk by about a quarter at most."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ghgdesk.reports.printable import printable
from ghgdesk.text.language import Label, tr

OPENING_ROWS = 18
OPENING_ONLY = tr(
    "This sheet is for the screen, and prints only its first {rows} rows. "
    "To print others, select them and print the selection."
)
_PAGE = tr("Page &P of &N")
_A4 = 9
_LETTERS_ACROSS, _LETTERS_UPRIGHT = 182, 124
"""What fits between the margins at that size."""
_LONGEST_MARGIN_TEXT = 100


@dataclass
class Paper:
    widths: Sequence[float]
    """Of the printed columns, in letters."""
    landscape: bool
    most_rows: int | None = None

    @property
    def columns_on_first_page(self) -> int:
        return [*self._page_starts(), len(self.widths)][0]

    def set_up(self, sheet: Any, rows: int, left: Label, right: Label) -> None:
        """Of an XlsxWriter worksheet with so many rows. A wide one takes several pages, each with the first column."""
        sheet.set_paper(_A4)
        if self.landscape or sum(self.widths) > _LETTERS_UPRIGHT:
            sheet.set_landscape()
        sheet.fit_to_pages(1 + len(self._page_starts()), 0)
        if self._page_starts():
            sheet.repeat_columns(0)
        if rows:
            sheet.print_area(0, 0, min(rows, self.most_rows or rows) - 1, len(self.widths) - 1)
        sheet.set_margins(0.5, 0.5, 0.8, 0.7)
        sheet.set_header(f"&L{_margin_text(left)}&R{_margin_text(right)}")
        sheet.set_footer(f"&L&A&R{_PAGE}")

    def _page_starts(self) -> list[int]:
        starts, used = [], 0.0
        for index, width in enumerate(self.widths):
            if index and used + width > _LETTERS_ACROSS:
                starts.append(index)
                used = self.widths[0]
            used += width
        return starts


def _margin_text(text: Label) -> str:
    """In a header or footer, & starts a command."""
    return " ".join(printable(str(text)).split())[:_LONGEST_MARGIN_TEXT].replace("&", "&&")
