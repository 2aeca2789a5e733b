"""What may make a year's city inventory wrong."""

from dataclasses import replace

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.city.calculators import all_calculators
from ghgdesk.accounts.city.direct import TABLE_LINK
from ghgdesk.accounts.city.inventory import TOTALS, CityInventory
from ghgdesk.accounts.city.review import findings_of
from ghgdesk.accounts.gathering import gathered
from ghgdesk.accounts.grounds import Grounds, entered_for
from ghgdesk.accounts.sources import all_sources
from ghgdesk.accounts.trees.caveats import TREE_PAGES, records_behind_removals
from ghgdesk.records.city.table import CITY_DESCRIPTION, CITY_LINES, CITY_OFFSETS, CITY_RATINGS
from ghgdesk.records.organisation.year_facts import YEAR_FACTS
from ghgdesk.records.treatment.options import WASTE_OPTIONS
from ghgdesk.records.tver.monitoring import MONTHS
from ghgdesk.records.tver.project import PLANT


def city_caveats(inventory: CityInventory) -> Caveats:
    """Effects are weighed against the total at the declared level."""
    year, lines = inventory.year, inventory.lines()
    pages = {kind: each.link for each in all_calculators().values() for kind in each.kinds} | {CITY_LINES: TABLE_LINK}
    waste = [kind for source in all_sources().values() if source.treats_waste for kind in source.kinds if kind.dated_by]
    kinds = [*pages, *waste, CITY_RATINGS, CITY_OFFSETS, CITY_DESCRIPTION, WASTE_OPTIONS, YEAR_FACTS]
    kinds += [PLANT] if year.records(MONTHS) else []
    trees = records_behind_removals(year) if inventory.description.count_trees else ()
    caveats = gathered(
        findings_of(inventory),
        Grounds.of(year.project, lines, entered_for(year, kinds), trees, kinds=kinds),
        year.number,
        TABLE_LINK,
        empty=not lines,
        lines=lines,
        total_tco2e=inventory.total(inventory.level).value,
        pages=pages | TREE_PAGES,
    )
    return replace(caveats, level=TOTALS[inventory.level].en)
