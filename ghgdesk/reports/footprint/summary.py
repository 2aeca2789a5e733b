"""The summary: the key figures, and what they say in plain sentences."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.accounts.figure import Figure, share_of
from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.footprint.base_year import base_footprints
from ghgdesk.accounts.footprint.comparison import Comparison
from ghgdesk.accounts.footprint.inventory import NO_DEPARTMENT, Footprint
from ghgdesk.accounts.line import emission_of
from ghgdesk.records.kinds.organisation import ORGANISATION
from ghgdesk.reports.document import Block, Bullets, Paragraph
from ghgdesk.reports.footprint import results
from ghgdesk.reports.footprint.management import sources_without_data
from ghgdesk.text.language import Label, Text, joined

NOTHING_RECORDED = Text("No emissions are recorded for this year.", "ปีนี้ยังไม่มีข้อมูลการปล่อยก๊าซเรือนกระจก")
_NOT_ZERO = Text(
    "No emissions are recorded for this year: {period} ({span}). That does not mean that there were none.",
    "ยังไม่มีข้อมูลการปล่อยก๊าซเรือนกระจกของ{period} ({span}) ซึ่งไม่ได้หมายความว่าองค์กรไม่มีการปล่อย",
)
_WITHOUT = Text(
    "The total leaves out these sources, which the organisation has but which have no data this year: {names}.",
    "ยอดรวมนี้ไม่รวมแหล่งปล่อยที่องค์กรมี แต่ปีนี้ไม่มีข้อมูล ได้แก่ {names}",
)
_NOT_ENTERED = Text(
    "Part of the year's data is missing, so the total may be too low. See “Limits of the data”.",
    "ข้อมูลของปีนี้ยังขาดบางส่วน ยอดรวมจึงอาจต่ำกว่าความเป็นจริง ดูหัวข้อ “ข้อจำกัดของข้อมูล”",
)
_OPENING = Text(
    "{period} ({span}): {name} emitted {total} tonnes of carbon dioxide equivalent (tCO₂e).",
    "ใน{period} ({span}) {name} ปล่อยก๊าซเรือนกระจกรวม {total} ตันคาร์บอนไดออกไซด์เทียบเท่า (tCO₂e)",
)
_LARGEST = Text("The largest source is {source}.", "แหล่งที่ปล่อยมากที่สุดคือ {source}")
_NEXT = Text("Next: {sources}.", "รองลงมาคือ {sources}")
_DEPARTMENT = Text("The department that emits most is {department}.", "หน่วยงานที่ปล่อยมากที่สุดคือ {department}")
_WITH_SHARE = Text("“{name}” ({amount}, {share} %)", "{name} {amount} (ร้อยละ\u00a0{share})")
_ESTIMATED = Text("Estimates make up {share} % of the total.", "ร้อยละ {share} ของยอดรวมมาจากค่าประมาณ")
_REMOVALS = Text(
    "Trees took up {amount}. This is reported apart and is not taken off the total.",
    "ต้นไม้ดูดกลับก๊าซได้ {amount} ซึ่งรายงานแยกต่างหากและไม่หักออกจากยอดรวม",
)
_TREES_LOST = Text(
    "The carbon in trees fell, so their removal is {amount}. This is reported apart from the total.",
    "คาร์บอนในต้นไม้ลดลง การดูดกลับจึงเป็น {amount} ซึ่งรายงานแยกจากยอดรวม",
)
_ROSE = Text("The total is {change} % above the base year's {base}.", "ยอดรวมสูงกว่าปีฐาน ({base}) ร้อยละ {change}")
_FELL = Text("The total is {change} % below the base year's {base}.", "ยอดรวมต่ำกว่าปีฐาน ({base}) ร้อยละ {change}")
_SPLIT = Text(
    "Of that change, {activity} is from amounts used and {factors} from changed factors.",
    "ส่วนต่างนี้มาจากปริมาณการใช้ที่เปลี่ยนไป {activity} และจากค่าการปล่อยที่เปลี่ยนไป {factors}",
)
_INCOMPLETE = Text(
    "The total is incomplete: some records could not be counted. See “Limits of the data”.",
    "ยอดรวมยังไม่ครบถ้วน เพราะมีบางรายการที่คำนวณไม่ได้ ดูหัวข้อ “ข้อจำกัดของข้อมูล”",
)


def summary_blocks(footprint: Footprint, missing: list[Finding]) -> list[Block]:
    warning = [Paragraph(_INCOMPLETE, "warning")] if footprint.gaps else []
    sentences = list(_sentences(footprint))
    bullets = [Bullets(sentences)] if sentences else []
    period, name = footprint.year.period, footprint.year.project.single(ORGANISATION)["name"] or ""
    if not footprint.lines:
        return [Paragraph(_NOT_ZERO.format(period=period.name, span=period.span), "warning"), *warning, *bullets]
    if lacking := sources_without_data(footprint):
        warning.append(Paragraph(_WITHOUT.format(names=joined(lacking, " · ")), "warning"))
    if missing:
        warning.append(Paragraph(_NOT_ENTERED, "warning"))
    opening = _OPENING.format(period=period.name, span=period.span, name=name, total=footprint.total.number)
    return [
        Paragraph(opening),
        *warning,
        results.key_figures(footprint),
        *bullets,
        results.category_chart(footprint, 6),
    ]


def _sentences(footprint: Footprint) -> Iterator[Label]:
    def with_share(figure: Figure) -> Text:
        return _WITH_SHARE.format(
            name=figure.label, amount=figure.amount, share=share_of(figure, footprint.total).number
        )

    if footprint.total.value:
        largest, *others = sorted(footprint.by_category.values(), key=lambda figure: -(figure.value or 0))
        yield _LARGEST.format(source=with_share(largest))
        if others:
            named = [with_share(figure) for figure in others[:2]]
            yield _NEXT.format(sources=Text(joined(named, ", and ").en, joined(named, " และ ").th))
        departments = list(footprint.by_department().items())
        # While the largest group has no department, no department can be called the largest.
        if len(departments) > 1 and departments[0][0] != NO_DEPARTMENT:
            yield _DEPARTMENT.format(department=with_share(emission_of(*departments[0])))
        yield from _against_base_year(footprint)
        if footprint.estimated.value:
            yield _ESTIMATED.format(share=share_of(footprint.estimated, footprint.total).number)
    if removed := footprint.removals.value:
        yield (_REMOVALS if removed > 0 else _TREES_LOST).format(amount=footprint.removals.amount)


def _against_base_year(footprint: Footprint) -> Iterator[Label]:
    """Only like against like: otherwise the change needs the warnings that stand beside the full comparison."""
    base = base_footprints(footprint)
    if not base or any(each.gaps or set(each.by_category) != set(footprint.by_category) for each in (footprint, *base)):
        return
    difference = Comparison(footprint, base).total()
    if percent := difference.percent.value:
        size = replace(difference.percent, value=abs(percent))
        yield (_ROSE if percent > 0 else _FELL).format(change=size.number, base=difference.before.amount)
        # A new list of factors must not pass for the organisation's own doing.
        if round(difference.factors.value or 0, 2):
            yield _SPLIT.format(activity=difference.activity.amount, factors=difference.factors.amount)
