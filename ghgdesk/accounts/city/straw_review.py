"""What the fires, the harvests and the rice fields each say became of the same straw."""

import math
from collections.abc import Iterator, Sequence

from ghgdesk.accounts.city.calculators.fires import FIRES, dry_matter_burnt
from ghgdesk.accounts.city.straw import (
    CROPS,
    Burning,
    burning_of,
    fires_of,
    fuel_of,
    in_field,
    residue_shares,
    yield_and_residue,
)
from ghgdesk.accounts.city.terms import hectares
from ghgdesk.accounts.figure import value_of
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.line import CH4, N2O, Line
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.methods.city.crop_nitrogen import residue_left_share
from ghgdesk.methods.city.fires_lime_rice import tonnes_on
from ghgdesk.records.city.crop_nitrogen import CROP_RESIDUES, CropHarvest
from ghgdesk.records.city.fires_lime_rice import AMENDMENTS, RICE
from ghgdesk.text.language import Label, joined, tr

_PAGE = f"city/{CROP_RESIDUES.key}"
_STRAW = [field.name for field in AMENDMENTS if field.name.startswith("straw")]
_ROOM = 1.25
"""Shares of straw are rough, so two statements may be this many times apart and still agree."""
_NO_FIRE = tr("{crop}: residue is said to be burnt, but the smoke is not counted. Enter the burning under “{fires}”.")
_DISAGREE = tr(
    "{crop}: the fires set {fires:.0f} % of the residue alight, but the harvest says {stated:.0f} %. "
    "The fires count. Correct one of them."
)
_OVERBURNT = tr(
    "{crop}: the fires burn {times:,.1f} times the residue that the harvests leave in the fields. Check both."
)
_DUG_IN = tr(
    "The rice fields dig in {dug:,.0f} t of straw, but only {left:,.0f} t is left after what is burnt or taken away. "
    "Leave that out of the straw dug in."
)


def review_residues(year: Year) -> Iterator[Finding]:
    for crops in grouped(year.records(CROP_RESIDUES), lambda crop: fuel_of(crop) or crop.crop).values():
        name = joined(dict.fromkeys(year.book.label(CROPS, crop.crop) for crop in crops))
        if burning := burning_of(crops[0], year):
            yield from _against_fires(name, burning, year)
        elif (burnt := [crop for crop in crops if crop.burnt_pct]) and not fires_of("other-crop", year):
            message = _NO_FIRE.format(crop=name, fires=FIRES.kind.title)
            yield Finding(Severity.GAP, message, FIRES.link, code="burning-not-entered", tco2e=_smoke(burnt, year))


def review_straw_dug_in(year: Year) -> Iterator[Finding]:
    rates = [(field, sum(field[name] or 0 for name in _STRAW)) for field in year.records(RICE)]
    dug_t = math.fsum(tonnes_on(value_of(hectares(field)), kg_rai) for field, kg_rai in rates)
    try:
        left_t = _straw_left_t(year)
    except UserError:  # a gap says so already
        return
    if left_t is not None and dug_t > _ROOM * left_t:
        fields = [field for field, kg_rai in rates if kg_rai]
        message = _DUG_IN.format(dug=dug_t, left=left_t)
        yield Finding(Severity.DOUBT, message, f"city/{RICE.key}", fields, code="straw-dug-in-and-gone")


def _straw_left_t(year: Year) -> float | None:
    """None where nothing says that any is gone. Fields with no harvest entered have IPCC's weight of fuel."""
    crops, fires = [crop for crop in year.records(CROP_RESIDUES) if crop.crop == "rice"], fires_of("rice", year)
    if not fires and not any(crop.removed_pct or crop.burnt_pct for crop in crops):
        return None
    fuel = year.book.row("fire-fuels", "rice")
    other_ha = math.fsum(value_of(hectares(field)) for field in year.records(RICE))
    other_ha -= math.fsum(value_of(hectares(crop)) for crop in crops)
    left_t = max(other_ha, 0) * fuel["burnt"].value / fuel["combustion"].value
    if not crops:
        return max(left_t - math.fsum(value_of(dry_matter_burnt(fire, year)) for fire in fires), 0)
    return left_t + math.fsum(
        _residue_t(crop, year) * residue_left_share(*(share.value or 0 for share in residue_shares(crop, year)))
        for crop in crops
    )


def _against_fires(name: Label, burning: Burning, year: Year) -> Iterator[Finding]:
    keys = {fire.id for fire in burning.fires}
    lines = (line for line in FIRES.lines(year) if isinstance(line, Line))
    smoke = math.fsum(line.tco2e for line in lines if line.entries[0].record.id in keys)
    areas = [(value_of(hectares(crop)), crop) for crop in burning.harvests]
    whole_ha = math.fsum(ha for ha, _ in areas)
    by_fires = 100 * burning.alight * math.fsum(ha * in_field(crop) for ha, crop in areas) / whole_ha
    stated = math.fsum(ha * (crop.burnt_pct or 0) for ha, crop in areas) / whole_ha
    stating = [crop for crop in burning.harvests if crop.burnt_pct is not None]
    # A harvest that says nothing may account for fires beyond the stated shares.
    too_few = len(stating) == len(areas) and by_fires > _ROOM * stated
    if burning.alight > _ROOM:
        message, excess = _OVERBURNT.format(crop=name, times=burning.alight), smoke * (1 - 1 / burning.alight)
        yield Finding(Severity.DOUBT, message, FIRES.link, burning.fires, code="more-burnt-than-grown", tco2e=excess)
    elif too_few or stated > _ROOM * by_fires:
        message = _DISAGREE.format(crop=name, fires=by_fires, stated=stated)
        size = smoke * abs(stated / by_fires - 1) if by_fires else _smoke(stating, year)
        yield Finding(Severity.DOUBT, message, _PAGE, stating, code="burning-differs", tco2e=size, field="burnt_pct")


def _residue_t(crop: CropHarvest, year: Year) -> float:
    return value_of(hectares(crop)) * value_of(yield_and_residue(crop, year)[1]) / 1000


def _smoke(crops: Sequence[CropHarvest], year: Year) -> float | None:
    """The tCO₂e of burning what the harvests say was burnt."""
    try:
        gases = year.book.row("fire-gases", "crop")
        kg_per_t = gases["ch4"].value * year.book.gwp(CH4).value + gases["n2o"].value * year.book.gwp(N2O).value
        shares = [(crop.burnt_pct or 0) * (crop.combusted_pct or 0) / 10_000 for crop in crops]
        burnt_t = math.fsum(_residue_t(crop, year) * share for crop, share in zip(crops, shares, strict=True))
    except UserError:
        return None
    return burnt_t * kg_per_t / 1000
