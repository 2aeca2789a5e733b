"""A site's height models, compared in a chart and a table."""

import math

from ghgdesk.accounts.trees.census import heights_of
from ghgdesk.accounts.trees.heights import SiteHeights, coefficients, model_formula, model_name, residual_error
from ghgdesk.methods.trees.height_model import FEWEST_HEIGHTS, HeightModel
from ghgdesk.records.kind import Record
from ghgdesk.reports.document import Block, Cell, Column, Curve, Paragraph, Table, XYChart
from ghgdesk.store.project import Project
from ghgdesk.text.language import Text, joined

_MOST_POINTS = 1500
_CURVE_STEPS = 60
_TOO_FEW = Text(
    "A model needs {fewest} measured heights, and this site has {n:,}. "
    "Until then, a tree without a height is named and left out of the totals.",
    "แบบจำลองต้องมีความสูงที่วัดจริงอย่างน้อย {fewest} ค่า พื้นที่นี้มี {n:,} ค่า ระหว่างนี้ต้นที่ไม่มีความสูงจะถูกแจ้งไว้และยังไม่นับในยอดรวม",
)
_IN_USE = Text(
    "Missing heights come from this model, in all the site's surveys: {name}. A measured height is never replaced.",
    "ความสูงที่ไม่ได้วัดในทุกรอบสำรวจของพื้นที่นี้ประมาณด้วยแบบจำลอง {name} โดยไม่แทนที่ค่าที่วัดจริง",
)
_NOT_IN_USE = Text(
    "No model is in use, so a tree without a height is named and left out of the totals.",
    "ไม่ได้ใช้แบบจำลองใด ต้นที่ไม่มีความสูงจึงถูกแจ้งไว้และยังไม่นับในยอดรวม",
)
_LEFT_OUT = Text(
    "The lower the typical error, the better the fit. Palms, bamboo, climbers and broken tops take no part.",
    "ความคลาดเคลื่อนยิ่งน้อยยิ่งดี ไม่นำปาล์ม ไผ่ เถาวัลย์ และต้นที่ยอดหักมาคำนวณ",
)
_COLUMNS = (
    Column(Text("Model", "แบบจำลอง"), 1.7),
    Column(Text("Equation", "สมการ"), 2.6),
    Column(Text("Coefficients", "สัมประสิทธิ์"), 2.6),
    Column(Text("Typical error, RSE (m)", "ความคลาดเคลื่อน RSE (ม.)"), 1.4, "right"),
)


def height_blocks(project: Project, site: Record) -> list[Block]:
    """It fits all four forms, so call it off the interface thread."""
    heights = heights_of(project, site)
    if len(heights.dbh_cm) < FEWEST_HEIGHTS:
        return [Paragraph(_TOO_FEW.format(fewest=FEWEST_HEIGHTS, n=len(heights.dbh_cm)))]
    chosen = heights.chosen
    rows = [_row(form, model, model is not None and model == chosen) for form, model in heights.models.items()]
    return [
        Paragraph(_IN_USE.format(name=model_name(chosen.form))) if chosen else Paragraph(_NOT_IN_USE, "warning"),
        _chart(heights),
        Table(_COLUMNS, rows),
        Paragraph(_LEFT_OUT, "small"),
    ]


def _row(form: str, model: HeightModel | None, in_use: bool) -> list[Cell]:
    name = Text("{name} (in use)", "{name} (ใช้อยู่)").format(name=model_name(form)) if in_use else model_name(form)
    if model is None:
        return [name, model_formula(form), Text("Does not fit these trees", "หาค่าจากข้อมูลชุดนี้ไม่ได้"), None]
    values = joined([joined([figure.label, figure.number], " = ") for figure in coefficients(model)], "; ")
    return [name, model_formula(form), values, residual_error(model)]


def _chart(heights: SiteHeights) -> XYChart:
    sizes = sorted(zip(heights.dbh_cm, heights.height_m, strict=True))
    shown = sizes[:: -math.ceil(len(sizes) / _MOST_POINTS)]
    name = Text("Measured", "ค่าที่วัด")
    if len(shown) < len(sizes):
        name = Text("Measured ({n:,} of {of:,})", "ค่าที่วัด ({n:,} จาก {of:,})").format(n=len(shown), of=len(sizes))
    curves = [Curve(name, [dbh for dbh, _ in shown], [height for _, height in shown], "points")]
    low, high = sizes[0][0], sizes[-1][0]
    dbh_cm = [low + (high - low) * step / _CURVE_STEPS for step in range(_CURVE_STEPS + 1)]
    for model in sorted(filter(None, heights.models.values()), key=lambda model: model != heights.chosen):
        height_m = [float(model.predict(dbh)) for dbh in dbh_cm]
        curves.append(Curve(model_name(model.form), dbh_cm, height_m, "line" if model == heights.chosen else "dashed"))
    title = Text("Height against diameter", "ความสูงเทียบกับขนาดลำต้น")
    return XYChart(title, curves, Text("DBH (cm)", "DBH (ซม.)"), Text("Height (m)", "ความสูง (ม.)"))
