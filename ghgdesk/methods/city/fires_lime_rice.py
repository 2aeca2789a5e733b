"""Fires, lime and flooded rice: IPCC 2006, volume 4, Tier 1."""

import math
from collections.abc import Iterable

from ghgdesk.methods.conversions import CO2_PER_CARBON, RAI_PER_HECTARE

_AMENDMENT_EXPONENT = 0.59


def tonnes_on(area_ha: float, kg_per_rai: float) -> float:
    """Of fuel or lime, whose rates Thai offices give per rai."""
    return area_ha * RAI_PER_HECTARE * kg_per_rai / 1000


def residue_fuel_t(basis: float, residue_t_per_unit: float, dry_pct: float, burnt_pct: float) -> float:
    """The dry fuel of equation 2.27 for crop residues, from tonnes of harvest or from rai."""
    return basis * residue_t_per_unit * dry_pct / 100 * burnt_pct / 100


def burnt_dry_matter_t(fuel_dry_t: float, combustion_factor: float) -> float:
    """Equation 2.27 before the gas factor. Table 2.4 already holds the combustion factor."""
    return fuel_dry_t * combustion_factor


def lime_co2_t(lime_t: float, carbon_fraction: float) -> float:
    """Equation 11.12, converted from carbon."""
    return lime_t * carbon_fraction * CO2_PER_CARBON


def amendment_scaling(amendments: Iterable[tuple[float, float]]) -> float:
    """Equation 5.3, from pairs of t/ha and conversion factor."""
    return math.pow(1 + math.fsum(rate * factor for rate, factor in amendments), _AMENDMENT_EXPONENT)


def amendment_uncertainty_pct(amendments: list[tuple[float, float]], factor_pcts: list[float]) -> float:
    """The conversion factors' uncertainties carried through equation 5.3, to first order."""
    terms = [rate * factor for rate, factor in amendments]
    spread = math.hypot(*(term * pct for term, pct in zip(terms, factor_pcts, strict=True)))
    return _AMENDMENT_EXPONENT * spread / (1 + math.fsum(terms))


def rice_ch4_kg_per_ha(daily_kg_per_ha: float, days: float, water: float, before: float, amendments: float) -> float:
    """Equations 5.1 and 5.2, for one season."""
    return daily_kg_per_ha * water * before * amendments * days
