"""Industrial processes and product use: IPCC 2006, volume 3. Shares are fractions."""

import math
from collections.abc import Iterable

from ghgdesk.methods.conversions import CO2_PER_CARBON, CO2_PER_UREA


def clinker_made_t(cement_t: float, clinker_share: float, brought_in_t: float, sent_out_t: float) -> float:
    """Equation 2.1, rounded to the gram so that a plant that buys all its clinker comes to exactly none."""
    return round(cement_t * clinker_share - brought_in_t + sent_out_t, 6)


def glass_co2_per_t(factor: float, cullet_share: float) -> float:
    """Equation 2.10."""
    return factor * (1 - cullet_share)


def ammonia_co2_t(ammonia_t: float, fuel_gj_per_t: float, carbon_kg_per_gj: float, urea_t: float) -> float:
    """Equation 3.1, with all the carbon oxidised."""
    return ammonia_t * fuel_gj_per_t * carbon_kg_per_gj * CO2_PER_CARBON / 1000 - urea_t * CO2_PER_UREA


def abated(factor: float, destruction: float, utilisation: float) -> float:
    """Equation 3.8."""
    return factor * (1 - destruction * utilisation)


def oxidised_co2_t_per_tj(carbon_t_per_tj: float, oxidised_share: float) -> float:
    """Equations 5.2 and 5.4."""
    return carbon_t_per_tj * oxidised_share * CO2_PER_CARBON


def released_kg(stocks: Iterable[tuple[float, float]]) -> float:
    """Each mass times the share of it that escapes in the year: equations 7.6, 7.7, 7.12, 7.13, 7.17 and 8.24."""
    return math.fsum(kg * share for kg, share in stocks)


def scrapped_share(left: float, recovered: float) -> float:
    """The part of the original charge that escapes at the end of life: equations 7.14 and 8.1."""
    return left * (1 - recovered)


def accelerator_sf6_kg(count: float, using_share: float, charge_kg: float, leak: float) -> float:
    """Equation 8.14."""
    return count * using_share * charge_kg * leak
