"""TGO's factor editions, and which one a reporting year takes."""

import tomllib
from dataclasses import dataclass
from datetime import date
from functools import cache

from ghgdesk.bundled import bundled_path
from ghgdesk.text.language import Label, Text


@dataclass(frozen=True, slots=True)
class Edition:
    key: str
    label: Label
    year: int
    gwp_set: str
    in_force_from: date
    base: str | None = None
    """The shipped edition that an imported one builds on."""

    @property
    def rows_key(self) -> str:
        """The edition under which the factor files list its rows."""
        return self.base or self.key


@cache
def shipped_editions() -> dict[str, Edition]:
    """By key, oldest first."""
    listed = tomllib.loads(bundled_path("resources", "editions.toml").read_text(encoding="utf-8"))
    return {
        key: Edition(key, Text(*entry["label"]), entry["year"], entry["gwp_set"], entry["in_force_from"])
        for key, entry in listed.items()
    }


def edition_in_force(day: date) -> Edition:
    return [edition for edition in shipped_editions().values() if edition.in_force_from <= day][-1]


def nearest_first(edition: Edition) -> list[Edition]:
    """The shipped editions by distance in years from `edition`, the later one first on a tie."""
    return sorted(shipped_editions().values(), key=lambda other: (abs(other.year - edition.year), -other.year))
