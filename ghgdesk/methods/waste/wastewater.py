"""Methane from wastewater: IPCC 2006 Guidelines, Volume 5, chapter 6."""


def methane_per_kg(bo_kg_ch4_per_kg: float, mcf: float) -> float:
    """Equations 6.2 (per kg of BOD) and 6.5 (per kg of COD)."""
    return bo_kg_ch4_per_kg * mcf


def bod_kg(people: float, bod_g_per_day: float, days: float) -> float:
    """Equation 6.3 for unsewered flows (I = 1), with the days of use in place of 365."""
    return people * bod_g_per_day * 0.001 * days


def cod_kg(volume_m3: float, cod_mg_per_l: float) -> float:
    """Equation 6.6 with a known flow. One mg/L is one gram in a cubic metre."""
    return volume_m3 * cod_mg_per_l / 1000


def cod_removed_kg(volume_m3: float, cod_in_mg_per_l: float, cod_out_mg_per_l: float) -> float:
    return cod_kg(volume_m3, cod_in_mg_per_l - cod_out_mg_per_l)


def cod_removed_at_efficiency_kg(volume_m3: float, cod_mg_per_l: float, removal_pct: float) -> float:
    """TGO's guideline for local governments (2018): removal efficiency × COD × flow."""
    return cod_kg(volume_m3, cod_mg_per_l) * removal_pct / 100


def wastewater_m3(water_used_m3: float, return_pct: float) -> float:
    """TGO's guideline for local governments (2018), where the flow is not metered."""
    return water_used_m3 * return_pct / 100
