"""What a calculator is given: the project, one reporting year, and that year's factors."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from fnmatch import fnmatchcase
from typing import NamedTuple

from ghgdesk.factors.book import FactorBook
from ghgdesk.factors.editions import Edition, shipped_editions
from ghgdesk.factors.factor import Factor
from ghgdesk.factors.imported import ImportedEdition
from ghgdesk.factors.library import Library, shipped_library
from ghgdesk.records.kind import AnyRecord, Kind
from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.kinds.years import OWN_FACTORS, YEARS
from ghgdesk.store.pinning import default_edition
from ghgdesk.store.project import Project
from ghgdesk.store.snapshot import FrozenProject, as_closed
from ghgdesk.text.periods import Period, reporting_year


@dataclass(frozen=True, slots=True)
class Year:
    project: Project
    period: Period
    book: FactorBook

    @classmethod
    def of(cls, project: Project, year: int) -> "Year":
        return cls(project, project.period(year), factor_book(project, year))

    @property
    def number(self) -> int:
        return self.period.year

    @property
    def today(self) -> date:
        """Time stands still for a closed year, so that its report reproduces."""
        return self.project.closed_on if isinstance(self.project, FrozenProject) else date.today()

    def as_reported(self) -> "Year":
        """A closed year is read from its snapshot, whatever has been entered or changed since."""
        closed = as_closed(self.project, self.number)
        return self if closed is self.project else Year.of(closed, self.number)

    def records(self, kind: Kind[AnyRecord]) -> list[AnyRecord]:
        return self.project.in_year(kind, self.number)


def latest_year(project: Project, *kinds: Kind) -> int:
    """The latest year with records of these kinds (of any, if none is named), else the present one."""
    return max(project.years_of(*kinds), default=reporting_year(date.today(), project.fiscal))


def default_year(project: Project, patterns: Sequence[str]) -> int:
    """The latest year of the kinds whose keys match, such as "city-*". Where they have none, of any kind."""
    kinds = [kind for key, kind in all_kinds().items() if any(fnmatchcase(key, pattern) for pattern in patterns)]
    return max(project.years_of(*kinds), default=0) or latest_year(project)


class Pin(NamedTuple):
    """What fixes a year's factors. `library` and `imported` are blob keys; no library means this release's."""

    edition: str
    gwp_set: str | None = None
    library: str | None = None
    imported: str | None = None


def pin_of(project: Project, year: int) -> Pin:
    for pinned in project.where(YEARS, year=year):
        return Pin(*(pinned[name] for name in Pin._fields))
    return Pin(default_edition(project, year))


def factor_book(project: Project, year: int) -> FactorBook:
    return book_of(project, year, pin_of(project, year))


def book_of(project: Project, year: int, pin: Pin) -> FactorBook:
    # Own values for this very year come last, and so win.
    records = project.where(OWN_FACTORS, year=None) + project.where(OWN_FACTORS, year=year)
    own = (shipped_library().own_factor(record.factor, record.value, record.source) for record in records)
    return edition_book(project, pin, filter(None, own))


def edition_book(project: Project, pin: Pin, own: Iterable[Factor] = ()) -> FactorBook:
    edition, imported = _imported(project, pin.imported) if pin.imported else (shipped_editions()[pin.edition], [])
    return FactorBook(edition, pin.gwp_set, _library(project, pin.library) if pin.library else None, own, imported)


def pinned_library(project: Project, pin: Pin) -> Library:
    return _library(project, pin.library) if pin.library else shipped_library()


# A blob's key is the hash of its content, so these can be shared between projects and never go stale.
_libraries: dict[str, Library] = {}
_editions: dict[str, tuple[Edition, list[Factor]]] = {}


def _library(project: Project, key: str) -> Library:
    if key not in _libraries:
        _libraries[key] = Library.unpack(project.blob(key))
    return _libraries[key]


def _imported(project: Project, key: str) -> tuple[Edition, list[Factor]]:
    if key not in _editions:
        imported = ImportedEdition.unpack(project.blob(key))
        _editions[key] = imported.edition, list(imported.factors())
    return _editions[key]
