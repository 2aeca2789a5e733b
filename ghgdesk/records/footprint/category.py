"""The headings of the footprint. One that is declared beside its kind of record is found by itself."""

from dataclasses import dataclass

from ghgdesk.discovery import declared_in_folders
from ghgdesk.text.language import Text


@dataclass(frozen=True, slots=True)
class Category:
    """A heading of the inventory, such as mobile combustion."""

    key: str
    label: Text
    scope: int
    rank: int = 50
    """Its place within the scope; the lowest is listed first."""
    non_kyoto: bool = False
    """Reported apart, unless the organisation chooses to count it."""


def declared_categories() -> list[Category]:
    found = declared_in_folders("ghgdesk.records", Category)
    return sorted(found, key=lambda category: (category.scope, category.rank, category.key))
