"""Carbon gained and lost by the city's plants (GPC V.2)."""

from collections.abc import Iterator

from ghgdesk.accounts.activity import Activity
from ghgdesk.accounts.city.land_terms import (
    CHANGE,
    FARM_OFFICE,
    LAND_OFFICE,
    carbon_activity,
    default_of,
    land_calculator,
)
from ghgdesk.accounts.city.terms import hectares, needed, typed_or
from ghgdesk.accounts.figure import Figure, derived, observed, value_of
from ghgdesk.accounts.year import Year
from ghgdesk.factors.factor import Factor
from ghgdesk.methods.city.land import (
    conversion_change_t,
    disturbed_dry_t,
    fuelwood_parts_carbon_t,
    stock_change_t,
    tree_carbon_t,
)
from ghgdesk.records.city import land as kinds
from ghgdesk.records.city.land import Forest, LandConversion, LandStock, TreeCrop
from ghgdesk.records.fields import Field
from ghgdesk.records.showing import choice_label
from ghgdesk.text.language import Text, tr
from ghgdesk.text.units import T_CARBON

_FOREST_OFFICE = tr("Provincial office of natural resources and environment")
_GROWTH = tr("growth")
_WITH_ROOTS = tr("{mass} × (1 + root ratio) × carbon fraction (IPCC equation {n})")


def _forest_value(record: Forest | LandStock | LandConversion, year: Year, field: Field[float], column: str) -> Figure:
    default = year.book.row("land-forests", needed(record, Forest.forest)).get(column)
    return typed_or(record, field, default, choice_label(record, Forest.forest))


def _roots(record: Forest | LandStock | LandConversion, year: Year, biomass: float | None) -> Figure:
    row = year.book.row("land-forests", needed(record, Forest.forest))
    sparse = (
        "sparse_below" in row and (row["biomass"].value if biomass is None else biomass) < row["sparse_below"].value
    )
    return _forest_value(record, year, Forest.roots, "sparse_roots" if sparse else "roots")


def _forest_growth(record: Forest, year: Year) -> Iterator[Activity]:
    roots, carbon = _roots(record, year, record.biomass), default_of(year, "carbon")

    def whole_trees(what: Text, dry_t: float, mass: Text, equation: str, *terms: Figure | Factor) -> Activity:
        value = tree_carbon_t(dry_t, value_of(roots), carbon.value)
        change = derived(
            CHANGE, value, T_CARBON, _WITH_ROOTS.format(mass=mass, n=equation), *terms, roots, carbon, record
        )
        return carbon_activity(record, year, what, change)

    area, growth = hectares(record), _forest_value(record, year, Forest.growth, record.age)
    yield whole_trees(_GROWTH, value_of(area) * value_of(growth), tr("Area × growth"), "2.9", area, growth)
    for field, equation in ((Forest.wood_m3, "2.12"), (Forest.fuel_trees_m3, "2.13")):
        if (volume := observed(record, field)).value:
            bcef, label = year.book.factor("land-wood", needed(record, Forest.stock), "bcef"), field.label
            yield whole_trees(
                label,
                -volume.value * bcef.value,
                tr("− Volume × BCEF"),
                equation,
                volume,
                bcef,
            )
    if record.fuel_parts_m3:
        parts, density = observed(record, Forest.fuel_parts_m3), observed(record, Forest.density)
        how = tr("− Volume × density × carbon fraction (IPCC equation 2.13)")
        taken_t = fuelwood_parts_carbon_t(value_of(parts), value_of(density), carbon.value)
        change = derived(CHANGE, -taken_t, T_CARBON, how, parts, density, carbon, record)
        yield carbon_activity(record, year, parts.label, change)
    if record.disturbed:
        hit, biomass = hectares(record, Forest.disturbed), _forest_value(record, year, Forest.biomass, "biomass")
        how = tr("− Area × biomass × share lost")
        lost_t = disturbed_dry_t(value_of(hit), value_of(biomass), needed(record, Forest.lost_pct))
        yield whole_trees(
            tr("fire, storm or pests"),
            -lost_t,
            how,
            "2.14",
            hit,
            biomass,
            observed(record, Forest.lost_pct),
        )


def _tree_crops(record: TreeCrop, year: Year) -> Iterator[Activity]:
    for field, column, sign, what, how in (
        (TreeCrop.area, "gain", 1, _GROWTH, tr("Area × carbon grown per hectare")),
        (
            TreeCrop.cleared,
            "loss",
            -1,
            tr("felling"),
            tr("− Area × carbon per hectare"),
        ),
    ):
        if record[field.name] is not None:
            area, factor = hectares(record, field), year.book.factor("land-climates", record.climate, column)
            yield carbon_activity(
                record, year, what, derived(CHANGE, sign * value_of(area) * factor.value, T_CARBON, how, area, factor)
            )


def _stock_difference(record: LandStock, year: Year) -> Iterator[Activity]:
    area, carbon = hectares(record), default_of(year, "carbon")
    # One ratio for both dates: a stand that grew past a threshold of table 4.4 would else seem to lose roots.
    roots = _roots(record, year, record.second)
    how = _WITH_ROOTS.format(mass=tr("Area × biomass"), n="2.8")
    first, second = (
        derived(
            label,
            tree_carbon_t(value_of(area) * needed(record, field), value_of(roots), carbon.value),
            T_CARBON,
            how,
            area,
            observed(record, field),
            roots,
            carbon,
        )
        for field, label in (
            (LandStock.first, tr("Carbon at first")),
            (LandStock.second, tr("Carbon later")),
        )
    )
    how = tr("(Later − first) ÷ years (IPCC equation 2.5)")
    value = stock_change_t(value_of(first), value_of(second), record.years)
    yield carbon_activity(
        record,
        year,
        choice_label(record, LandStock.land_class),
        derived(CHANGE, value, T_CARBON, how, first, second, observed(record, LandStock.years), record),
    )


def _crop_carbon(record: LandConversion, year: Year, cover: str, field: Field[float], column: str) -> Figure:
    annual = cover == "annual-crop"
    factor = default_of(year, "annual-crop") if annual else year.book.factor("land-climates", record.climate, column)
    return derived(field.label, factor.value, kinds.CARBON_PER_HECTARE, tr("Default value"), factor)


def _carbon_before(record: LandConversion, year: Year) -> Figure:
    label, carbon = LandConversion.carbon_before.label, default_of(year, "carbon")
    if record.before == "forest":
        biomass, roots = (
            _forest_value(record, year, LandConversion.biomass, "biomass"),
            _roots(record, year, record.biomass),
        )
        how = _WITH_ROOTS.format(mass=biomass.label, n="2.16")
        return derived(
            label,
            tree_carbon_t(value_of(biomass), value_of(roots), carbon.value),
            kinds.CARBON_PER_HECTARE,
            how,
            biomass,
            roots,
            carbon,
        )
    if record.before == "grassland":
        grass = year.book.factor("land-climates", record.climate, "grass")
        how = tr("Biomass × carbon fraction")
        return derived(label, grass.value * carbon.value, kinds.CARBON_PER_HECTARE, how, grass, carbon)
    if record.before.endswith("-crop"):
        return _crop_carbon(record, year, record.before, LandConversion.carbon_before, "loss")
    return observed(record, LandConversion.carbon_before)


def _carbon_grown(record: LandConversion, year: Year) -> Figure:
    if record.after.endswith("-crop"):
        return _crop_carbon(record, year, record.after, LandConversion.carbon_grown, "gain")
    field = LandConversion.carbon_grown
    if field.applies(record.values):
        return observed(record, field)
    return derived(
        field.label,
        0,
        field.unit,
        tr("IPCC Tier 1 counts no growth on this land"),
    )


def _conversion(record: LandConversion, year: Year) -> Iterator[Activity]:
    area, before, grown = hectares(record), _carbon_before(record, year), _carbon_grown(record, year)
    how = tr("Area × (carbon grown − carbon before) (IPCC equations 2.15, 2.16)")
    change = derived(
        CHANGE,
        conversion_change_t(value_of(area), value_of(before), value_of(grown)),
        T_CARBON,
        how,
        area,
        before,
        grown,
        record,
    )
    yield carbon_activity(
        record,
        year,
        tr("{a} to {b}").format(
            a=choice_label(record, LandConversion.before), b=choice_label(record, LandConversion.after)
        ),
        change,
    )
    if record.before == "forest":
        litter = default_of(year, "litter")
        how = tr("− Area × litter (IPCC equation 2.23)")
        yield carbon_activity(
            record, year, litter.row_label, derived(CHANGE, -value_of(area) * litter.value, T_CARBON, how, area, litter)
        )


FOREST_GROWTH = land_calculator(kinds.FOREST_GROWTH, 60, _FOREST_OFFICE, _forest_growth)
TREE_CROPS = land_calculator(kinds.TREE_CROPS, 61, FARM_OFFICE, _tree_crops)
STOCK_DIFFERENCE = land_calculator(kinds.STOCK_DIFFERENCE, 62, _FOREST_OFFICE, _stock_difference)
CONVERSION = land_calculator(kinds.CONVERSION, 63, LAND_OFFICE, _conversion)
