"""The kinds that serve every subject, and `all_kinds`, which finds those in the folders of `records/`."""

from functools import cache

from ghgdesk.discovery import declared_in_folders
from ghgdesk.records.kind import Kind


@cache
def all_kinds() -> dict[str, Kind]:
    kinds = declared_in_folders("ghgdesk.records", Kind, but="plausibility")  # which waits for the first entry
    by_key = {kind.key: kind for kind in sorted(kinds, key=lambda kind: kind.key)}
    if len(by_key) != len(kinds):
        raise ValueError("Two kinds of record have the same key")
    return by_key
