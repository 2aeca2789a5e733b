"""When two values mean the same, for telling a repeated record in an import or a merge."""

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping, Sequence
from datetime import date

from ghgdesk.records.kind import AnyRecord
from ghgdesk.text.matching import folded


def comparable(value: object) -> Hashable:
    if isinstance(value, str):
        return folded(value)
    if isinstance(value, (float, date)):
        return value
    if isinstance(value, Mapping):
        return frozenset((name, comparable(item)) for name, item in value.items())
    if isinstance(value, Sequence):
        return tuple(comparable(item) for item in value)
    return value


def sharing(records: Sequence[AnyRecord], keys: Sequence[Hashable]) -> Iterator[AnyRecord]:
    """The records whose key another has too. An empty key is shared with none."""
    if len(set(keys)) < len(keys) and (shared := {key for key, n in Counter(keys).items() if key and n > 1}):
        yield from (record for record, key in zip(records, keys, strict=True) if key in shared)
