"""A part year is compared with the same months of the other years."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from ghgdesk.accounts.figure import Figure, derived
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.line import Entry, Line
from ghgdesk.text.language import tr

_YEAR = range(12)
_FEWEST_MONTHS_OF_A_FULL_YEAR = 10
_PRO_RATA = tr("The year's amount × {n} months ÷ 12")


def shared_months(footprints: Sequence[Footprint]) -> range | None:
    """The months that all can be compared on, as places in the year from 0. None where whole years compare."""
    filled = [_filled(each) for each in footprints]
    monthly = any(len(places) >= _FEWEST_MONTHS_OF_A_FULL_YEAR for places in filled)
    start, stop = _YEAR.start, _YEAR.stop
    for footprint, places in zip(footprints, filled, strict=True):
        year = footprint.year
        if year.today in year.period:
            over = max(year.period.months.index(year.today.replace(day=1)), 1)
            stop = min(stop, over, max(places, default=over) + 1)
        # A lone date may carry a whole year's amount, unless it is where the typing of a year begins.
        if monthly and (len(places) > 1 or places == [0]):
            start, stop = max(start, places[0]), min(stop, places[-1] + 1)
    months = range(start, stop)
    return months if months and months != _YEAR else None


def within(footprint: Footprint, places: range) -> Footprint:
    """Its dated entries of those months, and their share of what is known only by the year."""
    months = {footprint.year.period.months[place].month for place in places}
    lines = (replace(line, entries=_entries(line, months)) for line in footprint.lines)
    return replace(footprint, lines=[line for line in lines if line.entries])


def _filled(footprint: Footprint) -> list[int]:
    months = {entry.day.month for line in footprint.lines for entry in line.entries if entry.day}
    return [place for place, month in enumerate(footprint.year.period.months) if month.month in months]


def _entries(line: Line, months: Collection[int]) -> list[Entry]:
    kept = [entry for entry in line.entries if entry.day and entry.day.month in months]
    for entry in (entry for entry in line.entries if not entry.day):
        amount, whole = (
            entry.amount * len(months) / len(_YEAR),
            entry.derivation or Figure(line.label, entry.amount, line.unit),
        )
        kept.append(
            Entry(
                entry.record,
                None,
                amount,
                derived(line.label, amount, line.unit, _PRO_RATA.format(n=len(months)), whole),
            )
        )
    return kept
