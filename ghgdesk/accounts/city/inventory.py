"""A year's lines, grouped as the GPC table."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from ghgdesk.accounts.city.calculators import all_calculators
from ghgdesk.accounts.city.direct import direct_lines, tree_lines
from ghgdesk.accounts.city.row import BLANK
from ghgdesk.accounts.city.row import CityRow as CityRow
from ghgdesk.accounts.figure import Figure, total_of
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.line import BIOGENIC_CO2, Line, mass_of
from ghgdesk.accounts.sources import all_sources
from ghgdesk.accounts.year import Year
from ghgdesk.factors.factor import Factor
from ghgdesk.factors.gpc import BASIC, BASIC_PLUS, NOT_ESTIMATED, OPTIONAL_LINES, OTHER, SECTORS, TERRITORIAL, gpc_lines
from ghgdesk.records.city.table import CITY_DESCRIPTION, CITY_LINES, CITY_OFFSETS, CITY_RATINGS, CityDescription, Offset
from ghgdesk.store.snapshot import as_closed
from ghgdesk.text import units
from ghgdesk.text.language import tr

TOTALS = {
    BASIC: tr("BASIC"),
    BASIC_PLUS: tr("BASIC+"),
    TERRITORIAL: tr("Territorial"),
}
SCOPE = tr("Scope {number}")


@dataclass(frozen=True, slots=True)
class Completeness:
    """A level is complete when none of its lines is blank or NE."""

    total: str
    rows: Sequence[CityRow]
    blank: Sequence[CityRow]
    not_estimated: Sequence[CityRow]

    @property
    def done(self) -> int:
        return len(self.rows) - len(self.blank) - len(self.not_estimated)

    @property
    def complete(self) -> bool:
        return self.done == len(self.rows)


@dataclass(frozen=True)
class CityInventory:
    year: Year
    rows: Mapping[str, CityRow]
    """All 54, by reference."""
    gaps: Sequence[Finding]
    """What had to be left out of the lines."""
    advice: Sequence[Finding] = ()
    """Remarks made while calculating, which leave the totals whole."""

    @classmethod
    def of(cls, year: Year) -> "CityInventory":
        """A closed year is worked out from its snapshot, so read anything further through the result's `year`."""
        if (closed := as_closed(year.project, year.number)) is not year.project:
            year = Year.of(closed, year.number)
        found = [*_calculated(year), *tree_lines(year)]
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
        return Completeness(total, rows, blank, [row for row in rows if row.key == NOT_ESTIMATED])

    @property
    def description(self) -> CityDescription:
        return self.year.project.single(CITY_DESCRIPTION)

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


def _calculated(year: Year) -> Iterator[Line | Finding]:
    for calculator in all_calculators().values():
        yield from calculator.lines(year)
    for source in all_sources().values():
        if source.treats_waste:
            yield from source.calculate(year)
