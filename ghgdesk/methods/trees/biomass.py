"""Oven-dry mass above ground from a stem's size, and the carbon that it holds."""

from collections.abc import Iterable

CO2_PER_CARBON = 44 / 12
O2_PER_CARBON = 32 / 12


def diameter_cm(girth_cm: float, girth_per_diameter: float) -> float:
    """D = girth / π, where TGO's guideline for local governments takes π as 3.14."""
    return girth_cm / girth_per_diameter


def mass_by_parts_kg(dbh_cm: float, height_m: float, parts: Iterable[tuple[float, float]]) -> float:
    """Stem + branch + leaf, each a (D²H)^b, from the parts' (a, b).

    Tsutsumi et al. (1983), as given in the tree chapter of TGO's footprint guideline for local governments.
    """
    size = dbh_cm * dbh_cm * height_m
    return float(sum([a * size**b for a, b in parts]))


def mass_by_density_kg(dbh_cm: float, height_m: float, density_g_cm3: float, a: float, b: float) -> float:
    """a (ρD²H)^b: Chave et al. (2014), Global Change Biology 20, equation 4."""
    return float(a * (density_g_cm3 * dbh_cm * dbh_cm * height_m) ** b)


def carbon_kg(mass_kg: float, root_shoot: float, carbon_fraction: float) -> float:
    """Carbon above and below ground: IPCC (2006), volume 4, equation 2.8."""
    return mass_kg * (1 + root_shoot) * carbon_fraction
