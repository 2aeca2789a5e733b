"""What the city's calculators are built from."""

from typing import TypeVar

from ghgdesk.accounts.activity import Activity
from ghgdesk.accounts.figure import Figure, derived, observed
from ghgdesk.accounts.line import NOT_OURS, Category, Rate
from ghgdesk.errors import UserError
from ghgdesk.factors.book import FactorBook
from ghgdesk.factors.factor import Factor
from ghgdesk.factors.gpc import gpc_lines
from ghgdesk.methods.conversions import RAI_PER_HECTARE
from ghgdesk.records.city.fields import AreaRecord
from ghgdesk.records.city.fires_lime_rice import Fire, Liming
from ghgdesk.records.fields import Field
from ghgdesk.records.kind import Record, field_of
from ghgdesk.text import units
from ghgdesk.text.language import Label, Text, tr

_Value = TypeVar("_Value")
UNCERTAINTY_COLUMNS = ("activity", "factor")
_HECTARES = tr("Hectares = rai ÷ 6.25")
_NO_DEFAULT = tr("{what}: the IPCC has no default for “{field}”. Enter a value in the record.")


def city_category(ref: str) -> Category:
    return Category(ref, gpc_lines()[ref].label, NOT_OURS)


def city_activity(
    ref: str,
    label: Label,
    amount: Figure,
    rate: Rate,
    uncertainty_pct: tuple[float | None, float | None] = (None, None),
    estimate: Text | None = None,
) -> Activity:
    """`uncertainty_pct` is of the activity and of the factor."""
    return Activity(
        category=city_category(ref),
        city_ref=ref,
        label=label,
        amount=amount,
        rate=rate,
        estimate=estimate,
        activity_uncertainty_pct=uncertainty_pct[0],
        factor_uncertainty_pct=uncertainty_pct[1],
    )


def uncertainty_of(book: FactorBook, table: str, row: str) -> tuple[float | None, float | None]:
    """From a factor table with the columns `activity` and `factor`, in percent."""
    found = book.row(table, row)
    activity, factor = (found[column].value if column in found else None for column in UNCERTAINTY_COLUMNS)
    return activity, factor


def needed(record: Record, field: Field[_Value]) -> _Value:
    """A conditional field, read where it applies. An empty one becomes a request to fill it in."""
    value: _Value | None = record[field.name]
    if value is None:
        raise UserError(tr("Fill in “{field}”.").format(field=field_of(record, field).label))
    return value


def hectares(record: AreaRecord | Fire | Liming, name: Field[float] | str = AreaRecord.area) -> Figure:
    typed = observed(record, name)
    label, area = typed.label, typed.value
    if record.area_unit == "ha" or area is None:
        return Figure(label, area, units.HECTARE, None)
    return derived(
        label, area / RAI_PER_HECTARE, units.HECTARE, _HECTARES, Figure(label, area, units.RAI, None), record
    )


def typed_or(record: Record, name: Field[float] | str, factor: Factor | None, what: Label = "") -> Figure:
    """The record's own value where it has one, else the default, else a gap that asks for the value of `what`."""
    typed = observed(record, name)
    if typed.value is not None:
        return typed
    label = typed.label
    if factor is None:
        raise UserError(_NO_DEFAULT.format(what=what or record.kind.title, field=label))
    return derived(label, factor.value, factor.unit, tr("Default value"), factor, digits=None)
