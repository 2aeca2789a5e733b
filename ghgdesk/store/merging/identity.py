"""When two records with different ids are the same thing."""

from collections.abc import Hashable, Mapping
from functools import cache

from ghgdesk.records.comparing import comparable
from ghgdesk.records.fields import OwnerField, ReferenceField
from ghgdesk.records.kind import Kind, Values
from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.kinds.evidence import SOURCE_DOCUMENTS
from ghgdesk.records.kinds.trees import TREES
from ghgdesk.records.stems import census_of, stem_of
from ghgdesk.store.stored import record_from_stored


@cache
def pointers(kind: Kind) -> tuple[str, ...]:
    """The fields that hold another record's id."""
    return tuple(field.name for field in kind.fields if isinstance(field, ReferenceField | OwnerField))


@cache
def depth(kind: Kind) -> int:
    """Greater than that of every kind it can point to."""
    if any(isinstance(field, OwnerField) for field in kind.fields):
        return len(all_kinds())
    targets = {field.target for field in kind.fields if isinstance(field, ReferenceField)} - {kind.key}
    return 1 + max((depth(all_kinds()[target]) for target in targets), default=0)


@cache
def is_observation(kind: Kind) -> bool:
    """Two crews' measurements are never blended, as their descriptions of one site or vehicle are."""
    fields = (field for other in all_kinds().values() for field in other.fields)
    return bool(kind.dated_by) and not any(isinstance(f, ReferenceField) and f.target == kind.key for f in fields)


def key_names(kind: Kind) -> tuple[str, ...]:
    if kind is TREES:
        return "site", "tag", "stem", "census"
    return ("record",) if kind is SOURCE_DOCUMENTS else kind.unique


def key_of(kind: Kind, stored: Values) -> Hashable:
    """What no two records of a kind with `key_names` may share."""
    if kind is TREES:
        values = record_from_stored("", kind, dict(stored)).values
        return values.get("site"), comparable(values.get("tag")), stem_of(values), census_of(values)
    return tuple(comparable(stored.get(name)) for name in key_names(kind))


def repointed(kind: Kind, stored: Values, aliases: Mapping[str, str]) -> Values:
    moved = {name: aliases[stored[name]] for name in pointers(kind) if stored.get(name) in aliases}
    return stored | moved if moved else stored


def precedence(record_id: str) -> tuple[bool, str]:
    """An id that every copy makes alike, such as year-2025, goes before a random one."""
    return "-" not in record_id, record_id
