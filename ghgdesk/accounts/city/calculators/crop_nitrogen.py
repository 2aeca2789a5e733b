"""N₂O from fertiliser and crop residues, and CO₂ from urea."""

from collections.abc import Iterator

from ghgdesk.accounts.activity import Activity
from ghgdesk.accounts.city.calculators import CityCalculator
from ghgdesk.accounts.city.land_terms import FARM_OFFICE
from ghgdesk.accounts.city.nitrogen import on_soil, uncertainty
from ghgdesk.accounts.city.straw import CROPS, residue_shares, yield_and_residue
from ghgdesk.accounts.city.straw_review import review_residues
from ghgdesk.accounts.city.terms import city_activity, hectares, needed
from ghgdesk.accounts.figure import Figure, derived, observed, value_of
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.line import CO2, Rate
from ghgdesk.accounts.year import Year
from ghgdesk.methods.city.crop_nitrogen import residue_left_share, residue_n_kg_ha, shared_rate
from ghgdesk.methods.conversions import RAI_PER_HECTARE
from ghgdesk.methods.soil_nitrogen import nutrient_kg, urea_co2_kg
from ghgdesk.records.city.crop_nitrogen import (
    CITY_FERTILISER,
    CROP_RESIDUES,
    FERTILISER_SHARES,
    CityFertiliser,
    CropHarvest,
    FertilisedCrop,
)
from ghgdesk.records.city.livestock import SLOTS
from ghgdesk.records.goods.fertiliser import UREA, nutrients_pct
from ghgdesk.records.showing import choice_label
from ghgdesk.text import units
from ghgdesk.text.language import Text, joined, tr
from ghgdesk.text.units import KG_N

_PRODUCT = tr("Fertiliser")
_CONTENT = tr("Fertiliser × content ÷ 100")
_UREA = tr("Urea")
_BOTH_WAYS = tr("Fertiliser is entered both by amount and by area planted. Check that the amounts leave out: {crops}.")
_SAME_FORMULA = tr(
    "Fertiliser {formulas} is entered both by amount and by area planted. If the amount includes {crops}, "
    "it counts twice."
)


def _applied(use: CityFertiliser | FertilisedCrop, year: Year, formula: str, product: Figure) -> Iterator[Activity]:
    def content(label: Text | str, pct: float, unit: Text) -> Figure:
        kg = None if product.value is None else nutrient_kg(product.value, pct)
        return derived(label, kg, unit, _CONTENT, product, Figure(label, pct, units.PERCENT, None), use)

    organic, typed = (use.organic, use.urea_pct) if isinstance(use, CityFertiliser) else (None, None)
    name = tr("Organic fertiliser") if organic else tr("Chemical fertiliser")
    row = "ef1-flooded-rice" if use.flooded_rice else "ef1"
    yield from on_soil(
        year, name, content("N", nutrients_pct(formula)[0], KG_N), row, "frac-gasm" if organic else "frac-gasf"
    )
    if urea_pct := 100 * (formula == UREA) if typed is None else typed:
        carbon = year.book.factor("soil-nitrogen", "urea-carbon", "value")
        equation = tr("CO₂ = urea × its carbon × 44/12 (IPCC 2006, 11.13)")
        rate = Rate.of(year.book, {CO2: urea_co2_kg(1, carbon.value)}, equation, [carbon])
        yield city_activity(
            "V.3", joined([_UREA, "CO₂"], ": "), content(_UREA, urea_pct, units.KG), rate, uncertainty(year, "urea")
        )


def _by_amount(use: CityFertiliser, year: Year) -> Iterator[Activity]:
    kg_each = needed(use, CityFertiliser.bag_kg) if use.unit == "bag" else {"kg": 1, "t": 1000}[use.unit]
    amount = Figure(CityFertiliser.amount.label, use.amount, choice_label(use, CityFertiliser.unit), None)
    each = Figure(tr("Weight of one unit"), kg_each, units.KG, None)
    equation = tr("Amount × weight of one unit")
    return _applied(
        use, year, use.formula, derived(_PRODUCT, use.amount * kg_each, units.KG, equation, amount, each, use)
    )


def _by_share(crop: FertilisedCrop, year: Year) -> Iterator[Activity]:
    slots, area = [slot for slot in SLOTS if crop[f"formula_{slot}"]], hectares(crop)
    rai = (area.value or 0) * RAI_PER_HECTARE
    terms = [observed(crop, FertilisedCrop.surveyed_rate), *(observed(crop, f"rate_{slot}") for slot in slots)]
    equation = tr("Hectares × 6.25 × surveyed rate × this formula's recommended rate ÷ all recommended rates")
    for slot in slots:
        kg_rai = shared_rate(crop.surveyed_rate, crop[f"rate_{slot}"], [crop[f"rate_{each}"] for each in slots])
        formula = crop[f"formula_{slot}"]
        yield from _applied(
            crop,
            year,
            formula,
            derived(joined([_PRODUCT, formula], " "), rai * kg_rai, units.KG, equation, area, *terms, crop),
        )


def _residues(crop: CropHarvest, year: Year) -> Iterator[Activity]:
    book, row, area = year.book, crop.crop, hectares(crop)
    n_ag, roots = (book.factor(CROPS, row, column) for column in ("n_ag", "rs"))
    lent = row == "rice" and "n_bg" not in book.row(CROPS, row)
    n_bg = book.factor(CROPS, "grains" if lent else row, "n_bg")
    harvest, residue = yield_and_residue(crop, year)
    shares = residue_shares(crop, year)
    left = residue_left_share(*(share.value or 0 for share in shares))
    kg_ha = residue_n_kg_ha(value_of(harvest), value_of(residue), left, n_ag.value, roots.value, n_bg.value)
    equation = tr(
        "Area × [R × N above ground × (1 − taken away − burnt × consumed) + (Y + R) × RS × N in roots] (IPCC, 11.6)"
    )
    if lent:
        equation = joined([equation, tr("other grains stand in for N in rice roots")], "; ")
    name = tr("Residues: {crop} (IPCC {form})").format(crop=book.label(CROPS, row), form=crop.form)
    stated = [share for share in shares if share.value]
    nitrogen = derived(
        name, (area.value or 0) * kg_ha, KG_N, equation, area, harvest, residue, *stated, n_ag, roots, n_bg, crop
    )
    return on_soil(year, name, nitrogen, "ef1-flooded-rice" if row == "rice" and not crop.upland else "ef1", None)


def _entered_both_ways(year: Year) -> Iterator[Finding]:
    """The two may be of different crops, so only a formula found in both is a doubt."""
    amounts = [use for use in year.records(CITY_FERTILISER) if not use.organic]
    crops = year.records(FERTILISER_SHARES)
    if amounts and crops:
        by_area = {crop[f"formula_{slot}"] for crop in crops for slot in SLOTS}
        shared = [use for use in amounts if use.formula in by_area]
        names = ", ".join(dict.fromkeys(crop.crop for crop in crops))
        formulas = ", ".join(dict.fromkeys(use.formula for use in shared))
        message = _SAME_FORMULA.format(formulas=formulas, crops=names) if shared else _BOTH_WAYS.format(crops=names)
        yield Finding(
            Severity.DOUBT if shared else Severity.ADVICE,
            message,
            BY_AMOUNT.link,
            shared or amounts,
            code="fertiliser-overlap",
        )


BY_AMOUNT: CityCalculator = CityCalculator(
    kind=CITY_FERTILISER, sector="V", rank=20, office=FARM_OFFICE, calculate=_by_amount, review=_entered_both_ways
)
BY_SHARE = CityCalculator(
    kind=FERTILISER_SHARES, sector="V", rank=21, office=FARM_OFFICE, calculate=_by_share, review=_entered_both_ways
)
RESIDUES = CityCalculator(
    kind=CROP_RESIDUES, sector="V", rank=22, office=FARM_OFFICE, calculate=_residues, review=review_residues
)
