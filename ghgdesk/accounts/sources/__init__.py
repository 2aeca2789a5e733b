"""The sources of the organisation's footprint. A module in this package is found by itself."""

import importlib
import pkgutil
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache

from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.line import Line
from ghgdesk.accounts.year import Year
from ghgdesk.records.kind import Kind


@dataclass(frozen=True, eq=False, kw_only=True)
class Source:
    key: str
    """Also the key of the page where it is entered."""
    kinds: tuple[Kind, ...]
    calculate: Callable[[Year], Iterable[Line | Finding]]
    """Yields the year's lines, and a finding for whatever had to be left out of them."""
    review: Callable[[Year], Iterable[Finding]] | None = None
    """Looks for what is missing or doubtful. Kept apart because totals do not need it."""


@cache
def all_sources() -> dict[str, Source]:
    modules = [importlib.import_module(f"{__name__}.{found.name}") for found in pkgutil.iter_modules(__path__)]
    return {value.key: value for module in modules for value in vars(module).values() if isinstance(value, Source)}
