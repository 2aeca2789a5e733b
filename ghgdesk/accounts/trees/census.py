"""A site's surveys. Each stem is computed once and kept for as long as its record and the factors stand."""

from dataclasses import dataclass, field
from datetime import date
from functools import cached_property
from weakref import WeakKeyDictionary

from ghgdesk.accounts.trees.equation import Equation
from ghgdesk.accounts.trees.stem import Stem
from ghgdesk.accounts.trees.stock import Stock
from ghgdesk.accounts.year import Year, factor_book
from ghgdesk.factors.book import FactorBook
from ghgdesk.records.kind import Record
from ghgdesk.records.kinds.trees import DEFAULT_EQUATION, TREE_SITES, TREES
from ghgdesk.records.kinds.years import OWN_FACTORS, YEARS
from ghgdesk.records.stems import census_label, census_name
from ghgdesk.store.project import Project
from ghgdesk.text.periods import reporting_year


@dataclass(frozen=True)
class Census(Stock):
    site: Record
    key: str

    @cached_property
    def day(self) -> date:
        """A survey that took several days is dated by the mean of its stems' dates."""
        return date.fromordinal(round(sum([stem.day for stem in self.stems]) / len(self.stems)))


@dataclass
class _Computed:
    fiscal: bool
    basis: list[Record]
    """The records that the factors depend on."""
    equations: dict[tuple[int, str], Equation] = field(default_factory=dict)
    stems: dict[str, dict[Record, Stem]] = field(default_factory=dict)
    books: dict[int, FactorBook] = field(default_factory=dict)
    """By year, in place of the pinned ones."""

    def weigh(self, project: Project, record: Record) -> Stem:
        year, key = reporting_year(record["date"], self.fiscal), record.values.get("equation", DEFAULT_EQUATION)
        if (year, key) not in self.equations:
            self.equations[year, key] = Equation.of(self.books.get(year) or factor_book(project, year), key)
        return Stem(record, self.equations[year, key], record.values.get("wood_density"))


_computed: WeakKeyDictionary[Project, _Computed] = WeakKeyDictionary()


def censuses_of(project: Project, site: Record) -> list[Census]:
    """Oldest first."""
    return _censuses(site, _stems_of(project, site))


def sites_weighed_with(year: Year) -> list[list[Census]]:
    """As `surveyed_sites` would be, were this year's factors those of its `book`. Nothing is kept."""
    project = year.project
    trial = _Computed(project.fiscal, [], books={year.number: year.book})
    weighed = ((s, [trial.weigh(project, r) for r in project.where(TREES, site=s.id)]) for s in project.all(TREE_SITES))
    return [_censuses(site, stems) for site, stems in weighed if stems]


def _censuses(site: Record, weighed: list[Stem]) -> list[Census]:
    groups: dict[str, list[Stem]] = {}
    for stem in weighed:
        groups.setdefault(stem.census, []).append(stem)
    found = [
        Census(census_label(census_name(stems[0].record.values)), stems, site, key) for key, stems in groups.items()
    ]
    return sorted(found, key=lambda census: (census.day, census.key))


def surveyed_sites(project: Project) -> list[list[Census]]:
    """The surveys of each site that has any."""
    return [censuses for site in project.all(TREE_SITES) if (censuses := censuses_of(project, site))]


def weigh_stem(project: Project, record: Record) -> Stem:
    return _computed_for(project).weigh(project, record)


def _stems_of(project: Project, site: Record) -> list[Stem]:
    computed = _computed_for(project)
    known = computed.stems.get(site.id, {})
    records = project.where(TREES, site=site.id)
    stems = computed.stems[site.id] = {r: known.get(r) or computed.weigh(project, r) for r in records}
    return list(stems.values())


def _computed_for(project: Project) -> _Computed:
    basis = [*project.all(YEARS), *project.all(OWN_FACTORS)]
    computed = _computed.get(project)
    if computed is None or (computed.fiscal, computed.basis) != (project.fiscal, basis):
        computed = _computed[project] = _Computed(project.fiscal, basis)
    return computed
