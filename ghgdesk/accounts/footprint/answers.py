"""Saying that the organisation has a source, has none, or has it and does not count it."""

from ghgdesk.accounts.sources import Source
from ghgdesk.records.footprint.boundary import EXCLUSIONS, SOURCE_ANSWERS
from ghgdesk.store.transaction import Transaction


def answer_source(transaction: Transaction, source: Source, applies: bool) -> None:
    if exclusion := source.exclusion(transaction):
        transaction.delete(exclusion)
    _store(transaction, source, applies)


def leave_out(transaction: Transaction, source: Source, reason: str, tco2e: float | None) -> None:
    """The answer is kept as yes, so that the source is asked for if its exclusion is deleted."""
    _store(transaction, source, True)
    values = {"reason": reason, "tco2e": tco2e}
    if exclusion := source.exclusion(transaction):
        transaction.update(exclusion, values)
    else:
        transaction.add(EXCLUSIONS, {"name": str(source.title), "source": source.key, **values})


def _store(transaction: Transaction, source: Source, applies: bool) -> None:
    values = {"source": source.key, "applies": applies}
    if earlier := transaction.where(SOURCE_ANSWERS, source=source.key):
        transaction.update(earlier[0], values)
    else:  # the same id on every laptop, so that copies of a project agree
        transaction.add(SOURCE_ANSWERS, values, record_id=f"source-{source.key}")
