"""The last two parts of the report: the inventory, and further information."""

from ghgdesk.accounts.figure import Figure, observed, share_of
from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.line import emission_of
from ghgdesk.factors.book import GWP_SETS
from ghgdesk.records.kinds.boundary import BOUNDARY
from ghgdesk.reports.document import Block, Bullets, Cell, Column, Facts, Paragraph, Table
from ghgdesk.reports.evidence import evidence_blocks
from ghgdesk.reports.footprint import results
from ghgdesk.reports.footprint.annexes import report_factors
from ghgdesk.reports.footprint.outline import Section, filled_fields, own_lines, own_section
from ghgdesk.reports.footprint.summary import NOTHING_RECORDED
from ghgdesk.reports.footprint.uncertainty import footprint_uncertainty
from ghgdesk.reports.lines import EMISSION, SHARE, finding_blocks
from ghgdesk.reports.uncertainty import UNCERTAINTY
from ghgdesk.reports.waste.blocks import composition_blocks
from ghgdesk.reports.waste.treatment import treatment_blocks
from ghgdesk.reports.workings import TOTAL, weak_factor_blocks
from ghgdesk.reports.years import comparison_blocks, intensity_blocks
from ghgdesk.text.language import Label, Text

METHOD = Text(
    "Each emission is the amount of an activity times its emission factor. Each gas is then weighted by its global "
    "warming potential (GWP) over 100 years. Figures are rounded only for printing, so a total may differ from "
    "the sum of its printed parts in the last digit.",
    "ปริมาณการปล่อยคำนวณจากปริมาณกิจกรรมคูณค่าการปล่อย แล้วแปลงก๊าซแต่ละชนิดเป็นคาร์บอนไดออกไซด์เทียบเท่า"
    "ด้วยค่าศักยภาพในการทำให้เกิดภาวะโลกร้อน (GWP) ในรอบ 100 ปี ตัวเลขปัดเศษเฉพาะเมื่อแสดงผล "
    "ยอดรวมจึงอาจต่างจากผลบวกของตัวเลขที่พิมพ์ในหลักสุดท้าย",
)
SEE_ANNEXES = Text(
    "Annex A shows the working. Annex B lists every factor with its source.",
    "ภาคผนวก ก แสดงการคำนวณ และภาคผนวก ข แสดงค่าที่ใช้ทุกค่าพร้อมแหล่งอ้างอิง",
)
_UNSIZED = Text(
    "Exclusions with no stated size, which this share does not cover: {count}.",
    "มีรายการที่ไม่นับรวมอีก {count} รายการที่ไม่ได้ระบุปริมาณ จึงไม่อยู่ในสัดส่วนนี้",
)
_SHARES_EXPLAINED = Text(
    "Shares are of the total. The threshold is the size of error or omission that would change a reader's decision; "
    "an estimate is not in itself an error.",
    "สัดส่วนคิดเทียบกับยอดรวม ระดับความมีสาระสำคัญคือขนาดของความคลาดเคลื่อนหรือการละเว้นที่จะทำให้ผู้อ่านตัดสินใจต่างไป "
    "ทั้งนี้ค่าประมาณไม่ได้เป็นความคลาดเคลื่อนเสมอไป",
)
_ABOVE, _WITHIN = Text("Above", "สูงกว่า"), Text("Not above", "ไม่เกิน")
_GUIDELINES = (
    Text(
        "Thailand Greenhouse Gas Management Organization (TGO) (2018). "
        "Guideline for assessing the carbon footprint of local government organisations.",
        "องค์การบริหารจัดการก๊าซเรือนกระจก (องค์การมหาชน) (2561). แนวทางการประเมินคาร์บอนฟุตพริ้นท์ขององค์กรปกครองส่วนท้องถิ่น",
    ),
    "IPCC (2006). 2006 IPCC Guidelines for National Greenhouse Gas Inventories.",
)


def inventory_sections(footprint: Footprint, missing: list[Finding]) -> list[Section]:
    by_source = Text("Emissions by scope and source", "การปล่อยแยกตามขอบเขตและแหล่งปล่อย")
    sections: list[Section] = [(by_source, [Paragraph(NOTHING_RECORDED)])]
    if footprint.lines:
        marks = [Paragraph(results.ESTIMATES, "small")] if footprint.estimated.value is not None else []
        sections = [
            (by_source, [results.category_table(footprint), *marks]),
            (Text("Emissions by gas", "การปล่อยแยกตามชนิดก๊าซ"), [results.gas_table(footprint)]),
            (
                Text("Emissions by department", "การปล่อยแยกตามหน่วยงาน"),
                [*results.department_charts(footprint), results.department_table(footprint)],
            ),
            (Text("Emissions by month", "การปล่อยแยกตามเดือน"), list(results.month_blocks(footprint))),
        ]
    apart = (footprint.removals, footprint.biogenic, footprint.non_kyoto_total)
    return [
        *sections,
        (
            Text("Removals and other items reported apart", "การดูดกลับและรายการที่รายงานแยก"),
            results.apart_blocks(footprint) if any(figure.value is not None for figure in apart) else [],
        ),
        (Text("Waste treatment", "การกำจัดของเสีย"), treatment_blocks(footprint.year, footprint_only=True)),
        (Text("Comparison with other years", "การเปรียบเทียบกับปีอื่น"), comparison_blocks(footprint)),
        (Text("Where the data came from", "ที่มาของข้อมูล"), evidence_blocks(footprint)),
        (Text("Methods and factors", "วิธีคำนวณและค่าการปล่อย"), _method_blocks(footprint)),
        (UNCERTAINTY, footprint_uncertainty(footprint, on_paper=True)),
        own_section(footprint, "changes"),
        own_section(footprint, "limits", *finding_blocks(missing), *_limit_blocks(footprint)),
        (Text("References", "เอกสารอ้างอิง"), [Bullets([*_GUIDELINES, *own_lines(footprint, "references")])]),
    ]


def further_sections(footprint: Footprint) -> list[Section]:
    placed = any(line.facility for line in footprint.lines)
    return [
        (Text("Other indirect emissions (scope 3)", "การปล่อยทางอ้อมอื่น (ขอบเขตที่ 3)"), _scope_3_blocks(footprint)),
        (
            Text("Emissions by facility", "การปล่อยแยกตามอาคารและสถานที่"),
            [results.facility_table(footprint)] if placed else [],
        ),
        (Text("Emissions against the organisation's size", "การปล่อยเทียบกับขนาดขององค์กร"), intensity_blocks(footprint)),
        (Text("Waste composition", "องค์ประกอบขยะ"), composition_blocks(footprint.year)),
        own_section(footprint, "policy"),
    ]


def _method_blocks(footprint: Footprint) -> list[Block]:
    project, book = footprint.year.project, footprint.year.book
    facts = filled_fields(project.single(BOUNDARY), project, "method")
    facts += [
        (Text("Factor edition", "ฉบับค่าการปล่อย"), book.edition.label),
        (Text("GWP set", "ชุดค่า GWP"), GWP_SETS[book.gwp_set]),
    ]
    return [Paragraph(METHOD), Facts(facts), *([Paragraph(SEE_ANNEXES)] if footprint.factors else [])]


def _limit_blocks(footprint: Footprint) -> list[Block]:
    blocks = [*finding_blocks(footprint.gaps), *_materiality_blocks(footprint)]
    if unsized := sum(each["tco2e"] is None for each in footprint.exclusions):
        blocks.append(Paragraph(_UNSIZED.format(count=unsized)))
    return [*blocks, *weak_factor_blocks(report_factors(footprint))]


def _materiality_blocks(footprint: Footprint) -> list[Block]:
    figures = [figure for figure in (footprint.estimated, footprint.excluded) if figure.value is not None]
    if not figures or not footprint.total.value:
        return []
    threshold = observed(footprint.year.project.single(BOUNDARY), "materiality_pct")
    columns = [Column(Text("Item", "รายการ"), 3), EMISSION, SHARE]
    if threshold.value:
        against = Text("Against the materiality threshold of {pct} %", "เทียบกับระดับความมีสาระสำคัญ ร้อยละ {pct}")
        columns.append(Column(against.format(pct=threshold.number), 3.4, "centre"))

    def cells(figure: Figure) -> list[Cell]:
        share = share_of(figure, footprint.total)
        verdict = [_ABOVE if (share.value or 0) > threshold.value else _WITHIN] if threshold.value else []
        return [figure.label, figure, share, *verdict]

    table = Table(columns, [cells(figure) for figure in figures])
    return [table, Paragraph(_SHARES_EXPLAINED, "small")] if threshold.value else [table]


def _scope_3_blocks(footprint: Footprint) -> list[Block]:
    whole = footprint.scope(3)
    if whole.value is None:
        return []
    own: Label = Text("Scopes 1 and 2", "ขอบเขตที่ 1 และ 2")
    rest = emission_of(own, [line for line in footprint.lines if line.category.scope != 3])
    sentence = Text(
        "Scope 3 is optional, and is included in this report's total. Without it the total is {rest}.",
        "ขอบเขตที่ 3 จะรายงานหรือไม่ก็ได้ รายงานนี้นับไว้ในยอดรวมแล้ว หากไม่นับ ยอดรวมจะเป็น {rest}",
    )
    rows = [(c.label, figure, share_of(figure, whole)) for c, figure in footprint.by_category.items() if c.scope == 3]
    table = Table([Column(Text("Source", "แหล่งปล่อย"), 5), EMISSION, SHARE], rows, total=[TOTAL, whole, None])
    return [table] if rest.value is None else [Paragraph(sentence.format(rest=rest.amount)), table]
