"""Fuel of the organisation's own vehicles and machines, for months without receipts."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from ghgdesk.records.fields import Choice, ChoiceField, NumberField, YearField
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.kinds.fuel import FUEL
from ghgdesk.records.kinds.fuel_distance import DISTANCE, ECONOMY, OPTIONAL_FUEL, VEHICLE_TYPE, economy_is_known
from ghgdesk.records.kinds.organisation import NOTE, YEAR
from ghgdesk.text.dates import month_name
from ghgdesk.text.language import Text

BY_DISTANCE, BY_EARLIER_YEAR = "distance", "earlier-year"
_DISTANCE_ONLY = {"basis": (BY_DISTANCE,)}
_MONTHS = [Choice(str(month), month_name(month)) for month in range(1, 13)]


def months_of(estimate: Record, records: Records) -> list[date]:
    """The first day of each month that the estimate is for."""
    months = records.period(estimate["year"]).months
    places = {str(month.month): place for place, month in enumerate(months)}
    return months[places.get(estimate["first_month"], 0) : places.get(estimate["last_month"], 11) + 1]


def _rules(estimate: Record, records: Records) -> Iterator[Problem]:
    months = set(months_of(estimate, records))
    if not months:
        message = Text("In the reporting year this comes before the first month.", "ในรอบปีที่รายงาน เดือนนี้มาก่อนเดือนแรก")
        yield Problem("last_month", message)
    others = records.where(estimate.kind, asset=estimate["asset"], year=estimate["year"])
    if any(other.id != estimate.id and months.intersection(months_of(other, records)) for other in others):
        message = Text(
            "This vehicle already has an estimate for some of these months.", "รถคันนี้มีค่าประมาณของบางเดือนในช่วงนี้แล้ว"
        )
        yield Problem("first_month", message)
    if estimate["basis"] == BY_EARLIER_YEAR:
        if estimate["like_year"] >= estimate["year"]:
            yield Problem("like_year", Text("This must be an earlier year.", "ต้องเป็นปีก่อนหน้า"))
    elif (estimate["town_km_per_unit"] is None) != (estimate["highway_km_per_unit"] is None):
        message = Text(
            "Enter both economies, in town and between towns, or neither.",
            "โปรดกรอกทั้งอัตราในเมืองและนอกเมือง หรือเว้นว่างทั้งคู่",
        )
        yield Problem("highway_km_per_unit" if estimate["town_km_per_unit"] else "town_km_per_unit", message)
    else:
        yield from economy_is_known(estimate, records)


def _economy(name: str, label: Text) -> NumberField:
    how = Text("From the vehicle's handbook.", "ดูจากคู่มือรถ")
    return replace(ECONOMY, name=name, label=label, help=how, advanced=True, only_if=_DISTANCE_ONLY)


FUEL_ESTIMATES = Kind(
    key="fuel-estimates",
    title=Text("Fuel estimates", "ค่าประมาณเชื้อเพลิง"),
    singular=Text("fuel estimate", "ค่าประมาณเชื้อเพลิง"),
    help=Text(
        "Skip this if you have all receipts. Where some are lost, estimate from the distance or an earlier year.",
        "หากมีใบเสร็จครบให้ข้ามขั้นนี้ หากใบเสร็จหาย ให้ประมาณจากระยะทางหรือจากปีก่อน",
    ),
    named_by=("year", "asset"),
    dated_by="year",
    rules=(_rules,),
    fields=(
        YEAR,
        FUEL.by_name["asset"],
        ChoiceField(
            "first_month",
            Text("From month", "ตั้งแต่เดือน"),
            options=_MONTHS,
            help=Text("Leave both months empty for the whole year.", "หากเป็นทั้งปีให้เว้นว่างทั้งสองช่อง"),
        ),
        ChoiceField("last_month", Text("To month", "ถึงเดือน"), options=_MONTHS),
        ChoiceField(
            "basis",
            Text("Estimate from", "ประมาณจาก"),
            required=True,
            default=BY_DISTANCE,
            options=(
                Choice(BY_DISTANCE, Text("Distance driven", "ระยะทางที่วิ่ง")),
                Choice(BY_EARLIER_YEAR, Text("A like earlier year", "ปีก่อนที่ใช้งานใกล้เคียงกัน")),
            ),
        ),
        YearField(
            "like_year",
            Text("Earlier year", "ปีที่ใช้เทียบ"),
            required=True,
            only_if={"basis": (BY_EARLIER_YEAR,)},
            help=Text(
                "Its receipts fill the months that have none. TGO accepts this only as a last resort.",
                "ใช้ใบเสร็จของปีนั้นแทนเฉพาะเดือนที่ไม่มีใบเสร็จ อบก. ให้ใช้วิธีนี้เมื่อไม่มีทางอื่น",
            ),
        ),
        *(replace(field, only_if=_DISTANCE_ONLY) for field in (DISTANCE, VEHICLE_TYPE, ECONOMY)),
        replace(OPTIONAL_FUEL, only_if=_DISTANCE_ONLY, advanced=True),
        _economy("town_km_per_unit", Text("Economy in town", "อัตราสิ้นเปลืองในเมือง")),
        _economy("highway_km_per_unit", Text("Economy between towns", "อัตราสิ้นเปลืองนอกเมือง")),
        NumberField(
            "town_pct",
            Text("Driven in town", "สัดส่วนที่ขับในเมือง"),
            unit="%",
            maximum=100,
            advanced=True,
            only_if=_DISTANCE_ONLY,
            help=Text("Left empty, TGO's 55 % is used.", "หากเว้นว่างจะใช้ 55 % ตาม อบก."),
        ),
        NOTE,
    ),
)
