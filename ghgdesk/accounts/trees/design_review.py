"""What a sample leaves out or leaves in doubt."""

import math
from collections.abc import Iterable, Iterator, Sequence

from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.trees.change import StockChange
from ghgdesk.accounts.trees.estimate import SiteStock
from ghgdesk.accounts.trees.expansion import Stratum
from ghgdesk.accounts.trees.review import PAGE
from ghgdesk.records.kind import Record
from ghgdesk.records.kinds.tree_design import CLASSES, PLOTS
from ghgdesk.text.language import Label, Text, joined

_MOST_NAMED = 12
_AREA_TOLERANCE = 0.02
_NO_PLOT = Text(
    "{place}: trees in no known plot are left out of the site's totals ({n:,}): {names}. "
    "Correct their plot, or add it to the plots.",
    "{place}: มี {n:,} ต้นที่ไม่อยู่ในแปลงตัวอย่างใด จึงไม่นับในยอดของพื้นที่ ได้แก่ {names} โปรดแก้ชื่อแปลงหรือเพิ่มแปลงนั้น",
)
_NO_CLASS = Text(
    "{place}: trees in no counted class are left out of the site's totals ({n:,}): {names}. "
    "Enter this survey's count for their species and size.",
    "{place}: มี {n:,} ต้นที่ไม่อยู่ในกลุ่มใด จึงไม่นับในยอดของพื้นที่ ได้แก่ {names} โปรดกรอกจำนวนต้นของชนิดและขนาดนั้นในรอบนี้",
)
_STRAY = Text(
    "{place}: plots in no stratum are left out: {names}. "
    "Choose their stratum or, if there are none, give the site an area.",
    "{place}: ยังไม่นับแปลง {names} โปรดเลือกชั้นภูมิของแปลง หรือกรอกเนื้อที่ของพื้นที่หากไม่แบ่งชั้นภูมิ",
)
_UNVISITED = Text(
    "{place}: plots with no measurement are not in the mean: {names}. If one had no trees, record it as empty.",
    "{place}: แปลง {names} ยังไม่มีผลวัด จึงไม่นำมาเฉลี่ย หากไปแล้วไม่พบต้นไม้ โปรดบันทึกเป็นแปลงที่ไม่มีต้นไม้",
)
_UNMEASURED = Text(
    "{place}: nothing is measured in {names}, so the site's totals leave that out.",
    "{place}: ยังไม่มีผลวัดใน {names} ยอดของพื้นที่จึงยังไม่รวมส่วนนี้",
)
_SINGLE = Text(
    "{place}: one sample gives no variance, so the sampling error is unknown. Measure a second in {names}.",
    "{place}: ตัวอย่างเดียวบอกความแปรปรวนไม่ได้ จึงยังไม่ทราบความคลาดเคลื่อน โปรดวัดเพิ่มใน {names}",
)
_OVERFULL = Text(
    "{place}: more was measured than there is in {names}. Check the areas, their units and the counts.",
    "{place}: ส่วนที่วัดมากกว่าขนาดทั้งหมดของ {names} โปรดตรวจเนื้อที่ หน่วย และจำนวนต้น",
)
_AREAS_DIFFER = Text(
    "{place}: the strata add up to {strata:,.2f} rai, but the site has {site:,.2f}. The totals are of the strata.",
    "{place}: ชั้นภูมิรวมกันได้ {strata:,.2f} ไร่ แต่พื้นที่มี {site:,.2f} ไร่ ยอดรวมคิดตามเนื้อที่ของชั้นภูมิ",
)
_UNPAIRED = Text(
    "{place}: no plot of {names} was measured in both surveys, so the yearly change leaves that out.",
    "{place}: {names} ไม่มีแปลงที่วัดครบทั้งสองรอบ การเปลี่ยนแปลงรายปีจึงยังไม่รวมส่วนนี้",
)
_INCOMPLETE = Text(
    "{place}: the yearly change is unknown until, in both surveys, each class has a count and a measured tree.",
    "{place}: จะทราบการเปลี่ยนแปลงรายปีเมื่อทุกกลุ่มมีทั้งจำนวนต้นและต้นที่วัดครบทั้งสองรอบ",
)
_NO_GROWTH = Text(
    "{place}: growth is left out for trees that cannot be weighed the same way in both surveys ({n:,}): {names}.",
    "{place}: ไม่นับการเติบโตของ {n:,} ต้นที่คำนวณด้วยวิธีเดียวกันทั้งสองรอบไม่ได้ ได้แก่ {names}",
)


def review_design(stock: SiteStock) -> Iterator[Finding]:
    expansion = stock.expansion
    site, by_plots = expansion.census.site, expansion.design == PLOTS
    place = joined([site["name"], expansion.census.name], ", ")
    unplaced = [stem.record for stem in expansion.unplaced]
    yield from _records(Severity.GAP, _NO_PLOT if by_plots else _NO_CLASS, place, unplaced, "tag")
    yield from _records(Severity.GAP, _STRAY, place, expansion.stray_plots, "name")
    yield from _strata(Severity.GAP, _UNMEASURED, place, expansion.unmeasured)
    yield from _records(Severity.DOUBT, _UNVISITED, place, expansion.unvisited, "name")
    yield from _strata(Severity.DOUBT, _OVERFULL, place, (s for s in expansion.measured if s.weight < 1 - 1e-9))
    yield from _strata(Severity.ADVICE, _SINGLE, place, filter(_single, expansion.measured))
    strata_rai = math.fsum(stratum.size for stratum in expansion.strata)
    if by_plots and site["area_rai"] and not math.isclose(strata_rai, site["area_rai"], rel_tol=_AREA_TOLERANCE):
        message = _AREAS_DIFFER.format(place=place, strata=strata_rai, site=site["area_rai"])
        yield Finding(Severity.DOUBT, message, PAGE, [site])


def review_expanded_change(change: StockChange) -> Iterator[Finding]:
    yield from _strata(Severity.GAP, _UNPAIRED, change.name, (s for s in change.paired if not s.units))
    yield from _strata(Severity.ADVICE, _SINGLE, change.name, filter(_single, change.paired))
    if change.design == CLASSES and not change.comparable:
        yield Finding(Severity.GAP, _INCOMPLETE.format(place=change.name), PAGE, [change.later.site])
    skipped = [now.record for now, before in change.restated.entries if now and before and now.census != before.census]
    yield from _records(Severity.GAP, _NO_GROWTH, change.name, skipped, "tag")


def _single(stratum: Stratum) -> bool:
    return len(stratum.units) == 1 and stratum.weight > 1 + 1e-9


def _strata(severity: Severity, message: Text, place: Label, strata: Iterable[Stratum]) -> Iterator[Finding]:
    found = list(strata)
    return _finding(severity, message, place, [s.name for s in found], [s.record for s in found])


def _records(severity: Severity, message: Text, place: Label, found: Sequence[Record], by: str) -> Iterator[Finding]:
    return _finding(severity, message, place, list(dict.fromkeys(record[by] for record in found)), found)


def _finding(
    severity: Severity, message: Text, place: Label, names: list[Label], records: Sequence[Record]
) -> Iterator[Finding]:
    if names:
        listed = joined([*names[:_MOST_NAMED], "…"] if len(names) > _MOST_NAMED else names, ", ")
        yield Finding(severity, message.format(place=place, n=len(names), names=listed), PAGE, records)
