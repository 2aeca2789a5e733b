"""A report's table on a sheet."""

from ghgdesk.accounts.figure import Figure
from ghgdesk.reports.document import Cell, Table, cell_text
from ghgdesk.reports.xlsx.book import Content, Sheet


def write_table(sheet: Sheet, table: Table, *, repeated: bool = False) -> None:
    sheet.headings([column.heading for column in table.columns], repeated=repeated)
    for index, cells in enumerate(table.rows):
        if index in table.group_rows and len(cells) == 1:
            sheet.span(cell_text(cells[0]), "total")
        else:
            sheet.row(list(map(_content, cells)), "total" if index in table.group_rows else "body")
    if table.total:
        sheet.row(list(map(_content, table.total)), "total")


def _content(cell: Cell) -> Content:
    return cell.value if isinstance(cell, Figure) else cell_text(cell)
