"""What is missing or doubtful in a survey, and in the change between two."""

from collections.abc import Iterator, Sequence

from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.trees.census import Census
from ghgdesk.accounts.trees.change import StockChange
from ghgdesk.accounts.trees.stem import Stem
from ghgdesk.factors.species import species_named
from ghgdesk.methods.trees.growth import FASTEST_LIKELY_GROWTH_CM_PER_YEAR
from ghgdesk.text.language import Label, Text, joined

PAGE = "trees"
_MOST_TAGS_NAMED = 12
_SHORTEST_LIKELY_INTERVAL_YEARS = 0.5
_LARGEST_PLANTED_DBH_CM = 15

_NO_HEIGHT = Text(
    "{place}: trees without a height are left out of the totals ({n:,}): {tags}. Enter their heights.",
    "{place}: มี {n:,} ต้นที่ไม่มีความสูง จึงยังไม่นับในยอดรวม ได้แก่ {tags} โปรดกรอกความสูง",
)
_NO_DENSITY = Text(
    "{place}: trees whose equation needs a wood density are left out of the totals ({n:,}): {tags}. Enter it.",
    "{place}: มี {n:,} ต้นที่สมการต้องใช้ความหนาแน่นเนื้อไม้ จึงยังไม่นับในยอดรวม ได้แก่ {tags} โปรดกรอกค่านี้",
)
_NOT_TREES = Text(
    "{place}: the equation was not made for palms, bamboo or climbers, so their mass is rough ({n:,}): {tags}.",
    "{place}: สมการนี้ไม่ได้สร้างมาสำหรับปาล์ม ไผ่ หรือเถาวัลย์ มวลของ {n:,} ต้นนี้จึงเป็นค่าหยาบ ได้แก่ {tags}",
)
_UNRESOLVED = Text(
    "{place}: trees measured in only one of the two surveys are not in the yearly change ({n:,}): {tags}. "
    "Measure them, or mark them as dead.",
    "{place}: มี {n:,} ต้นที่วัดได้เพียงรอบเดียว จึงไม่นับในการเปลี่ยนแปลงรายปี ได้แก่ {tags} โปรดวัดเพิ่มหรือระบุว่าตาย",
)
_LARGE_RECRUITS = Text(
    "{place}: large trees count as new, with all their mass ({n:,}): {tags}. "
    "Check that they were not missed or tagged otherwise last time.",
    "{place}: มีต้นใหญ่ {n:,} ต้นที่นับเป็นต้นใหม่ทั้งต้น ได้แก่ {tags} โปรดตรวจว่ารอบก่อนไม่ได้ตกหล่นหรือใช้หมายเลขอื่น",
)
_CLOSE_TOGETHER = Text(
    "{place}: the surveys are under six months apart, so the yearly rate is unreliable. "
    "If they are one survey, give them the same survey name.",
    "{place}: สองรอบห่างกันไม่ถึงหกเดือน อัตราต่อปีจึงไม่น่าเชื่อถือ หากเป็นการสำรวจครั้งเดียวกัน โปรดใช้ชื่อรอบสำรวจเดียวกัน",
)


def review_census(census: Census) -> Iterator[Finding]:
    place = joined([census.site["name"], census.name], ", ")
    yield from _about([stem for stem in census.unweighed if stem.height_m is None], Severity.GAP, _NO_HEIGHT, place)
    lacking = [stem for stem in census.unweighed if stem.equation.needs_density and stem.density is None]
    yield from _about(lacking, Severity.GAP, _NO_DENSITY, place)
    names = {stem.record.values.get("species") for stem in census.weighed}
    unsuited = {
        name
        for name in names
        if name and (species := species_named(name)) and species.group.startswith(("palm", "bamboo", "liana"))
    }
    yield from _about(
        [s for s in census.weighed if s.record["species"] in unsuited], Severity.ADVICE, _NOT_TREES, place
    )


def review_change(change: StockChange) -> Iterator[Finding]:
    years = change.years.value or 0.0
    followed = {stem.key for stem in (*change.growth.stems, *change.deaths.stems)}
    yield from _about(
        [s for s in change.unresolved.stems if s.key not in followed], Severity.GAP, _UNRESOLVED, change.name
    )
    largest = _LARGEST_PLANTED_DBH_CM + FASTEST_LIKELY_GROWTH_CM_PER_YEAR * years
    large = [stem for stem in change.recruits.stems if (stem.dbh_cm or 0) > largest]
    yield from _about(large, Severity.DOUBT, _LARGE_RECRUITS, change.name)
    if years < _SHORTEST_LIKELY_INTERVAL_YEARS:
        yield Finding(Severity.DOUBT, _CLOSE_TOGETHER.format(place=change.name), PAGE, [change.later.site])


def _about(stems: Sequence[Stem], severity: Severity, message: Text, place: Label) -> Iterator[Finding]:
    if stems:
        tags = list(dict.fromkeys(stem.record["tag"] for stem in stems))
        listed = ", ".join(tags[:_MOST_TAGS_NAMED]) + (" …" if len(tags) > _MOST_TAGS_NAMED else "")
        yield Finding(severity, message.format(place=place, n=len(tags), tags=listed), PAGE, [s.record for s in stems])
