"""Giving records their evidence. Replacing or removing what a checker saw clears the checked mark."""

from collections.abc import Iterable
from datetime import date

from ghgdesk.records.evidence import fingerprint
from ghgdesk.records.kind import Record
from ghgdesk.records.kinds.evidence import ATTACHMENTS, CHECK_MARKS, SOURCE_DOCUMENTS
from ghgdesk.store.change import Change


def mark_checked(change: Change, records: Iterable[Record], checker: str, day: date) -> None:
    """The mark is for the values in `records`, which are those the checker saw."""
    for record in records:
        change.clear_marks(record.id)
        change.add(CHECK_MARKS, {"record": record.id, "name": checker, "date": day, "fingerprint": fingerprint(record)})


def clear_checked(change: Change, records: Iterable[Record]) -> None:
    for record in records:
        change.clear_marks(record.id)


def set_document(change: Change, records: Iterable[Record], document: str | None) -> None:
    for record in records:
        # The same id on every laptop, so that a record never has two source documents.
        old = next(iter(change.where(SOURCE_DOCUMENTS, record=record.id)), None)
        key = old.id if old else f"document-{record.id}"
        if old and old["document"] != document:
            change.clear_marks(record.id)
        if document:
            change.add(SOURCE_DOCUMENTS, {"record": record.id, "document": document}, record_id=key)
        elif old:
            change.delete(old)


def attach(change: Change, records: Iterable[Record], name: str, content: bytes) -> None:
    """The content is kept once, however many records it backs."""
    key = change.keep_blob(content)
    for record in records:
        if not any(file["blob"] == key for file in change.where(ATTACHMENTS, record=record.id)):
            change.add(ATTACHMENTS, {"record": record.id, "name": name, "blob": key, "size_bytes": len(content)})


def detach(change: Change, attachments: Iterable[Record]) -> None:
    for attachment in attachments:
        change.clear_marks(attachment["record"])
        change.delete(attachment)
