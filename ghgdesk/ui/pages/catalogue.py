"""The sidebar, in the order of the work. A page's module is loaded when the page is first opened."""

from collections.abc import Callable
from dataclasses import dataclass

from ghgdesk.discovery import keep_readable, resolved
from ghgdesk.records.kinds import all_kinds
from ghgdesk.records.kinds.parts import switched_on
from ghgdesk.store.project import Project
from ghgdesk.text.language import Text, tr, tr_in
from ghgdesk.ui.page import Page
from ghgdesk.ui.pages import builders
from ghgdesk.ui.pages.titles import PROJECT, TITLES_AND_ICONS
from ghgdesk.ui.session import Session


@dataclass(frozen=True, slots=True)
class PageEntry:
    key: str
    title: Text
    icon: str
    builder: Callable[[Session], Page] | str
    offered: Callable[[Project], bool] = lambda project: True
    stays: bool = False
    """Once opened, it is listed until the project is closed."""

    def __post_init__(self) -> None:
        keep_readable(self, "ghgdesk.ui", "builder")

    def build(self, session: Session) -> Page:
        return resolved("ghgdesk.ui", self.builder)(session)


def _entry(
    key: str, builder: Callable[[Session], Page], offered: Callable[[Project], bool] = lambda project: True
) -> PageEntry:
    return PageEntry(key, *TITLES_AND_ICONS[key], builder, offered)


def _once_used(key: str, builder: Callable[[Session], Page], *kinds: str) -> PageEntry:
    def used(project: Project) -> bool:
        return any(project.all(all_kinds()[kind]) for kind in kinds)

    return PageEntry(key, *TITLES_AND_ICONS[key], builder, used, stays=True)


def _unlisted(key: str, builder: Callable[[Session], Page]) -> PageEntry:
    """Reached from a menu or a link, and listed only while it is open."""
    return _entry(key, builder, lambda project: False)


PROJECT_MENU = (
    _unlisted("organisation", builders.organisation_page),
    _unlisted("records", builders.records_page),
    _unlisted("history", builders.history_page),
    _unlisted("factors", builders.factors_page),
    _unlisted("merge", builders.merge_page),
)
SECTIONS: tuple[tuple[Text | None, tuple[PageEntry, ...]], ...] = (
    (
        None,
        (
            _entry("home", builders.home_page),
            _entry("guide", builders.guide_page),
        ),
    ),
    (
        tr("Enter"),
        (
            _entry("year", builders.year_page),
            _entry("fuel", builders.fuel_page),
            _entry("disposal", builders.treatment_page),
            _once_used("trees", builders.trees_page, "tree-sites", "tree-counts"),
            _once_used("waste", builders.waste_page, "waste-campaigns"),
            _unlisted("electricity", builders.electricity_page),
            _unlisted("sources", builders.sources_page),
        ),
    ),
    (
        tr_in("group of pages", "Report"),
        (
            _entry("results", builders.results_page),
            _entry("readiness", builders.readiness_page),
            _entry("years", builders.years_page),
            _entry("reports", builders.reports_page),
        ),
    ),
    (
        tr("Specialist"),
        (
            _entry("city", builders.city_page, switched_on("city")),
            _entry("plan", builders.plan_page, switched_on("plan")),
            _entry("tver", builders.tver_page, switched_on("tver")),
        ),
    ),
    (PROJECT, PROJECT_MENU),
)
PAGES = {entry.key: entry for _, entries in SECTIONS for entry in entries}
