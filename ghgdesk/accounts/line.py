"""The one kind of line that every calculator returns: an activity times so much of each gas per unit."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from typing import TYPE_CHECKING, Any

from msgspec import Struct

from ghgdesk.accounts.figure import Figure, Working, factors_behind, total_of
from ghgdesk.factors.book import FactorBook
from ghgdesk.factors.factor import Factor
from ghgdesk.records.footprint.boundary import Facility
from ghgdesk.records.footprint.category import Category as Category
from ghgdesk.records.kind import Record
from ghgdesk.records.organisation.profile import Department
from ghgdesk.text import units
from ghgdesk.text.language import Label, Text, joined, tr

if TYPE_CHECKING:
    from ghgdesk.methods.monte_carlo import Draws, Rounds

CO2, CH4, FOSSIL_CH4, N2O = "CO2", "CH4", "CH4-fossil", "N2O"
BIOGENIC_CO2 = "CO2-biogenic"
"""From biomass. Reported apart and in no total."""
CO2E = "CO2e"
"""For a factor that is published only as a total."""
NOT_OURS = 0
"""The scope of what counts in the city inventory alone."""

_GAS_LABELS: dict[str, Label] = {
    CO2: "CO₂",
    CH4: "CH₄",
    FOSSIL_CH4: tr("Fossil CH₄"),
    N2O: "N₂O",
    BIOGENIC_CO2: tr("Biogenic CO₂"),
    CO2E: tr("CO₂e, not split by gas"),
}
_EMISSION = tr("Emission (tCO₂e) = Σ activity × kg of gas per unit × GWP ÷ 1,000")
_MASS = tr("Mass = activity × kg of gas per unit")
_SUM_OF_RECORDS = tr("The sum of the records below")
_SHARE_OF_RECORDS = tr("The sum of the records below × our share of {share} %")


def gas_label(gas: str) -> Label:
    return _GAS_LABELS.get(gas, gas)


class Entry(Struct, frozen=True):
    """One record's part of a line's activity."""

    record: Record
    day: date | None
    """None for a figure that belongs to the whole year."""
    amount: float
    derivation: Figure | None = None
    """How the amount was worked out, where the record does not state it."""


class StatedEntries(Sequence[Entry]):
    """Of dated records that state their amounts. There may be very many, so an Entry is made only when it is read."""

    def __init__(self) -> None:
        self.records: list[Record] = []
        self.amounts: list[float] = []

    def __len__(self) -> int:
        return len(self.records)

    def __iter__(self) -> Iterator[Entry]:
        return map(Entry, self.records, [record.values["date"] for record in self.records], self.amounts)

    def __getitem__(self, at: Any) -> Any:
        if isinstance(at, slice):
            return list(self)[at]
        return Entry(self.records[at], self.records[at]["date"], self.amounts[at])


@dataclass(frozen=True, kw_only=True)
class Rate:
    """What one unit of an activity gives off, and how that follows from the factors."""

    kg_per_unit: Mapping[str, float]
    gwp: Mapping[str, Factor]
    equation: Label
    factors: Sequence[Factor]
    notes: Sequence[Label] = ()
    inputs: Sequence[Figure] = ()
    """What the rate takes from records, such as a fertiliser's nitrogen."""

    @classmethod
    def of(
        cls,
        book: FactorBook,
        kg_per_unit: Mapping[str, float],
        equation: Label,
        factors: Iterable[Factor],
        notes: Sequence[Label] = (),
        inputs: Sequence[Figure] = (),
    ) -> "Rate":
        """Raises MissingFactor for a gas that has no GWP in the year's set."""
        gwp = {gas: book.gwp(gas) for gas in kg_per_unit if gas not in (CO2, CO2E, BIOGENIC_CO2)}
        return cls(
            kg_per_unit=kg_per_unit, gwp=gwp, equation=equation, factors=tuple(factors), notes=notes, inputs=inputs
        )

    def weight(self, gas: str) -> float:
        """How many kg of CO2e a kg of the gas counts for."""
        return self.gwp[gas].value if gas in self.gwp else float(gas != BIOGENIC_CO2)

    @cached_property
    def kg_co2e_per_unit(self) -> float:
        return math.fsum(kg * self.weight(gas) for gas, kg in self.kg_per_unit.items())

    @property
    def all_factors(self) -> list[Factor]:
        return list(dict.fromkeys([*self.factors, *self.gwp.values()]))

    def working(self) -> Working:
        stand_ins = [factor.stand_in for factor in self.factors if factor.stand_in]
        return Working(self.equation, self.inputs, self.factors, notes=list(dict.fromkeys([*self.notes, *stand_ins])))


@dataclass(frozen=True, kw_only=True)
class Line:
    category: Category
    label: Label
    """What is used or given off, such as "Diesel B7, on road"."""
    subject: Record | None = None
    """The vehicle, meter or site."""
    department: Department | None = None
    facility: Facility | None = None
    share: float = 1.0
    """The part of the entries that counts, under an equity-share boundary."""
    city_ref: str | None = None
    """Its line in the city inventory, such as "III.1.1". None for what only the footprint counts."""
    unit: Label
    entries: Sequence[Entry]
    rate: Rate
    estimate: Text | None = None
    """How the activity was estimated; None when it was recorded."""
    activity_uncertainty_pct: float | None = None
    factor_uncertainty_pct: float | None = None
    """Half the 95 % interval; None where no source gives one."""
    error_gain: float = 1.0
    """What was generated ÷ what is left after recovery, by which an uncertainty of the user's own is multiplied."""
    error: "Callable[[Draws], Rounds] | None" = field(default=None, compare=False, repr=False)
    """For a line that is more than amount × factor: its emission in each Monte Carlo round, as a multiple of it."""

    @cached_property
    def name(self) -> Label:
        subject = self.subject and self.subject.values.get("name")
        return joined([subject, self.label], ": ") if subject else self.label

    @cached_property
    def amount(self) -> float:
        entries = self.entries
        amounts = entries.amounts if isinstance(entries, StatedEntries) else [entry.amount for entry in entries]
        return math.fsum(amounts) * self.share

    @property
    def tco2e(self) -> float:
        return self.amount * self.rate.kg_co2e_per_unit / 1000

    def kg_of(self, gas: str) -> float:
        return self.amount * self.rate.kg_per_unit.get(gas, 0.0)

    def by_month(self) -> dict[date | None, "Line"]:
        """The line split by the first day of each month; None holds what belongs to no one month."""
        months: dict[date | None, list[Entry]] = {}
        for entry in self.entries:
            months.setdefault(entry.day and entry.day.replace(day=1), []).append(entry)
        return {month: replace(self, entries=entries) for month, entries in months.items()}

    @property
    def factors(self) -> list[Factor]:
        """Those of the rate, and those with which an amount was worked out."""
        return list(self._factors)

    @cached_property
    def _factors(self) -> tuple[Factor, ...]:
        derived = factors_behind(*(entry.derivation for entry in self.entries if entry.derivation))
        return tuple(dict.fromkeys([*self.rate.all_factors, *factors_behind(*self.rate.inputs), *derived]))

    def activity(self) -> Figure:
        def working() -> Working:
            derived = [entry.derivation for entry in self.entries if entry.derivation]
            equation = _SUM_OF_RECORDS if self.share == 1 else _SHARE_OF_RECORDS.format(share=f"{100 * self.share:g}")
            return Working(equation, derived, records=self._records(), notes=self._estimate_notes())

        return Figure(self.label, self.amount, self.unit, 2, working, bool(self.estimate))

    def factor(self) -> Figure:
        """The emission factor in kg CO2e per unit."""
        equation = tr("Factor = Σ kg of gas per unit × GWP")
        return Figure(
            tr("Emission factor"),
            self.rate.kg_co2e_per_unit,
            joined([units.KG_CO2E, self.unit], "/"),
            4,
            lambda: replace(
                self.rate.working(), equation=equation, inputs=self._rates(), factors=self.rate.all_factors
            ),
        )

    def emission(self) -> Figure:
        def working() -> Working:
            inputs = [self.activity(), *self._rates(), self.factor()]
            notes = [*self._estimate_notes(), *self.rate.working().notes]
            return Working(_EMISSION, inputs, self.rate.all_factors, self._records(), notes)

        return Figure(self.name, self.tco2e, units.T_CO2E, 2, working, bool(self.estimate))

    def mass(self, gas: str, *, tonnes: bool = False) -> Figure:
        def working() -> Working:
            return Working(_MASS, [self.activity(), self._rate(gas)], self.rate.factors, self._records())

        value, unit = (self.kg_of(gas) / 1000, units.TONNE) if tonnes else (self.kg_of(gas), units.KG)
        return Figure(self.name, value, unit, 2, working, bool(self.estimate))

    def _rate(self, gas: str) -> Figure:
        unit = joined([units.KG, self.unit], "/")
        return Figure(gas_label(gas), self.rate.kg_per_unit.get(gas, 0.0), unit, None, self.rate.working)

    def _rates(self) -> list[Figure]:
        return [self._rate(gas) for gas in self.rate.kg_per_unit]

    def _records(self) -> list[Record]:
        return list(dict.fromkeys(entry.record for entry in self.entries))

    def _estimate_notes(self) -> list[Label]:
        return [tr("Estimate: {how}").format(how=self.estimate)] if self.estimate else []


def emission_of(label: Label, lines: Iterable[Line]) -> Figure:
    """The lines' total in tCO2e."""
    return total_of(label, [line.emission() for line in lines], units.T_CO2E)


def mass_of(gas: str, lines: Iterable[Line], *, tonnes: bool = False) -> Figure:
    parts = [line.mass(gas, tonnes=tonnes) for line in lines if gas in line.rate.kg_per_unit]
    return total_of(gas_label(gas), parts, units.TONNE if tonnes else units.KG)
