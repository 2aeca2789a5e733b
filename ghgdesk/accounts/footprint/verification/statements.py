"""The statements on data quality and the base year that the office confirms for a year."""

from ghgdesk.records.footprint.verification import CONFIRMATIONS, STATEMENTS
from ghgdesk.records.organisation.year_facts import BASE_YEAR
from ghgdesk.store.transaction import Transaction
from ghgdesk.store.view import RecordView
from ghgdesk.text.language import Text

_SUGGESTED_THRESHOLD_PCT = 5


def worded(records: RecordView) -> dict[str, Text]:
    pct = records.single(BASE_YEAR).threshold_pct or _SUGGESTED_THRESHOLD_PCT
    return {key: text.format(pct=f"{pct:g}") for key, text in STATEMENTS.items()}


def confirmed(records: RecordView, year: int) -> dict[str, Text]:
    keys = {each.statement for each in records.where(CONFIRMATIONS, year=year)}
    return {key: text for key, text in worded(records).items() if key in keys}


def confirm(transaction: Transaction, year: int, statement: str, holds: bool) -> None:
    earlier = transaction.where(CONFIRMATIONS, year=year, statement=statement)
    if not holds:
        for record in earlier:
            transaction.delete(record)
    elif not earlier:
        transaction.add(CONFIRMATIONS, {"year": year, "statement": statement}, record_id=f"{statement}-{year}")
