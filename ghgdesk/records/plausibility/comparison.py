"""What every comparison is given, and what it returns."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from typing import Any, TypeAlias, TypeVar, cast

from ghgdesk.records.fields import Field
from ghgdesk.records.kind import AnyRecord, Kind, Problem, Record, Records
from ghgdesk.records.organisation.year_facts import YEAR_FACTS
from ghgdesk.text.language import Label, joined
from ghgdesk.text.numbers import format_number

_Kept = TypeVar("_Kept")
_YEARS_A_FACT_HOLDS = 5
Found: TypeAlias = Iterator[tuple[Record, Problem]]


class Setting:
    """A project during one round of checks. What many records are compared with is worked out once."""

    def __init__(self, records: Records) -> None:
        self.records = records
        self._kept: dict[Hashable, Any] = {}

    def once(self, key: Hashable, make: Callable[[], _Kept]) -> _Kept:
        if key not in self._kept:
            self._kept[key] = make()
        return cast(_Kept, self._kept[key])

    def year_of(self, record: Record) -> int | None:
        if record.kind.dated_by:
            return record.kind.year_of(record, self.once("fiscal", lambda: self.records.fiscal))
        return record.values.get("year") or record.values.get("from_year")

    def in_year(self, kind: Kind[AnyRecord], year: int | None) -> list[AnyRecord]:
        def by_year() -> dict[int | None, list[AnyRecord]]:
            grouped: dict[int | None, list[AnyRecord]] = {}
            for record in self.records.all(kind):
                grouped.setdefault(self.year_of(record), []).append(record)
            return grouped

        return self.once(kind, by_year).get(year, [])

    def fact(self, field: Field[float], year: int | None) -> float | None:
        """One of the facts of the year, or of the nearest year that has it."""

        def nearest() -> float | None:
            known = [facts for facts in self.records.all(YEAR_FACTS) if facts[field.name] and year]
            apart = [(abs(facts.year - (year or 0)), facts[field.name]) for facts in known]
            years, value = min(apart, default=(0, None))
            return value if years <= _YEARS_A_FACT_HOLDS else None

        return self.once((field, year), nearest)


class Comparison(ABC):
    kind: Kind

    @abstractmethod
    def problems(self, many: Sequence[Any], setting: Setting) -> Found:
        """In linear time. A record may be an earlier state of a stored one, which is then left out by its id."""

    def shortfalls(self, year: int, setting: Setting) -> Found:
        """What is amiss only once the year is entered in full, and so is not asked about at entry."""
        return iter(())


class Declared:
    def __init__(self, *comparisons: Comparison | Iterable[Comparison]) -> None:
        self.comparisons = [one for some in comparisons for one in ([some] if isinstance(some, Comparison) else some)]


def amount_text(value: float, unit: Label = "") -> Label:
    """To about three figures."""
    number = format_number(float(f"{value:.3g}"), None) if abs(value) < 100 else format_number(value, 0)
    return joined([number, unit], " ") if unit else number
