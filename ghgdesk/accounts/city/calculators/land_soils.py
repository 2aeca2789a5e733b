"""Carbon in mineral and drained organic soil (GPC V.2), and the N2O that goes with its loss (V.3)."""

from collections.abc import Iterator

from ghgdesk.accounts.activity import Activity
from ghgdesk.accounts.city.land_terms import (
    CHANGE,
    LAND_OFFICE,
    carbon_activity,
    default_of,
    land_calculator,
)
from ghgdesk.accounts.city.nitrogen import leaches
from ghgdesk.accounts.city.terms import city_activity, hectares, uncertainty_of
from ghgdesk.accounts.figure import Figure, derived, observed, value_of
from ghgdesk.accounts.line import N2O, Rate
from ghgdesk.accounts.year import Year
from ghgdesk.factors.factor import Factor
from ghgdesk.methods.city.land import mineral_change_t, mineralised_nitrogen_kg, soil_carbon_t
from ghgdesk.methods.soil_nitrogen import direct_n2o_kg, leaching_n2o_kg
from ghgdesk.records.city import land as kinds
from ghgdesk.records.city.land import MineralSoil, OrganicSoil
from ghgdesk.text.language import Text, tr
from ghgdesk.text.units import T_CARBON

_UNCERTAINTY = "land-uncertainty"
_SOIL = tr("soil carbon")


def _nitrogen_factor(year: Year, row: str) -> Factor:
    return year.book.factor("soil-nitrogen", row, "value")


def _soil_stock(record: MineralSoil, year: Year, when: str, label: Text) -> Figure:
    book, climate, use, inputs = year.book, record.climate, record[when], record[f"{when}_input"] or "medium"
    factors = [book.factor("land-soils", record.soil, climate), book.factor("land-uses", use, climate)]
    if use == "cultivated":
        factors += [
            book.factor("land-tillage", record[f"{when}_tillage"] or "full", climate),
            book.factor("land-inputs", inputs, climate),
        ]
    elif use == "grass-improved" and inputs in ("high", "manured"):
        factors.append(default_of(year, "grass-input"))
    how = tr("Area × reference carbon × factors of use, tillage and input")
    area = hectares(record)
    return derived(
        label, soil_carbon_t(value_of(area), *(factor.value for factor in factors)), T_CARBON, how, area, *factors
    )


def _mineral(record: MineralSoil, year: Year) -> Iterator[Activity]:
    before = _soil_stock(record, year, "before", tr("Soil carbon before"))
    after = _soil_stock(record, year, "after", tr("Soil carbon once settled"))
    how = tr("(Settled − before) ÷ 20 years, or the period if longer (IPCC equation 2.25)")
    period = [observed(record, MineralSoil.years)] if record.years else []
    change = derived(
        CHANGE,
        mineral_change_t(value_of(before), value_of(after), record.years or 0),
        T_CARBON,
        how,
        before,
        after,
        *period,
        record,
    )
    yield carbon_activity(record, year, _SOIL, change, uncertainty_of(year.book, _UNCERTAINTY, "soil"))
    if value_of(change) < 0:
        yield from _mineralised(record, year, change)


def _mineralised(record: MineralSoil, year: Year, change: Figure) -> Iterator[Activity]:
    book, paddy = year.book, record.after == "paddy"
    ratio = default_of(year, "cn-cleared" if record.before.startswith(("forest", "grass")) else "cn-cropland")
    how = tr("Carbon lost × 1,000 ÷ C:N (IPCC equation 11.8)")
    nitrogen = derived(
        tr("Nitrogen freed"),
        mineralised_nitrogen_kg(value_of(change), ratio.value),
        tr("kg N"),
        how,
        change,
        ratio,
    )
    ef1 = _nitrogen_factor(year, "ef1-flooded-rice" if paddy else "ef1")
    rate = Rate.of(book, {N2O: direct_n2o_kg(1, ef1.value)}, "N₂O = N × EF1 × 44/28", [ef1])
    label = tr("Soil losing carbon: direct N₂O")
    yield city_activity(
        "V.3", label, nitrogen, rate, uncertainty_of(book, _UNCERTAINTY, "n2o-paddy" if paddy else "n2o")
    )
    if not record.no_leaching and leaches(year):
        leached, ef5 = _nitrogen_factor(year, "frac-leach"), _nitrogen_factor(year, "ef5")
        rate = Rate.of(
            book,
            {N2O: leaching_n2o_kg(1, leached.value, ef5.value)},
            "N₂O = N × FracLEACH × EF5 × 44/28",
            [leached, ef5],
        )
        label = tr("Soil losing carbon: N₂O from leaching")
        yield city_activity("V.3", label, nitrogen, rate, uncertainty_of(book, _UNCERTAINTY, "leaching"))


def _organic(record: OrganicSoil, year: Year) -> Iterator[Activity]:
    book, area, forest = year.book, hectares(record), record.land_class == "forest"
    loss = default_of(year, f"drained-{record.land_class}")
    how = tr("− Area × yearly loss (IPCC equation 2.26)")
    change = derived(CHANGE, -value_of(area) * loss.value, T_CARBON, how, area, loss)
    yield carbon_activity(
        record, year, loss.row_label, change, uncertainty_of(book, _UNCERTAINTY, "drained-forest" if forest else "soil")
    )
    ef2 = _nitrogen_factor(year, "ef2-forest-tropical" if forest else "ef2-tropical")
    rate = Rate.of(book, {N2O: direct_n2o_kg(1, ef2.value)}, tr("N₂O = area × EF2 × 44/28"), [ef2])
    yield city_activity("V.3", loss.row_label, area, rate, uncertainty_of(book, _UNCERTAINTY, "n2o"))


MINERAL_SOIL = land_calculator(kinds.MINERAL_SOIL, 64, LAND_OFFICE, _mineral)
ORGANIC_SOIL = land_calculator(kinds.ORGANIC_SOIL, 65, LAND_OFFICE, _organic)
