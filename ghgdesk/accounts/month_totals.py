"""Receipts replace a monthly total and are never added to it. That is decided here, however either was entered."""

import math
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from datetime import date

from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.line import Line
from ghgdesk.accounts.year import Year
from ghgdesk.records.electricity.bills import ELECTRICITY, ElectricityBill, months_covered
from ghgdesk.records.fuel.choices import FUELS
from ghgdesk.records.fuel.receipts import FUEL
from ghgdesk.records.fuel.totals import FUEL_TOTALS, FuelTotal
from ghgdesk.records.goods.water_and_paper import MONTH_TOTAL, PAPER, TAP_WATER
from ghgdesk.records.kind import AnyRecord, Kind, Record, Records
from ghgdesk.records.landfill.loads import LANDFILL_LOADS, LANDFILL_MONTHS
from ghgdesk.text.dates import month_text
from ghgdesk.text.language import Label, joined, tr
from ghgdesk.text.matching import folded
from ghgdesk.text.numbers import format_number

GASES = ("lpg", "cng")
"""A vehicle's gas tank is apart from its liquid one."""
PLACED_BY: dict[Kind, tuple[str, ...]] = {
    TAP_WATER: ("facility", "department", "account"),
    PAPER: ("facility", "department", "type"),
}
TOTALS_OF: dict[Kind | None, Kind] = {FUEL: FUEL_TOTALS, LANDFILL_LOADS: LANDFILL_MONTHS}
"""Receipts whose monthly totals are a kind of their own."""
SetAside = Mapping[Record, Sequence[Record]]
"""Each total that does not count, with what counts in its place."""

_ROUNDING = 0.5
_DIFFERS = tr(
    "{name}, {month}: the receipts count ({counted}), and the monthly total ({total}) does not. "
    "Enter any missing receipts, or else correct or delete the total."
)
_TWO_TOTALS = tr(
    "{name}, {month} has more than one monthly total. {counted} counts and {total} does not. Delete the wrong one."
)


def month_of(record: Record) -> date:
    day: date = record.values[record.kind.dated_by or ""]
    return day.replace(day=1)


def is_total(record: Record) -> bool:
    return record.kind in TOTALS_OF.values() or bool(record.values.get(MONTH_TOTAL.name))


def fuel_set_aside(totals: Sequence[FuelTotal], records: Records) -> SetAside:
    beneath: dict[Record, Sequence[Record]] = {}
    for asset, own in grouped(totals, lambda total: total.asset).items():
        receipts = grouped(records.where(FUEL, asset=asset), lambda r: (month_of(r), r.fuel in GASES))
        beneath |= {total: receipts.get((month_of(total), total.fuel in GASES), ()) for total in own}
    return _set_aside(
        beneath, lambda total: (total.values["asset"], FUELS[total.values["fuel"]].base or total.values["fuel"])
    )


def counted_fuel_totals(totals: Sequence[FuelTotal], records: Records) -> list[FuelTotal]:
    set_aside = fuel_set_aside(totals, records)
    return [total for total in totals if total not in set_aside]


def electricity_set_aside(bills: Sequence[ElectricityBill]) -> SetAside:
    """Of one meter. A bill of several months replaces the total of each."""
    totals = [bill for bill in bills if bill.values.get(MONTH_TOTAL.name)]
    real = [(bill, set(months_covered(bill))) for bill in bills if not bill.month_total] if totals else []
    beneath: dict[Record, Sequence[Record]] = {
        total: [bill for bill, months in real if not months.isdisjoint(months_covered(total))] for total in totals
    }
    return _set_aside(beneath, lambda total: total.values["meter"])


def _amount_field(total: Record) -> str:
    return "kwh" if total.kind is ELECTRICITY else "volume_m3" if total.kind is TAP_WATER else "quantity"


def place_of(record: Record) -> tuple[str, ...]:
    return tuple(folded(record.values.get(name) or "") for name in PLACED_BY[record.kind])


def goods_set_aside(year: Year, kind: Kind) -> SetAside:
    """A total that names no facility, department or customer number stands for them all.

    A water supply with bills of its own is known to be apart from the others, however little it names.
    """

    def covers(total: Record, receipt: Record) -> bool:
        if place_of(total) in supplies:
            return place_of(total) == place_of(receipt)
        return all(ours in ("", theirs) for ours, theirs in zip(place_of(total), place_of(receipt), strict=True))

    records = year.records(kind)
    supplies = {place_of(record) for record in records if kind is TAP_WATER and not is_total(record)}
    receipts = grouped([record for record in records if not is_total(record)], month_of)
    beneath = {t: [r for r in receipts.get(month_of(t), ()) if covers(t, r)] for t in filter(is_total, records)}
    return _set_aside(beneath, place_of)


def counted_goods(year: Year, kind: Kind[AnyRecord]) -> list[AnyRecord]:
    set_aside = goods_set_aside(year, kind)
    return [record for record in year.records(kind) if record not in set_aside]


def _set_aside(beneath: SetAside, subject: Callable[[Record], Hashable]) -> SetAside:
    """Of two totals for one thing the larger counts, so that the order of merging makes no difference."""
    found = {total: receipts for total, receipts in beneath.items() if receipts}
    standing = [total for total in beneath if total not in found]
    for alike in grouped(standing, lambda total: (month_of(total), subject(total))).values():
        kept = max(alike, key=lambda total: (total.values.get(_amount_field(total)) or 0, total.id))
        found |= {total: [kept] for total in alike if total is not kept}
    return found


def differences(
    set_aside: SetAside, lines: Sequence[Line], stated: Callable[[Record], tuple[float, Label]], page: str
) -> Iterator[Finding]:
    """`stated` gives a total's amount and unit as a line would have them."""
    counted = {entry.record.id: (entry.amount, line) for line in lines for entry in line.entries}
    for total, others in set_aside.items():
        parts = [counted[other.id] for other in others if other.id in counted]
        if not parts:  # a gap says why they cannot be counted
            continue
        (amount, unit), line = stated(total), parts[0][1]
        sums = {u: math.fsum(part for part, _ in same) for u, same in grouped(parts, lambda p: p[1].unit).items()}
        apart = abs(amount - sums[unit]) if list(sums) == [unit] else None
        if apart is None or apart > _ROUNDING:
            message = (_TWO_TOTALS if is_total(others[0]) else _DIFFERS).format(
                name=line.subject.values["name"] if line.subject else line.category.label,
                month=month_text(month_of(total)),
                counted=joined([joined([format_number(each), its], " ") for its, each in sums.items()], " + "),
                total=joined([format_number(amount), unit], " "),
            )
            tco2e = apart and apart * line.rate.kg_co2e_per_unit / 1000
            field = _amount_field(total)
            yield Finding(
                Severity.DOUBT, message, page, [total, *others], code="total-differs", tco2e=tco2e, field=field
            )
