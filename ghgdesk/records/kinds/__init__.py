"""Every kind of record. A module in this package is found by itself."""

import importlib
import pkgutil
from functools import cache

from ghgdesk.records.kind import Kind


@cache
def all_kinds() -> dict[str, Kind]:
    modules = [importlib.import_module(f"{__name__}.{found.name}") for found in pkgutil.iter_modules(__path__)]
    kinds = {value for module in modules for value in vars(module).values() if isinstance(value, Kind)}
    by_key = {kind.key: kind for kind in sorted(kinds, key=lambda kind: kind.key)}
    if len(by_key) != len(kinds):
        raise ValueError("Two kinds of record have the same key")
    return by_key
