"""Methane and N2O from wastewater: IPCC 2006 Guidelines, Volume 5, chapter 6."""

from ghgdesk.methods.conversions import N2O_PER_NITROGEN

DAYS_A_YEAR = 365


def methane_per_kg(bo_kg_ch4_per_kg: float, mcf: float) -> float:
    """Equations 6.2 (per kg of BOD) and 6.5 (per kg of COD)."""
    return bo_kg_ch4_per_kg * mcf


def bod_kg(people: float, bod_g_per_day: float, days: float = DAYS_A_YEAR) -> float:
    """Equation 6.3 before the correction I, which `pathway_bod_kg` applies."""
    return people * bod_g_per_day * 0.001 * days


def pathway_share(pathway_pct: float, group_pct: float = 100) -> float:
    """U × T of equation 6.1."""
    return group_pct / 100 * pathway_pct / 100


def pathway_bod_kg(town_bod_kg: float, share: float, correction: float = 1) -> float:
    """Equation 6.3 for one pathway, as in the 2019 Refinement, so that only sewered flows take I."""
    return town_bod_kg * share * correction


def net_methane_per_kg(load_kg: float, bo_kg_ch4_per_kg: float, mcf: float, recovered_kg: float) -> float:
    """Equations 6.1 and 6.4 over the load, which is TOW − S. Raises ValueError for recovery above generation."""
    per_kg = methane_per_kg(bo_kg_ch4_per_kg, mcf)
    if recovered_kg > load_kg * per_kg * (1 + 1e-9):
        raise ValueError("more methane is recovered than is generated")
    return max(0.0, per_kg - recovered_kg / load_kg) if recovered_kg else per_kg


def load_kg(volume_m3: float, mg_per_l: float) -> float:
    """Equation 6.6 with a known flow; the same for BOD. One mg/L is one gram in a cubic metre."""
    return volume_m3 * mg_per_l / 1000


def cod_removed_kg(volume_m3: float, cod_in_mg_per_l: float, cod_out_mg_per_l: float) -> float:
    return load_kg(volume_m3, cod_in_mg_per_l - cod_out_mg_per_l)


def cod_removed_at_efficiency_kg(volume_m3: float, cod_mg_per_l: float, removal_pct: float) -> float:
    """TGO's guideline for local governments (2018): removal efficiency × COD × flow."""
    return load_kg(volume_m3, cod_mg_per_l) * removal_pct / 100


def wastewater_m3(water_used_m3: float, return_pct: float) -> float:
    """TGO's guideline for local governments (2018), where the flow is not metered."""
    return water_used_m3 * return_pct / 100


def people_m3(people: float, litres_per_day: float) -> float:
    """TGO's city-level guide, where neither the flow nor the water use is known."""
    return people * litres_per_day * DAYS_A_YEAR / 1000


def product_m3(product_t: float, m3_per_t: float) -> float:
    """P × W of equation 6.6."""
    return product_t * m3_per_t


def nitrogen_kg(people: float, protein_kg: float, f_npr: float, f_non_con: float, f_ind_com: float) -> float:
    """Equation 6.8, before the nitrogen in sludge is taken off."""
    return people * protein_kg * f_npr * f_non_con * f_ind_com


def effluent_n2o_per_kg(ef_kg_n2o_n_per_kg_n: float) -> float:
    """Equation 6.7, for one kg of nitrogen."""
    return ef_kg_n2o_n_per_kg_n * N2O_PER_NITROGEN


def plant_n2o_per_person_kg(f_ind_com: float, ef_g_per_person: float) -> float:
    """Equation 6.9, for one person served by a plant that nitrifies and denitrifies."""
    return f_ind_com * ef_g_per_person / 1000


def nitrogen_in_n2o_kg(n2o_kg: float) -> float:
    """Box 6.1: what a plant gives off as N2O is no longer in its effluent."""
    return n2o_kg / N2O_PER_NITROGEN
