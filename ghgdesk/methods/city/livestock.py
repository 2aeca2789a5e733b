"""Herds and their manure: IPCC 2006, volume 4, chapter 10, Tier 1."""

import math


def average_population(produced_a_year: float, days_alive: float) -> float:
    """Equation 10.1."""
    return produced_a_year * days_alive / 365


def degree_column(temperature_c: float) -> int:
    """The column of table 10.14: the nearest degree, a half going up."""
    return min(28, max(10, math.floor(temperature_c + 0.5)))


def climate_column(temperature_c: float) -> str:
    """The column of table 10.15."""
    degree = degree_column(temperature_c)
    return "cool" if degree < 15 else "temperate" if degree <= 25 else "warm"


def excreted_n_kg(n_per_tonne_a_day: float, animal_mass_kg: float) -> float:
    """Equation 10.30, for one head and one year."""
    return n_per_tonne_a_day * animal_mass_kg / 1000 * 365


def managed_n_kg(head: float, excreted_kg_per_head: float, share_pct: float) -> float:
    """N × Nex × MS of equations 10.25, 10.26, 10.28 and 10.34, for one way of handling manure."""
    return head * excreted_kg_per_head * share_pct / 100


def bedding_n_kg(head: float, share_pct: float, bedding_kg_per_head: float) -> float:
    """The bedding term of equation 10.34."""
    return head * share_pct / 100 * bedding_kg_per_head


def n_left_kg(nitrogen_kg: float, lost_pct: float) -> float:
    """One term of equation 10.34, without bedding."""
    return nitrogen_kg * (1 - lost_pct / 100)
