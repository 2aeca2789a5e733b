"""The methane of the organisation's septic tanks, and of wastewater whose COD was tested."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.accounts.activity import Activity
from ghgdesk.accounts.figure import Figure, derived, observed, value_of
from ghgdesk.accounts.month_totals import counted_goods
from ghgdesk.accounts.treatment import placement
from ghgdesk.accounts.wastewater import terms
from ghgdesk.accounts.wastewater.overlap import once_in_city
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.methods import wastewater as equations
from ghgdesk.records.goods.water_and_paper import TAP_WATER
from ghgdesk.records.showing import record_name
from ghgdesk.records.wastewater.measured import (
    METERED,
    SEPTIC_TANKS,
    WATER,
    WATER_USED,
    SepticTankUsers,
    WastewaterTest,
    billed_facility,
)
from ghgdesk.text import units
from ghgdesk.text.language import Text, joined, tr

_SEPTIC = replace(placement.WASTEWATER, key="septic-tanks", label=SEPTIC_TANKS.title)
_BOD = tr("BOD (kg) = people × g per person a day × days ÷ 1,000")
_COD_REMOVED = tr("COD removed (kg) = m³ × (COD in − COD out) ÷ 1,000")
_COD_AT_EFFICIENCY = tr("COD removed (kg) = removal efficiency × m³ × COD in ÷ 1,000")
_BILLS = tr("The sum of the tap-water bills below")
_FROM_EFFICIENCY = tr("COD removed worked out from the removal efficiency")
_NO_BILLS = tr("{name} is left out: it has no tap-water bills this year. Enter them, or type the water used.")


def septic_tank(group: SepticTankUsers, year: Year) -> Iterator[Activity]:
    per_person = terms.own_or(group, SepticTankUsers.bod_g, terms.default_by_option(year, "bod", "bod_g"))
    kg = equations.bod_kg(group.people, value_of(per_person), group.days)
    inputs = (observed(group, SepticTankUsers.people), observed(group, SepticTankUsers.days), per_person, group)
    load = derived(group.name, kg, terms.KG_BOD, _BOD, *inputs)
    activity = replace(
        terms.methane(group, year, load, group.name, _SEPTIC),
        activity_uncertainty_pct=terms.uncertainty_pct(year, "people", "bod"),
    )
    yield once_in_city(activity, group, year)


def wastewater(stream: WastewaterTest, year: Year) -> Iterator[Activity]:
    volume, assumed = _volume(stream, year)
    m3, cod, inputs = value_of(volume), stream.cod_mg_l, [volume, observed(stream, WastewaterTest.cod_mg_l)]
    if stream.cod_out_mg_l is not None:
        kg, equation = equations.cod_removed_kg(m3, cod, stream.cod_out_mg_l), _COD_REMOVED
        inputs.append(observed(stream, WastewaterTest.cod_out_mg_l))
    elif stream.removal_pct is not None:
        kg, equation = equations.cod_removed_at_efficiency_kg(m3, cod, stream.removal_pct), _COD_AT_EFFICIENCY
        inputs.append(observed(stream, WastewaterTest.removal_pct))
        assumed.append(_FROM_EFFICIENCY)
    else:
        kg, equation = equations.load_kg(m3, cod), terms.ALL_COD
    load = derived("COD", kg, terms.KG_COD, equation, *inputs, stream, estimated=bool(assumed))
    activity = terms.methane(stream, year, load, stream.name)
    yield once_in_city(replace(activity, estimate=joined(assumed, "; ") if assumed else None), stream, year)


def _volume(stream: WastewaterTest, year: Year) -> tuple[Figure, list[Text]]:
    if stream.basis == METERED:
        return observed(stream, WastewaterTest.volume_m3), []
    used = observed(stream, WastewaterTest.water_m3) if stream.basis == WATER_USED else _billed(stream, year)
    share = terms.default(year, "return_pct")
    return terms.volume_from_water(used, share), [terms.FROM_WATER.format(share=f"{share.value:g}")]


def _billed(stream: WastewaterTest, year: Year) -> Figure:
    facility = billed_facility(stream, year.project)
    bills = [bill for bill in counted_goods(year, TAP_WATER) if facility in (None, bill.facility)]
    if not bills:
        raise UserError(_NO_BILLS.format(name=record_name(stream, year.project)))
    return derived(WATER.label, math.fsum(bill.volume_m3 for bill in bills), units.CUBIC_METRE, _BILLS, *bills)
