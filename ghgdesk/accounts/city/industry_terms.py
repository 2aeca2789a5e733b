"""What the calculators of industry and product use share."""

from ghgdesk.accounts.activity import Activity
from ghgdesk.accounts.city.terms import city_activity, typed_or, uncertainty_of
from ghgdesk.accounts.figure import Figure, observed
from ghgdesk.accounts.line import Rate
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.records.kind import Record
from ghgdesk.text.language import Label, Text

_UNCERTAINTY = "city-industry-uncertainty"
_NO_DEFAULT = Text(
    "{product} has no default for “{field}”. Enter it in the record.",
    "{product} ไม่มีค่าตั้งต้นของ “{field}” โปรดกรอกในรายการ",
)


def product_label(record: Record) -> Label:
    return record.kind.by_name["product"].show(record["product"])


def product_activity(
    record: Record, year: Year, ref: str, amount: Figure, rate: Rate, group: str | None = None
) -> Activity:
    """Its uncertainty is that of `group`, else of the product, else of the first word of the product's key."""
    rows = (group,) if group else (record["product"], record["product"].partition("-")[0])
    known = (uncertainty_of(year.book, _UNCERTAINTY, row) for row in rows if year.book.has(_UNCERTAINTY, row))
    return city_activity(ref, product_label(record), amount, rate, next(known, (None, None)))


def percentage(record: Record, year: Year, column: str, row: str | None = None) -> Figure:
    """The record's `COLUMN_pct`, else the default in the factor table that is named as its kind."""
    name = f"{column}_pct"
    if record[name] is not None:
        return observed(record, name)
    default = year.book.row(record.kind.key, row or record["product"]).get(column)
    if default is None:
        raise UserError(_NO_DEFAULT.format(product=product_label(record), field=record.kind.by_name[name].label))
    return typed_or(record, name, default)


def fraction(percent: Figure) -> float:
    return (percent.value or 0.0) / 100


def entered(record: Record, *names: str) -> list[Figure]:
    return [observed(record, name) for name in names if record[name] is not None]
