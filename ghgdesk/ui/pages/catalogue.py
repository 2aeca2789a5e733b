"""The sidebar, in the order of the work. A page's module is loaded when the page is first opened."""

import pkgutil
from collections.abc import Callable
from dataclasses import dataclass

from ghgdesk.records.kinds.parts import switched_on
from ghgdesk.store.project import Project
from ghgdesk.text.language import Text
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
            PageEntry("home", Text("Home", "หน้าแรก"), "house", "pages.home:HomePage"),
            PageEntry("guide", Text("Step by step", "ขั้นตอนการจัดทำ"), "list-checks", "guide.page:GuidePage"),
            PageEntry(
                "organisation", Text("Organisation", "องค์กร"), "building-2", "pages.organisation:OrganisationPage"
            ),
        ),
    ),
    (
        Text("Enter", "บันทึกข้อมูล"),
        (
            PageEntry("fuel", Text("Fuel log", "เชื้อเพลิง"), "fuel", "fuel.page:FuelPage"),
            PageEntry("electricity", Text("Electricity", "ไฟฟ้า"), "zap", "electricity.page:ElectricityPage"),
            PageEntry("sources", Text("Other sources", "แหล่งปล่อยอื่น"), "layers", "pages.sources:SourcesPage"),
            PageEntry("trees", Text("Tree survey", "สำรวจต้นไม้"), "trees", "trees.page:TreesPage"),
            PageEntry("waste", Text("Waste sorting", "คัดแยกขยะ"), "recycle", "waste.page:WastePage"),
            PageEntry("disposal", Text("Waste treatment", "การกำจัดของเสีย"), "trash-2", "disposal.page:DisposalPage"),
            PageEntry("records", Text("All records", "รายการทั้งหมด"), "search", "pages.records:RecordsPage"),
            PageEntry("history", Text("History", "ประวัติการแก้ไข"), "clock", "pages.history:HistoryPage"),
            PageEntry("merge", Text("Merge files", "รวมไฟล์"), "git-merge", "merge.page:MergePage", Project.has_merged),
        ),
    ),
    (
        Text("Report", "สรุปผล"),
        (
            PageEntry("results", Text("Footprint", "คาร์บอนฟุตพริ้นท์"), "chart-column", "pages.results:ResultsPage"),
            PageEntry(
                "readiness", Text("Readiness", "ตรวจความพร้อม"), "clipboard-check", "pages.readiness:ReadinessPage"
            ),
            PageEntry("years", Text("Years", "เปรียบเทียบรายปี"), "calendar-range", "years.page:YearsPage"),
            PageEntry("factors", Text("Factors", "ค่าการปล่อย"), "book-open", "factors.page:FactorsPage"),
            PageEntry("reports", Text("Print", "พิมพ์รายงาน"), "printer", "pages.reports:ReportsPage"),
        ),
    ),
    (
        Text("Specialist", "งานเฉพาะด้าน"),
        (
            PageEntry(
                "city", Text("City inventory", "บัญชีระดับเมือง"), "map-pinned", "city.page:CityPage", switched_on("city")
            ),
            PageEntry("plan", Text("Reduction plan", "แผนลดก๊าซ"), "target", "plan.page:PlanPage", switched_on("plan")),
            PageEntry(
                "tver", Text("T-VER project", "โครงการ T-VER"), "flame", "tver.page:TverPage", switched_on("tver")
            ),
        ),
    ),
)
PAGES = {entry.key: entry for _, entries in SECTIONS for entry in entries}
