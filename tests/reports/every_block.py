"""A document that holds every kind of block."""

from datetime import date

from ghgdesk.accounts.figure import Figure
from ghgdesk.reports import document as d
from ghgdesk.reports.charts import drawing, figure_png
from ghgdesk.text.language import Text

THAI = "ปริมาณการปล่อยก๊าซเรือนกระจกจากการใช้น้ำมันเชื้อเพลิงของสำนักปลัดและพื้นที่ป่าชุมชน"
PROSE = Text("Emissions from the fuel used by each department were worked out from receipts. " * 4, f"{THAI} " * 4)
NAMES = [Text("Public health and environment", "กองสาธารณสุขและสิ่งแวดล้อม"), Text("Works", "กองช่าง"), "_x $x$", THAI]
MONTHS = [f"{month} 68" for month in "ต.ค. พ.ย. ธ.ค. ม.ค. ก.พ. มี.ค. เม.ย. พ.ค. มิ.ย. ก.ค. ส.ค. ก.ย.".split(" ")]  # noqa: SIM905
TOTAL = Text("Total emissions", "การปล่อยทั้งหมด")
COLUMNS = [d.Column(Text("Source", "แหล่งปล่อย"), 3), d.Column(Text("Date", "วันที่")), d.Column("tCO₂e", 1, "right")]
MONTHLY = d.BarChart(
    TOTAL,
    MONTHS,
    [d.Series("_diesel", [1200, 900, None, *range(700, 1600, 100)]), d.Series("$x$", [-300, 200, None, *[250] * 9])],
    "kgCO₂e",
    stacked=True,
    digits=0,
)


def every_block(**options):
    with drawing(2, 0.6, 100) as figure:
        figure.text(0.1, 0.4, "ผังการแบ่งสี่ส่วน ρ", color="black")
        picture = figure_png(figure)
    figures = [Figure(TOTAL, 12345.678, "tCO₂e"), Figure(NAMES[0], 3.2, "%", estimated=True), Figure("Scope 3", None)]
    rows = [[name, date(2025, 2, 1), Figure("", 1234.5 * index)] for index, name in enumerate(NAMES)]
    blanks = [
        d.Blank(NAMES[1], filled="กข 1234"),
        d.Blank("Fuel", 2, ["ดีเซล", "แก๊สโซฮอล์", "LPG"], "LPG"),
        d.Blank("km"),
    ]
    blocks = [
        d.KeyFigures(figures),
        d.Heading(Text("Summary", "สรุปผล")),
        d.Paragraph(PROSE),
        d.Paragraph("CO₂ที่ป่าน้ำ ปั๊ม ญู ฎุ <b>& Σ √ ≈ ρ φ Δ Nguyễn", "warning"),
        d.Paragraph(TOTAL, "good"),
        d.Facts([(TOTAL, figures[0]), (NAMES[0], date(2025, 9, 30))]),
        d.Heading(NAMES[0], 2),
        d.Table(COLUMNS, rows, total=[TOTAL, None, Figure("", 7407)], caption=TOTAL),
        d.Paragraph(PROSE, "small"),
        MONTHLY,
        d.BarChart(TOTAL, NAMES, [d.Series("a", [5200, -800, None, 30], [400, None, None, 9])], "t", horizontal=True),
        d.XYChart(TOTAL, [d.Curve(NAMES[1], [2567, 2568, 2569], [1000, 1800, 1500])], "Year", "t"),
        d.PageBreak(),
        d.Heading(NAMES[1], 3),
        *[d.Bullets([PROSE, TOTAL], marker) for marker in ("dot", "number", "tick-box")],
        d.Picture(picture, 50, NAMES[1]),
        d.WriteIn([blanks, [d.Blank(NAMES[0])]]),
        d.Table(COLUMNS, [["1"], ["2"], []], total=[TOTAL], pen_row_mm=9),
        d.Signatures([d.Signer(Text("Prepared by", "ผู้จัดทำ")), d.Signer("ผู้อนุมัติ", "ชื่อตัวอย่าง", "นายกเทศมนตรี")]),
    ]
    return d.Document(
        title=Text("Carbon footprint report", "รายงานคาร์บอนฟุตพริ้นท์"),
        subtitle=Text("Fiscal year 2025", "ปีงบประมาณ 2568"),
        organisation="เทศบาลตำบลตัวอย่าง",
        blocks=blocks,
        **options,
    )
