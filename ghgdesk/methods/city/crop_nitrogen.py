"""Nitrogen that fields get from fertiliser and crop residues."""

from collections.abc import Sequence


def shared_rate(surveyed_rate: float, recommended: float, all_recommended: Sequence[float]) -> float:
    """One formula's part of a surveyed rate, by TGO's city-scale data manual. The share is not rounded."""
    return surveyed_rate * recommended / sum(all_recommended)


def residue_2006_kg_ha(dry_yield_kg_ha: float, slope: float, intercept_t_ha: float) -> float:
    """Above-ground dry residue: IPCC 2006, volume 4, table 11.2."""
    return dry_yield_kg_ha * slope + intercept_t_ha * 1000


def residue_left_share(removed_pct: float, burnt_pct: float, combusted_pct: float) -> float:
    """1 − FracRemove − FracBurnt × Cf of equation 11.6 in the 2019 Refinement."""
    return 1 - removed_pct / 100 - burnt_pct * combusted_pct / 10_000


def residue_n_kg_ha(
    dry_yield_kg_ha: float, residue_kg_ha: float, left_share: float, n_ag: float, root_ratio: float, n_bg: float
) -> float:
    """IPCC 2019 Refinement, volume 4, equation 11.6, for an annual crop."""
    return residue_kg_ha * n_ag * left_share + (dry_yield_kg_ha + residue_kg_ha) * root_ratio * n_bg
