"""From an amount of nitrogen to its N₂O lines, for herds and fields alike."""

from collections.abc import Iterator

from ghgdesk.accounts.activity import Activity
from ghgdesk.accounts.city.terms import city_activity, uncertainty_of
from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.line import N2O, Rate
from ghgdesk.accounts.year import Year
from ghgdesk.methods.soil_nitrogen import deposition_n2o_kg, direct_n2o_kg, leaching_n2o_kg
from ghgdesk.methods.uncertainty import product_pct
from ghgdesk.records.city.livestock import FARM_CONDITIONS
from ghgdesk.text.language import Label, Text, joined, tr

DIRECT = tr("direct N₂O")
_ON_FLOODED_RICE = tr("{name} in flooded fields")
VOLATILISED = tr("indirect N₂O, volatilised")
LEACHED = tr("indirect N₂O, leached")


def uncertainty(year: Year, *rows: str) -> tuple[float, float]:
    """Of the activity and the factor, where each is a product of terms (IPCC 2006, volume 1, equation 3.1)."""
    terms = [uncertainty_of(year.book, "livestock-soil-uncertainty", row) for row in rows]
    return product_pct(*(term[0] or 0 for term in terms)), product_pct(*(term[1] or 0 for term in terms))


def leaches(year: Year) -> bool:
    return not any(conditions.no_leaching for conditions in year.project.all(FARM_CONDITIONS))


def on_soil(
    year: Year, name: Label, nitrogen: Figure, ef_row: str, gas_row: str | None, *doubts: str
) -> Iterator[Activity]:
    """The rows are those of the soil nitrogen table; `doubts` are further rows of uncertainty."""
    book = year.book
    name = _ON_FLOODED_RICE.format(name=name) if ef_row == "ef1-flooded-rice" else name

    def line(path: Text, kg: float, equation: str, *rows: str) -> Activity:
        rate = Rate.of(book, {N2O: kg}, equation, [book.factor("soil-nitrogen", row, "value") for row in rows])
        spread = uncertainty(year, *(row.removesuffix("-other") for row in rows), *doubts)
        return city_activity("V.3", joined([name, path], ": "), nitrogen, rate, spread)

    def value(row: str) -> float:
        return book.factor("soil-nitrogen", row, "value").value

    yield line(DIRECT, direct_n2o_kg(1, value(ef_row)), "N₂O = N × EF × 44/28 (IPCC 2006, 11.1)", ef_row)
    if gas_row:
        kg = deposition_n2o_kg(1, 0, value(gas_row), 0, value("ef4"))
        yield line(VOLATILISED, kg, "N₂O = N × FracGAS × EF4 × 44/28 (IPCC 2006, 11.9)", gas_row, "ef4")
    if leaches(year):
        kg = leaching_n2o_kg(1, value("frac-leach"), value("ef5"))
        yield line(LEACHED, kg, "N₂O = N × FracLEACH × EF5 × 44/28 (IPCC 2006, 11.10)", "frac-leach", "ef5")
