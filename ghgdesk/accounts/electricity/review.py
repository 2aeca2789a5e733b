"""What is missing or doubtful in a year's electricity."""

import math
from collections.abc import Iterator, Sequence
from datetime import date
from statistics import median

from ghgdesk.accounts.electricity.estimates import estimated_months
from ghgdesk.accounts.electricity.lines import PAGE, electricity_lines
from ghgdesk.accounts.electricity.rate import grid_rate
from ghgdesk.accounts.electricity.usage import MeterYear, meter_years
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.month_totals import differences, month_of
from ghgdesk.accounts.year import Year
from ghgdesk.methods.electricity import is_outlier
from ghgdesk.records.electricity.bills import FEWEST_TO_COMPARE, monthly_kwh, unusual_use
from ghgdesk.records.electricity.estimates import EARLIER_YEAR, SHARED
from ghgdesk.records.footprint.boundary import SOURCE_ANSWERS
from ghgdesk.records.kind import Record
from ghgdesk.text import units
from ghgdesk.text.dates import month_text, months_text
from ghgdesk.text.language import Label, tr

_NOTHING = tr("No electricity bills are entered for this year.")
_MISSING = tr("{name} has no electricity bill for {months}.")
_REPEATED = tr("{name} has more than one bill for {months}.")
_UNUSED = tr("The estimate for {name} is not counted: there is no month that it can fill.")
_MOST_TIMES_APART = 2
_UNLIKE_BILLS = tr(
    "{name}: for {months} the bills count ({billed:,.0f} kWh), but the estimate gives {kwh:,.0f} kWh. "
    "Correct the estimate or, if it is of something else, give it a meter of its own."
)
_SHARED_BILLS = tr("{name} is a shared meter, yet its bills count in full. Check that they are for our part only.")


def review_electricity(year: Year, today: date | None = None) -> Iterator[Finding]:
    meters = meter_years(year)
    if not any(each.bills or each.estimate for each in meters):
        if meters or year.project.where(SOURCE_ANSWERS, source=PAGE, applies=True):
            yield Finding(Severity.GAP, _NOTHING, PAGE, code="no-records")
        return
    for each in meters:
        name = each.meter.name
        if missing := each.missing(today or year.today):
            yield Finding(
                Severity.GAP,
                _MISSING.format(name=name, months=months_text(missing)),
                PAGE,
                [each.meter],
                code="missing-months",
                scale=len(missing) / known if (known := len({*each.covered, *each.estimated})) else None,
            )
        repeated = {month: tuple(bills) for month, bills in sorted(each.covered.items()) if len(bills) > 1}
        for bills, months in grouped(repeated, repeated.__getitem__).items():
            message = _REPEATED.format(name=name, months=months_text(months))
            yield Finding(Severity.DOUBT, message, PAGE, bills, code="repeated-bill", field="date")
        if each.estimate and not each.estimated:
            yield Finding(Severity.ADVICE, _UNUSED.format(name=name), PAGE, [each.estimate], code="estimate-unused")
        if each.estimate and each.bills and each.estimate.method == SHARED:
            yield Finding(Severity.DOUBT, _SHARED_BILLS.format(name=name), PAGE, [each.meter], code="shared-meter")
        yield from _estimate_against_bills(each, year)
        yield from _outliers(each, year)
    yield from _totals_against_bills(meters, year)


def _totals_against_bills(meters: Sequence[MeterYear], year: Year) -> Iterator[Finding]:
    """Totals that one bill of several months replaces are held against it together."""
    replaced = {total: tuple(bills) for each in meters for total, bills in each.set_aside.items()}
    together = grouped(replaced, replaced.__getitem__)

    def stated(total: Record) -> tuple[float, Label]:
        months = {month_of(each): each.values["kwh"] for each in (*together[replaced[total]], total)}
        return math.fsum(months.values()), units.KWH

    # One finding for each group, at its last month, in which such a bill is dated.
    lasts = {group: max(map(month_of, totals)) for group, totals in together.items()}
    if compared := {total: bills for total, bills in replaced.items() if month_of(total) == lasts[bills]}:
        yield from differences(compared, list(electricity_lines(year)), stated, PAGE)


def _estimate_against_bills(each: MeterYear, year: Year) -> Iterator[Finding]:
    """The bills count. An estimate far from them is wrong in the other months too, or is of something else."""
    if not each.estimate or each.estimate.method in (EARLIER_YEAR, SHARED):
        return
    months = [month for month in each.in_use if month in each.covered]
    billed = math.fsum(monthly_kwh(bill) for month in months for bill in each.covered[month])
    estimated = math.fsum(kwh.value or 0.0 for kwh in estimated_months(year, each.estimate, months).values())
    if max(billed, estimated) > _MOST_TIMES_APART * min(billed, estimated):
        message = _UNLIKE_BILLS.format(name=each.meter.name, months=months_text(months), billed=billed, kwh=estimated)
        kwh_apart = abs(estimated - billed) * (len(months) + len(each.estimated)) / len(months)
        tco2e = kwh_apart * grid_rate(year.book).kg_co2e_per_unit / 1000
        yield Finding(Severity.DOUBT, message, PAGE, [each.estimate], code="estimate-unlike-bills", tco2e=tco2e)


def _outliers(each: MeterYear, year: Year) -> Iterator[Finding]:
    used = {month: sum(map(monthly_kwh, each.bills[month])) for month in sorted(each.bills)}
    if len(used) > FEWEST_TO_COMPARE:
        usual = median(used.values())
        for month, kwh in used.items():
            if is_outlier(kwh, usual):
                message = unusual_use(each.meter, month_text(month), kwh, usual)
                tco2e = abs(kwh - usual) * grid_rate(year.book).kg_co2e_per_unit / 1000
                yield Finding(
                    Severity.DOUBT, message, PAGE, each.bills[month], code="outlier", tco2e=tco2e, field="kwh"
                )
