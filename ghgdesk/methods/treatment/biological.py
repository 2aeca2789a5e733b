"""Composting and anaerobic digestion. IPCC 2006, volume 5, chapter 4."""

import math


def generated_t(waste_t: float, factor_g_per_kg: float) -> float:
    """Equation 4.1 before recovery, and equation 4.2. Waste and factor are both wet or both dry."""
    return waste_t * factor_g_per_kg / 1000


def methane_t(waste_t: float, factor_g_per_kg: float, recovered_t: float = 0.0) -> float:
    """Equation 4.1."""
    if recovers_too_much(waste_t, factor_g_per_kg, recovered_t):
        raise ValueError("more methane is recovered than is generated")
    return max(generated_t(waste_t, factor_g_per_kg) - recovered_t, 0.0)


def recovers_too_much(waste_t: float, factor_g_per_kg: float, recovered_t: float) -> bool:
    generated = generated_t(waste_t, factor_g_per_kg)
    return recovered_t > generated and not math.isclose(recovered_t, generated)
