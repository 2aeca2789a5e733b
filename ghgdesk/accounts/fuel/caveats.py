"""What may make a year's fuel total wrong."""

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.footprint.review import review_source
from ghgdesk.accounts.fuel.lines import PAGE
from ghgdesk.accounts.fuel.results import FuelResults
from ghgdesk.accounts.gathering import gathered
from ghgdesk.accounts.grounds import Grounds, entered_for
from ghgdesk.accounts.sources import all_sources
from ghgdesk.accounts.year import Year
from ghgdesk.store.bulk import bulk_work


@bulk_work()
def fuel_caveats(year: Year) -> Caveats:
    year, source = year.as_reported(), all_sources()["fuel"]
    results = FuelResults.of(year)
    return gathered(
        [*results.gaps, *review_source(source, results.lines, year)],
        Grounds.of(year.project, results.lines, entered_for(year, source.kinds), kinds=source.kinds),
        year.number,
        PAGE,
        empty=not results.lines,
        lines=results.lines,
        total_tco2e=results.emission.value,
    )
