"""What may make a year's landfill methane wrong."""

import math

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.gathering import gathered
from ghgdesk.accounts.grounds import Grounds, entered_for
from ghgdesk.accounts.landfill.lines import LINK, landfill_lines
from ghgdesk.accounts.landfill.review import review_landfills
from ghgdesk.accounts.line import Line
from ghgdesk.accounts.year import Year
from ghgdesk.records.landfill.deposits import LANDFILL, LANDFILL_GAS, UNKNOWN_ROUTE
from ghgdesk.records.landfill.loads import LANDFILL_LOADS, LANDFILL_MONTHS
from ghgdesk.records.treatment.options import WASTE_OPTIONS


def landfill_caveats(year: Year) -> Caveats:
    """Of every site, whoever runs it, and of waste of unknown route."""
    year = year.as_reported()
    found = list(landfill_lines(year))
    lines, gaps = [item for item in found if isinstance(item, Line)], [i for i in found if isinstance(i, Finding)]
    kinds = (LANDFILL, LANDFILL_GAS, LANDFILL_MONTHS, LANDFILL_LOADS, UNKNOWN_ROUTE, WASTE_OPTIONS)
    # A site that could not be calculated cites nothing, and the cause may lie in any of its years.
    dropped = {record.values.get("site", record.id) for gap in gaps for record in gap.records}
    uncounted = [each for each in year.project.all(LANDFILL) if each.site in dropped and each.year <= year.number]
    return gathered(
        [*gaps, *review_landfills(year)],
        Grounds.of(year.project, lines, entered_for(year, kinds), uncounted, kinds=kinds),
        year.number,
        LINK,
        empty=not lines,
        lines=lines,
        total_tco2e=math.fsum(line.tco2e for line in lines) if lines else None,
    )
