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
from ghgdesk.text.language import Language, Text, joined, tr, using_language

Builder = Callable[[Year, Record | None], Document]
"""Takes the year and, to narrow the report, one campaign, site or vehicle."""
WorkbookBuilder = Callable[[Year, Record | None], bytes]

WORKBOOK = tr("The verifier's workbook")
TVER_WORKBOOK = tr("T-VER workbook")

DATA_REQUEST = tr("City data request")
_TO_SEND = tr("To send to the offices that hold the figures.")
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
            tr("Carbon footprint report"),
            tr("The year's totals, ready to sign."),
            "footprint.report:footprint_report",
            workbook=Workbook(
                WORKBOOK,
                tr("For Excel: formulas from receipt to total."),
                "footprint.workbook:footprint_workbook",
            ),
        ),
        Report(
            "fuel",
            tr("Fuel report"),
            tr("Litres, km/L and emissions by vehicle."),
            "fuel.report:fuel_report",
            ("fuel",),
        ),
        Report(
            "trees",
            tr("Tree survey report"),
            tr("Biomass and carbon by tree, species and site."),
            "trees.report:tree_report",
            ("trees",),
            geojson_builder="trees.geojson:trees_geojson",
        ),
        Report(
            "waste",
            tr("Waste composition report"),
            tr("Shares by class, dry matter and density."),
            "waste.report:waste_report",
            ("waste-samples",),
        ),
        Report(
            "tver",
            tr("T-VER monitoring report"),
            tr("The reduction, with equations and parameters."),
            "tver.report:tver_report",
            ("tver-months",),
            workbook=Workbook(
                TVER_WORKBOOK,
                tr("For Excel: formulas from month to reduction."),
                "tver.workbook:tver_workbook",
            ),
            offered=switched_on("tver"),
        ),
        Report(
            "city",
            tr("City inventory report"),
            tr("The whole town's emissions, by the GPC."),
            "city.report:city_report",
            ("city-*",),
            workbook=Workbook(
                tr("The GPC table"),
                tr("For Excel: every line, with its totals."),
                "city.workbook:city_workbook",
            ),
            offered=switched_on("city"),
        ),
        Report(
            "plan",
            tr("Greenhouse gas reduction plan"),
            tr("Forecast, target, measures and their cost."),
            "plan.report:plan_report",
            offered=switched_on("plan"),
        ),
        Report(
            "ecop",
            tr("Environmental code of practice report"),
            tr("The checklist of each LED or solar project."),
            "plan.report:ecop_report",
            offered=switched_on("plan"),
        ),
        Report(
            "fuel-sheet",
            tr("Vehicle fuel log"),
            tr("To keep in each vehicle."),
            "fuel.sheet:fuel_sheet",
            field_sheet=True,
        ),
        Report(
            "tree-sheet",
            tr("Tree survey sheet"),
            tr("For girths and heights in the field."),
            "trees.sheet:tree_sheet",
            field_sheet=True,
        ),
        Report(
            "waste-sheet",
            tr("Waste sorting sheet"),
            tr("The procedure, the weighing and the drying."),
            "waste.sheet:waste_sheet",
            field_sheet=True,
        ),
        Report(
            "tver-sheet",
            tr("T-VER monthly sheet"),
            tr("To keep at the plant."),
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
        message = tr("“{name}” can be saved as: {formats}.")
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
