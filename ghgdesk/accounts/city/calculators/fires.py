"""Burning of crop residues, grass and forest (GPC V.3)."""

from collections.abc import Iterator

from ghgdesk.accounts.activity import Activity
from ghgdesk.accounts.city.calculators import CityCalculator
from ghgdesk.accounts.city.land_terms import FARM_OFFICE
from ghgdesk.accounts.city.terms import city_activity, hectares, needed, typed_or, uncertainty_of
from ghgdesk.accounts.figure import Figure, derived, observed, value_of
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.line import BIOGENIC_CO2, CH4, N2O, Rate
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.factors.factor import Factor
from ghgdesk.methods.city.fires_lime_rice import burnt_dry_matter_t, residue_fuel_t, tonnes_on
from ghgdesk.methods.conversions import RAI_PER_HECTARE
from ghgdesk.records.city import fires_lime_rice as kinds
from ghgdesk.records.city.fires_lime_rice import Fire
from ghgdesk.records.city.land import CONVERSION, FOREST_GROWTH, STOCK_DIFFERENCE
from ghgdesk.records.showing import choice_label
from ghgdesk.text.language import tr

_BURNT, _FUEL = tr("Dry matter burnt"), tr("Dry fuel")
_DRY_TONNE = tr("t d.m.")
_FIELD_OF_FUEL = {
    "area": Fire.vegetation,
    "fuel-load": Fire.vegetation,
    "harvest": Fire.residue,
    "rubber": Fire.rubber_part,
}
_FIELD_RESIDUES = {"rice-straw": "rice", "maize-stalks": "maize", "sugarcane-leaves": "sugarcane"}
_GASES_BY_PREFIX = {
    "forest": "forest",
    "other-forest": "other-forest",
    "shrub": "grass",
    "woodland": "grass",
    "grass": "grass",
}
_IN_LAND = tr("The forest's lost carbon is counted once, under land (V.2).")


def _fuel_of(record: Fire) -> str:
    return needed(record, _FIELD_OF_FUEL[record.method])


def _gas_row(record: Fire) -> str:
    return next((row for prefix, row in _GASES_BY_PREFIX.items() if _fuel_of(record).startswith(prefix)), "crop")


def _default(record: Fire, year: Year, column: str) -> Factor | None:
    return year.book.find("fire-fuels", fuel_key(record), column)


def _dry_fuel(record: Fire, year: Year) -> Figure:
    if record.method == "fuel-load":
        area, how = hectares(record), tr("Hectares × 6.25 × kg per rai ÷ 1,000")
        return derived(
            _FUEL,
            tonnes_on(value_of(area), needed(record, Fire.fuel)),
            _DRY_TONNE,
            how,
            area,
            observed(record, Fire.fuel),
        )
    if record.method == "rubber":
        basis, scale, ratio = (
            hectares(record),
            RAI_PER_HECTARE,
            year.book.factor("fire-rubber", _fuel_of(record), "ratio"),
        )
        how = tr("Hectares × 6.25 × residue per rai × dry share × share set alight")
    else:
        basis, scale, ratio = (
            observed(record, Fire.harvest_t),
            1,
            year.book.factor("fire-residues", _fuel_of(record), "ratio"),
        )
        how = tr("Harvest × residue ratio × dry share × share set alight")
    value = residue_fuel_t(
        value_of(basis) * scale, ratio.value, needed(record, Fire.dry_pct), needed(record, Fire.burnt_pct)
    )
    return derived(
        _FUEL, value, _DRY_TONNE, how, basis, ratio, observed(record, Fire.dry_pct), observed(record, Fire.burnt_pct)
    )


def dry_matter_burnt(record: Fire, year: Year) -> Figure:
    what = choice_label(record, _FIELD_OF_FUEL[record.method])
    if record.method == "area":
        area, consumed = hectares(record), _default(record, year, "burnt")
        if consumed is None:
            raise UserError(
                tr("IPCC has no weight of fuel for {what}. Choose “Area and weight of fuel”.").format(what=what)
            )
        how = tr("Area × dry matter consumed per hectare")
        return derived(_BURNT, value_of(area) * consumed.value, _DRY_TONNE, how, area, consumed)
    fuel, share = (
        _dry_fuel(record, year),
        typed_or(record, Fire.combusted_pct, _default(record, year, "combustion"), what),
    )
    fraction = value_of(share) if record.combusted_pct is None else value_of(share) / 100
    how = tr("Dry fuel × share consumed")
    return derived(_BURNT, burnt_dry_matter_t(value_of(fuel), fraction), _DRY_TONNE, how, fuel, share, record)


def fuel_key(record: Fire) -> str:
    """One key for a crop's field residue, whether it was entered by area or from the harvest."""
    return _FIELD_RESIDUES.get(_fuel_of(record), _fuel_of(record))


def _calculate(record: Fire, year: Year) -> Iterator[Activity]:
    row = _gas_row(record)
    forest, found = row.endswith("forest"), year.book.row("fire-gases", row)
    factors = {CH4: found["ch4"], N2O: found["n2o"]} | ({} if forest else {BIOGENIC_CO2: found["co2"]})
    how = tr("kg of gas = t burnt × g per kg (IPCC equation 2.27)")
    rate = Rate.of(
        year.book,
        {gas: factor.value for gas, factor in factors.items()},
        how,
        factors.values(),
        [_IN_LAND] if forest else [],
    )
    label = tr("Burning: {what}").format(what=choice_label(record, _FIELD_OF_FUEL[record.method]))
    yield city_activity(
        "V.3", label, dry_matter_burnt(record, year), rate, uncertainty_of(year.book, "land-uncertainty", f"fire-{row}")
    )


def _review(year: Year) -> Iterator[Finding]:
    fires = [
        each
        for each in year.records(kinds.FIRES)
        if _gas_row(each).endswith("forest") and _fuel_of(each) != "forest-ground"
    ]
    counted = (
        any(each.disturbed for each in year.records(FOREST_GROWTH))
        or any(each.before == "forest" for each in year.records(CONVERSION))
        or any(each.land_class == "forest" for each in year.records(STOCK_DIFFERENCE))
    )
    if fires and not counted:
        message = tr(
            "Forest burnt, but its lost carbon is not counted. Enter it as damaged forest or as a change of use."
        )
        yield Finding(Severity.GAP, message, f"city/{FOREST_GROWTH.key}", code="burnt-forest-not-counted")


FIRES = CityCalculator(kind=kinds.FIRES, sector="V", rank=50, office=FARM_OFFICE, calculate=_calculate, review=_review)
