"""Carbon in biomass and soil: IPCC 2006, volume 4, chapter 2, Tier 1. A gain is positive and a loss negative."""

import math

from ghgdesk.methods.conversions import CO2_PER_CARBON

SOIL_TRANSITION_YEARS = 20


def co2_t(carbon_change_t: float) -> float:
    """Section 2.2.3: a gain of carbon is a negative emission."""
    return -carbon_change_t * CO2_PER_CARBON


def tree_carbon_t(above_ground_dry_t: float, root_ratio: float, carbon_fraction: float) -> float:
    """The common part of equations 2.8 to 2.14: from dry matter above ground to carbon, roots included."""
    return above_ground_dry_t * (1 + root_ratio) * carbon_fraction


def fuelwood_parts_carbon_t(volume_m3: float, density_t_per_m3: float, carbon_fraction: float) -> float:
    """The term of equation 2.13 for parts of trees, which take no roots with them."""
    return volume_m3 * density_t_per_m3 * carbon_fraction


def disturbed_dry_t(area_ha: float, biomass_t_per_ha: float, lost_pct: float) -> float:
    """Equation 2.14, in dry matter above ground."""
    return area_ha * biomass_t_per_ha * lost_pct / 100


def stock_change_t(first_t: float, second_t: float, years: float) -> float:
    """Equation 2.5."""
    return (second_t - first_t) / years


def conversion_change_t(area_ha: float, before_t_per_ha: float, growth_t_per_ha: float) -> float:
    """Equations 2.15 and 2.16, in carbon. At Tier 1 nothing is left just after clearing."""
    return area_ha * (growth_t_per_ha - before_t_per_ha)


def soil_carbon_t(area_ha: float, reference_t_per_ha: float, *stock_factors: float) -> float:
    """Equation 2.25, with the factors of land use, management and input."""
    return area_ha * reference_t_per_ha * math.prod(stock_factors)


def mineral_change_t(before_t: float, after_t: float, period_years: float) -> float:
    """Equation 2.25."""
    return stock_change_t(before_t, after_t, max(period_years, SOIL_TRANSITION_YEARS))


def mineralised_nitrogen_kg(carbon_change_t: float, carbon_to_nitrogen: float) -> float:
    """Equation 11.8. Soil that gains carbon frees none."""
    return max(-carbon_change_t, 0.0) * 1000 / carbon_to_nitrogen
