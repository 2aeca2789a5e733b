"""What one unit of a fuel gives off under a year's factors. Whatever stands in for a missing row is named."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from ghgdesk.accounts.line import BIOGENIC_CO2, CH4, CO2, FOSSIL_CH4, N2O, Rate
from ghgdesk.errors import UserError
from ghgdesk.factors.book import FactorBook
from ghgdesk.factors.factor import Factor, MissingFactor
from ghgdesk.factors.tables import Row
from ghgdesk.methods.fuel.combustion import blend_parts, gas_kg_per_unit, per_kg
from ghgdesk.records.fuel.choices import (
    ENGINE_FIELD,
    FUELS,
    OFF_ROAD,
    OFF_ROAD_ENGINES,
    ROAD,
    ROAD_ENGINES,
    STATIONARY,
    USE_FIELD,
    Fuel,
    wrong_unit,
)
from ghgdesk.text.language import Label, Text, joined, tr

_PROPERTIES = "fuel-properties"
_COLUMNS = ("ncv", "co2", "ch4", "n2o")
_CO2_ONLY = ("acetylene", "ethane", "propane", "butane")
_NEAREST_USES = {ROAD: (OFF_ROAD, STATIONARY), OFF_ROAD: (ROAD, STATIONARY), STATIONARY: (OFF_ROAD, ROAD)}
# The uses for which TGO's 2026 list prints a blend. Elsewhere its rule is applied, and named as a stand-in.
_LISTED_BLENDS = {
    **dict.fromkeys(("diesel-b7", "gasohol-91", "gasohol-95"), (STATIONARY, ROAD, OFF_ROAD)),
    **dict.fromkeys(("diesel-b20", "gasohol-e20", "gasohol-e85"), (STATIONARY, ROAD)),
}

_PURE = tr("kg of gas per unit = net calorific value (MJ per unit) × kg/TJ ÷ 1,000,000")
_PER_MJ = tr("kg of gas per MJ = kg/TJ ÷ 1,000,000")
_PER_KG = tr("kg of gas per kg = net calorific value (MJ/L) ÷ density (kg/L) × kg/TJ ÷ 1,000,000")
_BLEND = tr(
    "kg of gas per litre = Σ share of the volume × net calorific value (MJ/L) × kg/TJ ÷ 1,000,000, "
    "over the fossil and the bio part"
)
_DIRECT = tr("kg of CO₂ per kg of gas burnt, as listed")
BIOGENIC_NOTE = tr("CO₂ from biomass is reported apart and is in no total.")
_OFF_ROAD_BLEND = tr("Off road, CH₄ and N₂O stay at the values of the unblended fuel.")
_NO_BLENDS = tr("{edition} lists no blends, so {fuel} takes the factor of “{row}”.")
_UNLISTED_BLEND = tr("{edition} has no row for {fuel} as “{row}”; its rule for blends stands in.")
_OTHER_USE = tr("No edition has a value for {fuel} ({use}); “{row}” stands in.")
_ASSUMED_ENGINE = tr("Where the engine is not fully described, the default class is used: “{row}”.")
_ONLY_CATALYST = tr(
    "{edition} has no row for {fuel} without a catalytic converter; with no engine given, “{engine}” stands in."
)


def fuel_rate(
    book: FactorBook, fuel: str, use: str, unit: str, engine: str | None = None, sector: str | None = None
) -> Rate:
    """Raises MissingFactor where nothing can stand in, and UserError for a unit that the fuel is not measured in."""
    if message := wrong_unit(fuel, unit):
        raise UserError(message)
    if fuel in _CO2_ONLY:
        factor = book.factor(_PROPERTIES, fuel, "co2")
        return _rate(book, {CO2: factor.value}, _DIRECT, [factor], [])
    burnt = FUELS[fuel]
    engine = engine if engine in (ROAD_ENGINES if use == ROAD else OFF_ROAD_ENGINES) else None
    if burnt.blend_of and book.has(_PROPERTIES, fuel):
        return _blend_rate(book, burnt, burnt.blend_of[1], use, engine, sector)
    row, notes = _inputs(book, burnt.base, use, engine, sector)
    if burnt.blend_of:
        reason = _NO_BLENDS.format(edition=book.edition.label, fuel=burnt.label, row=row["co2"].row_label)
        row = _standing_in(row, reason)
    gases, factors, equation = _gases(row, burnt.biomass), list(row.values()), _PURE
    if unit == "MJ":
        gases, factors, equation = _gases(row, burnt.biomass, ncv=1), factors[1:], _PER_MJ
    elif unit != burnt.units[0]:
        density = book.factor(_PROPERTIES, fuel, "density")
        if density.value <= 0:
            raise MissingFactor(_PROPERTIES, fuel, density.label)
        gases = {gas: per_kg(kg, density.value) for gas, kg in gases.items()}
        factors, equation = [*factors, density], _PER_KG
    return _rate(book, gases, equation, factors, notes)


def _blend_rate(book: FactorBook, blend: Fuel, bio: str, use: str, engine: str | None, sector: str | None) -> Rate:
    names = {"edition": book.edition.label, "fuel": blend.label}
    on_road_gasohol = (blend.base, use) == ("gasoline", ROAD)
    share = book.factor(_PROPERTIES, blend.key, "bio_pct")
    fossil_row, notes = _inputs(book, blend.base, use, (engine or "catalyst") if on_road_gasohol else engine, sector)
    if on_road_gasohol and not engine:
        fossil_row = _standing_in(fossil_row, _ONLY_CATALYST.format(engine=ENGINE_FIELD.show("catalyst"), **names))
    if use not in _LISTED_BLENDS.get(blend.key, ()) or (on_road_gasohol and engine == "uncontrolled"):
        share = replace(share, stand_in=_UNLISTED_BLEND.format(row=fossil_row["co2"].row_label, **names))
    bio_row, _ = _inputs(book, bio, STATIONARY if use == OFF_ROAD else use, None, None)
    fossil, biogenic = _gases(fossil_row, biomass=False), _gases(bio_row, biomass=True)
    gases = dict(fossil)
    gases[CO2], gases[BIOGENIC_CO2] = blend_parts(fossil[CO2], biogenic[BIOGENIC_CO2], share.value)
    if use == OFF_ROAD:
        factors = [share, *fossil_row.values(), bio_row["ncv"], bio_row["co2"]]
        return _rate(book, gases, _BLEND, factors, [*notes, _OFF_ROAD_BLEND])
    gases[FOSSIL_CH4], gases[CH4] = blend_parts(fossil[FOSSIL_CH4], biogenic[CH4], share.value)
    gases[N2O] = sum(blend_parts(fossil[N2O], biogenic[N2O], share.value))
    return _rate(book, gases, _BLEND, [share, *fossil_row.values(), *bio_row.values()], notes)


def _rate(
    book: FactorBook, gases: Mapping[str, float], equation: Text, factors: list[Factor], notes: list[Label]
) -> Rate:
    notes = [*notes, *dict.fromkeys(factor.note for factor in factors if factor.note)]
    return Rate.of(book, gases, equation, factors, [*notes, BIOGENIC_NOTE] if BIOGENIC_CO2 in gases else notes)


def _gases(row: Row, biomass: bool, ncv: float | None = None) -> dict[str, float]:
    gases = (BIOGENIC_CO2, CH4, N2O) if biomass else (CO2, FOSSIL_CH4, N2O)
    ncv = row["ncv"].value if ncv is None else ncv
    return {gas: gas_kg_per_unit(ncv, row[column].value) for gas, column in zip(gases, _COLUMNS[1:], strict=True)}


def _inputs(book: FactorBook, fuel: str, use: str, engine: str | None, sector: str | None) -> tuple[Row, list[Label]]:
    """The row of this use from the nearest edition that has it, or else that of the nearest use."""
    for tried, key in _row_keys(fuel, use, engine, sector):
        try:
            book.row("fuel", key)
        except MissingFactor:
            continue
        row: Row = {column: book.factor("fuel", key, column) for column in _COLUMNS}
        if tried != use:
            if (fuel, use) == ("cng", STATIONARY):
                # It is the same gas, and a burner lets far less methane through than an engine does.
                row = {**_inputs(book, "natural-gas", use, None, None)[0], "ncv": row["ncv"]}
            names = {"fuel": FUELS[fuel].label, "use": USE_FIELD.show(use), "row": row["co2"].row_label}
            row = _standing_in(row, _OTHER_USE.format(**names))
        assumed = fuel == "gasoline" and use != STATIONARY and not (engine and (sector or use == ROAD))
        return row, [_ASSUMED_ENGINE.format(row=row["co2"].row_label)] if assumed else []
    raise MissingFactor("fuel", f"{use}/{fuel}", FUELS[fuel].label)


def _row_keys(fuel: str, use: str, engine: str | None, sector: str | None) -> Iterator[tuple[str, str]]:
    if (fuel, use) == ("gasoline", ROAD):
        yield use, f"{use}/{fuel}/{engine or 'uncontrolled'}"
    elif (fuel, use) == ("gasoline", OFF_ROAD):
        yield use, f"{use}/{fuel}/{engine or '4-stroke'}/{sector or 'industry'}"
    else:
        yield from ((tried, f"{tried}/{fuel}") for tried in (use, *_NEAREST_USES[use]))


def _standing_in(row: Row, reason: Text) -> Row:
    return {
        column: replace(factor, stand_in=joined([reason, factor.stand_in], " ") if factor.stand_in else reason)
        for column, factor in row.items()
    }
