"""A year's fuel, grouped as the results page and the fuel report show it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ghgdesk.accounts.figure import Figure, Working, total_of
from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.fuel.lines import fuel_lines
from ghgdesk.accounts.line import BIOGENIC_CO2, Line, emission_of, mass_of
from ghgdesk.accounts.year import Year
from ghgdesk.records.fuel.receipts import FUEL
from ghgdesk.records.kind import Record
from ghgdesk.text import units
from ghgdesk.text.language import Label, tr
from ghgdesk.text.matching import natural_order

_SUM_OF_RECEIPTS = tr("The sum of the receipts below that show an amount")


def quantity_of(label: Label, lines: Sequence[Line], unit: Label) -> Figure:
    """The sum of those lines that are measured in the unit."""
    parts = [_named_activity(line) for line in lines if line.unit == unit]
    return total_of(label, parts, unit)


def _named_activity(line: Line) -> Figure:
    activity = line.activity()
    return Figure(line.name, activity.value, activity.unit, activity.digits, activity.working, activity.estimated)


def paid_for(lines: Sequence[Line]) -> Figure:
    receipts = [entry.record for line in lines for entry in line.entries if "baht" in entry.record.values]
    paid = math.fsum([receipt.values["baht"] for receipt in receipts]) if receipts else None
    label = tr("Paid")
    return Figure(label, paid, units.BAHT, 0, lambda: Working(_SUM_OF_RECEIPTS, records=receipts))


@dataclass(frozen=True)
class FuelResults:
    year: Year
    lines: Sequence[Line]
    """By department, then by vehicle."""
    gaps: Sequence[Finding]

    @classmethod
    def of(cls, year: Year, asset: Record | None = None) -> "FuelResults":
        """A closed year is worked out from its snapshot, so read anything further through the result's `year`."""
        year = year.as_reported()
        found = list(fuel_lines(year, asset))
        lines = sorted((line for line in found if isinstance(line, Line)), key=_listing_order)
        return cls(year, lines, [gap for gap in found if isinstance(gap, Finding)])

    @cached_property
    def emission(self) -> Figure:
        return emission_of(tr("Emissions from fuel"), self.lines)

    @property
    def biogenic(self) -> Figure:
        return mass_of(BIOGENIC_CO2, self.lines, tonnes=True)

    @property
    def litres(self) -> Figure:
        return quantity_of(tr("Liquid fuel"), self.lines, units.LITRE)

    @property
    def receipts(self) -> Figure:
        count = sum(entry.record.kind is FUEL for line in self.lines for entry in line.entries)
        return Figure(tr("Receipts"), count, digits=0)


def _listing_order(line: Line) -> tuple[object, ...]:
    names = [
        natural_order(record[record.kind.named_by[0]]) if record else () for record in (line.department, line.subject)
    ]
    return line.department is None, *names, bool(line.estimate)
