"""The comparisons of each kind: those that every kind gets, and those that its subject declares."""

from collections.abc import Sequence
from functools import cache

from ghgdesk.discovery import declared_in
from ghgdesk.records.fields import NumberField
from ghgdesk.records.kind import Kind, Record, Records, filled_in
from ghgdesk.records.plausibility.comparison import Comparison, Declared, Found, Setting
from ghgdesk.records.plausibility.placing import DoubleAndHole, Doubled, FarYear, belongs_to_a_year
from ghgdesk.records.plausibility.series import Series, is_yearly, yearly_series

_FIND_THEIR_OWN_DOUBLES = frozenset(
    {"fuel", "electricity", "trees", "landfill", "tap-water", "paper", "refrigerant", "extinguishers"}
    | {"fertiliser", "chemicals", "own-amounts"}
)


@cache
def comparisons_of(kind: Kind) -> list[Comparison]:
    """The most telling first."""
    found: list[Comparison] = []
    has_numbers = any(isinstance(field, NumberField) for field in kind.fields)
    if has_numbers and not (kind.unique or kind.single or kind.internal or kind.key in _FIND_THEIR_OWN_DOUBLES):
        found.append(Doubled(kind))
    if belongs_to_a_year(kind):
        found.append(FarYear(kind))
        if is_yearly(kind) and has_numbers and not kind.unique:
            found.append(DoubleAndHole(kind))
    return [*found, *yearly_series(kind), *(one for one in _declared() if one.kind is kind)]


@cache
def _declared() -> list[Comparison]:
    subjects = sorted(declared_in(f"{__package__}.subjects", Declared), key=lambda one: one.comparisons[0].kind.key)
    return [comparison for subject in subjects for comparison in subject.comparisons]


def implausible(kind: Kind, many: Sequence[Record], records: Records, filled: set[str] | None = None) -> Found:
    """A field may be found wanting more than once. `filled` is `filled_in(many)`, if the caller has it."""
    if comparisons := comparisons_of(kind):
        setting, filled = Setting(records), filled or filled_in(many)
        for comparison in comparisons:
            if not isinstance(comparison, Series) or comparison.amount or comparison.field.name in filled:
                yield from comparison.problems(many, setting)
