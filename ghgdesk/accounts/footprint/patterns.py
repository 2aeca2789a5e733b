"""What breaks the pattern of a line's own records: an amount far from the others, or a month left out."""

from collections.abc import Iterator
from statistics import median

from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.line import Line
from ghgdesk.accounts.year import Year
from ghgdesk.methods.statistics import far_apart
from ghgdesk.records.evidence import check_mark
from ghgdesk.records.showing import record_name
from ghgdesk.text.dates import month_text, months_text
from ghgdesk.text.language import joined, tr
from ghgdesk.text.numbers import format_number

# Our own rules of thumb. A slipped decimal point is tenfold, and seasons rarely differ fivefold.
_OUTLIER_RATIO = 5
_FEWEST_COMPARED = 5
_FEWEST_MONTHS_OF_A_SERIES = 8
_OUTLIER = tr("{name}: {amount} {unit} is far from the usual {usual}. Correct it, or mark it as checked.")
_HABIT = tr("{name}: every month of last year has records, but there are none for {months}.")
_MONTHS = tr("{name} has records for most months, but none for {months}.")


def outliers(line: Line, year: Year, page: str) -> Iterator[Finding]:
    entries = [entry for entry in line.entries if entry.day and entry.amount > 0]
    if len(entries) < _FEWEST_COMPARED:
        return
    usual = median(entry.amount for entry in entries)
    for entry in entries:
        record, amount = entry.record, entry.amount
        if far_apart(amount, usual, _OUTLIER_RATIO) and not check_mark(record, year.project):
            message = _OUTLIER.format(
                name=record_name(record, year.project),
                amount=format_number(amount, 2),
                unit=line.unit,
                usual=format_number(usual, 2),
            )
            tco2e = abs((amount - usual) * line.share * line.rate.kg_co2e_per_unit) / 1000
            yield Finding(Severity.DOUBT, message, page, [record], code="outlier", tco2e=tco2e)


def missing_months(lines: list[Line], year: Year, page: str) -> Iterator[Finding]:
    """For lines of one name. Only months that are over are expected."""
    filled = {entry.day.replace(day=1) for line in lines for entry in line.entries if entry.day}
    this_month = year.today.replace(day=1)
    missing = [month for month in year.period.months if month < this_month and month not in filled]
    if missing and len(filled) >= _FEWEST_MONTHS_OF_A_SERIES:
        yield Finding(
            Severity.DOUBT,
            _MONTHS.format(name=lines[0].name, months=joined(map(month_text, missing))),
            page,
            code="missing-months",
            tco2e=sum(line.tco2e for line in lines) * len(missing) / len(filled),
        )


def broken_habit(lines: list[Line], year: Year, page: str) -> Iterator[Finding]:
    """For all the lines of a source that was kept month by month last year, and has only a few months in this one."""
    dated = [entry for line in lines for entry in line.entries if entry.day]
    filled = {entry.day.replace(day=1) for entry in dated if entry.day}
    missing = [month for month in year.period.months if month < year.today.replace(day=1) and month not in filled]
    if not dated or len(missing) < 2 or len(filled) >= _FEWEST_MONTHS_OF_A_SERIES:
        return
    kind = dated[0].record.kind
    days = (record.values.get("date") for record in year.project.in_year(kind, year.number - 1))
    if len({day.month for day in days if day}) == len(year.period.months):
        message = _HABIT.format(name=kind.title, months=months_text(missing))
        tco2e = sum(line.tco2e for line in lines) * len(missing) / len(filled)
        yield Finding(Severity.DOUBT, message, page, code="missing-months", tco2e=tco2e)
