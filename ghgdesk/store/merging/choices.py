"""Answering what a merge left open. Each answer is an ordinary change, which can be undone and travels on."""

from collections.abc import Iterable, Sequence
from itertools import count

from ghgdesk.records.evidence import evidence_of
from ghgdesk.records.kind import Record
from ghgdesk.store.change import Change
from ghgdesk.store.evidence import set_document
from ghgdesk.store.history import DELETED
from ghgdesk.store.merging.identity import comparable, key_names
from ghgdesk.store.merging.questions import Clash, Conflict, Version


def choose(change: Change, conflict: Conflict, version: Version) -> None:
    if version.record is None:
        change.delete(conflict.record)
    elif conflict.clash is Clash.DELETED:
        keep(change, [conflict.record])
    else:
        change.update(conflict.record, {name: version.record.values.get(name) for name in conflict.fields})
        change.affirmed[conflict.record.id] = {*change.affirmed.get(conflict.record.id, ()), *conflict.fields}


def keep(change: Change, records: Iterable[Record]) -> None:
    """Say that the records are meant to be there."""
    for record in records:
        change.put(record.kind, record.id, change[record.id])
        change.affirmed[record.id] = {*change.affirmed.get(record.id, ()), DELETED}


def remove_copies(change: Change, copies: Sequence[Record]) -> None:
    """The record that stays takes over its copy's photos, and its source document if it has none."""
    doomed = {copy.id for copy in copies}
    staying = {comparable(record.values): record for record in change.all(copies[0].kind) if record.id not in doomed}
    for copy in copies:
        original = staying[comparable(copy.values)]
        theirs, ours = evidence_of(copy, change), evidence_of(original, change)
        if theirs.document and not ours.document:
            set_document(change, [original], theirs.document)
        for file in theirs.files:
            if all(file["blob"] != own["blob"] for own in ours.files):
                change.add(file.kind, {**file.values, "record": original.id})
    change.delete(*copies)


def can_keep_all(conflict: Conflict) -> bool:
    kind = conflict.record.kind
    return conflict.clash is Clash.ENTERED_TWICE and kind.numbered in key_names(kind)


def keep_all(change: Change, conflict: Conflict) -> list[str]:
    """They are different things under one tag, so the others get a new one: 12 becomes 12-2. Returns the new tags."""
    kind = conflict.record.kind
    name = str(kind.numbered)
    choose(change, conflict, conflict.versions[0])
    tags = []
    for record in filter(None, (version.record for version in conflict.versions[1:])):
        proposals = (f"{record[name]}-{number}" for number in count(2))
        tags.append(next(tag for tag in proposals if not change.where(kind, **{name: tag})))
        change.add(kind, {**record.values, name: tags[-1]})
    return tags
