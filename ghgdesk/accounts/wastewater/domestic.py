"""The methane and N2O of a population's wastewater, pathway by pathway."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.accounts.activity import Activity, activity_lines
from ghgdesk.accounts.figure import Figure, derived, observed, value_of
from ghgdesk.accounts.finding import Finding, gap_from
from ghgdesk.accounts.line import N2O, Line, Rate
from ghgdesk.accounts.wastewater import overlap, terms
from ghgdesk.accounts.wastewater.terms import KG_BOD, default, default_by_option, own_or, uncertainty_pct
from ghgdesk.accounts.wastewater.town import Town, town_of
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.methods import wastewater as equations
from ghgdesk.records.wastewater.domestic import (
    GROUPS,
    PATHWAYS,
    PEOPLE,
    PEOPLE_FLOW,
    POPULATION,
    DomesticPathway,
    SewagePopulation,
    is_sewered,
)
from ghgdesk.records.wastewater.measured import METERED, PATHWAY, VOLUME, WATER_USED
from ghgdesk.text import units
from ghgdesk.text.language import Label, Text, joined, tr
from ghgdesk.text.units import KG_N

_TOWN_BOD = tr("BOD of the whole population")
_BY_PEOPLE = tr("BOD (kg) = people × g per person a day × 365 ÷ 1,000")
_BY_FLOW = tr("BOD (kg) = m³ × BOD (mg/L) ÷ 1,000")
_FLOW = tr("m³ = people × litres a day × 365 ÷ 1,000")
_FROM_PEOPLE = tr("volume taken as {litres:g} L per person a day")
_ON_PATHWAY = tr("BOD = the population's BOD × share")
_SERVED = tr("People on this pathway")
_SERVED_IS = tr("People = population × share")
_NITROGEN = tr("Nitrogen in the wastewater")
_NITROGEN_IS = tr("N = people × protein × F_NPR × F_NON-CON × F_IND-COM")
_LESS_PLANT = tr("N left = N − the plant's N₂O × 28/44")
_EFFLUENT, _PLANT = tr("N₂O from effluent"), tr("N₂O from the plant")
_EFFLUENT_RATE = tr("kg of N₂O per kg of N = EF × 44/28")
_PLANT_RATE = tr("kg of N₂O per person = F_IND-COM × g per person ÷ 1,000")
_PLANT_MASS = tr("N₂O = people × F_IND-COM × g per person ÷ 1,000")


def domestic_lines(year: Year, page: str) -> Iterator[Line | Finding]:
    rows = year.records(PATHWAYS)
    for population in year.records(POPULATION):
        if not any(row.origin == population.origin for row in rows):
            try:
                town_of(year, population.origin)
            except UserError as error:
                yield gap_from(error, page, [population])
    yield from activity_lines(year, PATHWAYS, page, _pathway)
    yield from overlap.superseded_findings(rows, year, page)
    yield from overlap.covered_findings(year, page)


def _pathway(row: DomesticPathway, year: Year) -> Iterator[Activity]:
    town = town_of(year, row.origin)
    if not overlap.is_tested(row, year):
        yield pathway_methane(row, town, year)
    yield from _nitrous_oxide(row, town, year)


def pathway_methane(row: DomesticPathway, town: Town, year: Year) -> Activity:
    whole, estimate = _town_bod(town, year)
    share, share_pct = town.share(row)
    # A whole town's flow already holds what its trades add.
    sewered = is_sewered(row) and town.record.basis in (PEOPLE, PEOPLE_FLOW)
    corrections = [default(year, "sewered")] if sewered else []
    kg = equations.pathway_bod_kg(value_of(whole), share, *(factor.value for factor in corrections))
    equation = joined([_ON_PATHWAY, "× I"], " ") if sewered else _ON_PATHWAY
    load = derived("BOD", kg, KG_BOD, equation, whole, share_pct, *corrections, row, estimated=bool(estimate))
    uncertain = ["people", "bod", "pathway", *(["group"] if row.group else []), *(["sewered"] if sewered else [])]
    activity = terms.methane(row, year, load, GROUPS[row.group] if row.group else None)
    return replace(activity, estimate=estimate, activity_uncertainty_pct=uncertainty_pct(year, *uncertain))


def _town_bod(town: Town, year: Year) -> tuple[Figure, Text | None]:
    record = town.record
    if record.basis == PEOPLE:
        per_person = own_or(record, SewagePopulation.bod_g, default_by_option(year, "bod", "bod_g"))
        kg = equations.bod_kg(value_of(town.people), value_of(per_person))
        return derived(_TOWN_BOD, kg, KG_BOD, _BY_PEOPLE, town.people, per_person, record), None
    volume, estimate = _town_volume(town, year)
    strength = own_or(record, SewagePopulation.bod_mg_l, default(year, "bod_mg_l", tgo=True))
    kg = equations.load_kg(value_of(volume), value_of(strength))
    return derived(_TOWN_BOD, kg, KG_BOD, _BY_FLOW, volume, strength, record, estimated=bool(estimate)), estimate


def _town_volume(town: Town, year: Year) -> tuple[Figure, Text | None]:
    if town.record.basis == METERED:
        return observed(town.record, SewagePopulation.volume_m3), None
    if town.record.basis == WATER_USED:
        share = default(year, "return_pct", tgo=True)
        volume = terms.volume_from_water(observed(town.record, SewagePopulation.water_m3), share)
        return volume, terms.FROM_WATER.format(share=f"{share.value:g}")
    litres = default(year, "litres", tgo=True)
    m3 = equations.people_m3(value_of(town.people), litres.value)
    volume = derived(VOLUME.label, m3, units.CUBIC_METRE, _FLOW, town.people, litres, estimated=True)
    return volume, _FROM_PEOPLE.format(litres=litres.value)


def _nitrous_oxide(row: DomesticPathway, town: Town, year: Year) -> Iterator[Activity]:
    """Shared out like the people, so that each site's part falls in that site's scope."""
    share, share_pct = town.share(row)
    people = value_of(town.people) * share
    served = derived(_SERVED, people, units.PEOPLE, _SERVED_IS, town.people, share_pct, town.record, row)
    trade = default(year, "co_discharged")
    protein = own_or(town.record, SewagePopulation.protein_kg, default(year, "protein_kg"))
    inputs = (
        protein,
        default(year, "nitrogen"),
        default_by_option(year, "non_consumed_protein", "non_consumed"),
        trade,
    )
    kg = equations.nitrogen_kg(people, *map(value_of, inputs))
    nitrogen = derived(_NITROGEN, kg, KG_N, _NITROGEN_IS, served, *inputs)
    if row.denitrifies:
        grams = default(year, "plant_n2o_g")
        per_person = equations.plant_n2o_per_person_kg(trade.value, grams.value)
        rate = Rate.of(year.book, {N2O: per_person}, _PLANT_RATE, [trade, grams])
        yield replace(
            terms.placed(row, year, _label(_PLANT, row), served, rate),
            activity_uncertainty_pct=uncertainty_pct(year, "people-n2o", "plant-share"),
            factor_uncertainty_pct=uncertainty_pct(year, "co-discharged", "plant-n2o"),
        )
        given_off = derived(_PLANT, people * per_person, units.KG, _PLANT_MASS, served, trade, grams)
        left = kg - equations.nitrogen_in_n2o_kg(people * per_person)
        nitrogen = derived(_NITROGEN, left, KG_N, _LESS_PLANT, nitrogen, given_off)
    factor = default(year, "effluent_n2o")
    rate = Rate.of(year.book, {N2O: equations.effluent_n2o_per_kg(factor.value)}, _EFFLUENT_RATE, [factor])
    nitrogen = terms.less_sludge(row, year, nitrogen, DomesticPathway.sludge_nitrogen_kg)
    uncertain = ("people-n2o", "protein", "nitrogen", "non-consumed", "co-discharged")
    yield replace(
        terms.placed(row, year, _label(_EFFLUENT, row), nitrogen, rate),
        activity_uncertainty_pct=uncertainty_pct(year, *uncertain),
        factor_uncertainty_pct=uncertainty_pct(year, "effluent-n2o"),
    )


def _label(what: Text, row: DomesticPathway) -> Label:
    return joined([what, " (", PATHWAY.show(row.pathway), ")"], "")
