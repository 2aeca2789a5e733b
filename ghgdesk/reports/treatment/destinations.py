"""The town's waste by route, in one chart, with the amount per person."""

from ghgdesk.accounts.treatment.destinations import RANGE, Destinations, review_destinations
from ghgdesk.accounts.year import Year
from ghgdesk.reports.document import BarChart, Block, KeyFigures, Paragraph, Series
from ghgdesk.reports.lines import finding_blocks
from ghgdesk.text.language import joined, tr
from ghgdesk.text.units import TONNE

_WHAT = tr("Municipal waste only, without what is brought in from elsewhere.")
_ONE_ROUTE = tr("All of the year's recorded waste, {waste}, took one route: “{route}”.")
_NO_POPULATION = tr("With the year's population entered, this total is checked against it.")


def destination_blocks(year: Year, *, on_paper: bool = False) -> list[Block]:
    """Empty where none of the town's municipal waste is entered. On paper, without unused routes and hints."""
    found = Destinations.of(year)
    if found.total.value is None:
        return []
    routes = [route for route in found.routes if route.value is not None or not on_paper]
    if len(routes) == 1 and found.per_person.value is None:  # a chart of one bar compares nothing
        return [
            Paragraph(_ONE_ROUTE.format(waste=found.total.amount, route=routes[0].label)),
            Paragraph(_WHAT, "small"),
        ]
    series = Series(found.total.label, [route.value for route in routes])
    is_checked = found.per_person.value is not None
    check = [RANGE] if is_checked else [] if on_paper else [_NO_POPULATION]
    return [
        KeyFigures([found.total, found.per_person] if is_checked else [found.total]),
        Paragraph(joined([_WHAT, *check], " "), "small"),
        BarChart(tr("Waste by route"), [route.label for route in routes], [series], TONNE, horizontal=True, digits=0),
    ]


def destinations_screen(year: Year) -> list[Block]:
    year = year.as_reported()
    blocks = [*finding_blocks(review_destinations(year)), *destination_blocks(year)]
    return blocks or [Paragraph(tr("Nothing is entered for {year} yet.").format(year=year.period.name), "good")]
