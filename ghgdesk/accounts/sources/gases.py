"""Gases that escape from cooling equipment and fire extinguishers."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.accounts.activity import Activity, activity_lines
from ghgdesk.accounts.figure import derived, observed
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.line import Category, Rate
from ghgdesk.accounts.sources import Source
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.factors.gases import is_kyoto
from ghgdesk.records.goods.gases import EQUIPMENT, EXTINGUISHERS, NO_GAS, REFRIGERANT, ExtinguisherUse, Refill
from ghgdesk.records.showing import choice_label
from ghgdesk.text import units
from ghgdesk.text.language import Text, joined, tr

REFRIGERANTS = Category("refrigerants", tr("Refrigerants"), 1, 30)
FIRE_FIGHTING = Category("extinguishers", tr("Fire extinguishers"), 1, 32)
_KG_PER_POUND = 0.45359237
_ALL_ESCAPES = tr("Gas given off = the mass put in or let out")
_BY_MAKE_UP = tr("Each gas = mass of the blend × its share by mass")
_NOT_WHOLE = tr("The make-up of {blend} does not add up to 100 %. Correct it under Factors.")
_OVERFILLED = tr("{name} was given {kg:g} kg at once but holds only {charge:g} kg. Check the bill.")


def category_for(gas: str, usual: Category) -> Category:
    """The usual category, or its twin that is reported apart."""
    if is_kyoto(gas):
        return usual
    label = joined([usual.label, tr("non-Kyoto gases")], ": ")
    return replace(usual, key=f"{usual.key}-non-kyoto", label=label, rank=usual.rank + 1, non_kyoto=True)


def refrigerant_rates(gas: str, year: Year) -> Iterator[tuple[Category, Rate]]:
    if not gas.startswith("R-"):
        yield category_for(gas, REFRIGERANTS), Rate.of(year.book, {gas: 1.0}, _ALL_ESCAPES, [])
        return
    parts = year.book.row("refrigerant-blends", gas).values()
    if not math.isclose(sum(part.value for part in parts), 100, abs_tol=0.05):
        raise UserError(_NOT_WHOLE.format(blend=gas))
    for category in dict.fromkeys(category_for(part.column, REFRIGERANTS) for part in parts):
        shares = [part for part in parts if is_kyoto(part.column) != category.non_kyoto]
        yield category, Rate.of(year.book, {share.column: share.value / 100 for share in shares}, _BY_MAKE_UP, shares)


def _refill(refill: Refill, year: Year) -> Iterator[Activity]:
    label, equipment = choice_label(refill, Refill.gas), year.project.get(refill.asset)
    for category, rate in refrigerant_rates(refill.gas, year):
        yield Activity(category=category, label=label, amount=observed(refill, Refill.kg), rate=rate, subject=equipment)


def _overfilled(year: Year) -> Iterator[Finding]:
    for refill in year.records(REFRIGERANT):
        equipment = year.project.get(refill.asset)
        if equipment and equipment.charge_kg and refill.kg > equipment.charge_kg:
            message = _OVERFILLED.format(name=equipment.name, kg=refill.kg, charge=equipment.charge_kg)
            yield Finding(Severity.DOUBT, message, REFRIGERANT_SOURCE.link, [refill], code="overfilled", field="kg")


def _discharge(use: ExtinguisherUse, year: Year) -> Iterator[Activity]:
    agent, in_pounds = use.agent, use.unit == "lb"
    if agent == NO_GAS:
        return
    equation: Text = tr("Mass = contents of one × how many")
    if in_pounds:
        equation = joined([equation, f"{_KG_PER_POUND} kg/lb"], " × ")
    size = replace(observed(use, ExtinguisherUse.quantity), unit=choice_label(use, ExtinguisherUse.unit))
    kg = use.quantity * use.count * (_KG_PER_POUND if in_pounds else 1)
    yield Activity(
        category=category_for(agent, FIRE_FIGHTING),
        label=ExtinguisherUse.agent.show(agent),
        amount=derived(tr("Gas let out"), kg, units.KG, equation, size, observed(use, ExtinguisherUse.count), use),
        rate=Rate.of(year.book, {agent: 1.0}, _ALL_ESCAPES, []),
    )


REFRIGERANT_SOURCE: Source = Source(
    key="refrigerant",
    title=REFRIGERANTS.label,
    question=tr("Were any air conditioners or fridges refilled?"),
    scope=1,
    rank=30,
    kinds=(REFRIGERANT, EQUIPMENT),
    calculate=lambda year: activity_lines(year, REFRIGERANT, REFRIGERANT_SOURCE.link, _refill),
    review=_overfilled,
)
EXTINGUISHER_SOURCE: Source = Source(
    key="extinguishers",
    title=FIRE_FIGHTING.label,
    question=tr("Were any gas fire extinguishers used or refilled?"),
    scope=1,
    rank=32,
    kinds=(EXTINGUISHERS,),
    calculate=lambda year: activity_lines(year, EXTINGUISHERS, EXTINGUISHER_SOURCE.link, _discharge),
)
