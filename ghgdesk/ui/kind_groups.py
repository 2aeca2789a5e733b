"""The kinds of record as a person browses them: in groups, in order, and by the words that find them."""

from ghgdesk.exchange.importing.guessing import COMMONEST
from ghgdesk.records.kind import Kind
from ghgdesk.records.kinds import all_kinds
from ghgdesk.text.language import Text, tr
from ghgdesk.text.matching import folded, natural_order

_OTHER_SOURCES = tr("Other sources")
_GROUPS: dict[Text, tuple[str, ...]] = {
    tr("Fuel and electricity"): ("fuel", "fuel-totals", "assets", "electricity", "meters"),
    tr("Trees"): ("tree",),
    tr("Waste and wastewater"): (
        "waste",
        "landfill",
        "composting",
        "incineration",
        "open-burning",
        "septic",
        "domestic-",
        "industrial-",
    ),
    _OTHER_SOURCES: (),
    tr("Organisation and factors"): (
        "departments",
        "facilities",
        "exclusions",
        "source-",
        "year",
        "own-factors",
        "uncertainties",
    ),
    tr("City inventory"): ("city-",),
    tr("Reduction plan"): ("plan-", "ecop-"),
    tr("T-VER project"): ("tver-",),
}
"""By how their keys begin. A kind that none claims is another source."""


def group_of(kind: Kind) -> Text:
    return next((group for group, starts in _GROUPS.items() if kind.key.startswith(starts)), _OTHER_SOURCES)


def listed_kinds() -> list[Kind]:
    """In the order of the list, which is also the order of preference between kinds that fit equally well."""
    groups = list(_GROUPS)
    return sorted(
        (kind for kind in all_kinds().values() if not (kind.internal or kind.single)),
        key=lambda kind: (groups.index(group_of(kind)), kind.key not in COMMONEST, natural_order(str(kind.title))),
    )


def keywords_of(kind: Kind) -> str:
    return folded(f"{kind.title.en} {kind.title.th} {kind.singular} {kind.key}")
