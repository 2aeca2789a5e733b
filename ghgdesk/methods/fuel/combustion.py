"""Burning fuel: IPCC 2006 Guidelines, Volume 2, Tier 1, as TGO's factor lists apply it."""

THAI_VAT_RATE = 0.07
_MJ_PER_TJ = 1e6


def gas_kg_per_unit(ncv_mj_per_unit: float, kg_per_tj: float) -> float:
    """IPCC 2006 Volume 2, equations 2.1 (stationary), 3.2.1 and 3.2.3 (road) and 3.3.1 (off road)."""
    return ncv_mj_per_unit * kg_per_tj / _MJ_PER_TJ


def blend_parts(fossil_kg_per_l: float, bio_kg_per_l: float, bio_pct: float) -> tuple[float, float]:
    """What the fossil and the bio part of one litre of blend give off. TGO's 2026 list mixes by volume."""
    return fossil_kg_per_l * (1 - bio_pct / 100), bio_kg_per_l * bio_pct / 100


def per_kg(per_litre: float, density_kg_per_l: float) -> float:
    return per_litre / density_kg_per_l


def price_with_vat(price: float, *, before_vat: bool) -> float:
    return price * (1 + THAI_VAT_RATE) if before_vat else price


def quantity_bought(baht_paid: float, price: float, *, price_before_vat: bool = False) -> float:
    """TGO's guideline for local governments (2018): the amount over the price, both on one VAT basis."""
    return baht_paid / price_with_vat(price, before_vat=price_before_vat)
