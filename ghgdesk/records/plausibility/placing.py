"""Records that are entered twice, or in the wrong year."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from ghgdesk.records.comparing import comparable, sharing
from ghgdesk.records.fields import NumberField
from ghgdesk.records.kind import Kind, Problem, Record
from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.kinds.years import YEARS
from ghgdesk.records.plausibility.comparison import Comparison, Found, Setting
from ghgdesk.records.plausibility.series import REMARKS, identity_of, is_yearly
from ghgdesk.records.showing import record_name
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import tr
from ghgdesk.text.periods import reporting_year

# Our own rules of thumb.
MOST_STRAYS = 2
"""A year with no more records than this in the whole project may exist only by a slip."""
_FEWEST_OF_A_REAL_YEAR = 10
_FAR_YEARS = 2
_TWICE = tr("“{name}” is already entered with the same figures. Both will count.")
_FAR = tr("The project has hardly anything else in {year}. Its nearest year with records is {nearest}.")
_DOUBLE_AND_HOLE = tr("This is entered twice for {year} and not at all for {other}. One of the two may belong there.")


@dataclass(frozen=True, eq=False)
class Doubled(Comparison):
    """Questions records that agree in everything but their remarks."""

    kind: Kind

    def problems(self, many: Sequence[Record], setting: Setting) -> Found:
        names = [field.name for field in self.kind.fields if field.name not in REMARKS]
        numbers = [name for name in names if isinstance(self.kind.by_name[name], NumberField)]
        sieved = [self.kind.dated_by, *numbers] if self.kind.dated_by else numbers

        def content(record: Record) -> Hashable:
            return tuple(comparable(record.values.get(name)) for name in names)

        if len(many) == 1:
            alike = setting.records.where(self.kind, **{name: many[0][name] for name in sieved[:2]})
        else:
            stored = setting.records.all(self.kind)
            alike = list(sharing(stored, [(*map(record.values.get, sieved),) for record in stored]))
        twins: dict[Hashable, list[str]] = {}
        for record in alike:
            twins.setdefault(content(record), []).append(record.id)
        suspects = set(alike)
        for record in many if len(many) == 1 else filter(suspects.__contains__, many):
            has_amount = any(isinstance(record[name], int | float) and record[name] for name in numbers)
            if has_amount and any(other != record.id for other in twins.get(content(record), ())):
                yield record, Problem(sieved[0], _TWICE.format(name=record_name(record, setting.records)))


@dataclass(frozen=True, eq=False)
class FarYear(Comparison):
    """Questions a record that stands almost alone in a year far from the project's others."""

    kind: Kind

    def problems(self, many: Sequence[Record], setting: Setting) -> Found:
        name, years = str(self.kind.dated_by), self._years(many, setting)
        # Each year with stored records has been given its factors, so the records are read only for a new year.
        pinned = {each.year for each in setting.records.all(YEARS)}
        is_any_new = not pinned.issuperset(years.values())
        entered = set(self._years(setting.records.all(self.kind), setting).values()) if is_any_new else set()
        for year in set(years.values()):
            known = pinned if year in pinned else pinned | entered
            others = sorted(known - {year}, key=lambda other: abs(other - year))
            if not others or abs(max(others) - year) <= _FAR_YEARS or not is_stray(year, setting):
                continue
            nearest = next((other for other in others if is_real(other, setting)), year)
            if abs(nearest - year) > _FAR_YEARS:
                problem = Problem(name, _FAR.format(year=year_text(year), nearest=year_text(nearest)))
                yield from ((record, problem) for record in many if years.get(record.values.get(name)) == year)

    def _years(self, many: Sequence[Record], setting: Setting) -> dict[object, int]:
        """By the value of the field that dates them."""
        name, fiscal = str(self.kind.dated_by), setting.records.fiscal
        whens = filter(None, {record.values.get(name) for record in many})
        return {when: when if isinstance(when, int) else reporting_year(when, fiscal) for when in whens}


@dataclass(frozen=True, eq=False)
class DoubleAndHole(Comparison):
    """Questions a yearly figure that is there twice in one year and is missing from the year before or after."""

    kind: Kind

    def problems(self, many: Sequence[Record], setting: Setting) -> Found:
        counts = entries_by_year(self.kind, setting)
        for record in many:
            year, series = setting.year_of(record) or 0, counts.get(identity(record), Counter())
            for other in (year - 1, year + 1) if series[year] == 2 else ():
                if not series[other] and setting.in_year(self.kind, other):
                    message = _DOUBLE_AND_HOLE.format(year=year_text(year), other=year_text(other))
                    yield record, Problem("year", message)
                    break


def identity(record: Record) -> Hashable:
    """Alike for records of the same thing, whatever their dates and amounts."""
    kind = record.kind
    return tuple(comparable(record[field.name]) for field in identity_of(kind) if field.name != kind.dated_by)


def entries_by_year(kind: Kind, setting: Setting) -> dict[Hashable, Counter[int]]:
    def counted() -> dict[Hashable, Counter[int]]:
        counts: dict[Hashable, Counter[int]] = {}
        for record in setting.records.all(kind):
            counts.setdefault(identity(record), Counter())[setting.year_of(record) or 0] += 1
        return counts

    return setting.once(("entries", kind), counted)


def belongs_to_a_year(kind: Kind) -> bool:
    """Old deposits and earlier tree surveys rightly lie far from the reporting years."""
    return bool(kind.dated_by) and not (kind.history or kind.internal or kind.key.startswith("tree"))


def first_records_of(year: int, setting: Setting) -> list[Record]:
    """Only as many as tell a real year from a stray one."""

    def every() -> Iterator[Record]:
        for kind in sorted(filter(belongs_to_a_year, all_kinds().values()), key=is_yearly, reverse=True):
            name, period = str(kind.dated_by), setting.records.period(year)
            first, last = (year, year) if is_yearly(kind) else (period.first_day, period.last_day)
            yield from (r for r in setting.records.all(kind) if (when := r.values.get(name)) and first <= when <= last)

    return setting.once(("first", year), lambda: list(islice(every(), _FEWEST_OF_A_REAL_YEAR)))


def is_stray(year: int, setting: Setting) -> bool:
    return len(first_records_of(year, setting)) <= MOST_STRAYS


def is_real(year: int, setting: Setting) -> bool:
    return len(first_records_of(year, setting)) >= _FEWEST_OF_A_REAL_YEAR
