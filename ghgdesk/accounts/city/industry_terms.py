"""What the calculators of industry and product use share."""

from ghgdesk.accounts.activity import Activity
from ghgdesk.accounts.city.terms import city_activity, typed_or, uncertainty_of
from ghgdesk.accounts.figure import Figure, observed
from ghgdesk.accounts.line import Rate
from ghgdesk.accounts.year import Year
from ghgdesk.records.city.industry import ChemicalProduction, ElectronicsProduction, MetalProduction, MineralProduction
from ghgdesk.records.city.products import GasProduct, LubricantUse, RefrigerationStock, Sf6Equipment
from ghgdesk.records.showing import choice_label
from ghgdesk.text.language import Label

Product = (
    MineralProduction
    | ChemicalProduction
    | MetalProduction
    | ElectronicsProduction
    | RefrigerationStock
    | GasProduct
    | Sf6Equipment
    | LubricantUse
)
"""A record whose `product` is a row of the factor table that is named as its kind."""
_UNCERTAINTY = "city-industry-uncertainty"


def product_label(record: Product) -> Label:
    return choice_label(record, MineralProduction.product)


def product_activity(
    record: Product, year: Year, ref: str, amount: Figure, rate: Rate, group: str | None = None
) -> Activity:
    """Its uncertainty is that of `group`, else of the product, else of the first word of the product's key."""
    rows = (group,) if group else (record.product, record.product.partition("-")[0])
    known = (uncertainty_of(year.book, _UNCERTAINTY, row) for row in rows if year.book.has(_UNCERTAINTY, row))
    return city_activity(ref, product_label(record), amount, rate, next(known, (None, None)))


def percentage(record: Product, year: Year, column: str, row: str | None = None) -> Figure:
    """The record's `COLUMN_pct`, else the default in the factor table that is named as its kind."""
    name = f"{column}_pct"
    if record[name] is not None:
        return observed(record, name)
    default = year.book.row(record.kind.key, row or record.product).get(column)
    return typed_or(record, name, default, product_label(record))


def fraction(percent: Figure) -> float:
    return (percent.value or 0.0) / 100
