"""Reads a factor file. The format is described in docs/factors.md."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, TypeAlias

from ghgdesk.factors.factor import Factor, Status
from ghgdesk.text.language import Label, Text

Row: TypeAlias = Mapping[str, Factor]
"""The factors of one row, by column."""


@dataclass(frozen=True, slots=True)
class FactorColumn:
    label: Label
    unit: Label


@dataclass(frozen=True, slots=True)
class FactorTable:
    name: str
    title: Label
    columns: Mapping[str, FactorColumn]
    labels: Mapping[str, Label]
    """Every row that can be asked for, including those for which no value is known."""
    rows: Mapping[tuple[str, str | None], Row]
    """By row and edition; the edition is None where all share the values."""


def _label(written: str | list[str]) -> Label:
    return written if isinstance(written, str) else Text(*written)


@lru_cache(maxsize=256)
def parse_table(name: str, content: str) -> FactorTable:
    document = tomllib.loads(content)
    columns = {
        key: FactorColumn(_label(c["label"]), _label(c.get("unit", ""))) for key, c in document["columns"].items()
    }
    labels = {row: _label(written) for row, written in document["labels"].items()}
    rows: dict[tuple[str, str | None], dict[str, Factor]] = {}
    for group in document.get("sets", []):
        for factor in _factors_of_set(name, group, columns, labels):
            row = rows.setdefault((factor.row, factor.edition), {})
            if row.setdefault(factor.column, factor) is not factor:
                raise ValueError(f"{factor.key} is given twice")
    return FactorTable(name, _label(document["title"]), columns, labels, rows)


def _factors_of_set(
    table: str, group: Mapping[str, Any], columns: Mapping[str, FactorColumn], labels: Mapping[str, Label]
) -> list[Factor]:
    source, status = _label(group["source"]), Status(group["status"])
    note = Text(*group["note"]) if "note" in group else None
    units = {key: column.unit for key, column in columns.items()}
    units |= {key: _label(unit) for key, unit in group.get("units", {}).items()}
    return [
        Factor(table, row, key, labels[row], columns[key].label, value + 0.0, units[key], source, status, edition, note)
        for edition in group.get("editions", [None])
        for row, values in group["rows"].items()
        for key, value in zip(group.get("columns", columns), values, strict=True)
    ]
