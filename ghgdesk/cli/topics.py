"""The topics of `ghgdesk results`. A topic's module is loaded only when it is asked for."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ghgdesk.accounts.year import Year
from ghgdesk.discovery import keep_readable, resolved
from ghgdesk.store.project import Project
from ghgdesk.text.language import Text, tr, tr_in

Summary = dict[str, Any]


@dataclass(frozen=True, slots=True)
class Topic:
    title: Text
    summary: Callable[[Any], Summary] | str
    """The function that returns the topic's JSON object."""
    kinds: tuple[str, ...] = ()
    """The kinds of record whose latest year is the default, as for `default_year`."""
    yearly: bool = True
    """The function takes a Year. Otherwise it takes the Project, and covers all years."""

    def __post_init__(self) -> None:
        keep_readable(self, "ghgdesk.accounts", "summary")

    def summarise(self, subject: Year | Project) -> Summary:
        return resolved("ghgdesk.accounts", self.summary)(subject)


def _footprint_summary(year: Year) -> Summary:
    from ghgdesk.accounts.footprint.summary import footprint_summary

    return footprint_summary(year)


def _tree_summary(project: Project) -> Summary:
    from ghgdesk.accounts.trees.summary import tree_summary

    return tree_summary(project)


def _landfill_summary(year: Year) -> Summary:
    from ghgdesk.accounts.landfill.summary import landfill_summary

    return landfill_summary(year)


def _waste_summary(year: Year) -> Summary:
    from ghgdesk.accounts.waste.topic import waste_summary

    return waste_summary(year)


def _city_summary(year: Year) -> Summary:
    from ghgdesk.accounts.city.summary import city_summary

    return city_summary(year)


def _tver_summary(year: Year) -> Summary:
    from ghgdesk.accounts.tver.summary import tver_summary

    return tver_summary(year)


TOPICS = {
    "footprint": Topic(tr("Carbon footprint"), _footprint_summary),
    "trees": Topic(tr("Trees"), _tree_summary, yearly=False),
    "landfill": Topic(
        tr("Landfills and dumps"),
        _landfill_summary,
        ("landfill", "landfill-gas", "landfill-months", "landfill-loads", "waste-unknown-route"),
    ),
    "waste": Topic(tr("Waste composition"), _waste_summary, ("waste-samples",)),
    "city": Topic(tr_in("full name", "City inventory"), _city_summary, ("city-*",)),
    "tver": Topic(tr("T-VER project"), _tver_summary, ("tver-months",)),
}
