"""Closing and reopening a year. Who did it, when and why is read from the history, which undo cannot erase."""

from typing import NamedTuple

from ghgdesk.errors import UserError
from ghgdesk.records.kinds.years import YEARS
from ghgdesk.store.history import Operation
from ghgdesk.store.locks import closed_years
from ghgdesk.store.project import Project
from ghgdesk.store.snapshot import packed_snapshot
from ghgdesk.store.view import RecordView
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import tr
from ghgdesk.text.matching import tidy

CLOSE_YEAR = tr("Close the year {year}")
_REOPEN = tr("Reopen the year {year}: {reason}")
_EMPTY = tr("The year {year} has no records to close.")
_ALREADY = tr("The year {year} is already closed.")
_NOT_CLOSED = tr("The year {year} is not closed.")
_NO_REASON = tr("Give the reason for reopening. A verifier will read it.")


class ClosingEvent(NamedTuple):
    closed: bool
    """False for a reopening."""
    operation: Operation
    """Its name holds the reason, or says that it was an undo."""


def is_closed(records: RecordView, year: int) -> bool:
    return year in closed_years(records)


def close_year(project: Project, year: int) -> None:
    with project.transaction(CLOSE_YEAR.format(year=year_text(year))) as transaction:
        pinned = transaction.where(YEARS, year=year)
        if not pinned or is_closed(transaction, year):
            raise UserError((_ALREADY if pinned else _EMPTY).format(year=year_text(year)))
        transaction.update(pinned[0], {"closed": transaction.keep_blob(packed_snapshot(transaction))})


def reopen_year(project: Project, year: int, reason: str) -> None:
    if not tidy(reason):
        raise UserError(_NO_REASON)
    with project.transaction(_REOPEN.format(year=year_text(year), reason=tidy(reason))) as transaction:
        if not is_closed(transaction, year):
            raise UserError(_NOT_CLOSED.format(year=year_text(year)))
        transaction.update(transaction.where(YEARS, year=year)[0], {"closed": None})


def closing_events(project: Project, year: int) -> list[ClosingEvent]:
    """Oldest first."""
    return [
        ClosingEvent(after["closed"] is not None, operation)
        for pinned in project.where(YEARS, year=year)
        for operation, _, after in project.history_of(pinned.id)
        if "closed" in after
    ]
