"""A year's lines, grouped as the GPC table."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from ghgdesk.accounts.city.calculators import all_calculators
from ghgdesk.accounts.figure import Figure, total_of
from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.line import BIOGENIC_CO2, Line, emission_of, mass_of
from ghgdesk.accounts.sources import all_sources
from ghgdesk.accounts.year import Year
from ghgdesk.factors.factor import Factor
from ghgdesk.factors.gpc import BASIC, BASIC_PLUS, SECTORS, TERRITORIAL, GpcLine, gpc_lines
from ghgdesk.text import units
from ghgdesk.text.language import Text

TOTALS = {
    BASIC: Text("BASIC", "BASIC"),
    BASIC_PLUS: Text("BASIC+", "BASIC+"),
    TERRITORIAL: Text("Territorial", "ภายในเขตพื้นที่"),
}


@dataclass(frozen=True, slots=True)
class CityRow:
    gpc: GpcLine
    lines: Sequence[Line]

    @property
    def emission(self) -> Figure:
        return emission_of(self.gpc.label, self.lines)


@dataclass(frozen=True)
class CityInventory:
    year: Year
    rows: Mapping[str, CityRow]
    """All 54, by reference."""
    gaps: Sequence[Finding]

    @classmethod
    def of(cls, year: Year) -> "CityInventory":
        found = list(_calculated(year))
        by_ref = grouped((item for item in found if isinstance(item, Line)), lambda line: line.city_ref)
        rows = {ref: CityRow(gpc, by_ref.get(ref, [])) for ref, gpc in gpc_lines().items()}
        return cls(year, rows, [item for item in found if isinstance(item, Finding)])

    def lines(self, total: str | None = None, sector: str | None = None) -> list[Line]:
        return [line for row in self._rows(total, sector) for line in row.lines]

    def total(self, total: str) -> Figure:
        return total_of(TOTALS[total], [self.sector(sector, total) for sector in SECTORS], units.T_CO2E)

    def sector(self, sector: str, total: str) -> Figure:
        return total_of(SECTORS[sector], [row.emission for row in self._rows(total, sector) if row.lines], units.T_CO2E)

    @property
    def biogenic(self) -> Figure:
        return replace(mass_of(BIOGENIC_CO2, self.lines(), tonnes=True), unit=units.T_CO2)

    @property
    def factors(self) -> list[Factor]:
        return list(dict.fromkeys(factor for line in self.lines() for factor in line.factors))

    def _rows(self, total: str | None, sector: str | None) -> list[CityRow]:
        rows = [row for row in self.rows.values() if sector in (None, row.gpc.sector)]
        return [row for row in rows if total is None or row.gpc.counts_in(total)]


def _calculated(year: Year) -> Iterator[Line | Finding]:
    for calculator in all_calculators().values():
        yield from calculator.lines(year)
    for source in all_sources().values():
        if source.page == "disposal":
            yield from source.calculate(year)
