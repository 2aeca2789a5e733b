"""Crop residue is burnt, taken away or left to the soil, and each tonne goes one way.

The fires say what was burnt. A harvest's own share stands only where no fire of its crop is entered.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ghgdesk.accounts.city.calculators.fires import dry_matter_burnt, fuel_key
from ghgdesk.accounts.city.terms import hectares
from ghgdesk.accounts.figure import Figure, derived, observed, value_of
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.methods.city.crop_nitrogen import residue_2006_kg_ha
from ghgdesk.methods.city.fires_lime_rice import tonnes_on
from ghgdesk.methods.conversions import RAI_PER_HECTARE
from ghgdesk.records.city.crop_nitrogen import CROP_RESIDUES, CropHarvest
from ghgdesk.records.city.fires_lime_rice import FIRES, Fire
from ghgdesk.text import units
from ghgdesk.text.language import tr

CROPS = "crop-residue-nitrogen"
_FROM_FIRES = tr("From the fires entered for this crop, shared among its fields")
_FUEL_OF_CROP = {"rice": "rice", "maize": "maize", "grains": "wheat", "soybean": "bean-stems", "beans": "bean-stems"}


class Burning(NamedTuple):
    """The fires of one crop, as shares of the residue that its harvests leave in the fields."""

    fires: Sequence[Fire]
    harvests: Sequence[CropHarvest]
    alight: float
    """Above 1 where more was set alight than was left."""
    combusted: float
    """Of what was set alight."""

    def burnt_pct(self, crop: CropHarvest) -> float:
        return 100 * min(self.alight, 1) * in_field(crop)


def in_field(crop: CropHarvest) -> float:
    return 1 - (crop.removed_pct or 0) / 100


def fuel_of(crop: CropHarvest) -> str | None:
    return _FUEL_OF_CROP.get(crop.crop)


def fires_of(fuel: str | None, year: Year) -> list[Fire]:
    """Only those that are counted: a fire that is a gap takes nothing from the soil."""
    return [fire for fire in year.records(FIRES) if fuel_key(fire) == fuel and _is_counted(fire, year)]


def burning_of(crop: CropHarvest, year: Year) -> Burning | None:
    """By area as in equation 11.6 of IPCC 2006, or by weight of harvest where the fire was entered so."""
    fires = fires_of(fuel_of(crop), year)
    harvests = [each for each in year.records(CROP_RESIDUES) if fuel_of(each) == fuel_of(crop)]
    fields = [(value_of(hectares(each)) * in_field(each), each.yield_kg_rai) for each in harvests]
    area_ha, harvest_t = math.fsum(ha for ha, _ in fields), math.fsum(tonnes_on(*field) for field in fields)
    if not fires or not area_ha:
        return None
    shares = [
        (fire.harvest_t or 0) * (fire.burnt_pct or 0) / 100 / harvest_t
        if fire.method == "harvest"
        else value_of(hectares(fire)) / area_ha
        for fire in fires
    ]
    alight = math.fsum(shares)
    consumed = math.fsum(share * _combusted(fire, year) for share, fire in zip(shares, fires, strict=True))
    return Burning(fires, harvests, alight, consumed / alight if alight else 0)


def residue_shares(crop: CropHarvest, year: Year) -> tuple[Figure, Figure, Figure]:
    """In percent: taken away, set alight, and of that consumed."""
    removed = observed(crop, CropHarvest.removed_pct)
    burning = burning_of(crop, year)
    if burning is None:
        return removed, observed(crop, CropHarvest.burnt_pct), observed(crop, CropHarvest.combusted_pct)
    return (
        removed,
        derived(CropHarvest.burnt_pct.label, burning.burnt_pct(crop), units.PERCENT, _FROM_FIRES, *burning.fires),
        derived(CropHarvest.combusted_pct.label, 100 * burning.combusted, units.PERCENT, _FROM_FIRES, *burning.fires),
    )


def yield_and_residue(crop: CropHarvest, year: Year) -> tuple[Figure, Figure]:
    """Dry, in kg per hectare."""
    book, row, per_ha = year.book, crop.crop, tr("kg/ha")
    dry, fresh = book.factor(CROPS, row, "dry"), observed(crop, CropHarvest.yield_kg_rai)
    dry_kg_ha = crop.yield_kg_rai * RAI_PER_HECTARE * dry.value
    harvest = derived(tr("Dry yield (Y)"), dry_kg_ha, per_ha, tr("Fresh yield × 6.25 × DRY"), fresh, dry)
    if crop.form == "2019":
        factors = [book.factor(CROPS, row, "r_ag")]
        residue_kg_ha, how = dry_kg_ha * factors[0].value, tr("Y × residue to yield")
    else:
        factors = [book.factor(CROPS, row, column) for column in ("slope", "intercept")]
        residue_kg_ha = residue_2006_kg_ha(dry_kg_ha, factors[0].value, factors[1].value)
        how = tr("Y × slope + intercept × 1,000")
    return harvest, derived(tr("Residue above ground (R)"), residue_kg_ha, per_ha, how, harvest, *factors)


def _combusted(fire: Fire, year: Year) -> float:
    if fire.combusted_pct is not None:
        return fire.combusted_pct / 100
    return year.book.factor("fire-fuels", fuel_key(fire), "combustion").value


def _is_counted(fire: Fire, year: Year) -> bool:
    try:
        dry_matter_burnt(fire, year)
    except UserError:
        return False
    return True
