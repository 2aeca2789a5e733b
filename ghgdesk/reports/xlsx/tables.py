"""A report's tables and paragraphs on a sheet, with their figures as numbers and no formulas."""

from collections.abc import Sequence
from itertools import zip_longest

from ghgdesk.accounts.figure import Figure
from ghgdesk.reports.document import Block, Bullets, Cell, Facts, Heading, Paragraph, Table, cell_text
from ghgdesk.reports.xlsx.book import AS_ENTERED, TWO_DECIMALS, WHOLE, Book, Look, Sheet, SheetColumn
from ghgdesk.text.language import Text, joined, tr

_FIXED = tr("This sheet holds the report's figures as fixed values. They do not follow changes on other sheets.")
_PAGE_WIDTH, _MOST_A_COLUMN = 160, 32
"""In letters."""


def add_block_sheet(book: Book, name: Text, blocks: Sequence[Block]) -> None:
    tables = [block for block in blocks if isinstance(block, Table)]
    sheet = Sheet(book, name, _shared_columns(tables))
    sheet.span(name, "title")
    if any(isinstance(cell, Figure) for table in tables for cells in table.rows for cell in cells):
        sheet.span(_FIXED)
    write_blocks(sheet, blocks, repeated=len(tables) == 1)


def write_blocks(sheet: Sheet, blocks: Sequence[Block], *, repeated: bool = False) -> None:
    """Charts and pictures are left out. Only a sheet with one table can have its headings repeated."""
    for block in blocks:
        if isinstance(block, Heading):
            sheet.span(block.text, "section")
        elif isinstance(block, Paragraph):
            sheet.span(block.text, "warning" if block.tone == "warning" else "note")
        elif isinstance(block, Bullets):
            for item in block.items:
                sheet.span(joined(["•", item], " "), "body")
        elif isinstance(block, Facts):
            for name, value in block.items:
                sheet.span(joined([name, cell_text(value, with_unit=True)], ": "), "body")
        elif isinstance(block, Table):
            _write_table(sheet, block, repeated)


def _write_table(sheet: Sheet, table: Table, repeated: bool) -> None:
    if table.caption:
        sheet.span(table.caption, "section")
    sheet.headings([column.heading for column in table.columns], repeated=repeated)
    for index, column in enumerate(table.columns):
        if column.align == "right":
            sheet.put(sheet.next_row - 1, index, column.heading, "heading", AS_ENTERED)
    for index, cells in enumerate(table.rows):
        if index in table.group_rows and len(cells) == 1:
            sheet.span(cell_text(cells[0]), "total")
        else:
            _write_row(sheet, cells, "total" if index in table.group_rows else "body")
    if table.total:
        _write_row(sheet, table.total, "total")


def _write_row(sheet: Sheet, cells: Sequence[Cell], look: Look) -> None:
    row = sheet.row(["" if isinstance(cell, Figure) else cell_text(cell) for cell in cells], look)[0].row
    for column, cell in enumerate(cells):
        if isinstance(cell, Figure):
            sheet.put(row, column, cell.value, look, _number_format(cell))


def _number_format(figure: Figure) -> str:
    digits = AS_ENTERED if figure.digits is None else WHOLE + ("." + "0" * figure.digits) * (figure.digits > 0)
    return '"≈ "' * figure.estimated + digits


def _shared_columns(tables: Sequence[Table]) -> list[SheetColumn]:
    """Each takes the largest part of the page that any table gives it."""
    parts = [[each.width / sum(all_.width for all_ in table.columns) for each in table.columns] for table in tables]
    if not tables:
        return [SheetColumn("", _PAGE_WIDTH)]
    most = max(map(len, parts))
    widths = [
        max(alike) for alike in zip_longest(*([w * len(own) / most for w in own] for own in parts), fillvalue=0.0)
    ]
    whole = min(_PAGE_WIDTH, _MOST_A_COLUMN * most)
    numeric = [
        all(column is None or column.align == "right" for column in alike)
        for alike in zip_longest(*(table.columns for table in tables))
    ]
    return [
        SheetColumn("", whole * width / sum(widths), TWO_DECIMALS if right else None, feeds_formulas=False)
        for width, right in zip(widths, numeric, strict=True)
    ]
