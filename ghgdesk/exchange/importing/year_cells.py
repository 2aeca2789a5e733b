"""Typed and pasted cells of the year's grid, turned into bills and monthly totals."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from ghgdesk.accounts.month_totals import TOTALS_OF
from ghgdesk.accounts.sources.electricity import ELECTRICITY_SOURCE
from ghgdesk.accounts.year_rows import YearRow
from ghgdesk.errors import UserError
from ghgdesk.exchange.importing.meter_grid import GridCell, pasted_cells, store_cells
from ghgdesk.records.checks import InvalidRecord
from ghgdesk.records.electricity.bills import ELECTRICITY
from ghgdesk.records.fuel.receipts import FUEL
from ghgdesk.records.goods.water_and_paper import MONTH_TOTAL
from ghgdesk.records.kind import Kind
from ghgdesk.records.reading import read_cells
from ghgdesk.store.transaction import Transaction
from ghgdesk.text.dates import month_text
from ghgdesk.text.language import Label, Text, spellings, tr
from ghgdesk.text.matching import folded
from ghgdesk.text.numbers import Unreadable, parse_number

_WHERE = tr("Nothing was stored. {name}, {month}: {why}")
_HAS_RECEIPTS = tr("This month has receipts, which count. Double-click the cell to see, add or edit them.")
_NEEDS_FORM = tr("This needs more than a number. Double-click the cell to open its form.")
_NO_FUEL = tr("Its fuel, use or unit is not known. Double-click its name and fill them in.")
_UNKNOWN = tr("No row has this name. Add it first, or spell it as the row does.")
_TWICE = tr("This name is in two of the pasted rows.")
_COPIED_COLUMNS = 15


class YearCell(NamedTuple):
    row: YearRow
    month: date
    typed: str


def typed_kind(row: YearRow) -> Kind | None:
    """The kind of record that a number in this row makes."""
    return TOTALS_OF.get(row.kind, row.kind)


def lacks_fuel(row: YearRow) -> bool:
    return row.kind is FUEL and None in row.known.values()


def why_no_number(row: YearRow) -> Text:
    return _HAS_RECEIPTS if row.amount_field else _NEEDS_FORM


def store_year_cells(transaction: Transaction, cells: Sequence[YearCell]) -> None:
    """A number corrects the month's bill or total, or makes one dated the first of the month. A blank deletes it."""
    for row, month, typed in cells:
        kind, records = typed_kind(row), row.records.get(month, ())
        if not (kind and row.amount_field and row.takes_number(month)):
            raise _refused(row.name, month, why_no_number(row))
        if kind is ELECTRICITY:
            meter = row.subject.values["name"] if row.subject else str(row.name)
            store_cells(transaction, [GridCell(meter, month, typed)], as_totals=True)
            continue
        try:
            amount = read_cells(kind, {row.amount_field: typed}, transaction)
            if not typed.strip():
                transaction.delete(*records)
            elif records:
                transaction.update(records[0], amount)
            elif lacks_fuel(row):
                raise _refused(row.name, month, _NO_FUEL)
            else:
                flag = {MONTH_TOTAL.name: True} if kind is row.kind else {}
                transaction.add(kind, {**row.known, kind.dated_by or "": month, **amount, **flag})
        except InvalidRecord as error:
            raise _refused(row.name, month, error.message) from error


def pasted_year_cells(
    pasted: list[list[str]], rows: Sequence[YearRow], line: int | None, months: Sequence[date], first_month: int
) -> list[YearCell]:
    """`line` is the row of the cursor. An unknown name is a new meter, unless that is a row of another source."""
    at = None if line is None else rows[line]
    by_name = {folded(name): row for row in rows for name in _spellings(row.name)}
    by_name = {
        folded(r.subject.values.get("name", "")): r
        for r in reversed(rows)
        if r.subject and at and r.source is at.source
    } | by_name
    below = {f"\0{place}": row for place, row in enumerate(rows[line:] if line is not None else ())}
    # Our own copy ends in the total and the unit, and its total may hold what belongs to no month.
    pasted = [
        cells[:-2]
        if len(cells) == _COPIED_COLUMNS and _number(cells[-1]) is None and (cells[-1] or folded(cells[0]) in by_name)
        else cells
        for cells in pasted
    ]
    found: dict[tuple[str, date], YearCell] = {}
    for name, month, typed in pasted_cells(pasted, list(below), months, first_month):
        row = below.get(name) or by_name.get(folded(name))
        if row is None and (at is None or at.source is ELECTRICITY_SOURCE):
            row = YearRow(source=ELECTRICITY_SOURCE, name=name, kind=ELECTRICITY, amount_field="kwh")
        if row is None:
            raise _refused(name, month, _UNKNOWN)
        if (place := (name if name in below else folded(str(row.name)), month)) in found:
            raise _refused(name, month, _TWICE)
        found[place] = YearCell(row, month, typed)
    return [cell for cell in found.values() if cell.row.takes_number(cell.month) or not _repeats_the_cell(cell)]


def _spellings(name: Label) -> Sequence[str]:
    return [name] if isinstance(name, str) else list(spellings(name))


def _number(typed: str) -> float | None:
    try:
        return parse_number(typed, ".")
    except Unreadable:
        return None


def _repeats_the_cell(cell: YearCell) -> bool:
    figure, number = cell.row.figures.get(cell.month), _number(cell.typed)
    return figure is not None and number is not None and abs((figure.value or 0) - number) < 0.01


def _refused(name: Label, month: date, why: Text) -> UserError:
    return UserError(_WHERE.format(name=name, month=month_text(month), why=why))
