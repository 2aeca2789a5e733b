"""What is missing or doubtful in a year's fuel."""

import math
from collections.abc import Iterator
from datetime import date
from itertools import pairwise

from ghgdesk.accounts.figure import observed
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.fuel.distance import fuel_of_distance
from ghgdesk.accounts.fuel.estimates import receipts_beneath
from ghgdesk.accounts.fuel.fills import missing_fills, oversized_fills
from ghgdesk.accounts.fuel.lines import PAGE, fuel_lines
from ghgdesk.accounts.fuel.rate import fuel_rate
from ghgdesk.accounts.line import Line
from ghgdesk.accounts.month_totals import differences, fuel_set_aside
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.records.fuel.choices import FUELS, ROAD, UNIT_FIELD
from ghgdesk.records.fuel.estimates import BY_DISTANCE, FUEL_ESTIMATES, FuelEstimate, months_of
from ghgdesk.records.fuel.receipts import ASSETS, FUEL, Asset, FuelReceipt
from ghgdesk.records.fuel.totals import FUEL_TOTALS
from ghgdesk.records.kind import Record
from ghgdesk.text.dates import date_text, months_text
from ghgdesk.text.language import Label, tr

_NOTHING = tr("No fuel receipts are entered for this year.")
_EMPTY_MONTHS = tr("No fuel receipts at all for {months}.")
_ASSET_MONTHS = tr("{name} has no receipts for {months}.")
_ASSET_YEAR = tr("{name} has no receipts this year. If it is out of use, enter its last day of use.")
_LATE = tr("{name} has no receipts for {months}. If it is new, enter its first day of use.")
_FEWEST_MONTHS_LATE = 3
_OVER_RECEIPTS = tr(
    "{name} has both receipts and a distance estimate for {months}. So that no fuel is counted twice, the receipts "
    "count ({receipts:,.2f} tCO₂e) and that part of the estimate does not ({estimate:,.2f}). "
    "Limit the estimate to the months without receipts, and to their distance."
)
_BACKWARDS = tr("The odometer of {name} runs backwards on {day}.")
_REPEATED = tr("Receipt {number} is entered more than once for {name}.")


def review_fuel(year: Year, today: date | None = None) -> Iterator[Finding]:
    """Only months that are over are expected to have receipts or an estimate."""
    this_month = (today or year.today).replace(day=1)
    past = [month for month in year.period.months if month < this_month]
    by_asset: dict[str, list[FuelReceipt]] = {}
    for receipt in year.records(FUEL):
        by_asset.setdefault(receipt.values["asset"], []).append(receipt)
    estimates, totals = year.records(FUEL_ESTIMATES), year.records(FUEL_TOTALS)
    if not by_asset and not estimates and not totals:
        yield Finding(Severity.GAP, _NOTHING, PAGE, code="no-records")
        return
    filled = {key: {r.values["date"].replace(day=1) for r in receipts} for key, receipts in by_asset.items()}
    for total in totals:
        filled.setdefault(total.asset, set()).add(total.date.replace(day=1))
    if set_aside := fuel_set_aside(totals, year.project):
        lines = [line for line in fuel_lines(year) if isinstance(line, Line)]
        yield from differences(set_aside, lines, _stated, PAGE)
    for estimate in estimates:
        months, covered = months_of(estimate, year.project), filled.setdefault(estimate.asset, set())
        if estimate.basis == BY_DISTANCE:
            yield from _over_receipts(estimate, year)
        covered.update(months)
    any_filled = set().union(*filled.values())
    if empty := [month for month in past if month not in any_filled]:
        yield Finding(
            Severity.GAP,
            _EMPTY_MONTHS.format(months=months_text(empty)),
            PAGE,
            code="missing-months",
            scale=len(empty) / len(any_filled) if any_filled else None,
        )
    for asset in year.project.all(ASSETS):
        expected = _months_in_use(year, asset, [month for month in past if month in any_filled])
        missing = [month for month in expected if month not in filled.get(asset.id, ())]
        if asset.id not in filled:
            if missing:
                message = _ASSET_YEAR.format(name=asset.name)
                yield Finding(Severity.DOUBT, message, PAGE, [asset], code="idle-asset", field="in_use_until")
            continue
        if missing and asset.use == ROAD:  # mowers, foggers and generators stand idle for months
            message = _ASSET_MONTHS.format(name=asset.name, months=months_text(missing))
            yield Finding(
                Severity.DOUBT,
                message,
                PAGE,
                [asset],
                code="missing-months",
                scale=len(missing) / len(filled[asset.id]) if filled[asset.id] else None,
            )
        yield from _late_start(asset, [m for m in past if m in any_filled and m not in expected], filled[asset.id])
        own = by_asset.get(asset.id, [])
        yield from _slips(asset, own)
        yield from missing_fills(year, asset, own, filled[asset.id])
        yield from oversized_fills(year, asset, own)
    yield from _lpg_of_2013(year, [receipt for receipts in by_asset.values() for receipt in receipts])


def _stated(total: Record) -> tuple[float, Label]:
    return total.values["quantity"], UNIT_FIELD.show(total.values["unit"])


def _over_receipts(estimate: FuelEstimate, year: Year) -> Iterator[Finding]:
    asset = year.project[estimate.asset]
    try:
        fuel, quantity = fuel_of_distance(estimate, year, observed(estimate, FuelEstimate.km))
        rate = fuel_rate(year.book, fuel, asset.use or ROAD, FUELS[fuel].units[0], asset.engine, asset.sector)
    except UserError:  # a gap says so already
        return
    if receipts := receipts_beneath(estimate, fuel, year):
        both, wanted = sorted({receipt.date.replace(day=1) for receipt in receipts}), {r.id for r in receipts}
        share = len(both) / len(months_of(estimate, year.project))
        set_aside = (quantity.value or 0.0) * share * rate.kg_co2e_per_unit / 1000
        stated = math.fsum(
            entry.amount * line.rate.kg_co2e_per_unit / 1000
            for line in fuel_lines(year, asset)
            if isinstance(line, Line)
            for entry in line.entries
            if entry.record.id in wanted
        )
        message = _OVER_RECEIPTS.format(name=asset.name, months=months_text(both), receipts=stated, estimate=set_aside)
        yield Finding(
            Severity.DOUBT,
            message,
            PAGE,
            [estimate],
            code="estimate-overlap",
            tco2e=set_aside,
            field="first_month",
        )


def _months_in_use(year: Year, asset: Asset, months: list[date]) -> list[date]:
    """With no first day of use, that of the first receipt counts."""
    days = (
        receipt.values["date"] for kind in (FUEL, FUEL_TOTALS) for receipt in year.project.where(kind, asset=asset.id)
    )
    first = (asset.in_use_from or min(days, default=date.min)).replace(day=1)
    return [month for month in months if first <= month <= (asset.in_use_until or date.max)]


def _late_start(asset: Asset, unexpected: list[date], filled: set[date]) -> Iterator[Finding]:
    """A road vehicle whose first receipt comes long after the others' is either new or short of receipts."""
    before = [month for month in unexpected if filled and month < min(filled)]
    if asset.use == ROAD and not asset.in_use_from and len(before) >= _FEWEST_MONTHS_LATE:
        message = _LATE.format(name=asset.name, months=months_text(before))
        scale = len(before) / len(filled)
        yield Finding(Severity.DOUBT, message, PAGE, [asset], code="missing-months", scale=scale, field="in_use_from")


def _slips(asset: Asset, receipts: list[FuelReceipt]) -> Iterator[Finding]:
    """The first of each kind, so that one misread column does not bury the other findings."""
    read = sorted((r for r in receipts if "odometer_km" in r.values), key=lambda r: (r.date, r.odometer_km))
    for earlier, later in pairwise(read):
        if later.values["odometer_km"] < earlier.values["odometer_km"]:
            message = _BACKWARDS.format(name=asset.name, day=date_text(later.date))
            yield Finding(
                Severity.DOUBT, message, PAGE, [earlier, later], code="odometer-backwards", field="odometer_km"
            )
            break
    seen: dict[tuple[object, ...], FuelReceipt] = {}
    for receipt in (r for r in receipts if "receipt" in r.values):
        twin = seen.setdefault((receipt.receipt, receipt.quantity, receipt.baht), receipt)
        if twin is not receipt and receipt.receipt and receipt.receipt.strip("-0"):
            message = _REPEATED.format(number=receipt.receipt, name=asset.name)
            yield Finding(Severity.DOUBT, message, PAGE, [twin, receipt], code="repeated-receipt", field="receipt")
            break


def _lpg_of_2013(year: Year, receipts: list[FuelReceipt]) -> Iterator[Finding]:
    if year.book.edition.rows_key == "tgo-2013":
        affected = [receipt for receipt in receipts if (receipt.fuel, receipt.use) == ("lpg", ROAD)]
        warning = year.book.factor("fuel", "road/lpg", "co2").note
        if affected and warning:
            yield Finding(Severity.DOUBT, warning, PAGE, affected, code="disputed-factor")
