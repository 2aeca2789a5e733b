"""Gases from nitrogen and urea put on soils: IPCC 2006, volume 4, chapter 11, Tier 1."""

from ghgdesk.methods.conversions import CO2_PER_CARBON, N2O_PER_NITROGEN


def nutrient_kg(fertiliser_kg: float, nutrient_pct: float) -> float:
    """A formula such as 16-20-0 gives N, P2O5 and K2O as percentages of the product's mass."""
    return fertiliser_kg * nutrient_pct / 100


def direct_n2o_kg(nitrogen_kg: float, n2o_n_per_kg_n: float) -> float:
    """One term of equation 11.1, with EF1, EF1FR or EF3PRP. Nothing is deducted for volatilisation."""
    return nitrogen_kg * n2o_n_per_kg_n * N2O_PER_NITROGEN


def deposition_n2o_kg(
    synthetic_n_kg: float, organic_and_grazing_n_kg: float, frac_gasf: float, frac_gasm: float, ef4: float
) -> float:
    """Equation 11.9: nitrogen that volatilises and comes down again."""
    return (synthetic_n_kg * frac_gasf + organic_and_grazing_n_kg * frac_gasm) * ef4 * N2O_PER_NITROGEN


def leaching_n2o_kg(all_nitrogen_kg: float, frac_leach: float, ef5: float) -> float:
    """Equation 11.10: nitrogen that leaches or runs off."""
    return all_nitrogen_kg * frac_leach * ef5 * N2O_PER_NITROGEN


def urea_co2_kg(urea_kg: float, carbon_per_kg_urea: float) -> float:
    """Equation 11.13. The mass is that of the urea, not of its nitrogen."""
    return urea_kg * carbon_per_kg_urea * CO2_PER_CARBON
