"""Burning municipal waste in place of landfilling it: TGO's T-VER-S-METH-09-01, version 01.

The methodology leaves its baseline to T-VER-S-TOOL-02-02. The yearly form here is that of CDM Tool 04, and the
lifetime form is inferred from the factors of TGO's LESS scheme.
"""

import math
from collections.abc import Iterable

from ghgdesk.methods.wastewater import cod_removed_kg, methane_per_kg

DECAYING_CLASSES = ("wood", "paper", "food", "textiles", "garden")
LIFETIME_YEARS = 100


def share_decaying_in_year(k_per_yr: float, age_yr: int) -> float:
    """CDM Tool 04, equation 1. Waste has age 0 in the year of its diversion."""
    return math.exp(-k_per_yr * age_yr) * (1 - math.exp(-k_per_yr))


def share_decaying_in_lifetime(k_per_yr: float) -> float:
    """The yearly shares of ages 1 to 99, added up."""
    return math.exp(-k_per_yr) - math.exp(-k_per_yr * LIFETIME_YEARS)


def decaying_carbon_t(waste_t: float, classes: Iterable[tuple[float, float, float]]) -> float:
    """Each class is its share of the wet weight, its DOC, and the share of it that decays."""
    return waste_t * math.fsum(share * doc * decaying for share, doc, decaying in classes)


def baseline_tco2e(
    carbon_t: float, *, phi: float, captured: float, gwp_ch4: float, ox: float, f_ch4: float, docf: float, mcf: float
) -> float:
    """CDM Tool 04, equation 1, with its double sum given as `carbon_t`."""
    return phi * (1 - captured) * gwp_ch4 * (1 - ox) * 16 / 12 * f_ch4 * docf * mcf * carbon_t


def combustion_tco2(waste_t: float, share: float, dry_share: float, fcc: float, ffc: float, eff: float) -> float:
    """Fossil CO2 from one class of waste."""
    return eff * 44 / 12 * waste_t * share * dry_share * fcc * ffc


def wastewater_tco2e(
    volume_m3: float, cod_in_mg_per_l: float, cod_out_mg_per_l: float, mcf: float, uf: float, bo: float, gwp_ch4: float
) -> float:
    return cod_removed_kg(volume_m3, cod_in_mg_per_l, cod_out_mg_per_l) * methane_per_kg(bo, mcf) * uf * gwp_ch4 / 1000


def haulage_tco2(quantity: float, ncv_mj_per_unit: float, co2_kg_per_tj: float) -> float:
    return quantity * ncv_mj_per_unit * 1e-6 * co2_kg_per_tj * 1e-3


def tonnes_from_trips(trips: float, volume_m3: float, density_kg_per_m3: float) -> float:
    return trips * volume_m3 * density_kg_per_m3 / 1000


def reduction_tco2e(baseline: float, project: float, leakage: float) -> float:
    """Negative where the plant gives off more than the landfill would have."""
    return baseline - project - leakage
