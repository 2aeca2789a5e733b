"""Where the data for a line of the GPC table is entered."""

from ghgdesk.accounts.city.calculators import all_calculators
from ghgdesk.accounts.city.row import CityRow
from ghgdesk.accounts.sources import all_sources
from ghgdesk.factors.gpc import GRID_GENERATION, LAND
from ghgdesk.text.language import Text

_WASTE_SOURCES = {
    "III.1": ("landfill",),
    "III.2": ("composting",),
    "III.3": ("incineration", "open-burning"),
    "III.4": ("domestic-wastewater", "industrial-wastewater", "wastewater", "septic-tanks"),
    GRID_GENERATION: ("incineration",),
}
_TREE_SURVEY = Text("Tree survey", "สำรวจต้นไม้"), "trees"


def routes_to(row: CityRow) -> list[tuple[Text, str]]:
    """Titles and links: the calculators that already feed the line, then the others of its sector."""
    gpc = row.gpc
    feeding = {entry.record.kind for line in (*row.calculated, *row.replaced) for entry in line.entries}
    calculators = [each for each in all_calculators().values() if each.kind in feeding or each.sector == gpc.sector]
    calculators.sort(key=lambda each: each.kind not in feeding)
    sources = [all_sources()[key] for key in _WASTE_SOURCES.get(gpc.ref) or _WASTE_SOURCES.get(gpc.subsector, ())]
    return [
        *((each.kind.title, each.link) for each in calculators),
        *((source.title, source.link) for source in sources),
        *([_TREE_SURVEY] if gpc.ref == LAND else []),
    ]
