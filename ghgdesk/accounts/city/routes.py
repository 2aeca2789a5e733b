"""Where the data for a line of the GPC table is entered."""

from fnmatch import fnmatchcase

from ghgdesk.accounts.city.calculators import CityCalculator, all_calculators
from ghgdesk.accounts.city.row import CityRow
from ghgdesk.accounts.sources import all_sources
from ghgdesk.factors.gpc import GRID_GENERATION, LAND
from ghgdesk.text.language import Text, tr

_WASTE_SOURCES = {
    "III.1": ("landfill",),
    "III.2": ("composting",),
    "III.3": ("incineration", "open-burning"),
    "III.4": ("domestic-wastewater", "industrial-wastewater", "wastewater", "septic-tanks"),
    GRID_GENERATION: ("incineration",),
}
_CALCULATORS = {
    "I.[1-6].[14]": ("city-fuel",),
    "I.[1-6].[23]": ("city-electricity", "city-heat"),
    "I.7.1": ("city-coal-mines",),
    "I.8.1": ("city-oil-gas",),
    "II.1.[13]": ("city-road-fuel", "city-vehicles"),
    "II.[2-5].[13]": ("city-transport-fuel",),
    "II.?.[23]": ("city-transport-electricity",),
    "IV.1": ("city-minerals", "city-chemicals", "city-metals", "city-other-industry"),
    "IV.2": ("city-refrigeration", "city-lubricants", "city-gas-products", "city-sf6", "city-electronics"),
    "V.[13]": ("city-livestock",),
    "V.2": ("city-forest", "city-tree-crops", "city-land-stock", "city-land-conversion"),
    "V.[23]": ("city-mineral-soil", "city-organic-soil"),
    "V.3": ("city-rice", "city-fertiliser", "city-fertiliser-share", "city-crop-residues", "city-fires", "city-lime"),
}
"""A calculator that is not named here is offered on every line of its sector."""
_TREE_SURVEY = tr("Tree survey"), "trees"


def routes_to(row: CityRow) -> list[tuple[Text, str]]:
    """Titles and links: the calculators that already feed the line, then the others that can."""
    gpc = row.gpc
    feeding = {entry.record.kind for line in (*row.calculated, *row.replaced) for entry in line.entries}
    calculators = [each for each in all_calculators().values() if each.kind in feeding or _serves(each, gpc.ref)]
    calculators.sort(key=lambda each: each.kind not in feeding)
    sources = [all_sources()[key] for key in _WASTE_SOURCES.get(gpc.ref) or _WASTE_SOURCES.get(gpc.subsector, ())]
    return [
        *((each.kind.title, each.link) for each in calculators),
        *((source.title, source.link) for source in sources),
        *([_TREE_SURVEY] if gpc.ref == LAND else []),
    ]


def _serves(calculator: CityCalculator, ref: str) -> bool:
    patterns = [pattern for pattern, keys in _CALCULATORS.items() if calculator.kind.key in keys]
    return any(fnmatchcase(ref, pattern) for pattern in patterns or [f"{calculator.sector}.*"])
