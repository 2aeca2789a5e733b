"""A value against its usual range: by itself, per person or per unit, or as a share of a fact entered elsewhere."""

import math
from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, Generic, TypeVar

from ghgdesk.records.fields import Field
from ghgdesk.records.kind import AnyRecord, Kind, Problem, Record
from ghgdesk.records.organisation.year_facts import YearFacts
from ghgdesk.records.plausibility.comparison import Comparison, Found, Setting, amount_text
from ghgdesk.text.language import Label, Text, joined, tr

_Checked = TypeVar("_Checked", bound=Record, contravariant=True)
_ALONE = tr("{value} is unusual here. The usual figure is {usual}.")
_AGAINST = tr("{value} against {basis} makes {ratio}. The usual figure is {usual}.")
_IN_ALL = tr("The year's total of {amount}")
_BETWEEN = tr("between {low} and {high}")
_AT_MOST = tr("at most {high}")
_AT_LEAST = tr("at least {low}")
TIMES = tr("times as much")


@dataclass(frozen=True)
class Basis(Generic[_Checked]):
    """What an amount is divided by."""

    name: Label
    value: Callable[[_Checked, Setting], float | None]
    unit: Label = ""


def fact(field: Field[float]) -> Basis[Any]:
    return Basis(field.label, lambda record, setting: setting.fact(field, setting.year_of(record)), field.unit)


def own(field: Field[float]) -> Basis[Any]:
    return Basis(field.label, lambda record, setting: record[field.name], field.unit)


POPULATION, STAFF = fact(YearFacts.population), fact(YearFacts.staff)


@dataclass(frozen=True, eq=False)
class Range(Comparison, Generic[AnyRecord]):
    """An empty or zero amount is never questioned, nor one whose basis is not known."""

    kind: Kind[AnyRecord]
    field: Field[Any]
    low: float
    high: float
    measure: Label = ""
    """The unit of `low` and `high`, where there is a basis."""
    per: Basis[AnyRecord] | None = None
    _: KW_ONLY
    only: Callable[[AnyRecord], object] | None = None
    amount: Callable[[AnyRecord], float | None] | None = None
    """Where it is not simply the field's value."""
    unit: Label | None = None
    scale: float = 1
    """Turns amount ÷ basis into the `measure`."""
    summed: bool = False
    """The year's records are added up, and the largest of them is questioned."""

    def problems(self, many: Sequence[AnyRecord], setting: Setting) -> Found:
        for record in many:
            if not (amount := self._amount(record)):
                continue
            total = amount
            if self.summed:
                amounts, stored_total, largest = self._year(setting.year_of(record), setting)
                if amount < largest and amounts.get(record.id) != largest:
                    continue
                total += stored_total - amounts.get(record.id, 0)
            if problem := self._judged(record, total, 0 if self.summed else self.low, self.high, setting):
                yield record, problem

    def shortfalls(self, year: int, setting: Setting) -> Found:
        if self.summed and self.low:
            amounts, total, largest = self._year(year, setting)
            record = next((r for r in setting.in_year(self.kind, year) if amounts[r.id] == largest), None)
            if record and total and (problem := self._judged(record, total, self.low, math.inf, setting)):
                yield record, problem

    def _amount(self, record: AnyRecord) -> float | None:
        if self.only and not self.only(record):
            return None
        return self.amount(record) if self.amount else record.values.get(self.field.name)

    def _year(self, year: int | None, setting: Setting) -> tuple[dict[str, float], float, float]:
        def added() -> tuple[dict[str, float], float, float]:
            amounts = {record.id: self._amount(record) or 0 for record in setting.in_year(self.kind, year)}
            return amounts, math.fsum(amounts.values()), max(amounts.values(), default=0)

        return setting.once((self, year), added)

    def _judged(self, record: AnyRecord, amount: float, low: float, high: float, setting: Setting) -> Problem | None:
        basis = self.per.value(record, setting) if self.per else 1
        if not basis or low <= (ratio := self.scale * amount / basis) <= high:
            return None
        unit = self.field.unit if self.unit is None else self.unit
        value = amount_text(amount, unit)
        if self.summed:
            value = _IN_ALL.format(amount=value)
        if self.per is None:
            return Problem(self.field.name, _ALONE.format(value=value, usual=self._usual(unit)))
        against = joined([self.per.name, joined(["(", amount_text(basis, self.per.unit), ")"], "")], " ")
        words = {"value": value, "basis": against, "ratio": amount_text(ratio, self.measure), "usual": self._usual()}
        return Problem(self.field.name, _AGAINST.format(**words))

    def _usual(self, unit: Label = "") -> Text:
        if self.high == math.inf:
            return _AT_LEAST.format(low=amount_text(self.low, unit))
        high = amount_text(self.high, unit)
        return _BETWEEN.format(low=amount_text(self.low), high=high) if self.low else _AT_MOST.format(high=high)


def total_of(kind: Kind[AnyRecord], amount: Callable[[AnyRecord], float | None]) -> Callable[[Record, Setting], float]:
    """For a basis: the total of another kind in the record's year."""

    def total(record: Record, setting: Setting) -> float:
        year = setting.year_of(record)
        return setting.once((total, year), lambda: math.fsum(amount(one) or 0 for one in setting.in_year(kind, year)))

    return total
