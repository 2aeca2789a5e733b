"""The wastewater of a whole population, and the share of it that takes each pathway."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.records.declaring import Spliced, conditional, optional, required
from ghgdesk.records.fields import Choice, ChoiceField, FlagField, NumberField
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.organisation.profile import NOTE, YEAR
from ghgdesk.records.treatment.sites import ORIGIN, OWN_TOWN, PUBLIC
from ghgdesk.records.wastewater.measured import (
    BOD_PER_PERSON,
    MEASURED,
    METERED,
    PATHWAY,
    RECOVERED,
    SITE,
    SLUDGE_COD,
    VOLUME,
    WATER,
    WATER_USED,
)
from ghgdesk.text import units
from ghgdesk.text.language import tr, tr_in

PEOPLE, PEOPLE_FLOW = "people", "people-flow"
SEWERED, UNSEWERED = "sewered", "unsewered"
ROUNDING_POINTS = 0.1 + 1e-9
"""Lets three shares of 33.3 % pass."""
GROUPS = {
    "rural": tr("Rural"),
    "urban_high": tr("Urban, high income"),
    "urban_low": tr("Urban, low income"),
}
_AT_HOME = ("septic", "latrine")
_KG_A_YEAR = tr("kg/year")


_GROUP_HELP = tr("Share of the population. Only if pathways are known by income group.")


class SewagePopulation(Record):
    """The people whose wastewater is counted in a year, and their organic load."""

    year = required(YEAR)
    people = optional(
        NumberField(
            label=tr("Population"),
            unit=units.PEOPLE,
            positive=True,
            likely=(50, 12_000_000),
            help=tr("Left empty, the population among the facts of the year."),
        )
    )
    basis = required(
        ChoiceField(
            label=tr("Organic load from"),
            default=PEOPLE,
            options=(
                Choice(PEOPLE, tr("BOD per person")),
                MEASURED,
                Choice(WATER_USED, tr("80 % of the town's water use")),
                Choice(PEOPLE_FLOW, tr("150 L per person a day")),
            ),
            help=tr("If unsure, keep the first."),
        )
    )
    volume_m3 = conditional(VOLUME)
    water_m3 = conditional(WATER)
    bod_mg_l = optional(
        NumberField(
            label=tr("BOD of the wastewater"),
            unit=units.MG_PER_L,
            positive=True,
            likely=(10, 1000),
            only_if={"basis": (METERED, WATER_USED, PEOPLE_FLOW)},
            help=tr("Organic matter before treatment. Left empty, 120."),
        )
    )
    bod_g = optional(replace(BOD_PER_PERSON, only_if={"basis": (PEOPLE,)}))
    protein_kg = optional(
        NumberField(
            label=tr("Protein eaten per person"),
            unit=_KG_A_YEAR,
            positive=True,
            likely=(10, 45),
            advanced=True,
            help=tr("Gives the N₂O. Left empty, Thailand's 23.1."),
        )
    )
    _group_shares = Spliced(
        (
            NumberField(f"{key}_pct", label, unit=units.PERCENT, maximum=100, advanced=True, help=_GROUP_HELP)
            for key, label in GROUPS.items()
        )
    )
    origin = required(replace(ORIGIN, advanced=True))
    note = optional(replace(NOTE, advanced=True))


def group_shares_pct(population: SewagePopulation) -> dict[str, float]:
    """Empty where the population is not split by income."""
    return {key: population[f"{key}_pct"] for key in GROUPS if population[f"{key}_pct"] is not None}


def _population_rules(population: SewagePopulation, records: Records) -> Iterator[Problem]:
    shares = group_shares_pct(population)
    total = math.fsum(shares.values())
    if shares and abs(total - 100) > ROUNDING_POINTS:
        message = tr("The income groups add up to {total:g} %, not 100 %. Correct them, or leave all three empty.")
        yield Problem("rural_pct", message.format(total=round(total, 3)))
    if population.people is None and population.origin != OWN_TOWN:
        yield Problem("people", tr("Enter how many people send their wastewater in."))


POPULATION = Kind(
    key="wastewater-population",
    record_type=SewagePopulation,
    title=tr_in("the people", "Population"),
    singular=tr("population of a year"),
    help=tr("Add the year's population here, then say where its wastewater goes on the next tab."),
    named_by=("year", "origin"),
    unique=("origin", "year"),
    dated_by="year",
    rules=(_population_rules,),
)


class DomesticPathway(Record):
    """The share of a population whose wastewater takes one pathway."""

    year = required(YEAR)
    site = required(replace(SITE, help=tr("All households' own tanks make one site, run by households.")))
    pathway = required(PATHWAY)
    share_pct = required(
        NumberField(
            label=tr("Share of the people"),
            unit=units.PERCENT,
            maximum=100,
            help=tr("A year's shares must add up to 100 %."),
        )
    )
    group = optional(
        ChoiceField(
            label=tr("Income group"),
            advanced=True,
            options=[Choice(key, label) for key, label in GROUPS.items()],
            help=tr("The share is then of this group alone."),
        )
    )
    collection = optional(
        ChoiceField(
            label=tr("Collected by sewer"),
            advanced=True,
            options=(Choice(SEWERED, tr("Sewered")), Choice(UNSEWERED, tr("Unsewered"))),
            help=tr("Left empty, plants, lagoons and sewers are sewered, which adds a quarter for trade."),
        )
    )
    sludge_kg = optional(replace(SLUDGE_COD, label=tr("BOD removed in sludge")))
    recovered_kg = optional(RECOVERED)
    sludge_nitrogen_kg = optional(
        NumberField(
            label=tr("Nitrogen removed in sludge"),
            unit=_KG_A_YEAR,
            advanced=True,
            help=tr("Lowers the N₂O of the effluent."),
        )
    )
    denitrifies = optional(
        FlagField(
            label=tr("The plant removes nitrogen"), advanced=True, help=tr("Nitrifying and denitrifying give off N₂O.")
        )
    )
    origin = required(replace(ORIGIN, advanced=True))
    note = optional(replace(NOTE, advanced=True))


def is_sewered(row: DomesticPathway) -> bool:
    if row.collection:
        return row.collection == SEWERED
    return not row.pathway.startswith((*_AT_HOME, "untreated"))


def _at_most_everyone(row: DomesticPathway, records: Records) -> Iterator[Problem]:
    alike = records.where(row.kind, year=row.year, origin=row.origin, group=row.group)
    total = math.fsum([row.share_pct, *(other.share_pct for other in alike if other.id != row.id)])
    if total > 100 + ROUNDING_POINTS:
        message = tr("The year's shares would add up to {total:g} %, more than 100 %. Lower this one or another first.")
        yield Problem("share_pct", message.format(total=round(total, 3)))


def _households_run_their_own(row: DomesticPathway, records: Records) -> Iterator[Problem]:
    site = records.get(row.site)
    if site and site.operator != PUBLIC and row.pathway.startswith(_AT_HOME):
        message = tr(
            "This puts people's toilets in our footprint. Under Disposal sites, say if households run “{name}”."
        )
        yield Problem("site", message.format(name=site.name))


PATHWAYS = Kind(
    key="domestic-wastewater",
    record_type=DomesticPathway,
    title=tr("Where it goes"),
    singular=tr("pathway"),
    help=tr("Add each way the town's wastewater goes, such as households' septic tanks, until the shares make 100 %."),
    named_by=("year", "site", "pathway"),
    unique=("year", "origin", "group", "collection", "site", "pathway"),
    dated_by="year",
    rules=(_at_most_everyone,),
    doubts=(_households_run_their_own,),
)
