"""The sources of the organisation's footprint. A module in this package is found by itself."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache

from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.line import Line
from ghgdesk.accounts.year import Year
from ghgdesk.discovery import declared_in
from ghgdesk.records.footprint.boundary import EXCLUSIONS, SOURCE_ANSWERS, Exclusion
from ghgdesk.records.kind import Kind, Records
from ghgdesk.text.language import Text


@dataclass(frozen=True, eq=False, kw_only=True)
class Source:
    key: str
    title: Text
    question: Text
    """In plain words. Yes switches the source on."""
    scope: int
    """The scope under which it is listed. Its lines state their own."""
    rank: int = 50
    kinds: tuple[Kind, ...]
    """Each gets a tab, in this order."""
    fed_by: tuple[Kind, ...] = ()
    """Kinds that are entered elsewhere and give it lines too."""
    page: str = "sources"
    """The key of the page where it is entered. That page finds its screen by the source's key."""
    interviewed: bool = False
    """Entered by answering questions on its page's overview."""
    view: str | None = None
    """For scripts: a "module:function" in ghgdesk.ui. The program's own screens are in `ui/source_views.py`."""
    calculate: Callable[[Year], Iterable[Line | Finding]]
    """Yields the year's lines, and a finding for whatever had to be left out of them."""
    review: Callable[[Year], Iterable[Finding]] | None = None
    """Looks for what is missing or doubtful. Kept apart because totals do not need it."""
    leaves_months: bool = False
    """Its review leaves missing months to the general check."""

    @property
    def link(self) -> str:
        return f"{self.page}/{self.key}"

    @property
    def entry_link(self) -> str:
        """Where a person starts entering it."""
        return self.page if self.interviewed else self.link

    @property
    def treats_waste(self) -> bool:
        """Whether it is a way of treating solid waste or wastewater. These also fill the city's waste sector."""
        return self.page == "disposal"

    @property
    def counted_kinds(self) -> tuple[Kind, ...]:
        return (*self.kinds, *self.fed_by)

    def has_records(self, records: Records) -> bool:
        return any(records.all(kind) for kind in self.counted_kinds if kind.dated_by)

    def begins_after(self, year: Year) -> bool:
        """Whether it is known only from records that feed it in later years, as before a plant is built."""
        fed = year.project.years_of(*self.fed_by) if self.fed_by else ()
        return bool(fed) and min(fed) > year.number and not any(map(year.project.all, self.kinds))

    def count_in(self, year: Year) -> int:
        return sum(len(year.records(kind)) for kind in self.counted_kinds if kind.dated_by)

    def exclusion(self, records: Records) -> Exclusion | None:
        """Where the organisation has this source and does not count it."""
        return next((each for each in records.all(EXCLUSIONS) if each.source == self.key and not each.year), None)

    def answer(self, records: Records) -> bool | None:
        """Whether the organisation has this source and counts it; None until it has said. Records always count."""
        if self.has_records(records):
            return True
        if self.exclusion(records):
            return False
        return next((bool(answer.applies) for answer in records.where(SOURCE_ANSWERS, source=self.key)), None)


@cache
def all_sources() -> dict[str, Source]:
    found = declared_in(__name__, Source)
    return {source.key: source for source in sorted(found, key=lambda source: (source.scope, source.rank, source.key))}
