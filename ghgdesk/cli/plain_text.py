"""Results as lines for a person at a terminal."""

from collections.abc import Iterator, Mapping
from typing import Any

from ghgdesk.text.language import tr
from ghgdesk.text.numbers import format_number

_NO_DATA = tr("no data")


def result_lines(summary: Mapping[str, Any], indent: str = "  ") -> Iterator[str]:
    """An outline under the JSON keys, which carry the units."""
    width = max((len(str(key)) for key in summary), default=0)
    for key, value in summary.items():
        if value and isinstance(value, Mapping | list | tuple):
            yield f"{indent}{key}"
            yield from _nested_lines(value, indent + "  ")
        else:
            yield f"{indent}{key!s:{width}}  {_shown(value)}"


def _nested_lines(value: Any, indent: str) -> Iterator[str]:
    if isinstance(value, Mapping):
        yield from result_lines(value, indent)
        return
    for item in value:
        if item and isinstance(item, Mapping):
            first, *others = result_lines(item, indent + "  ")
            yield f"{indent}- {first.lstrip()}"
            yield from others
        else:
            yield f"{indent}- {_shown(item)}"


def _shown(value: object) -> str:
    if value is None or value in ([], (), {}):
        return str(_NO_DATA)
    if isinstance(value, bool):
        return str(tr("yes") if value else tr("no"))
    if isinstance(value, float):
        return format_number(value, 4 if abs(value) < 1 else 2)
    return str(value)
