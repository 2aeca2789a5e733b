"""The parts of the plan, as the page and the report both show them."""

from dataclasses import replace

from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.plan.measures import COST, LIFETIME
from ghgdesk.accounts.plan.pathway import GAP, REDUCED, TARGET, WITH, WITHOUT, Pathway
from ghgdesk.accounts.plan.scoring import OVERALL, mean_score, ranking, unanswered
from ghgdesk.records.kind import Records
from ghgdesk.records.kinds.plan import GROWTH, MEASURES, PLAN, PLAN_SECTORS
from ghgdesk.records.kinds.plan_scoring import ASPECTS, SCORES
from ghgdesk.records.showing import choice_label
from ghgdesk.reports.document import (
    BarChart,
    Block,
    Bullets,
    Cell,
    Column,
    Curve,
    Heading,
    KeyFigures,
    Paragraph,
    Series,
    Table,
    XYChart,
)
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import Label, Text, joined
from ghgdesk.text.units import BAHT, T_CO2E

ESTIMATES = Text(
    "These are planning estimates, not carbon credits.", "ตัวเลขเหล่านี้เป็นค่าประมาณเพื่อการวางแผน ไม่ใช่คาร์บอนเครดิต"
)
NOT_SET_UP = Text(
    "Choose a base year and a target year under “Basis and target”.", "โปรดเลือกปีฐานและปีเป้าหมายในหัวข้อ “ปีฐานและเป้าหมาย”"
)
FORECAST, THE_GAP = (
    Text("Forecast without action", "คาดการณ์กรณีไม่มีมาตรการ"),
    Text("Gap to the target", "ผลเทียบกับเป้าหมาย"),
)
REDUCTIONS, RANKING = Text("Reductions and cost", "ผลที่ลดได้และต้นทุน"), Text("Ranking", "ลำดับโครงการ")
_YEAR = Text("Year", "ปี")
_NO_INVENTORY = Text(
    "{year} has no emissions to start from. Enter them, or choose another base year.",
    "{year} ยังไม่มีข้อมูลการปล่อย โปรดกรอกข้อมูลหรือเลือกปีฐานอื่น",
)
_AIM = Text(
    "Target for {year}: a cut of {cut} {unit} against “{against}”.",
    "เป้าหมายปี {year}: ลดลง {cut} {unit} เทียบกับ{against}",
)
_MET = Text("The measures reach the target.", "มาตรการที่วางไว้เพียงพอต่อเป้าหมาย")
_SHORT = Text("The measures fall short by {gap}.", "มาตรการที่วางไว้ยังขาดอีก {gap}")


def obstacle(plan: Pathway) -> list[Block]:
    return [] if plan.forecast else [Paragraph(_NO_INVENTORY.format(year=plan.basis.year.period.name), "warning")]


def _shown(field: str, value: object) -> Label:
    return PLAN.by_name[field].show(value)


def _basis(plan: Pathway) -> Text:
    return Text("Basis: {what}, {year}.", "ฐานข้อมูล: {what} {year}").format(
        what=_shown("level", plan.basis.level), year=plan.basis.year.period.name
    )


def _warnings(plan: Pathway) -> list[Block]:
    return [Paragraph(warning, "warning") for warning in plan.warnings()]


def gap_blocks(plan: Pathway) -> list[Block]:
    years, settings = {number: plan.year(number) for number in plan.numbers}, plan.settings
    end, last = years[plan.numbers[-1]], year_text(plan.numbers[-1])
    verdict = Paragraph(Text("No target is set yet.", "ยังไม่ได้กำหนดเป้าหมาย"), "warning")
    if end.gap.value is not None:
        aim = _AIM.format(
            year=last,
            cut=_shown("cut", settings["cut"]),
            unit=_shown("cut_in", settings["cut_in"]),
            against=_shown("against", settings["against"]),
        )
        met = round(end.gap.value, 2) <= 0
        verdict = Paragraph(
            joined([aim, _MET if met else _SHORT.format(gap=end.gap.amount)], " "), "good" if met else "warning"
        )
    # The axis is in the reader's era.
    x = [int(str(year_text(number))) for number in years]
    curves = [
        Curve(WITHOUT, x, [year.without.value or 0.0 for year in years.values()]),
        Curve(WITH, x, [year.with_measures.value or 0.0 for year in years.values()]),
    ]
    if end.target.value is not None:
        curves.append(Curve(TARGET, x, [year.target.value or 0.0 for year in years.values()], "dashed"))
    columns = [Column(_YEAR, 0.5), *(Column(name, 1, "right") for name in (WITHOUT, REDUCED, WITH, TARGET, GAP))]
    return [
        verdict,
        KeyFigures([replace(each, digits=0) for each in (end.without, end.with_measures, end.target, end.gap)]),
        XYChart(Text("Emissions up to {year}", "การปล่อยจนถึงปี {year}").format(year=last), curves, _YEAR, T_CO2E),
        Table(
            columns,
            [[year_text(number), *year] for number, year in years.items()],
            caption=Text(
                "Year by year (tCO₂e); a negative gap beats the target",
                "รายปี (tCO₂e) ค่า “ต้องลดอีก” ติดลบคือทำได้เกินเป้าหมาย",
            ),
        ),
        *_warnings(plan),
        Paragraph(joined([_basis(plan), ESTIMATES], " "), "small"),
    ]


def printed_gap_blocks(plan: Pathway) -> list[Block]:
    """Without the table, and with the warnings as one list, so that a page holds it and its signatures."""
    verdict, figures, chart, *_, basis = gap_blocks(plan)
    warnings = list(plan.warnings())
    listed: list[Block] = [Heading(Text("Points to note", "ข้อสังเกต"), 3), Bullets(warnings)]
    return [verdict, figures, basis, chart, *(listed if warnings else [])]


def forecast_blocks(plan: Pathway) -> list[Block]:
    first, last = plan.numbers[0], plan.numbers[-1]
    rows: list[list[Cell]] = []
    for sector, years in plan.forecast.items():
        stated = plan.stated.get(sector)
        why = joined([choice_label(stated, "by"), stated["source"]], ": ") if stated else Text("Not given", "ไม่ได้ระบุ")
        rows.append([PLAN_SECTORS[sector], years[first], plan.growth[sector], years[last], why])
    columns = [
        Column(GROWTH.by_name["sector"].label, 1.5),
        *(Column(name, 1, "right") for name in (year_text(first), GROWTH.by_name["rate_pct"].heading, year_text(last))),
        Column(GROWTH.by_name["by"].label, 2.9),
    ]
    series = [
        Series(PLAN_SECTORS[key], [each.value for each in years.values()]) for key, years in plan.forecast.items()
    ]
    note = Text(
        "Landfills follow their decay model, in which the growth applies to the tonnage.",
        "หลุมฝังกลบคำนวณตามแบบจำลองการย่อยสลาย โดยใช้อัตราเติบโตกับปริมาณขยะ",
    )
    return [
        Paragraph(_basis(plan)),
        Table(
            columns,
            rows,
            total=[Text("Total", "รวม"), plan.without(first), None, plan.without(last), None],
            caption=Text("By sector (tCO₂e)", "รายภาค (tCO₂e)"),
        ),
        BarChart(FORECAST, [year_text(number) for number in plan.numbers], series, T_CO2E, stacked=True, digits=0),
        Paragraph(note, "small"),
    ]


def measure_blocks(plan: Pathway) -> list[Block]:
    if not plan.measures:
        return [Paragraph(MEASURES.help)]
    last = plan.numbers[-1]
    in_target_year = Text("Cut in {year}", "ลดได้ปี {year}").format(year=year_text(last))
    columns = [
        Column(MEASURES.by_name["name"].label, 2.4),
        Column(Text("Years", "ช่วงปี"), 1.1),
        *(Column(joined([name, "(tCO₂e)"], " "), 1.1, "right") for name in (in_target_year, LIFETIME)),
        Column(joined([COST, " (", BAHT, ")"], ""), 1.1, "right"),
    ]
    rows: list[list[Cell]] = []
    for each in plan.measures:
        start, life = each.record["start"], int(each.record["life"])
        span = joined([year_text(start), year_text(start + life - 1)], "–")
        rows.append([each.record["name"], span, each.by_year.get(last), each.lifetime, each.cost])
    names = [each.record["name"] for each in plan.measures]
    note = Text(
        "A negative cost saves money. No cost is shown where none is entered or nothing is reduced.",
        "ต้นทุนติดลบคือประหยัดเงินได้ มาตรการที่ไม่ได้กรอกค่าใช้จ่ายหรือไม่ลดการปล่อยจะไม่แสดงต้นทุน",
    )
    return [
        Table(columns, rows, total=[Text("Total", "รวม"), None, plan.reduced(last), None, None]),
        Paragraph(joined([note, ESTIMATES], " "), "small"),
        BarChart(
            LIFETIME,
            names,
            [Series(LIFETIME, [each.lifetime.value for each in plan.measures])],
            T_CO2E,
            horizontal=True,
        ),
    ]


def measure_page(plan: Pathway) -> list[Block]:
    table, *rest = measure_blocks(plan)
    return [table, *_warnings(plan), *rest]


def ranking_blocks(records: Records) -> list[Block]:
    ranked = ranking(records)
    if not ranked:
        return [Paragraph(SCORES.help)]
    rank = Text("Rank", "อันดับ")
    columns = [
        Column(rank, 0.8, "centre"),
        Column(SCORES.by_name["name"].label, 1.8),
        Column(OVERALL, 0.9, "right"),
        *(Column(name, 1.3, "right") for name in ASPECTS),
    ]
    rows: list[list[Cell]] = [
        [
            Figure(rank, place, "", 0),
            each["name"],
            mean_score(each),
            *(mean_score(each, *aspect) for aspect in ASPECTS.items()),
        ]
        for place, each in ranked
    ]
    left = Text("“{name}” is not ranked: questions left to score, {n}.", "“{name}” ยังไม่จัดอันดับ เพราะยังไม่ให้คะแนน {n} ข้อ")
    return [
        Table(columns, rows, caption=Text("Mean scores, from 1 to 5", "คะแนนเฉลี่ย จาก 1 ถึง 5")),
        *(
            Paragraph(left.format(name=each["name"], n=unanswered(each)), "warning")
            for place, each in ranked
            if place is None
        ),
        BarChart(
            OVERALL,
            [each["name"] for _, each in ranked],
            [Series(OVERALL, [mean_score(each).value for _, each in ranked])],
            Text("score", "คะแนน"),
            horizontal=True,
            digits=2,
        ),
    ]
