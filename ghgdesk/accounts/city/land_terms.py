"""What the land calculators share: a change of carbon as a line, and the checks across their records."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import TypeVar

from ghgdesk.accounts.activity import Activity, Calculator
from ghgdesk.accounts.city.calculators import CityCalculator
from ghgdesk.accounts.city.terms import city_activity, hectares
from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.line import CO2, Rate
from ghgdesk.accounts.year import Year
from ghgdesk.factors.factor import Factor
from ghgdesk.methods.city.land import co2_t
from ghgdesk.methods.conversions import HECTARES_PER_KM2
from ghgdesk.records.city import land as kinds
from ghgdesk.records.city.fields import AreaRecord
from ghgdesk.records.city.land import Land, TreeCrop
from ghgdesk.records.kind import Kind, Record
from ghgdesk.records.organisation.year_facts import YEAR_FACTS
from ghgdesk.text.language import Label, Text, joined, tr
from ghgdesk.text.matching import folded
from ghgdesk.text.numbers import format_number

_Land = TypeVar("_Land", bound=Land)
CHANGE = tr("Change in carbon")
LAND_OFFICE = tr("Provincial land development station")
FARM_OFFICE = tr("District agricultural extension office")
_PLANTS: Sequence[Kind[Land]] = (kinds.FOREST_GROWTH, kinds.TREE_CROPS, kinds.STOCK_DIFFERENCE, kinds.CONVERSION)
_SOILS: Sequence[Kind[Land]] = (kinds.MINERAL_SOIL, kinds.ORGANIC_SOIL)
_TO_CO2 = tr("CO₂ = − change in carbon × 44/12: a gain is a negative emission")
_TWICE = tr("“{place}” is entered under {methods}. If it is the same land, keep only one.")
_TOO_LARGE = tr("{methods}: the areas add to {total} km², more than the whole city's {city} km². Check the units.")


def default_of(year: Year, row: str) -> Factor:
    return year.book.factor("land-defaults", row, "value")


def carbon_activity(
    record: Land,
    year: Year,
    what: Label,
    change: Figure,
    uncertainty: tuple[float | None, float | None] = (None, None),
) -> Activity:
    rate = Rate.of(year.book, {CO2: 1000 * co2_t(1)}, _TO_CO2, ())
    return city_activity("V.2", joined([record.place, what], ": "), change, rate, uncertainty)


def beyond_the_city(year: Year, records: Sequence[AreaRecord]) -> Iterator[Finding]:
    """The records must be of separate land. The city's area is that of the nearest year that states one."""
    stated = [(facts.year, facts.area_km2) for facts in year.project.all(YEAR_FACTS) if facts.area_km2]
    if stated and records:
        _, city_km2 = min(stated, key=lambda each: abs(each[0] - year.number))
        names = (AreaRecord.area.name, TreeCrop.cleared.name)
        areas = [hectares(each, name).value or 0 for each in records for name in names if name in each.kind.by_name]
        if round(total_km2 := sum(areas) / HECTARES_PER_KM2, 6) > city_km2:
            message = _TOO_LARGE.format(
                methods=_methods(records), total=format_number(total_km2, 2), city=format_number(city_km2, 2)
            )
            yield Finding(Severity.DOUBT, message, f"city/{records[0].kind.key}", records, code="land-exceeds-city")


def review_land(kind: Kind[Land], year: Year) -> Iterator[Finding]:
    """Plants and soil are separate pools, so one place may be in both. The first kind concerned gives the finding."""
    records = [record for each in (_PLANTS if kind in _PLANTS else _SOILS) for record in year.records(each)]
    if records and records[0].kind is kind:
        yield from beyond_the_city(year, records)
    for alike in grouped(records, lambda record: folded(record.place)).values():
        if alike[0].kind is kind and alike[-1].kind is not kind:
            message = _TWICE.format(place=alike[0].place, methods=_methods(alike))
            yield Finding(Severity.DOUBT, message, f"city/{kind.key}", alike, code="land-overlap")


def land_calculator(kind: Kind[_Land], rank: int, office: Text, calculate: Calculator[_Land]) -> CityCalculator[_Land]:
    return CityCalculator(
        kind=kind, sector="V", rank=rank, office=office, calculate=calculate, review=partial(review_land, kind)
    )


def _methods(records: Sequence[Record]) -> Text:
    return joined(list(dict.fromkeys(record.kind.title for record in records)), " + ")
