"""The summary report of the year."""

from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.year import Year
from ghgdesk.factors.book import GWP_SETS
from ghgdesk.records.kind import Record
from ghgdesk.records.kinds.organisation import ORGANISATION
from ghgdesk.records.showing import shown
from ghgdesk.reports.document import Block, Cell, Document, Facts, Heading, Paragraph, Signatures, Signer
from ghgdesk.reports.footprint import results
from ghgdesk.reports.lines import finding_blocks
from ghgdesk.reports.waste.blocks import composition_blocks
from ghgdesk.reports.workings import factor_table
from ghgdesk.text.language import Label, Text, joined


def footprint_report(year: Year, subject: Record | None = None) -> Document:
    footprint, organisation = Footprint.of(year), year.project.single(ORGANISATION)
    fields = [ORGANISATION.by_name[name] for name in ("name", "type", "district", "province") if organisation[name]]
    facts: list[tuple[Label, Cell]] = [(field.label, shown(organisation, field, year.project)) for field in fields]
    facts += [(Text("Factor edition", "ฉบับค่าการปล่อย"), joined([year.book.edition.label, GWP_SETS[year.book.gwp_set]]))]
    blocks: list[Block] = [Facts(facts), results.key_figures(footprint), *finding_blocks(footprint.gaps)]
    if footprint.lines:
        blocks += [Heading(Text("By scope and source", "แยกตามขอบเขตและแหล่งปล่อย")), results.category_table(footprint)]
        blocks += [Heading(Text("By department", "แยกตามหน่วยงาน")), results.department_table(footprint)]
        blocks += [Heading(Text("By month", "แยกตามเดือน")), *results.month_blocks(footprint)]
    else:
        blocks.append(Paragraph(Text("No emissions are recorded for this year.", "ปีนี้ไม่มีข้อมูลการปล่อย")))
    blocks += [Heading(Text("Reported apart", "รายการที่รายงานแยก")), *results.apart_blocks(footprint)]
    if composition := composition_blocks(year):
        blocks += [Heading(Text("Waste composition", "องค์ประกอบขยะ")), *composition]
    if footprint.factors:
        blocks += [Heading(Text("Factors", "ค่าการปล่อย")), factor_table(footprint.factors)]
    head = Signer(Text("Approved by", "ผู้อนุมัติ"), organisation["head"] or "", organisation["head_position"] or "")
    blocks.append(Signatures([Signer(Text("Prepared by", "ผู้จัดทำ")), head]))
    return Document(
        title=Text("Carbon footprint report", "รายงานคาร์บอนฟุตพริ้นท์ขององค์กร"),
        subtitle=joined([year.period.name, year.period.span], " · "),
        organisation=organisation["name"] or "",
        blocks=blocks,
    )
