"""The town's waste by route, in one chart, with the amount per person."""

from ghgdesk.accounts.treatment.destinations import RANGE, Destinations, review_destinations
from ghgdesk.accounts.year import Year
from ghgdesk.reports.document import BarChart, Block, KeyFigures, Paragraph, Series
from ghgdesk.reports.lines import finding_blocks
from ghgdesk.text.language import joined, tr
from ghgdesk.text.units import TONNE

_WHAT = tr("Municipal waste only, without what is brought in from elsewhere.")
_NO_POPULATION = tr("With the year's population entered, this total is checked against it.")


def destination_blocks(year: Year) -> list[Block]:
    """Empty where none of the town's municipal waste is entered."""
    found = Destinations.of(year)
    if found.total.value is None:
        return []
    series = Series(found.total.label, [route.value for route in found.routes])
    is_checked = found.per_person.value is not None
    return [
        KeyFigures([found.total, found.per_person] if is_checked else [found.total]),
        BarChart(
            tr("Waste by route"), [route.label for route in found.routes], [series], TONNE, horizontal=True, digits=0
        ),
        Paragraph(joined([_WHAT, RANGE if is_checked else _NO_POPULATION], " "), "small"),
    ]


def destinations_screen(year: Year) -> list[Block]:
    year = year.as_reported()
    blocks = [*finding_blocks(review_destinations(year)), *destination_blocks(year)]
    return blocks or [Paragraph(tr("Nothing is entered for {year} yet.").format(year=year.period.name), "good")]
