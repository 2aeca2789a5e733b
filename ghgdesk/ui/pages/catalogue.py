"""The sidebar, in the order of the work. A page's module is loaded when the page is first opened."""

import pkgutil
from collections.abc import Callable
from dataclasses import dataclass

from ghgdesk.records.kinds.parts import switched_on
from ghgdesk.store.project import Project
from ghgdesk.text.language import Text, tr, tr_in
from ghgdesk.ui.page import Page
from ghgdesk.ui.session import Session


@dataclass(frozen=True, slots=True)
class PageEntry:
    key: str
    title: Text
    icon: str
    builder: str
    offered: Callable[[Project], bool] = lambda project: True

    def build(self, session: Session) -> Page:
        page: Page = pkgutil.resolve_name(f"ghgdesk.ui.{self.builder}")(session)
        return page


SECTIONS: tuple[tuple[Text | None, tuple[PageEntry, ...]], ...] = (
    (
        None,
        (
            PageEntry("home", tr("Home"), "house", "pages.home:HomePage"),
            PageEntry("guide", tr("Step by step"), "list-checks", "guide.page:GuidePage"),
            PageEntry("organisation", tr("Organisation"), "building-2", "pages.organisation:OrganisationPage"),
        ),
    ),
    (
        tr("Enter"),
        (
            PageEntry("fuel", tr("Fuel log"), "fuel", "fuel.page:FuelPage"),
            PageEntry("electricity", tr("Electricity"), "zap", "electricity.page:ElectricityPage"),
            PageEntry("sources", tr("Other sources"), "layers", "pages.sources:SourcesPage"),
            PageEntry("trees", tr("Tree survey"), "trees", "trees.page:TreesPage"),
            PageEntry("waste", tr("Waste sorting"), "recycle", "waste.page:WastePage"),
            PageEntry("disposal", tr("Waste treatment"), "trash-2", "treatment.page:TreatmentPage"),
            PageEntry("records", tr("All records"), "search", "pages.records:RecordsPage"),
            PageEntry("history", tr("History"), "clock", "pages.history:HistoryPage"),
            PageEntry("merge", tr("Merge files"), "git-merge", "merging.page:MergePage", Project.has_merged),
        ),
    ),
    (
        tr_in("group of pages", "Report"),
        (
            PageEntry("results", tr("Footprint"), "chart-column", "pages.results:ResultsPage"),
            PageEntry("readiness", tr("Readiness"), "clipboard-check", "pages.readiness:ReadinessPage"),
            PageEntry("years", tr_in("page", "Years"), "calendar-range", "years.page:YearsPage"),
            PageEntry("factors", tr_in("page", "Factors"), "book-open", "factors.page:FactorsPage"),
            PageEntry("reports", tr("Print"), "printer", "pages.reports:ReportsPage"),
        ),
    ),
    (
        tr("Specialist"),
        (
            PageEntry("city", tr("City inventory"), "map-pinned", "city.page:CityPage", switched_on("city")),
            PageEntry("plan", tr("Reduction plan"), "target", "plan.page:PlanPage", switched_on("plan")),
            PageEntry("tver", tr("T-VER project"), "flame", "tver.page:TverPage", switched_on("tver")),
        ),
    ),
)
PAGES = {entry.key: entry for _, entries in SECTIONS for entry in entries}
