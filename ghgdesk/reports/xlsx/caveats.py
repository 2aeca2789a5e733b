"""A result's status and caveats in a workbook: in short on its first sheet, and in full on a sheet of their own."""

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.reports.caveats import CAVEATS, caveat_blocks, shortlist, status_paragraph, unlisted, with_effect
from ghgdesk.reports.xlsx.book import TWO_DECIMALS, Book, Sheet, SheetColumn
from ghgdesk.reports.xlsx.tables import write_blocks
from ghgdesk.store.project import Project
from ghgdesk.text.language import joined, tr

_SEE = tr("See the sheet “{sheet}”.")
_MOST_LISTED = 8


def write_status(sheet: Sheet, caveats: Caveats) -> None:
    """The workbook must also get `add_caveats_sheet`."""
    status, listed = status_paragraph(caveats), shortlist(caveats, _MOST_LISTED)
    sheet.span(status.text, "section" if status.tone == "good" else "warning")
    for found in listed:
        sheet.span(joined(["•", with_effect(found)], " "), "warning")
    if rest := unlisted(caveats, len(listed)):
        sheet.span(joined([*rest, _SEE.format(sheet=CAVEATS)], " "))


def add_caveats_sheet(book: Book, caveats: Caveats, project: Project) -> None:
    if not (blocks := caveat_blocks(caveats, project)):
        return
    widths = (70, 14, 40, 24)
    sheet = Sheet(
        book,
        CAVEATS,
        [SheetColumn("", width, TWO_DECIMALS if width < 20 else None, feeds_formulas=False) for width in widths],
    )
    sheet.span(CAVEATS, "title")
    write_blocks(sheet, blocks)
