"""Estimates of electricity, for the months in which a meter has no bill."""

from collections.abc import Iterator

from ghgdesk.records.fields import Choice, ChoiceField, NumberField, ReferenceField, YearField
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.kinds.organisation import NOTE
from ghgdesk.text import units
from ghgdesk.text.language import Text

SHARED, UNMETERED, EARLIER_YEAR, LIKE_BUILDING = "shared-meter", "unmetered", "earlier-year", "like-building"
METHODS = {
    UNMETERED: Text("Lamps or signals with no meter", "โคมไฟหรือสัญญาณไฟที่ไม่มีมิเตอร์"),
    SHARED: Text("Our share of a shared meter", "ปันส่วนจากมิเตอร์ที่ใช้ร่วมกัน"),
    EARLIER_YEAR: Text("The same months of an earlier year", "ใช้เดือนเดียวกันของปีก่อนหน้า"),
    LIKE_BUILDING: Text("A like building, per m²", "เทียบกับอาคารที่คล้ายกันต่อ ตร.ม."),
}
_BY_AREA = {"method": (SHARED, LIKE_BUILDING)}


def _impossible(estimate: Record, records: Records) -> Iterator[Problem]:
    if estimate["method"] == EARLIER_YEAR and estimate["like_year"] >= estimate["year"]:
        yield Problem("like_year", Text("Choose a year before the one estimated.", "โปรดเลือกปีก่อนปีที่ประมาณค่า"))
    if estimate["method"] == SHARED:
        occupied_m2 = estimate["building_area_m2"] * estimate["occupancy_pct"] / 100
        if estimate["area_m2"] > round(occupied_m2, 6):
            message = Text("This is more than the occupied part of the building.", "มากกว่าพื้นที่ที่มีผู้ใช้ทั้งหมดของอาคาร")
            yield Problem("area_m2", message)


def _unlikely(estimate: Record, records: Records) -> Iterator[Problem]:
    if estimate["method"] == SHARED and estimate["occupancy_pct"] <= 1:
        yield Problem("occupancy_pct", Text("For three quarters, type 75.", "หากมีผู้ใช้สามในสี่ ให้กรอก 75"))


ESTIMATES = Kind(
    key="electricity-estimates",
    title=Text("Electricity estimates", "ค่าประมาณไฟฟ้า"),
    singular=Text("estimate", "ค่าประมาณ"),
    help=Text(
        "Only where no bill can be had. An estimate fills a meter's months that are over and have no bill.",
        "ใช้เฉพาะเมื่อหาบิลไม่ได้ ค่าประมาณจะเติมเฉพาะเดือนที่ผ่านไปแล้วและมิเตอร์นั้นไม่มีบิล",
    ),
    named_by=("meter", "year"),
    unique=("meter", "year"),
    dated_by="year",
    rules=(_impossible,),
    doubts=(_unlikely,),
    fields=(
        YearField("year", Text("Year", "ปี"), required=True),
        ReferenceField(
            "meter",
            Text("Meter or place", "มิเตอร์หรือจุดใช้ไฟ"),
            target="meters",
            required=True,
            help=Text("With no meter, type a name for the lamps or rooms.", "หากไม่มีมิเตอร์ ให้ตั้งชื่อกลุ่มโคมไฟหรือห้อง"),
        ),
        ChoiceField(
            "method",
            Text("How it is estimated", "วิธีประมาณ"),
            required=True,
            options=[Choice(key, label) for key, label in METHODS.items()],
            help=Text("TGO discourages the last two.", "อบก. ไม่แนะนำสองวิธีหลัง"),
        ),
        NumberField(
            "watts",
            Text("Power of all lamps", "กำลังไฟรวม"),
            unit=Text("W", "วัตต์"),
            required=True,
            positive=True,
            only_if={"method": (UNMETERED,)},
            help=Text("40 lamps of 36 W make 1,440.", "โคม 36 วัตต์ 40 ดวง ให้กรอก 1,440"),
        ),
        NumberField(
            "hours_per_day",
            Text("Hours lit a day", "ชั่วโมงที่เปิดต่อวัน"),
            required=True,
            positive=True,
            maximum=24,
            only_if={"method": (UNMETERED,)},
        ),
        NumberField(
            "area_m2",
            Text("Our floor area", "พื้นที่ที่เราใช้"),
            unit=units.SQUARE_METRE,
            required=True,
            positive=True,
            only_if=_BY_AREA,
        ),
        NumberField(
            "building_area_m2",
            Text("The building's area", "พื้นที่ทั้งอาคาร"),
            unit=units.SQUARE_METRE,
            required=True,
            minimum=1,
            only_if=_BY_AREA,
            help=Text("Of the whole shared building, or of the like one.", "ของอาคารที่ใช้ร่วมกัน หรืออาคารที่นำมาเทียบ"),
        ),
        NumberField(
            "building_kwh",
            Text("The building's use in a year", "ไฟฟ้าทั้งอาคารต่อปี"),
            unit=units.KWH,
            required=True,
            positive=True,
            only_if=_BY_AREA,
            help=Text("Do not enter a shared building's bills as your own.", "อย่ากรอกบิลของอาคารที่ใช้ร่วมกันเป็นบิลของเรา"),
        ),
        NumberField(
            "occupancy_pct",
            Text("Occupancy", "อัตราการใช้พื้นที่"),
            unit=units.PERCENT,
            required=True,
            positive=True,
            maximum=100,
            only_if={"method": (SHARED,)},
            help=Text("How much of the building is let or in use.", "ร้อยละของพื้นที่อาคารที่มีผู้เช่าหรือผู้ใช้"),
        ),
        YearField(
            "like_year", Text("The earlier year", "ปีที่นำมาใช้แทน"), required=True, only_if={"method": (EARLIER_YEAR,)}
        ),
        NOTE,
    ),
)
