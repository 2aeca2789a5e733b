"""Carbon gained and lost by the city's plants (GPC V.2)."""

from collections.abc import Iterator
from functools import partial

from ghgdesk.accounts.activity import Activity
from ghgdesk.accounts.city.calculators import CityCalculator
from ghgdesk.accounts.city.land_terms import CHANGE, FARM_OFFICE, LAND_OFFICE, carbon_activity, default_of, review_land
from ghgdesk.accounts.city.terms import hectares, typed_or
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
from ghgdesk.records.kind import Record
from ghgdesk.records.showing import choice_label
from ghgdesk.text.language import Text, tr
from ghgdesk.text.units import T_CARBON

_FOREST_OFFICE = tr("Provincial office of natural resources and environment")
_GROWTH = tr("growth")
_WITH_ROOTS = tr("{mass} × (1 + root ratio) × carbon fraction (IPCC equation {n})")


def _forest_value(record: Record, year: Year, name: str, column: str) -> Figure:
    default = year.book.row("land-forests", record["forest"]).get(column)
    return typed_or(record, name, default, choice_label(record, "forest"))


def _roots(record: Record, year: Year, biomass: float | None) -> Figure:
    row = year.book.row("land-forests", record["forest"])
    sparse = (
        "sparse_below" in row and (row["biomass"].value if biomass is None else biomass) < row["sparse_below"].value
    )
    return _forest_value(record, year, "roots", "sparse_roots" if sparse else "roots")


def _forest_growth(record: Record, year: Year) -> Iterator[Activity]:
    roots, carbon = _roots(record, year, record["biomass"]), default_of(year, "carbon")

    def whole_trees(what: Text, dry_t: float, mass: Text, equation: str, *terms: Figure | Factor) -> Activity:
        value = tree_carbon_t(dry_t, value_of(roots), carbon.value)
        change = derived(
            CHANGE, value, T_CARBON, _WITH_ROOTS.format(mass=mass, n=equation), *terms, roots, carbon, record
        )
        return carbon_activity(record, year, what, change)

    area, growth = hectares(record), _forest_value(record, year, "growth", record["age"])
    yield whole_trees(_GROWTH, value_of(area) * value_of(growth), tr("Area × growth"), "2.9", area, growth)
    for name, equation in (("wood_m3", "2.12"), ("fuel_trees_m3", "2.13")):
        if record[name]:
            bcef, label = year.book.factor("land-wood", record["stock"], "bcef"), record.kind.by_name[name].label
            yield whole_trees(
                label,
                -record[name] * bcef.value,
                tr("− Volume × BCEF"),
                equation,
                observed(record, name),
                bcef,
            )
    if record["fuel_parts_m3"]:
        parts, density = observed(record, "fuel_parts_m3"), observed(record, "density")
        how = tr("− Volume × density × carbon fraction (IPCC equation 2.13)")
        taken_t = fuelwood_parts_carbon_t(value_of(parts), value_of(density), carbon.value)
        change = derived(CHANGE, -taken_t, T_CARBON, how, parts, density, carbon, record)
        yield carbon_activity(record, year, parts.label, change)
    if record["disturbed"]:
        hit, biomass = hectares(record, "disturbed"), _forest_value(record, year, "biomass", "biomass")
        how = tr("− Area × biomass × share lost")
        lost_t = disturbed_dry_t(value_of(hit), value_of(biomass), record["lost_pct"])
        yield whole_trees(
            tr("fire, storm or pests"),
            -lost_t,
            how,
            "2.14",
            hit,
            biomass,
            observed(record, "lost_pct"),
        )


def _tree_crops(record: Record, year: Year) -> Iterator[Activity]:
    for name, column, sign, what, how in (
        ("area", "gain", 1, _GROWTH, tr("Area × carbon grown per hectare")),
        (
            "cleared",
            "loss",
            -1,
            tr("felling"),
            tr("− Area × carbon per hectare"),
        ),
    ):
        if record[name] is not None:
            area, factor = hectares(record, name), year.book.factor("land-climates", record["climate"], column)
            yield carbon_activity(
                record, year, what, derived(CHANGE, sign * value_of(area) * factor.value, T_CARBON, how, area, factor)
            )


def _stock_difference(record: Record, year: Year) -> Iterator[Activity]:
    area, carbon = hectares(record), default_of(year, "carbon")
    # One ratio for both dates: a stand that grew past a threshold of table 4.4 would else seem to lose roots.
    roots = _roots(record, year, record["second"])
    how = _WITH_ROOTS.format(mass=tr("Area × biomass"), n="2.8")
    first, second = (
        derived(
            label,
            tree_carbon_t(value_of(area) * record[name], value_of(roots), carbon.value),
            T_CARBON,
            how,
            area,
            observed(record, name),
            roots,
            carbon,
        )
        for name, label in (
            ("first", tr("Carbon at first")),
            ("second", tr("Carbon later")),
        )
    )
    how = tr("(Later − first) ÷ years (IPCC equation 2.5)")
    value = stock_change_t(value_of(first), value_of(second), record["years"])
    yield carbon_activity(
        record,
        year,
        choice_label(record, "land_class"),
        derived(CHANGE, value, T_CARBON, how, first, second, observed(record, "years"), record),
    )


def _crop_carbon(record: Record, year: Year, when: str, name: str, column: str) -> Figure:
    annual = record[when] == "annual-crop"
    factor = default_of(year, "annual-crop") if annual else year.book.factor("land-climates", record["climate"], column)
    return derived(record.kind.by_name[name].label, factor.value, kinds.CARBON_PER_HECTARE, tr("Default value"), factor)


def _carbon_before(record: Record, year: Year) -> Figure:
    label, carbon = record.kind.by_name["carbon_before"].label, default_of(year, "carbon")
    if record["before"] == "forest":
        biomass, roots = _forest_value(record, year, "biomass", "biomass"), _roots(record, year, record["biomass"])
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
    if record["before"] == "grassland":
        grass = year.book.factor("land-climates", record["climate"], "grass")
        how = tr("Biomass × carbon fraction")
        return derived(label, grass.value * carbon.value, kinds.CARBON_PER_HECTARE, how, grass, carbon)
    if record["before"].endswith("-crop"):
        return _crop_carbon(record, year, "before", "carbon_before", "loss")
    return observed(record, "carbon_before")


def _carbon_grown(record: Record, year: Year) -> Figure:
    if record["after"].endswith("-crop"):
        return _crop_carbon(record, year, "after", "carbon_grown", "gain")
    field = record.kind.by_name["carbon_grown"]
    if field.applies(record.values):
        return observed(record, field.name)
    return derived(
        field.label,
        0,
        field.unit,
        tr("IPCC Tier 1 counts no growth on this land"),
    )


def _conversion(record: Record, year: Year) -> Iterator[Activity]:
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
        tr("{a} to {b}").format(a=choice_label(record, "before"), b=choice_label(record, "after")),
        change,
    )
    if record["before"] == "forest":
        litter = default_of(year, "litter")
        how = tr("− Area × litter (IPCC equation 2.23)")
        yield carbon_activity(
            record, year, litter.row_label, derived(CHANGE, -value_of(area) * litter.value, T_CARBON, how, area, litter)
        )


FOREST_GROWTH, TREE_CROPS, STOCK_DIFFERENCE, CONVERSION = (
    CityCalculator(
        kind=kind, sector="V", rank=rank, office=office, calculate=calculate, review=partial(review_land, kind)
    )
    for kind, rank, office, calculate in (
        (kinds.FOREST_GROWTH, 60, _FOREST_OFFICE, _forest_growth),
        (kinds.TREE_CROPS, 61, FARM_OFFICE, _tree_crops),
        (kinds.STOCK_DIFFERENCE, 62, _FOREST_OFFICE, _stock_difference),
        (kinds.CONVERSION, 63, LAND_OFFICE, _conversion),
    )
)
