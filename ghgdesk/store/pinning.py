"""A reporting year keeps the factors it began with, whatever a later release ships."""

from ghgdesk.errors import UserError
from ghgdesk.factors.editions import edition_in_force
from ghgdesk.factors.library import shipped_library
from ghgdesk.records.kinds.years import YEARS, ReportingYear
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.store.transaction import Transaction
from ghgdesk.store.view import RecordView
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import tr

_IN_USE = tr("{year} has records, so it keeps its factors. Change them on the Factors page.")


def default_edition(records: RecordView, year: int) -> str:
    return records.single(ORGANISATION).edition or edition_in_force(records.period(year).last_day).key


def pin_years(transaction: Transaction) -> None:
    """Give each year that the change touches its edition and its own copy of the factor files."""
    fiscal = transaction.fiscal
    dated = {s.after.values.get(name): s.after for s in transaction.changes if s.after and (name := s.kind.dated_by)}
    settings = [change for change in transaction.changes if change.kind is YEARS or change.kind is ORGANISATION]
    years = {record.kind.year_of(record, fiscal) for record in dated.values()}
    if settings:
        years.update(transaction.years_of())  # records may have moved to another year, or lost theirs
    unpinned_years = {change.before.year for change in settings if isinstance(change.before, ReportingYear)}
    for year in sorted(year for year in years if year is not None):
        if not transaction.where(YEARS, year=year):
            if year in unpinned_years:
                raise UserError(_IN_USE.format(year=year_text(year)))
            # The same id on every laptop, so that copies of a project agree; unless an edited year took it.
            record_id = None if transaction.get(f"year-{year}") else f"year-{year}"
            transaction.add(YEARS, {"year": year, "edition": default_edition(transaction, year)}, record_id=record_id)
    for unpinned in transaction.where(YEARS, library=None):
        edition = unpinned.edition or default_edition(transaction, unpinned.year)
        transaction.update(unpinned, {"edition": edition, "library": transaction.keep_blob(shipped_library().packed)})
