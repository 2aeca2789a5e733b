"""Typed and pasted cells of the meters-by-month grid, turned into bills."""

import re
from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from ghgdesk.errors import UserError
from ghgdesk.records.checks import InvalidRecord
from ghgdesk.records.electricity.bills import ELECTRICITY, METERS, ElectricityBill
from ghgdesk.records.kind import Records
from ghgdesk.records.reading import named, read_cells, read_row
from ghgdesk.store.transaction import Transaction
from ghgdesk.text.dates import common_year, month_number, month_text
from ghgdesk.text.language import Text, spellings, tr
from ghgdesk.text.matching import folded
from ghgdesk.text.numbers import Unreadable, parse_number

METER, TOTAL = tr("Meter"), tr("Total")
_WHERE = tr("Nothing was stored. {name}, {month}: {why}")
_TWINS = tr("Several meters have this name. Join them first, from the page “Readiness”.")
_SEVERAL = tr("This month has several bills. Correct them in the list of bills.")
_TWICE = tr("This meter is in two of the pasted rows.")
_NO_FIT = tr(
    "What you copied does not fit here, so nothing was pasted. Copy the meters' names and the months from {month}, "
    "or only numbers and click the cell where they start."
)


class GridCell(NamedTuple):
    meter: str
    """Its name. An unknown one makes the meter."""
    month: date
    typed: str


def bills_in(records: Records, cell: GridCell) -> list[ElectricityBill]:
    meters = named(METERS, cell.meter, records)
    bills = (bill for meter in meters for bill in records.where(ELECTRICITY, meter=meter.id))
    return [bill for bill in bills if bill.date.replace(day=1) == cell.month]


def store_cells(transaction: Transaction, cells: Sequence[GridCell], *, as_totals: bool = False) -> None:
    """A number corrects the month's bill, or makes one dated the first of the month. A blank deletes it.

    With `as_totals` what is made is a monthly total, which a later bill replaces.
    """
    seen = set()
    for cell in cells:
        namesakes = [meter.name for meter in transaction.where(METERS, name=cell.meter)]
        if len(namesakes) > 1 and namesakes.count(cell.meter) != 1:
            raise _refused(cell, _TWINS)
        bills, place = (
            bills_in(transaction, cell),
            (cell.meter if len(namesakes) > 1 else folded(cell.meter), cell.month),
        )
        if place in seen or len(bills) > 1:
            raise _refused(cell, _TWICE if place in seen else _SEVERAL)
        seen.add(place)
        try:
            if not cell.typed.strip():
                transaction.delete(*bills)
            elif bills:
                transaction.update(bills[0], read_cells(ELECTRICITY, {"kwh": cell.typed}, transaction))
            else:
                row = {"meter": cell.meter, "date": cell.month.isoformat(), "kwh": cell.typed}
                flag = {ElectricityBill.month_total.name: True} if as_totals else {}
                transaction.add(ELECTRICITY, read_row(ELECTRICITY, row, transaction)[0] | flag)
        except InvalidRecord as error:
            raise _refused(cell, error.message) from error


def pasted_cells(
    rows: list[list[str]], meters: Sequence[str], months: Sequence[date], first_month: int
) -> list[GridCell]:
    """Rows that begin with names start at the year's first month. Bare numbers go to `meters` from `first_month` on.

    Blanks, dashes, estimates and totals are passed over, so none of them becomes or erases a bill.
    """
    no_fit = UserError(_NO_FIT.format(month=month_text(months[0])))
    headed = bool(rows) and any(month_number(_word(cell)) for cell in rows[0][1:2])
    if headed and not all(_names_month(cell, month) for cell, month in zip(rows[0][1:], months, strict=False)):
        raise no_fit
    if headed or any(re.search(r"[^\W\d_]", cell) for cells in rows for cell in cells[:1]):
        totals = set(map(folded, spellings(TOTAL)))
        body = [cells for cells in rows[headed:] if any(map(str.strip, cells)) and folded(cells[0]) not in totals]
        if any(not cells[0].strip() or not _ends_in_total(cells[1:], len(months)) for cells in body):
            raise no_fit
        return [cell for cells in body for cell in _filled(cells[0], months, cells[1:])]
    room = months[first_month:]
    if len(rows) > len(meters) or any(cell.strip() for cells in rows for cell in cells[len(room) :]):
        raise no_fit
    return [cell for meter, cells in zip(meters, rows, strict=False) for cell in _filled(meter, room, cells)]


def _filled(meter: str, months: Sequence[date], cells: Sequence[str]) -> Iterator[GridCell]:
    for month, typed in zip(months, cells, strict=False):
        if typed.strip(" -–") and "≈" not in typed:
            yield GridCell(meter, month, typed)


def _ends_in_total(cells: Sequence[str], months: int) -> bool:
    """Anything beyond the months must be their total, or a stray column has shifted them all."""
    if not any(map(str.strip, cells[months:])):
        return True
    try:
        numbers = [parse_number(cell.strip(" -–≈") or "0", ".") for cell in cells]
    except Unreadable:
        return False
    rounding_kwh = months  # estimates are copied as whole kWh
    return abs(sum(numbers[:months]) - numbers[months]) <= rounding_kwh and not any(numbers[months + 1 :])


def _word(heading: str) -> str:
    return re.sub(r"[\d\s/-]", "", heading)


def _names_month(heading: str, month: date) -> bool:
    years = {common_year(int(digits)) for digits in re.findall(r"\d{4}|\d{2}", heading)}
    return month_number(_word(heading)) == month.month and years <= {month.year}


def _refused(cell: GridCell, why: Text) -> UserError:
    return UserError(_WHERE.format(name=cell.meter, month=month_text(cell.month), why=why))
