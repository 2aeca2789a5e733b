"""The inventory that a plan starts from, and where it goes if nothing is done."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from ghgdesk.accounts.city.inventory import CityInventory
from ghgdesk.accounts.figure import Figure, derived, observed, total_of, value_of
from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.landfill.outlook import projected_ch4_t
from ghgdesk.accounts.landfill.site import landfill_sites
from ghgdesk.accounts.line import CH4, Line, emission_of
from ghgdesk.accounts.year import Year
from ghgdesk.factors.gpc import BASIC
from ghgdesk.methods import plan
from ghgdesk.records.kinds.parts import switched_on
from ghgdesk.records.landfill.deposits import T_CH4
from ghgdesk.records.plan.pathway import AUTOMATIC, FOOTPRINT, PLAN_SECTORS, SectorGrowth
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import joined, tr
from ghgdesk.text.units import T_CO2E, YEARS

_RATE = SectorGrowth.rate_pct
_SECTOR_OF_CATEGORY = {
    **dict.fromkeys(("stationary", "electricity", "housing-electricity"), "I"),
    **dict.fromkeys(("mobile-road", "mobile-off-road", "travel", "commuting", "visitors", "haulage", "flights"), "II"),
    **dict.fromkeys(("refrigerants", "extinguishers", "chemicals"), "IV"),
    "fertiliser": "V",
}
_GROWN = tr("Base year × (1 + growth ÷ 100) ^ years")
_BY_DRIVER = tr("((Target year ÷ base year) ^ (1 ÷ years) − 1) × 100")
_AS_STATED = tr("As stated; held level where none is given")
_DECAY = tr("Methane by the decay model, with the tonnage growing × the share in this inventory × GWP")
_METHANE = tr("Landfill methane")
_SHARE = tr("Share in this inventory")
_SHARE_EQUATION = tr("In the base year: methane counted ÷ methane of the sites")
_MODELLED = tr("Σ over deposits, recorded and then grown, less recovery and oxidation (IPCC 2006, Eq. 3.1–3.6)")


@dataclass(frozen=True)
class Basis:
    year: Year
    level: str
    lines: Mapping[str, Sequence[Line]]
    """By sector; only those with emissions."""
    gaps: Sequence[Finding]

    @classmethod
    def of(cls, year: Year, level: str) -> "Basis":
        if level not in (AUTOMATIC, FOOTPRINT) or (level == AUTOMATIC and switched_on("city")(year.project)):
            city, total = CityInventory.of(year), BASIC if level == AUTOMATIC else level
            lines = {sector: found for sector in PLAN_SECTORS if (found := city.lines(total, sector))}
            # Waste sites reach the city table by themselves, so they alone do not make a city inventory.
            if level != AUTOMATIC or set(lines) - {"III"}:
                return cls(city.year, total, lines, city.gaps)
        footprint = Footprint.of(year)
        groups = grouped(footprint.lines, _sector_of)
        return cls(
            footprint.year, FOOTPRINT, {key: groups[key] for key in PLAN_SECTORS if key in groups}, footprint.gaps
        )

    def sector(self, key: str) -> Figure:
        return emission_of(PLAN_SECTORS[key], self.lines[key])


def _sector_of(line: Line) -> str:
    return line.city_ref.partition(".")[0] if line.city_ref else _SECTOR_OF_CATEGORY.get(line.category.key, "VI")


def growth_of(record: SectorGrowth | None, years: int) -> Figure:
    if record is None or record.by == "rate":
        return derived(_RATE.label, record.rate_pct if record else 0.0, _RATE.unit, _AS_STATED, *filter(None, [record]))
    first, last = observed(record, SectorGrowth.first), observed(record, SectorGrowth.last)
    value = plan.driver_growth_pct(value_of(first), value_of(last), years)
    return derived(_RATE.label, value, _RATE.unit, _BY_DRIVER, first, last, _years(years), record)


def _years(count: int) -> Figure:
    return Figure(tr("Years from the base year"), count, YEARS, 0)


def sector_forecast(basis: Basis, sector: str, growth: Figure, numbers: range) -> dict[int, Figure]:
    sites = {site.id for site in landfill_sites(basis.year)}
    buried, rest = list[Line](), list[Line]()
    for line in basis.lines[sector]:
        decays = (
            line.subject
            and line.subject.id in sites
            and line.unit == T_CH4
            and (line.city_ref or "").startswith("III.1.")
        )
        (buried if decays else rest).append(line)
    base, first = emission_of(joined([PLAN_SECTORS[sector], year_text(numbers[0])], " "), rest), numbers[0]
    parts: dict[int, list[Figure]] = {number: [] for number in numbers}
    for number in numbers if rest else ():
        value = plan.grown(base.value or 0.0, growth.value or 0.0, number - first)
        parts[number].append(derived(PLAN_SECTORS[sector], value, T_CO2E, _GROWN, base, growth, _years(number - first)))
    for number, figure in _landfill_forecast(basis.year, buried, growth, numbers) if buried else ():
        parts[number].append(figure)
    return {number: total_of(PLAN_SECTORS[sector], found, T_CO2E) for number, found in parts.items()} | {
        first: basis.sector(sector)
    }


def _landfill_forecast(
    year: Year, lines: Sequence[Line], growth: Figure, numbers: range
) -> Iterator[tuple[int, Figure]]:
    projected, gwp = projected_ch4_t(year, numbers, growth.value or 0.0), year.book.gwp(CH4)
    for ref, alike in grouped(lines, lambda line: line.city_ref or "").items():
        whole = Figure(_METHANE, projected[year.number].get(ref, 0.0), T_CH4, 3)
        counted_t = math.fsum(line.kg_of(CH4) for line in alike) / 1000
        part = counted_t / whole.value if whole.value else 1.0
        masses = [line.mass(CH4, tonnes=True) for line in alike]
        share = derived(_SHARE, part, "", _SHARE_EQUATION, *masses, whole, digits=4)
        sites = [line.subject for line in alike if line.subject]
        for number in numbers:
            tonnes = projected[number].get(ref, 0.0)
            methane = replace(derived(_METHANE, tonnes, T_CH4, _MODELLED, growth, *sites), digits=3)
            yield (
                number,
                derived(joined([_METHANE, ref], " "), tonnes * part * gwp.value, T_CO2E, _DECAY, methane, share, gwp),
            )
