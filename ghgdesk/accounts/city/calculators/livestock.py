"""Everything that follows from a herd: its methane, and the N₂O of its manure in store, on pasture and on fields."""

from collections.abc import Iterator
from functools import partial
from typing import TypeVar

from ghgdesk.accounts.activity import Activity, Calculator, activity_lines
from ghgdesk.accounts.city.calculators import CityCalculator
from ghgdesk.accounts.city.nitrogen import DIRECT, LEACHED, VOLATILISED, on_soil, uncertainty
from ghgdesk.accounts.city.terms import city_activity, typed_or
from ghgdesk.accounts.figure import Figure, derived, observed, value_of
from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.line import CH4, N2O, Line, Rate
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.factors.factor import Factor
from ghgdesk.methods.city.livestock import (
    average_population,
    bedding_n_kg,
    climate_column,
    degree_column,
    excreted_n_kg,
    managed_n_kg,
    n_left_kg,
)
from ghgdesk.methods.soil_nitrogen import direct_n2o_kg
from ghgdesk.records.city.livestock import FARM_CONDITIONS, HERDS, POULTRY, SLOTS, FarmConditions, Herd, shares_pct
from ghgdesk.records.fields import Field
from ghgdesk.records.showing import choice_label
from ghgdesk.text.language import Label, Text, joined, tr
from ghgdesk.text.units import KG_N

_Value = TypeVar("_Value")
_SYSTEMS = "livestock-manure-systems"
_SWINE = ("swine", "market-swine", "breeding-swine")
_BOVINE = ("dairy-cattle", "other-cattle", "buffalo")
_BIRDS = (*POULTRY, "geese", "quail", "ostriches")
_BEDDED = ("solid-storage", "deep-bedding", "deep-bedding-mixed")
# Tables 10.22 and 10.23 do not list buffalo, so their columns are not found and the value is asked for.
_LOSS_GROUPS = {
    "dairy-cattle": "dairy",
    "other-cattle": "cattle",
    "buffalo": "buffalo",
    **dict.fromkeys(_SWINE, "swine"),
    **dict.fromkeys(_BIRDS, "poultry"),
}
_NO_TEMPERATURE = tr("Manure CH₄ is not counted. Enter the mean temperature under “Climate and method”.")
_NO_SHARES = tr("Manure N₂O is not counted. Enter the shares of manure on pasture and in each system.")


def _name(herd: Herd, *more: Label) -> Label:
    return joined([choice_label(herd, Herd.animal), *more], " · ")


def _condition(year: Year, field: Field[_Value]) -> _Value | None:
    return next((conditions[field.name] for conditions in year.project.all(FARM_CONDITIONS)), None)


def _value(herd: Herd, year: Year, field: Field[float] | str, table: str, row: str, column: str) -> Figure:
    return typed_or(herd, field, year.book.find(table, row, column), _name(herd))


def _population(herd: Herd) -> Figure:
    head = observed(herd, Herd.head)
    if herd.days_alive is None:
        return head
    equation = tr("Raised a year × days alive ÷ 365 (IPCC 2006, 10.1)")
    value = average_population(herd.head, herd.days_alive)
    return derived(tr("Average number"), value, head.unit, equation, head, observed(herd, Herd.days_alive), herd)


def _methane(herd: Herd, year: Year, label: Label, per_head: Figure, doubt: str, *inputs: Figure) -> Activity:
    factors = per_head.working().factors if per_head.working else ()
    equation = tr("CH₄ = head × factor (IPCC 2006, 10.19 and 10.22)")
    rate = Rate.of(year.book, {CH4: value_of(per_head)}, equation, factors, inputs=inputs if factors else [per_head])
    return city_activity("V.1", _name(herd, label), _population(herd), rate, uncertainty(year, doubt))


def _enteric(herd: Herd, year: Year) -> Iterator[Activity]:
    if herd.animal in POULTRY and herd.enteric_ef is None:
        return  # IPCC estimates none for poultry
    refined = _condition(year, FarmConditions.enteric_set) == "2019" and herd.animal in _BOVINE
    per_head = _value(herd, year, Herd.enteric_ef, "livestock", herd.animal, "enteric_2019" if refined else "enteric")
    label = per_head.label
    if herd.enteric_ef is None:
        label = joined([label, "(IPCC 2019)" if refined else "(IPCC 2006)"], " ")
    yield _methane(herd, year, label, per_head, "enteric")


def _manure_methane(herd: Herd, year: Year) -> Iterator[Activity]:
    label, animal = Herd.manure_ef.label, herd.animal
    if herd.manure_ef is not None:
        yield _methane(herd, year, label, observed(herd, Herd.manure_ef), "manure-ch4")
        return
    if (typed := _condition(year, FarmConditions.temperature_c)) is None:
        raise UserError(_NO_TEMPERATURE)
    temperature = float(typed)
    table, row, column = "livestock-manure-by-climate", animal, climate_column(temperature)
    if animal in _BOVINE + _SWINE:
        table, row, column = (
            "livestock-manure-by-degree",
            "swine" if animal in _SWINE else animal,
            f"t{degree_column(temperature)}",
        )
    elif animal in POULTRY:
        developed = {"layers": "layers-dry", "pullets": "layers-dry", "poultry": "layers-dry"}.get(animal, animal)
        row = {"developed": developed, "developed-wet": "layers-wet"}.get(herd.poultry_factor or "", "poultry")
    warmth = Figure(FarmConditions.temperature_c.label, temperature, "°C", None)
    yield _methane(herd, year, label, _value(herd, year, Herd.manure_ef, table, row, column), "manure-ch4", warmth)


def _excreted(herd: Herd, year: Year) -> Figure:
    animal, field = herd.animal, Herd.nex
    if (
        herd.nex is not None
        or not year.book.has("livestock", animal)
        or "n_rate" not in year.book.row("livestock", animal)
    ):
        return _value(herd, year, Herd.nex, "livestock", animal, "nex")
    rate, mass = (
        year.book.factor("livestock", animal, "n_rate"),
        _value(herd, year, Herd.mass_kg, "livestock", animal, "mass"),
    )
    equation = tr("N a day × weight ÷ 1,000 × 365 (IPCC 2006, 10.30)")
    return derived(field.label, excreted_n_kg(rate.value, value_of(mass)), field.unit, equation, rate, mass)


def _nitrogen(herd: Herd, year: Year, share: str) -> Figure:
    head, excreted = _population(herd), _excreted(herd, year)
    equation = tr("Head × nitrogen excreted × share")
    value = managed_n_kg(value_of(head), value_of(excreted), herd[share])
    return derived(tr("Nitrogen in manure"), value, KG_N, equation, head, excreted, observed(herd, share), herd)


def _pasture(herd: Herd, year: Year) -> Iterator[Activity]:
    if not shares_pct(herd):
        raise UserError(_NO_SHARES)
    if herd.pasture_pct:
        row = "ef3-pasture" if herd.animal in _BOVINE + _SWINE + _BIRDS else "ef3-pasture-other"
        name = _name(herd, Herd.pasture_pct.label)
        yield from on_soil(year, name, _nitrogen(herd, year, Herd.pasture_pct.name), row, "frac-gasm", "nex", "shares")


def _stored_line(slot: int, herd: Herd, year: Year, path: Text, factor: Factor, part: Figure | None = None) -> Activity:
    """Direct N₂O, or with the `part` that escapes, indirect."""
    kg = direct_n2o_kg(value_of(part) / 100 if part else 1, factor.value)
    equation = (
        "N₂O = N × Frac × EF × 44/28 (IPCC 2006, 10.26–10.29)" if part else "N₂O = N × EF3 × 44/28 (IPCC 2006, 10.25)"
    )
    rate = Rate.of(year.book, {N2O: kg}, equation, [factor], inputs=[part] if part else [])
    label = joined([_name(herd, year.book.label(_SYSTEMS, herd[f"system_{slot}"])), path], ": ")
    spread = uncertainty(year, factor.row if part else "ef3", "nex", "shares")
    return city_activity("V.3" if part else "V.1", label, _nitrogen(herd, year, f"share_{slot}"), rate, spread)


def _lost(slot: int, herd: Herd, year: Year, way: str) -> Figure:
    column = f"{way}_{_LOSS_GROUPS.get(herd.animal, 'other')}"
    return _value(herd, year, f"{way}_{slot}", _SYSTEMS, herd[f"system_{slot}"], column)


def _stored(slot: int, herd: Herd, year: Year) -> Iterator[Activity]:
    ef3 = year.book.factor(_SYSTEMS, herd[f"system_{slot}"], "ef3")
    yield _stored_line(slot, herd, year, DIRECT, ef3)
    if herd.leach_pct:
        ef5 = year.book.factor("soil-nitrogen", "ef5", "value")
        yield _stored_line(slot, herd, year, LEACHED, ef5, observed(herd, Herd.leach_pct))


def _volatilised(slot: int, herd: Herd, year: Year) -> Iterator[Activity]:
    ef4 = year.book.factor("soil-nitrogen", "ef4", "value")
    yield _stored_line(slot, herd, year, VOLATILISED, ef4, _lost(slot, herd, year, "gas"))


def _spread(slot: int, herd: Herd, year: Year) -> Iterator[Activity]:
    if herd.diverted_pct == 100:
        return
    stored, lost = _nitrogen(herd, year, f"share_{slot}"), _lost(slot, herd, year, "loss")
    left, terms = n_left_kg(value_of(stored), value_of(lost)), [stored, lost]
    if herd.bedding_n and herd[f"system_{slot}"] in _BEDDED:
        left += bedding_n_kg(value_of(_population(herd)), herd[f"share_{slot}"], herd.bedding_n)
        terms.append(observed(herd, Herd.bedding_n))
    terms += [observed(herd, field) for field in (Herd.diverted_pct, Herd.rice_pct) if herd[field.name]]
    applied, on_rice = n_left_kg(left, herd.diverted_pct or 0), (herd.rice_pct or 0) / 100
    label = tr("Manure put on soil")
    equation = tr(
        "[N × (1 − lost) + bedding N] × (1 − not put on soil) × share on this land (IPCC 2006, 10.34 and 11.4)"
    )
    for row, share in (("ef1", 1 - on_rice), ("ef1-flooded-rice", on_rice)):
        if share:
            nitrogen = derived(label, applied * share, KG_N, equation, *terms, herd)
            yield from on_soil(year, _name(herd, label), nitrogen, row, "frac-gasm", "nex", "shares")


def _if_used(slot: int, part: Calculator[Herd]) -> Calculator[Herd]:
    return lambda herd, year: part(herd, year) if herd[f"share_{slot}"] else ()


_PARTS: tuple[Calculator[Herd], ...] = (
    _enteric,
    _manure_methane,
    _pasture,
    *(_if_used(slot, partial(part, slot)) for part in (_stored, _volatilised, _spread) for slot in SLOTS),
)


class _PartByPart(CityCalculator[Herd]):
    def lines(self, year: Year) -> Iterator[Line | Finding]:
        """What one part lacks leaves the others counted."""
        gaps: list[Finding] = []
        for part in _PARTS:
            for found in activity_lines(year, self.kind, self.link, part):
                if isinstance(found, Line):
                    yield found
                elif found not in gaps:
                    gaps.append(found)
        yield from gaps


LIVESTOCK = _PartByPart(
    kind=HERDS,
    sector="V",
    rank=10,
    office=tr("District livestock office"),
    calculate=lambda herd, year: (activity for part in _PARTS for activity in part(herd, year)),
    companions=(FARM_CONDITIONS,),
)
