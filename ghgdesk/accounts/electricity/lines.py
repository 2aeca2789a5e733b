"""A line for each meter's bills, and another for its estimate."""

from collections.abc import Iterator

from ghgdesk.accounts.electricity.rate import grid_rate
from ghgdesk.accounts.electricity.usage import meter_years
from ghgdesk.accounts.line import Category, Entry, Line
from ghgdesk.accounts.year import Year
from ghgdesk.records.electricity.bills import HOUSING, SUPPLIES
from ghgdesk.records.electricity.estimates import METHODS
from ghgdesk.text import units
from ghgdesk.text.language import Text, tr

PAGE = "electricity"
BOUGHT = Category("electricity", tr("Bought electricity"), 2, 0)
STAFF_HOUSING = Category("housing-electricity", tr("Electricity of staff housing"), 3)


def electricity_lines(year: Year) -> Iterator[Line]:
    rate = grid_rate(year.book)
    for each in meter_years(year):
        meter, estimate = each.meter, each.estimate
        billed = [Entry(b, b.values["date"], b.values["kwh"]) for bills in each.bills.values() for b in bills]
        parts: list[tuple[list[Entry], Text | None]] = [(billed, None)]
        if estimate:
            estimated = [Entry(estimate, month, kwh.value or 0.0, kwh) for month, kwh in each.estimated.items()]
            parts.append((estimated, METHODS[estimate.method]))
        for entries, how in parts:
            if entries:
                yield Line(
                    category=STAFF_HOUSING if meter.supplies == HOUSING else BOUGHT,
                    label=SUPPLIES.show(meter.supplies or SUPPLIES.default),
                    subject=meter,
                    department=year.project.get(meter.department),
                    facility=year.project.get(meter.facility),
                    unit=units.KWH,
                    entries=entries,
                    rate=rate,
                    estimate=how,
                )
