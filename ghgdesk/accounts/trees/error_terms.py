"""The error model's terms, read from the factors."""

from ghgdesk.errors import UserError
from ghgdesk.factors.book import FactorBook
from ghgdesk.factors.factor import Factor
from ghgdesk.methods.trees.error_model import DiameterError, PantropicalError
from ghgdesk.text.language import tr

ERRORS_TABLE = "tree-errors"


class ErrorTerms:
    """Remembers which terms were asked for, so that a working lists only those."""

    def __init__(self, book: FactorBook) -> None:
        self._book = book
        self.used: dict[str, Factor] = {}

    def __getitem__(self, row: str) -> float:
        if row not in self.used:
            self.used[row] = self._book.factor(ERRORS_TABLE, row, "value")
        return self.used[row].value

    def diameter(self) -> DiameterError:
        return DiameterError(self["diameter-slope"], self["diameter-base"], self._share("slip-share"), self["slip-sd"])

    def pantropical(self, a: float, b: float) -> PantropicalError:
        correlation = -self._share("chave-opposition")
        return PantropicalError(
            a, b, self["chave-intercept"], self["chave-slope"], correlation, self["chave-tree"], self["chave-tree-sd"]
        )

    def _share(self, row: str) -> float:
        if not 0 <= self[row] <= 1:
            message = tr("“{name}” must lie between 0 and 1. Correct your own value under Factors.")
            raise UserError(message.format(name=self.used[row].row_label))
        return self[row]
