"""When two values mean the same, for telling a repeated record in an import or a merge."""

from collections.abc import Hashable, Mapping, Sequence
from datetime import date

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
