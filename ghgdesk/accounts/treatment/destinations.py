"""Where the town's own municipal waste went in a year, and whether that much suits its population."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from ghgdesk.accounts.figure import Figure, derived, observed, total_of
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.landfill.history import Deposit, filled_history
from ghgdesk.accounts.landfill.site import landfill_sites
from ghgdesk.accounts.line import Line
from ghgdesk.accounts.sources.treatment import COMPOSTING_SOURCE, INCINERATION_SOURCE, OPEN_BURNING_SOURCE
from ghgdesk.accounts.year import Year
from ghgdesk.records.landfill.deposits import MANAGED_TYPES, UNKNOWN_ROUTE
from ghgdesk.records.organisation.year_facts import YEAR_FACTS, YearFacts
from ghgdesk.records.treatment.burning import MUNICIPAL
from ghgdesk.records.treatment.sites import OWN_TOWN
from ghgdesk.text.language import Text, tr, tr_in
from ghgdesk.text.numbers import format_number
from ghgdesk.text.units import TONNE

TITLE = tr("Where the town's waste goes")
LANDFILLED, DUMPED = tr_in("route", "Managed landfill"), tr("Dump or unclassified site")
UNKNOWN = tr_in("route", "Unknown route")
LIKELY_KG_PER_PERSON_DAY = (0.3, 2.5)
"""Our rule of thumb, around the IPCC's 0.74 for South-East Asia (2006) and 1.75 for Thailand (2019)."""
RANGE = tr(
    "Our rule of thumb is {low:g} to {high:g} kg. The IPCC gives 0.74 for South-East Asia and 1.75 for Thailand."
).format(low=LIKELY_KG_PER_PERSON_DAY[0], high=LIKELY_KG_PER_PERSON_DAY[1])
_PER_PERSON = tr("Waste per person = tonnes × 1,000 ÷ population ÷ days")
_UNLIKELY = tr(
    "The town's waste, {tonnes} t by all routes, is {kg} kg per person a day. {range} "
    "Check the tonnes and the population, and that no waste is missing or entered under two routes."
)


@dataclass(frozen=True, slots=True)
class Destinations:
    routes: list[Figure]
    """In tonnes; one without records has no value."""
    total: Figure
    per_person: Figure
    """No value without a population."""
    is_collected: bool
    """Some is buried, incinerated or taken away. Compost and household fires alone are never a town's whole waste."""

    @classmethod
    def of(cls, year: Year) -> "Destinations":
        parts: dict[Text, list[Figure]] = {LANDFILLED: [], DUMPED: []}
        for site in landfill_sites(year):
            for deposit in filled_history(year, site).deposits:
                if (deposit.year, deposit.origin) == (year.number, OWN_TOWN):
                    route = LANDFILLED if deposit.site_type in MANAGED_TYPES else DUMPED
                    parts[route].append(replace(deposit.waste, label=site.name))
        for source in (COMPOSTING_SOURCE, INCINERATION_SOURCE, OPEN_BURNING_SOURCE):
            lines = [item for item in source.calculate(year) if isinstance(item, Line) and _is_the_towns(item)]
            parts[source.title] = [line.activity() for line in lines]
        parts[UNKNOWN] = [Deposit.of(record).waste for record in year.records(UNKNOWN_ROUTE)]
        routes = [total_of(route, found, TONNE, 1) for route, found in parts.items()]
        total = total_of(tr("Total"), routes, TONNE, 1)
        collected = any(parts[route] for route in (LANDFILLED, DUMPED, INCINERATION_SOURCE.title, UNKNOWN))
        return cls(routes, total, _per_person(year, total), collected)


def _is_the_towns(line: Line) -> bool:
    stated = line.entries[0].record.values
    is_municipal = line.unit == TONNE and stated.get("waste_type", MUNICIPAL) == MUNICIPAL
    return bool(is_municipal and stated.get("origin", OWN_TOWN) == OWN_TOWN)


def _per_person(year: Year, total: Figure) -> Figure:
    label, unit = tr("Waste per person"), tr("kg/day")
    for facts in year.project.where(YEAR_FACTS, year=year.number):
        if facts.population and total.value is not None:
            kg = 1000 * total.value / facts.population / year.period.days
            return derived(label, kg, unit, _PER_PERSON, total, observed(facts, YearFacts.population), facts)
    return Figure(label, None, unit)


def review_destinations(year: Year) -> Iterator[Finding]:
    found = Destinations.of(year)
    kg, (low, high) = found.per_person.value, LIKELY_KG_PER_PERSON_DAY
    if kg is not None and (kg > high or (kg < low and found.is_collected)):
        message = _UNLIKELY.format(tonnes=format_number(found.total.value, 0), kg=format_number(kg, 2), range=RANGE)
        facts = year.project.where(YEAR_FACTS, year=year.number)
        yield Finding(
            Severity.DOUBT, message, "disposal/destinations", facts, code="waste-per-person", field="population"
        )
