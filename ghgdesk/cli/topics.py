"""The topics of `ghgdesk results`. A topic's module is loaded only when it is asked for."""

from dataclasses import dataclass

from ghgdesk.text.language import Text, tr, tr_in


@dataclass(frozen=True, slots=True)
class Topic:
    title: Text
    summary: str
    """The function in ghgdesk.accounts that returns the topic's JSON object."""
    kinds: tuple[str, ...] = ()
    """The kinds of record whose latest year is the default, as for `default_year`."""
    yearly: bool = True
    """The function takes a Year. Otherwise it takes the Project, and covers all years."""


TOPICS = {
    "footprint": Topic(tr("Carbon footprint"), "footprint.summary:footprint_summary"),
    "trees": Topic(tr("Trees"), "trees.summary:tree_summary", yearly=False),
    "landfill": Topic(
        tr("Landfills and dumps"),
        "landfill.summary:landfill_summary",
        ("landfill", "landfill-gas", "waste-unknown-route"),
    ),
    "waste": Topic(tr("Waste composition"), "waste.summary:waste_summary", ("waste-samples",)),
    "city": Topic(tr_in("full name", "City inventory"), "city.summary:city_summary", ("city-*",)),
    "tver": Topic(tr("T-VER project"), "tver.summary:tver_summary", ("tver-months",)),
}
