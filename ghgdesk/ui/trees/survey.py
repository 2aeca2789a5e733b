"""What the first step settles for every tree that follows."""

from dataclasses import dataclass
from datetime import date

from ghgdesk.records.kind import Record, Records
from ghgdesk.records.kinds.trees import TREES
from ghgdesk.records.stems import census_key, census_of


@dataclass(frozen=True, slots=True)
class Survey:
    site: Record
    day: date
    census: str
    plot: str
    equation: str
    size_field: str
    """`girth_cm` or `dbh_cm`."""
    clinometer: str
    """The clinometer's scale; empty when heights are typed."""

    @property
    def key(self) -> str:
        return census_key(self.census)

    def cells(self) -> dict[str, str]:
        """The cells that every row of this survey shares."""
        shared = {"site": self.site.id, "date": self.day.isoformat(), "plot": self.plot, "equation": self.equation}
        named = {"census": self.census} if self.key != str(self.day.year) else {}
        return {name: cell for name, cell in (shared | named | {"scale": self.clinometer}).items() if cell}

    def stems(self, records: Records) -> list[Record]:
        key = self.key
        return [stem for stem in records.where(TREES, site=self.site.id) if census_of(stem.values) == key]
