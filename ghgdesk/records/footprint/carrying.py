"""The yearly figures that seldom change, which a new year is offered from the year before."""

from collections.abc import Mapping
from typing import Any

from ghgdesk.records.fields import Field, NumberField
from ghgdesk.records.kind import Kind, Record, Records, Values
from ghgdesk.records.kinds import all_kinds
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import tr

_KINDS = (
    "year-facts",
    "commuting",
    "septic-tanks",
    "wastewater-population",
    "domestic-wastewater",
    "electricity-estimates",
    "fuel-estimates",
)
_OF_ONE_YEAR = ("budget_baht", "change_reason", "note")
# An estimate that stood in for lost papers says nothing of the next year.
_STOPGAPS = ("like_year", "first_month", "last_month")
_CARRIED = tr("Carried over from {year}")


def carried_kinds() -> list[Kind]:
    return [all_kinds()[key] for key in _KINDS]


def offered(records: Records, year: int) -> list[Record]:
    """Last year's records of each kind that this year has none of."""
    wanted = (kind for kind in carried_kinds() if not records.where(kind, year=year))
    found = (record for kind in wanted for record in records.where(kind, year=year - 1))
    return [record for record in found if not any(name in record.values for name in _STOPGAPS)]


def figures_of(record: Record) -> list[Field[Any]]:
    """The numbers to confirm or change."""
    fields = (field for field in record.kind.fields if isinstance(field, NumberField))
    return [field for field in fields if field.name in record.values and field.name not in _OF_ONE_YEAR]


def carried_values(record: Record, figures: Mapping[str, float | None]) -> Values:
    """For the next year. Its note says where it came from."""
    kept = {name: value for name, value in record.values.items() if name not in _OF_ONE_YEAR}
    year = record.values["year"]
    return {**kept, **figures, "year": year + 1, "note": str(_CARRIED.format(year=year_text(year)))}


def is_carried(record: Record) -> bool:
    note = _CARRIED.format(year=year_text(record.values["year"] - 1))
    return str(record.values.get("note")).startswith((note.en, note.th))
