"""Fills that are missing from a run of odometer readings, or too large for their machine."""

from collections.abc import Collection, Iterator, Sequence
from datetime import date

from ghgdesk.accounts.caveats import unlikely_value
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.fuel.economy import run_of
from ghgdesk.accounts.fuel.lines import PAGE
from ghgdesk.accounts.year import Year
from ghgdesk.methods.fuel.economy import km_per_unit
from ghgdesk.records.fuel.checks import more_than_fits
from ghgdesk.records.fuel.receipts import Asset, FuelReceipt
from ghgdesk.text.dates import date_text
from ghgdesk.text.language import tr

_MISSING = tr(
    "{name} went {km:,.0f} km from {first} to {last}, too far for the fuel entered. Either fills are missing or an "
    "odometer reading is wrong."
)


def missing_fills(
    year: Year, asset: Asset, receipts: Sequence[FuelReceipt], filled: Collection[date]
) -> Iterator[Finding]:
    """`filled` are the months that have fuel. One that has it from elsewhere than receipts explains a long stretch."""
    measured, lacking, _ = run_of(year, receipts)
    if not lacking or not (usual := km_per_unit(measured)):
        return
    otherwise = set(filled) - {receipt.date.replace(day=1) for receipt in receipts}
    for part in lacking:
        first, last = receipts[part.fills[0]], receipts[part.fills[-1]]
        if not any(first.date <= month <= last.date for month in otherwise):
            message = _MISSING.format(
                name=asset.name, km=part.km, first=date_text(first.date), last=date_text(last.date)
            )
            scale = (part.km / usual - part.quantity) / part.quantity
            added = [receipts[at] for at in reversed(part.fills[1:])]
            yield Finding(Severity.DOUBT, message, PAGE, added, code="missing-fills", scale=scale, field="odometer_km")


def oversized_fills(year: Year, asset: Asset, receipts: Sequence[FuelReceipt]) -> Iterator[Finding]:
    """With no tank size, these stay doubts however small beside a landfill: the fuel may belong to another vehicle."""
    for receipt in () if asset.tank_size else receipts:
        for problem in more_than_fits(receipt, year.project):
            yield unlikely_value(receipt, problem, year.project, PAGE)
