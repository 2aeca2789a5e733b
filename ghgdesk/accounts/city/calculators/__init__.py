"""The calculators of the city inventory. A module in this package is found by itself."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any, Generic

from typing_extensions import TypeVar

from ghgdesk.accounts.activity import Calculator, activity_lines
from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.line import Line
from ghgdesk.accounts.year import Year
from ghgdesk.discovery import declared_in
from ghgdesk.factors.gpc import SECTORS
from ghgdesk.records.kind import Kind, Record
from ghgdesk.text.language import Text

_OfKind = TypeVar("_OfKind", bound=Record, default=Any)


@dataclass(frozen=True, eq=False, kw_only=True)
class CityCalculator(Generic[_OfKind]):
    """Its screen, import and data-request sheet follow from this declaration."""

    kind: Kind[_OfKind]
    sector: str
    rank: int
    office: Text
    """Who usually holds the figures."""
    calculate: Calculator[_OfKind]
    companions: tuple[Kind, ...] = ()
    """Further kinds that it reads, each with a tab of its own."""
    review: Callable[[Year], Iterable[Finding]] | None = None

    @property
    def link(self) -> str:
        return f"city/{self.kind.key}"

    @property
    def kinds(self) -> tuple[Kind, ...]:
        return (self.kind, *self.companions)

    def count_in(self, year: Year) -> int:
        return len(year.records(self.kind))

    def lines(self, year: Year) -> Iterator[Line | Finding]:
        return activity_lines(year, self.kind, self.link, self.calculate)


@cache
def all_calculators() -> dict[str, CityCalculator]:
    """By the key of their kind, in the order of the GPC table."""
    found = declared_in(__name__, CityCalculator)
    ordered = sorted(found, key=lambda each: (list(SECTORS).index(each.sector), each.rank, each.kind.key))
    return {calculator.kind.key: calculator for calculator in ordered}
