"""The workbook's parameters, each written once so that one edit reaches every year."""

from ghgdesk.accounts.figure import Figure
from ghgdesk.factors.factor import Factor
from ghgdesk.reports.tver.blocks import ITEM, PARAMETERS, STATUS
from ghgdesk.reports.workings import UNIT, VALUE, factor_status
from ghgdesk.reports.xlsx.book import AS_ENTERED, Book, Sheet, SheetColumn
from ghgdesk.reports.xlsx.formula import Ref
from ghgdesk.text.language import Label, tr

_COLUMNS = (
    SheetColumn(ITEM, 56),
    SheetColumn(VALUE, 12, AS_ENTERED),
    SheetColumn(UNIT, 16),
    SheetColumn(tr("Source"), 64),
    SheetColumn(STATUS, 22),
)


class Inputs:
    def __init__(self, book: Book) -> None:
        self._sheet = Sheet(book, PARAMETERS, _COLUMNS)
        self._sheet.headings(repeated=True)
        self._cells: dict[object, Ref] = {}

    def factor(self, factor: Factor) -> Ref:
        if factor not in self._cells:
            row = self._sheet.row([factor.label, factor.value, factor.unit, factor.source, factor_status(factor)])
            self._cells[factor] = row[1]
        return self._cells[factor]

    def entered(self, figure: Figure, source: Label, label: Label | None = None) -> Ref:
        key = (label or figure.label, figure.value, source)
        if key not in self._cells:
            self._cells[key] = self._sheet.row([label or figure.label, figure.value, figure.unit, source])[1]
        return self._cells[key]
