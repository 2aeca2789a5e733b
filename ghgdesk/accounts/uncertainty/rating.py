"""The uncertainty of each line's amount and factor, and which lines err together."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass

from ghgdesk.accounts.figure import Figure, derived
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.line import CO2, Line
from ghgdesk.accounts.year import Year
from ghgdesk.factors.factor import Status, divisor
from ghgdesk.methods import uncertainty as approach_1
from ghgdesk.records.kinds.uncertainty import OWN_UNCERTAINTY, OwnUncertainty
from ghgdesk.text.language import Label, tr

DEFAULTS = "energy-uncertainty"
RANGES = "uncertainty-ranges"
ACTIVITY = tr("Uncertainty of the amount")
FACTOR = tr("Uncertainty of the factor")
_FUELS_WITH_A_RANGE = ("diesel", "gasoline", "lpg")
_OWN = tr("Your own value")
_OWN_AFTER_RECOVERY = tr("Your own value × generated ÷ (generated − recovered)")
_DEFAULT = tr("Default value")
_OF_METHOD = tr("From the method's uncertainty table, listed under Factors")
_BY_GAS = tr("U = √Σ(U of a gas × its CO₂e)² ÷ CO₂e")


@dataclass(frozen=True, eq=False)
class RatedLine:
    """A line with its two uncertainties, in percent. Either may have no value."""

    line: Line
    activity: Figure
    factor: Figure
    own: bool = False
    """Whether the user gave either of the two."""
    factor_range: tuple[float, float] | None = None
    """The factor's published limits as multiples of it, where they are too lopsided for one percentage."""

    @property
    def known(self) -> bool:
        return self.activity.value is not None and self.factor.value is not None


def rated_lines(lines: Iterable[Line], year: Year) -> list[RatedLine]:
    own = {(record.category, record.covers): record for record in year.project.all(OWN_UNCERTAINTY)}
    return [_rated(line, year, own) for line in lines if line.tco2e]


def published_range(year: Year, row: str) -> tuple[float, float]:
    """The limits as multiples of the default."""
    usual, low, high = (divisor(year.book.factor(RANGES, row, column)).value for column in ("default", "low", "high"))
    return low / usual, high / usual


def own_category(line: Line) -> str:
    """Waste has one entry among own values, whoever treats it; so have refrigerants, whatever the gas."""
    return line.category.key.removesuffix("-contracted").removesuffix("-not-ours").removesuffix("-non-kyoto")


def linked(rated: Sequence[RatedLine]) -> list[list[RatedLine]]:
    """Joins lines that share a factor, or an equation within a category, however indirectly."""
    parents: dict[Hashable, Hashable] = {}

    def root(key: Hashable) -> Hashable:
        while (parent := parents.get(key, key)) != key:
            key = parent
        return key

    def method(each: RatedLine) -> Hashable:
        return own_category(each.line), each.line.rate.equation, frozenset(each.line.rate.kg_per_unit)

    for each in rated:
        for factor in each.line.rate.factors:
            if factor.table != "gwp":
                parents[root(factor.key)] = root(method(each))
    return [list(members) for members in grouped(rated, lambda each: root(method(each))).values()]


def _rated(line: Line, year: Year, own: dict[tuple[str, str], OwnUncertainty]) -> RatedLine:
    covers = ("estimates", "all") if line.estimate else ("all",)
    keys = [(category, cover) for cover in covers for category in (line.city_ref or "", own_category(line))]
    records = [own[key] for key in keys if key in own]

    def chosen(label: Label, field: str, carried: float | None, default: Figure | None) -> Figure:
        for record in records:
            if record[field] is not None:
                equation = _OWN if line.error_gain == 1 else _OWN_AFTER_RECOVERY
                return derived(label, record[field] * line.error_gain, "%", equation, record, digits=1)
        if carried is not None:
            return derived(label, carried, "%", _OF_METHOD, digits=1)
        return default or Figure(label, None, "%")

    activity, factor = _defaults(line, year)
    own_factor = any(record.factor_pct is not None for record in records)
    effluent = any(each.column == "effluent_n2o" and each.status is not Status.OWN for each in line.rate.factors)
    return RatedLine(
        line,
        # A meter's or a receipt's accuracy says nothing of an estimate's.
        chosen(ACTIVITY, "activity_pct", line.activity_uncertainty_pct, None if line.estimate else activity),
        chosen(FACTOR, "factor_pct", line.factor_uncertainty_pct, factor),
        own_factor or any(record.activity_pct is not None for record in records),
        published_range(year, "effluent-n2o") if effluent and not own_factor else None,
    )


def _defaults(line: Line, year: Year) -> tuple[Figure | None, Figure | None]:
    def default(label: Label, row: str) -> Figure:
        factor = year.book.factor(DEFAULTS, row, "pct")
        return derived(label, factor.value, "%", _DEFAULT, factor, digits=1)

    for factor in line.rate.factors:
        if factor.table == "fuel":
            fuel = next((part for part in factor.row.split("/") if part in _FUELS_WITH_A_RANGE), "other")
            return default(ACTIVITY, "fuel-amount"), _fuel_factor_pct(line, fuel, year)
        if factor.table == "grid":
            return default(ACTIVITY, "grid-amount"), default(FACTOR, "grid-factor")
    return None, None


def _fuel_factor_pct(line: Line, fuel: str, year: Year) -> Figure:
    rate = line.rate
    co2, others = (year.book.factor(DEFAULTS, row, "pct") for row in (f"co2-{fuel}", "ch4-n2o"))
    kg_co2e: dict[str, float] = {}
    for gas, kg in rate.kg_per_unit.items():
        name = gas.removesuffix("-fossil")
        kg_co2e[name] = kg_co2e.get(name, 0.0) + kg * rate.weight(gas)
    spreads = (kg * (co2 if gas == CO2 else others).value / 100 for gas, kg in kg_co2e.items())
    value = approach_1.relative_pct(approach_1.independent_half_width(spreads), rate.kg_co2e_per_unit)
    return derived(FACTOR, value, "%", _BY_GAS, line.factor(), co2, others, digits=1)
