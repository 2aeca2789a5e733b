"""Answering what a merge left open. Each answer is an ordinary change, which can be undone and travels on."""

from collections.abc import Hashable, Iterable, Sequence
from itertools import count, islice

from ghgdesk.records.comparing import comparable
from ghgdesk.records.evidence import evidence_of
from ghgdesk.records.kind import Record
from ghgdesk.records.trees.census import TREES, Tree
from ghgdesk.records.trees.stems import census_of
from ghgdesk.store.evidence import set_document
from ghgdesk.store.history import DELETED, Operation
from ghgdesk.store.history_text import who
from ghgdesk.store.merging.identity import key_names
from ghgdesk.store.merging.questions import Clash, Conflict, Version
from ghgdesk.store.project import Project
from ghgdesk.store.transaction import Transaction


def choose(transaction: Transaction, conflict: Conflict, version: Version) -> None:
    if version.record is None:
        transaction.delete(conflict.record)
    elif conflict.clash is Clash.DELETED:
        keep(transaction, [conflict.record])
    else:
        transaction.update(conflict.record, {name: version.record.values.get(name) for name in conflict.fields})
        transaction.affirmed[conflict.record.id] = {*transaction.affirmed.get(conflict.record.id, ()), *conflict.fields}


def by_crew(conflicts: Iterable[Conflict]) -> dict[str, list[tuple[Conflict, Version]]]:
    """Each crew's side of the conflicts. Deletions are left out: each may take other records with it."""
    sides: dict[str, list[tuple[Conflict, Version]]] = {}
    for conflict in conflicts:
        crews = [who(version.operation) for version in conflict.versions]
        for crew, version in zip(crews, conflict.versions, strict=True):
            if conflict.clash is not Clash.DELETED and crews.count(crew) == 1:
                sides.setdefault(crew, []).append((conflict, version))
    return dict(sorted(sides.items()))


def choose_each(transaction: Transaction, sides: Iterable[tuple[Conflict, Version]]) -> None:
    for conflict, version in sides:
        choose(transaction, conflict, version)


def keep(transaction: Transaction, records: Iterable[Record]) -> None:
    """Say that the records are meant to be there."""
    for record in records:
        transaction.put(record.kind, record.id, transaction[record.id])
        transaction.affirmed[record.id] = {*transaction.affirmed.get(record.id, ()), DELETED}


def remove_copies(transaction: Transaction, copies: Sequence[Record]) -> None:
    """The record that stays takes over its copy's photos, and its source document if it has none."""
    doomed = {copy.id for copy in copies}
    staying = {
        comparable(record.values): record for record in transaction.all(copies[0].kind) if record.id not in doomed
    }
    for copy in copies:
        original = staying[comparable(copy.values)]
        theirs, ours = evidence_of(copy, transaction), evidence_of(original, transaction)
        if theirs.document and not ours.document:
            set_document(transaction, [original], theirs.document)
        for file in theirs.files:
            if all(file.blob != own.blob for own in ours.files):
                transaction.add(file.kind, {**file.values, "record": original.id})
    transaction.delete(*copies)


def can_keep_all(conflict: Conflict) -> bool:
    kind = conflict.record.kind
    return conflict.clash is Clash.ENTERED_TWICE and kind.numbered in key_names(kind)


def same_thing(conflict: Conflict) -> Hashable:
    """Equal for the conflicts of one tree's stems."""
    record = conflict.record
    return _tree_of(record) if isinstance(record, Tree) else record.id


def keep_all(transaction: Transaction, project: Project, conflicts: Iterable[Conflict]) -> list[str]:
    """They are different things under one tag, so the others get a new one: 12 becomes 12-2. Returns the new tags."""
    groups: dict[Hashable, list[Conflict]] = {}
    for conflict in conflicts:
        groups.setdefault(same_thing(conflict), []).append(conflict)
    return [tag for group in groups.values() for tag in _set_apart(transaction, group, _tag_holder(project, group))]


def _set_apart(transaction: Transaction, group: Sequence[Conflict], holder: Operation) -> list[str]:
    """Each crew's stems stay together."""

    def order(version: Version) -> tuple[bool, bool, str, str]:
        entry = version.operation
        return entry.id != holder.id, who(entry) != who(holder), who(entry), entry.id

    kind = group[0].record.kind
    name = str(kind.numbered)
    proposals = (f"{group[0].record[name]}-{number}" for number in count(2))
    unused = (tag for tag in proposals if not transaction.where(kind, **{name: tag}))
    tags = list(islice(unused, max(len(conflict.versions) for conflict in group) - 1))
    for conflict in group:
        staying, *others = sorted(conflict.versions, key=order)
        choose(transaction, conflict, staying)
        for record, tag in zip(filter(None, (version.record for version in others)), tags, strict=False):
            transaction.add(kind, {**record.values, name: tag})
    return tags


def _tag_holder(project: Project, group: Sequence[Conflict]) -> Operation:
    """A stem that only one crew has is in no conflict and keeps its tag, so that crew's other stems must too."""
    first, disputed = group[0].record, {conflict.record.id for conflict in group}
    if isinstance(first, Tree):
        for stem in project.where(TREES, site=first.site, tag=first.tag):
            if stem.id not in disputed and _tree_of(stem) == _tree_of(first):
                return project.history_of(stem.id)[0][0]
    return group[0].versions[0].operation


def _tree_of(stem: Tree) -> Hashable:
    return stem.site, comparable(stem.tag), census_of(stem.values)
