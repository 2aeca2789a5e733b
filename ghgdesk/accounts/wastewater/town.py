"""A population whose wastewater is fully shared out among pathways."""

import math
from dataclasses import dataclass

from ghgdesk.accounts.figure import Figure, derived, observed
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.methods.wastewater import pathway_share
from ghgdesk.records.organisation.year_facts import YEAR_FACTS
from ghgdesk.records.treatment.sites import ORIGIN
from ghgdesk.records.wastewater.domestic import (
    GROUPS,
    PATHWAYS,
    POPULATION,
    ROUNDING_POINTS,
    DomesticPathway,
    SewagePopulation,
    group_shares_pct,
)
from ghgdesk.text import units
from ghgdesk.text.language import Text, joined, tr

_LEFT_OUT = tr("Domestic wastewater ({origin}) is left out.")
_NO_POPULATION = tr("Add the year on the Population tab.")
_NO_PEOPLE = tr("Enter the number of people on the Population tab.")
_NOT_ALL = tr("The pathways of {group} add up to {total:g} %, not 100 %. Add or correct them.")
_GROUPS_DIFFER = tr(
    "Either give every pathway an income group that has a share on the Population tab, or use no groups on either tab."
)
_EVERYONE = tr("the population")
_FROM_FACTS = tr("As entered among the facts of the year")
_SHARE = tr("Share = the income group's share (U) × the pathway's (T)")


@dataclass(frozen=True, slots=True)
class Town:
    record: SewagePopulation
    people: Figure

    def share(self, row: DomesticPathway) -> tuple[float, Figure]:
        """The fraction of all the people who are on the row's pathway, and that in percent."""
        typed = observed(row, DomesticPathway.share_pct)
        if row.group is None:
            return pathway_share(row.share_pct), typed
        name = f"{row.group}_pct"
        share = pathway_share(row.share_pct, self.record[name])
        return share, derived(typed.label, 100 * share, units.PERCENT, _SHARE, observed(self.record, name), typed)


def town_of(year: Year, origin: str) -> Town:
    """Raises UserError until the population is known and its shares add up."""

    def left_out(reason: Text) -> UserError:
        return UserError(joined([_LEFT_OUT.format(origin=ORIGIN.show(origin)), reason], " "))

    record = next(iter(year.project.where(POPULATION, year=year.number, origin=origin)), None)
    if record is None:
        raise left_out(_NO_POPULATION)
    rows = year.project.where(PATHWAYS, year=year.number, origin=origin)
    groups: dict[str | None, float] = dict(group_shares_pct(record).items()) or {None: 100}
    if any(row.group not in groups for row in rows):
        raise left_out(_GROUPS_DIFFER)
    for group, group_pct in groups.items():
        total = math.fsum(row.share_pct for row in rows if row.group == group)
        if group_pct and abs(total - 100) > ROUNDING_POINTS:
            name = joined(["“", GROUPS[group], "”"], "") if group else _EVERYONE
            raise left_out(_NOT_ALL.format(group=name, total=round(total, 3)))
    people = observed(record, SewagePopulation.people)
    if people.value is not None:
        return Town(record, people)
    for facts in year.project.where(YEAR_FACTS, year=year.number):
        if facts.population:
            return Town(record, derived(people.label, facts.population, people.unit, _FROM_FACTS, facts, digits=0))
    raise left_out(_NO_PEOPLE)
