"""Every report by its public name. A report's module is loaded only when the report is made."""

import pkgutil
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.factors.gpc import SECTORS
from ghgdesk.files import refuse_read_only, write_file
from ghgdesk.records.kind import Record
from ghgdesk.records.kinds.parts import switched_on
from ghgdesk.reports.document import Document
from ghgdesk.store.project import Project
from ghgdesk.text.language import Language, Text, joined, using_language

Builder = Callable[[Year, Record | None], Document]
"""Takes the year and, to narrow the report, one campaign, site or vehicle."""
WorkbookBuilder = Callable[[Year, Record | None], bytes]

WORKBOOK = Text("The verifier's workbook", "สมุดงานสำหรับผู้ทวนสอบ")
TVER_WORKBOOK = Text("T-VER workbook", "สมุดงาน T-VER")

DATA_REQUEST = Text("City data request", "แบบขอข้อมูลระดับเมือง")
_TO_SEND = Text("To send to the offices that hold the figures.", "สำหรับส่งให้หน่วยงานเจ้าของข้อมูลกรอก")
REQUEST_SECTORS = {"I": "energy", "II": "transport", "III": "waste", "IV": "industry", "V": "agriculture"}


@dataclass(frozen=True, slots=True)
class Workbook:
    title: Text
    description: Text
    builder: str


@dataclass(frozen=True, slots=True)
class Report:
    name: str
    title: Text
    description: Text
    builder: str
    kinds: tuple[str, ...] = ()
    """The kinds of record whose latest year is the report's default, as for `default_year`."""
    field_sheet: bool = False
    workbook: Workbook | None = None
    geojson_builder: str | None = None
    offered: Callable[[Project], bool] = lambda project: True
    """Whether the print page lists it. The command line makes any report."""

    @property
    def formats(self) -> tuple[str, ...]:
        others = {".docx": not self.field_sheet, ".xlsx": self.workbook, ".geojson": self.geojson_builder}
        return (".pdf", *(suffix for suffix, made in others.items() if made))

    def document(self, year: Year, subject: Record | None = None) -> Document:
        build: Builder = pkgutil.resolve_name(f"ghgdesk.reports.{self.builder}")
        return build(year, subject)


REPORTS = {
    report.name: report
    for report in (
        Report(
            "footprint",
            Text("Carbon footprint report", "รายงานคาร์บอนฟุตพริ้นท์"),
            Text("The year's totals, ready to sign.", "ยอดรวมทั้งปี พร้อมลงนาม"),
            "footprint.report:footprint_report",
            workbook=Workbook(
                WORKBOOK,
                Text("For Excel: formulas from receipt to total.", "ไฟล์ Excel พร้อมสูตร จากใบเสร็จถึงยอดรวม"),
                "footprint.workbook:footprint_workbook",
            ),
        ),
        Report(
            "fuel",
            Text("Fuel report", "รายงานการใช้เชื้อเพลิง"),
            Text("Litres, km/L and emissions by vehicle.", "ปริมาณ อัตราสิ้นเปลือง และการปล่อยของรถแต่ละคัน"),
            "fuel.report:fuel_report",
            ("fuel",),
        ),
        Report(
            "trees",
            Text("Tree survey report", "รายงานการสำรวจต้นไม้"),
            Text("Biomass and carbon by tree, species and site.", "มวลชีวภาพและคาร์บอน รายต้น รายชนิด และรายพื้นที่"),
            "trees.report:tree_report",
            ("trees",),
            geojson_builder="trees.geojson:trees_geojson",
        ),
        Report(
            "waste",
            Text("Waste composition report", "รายงานองค์ประกอบขยะ"),
            Text("Shares by class, dry matter and density.", "สัดส่วนแต่ละประเภท น้ำหนักแห้ง และความหนาแน่น"),
            "waste.report:waste_report",
            ("waste-samples",),
        ),
        Report(
            "tver",
            Text("T-VER monitoring report", "รายงานการติดตามผล T-VER"),
            Text("The reduction, with equations and parameters.", "ปริมาณที่ลดได้ พร้อมสมการและพารามิเตอร์"),
            "tver.report:tver_report",
            ("tver-months",),
            workbook=Workbook(
                TVER_WORKBOOK,
                Text("For Excel: formulas from month to reduction.", "ไฟล์ Excel พร้อมสูตร จากรายเดือนถึงผลลด"),
                "tver.workbook:tver_workbook",
            ),
            offered=switched_on("tver"),
        ),
        Report(
            "city",
            Text("City inventory report", "รายงานก๊าซเรือนกระจกระดับเมือง"),
            Text("The whole town's emissions, by the GPC.", "การปล่อยของทั้งเมืองตามมาตรฐาน GPC"),
            "city.report:city_report",
            ("city-*",),
            workbook=Workbook(
                Text("The GPC table", "ตาราง GPC"),
                Text("For Excel: every line, with its totals.", "ไฟล์ Excel ครบทุกรายการ พร้อมยอดรวม"),
                "city.workbook:city_workbook",
            ),
            offered=switched_on("city"),
        ),
        Report(
            "plan",
            Text("Greenhouse gas reduction plan", "แผนลดก๊าซเรือนกระจก"),
            Text("Forecast, target, measures and their cost.", "ค่าคาดการณ์ เป้าหมาย มาตรการ และต้นทุน"),
            "plan.report:plan_report",
            offered=switched_on("plan"),
        ),
        Report(
            "ecop",
            Text("Environmental code of practice report", "รายงานตามหลักปฏิบัติด้านสิ่งแวดล้อม"),
            Text("The checklist of each LED or solar project.", "รายการตรวจของโครงการ LED และโซลาร์"),
            "plan.report:ecop_report",
            offered=switched_on("plan"),
        ),
        Report(
            "fuel-sheet",
            Text("Vehicle fuel log", "แบบบันทึกการเติมเชื้อเพลิง"),
            Text("To keep in each vehicle.", "สำหรับเก็บไว้ประจำรถ"),
            "fuel.sheet:fuel_sheet",
            field_sheet=True,
        ),
        Report(
            "tree-sheet",
            Text("Tree survey sheet", "แบบสำรวจต้นไม้"),
            Text("For girths and heights in the field.", "สำหรับจดเส้นรอบวงและความสูงในภาคสนาม"),
            "trees.sheet:tree_sheet",
            field_sheet=True,
        ),
        Report(
            "waste-sheet",
            Text("Waste sorting sheet", "แบบบันทึกการคัดแยกขยะ"),
            Text("The procedure, the weighing and the drying.", "ขั้นตอน การชั่งน้ำหนัก และการอบแห้ง"),
            "waste.sheet:waste_sheet",
            field_sheet=True,
        ),
        Report(
            "tver-sheet",
            Text("T-VER monthly sheet", "แบบบันทึกรายเดือน T-VER"),
            Text("To keep at the plant.", "สำหรับจดประจำวันที่โรงเผา"),
            "tver.sheet:tver_sheet",
            field_sheet=True,
            offered=switched_on("tver"),
        ),
        Report(
            "city-request",
            DATA_REQUEST,
            _TO_SEND,
            "city.request:request_sheets",
            field_sheet=True,
            offered=switched_on("city"),
        ),
        *(
            Report(
                f"city-request-{name}",
                joined([DATA_REQUEST, SECTORS[sector]], ": "),
                _TO_SEND,
                f"city.request:{name}_sheets",
                field_sheet=True,
                offered=lambda project: False,  # the city page has their buttons
            )
            for sector, name in REQUEST_SECTORS.items()
        ),
    )
}


def report_bytes(report: Report, year: Year, language: Language, suffix: str, subject: Record | None = None) -> bytes:
    suffix = suffix.lower()
    if suffix not in report.formats:
        message = Text("“{name}” can be saved as: {formats}.", "“{name}” บันทึกได้ในรูปแบบ: {formats}")
        raise UserError(message.format(name=report.name, formats=", ".join(report.formats)))
    with using_language(language):
        if report.workbook and suffix == ".xlsx":
            build: WorkbookBuilder = pkgutil.resolve_name(f"ghgdesk.reports.{report.workbook.builder}")
            return build(year, subject)
        if suffix == ".geojson":
            return bytes(pkgutil.resolve_name(f"ghgdesk.reports.{report.geojson_builder}")(year, subject))
        if suffix == ".docx":
            from ghgdesk.reports.docx.writer import docx_bytes

            return docx_bytes(report.document(year, subject))
        from ghgdesk.reports.pdf.writer import pdf_bytes

        return pdf_bytes(report.document(year, subject))


def write_report(report: Report, year: Year, language: Language, path: Path, subject: Record | None = None) -> None:
    """The file's extension chooses the format."""
    refuse_read_only(path)
    write_file(path, report_bytes(report, year, language, path.suffix, subject))
