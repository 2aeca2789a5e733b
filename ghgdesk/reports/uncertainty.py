"""How sure a total is: its range, the sources that widen it most, and what it leaves out."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.line import Line, emission_of
from ghgdesk.accounts.uncertainty import Cluster, RatedLine, Uncertainty, relative, trend
from ghgdesk.accounts.year import Year
from ghgdesk.factors.factor import Status
from ghgdesk.methods.uncertainty import ROUGH_ABOVE_PCT
from ghgdesk.reports.document import Block, Cell, Column, Facts, KeyFigures, Paragraph, Table
from ghgdesk.reports.lines import EMISSION
from ghgdesk.reports.workings import TOTAL
from ghgdesk.text.language import Label, Text, joined

UNCERTAINTY = Text("Uncertainty", "ความไม่แน่นอน")
_MOST_ON_PAPER = 10
_LOPSIDED_ABOVE_PCT = 500
_SOURCE = Text("Source", "แหล่งปล่อย")
_ASSESSED = Text("Emissions assessed", "การปล่อยที่ประเมินได้")
_PLUS_MINUS = Column("± tCO₂e", 1.4, "right")
_PCT = Column("± %", 1.1, "right")
_RANGE = Text(
    "With 95 % confidence, the emissions assessed lie between {lower} and {upper}.",
    "ที่ระดับความเชื่อมั่นร้อยละ 95 การปล่อยส่วนที่ประเมินได้อยู่ระหว่าง {lower} ถึง {upper}",
)
_LEFT_OUT = Text(
    "No uncertainty is known for {amount}, which is {pct} % of the emissions. The figures here leave that part out.",
    "การปล่อย {amount} หรือร้อยละ {pct} ของทั้งหมด ยังไม่มีค่าความไม่แน่นอน ตัวเลขในหัวข้อนี้จึงไม่รวมส่วนดังกล่าว",
)
_BY_SIZE = Text(
    "The tonnes are net of removals; the share counts removals by their size.",
    "(จำนวนตันเป็นยอดสุทธิ ส่วนร้อยละนับการดูดกลับตามขนาดโดยไม่หักล้างกัน)",
)
_ZERO = Text(
    "Emissions and removals cancel, so there is no percentage.", "การปล่อยและการดูดกลับหักล้างกันพอดี จึงคิดเป็นร้อยละไม่ได้"
)
_ROUGH = Text(
    "Some figures are above ±60 %, where this method is rough: the true range reaches further up than down.",
    "บางรายการมีความไม่แน่นอนเกิน ±60 % ซึ่งวิธีนี้ให้ผลเพียงคร่าว ๆ ช่วงจริงจะกว้างไปทางค่าสูงมากกว่าค่าต่ำ",
)
_LOPSIDED = Text(
    "“{name}” (±{pct} %) has a very lopsided published range: it may be many times larger, but not below zero.",
    "“{name}” (±{pct} %) มีช่วงที่เผยแพร่ไว้เบ้มาก ค่าจริงอาจสูงกว่านี้หลายเท่า แต่ไม่ต่ำกว่าศูนย์",
)
_WITHOUT = Text("Without such sources the uncertainty is ±{pct} %.", "หากไม่นับแหล่งที่มีช่วงเบ้มาก ความไม่แน่นอนจะเป็น ±{pct} %")
_METHOD = Text(
    "By IPCC 2006 Approach 1; ± is half the 95 % interval. Lines that share a factor or a method are added up first, "
    "and the sources so formed are taken as independent. The uncertainty of GWPs is left out.",
    "คำนวณตามแนวทางที่ 1 ของ IPCC 2006 ค่า ± คือครึ่งหนึ่งของช่วงความเชื่อมั่นร้อยละ 95 รายการที่ใช้ค่าการปล่อยหรือวิธีเดียวกัน"
    "ถูกรวมกันก่อน แล้วจึงถือว่าแต่ละแหล่งเป็นอิสระต่อกัน ไม่รวมความไม่แน่นอนของค่า GWP",
)
_UNCONFIRMED = Text(
    "Unconfirmed default: {name}, ±{pct:g} % ({source}).", "ค่าตั้งต้นที่ยังไม่ยืนยัน: {name} ±{pct:g} % ({source})"
)
_CLEAR = Text(
    "The change in the emissions assessed is larger than its uncertainty.",
    "การปล่อยส่วนที่ประเมินได้เปลี่ยนแปลงมากกว่าความไม่แน่นอน",
)
_UNCLEAR = Text(
    "The change in the emissions assessed is within its uncertainty, so it may not be real.",
    "การปล่อยส่วนที่ประเมินได้เปลี่ยนแปลงไม่เกินความไม่แน่นอน จึงยังสรุปไม่ได้ว่าเพิ่มหรือลดจริง",
)


def uncertainty_blocks(
    year: Year,
    groups: Mapping[Label, Sequence[Line]],
    bases: Sequence[tuple[Year, Sequence[Line]]] = (),
    *,
    on_paper: bool = False,
) -> list[Block]:
    """`groups` are the scopes or sectors that make up the total, `bases` the base years' lines. Empty without lines."""
    whole = Uncertainty.of(_ASSESSED, [line for lines in groups.values() for line in lines], year)
    if not whole.rated:
        return []
    left_out = _LEFT_OUT.format(amount=whole.left_out.amount, pct=whole.left_out_pct.number)
    if any(each.line.tco2e < 0 for each in whole.rated):
        left_out = joined([left_out, _BY_SIZE], " ")
    warning: list[Block] = [Paragraph(left_out, "warning")] if whole.unknown else []
    if not whole.clusters:
        return [*warning, _unknown_table(whole)]
    lower, upper = whole.limits
    parts = [Uncertainty.of(label, lines, year) for label, lines in groups.items() if lines]
    return [
        KeyFigures([whole.assessed, whole.half_width, whole.pct]),
        Paragraph(_RANGE.format(lower=lower.number, upper=upper.amount)),
        *warning,
        *(Paragraph(caveat) for caveat in _caveats(whole, parts)),
        _group_table(whole, parts),
        _ranking(whole, _MOST_ON_PAPER if on_paper else None),
        *_trend_blocks(whole, [Uncertainty.of(base.period.name, lines, base) for base, lines in bases]),
        *([_unknown_table(whole)] if whole.unknown else []),
        *([] if on_paper else [_line_table(whole)]),
        Paragraph(_METHOD, "small"),
        *(
            Paragraph(_UNCONFIRMED.format(name=factor.row_label, pct=factor.value, source=factor.source), "small")
            for factor in whole.defaults
            if factor.status is Status.UNCONFIRMED
        ),
    ]


def _pct(cluster: Cluster) -> float:
    return relative(cluster.half_width, cluster.emission).value or 0


def _caveats(whole: Uncertainty, parts: Sequence[Uncertainty]) -> Iterator[Label]:
    if whole.pct.value is None:
        yield _ZERO
    if max(*map(_pct, whole.clusters), *(part.pct.value or 0 for part in (whole, *parts))) > ROUGH_ABOVE_PCT:
        yield _ROUGH
    lopsided = [
        cluster
        for cluster in whole.clusters
        if (whole.variance_share(cluster).value or 0) >= 1
        and any((member.factor.value or 0) > _LOPSIDED_ABOVE_PCT for member in cluster.members)
    ]
    for cluster in lopsided:
        yield _LOPSIDED.format(name=cluster.name, pct=f"{_pct(cluster):,.0f}")
    if lopsided and (rest := whole.without(lopsided).pct).value is not None:
        yield _WITHOUT.format(pct=rest.number)


def _group_table(whole: Uncertainty, parts: Sequence[Uncertainty]) -> Table:
    def cells(label: Label, part: Uncertainty) -> list[Cell]:
        return [label, part.assessed, part.half_width, part.pct, *part.limits, part.left_out]

    columns = [
        Column(Text("Part (tCO₂e)", "ส่วน (tCO₂e)"), 3),
        Column(Text("Assessed", "ประเมินได้"), 1.5, "right"),
        _PLUS_MINUS,
        _PCT,
        *(Column(limit.label, 1.5, "right") for limit in whole.limits),
        Column(Text("Not assessed", "ไม่ได้ประเมิน"), 1.6, "right"),
    ]
    return Table(columns, [cells(part.label, part) for part in parts], total=cells(TOTAL, whole))


def _ranking(whole: Uncertainty, most: int | None) -> Table:
    columns = [Column("#", 0.5, "right"), Column(_SOURCE, 5.5), EMISSION, _PLUS_MINUS, _PCT]
    columns.append(Column(Text("Share of variance (%)", "สัดส่วนความแปรปรวน (%)"), 2, "right"))
    rows: list[list[Cell]] = [
        [str(rank), c.name, c.emission, c.half_width, relative(c.half_width, c.emission), whole.variance_share(c)]
        for rank, c in enumerate(whole.clusters[:most], 1)
    ]
    return Table(columns, rows, caption=Text("Where better data would help most", "แหล่งที่ควรปรับปรุงข้อมูลก่อน"))


def _trend_blocks(whole: Uncertainty, bases: Sequence[Uncertainty]) -> list[Block]:
    if not bases:
        return []
    change, points = trend(whole, bases)
    if change.value is None or points.value is None:
        return []
    verdict = _CLEAR if abs(change.value) > points.value else _UNCLEAR
    return [Paragraph(verdict), Facts([(figure.label, figure) for figure in (change, points)])]


def _unknown_table(whole: Uncertainty) -> Table:
    def missing(rated: RatedLine) -> Label:
        if rated.activity.value is not None:
            return Text("Of the factor", "ของค่าการปล่อย")
        if rated.factor.value is None:
            return Text("Of amount and factor", "ของปริมาณและค่าการปล่อย")
        return Text("Of the estimate", "ของค่าประมาณ") if rated.line.estimate else Text("Of the amount", "ของปริมาณ")

    groups = grouped(whole.unknown, lambda each: (each.line.category.label, missing(each)))
    found = [(name, what, emission_of(name, [each.line for each in rated])) for (name, what), rated in groups.items()]
    found.sort(key=lambda row: -abs(row[2].value or 0))
    return Table(
        [Column(_SOURCE, 5), Column(Text("Uncertainty missing", "ความไม่แน่นอนที่ขาด"), 3), EMISSION],
        found,
        total=[TOTAL, None, whole.left_out],
        caption=whole.left_out.label,
    )


def _line_table(whole: Uncertainty) -> Table:
    def cells(rated: RatedLine) -> list[Cell]:
        alone = Uncertainty(rated.line.name, [rated])
        width = replace(alone.half_width, label=rated.line.name)
        line = rated.line
        return [line.category.label, line.name, line.emission(), rated.activity, rated.factor, alone.pct, width]

    columns = [Column(_SOURCE, 3), Column(Text("Item", "รายการ"), 4), EMISSION]
    columns += [Column(Text("Amount ± %", "ปริมาณ ± %"), 1.4, "right")]
    columns += [Column(Text("Factor ± %", "ค่าการปล่อย ± %"), 1.7, "right"), _PCT, _PLUS_MINUS]
    return Table(columns, [cells(rated) for rated in whole.rated], caption=Text("Every line", "ทุกรายการ"))
