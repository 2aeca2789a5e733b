"""Oven-dry mass above ground from a stem's size, and the carbon that it holds."""

import math
from collections.abc import Iterable
from typing import Any, TypeAlias

Amount: TypeAlias = Any
"""A number, or a NumPy array of them."""

_PALM_LOWEST_POINT_M = math.exp(-2)
"""Below this height √H ln H rises again."""


def diameter_cm(girth_cm: float, girth_per_diameter: float) -> float:
    """D = girth / π, where TGO's guideline for local governments takes π as 3.14."""
    return girth_cm / girth_per_diameter


def mass_by_parts_kg(dbh_cm: Amount, height_m: Amount, parts: Iterable[tuple[float, float]]) -> Amount:
    """Stem + branch + leaf, each a (D²H)^b, from the parts' (a, b).

    Tsutsumi et al. (1983), as given in the tree chapter of TGO's footprint guideline for local governments.
    """
    size = dbh_cm * dbh_cm * height_m
    return sum([a * size**b for a, b in parts])


def mass_by_density_kg(dbh_cm: Amount, height_m: Amount, density_g_cm3: Amount, a: float, b: float) -> Amount:
    """a (ρD²H)^b: Chave et al. (2014), Global Change Biology 20, equation 4."""
    return a * (density_g_cm3 * dbh_cm * dbh_cm * height_m) ** b


def carbon_kg(mass_kg: float, root_shoot: float, carbon_fraction: float) -> float:
    """Carbon above and below ground: IPCC (2006), volume 4, equation 2.8."""
    return mass_kg * (1 + root_shoot) * carbon_fraction


def ogawa_leaf_kg(wood_kg: Amount, c: float, d: float) -> Amount:
    """1 / (c / (stem + branch) + d): Ogawa et al. (1965), rearranged so that no wood gives no leaves."""
    return wood_kg / (c + d * wood_kg)


def palm_mass_kg(height_m: Amount, a: float, b: float) -> Amount:
    """a + b √H ln H: Pearson et al. (2005). It is negative for the shortest palms, which are given no mass."""
    if isinstance(height_m, float | int):
        height_m = max(height_m, _PALM_LOWEST_POINT_M)
        return max(a + b * math.sqrt(height_m) * math.log(height_m), 0.0)
    import numpy as np

    height_m = np.maximum(height_m, _PALM_LOWEST_POINT_M)
    return np.maximum(a + b * np.sqrt(height_m) * np.log(height_m), 0.0)


def mass_by_powers_kg(a: float, powers: Iterable[tuple[Amount, float]]) -> Amount:
    """a times each measurement to its power, as in a D^b or a D^b H^c ρ^d."""
    return math.prod([value**power for value, power in powers], start=a)


def share_of_basal_area(dbh_cm: float, all_dbh_cm: Iterable[float]) -> float:
    """D² / ΣD². The tree's equivalent diameter √(ΣD²) is then D / √share."""
    return dbh_cm * dbh_cm / math.fsum([other * other for other in all_dbh_cm])


def water_column_kg(dbh_cm: float, height_m: float) -> float:
    """A cylinder of density 1 g/cm³, which few real trees outweigh."""
    return math.pi / 40 * dbh_cm * dbh_cm * height_m
