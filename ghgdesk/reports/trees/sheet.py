"""The sheet on which a crew writes down trees, in the order of the entry screen."""

from ghgdesk.accounts.year import Year
from ghgdesk.records.kind import Record
from ghgdesk.records.kinds.organisation import ORGANISATION
from ghgdesk.records.kinds.trees import TREES
from ghgdesk.reports.document import Blank, Bullets, Column, Document, PageBreak, Table, WriteIn
from ghgdesk.text.language import Text

_ROWS_UNDER_THE_STEPS, _ROWS_OVERLEAF = 22, 27
_ROW_MM = 8.5
_STEPS = (
    Text(
        "Measure around the trunk 1.30 m above the ground, with the tape level. If you must measure at another height, "
        "note it.",
        "วัดรอบลำต้นที่ความสูง 1.30 ม. จากพื้น ให้สายวัดอยู่ในแนวระดับ หากต้องวัดที่ระดับอื่นให้จดไว้ในหมายเหตุ",
    ),
    Text(
        "If the tree forks below 1.30 m, measure each stem and write 45+38+20, in the same order in every survey.",
        "หากต้นแตกลำต่ำกว่า 1.30 ม. ให้วัดทุกลำและเขียน 45+38+20 โดยเรียงลำดับเดิมทุกรอบสำรวจ",
    ),
    Text(
        "Write the height, or else the level distance and the clinometer's readings to the top and the base "
        "(minus below eye level).",
        "จดความสูง หรือจดระยะราบกับค่าจากเครื่องวัดมุมที่ยอดและที่โคน (ต่ำกว่าระดับสายตาให้ใส่เครื่องหมายลบ)",
    ),
    Text(
        "A tree keeps its tag. Write down dead, felled and unfound trees too.",
        "ใช้หมายเลขเดิมกับต้นเดิมเสมอ และจดต้นที่ตาย ถูกตัด หรือหาไม่พบด้วย",
    ),
)


def tree_sheet(year: Year, site: Record | None = None) -> Document:
    """Two sides of one leaf."""
    field = TREES.by_name
    place = [
        Blank(field["site"].label, 2.2, filled=site["name"] if site else ""),
        Blank(field["date"].label, 1.2),
        Blank(field["census"].label),
    ]
    crew = [Blank(Text("Crew", "ผู้สำรวจ"), 2.2), Blank(field["plot"].label, 1.2), Blank(Text("Sheet no.", "แผ่นที่"))]
    tools = [
        Blank(Text("Measured as", "วัดเป็น"), options=[field["girth_cm"].label, field["dbh_cm"].label]),
        Blank(field["scale"].label, options=[field["scale"].show(key) for key in ("degrees", "percent")]),
    ]
    columns = [
        Column(field["tag"].label, 1.1, "centre"),
        Column(field["species"].label, 2.4, "centre"),
        Column(Text("Girth or DBH (cm)", "เส้นรอบวง หรือ DBH (ซม.)"), 1.9, "centre"),
        *(
            Column(field[name].heading, 1, "centre")
            for name in ("height_m", "distance_m", "top_reading", "base_reading")
        ),
        Column(Text("Dead, not found, note", "ตาย หาไม่พบ หมายเหตุ"), 1.8, "centre"),
    ]

    def grid(rows: int) -> Table:
        return Table(columns, [[None] * len(columns)] * rows, pen_row_mm=_ROW_MM)

    return Document(
        title=Text("Tree survey sheet", "แบบสำรวจต้นไม้"),
        organisation=year.project.single(ORGANISATION)["name"] or "",
        field_sheet=True,
        blocks=[
            WriteIn([place, crew, tools]),
            Bullets(_STEPS, "number"),
            grid(_ROWS_UNDER_THE_STEPS),
            PageBreak(),
            WriteIn([place, crew]),
            grid(_ROWS_OVERLEAF),
        ],
    )
