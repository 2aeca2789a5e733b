"""Incineration and open burning. IPCC 2006, volume 5, chapter 5. Shares run from 0 to 1."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from ghgdesk.methods.conversions import CO2_PER_CARBON


class Material(NamedTuple):
    share: float
    """Of the wet waste."""
    dm: float
    """Dry share of the wet weight."""
    cf: float
    """Carbon share of the dry weight."""
    fcf: float
    """Fossil share of the carbon."""


def fossil_co2_t(wet_t: float, materials: Iterable[Material], oxidised: float) -> float:
    """Equation 5.2, and with a single material equation 5.1."""
    return wet_t * math.fsum(m.share * m.dm * m.cf * m.fcf for m in materials) * oxidised * CO2_PER_CARBON


def biogenic_co2_t(wet_t: float, materials: Iterable[Material], oxidised: float) -> float:
    """The same equations for the rest of the carbon."""
    return fossil_co2_t(wet_t, (m._replace(fcf=1 - m.fcf) for m in materials), oxidised)


def dry_share(materials: Iterable[Material]) -> float:
    """Equation 5.8."""
    return math.fsum(m.share * m.dm for m in materials)


def gas_t(waste_t: float, factor_g_per_t: float) -> float:
    """Equations 5.4 (CH4) and 5.5 (N2O). Waste and factor are both wet or both dry."""
    return waste_t * factor_g_per_t * 1e-6


def flue_gas_n2o_t(wet_t: float, n2o_mg_per_m3: float, flue_gas_m3_per_t: float) -> float:
    """Equation 5.6."""
    return wet_t * n2o_mg_per_m3 * flue_gas_m3_per_t * 1e-9


def burned_in_the_open_t(people: float, burning_share: float, kg_per_person_day: float, burned_share: float) -> float:
    """Equation 5.7, for a year."""
    return people * burning_share * kg_per_person_day * burned_share * 365 / 1000
