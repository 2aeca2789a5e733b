"""What may not change while a year is closed. Every write passes through here, undo and redo included."""

from functools import cached_property

from ghgdesk.records.checks import InvalidRecord
from ghgdesk.records.fields import YearField
from ghgdesk.records.kind import Kind, Problem, Record
from ghgdesk.records.kinds.years import YEARS
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.store.transaction import Transaction
from ghgdesk.store.view import RecordView
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import tr

_CLOSED = tr(
    "The year {year} is closed, and this would change its “{what}”. "
    "To go on, open the page “Years”, then the tab “Close the year”, and press “Reopen”."
)


class YearClosed(InvalidRecord):
    """An InvalidRecord, so that a form shows it in place and keeps what was typed."""

    def __init__(self, year: int, kind: Kind, field: str | None = None) -> None:
        what = kind.by_name[field].label if field else kind.title
        super().__init__(kind, [Problem(field, _CLOSED.format(year=year_text(year), what=what))])


def closed_years(records: RecordView) -> dict[int, str]:
    """Each closed year with the key of its snapshot."""
    return {year.year: key for year in records.all(YEARS) if (key := year.closed)}


class GuardedTransaction(Transaction):
    """Refuses at the very change, so that an import can name the row."""

    @cached_property
    def _closed(self) -> set[int]:
        """As before the first change: reopening is an operation of its own."""
        return set(closed_years(self))

    def put(self, kind: Kind, record_id: str, record: Record | None) -> None:
        if self._closed:
            self._refuse_if_locked(kind, None if record_id in self.fresh_ids else self.get(record_id), record)
        super().put(kind, record_id, record)

    def _refuse_if_locked(self, kind: Kind, before: Record | None, after: Record | None) -> None:
        old, new = (kind.defaults | dict(side.values if side else {}) for side in (before, after))
        if kind is ORGANISATION and old["year_basis"] != new["year_basis"]:
            raise YearClosed(min(self._closed), kind, "year_basis")
        if before and after:
            reopened = {name: value for name, value in old.items() if name != "closed"}
            if new == old or (kind is YEARS and new == reopened):
                return
        for side in (before, after):
            if side and (year := owning_year(side, self.fiscal)) is not None and year in self._closed:
                raise YearClosed(year, kind)


def owning_year(record: Record, fiscal: bool) -> int | None:
    """Settings made for one year, such as its own factors, belong to it as its dated records do."""
    kind = record.kind
    if not kind.dated_by and not kind.single and isinstance(kind.by_name.get("year"), YearField):
        return record.values.get("year")
    return kind.year_of(record, fiscal)
