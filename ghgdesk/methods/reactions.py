"""Gas given off by a chemical in use: TGO's guideline for local governments, 2018, by the reaction's mass ratio."""


def active_kg(product_kg: float, strength_pct: float) -> float:
    return product_kg * strength_pct / 100


def gas_given_off_kg(chemical_kg: float, gas_kg_per_kg: float, reacted_pct: float) -> float:
    return chemical_kg * gas_kg_per_kg * reacted_pct / 100
