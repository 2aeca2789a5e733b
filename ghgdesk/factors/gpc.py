"""The 54 lines of the GPC 1.1 table, as C40 lists them. The Thai names are working translations."""

import csv
from dataclasses import dataclass
from functools import cache

from ghgdesk.bundled import bundled_path
from ghgdesk.text.language import Text, joined, tr

BASIC, BASIC_PLUS, TERRITORIAL, OTHER = "basic", "basic-plus", "territorial", "other"
SECTORS = {
    "I": tr("Stationary energy"),
    "II": tr("Transport"),
    "III": tr("Waste"),
    "IV": tr("Industry and product use"),
    "V": tr("Agriculture, forestry and land"),
    "VI": tr("Other scope 3"),
}
LAND, GRID_GENERATION = "V.2", "I.4.4"
OPTIONAL_LINES = ("II.5.3",)
"""In C40's list but not in every other, so a level is complete without it."""
NOT_OCCURRING, ELSEWHERE, NOT_ESTIMATED, CONFIDENTIAL = "NO", "IE", "NE", "C"
NOTATION_KEYS = {
    NOT_OCCURRING: tr("Not occurring"),
    ELSEWHERE: tr("Included elsewhere"),
    NOT_ESTIMATED: tr("Not estimated"),
    CONFIDENTIAL: tr("Confidential"),
}


@dataclass(frozen=True, slots=True)
class GpcLine:
    ref: str
    name: Text
    scope: int
    """Not the last digit of the reference: III.1.2 is scope 3, and I.4.4 is scope 1."""
    level: str
    """The narrowest total that it belongs to."""

    @property
    def sector(self) -> str:
        return self.ref.partition(".")[0]

    @property
    def subsector(self) -> str:
        return ".".join(self.ref.split(".")[:2])

    @property
    def label(self) -> Text:
        return joined([self.ref, self.name], " ")

    def counts_in(self, total: str) -> bool:
        if total == TERRITORIAL:
            return self.scope == 1
        return self.level == total or (total == BASIC_PLUS and self.level == BASIC)


@cache
def gpc_lines() -> dict[str, GpcLine]:
    with bundled_path("resources", "gpc-lines.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    return {
        row["ref"]: GpcLine(row["ref"], Text(row["en"], row["th"]), int(row["scope"]), row["level"]) for row in rows
    }
