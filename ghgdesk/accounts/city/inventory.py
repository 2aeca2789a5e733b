"""A year's lines, grouped as the GPC table."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from ghgdesk.accounts.city.calculators import all_calculators
from ghgdesk.accounts.city.direct import direct_lines, tree_lines
from ghgdesk.accounts.city.row import BLANK
from ghgdesk.accounts.city.row import CityRow as CityRow
from ghgdesk.accounts.city.shortfall import WASTE, lines_at_stake
from ghgdesk.accounts.figure import Figure, total_of
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.line import BIOGENIC_CO2, Line, mass_of
from ghgdesk.accounts.sources import all_sources
from ghgdesk.accounts.trees.census import surveyed_sites
from ghgdesk.accounts.trees.removals import review_coverage
from ghgdesk.accounts.year import Year
from ghgdesk.factors.factor import Factor
from ghgdesk.factors.gpc import (
    BASIC,
    BASIC_PLUS,
    LAND,
    NOT_ESTIMATED,
    OPTIONAL_LINES,
    OTHER,
    SECTORS,
    TERRITORIAL,
    GpcLine,
    gpc_lines,
)
from ghgdesk.records.city.table import CITY_DESCRIPTION, CITY_LINES, CITY_OFFSETS, CITY_RATINGS, CityDescription, Offset
from ghgdesk.store.snapshot import as_closed
from ghgdesk.text import units
from ghgdesk.text.language import Text, tr

TOTALS = {
    BASIC: tr("BASIC"),
    BASIC_PLUS: tr("BASIC+"),
    TERRITORIAL: tr("Territorial"),
}
SCOPE = tr("Scope {number}")


@dataclass(frozen=True, slots=True)
class Completeness:
    """A level is complete when none of its lines is blank or NE, and no gap touches one."""

    total: str
    rows: Sequence[CityRow]
    blank: Sequence[CityRow]
    not_estimated: Sequence[CityRow]
    gaps: Sequence[Finding] = ()

    @property
    def done(self) -> int:
        return len(self.rows) - len(self.blank) - len(self.not_estimated)

    @property
    def complete(self) -> bool:
        return self.done == len(self.rows) and not self.gaps


@dataclass(frozen=True)
class CityInventory:
    year: Year
    rows: Mapping[str, CityRow]
    """All 54, by reference."""
    gaps: Sequence[Finding]
    """What had to be left out of the lines."""
    advice: Sequence[Finding] = ()
    """Remarks made while calculating, which leave the totals whole."""
    sectors: Mapping[Text, str] = field(default_factory=dict)
    """That of each of the `gaps`, by its message."""

    @classmethod
    def of(cls, year: Year) -> "CityInventory":
        """A closed year is worked out from its snapshot, so read anything further through the result's `year`."""
        if (closed := as_closed(year.project, year.number)) is not year.project:
            year = Year.of(closed, year.number)
        by_sector = list(_calculated(year))
        found = [*(item for _, item in by_sector), *tree_lines(year)]
        entered = list(direct_lines(year))
        calculated, direct = _by_ref(found), _by_ref(entered)
        records = grouped(year.records(CITY_LINES), lambda record: record.ref)
        ratings = {record.ref: record for record in year.records(CITY_RATINGS)}
        rows = {
            ref: CityRow.of(gpc, calculated.get(ref, []), direct.get(ref, []), records.get(ref, []), ratings.get(ref))
            for ref, gpc in gpc_lines().items()
        }
        findings = [item for item in (*found, *entered) if isinstance(item, Finding)]
        return cls(
            year,
            rows,
            [finding for finding in findings if finding.severity != Severity.ADVICE],
            [finding for finding in findings if finding.severity == Severity.ADVICE],
            {item.message: sector for sector, item in by_sector if isinstance(item, Finding)},
        )

    def lines(self, total: str | None = None, sector: str | None = None) -> list[Line]:
        return [line for row in self._rows(total, sector) for line in row.lines]

    def total(self, total: str) -> Figure:
        return total_of(TOTALS[total], [self.sector(sector, total) for sector in SECTORS], units.T_CO2E)

    def sector(self, sector: str, total: str) -> Figure:
        return total_of(SECTORS[sector], [row.emission for row in self._rows(total, sector) if row.lines], units.T_CO2E)

    def scope(self, scope: int, sector: str | None = None) -> Figure:
        """Of every sector but VI, unless one is named. The three scopes do not add up to a GPC total."""
        rows = [row for row in self._rows(None, sector) if row.gpc.scope == scope and row.lines]
        parts = [row.emission for row in rows if sector or row.gpc.level != OTHER]
        return total_of(SCOPE.format(number=scope), parts, units.T_CO2E)

    def completeness(self, total: str) -> Completeness:
        rows = [row for row in self._rows(total, None) if row.gpc.ref not in OPTIONAL_LINES]
        blank = [row for row in rows if row.state == BLANK]
        gaps = [gap for gap, lines in self._at_stake if any(line.counts_in(total) for line in lines)]
        return Completeness(total, rows, blank, [row for row in rows if row.key == NOT_ESTIMATED], gaps)

    @cached_property
    def _at_stake(self) -> list[tuple[Finding, list[GpcLine]]]:
        year = self.year
        found = [(self.sectors.get(gap.message), gap) for gap in self.gaps]
        reviews = {each.review: each.sector for each in all_calculators().values() if each.review}
        reviews |= {each.review: WASTE for each in all_sources().values() if each.treats_waste and each.review}
        found += [(sector, finding) for review, sector in reviews.items() for finding in review(year)]
        if self.description.count_trees:
            land = gpc_lines()[LAND].sector
            found += [(land, finding) for finding in review_coverage(surveyed_sites(year.project), year.period)]
        gaps = [(sector, finding) for sector, finding in found if finding.severity is Severity.GAP]
        return [(gap, lines_at_stake(gap, sector, year.project)) for sector, gap in gaps]

    @property
    def description(self) -> CityDescription:
        return self.year.project.single(CITY_DESCRIPTION)

    @property
    def level(self) -> str:
        """The one that the city declares, and whose completeness is judged."""
        return self.description.level or BASIC

    @property
    def offsets(self) -> list[Offset]:
        """Listed apart, and never subtracted."""
        return self.year.records(CITY_OFFSETS)

    @property
    def biogenic(self) -> Figure:
        return replace(mass_of(BIOGENIC_CO2, self.lines(), tonnes=True), unit=units.T_CO2)

    @property
    def factors(self) -> list[Factor]:
        return list(dict.fromkeys(factor for line in self.lines() for factor in line.factors))

    def _rows(self, total: str | None, sector: str | None) -> list[CityRow]:
        rows = [row for row in self.rows.values() if sector in (None, row.gpc.sector)]
        return [row for row in rows if total is None or row.gpc.counts_in(total)]


def _by_ref(found: Iterable[Line | Finding]) -> dict[str | None, list[Line]]:
    return grouped((item for item in found if isinstance(item, Line)), lambda line: line.city_ref)


def _calculated(year: Year) -> Iterator[tuple[str, Line | Finding]]:
    """Each with its sector."""
    for calculator in all_calculators().values():
        yield from ((calculator.sector, item) for item in calculator.lines(year))
    for source in all_sources().values():
        if source.treats_waste:
            yield from ((WASTE, item) for item in source.calculate(year))
