"""Changing the factors of a year, and what that would do to its totals."""

from dataclasses import replace
from typing import NamedTuple

from ghgdesk.accounts.city.inventory import CityInventory
from ghgdesk.accounts.figure import Figure, derived
from ghgdesk.accounts.footprint.inventory import SCOPES, Footprint
from ghgdesk.accounts.trees.census import sites_weighed_with, surveyed_sites
from ghgdesk.accounts.trees.corrections import stock_surveyed_in
from ghgdesk.accounts.trees.removals import removals_of
from ghgdesk.accounts.year import Pin, Year, book_of
from ghgdesk.factors.editions import shipped_editions
from ghgdesk.factors.gpc import BASIC_PLUS
from ghgdesk.factors.library import shipped_library
from ghgdesk.records.kinds.parts import PARTS, switched_on
from ghgdesk.records.kinds.years import EDITIONS, YEARS
from ghgdesk.store.project import Project
from ghgdesk.store.transaction import Transaction
from ghgdesk.text.language import Label, Text, joined, tr

_APART = tr("Reported apart: {name}")
_DIFFERENCE = tr("Change = after − before")


class Shift(NamedTuple):
    label: Label
    before: Figure
    after: Figure

    @property
    def difference(self) -> Figure:
        before, after = self.before.value, self.after.value
        value = None if before is None or after is None else after - before
        return derived(self.label, value, self.before.unit, _DIFFERENCE, self.before, self.after)


class Effect(NamedTuple):
    parts: list[Shift]
    """Each scope, followed by its sources; then what is reported apart."""
    total: Shift
    new_gaps: list[Text]


def offered_editions(project: Project) -> list[tuple[Label, Pin]]:
    shipped = [(edition.label, Pin(edition.key)) for edition in shipped_editions().values()]
    return [*shipped, *((own.name, Pin(own.base, imported=own.content)) for own in project.all(EDITIONS))]


def effect_of(year: Year, pin: Pin) -> Effect:
    before = Footprint.of(year)
    after = Footprint.of(replace(year, book=book_of(year.project, year.number, pin)))
    parts = []
    for number, label in SCOPES.items():
        categories = [category for category in before.by_category | after.by_category if category.scope == number]
        if categories:
            parts.append(Shift(label, before.scope(number), after.scope(number)))
        for category in categories:
            nothing = Figure(category.label, None, before.total.unit)
            figures = (side.by_category.get(category, nothing) for side in (before, after))
            parts.append(Shift(tr("– {name}").format(name=category.label), *figures))
    sites_after = sites_weighed_with(after.year)
    apart = (
        (before.biogenic, after.biogenic),
        (before.non_kyoto_total, after.non_kyoto_total),
        (before.removals, removals_of(sites_after, year.period, year.project)),
    )
    parts += [Shift(_APART.format(name=a.label), a, b) for a, b in apart if (a.value, b.value) != (None, None)]
    if switched_on("city")(year.project):
        was, becomes = (CityInventory.of(side.year).total(BASIC_PLUS) for side in (before, after))
        parts.append(Shift(joined([PARTS.by_name["city"].label, was.label], ": "), was, becomes))
    stocks = [stock_surveyed_in(sites, year) for sites in (surveyed_sites(year.project), sites_after)]
    if stocks[0].value != stocks[1].value:
        parts.append(Shift(stocks[0].label, *stocks))
    known = {gap.message for gap in before.gaps}
    gaps = list(dict.fromkeys(gap.message for gap in after.gaps if gap.message not in known))
    return Effect(parts, Shift(before.total.label, before.total, after.total), gaps)


def repin(transaction: Transaction, year: int, pin: Pin) -> None:
    values = pin._asdict() | {"year": year, "library": pin.library or transaction.keep_blob(shipped_library().packed)}
    if pinned := transaction.where(YEARS, year=year):
        transaction.update(pinned[0], values)
    else:
        transaction.add(YEARS, values, record_id=None if transaction.get(f"year-{year}") else f"year-{year}")
