"""Every factor that a book can be asked for, including those that have no value."""

from collections.abc import Iterator
from typing import NamedTuple

from ghgdesk.factors.book import FactorBook
from ghgdesk.factors.factor import Factor, MissingFactor, Status
from ghgdesk.factors.library import shipped_library
from ghgdesk.factors.tables import Row
from ghgdesk.text.language import Label


class Listed(NamedTuple):
    key: str
    table_title: Label
    label: Label
    unit: Label
    factor: Factor | None
    """None for a gap."""


def listing(book: FactorBook) -> Iterator[Listed]:
    library = shipped_library()
    for table in map(library.table, library.names):
        for row in table.labels:
            found: Row
            try:
                found = book.row(table.name, row)
            except MissingFactor:
                found = {}
            # A published row has just the columns that apply to it; only a GWP set can be lacking from one.
            complete = table.name != "gwp" and any(factor.status is not Status.OWN for factor in found.values())
            for column in table.columns:
                if factor := found.get(column):
                    yield Listed(factor.key, table.title, factor.label, factor.unit, factor)
                elif not complete and (blank := library.own_factor(f"{table.name}:{row}:{column}", 0, "")):
                    yield Listed(blank.key, table.title, blank.label, blank.unit, None)
