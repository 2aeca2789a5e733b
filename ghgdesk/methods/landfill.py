"""Methane from landfills and dumps. Equation numbers are those of the 2006 IPCC Guidelines, volume 5.

The IPCC's yearly recursion (Eq. 3.4, 3.5) is linear, so each year's deposit is followed by itself here and
the results are added. That lets a reader see what every deposit contributes.
"""

import math
from collections.abc import Mapping

from ghgdesk.methods.conversions import CH4_PER_CARBON

USUAL_DELAY_MONTHS = 6
WET_TROPICS_FROM_MM = 1000


def decomposable_carbon_t(waste_t: float, doc: float, docf: float, mcf: float) -> float:
    """Eq. 3.2. A mass of carbon, not of methane."""
    return waste_t * doc * docf * mcf


def methane_t(decomposed_carbon_t: float, methane_share: float) -> float:
    """Eq. 3.6. Of one tonne's whole decomposable carbon, this is L0 in t CH4 per t."""
    return decomposed_carbon_t * methane_share * CH4_PER_CARBON


def ipcc_share_left(k_per_year: float, age_years: int, delay_months: float = USUAL_DELAY_MONTHS) -> float:
    """Of a deposit's carbon at the end of a year; the deposit year has age 0. Eq. 3.4 and 3A1.12 to 3A1.15."""
    if age_years < 0:
        return 1.0
    return math.exp(-k_per_year * (age_years + (USUAL_DELAY_MONTHS - delay_months) / 12))


def gpc_share_left(k_per_year: float, age_years: int) -> float:
    """TGO-LCC Eq. 5, after the GPC: a full year's decay falls in the deposit year."""
    return 1.0 if age_years < 0 else math.exp(-k_per_year * (age_years + 1))


def commitment_share_left(age_years: int) -> float:
    """TGO-LCC Eq. 7, after the GPC: all future methane is booked in the deposit year."""
    return 1.0 if age_years < 0 else 0.0


def emitted_t(generated_t: float, recovered_t: float, oxidised_share: float) -> float:
    """Eq. 3.1. Only what is not recovered passes through the cover."""
    if recovered_t > generated_t:
        raise ValueError("more methane is recovered than generated")
    return (generated_t - recovered_t) * (1 - oxidised_share)


def tropical_climate(rainfall_mm: float) -> str:
    """Table 3.3."""
    return "tropical-wet" if rainfall_mm >= WET_TROPICS_FROM_MM else "tropical-dry"


def population_in(year: int, known: Mapping[int, float], growth_pct: float = 0.0) -> float:
    """On a straight line between known years; beyond them, from the nearest one at the yearly growth."""
    before = max((other for other in known if other <= year), default=None)
    after = min((other for other in known if other >= year), default=None)
    if before is not None and after is not None and before != after:
        return known[before] + (known[after] - known[before]) * (year - before) / (after - before)
    nearest = min(known, key=lambda other: abs(other - year))
    return known[nearest] * (1 + growth_pct / 100) ** (year - nearest)
