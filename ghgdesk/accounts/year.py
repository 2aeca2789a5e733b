"""What a calculator is given: the project, one reporting year, and that year's factors."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from ghgdesk.factors.book import FactorBook
from ghgdesk.factors.editions import shipped_editions
from ghgdesk.factors.factor import Factor, Status
from ghgdesk.factors.library import Library, shipped_library
from ghgdesk.records.kind import Kind, Record
from ghgdesk.records.kinds.years import OWN_FACTORS, YEARS
from ghgdesk.store.pinning import default_edition
from ghgdesk.store.project import Project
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

    def records(self, kind: Kind) -> list[Record]:
        return self.project.in_year(kind, self.number)


def latest_year(project: Project, *kinds: Kind) -> int:
    """The latest year with records of these kinds (of any, if none is named), else the present one."""
    return max(project.years_of(*kinds), default=reporting_year(date.today(), project.fiscal))


def factor_book(project: Project, year: int) -> FactorBook:
    pinned = next(iter(project.where(YEARS, year=year)), None)
    own = list(_own_factors(project, year))
    if pinned is None:
        return FactorBook(shipped_editions()[default_edition(project, year)], own=own)
    library = Library.unpack(project.blob(pinned["library"]))
    return FactorBook(shipped_editions()[pinned["edition"]], pinned["gwp_set"], library, own)


def _own_factors(project: Project, year: int) -> Iterator[Factor]:
    """Those for this very year come last, and so win."""
    for own in project.where(OWN_FACTORS, year=None) + project.where(OWN_FACTORS, year=year):
        name, _, rest = own["factor"].partition(":")
        row, _, key = rest.rpartition(":")
        table = shipped_library().table(name)
        column = table.columns[key]
        unit = next((f[key].unit for (known, _), f in table.rows.items() if known == row and key in f), column.unit)
        yield Factor(name, row, key, table.labels[row], column.label, own["value"], unit, own["source"], Status.OWN)
