"""A value against the same thing in other years and months."""

from bisect import bisect_left
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cache, partial
from statistics import median_low
from typing import Any, Generic, NamedTuple

from ghgdesk.methods.statistics import far_apart
from ghgdesk.records.fields import Field, NumberField, YearField
from ghgdesk.records.kind import AnyRecord, Kind, Problem, Record
from ghgdesk.records.plausibility.comparison import Comparison, Found, Setting, amount_text
from ghgdesk.records.showing import record_name
from ghgdesk.text.language import Label, tr
from ghgdesk.text.units import PERCENT

# Our own rules of thumb. A slipped decimal point is tenfold, and must show even where the true figure has halved.
YEARLY_RATIO = 4
SEASONAL_RATIO = 5
_NEIGHBOURS_EACH_SIDE = 3
_LEAST_POINTS_OF_A_SHARE = 10
REMARKS = frozenset({"note", "quality", "factor_quality", "change_reason", "source", "factor_source"})
_CIRCUMSTANCES = REMARKS | {"weighed", "amount_from", "site_type", "department"}
"""These may change from year to year while the thing stays the same."""
_UNLIKE_ONE = tr("{value} is far from the {usual} entered for {other}. Check both.")
_UNLIKE_MANY = tr("{value} is far from entries like it. The usual figure is {usual}, as for {other}.")


class _Point(NamedTuple):
    when: Any
    value: float
    record: Record


@dataclass(frozen=True, eq=False)
class Series(Comparison, Generic[AnyRecord]):
    """Questions a value that is far from most of its neighbours in time. Of two that disagree, either may be wrong."""

    kind: Kind[AnyRecord]
    field: Field[Any]
    by: Sequence[Field[Any]] = ()
    """Records that agree in these are of the same thing."""
    _: KW_ONLY
    ratio: float = SEASONAL_RATIO
    least_difference: float = 0
    amount: Callable[[AnyRecord], float | None] | None = None
    """Where it is not simply the field's value."""
    unit: Label | None = None
    longest: int | None = None
    """A longer series is left to the kind's own check."""

    def problems(self, many: Sequence[AnyRecord], setting: Setting) -> Found:
        names = [field.name for field in self.by]
        groups: dict[Hashable, list[AnyRecord]] = {}
        for record in many:
            groups.setdefault((*map(record.values.get, names),), []).append(record)
        for group in groups.values():
            stored = setting.records.where(self.kind, **{name: group[0][name] for name in names})
            if self.longest is None or len(stored) <= self.longest:
                yield from self._among(group, stored, setting)

    def _among(self, asked: list[AnyRecord], stored: list[AnyRecord], setting: Setting) -> Found:
        values = [value for value in map(self._value, (*asked, *stored)) if value]
        if not values or not self._far(min(values), max(values)):
            return
        points = [_Point(self._when(record), value, record) for record in stored if (value := self._value(record))]
        points.sort(key=lambda point: point.when)
        for record in asked:
            if value := self._value(record):
                near = self._neighbours(record, points)
                far = [point for point in near if self._far(value, point.value)]
                if 2 * len(far) > len(near):
                    yield record, self._problem(value, far, setting)

    def _neighbours(self, record: AnyRecord, points: list[_Point]) -> list[_Point]:
        when = self._when(record)
        at = bisect_left(points, when, key=lambda point: point.when)
        first = max(0, min(at - _NEIGHBOURS_EACH_SIDE, len(points) - 2 * _NEIGHBOURS_EACH_SIDE - 1))
        near = [
            point for point in points[first : first + 2 * _NEIGHBOURS_EACH_SIDE + 1] if point.record.id != record.id
        ]
        # Two rows of one year are parts of a whole, and may be of any size.
        return [point for point in near if point.when != when] if is_yearly(self.kind) else near

    def _problem(self, value: float, far: list[_Point], setting: Setting) -> Problem:
        usual = median_low(point.value for point in far)
        other = next(point.record for point in far if point.value == usual)
        shown = partial(amount_text, unit=self.field.unit if self.unit is None else self.unit)
        message = _UNLIKE_ONE if len(far) == 1 else _UNLIKE_MANY
        name = record_name(other, setting.records)
        return Problem(self.field.name, message.format(value=shown(value), usual=shown(usual), other=name))

    def _value(self, record: AnyRecord) -> float | None:
        value = self.amount(record) if self.amount else record.values.get(self.field.name)
        return abs(value) if isinstance(value, int | float) else None

    def _when(self, record: AnyRecord) -> Any:
        return record.values.get(self.kind.dated_by or "year", 0)

    def _far(self, one: float, other: float) -> bool:
        return far_apart(one, other, self.ratio) and abs(one - other) > self.least_difference


@cache
def is_yearly(kind: Kind) -> bool:
    year = kind.by_name.get("year")
    return isinstance(year, YearField) and year.required and not kind.internal


@cache
def identity_of(kind: Kind) -> list[Field[Any]]:
    """The fields that say what a yearly figure is of."""
    described = (field for field in kind.fields if not isinstance(field, NumberField | YearField))
    return [field for field in described if field.name not in _CIRCUMSTANCES]


def yearly_series(kind: Kind) -> Iterator[Series[Record]]:
    """Every number of a yearly kind is compared with other years, with no declaration."""
    for field in kind.fields if is_yearly(kind) else ():
        if isinstance(field, NumberField) and not field.name.endswith("uncertainty_pct"):
            least = _LEAST_POINTS_OF_A_SHARE if field.unit == PERCENT else 0
            yield Series(kind, field, identity_of(kind), ratio=YEARLY_RATIO, least_difference=least)
