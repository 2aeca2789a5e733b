"""Slips that show only in a whole year: a total that is too small, and a record that has gone to another year."""

from collections.abc import Iterable, Iterator, Mapping

from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.records.checks import located
from ghgdesk.records.kind import Kind, Record
from ghgdesk.records.plausibility.catalogue import comparisons_of
from ghgdesk.records.plausibility.comparison import Setting
from ghgdesk.records.plausibility.placing import (
    belongs_to_a_year,
    entries_by_year,
    first_records_of,
    identity,
    is_real,
    is_stray,
)
from ghgdesk.records.plausibility.series import is_yearly
from ghgdesk.records.showing import record_name
from ghgdesk.store.view import RecordView
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import Text, joined, tr

_STRAY = tr(
    "{name} lies in {other}, where the project has hardly anything else. If it belongs to {year}, correct its year."
)
_DOUBLE = tr("{name} is entered twice for {other} and not at all for {year}. Check the year of each.")
_MOST_OF_A_YEARLY_HABIT = 24
"""A kind with more records than this is entered by the month or the day, and has its own check of missing months."""


def slips_of_year(
    records: RecordView, year: int, kinds: Iterable[Kind], pages: Mapping[Kind, str]
) -> Iterator[Finding]:
    setting = Setting(records)
    for kind in kinds:
        page = pages.get(kind, "records")
        for comparison in comparisons_of(kind):
            for record, problem in comparison.shortfalls(year, setting):
                message = joined([kind.title, located(kind, problem)], " — ")
                yield Finding(Severity.DOUBT, message, page, [record], code="unlikely-total", field=problem.field)
        if belongs_to_a_year(kind):
            for suspects, wording in _gone_elsewhere(kind, year, records, setting):
                name = joined([kind.title, record_name(suspects[0], records)], ": ")
                other = year_text(setting.year_of(suspects[0]) or year)
                message = wording.format(name=name, other=other, year=year_text(year))
                yield Finding(Severity.DOUBT, message, page, suspects, code="wrong-year", field=kind.dated_by)


def _gone_elsewhere(
    kind: Kind, year: int, records: RecordView, setting: Setting
) -> Iterator[tuple[list[Record], Text]]:
    others = [other for other in records.years_of(kind) if other != year]
    if not others or not is_real(year, setting):
        return
    is_habit = is_yearly(kind) or len(records.distinct(kind, str(kind.dated_by))) <= _MOST_OF_A_YEARLY_HABIT

    is_kind_missing = len(others) == len(records.years_of(kind))

    def is_missing(record: Record) -> bool:
        return is_habit and not entries_by_year(kind, setting)[identity(record)][year]

    def may_be_ours(record: Record, other: int) -> bool:
        """The first bills of a new year are no slip."""
        if is_yearly(kind):
            return is_missing(record)
        return min(abs(other - real) for real in (year, *others) if is_real(real, setting)) > 1 or is_kind_missing

    for other in others:
        if is_stray(other, setting):
            for record in first_records_of(other, setting):
                if record.kind is kind and may_be_ours(record, other):
                    yield [record], _STRAY
        elif is_habit and abs(other - year) == 1:
            alike: dict[object, list[Record]] = {}
            for record in filter(is_missing, setting.in_year(kind, other)):
                alike.setdefault(identity(record), []).append(record)
            yield from ((pair, _DOUBLE) for pair in alike.values() if len(pair) == 2 and _fell_together(pair))


def _fell_together(pair: list[Record]) -> bool:
    """Two dated records of one thing are no slip, unless they are of the same month."""
    kind = pair[0].kind
    return is_yearly(kind) or len({record[str(kind.dated_by)].month for record in pair}) == 1
