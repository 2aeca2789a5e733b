"""Results as lines for a person at a terminal."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ghgdesk.accounts.caveats import ResultStatus
from ghgdesk.accounts.finding import Severity
from ghgdesk.text.language import tr
from ghgdesk.text.numbers import format_number
from ghgdesk.text.units import T_CO2E

_NO_DATA = tr("no data")
_CAVEAT_KEYS = ("status", "caveats", "settled")
_LESSER = tr("Smaller doubts and advice, listed by --json: {n:,}.")
_SETTLED = tr("Settled with a reason")


def summary_lines(summary: Mapping[str, Any]) -> Iterator[str]:
    """The figures, then the status with what is missing or in doubt. Advice is left to `check` and to `--json`."""
    yield from result_lines({key: value for key, value in summary.items() if key not in _CAVEAT_KEYS})
    if "status" not in summary:
        return
    yield f"\n{ResultStatus(summary['status']).label}"
    shown = sorted((each for each in summary["caveats"] if each["material"]), key=lambda each: -each.get("tco2e", 0))
    for each in shown:
        yield f"  - {Severity[each['severity'].upper()].label}: {with_effect(each['message'], each.get('tco2e'))}"
    if rest := len(summary["caveats"]) - len(shown):
        yield f"  {_LESSER.format(n=rest)}"
    yield from settled_lines(summary["settled"])


def with_effect(message: object, tco2e: float | None) -> str:
    return str(message) if tco2e is None else f"{message} (≈ {format_number(tco2e, 2)} {T_CO2E})"


def settled_lines(settled: Sequence[Mapping[str, Any]]) -> Iterator[str]:
    if settled:
        yield f"\n{_SETTLED} ({len(settled):,})"
    for each in settled:
        yield f"  - {with_effect(each['message'], each.get('tco2e'))}\n    → {each['reason']}"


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
