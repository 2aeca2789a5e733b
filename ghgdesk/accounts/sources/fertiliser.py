"""Fertiliser: what it gives off on the soil (scope 1), and its making (scope 3)."""

import math
from collections.abc import Iterator

from ghgdesk.accounts.activity import Activity, activity_lines
from ghgdesk.accounts.figure import Figure, observed
from ghgdesk.accounts.line import CO2, CO2E, N2O, Category, Rate
from ghgdesk.accounts.sources import Source
from ghgdesk.accounts.year import Year
from ghgdesk.factors.book import FactorBook
from ghgdesk.methods.soil_nitrogen import direct_n2o_kg, nutrient_kg, urea_co2_kg
from ghgdesk.records.goods.fertiliser import FERTILISER, UREA, FertiliserUse, nutrients_pct
from ghgdesk.text import units
from ghgdesk.text.language import joined, tr

ON_SOIL = Category("fertiliser", tr("Fertiliser use"), 1, 35)
MAKING = Category("fertiliser-making", tr("Making of fertiliser"), 3, 63)
_NUTRIENTS = {"n": "N", "p2o5": "P₂O₅", "k2o": "K₂O"}
_N2O = tr("N₂O = N % ÷ 100 × EF1 × 44/28 (IPCC 2006, 11.1)")
_CO2 = tr("CO₂ = urea % ÷ 100 × carbon in urea × 44/12 (IPCC 2006, 11.13)")
_BY_NUTRIENT = tr("CO₂e = Σ nutrient % ÷ 100 × making per kg of nutrient")
_NUTRIENT_STAND_INS = tr(
    "Urea, diammonium phosphate and potassium chloride stand in for the product's ingredients. Use is in scope 1."
)
_MANURE_STAND_IN = tr("Dried chicken manure stands in for this fertiliser.")


def _soil_rate(use: FertiliserUse, book: FactorBook) -> Rate:
    nitrogen_pct = nutrients_pct(use.formula)[0]
    ef1 = book.factor("soil-nitrogen", "ef1-flooded-rice" if use.flooded_rice else "ef1", "value")
    n2o = {N2O: direct_n2o_kg(nutrient_kg(1, nitrogen_pct), ef1.value)}
    inputs = [Figure("N", nitrogen_pct, units.PERCENT, None)]
    urea_pct = use.urea_pct if use.urea_pct is not None else 100 * (use.formula == UREA)
    if not urea_pct:
        return Rate.of(book, n2o, _N2O, [ef1], inputs=inputs)
    carbon = book.factor("soil-nitrogen", "urea-carbon", "value")
    inputs.append(Figure(FertiliserUse.urea_pct.label, urea_pct, units.PERCENT, None))
    gases = {CO2: urea_co2_kg(nutrient_kg(1, urea_pct), carbon.value), **n2o}
    return Rate.of(book, gases, joined([_N2O, _CO2], "; "), [ef1, carbon], inputs=inputs)


def _making_rate(use: FertiliserUse, book: FactorBook) -> Rate:
    if use.type != "chemical":
        manure = book.factor("fertiliser-making", "chicken-manure", "co2e")
        notes = [_MANURE_STAND_IN] if use.type == "organic" else []
        return Rate.of(book, {CO2E: manure.value}, tr("CO₂e per kg"), [manure], notes)
    shares = {row: pct for row, pct in zip(_NUTRIENTS, nutrients_pct(use.formula), strict=True) if pct}
    factors = [book.factor("fertiliser-making", row, "co2e") for row in shares]
    co2e = math.fsum(nutrient_kg(1, shares[factor.row]) * factor.value for factor in factors)
    inputs = [Figure(_NUTRIENTS[row], pct, units.PERCENT, None) for row, pct in shares.items()]
    return Rate.of(book, {CO2E: co2e}, _BY_NUTRIENT, factors, [_NUTRIENT_STAND_INS], inputs)


def _activities(use: FertiliserUse, year: Year) -> Iterator[Activity]:
    amount, formula = observed(use, FertiliserUse.kg), use.formula
    label = tr("{formula} on soil").format(formula=formula)
    yield Activity(category=ON_SOIL, label=label, amount=amount, rate=_soil_rate(use, year.book))
    if use.type != "own-compost":
        label = tr("Making of {formula}").format(formula=formula)
        yield Activity(category=MAKING, label=label, amount=amount, rate=_making_rate(use, year.book))


FERTILISER_SOURCE: Source = Source(
    key="fertiliser",
    title=tr("Fertiliser"),
    question=tr("Do you use fertiliser in parks or on verges?"),
    scope=1,
    rank=35,
    kinds=(FERTILISER,),
    calculate=lambda year: activity_lines(year, FERTILISER, FERTILISER_SOURCE.link, _activities),
)
