"""Anything else that the organisation names, with its own unit and factor."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.accounts.activity import Activity, activity_lines
from ghgdesk.accounts.figure import observed
from ghgdesk.accounts.line import BIOGENIC_CO2, CO2E, Category, Rate, gas_label
from ghgdesk.accounts.sources import Source
from ghgdesk.accounts.sources.gases import category_for
from ghgdesk.accounts.year import Year
from ghgdesk.factors.factor import Factor, Status
from ghgdesk.records.footprint.own_sources import OWN_AMOUNTS, OWN_SOURCES, OwnAmount
from ghgdesk.text import units
from ghgdesk.text.language import joined, tr

_TITLE = tr("Your own sources")
_EQUATION = tr("kg of gas per unit, as the organisation entered it")


def _activities(entry: OwnAmount, year: Year) -> Iterator[Activity]:
    if source := year.project.get(entry.activity):
        name, gas, unit, how = source.name, source.gas, source.unit, entry.estimate
        per_unit, cited = joined([units.KG, unit], "/"), source.factor_source
        factor = Factor(OWN_SOURCES.key, name, gas, name, gas_label(gas), source.factor, per_unit, cited, Status.OWN)
        usual = Category(f"own-scope-{source.scope}", tr("Other sources"), int(source.scope), 90)
        yield Activity(
            category=usual if gas in (CO2E, BIOGENIC_CO2) else category_for(gas, usual),
            label=name,
            amount=replace(observed(entry, OwnAmount.quantity), unit=unit),
            rate=Rate.of(year.book, {gas: factor.value}, _EQUATION, [factor]),
            estimate=joined([how]) if how else None,
        )


OWN_SOURCE: Source = Source(
    key="own-sources",
    title=_TITLE,
    question=tr("Is there any other source you want to count?"),
    scope=3,
    rank=90,
    kinds=(OWN_SOURCES, OWN_AMOUNTS),
    calculate=lambda year: activity_lines(year, OWN_AMOUNTS, OWN_SOURCE.link, _activities),
)
