"""Journeys in vehicles that the organisation does not own, flights, and waste hauled by contractors."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.records.fields import Choice, ChoiceField, DateField, NumberField, TextField
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.kinds.boundary import FACILITY
from ghgdesk.records.kinds.fuel_choices import FUEL_FIELD
from ghgdesk.records.kinds.fuel_distance import (
    DISTANCE,
    ECONOMY,
    OPTIONAL_FUEL,
    VEHICLE_TYPE,
    economy_is_known,
    fuel_burnt,
)
from ghgdesk.records.kinds.organisation import DEPARTMENT, NOTE, YEAR
from ghgdesk.text import units
from ghgdesk.text.language import Text

BY_FUEL, BY_DISTANCE, BY_CLAIM, BY_WEIGHT = "fuel", "distance", "claim", "weight"
_DATE = DateField("date", Text("Date", "วันที่"), required=True)
_NOTE = replace(NOTE, advanced=True)
_KNOWN = Text("What is known", "ข้อมูลที่มี")
_FUEL_USED = Choice(BY_FUEL, Text("Fuel used", "ปริมาณเชื้อเพลิง"))
_QUANTITY = NumberField(
    "quantity",
    Text("Fuel used", "ปริมาณเชื้อเพลิง"),
    required=True,
    positive=True,
    only_if={"basis": (BY_FUEL,)},
    synonyms=("litres", "ลิตร"),
    help=Text("In litres; NGV in kg.", "เป็นลิตร หากเป็น NGV ให้กรอกเป็น กก."),
)
_CLAIM_ONLY, _WEIGHT_ONLY = {"basis": (BY_CLAIM,)}, {"basis": (BY_WEIGHT,)}


def _trip_rules(trip: Record, records: Records) -> Iterator[Problem]:
    if trip["basis"] != BY_FUEL:
        yield from economy_is_known(trip, records)
    elif fuel_burnt(trip, records) is None:
        yield Problem("fuel", Text("Choose the fuel or the type of vehicle.", "โปรดเลือกเชื้อเพลิงหรือประเภทรถ"))


def _alone_in_a_bus(group: Record, records: Records) -> Iterator[Problem]:
    if group["vehicle_type"] == "bus" and group["people_per_vehicle"] == 1:
        message = Text("This counts a whole bus for each person.", "ค่านี้จะนับรถโดยสารทั้งคันต่อผู้โดยสารหนึ่งคน")
        yield Problem("people_per_vehicle", message)


TRAVEL = Kind(
    key="travel",
    title=Text("Official travel", "การเดินทางไปราชการ"),
    singular=Text("journey", "การเดินทาง"),
    help=Text(
        "Add journeys in private or hired vehicles. Your own vehicles belong in the fuel log.",
        "เพิ่มการเดินทางด้วยรถส่วนตัวหรือรถเช่า ส่วนรถขององค์กรให้บันทึกที่หน้าเชื้อเพลิง",
    ),
    named_by=("date", "purpose"),
    dated_by="date",
    rules=(_trip_rules,),
    fields=(
        _DATE,
        TextField("purpose", Text("Journey", "รายการเดินทาง")),
        ChoiceField(
            "basis",
            _KNOWN,
            required=True,
            default=BY_DISTANCE,
            options=(
                _FUEL_USED,
                Choice(BY_DISTANCE, Text("Distance", "ระยะทาง")),
                Choice(BY_CLAIM, Text("Travel claim in baht", "เงินชดเชยค่าพาหนะ")),
            ),
        ),
        _QUANTITY,
        replace(
            DISTANCE,
            only_if={"basis": (BY_DISTANCE,)},
            help=Text("Out and back, of all vehicles.", "รวมขาไปและขากลับของรถทุกคัน"),
        ),
        NumberField(
            "baht",
            Text("Claimed", "เงินที่เบิก"),
            unit=units.BAHT,
            required=True,
            positive=True,
            only_if=_CLAIM_ONLY,
            help=Text("Only the part paid by the kilometre.", "เฉพาะส่วนที่จ่ายตามกิโลเมตร ไม่รวมเบี้ยเลี้ยงและที่พัก"),
        ),
        NumberField(
            "baht_per_km",
            Text("Rate", "อัตราที่เบิกได้"),
            unit=Text("baht/km", "บาท/กม."),
            required=True,
            positive=True,
            minimum=0.01,
            likely=(1, 20),
            only_if=_CLAIM_ONLY,
        ),
        VEHICLE_TYPE,
        OPTIONAL_FUEL,
        DEPARTMENT,
        replace(ECONOMY, advanced=True, only_if={"basis": (BY_DISTANCE, BY_CLAIM)}),
        _NOTE,
    ),
)

FLIGHTS = Kind(
    key="flights",
    title=Text("Flights", "การเดินทางโดยเครื่องบิน"),
    singular=Text("flight", "เที่ยวบิน"),
    help=Text("Add each official journey by air.", "เพิ่มการเดินทางไปราชการโดยเครื่องบินทีละครั้ง"),
    named_by=("date", "route"),
    dated_by="date",
    fields=(
        _DATE,
        TextField("route", Text("Route", "เส้นทาง")),
        NumberField(
            "passengers", Text("Passengers", "จำนวนผู้เดินทาง"), required=True, positive=True, whole=True, likely=(1, 200)
        ),
        NumberField(
            "flights",
            Text("Flights each", "จำนวนเที่ยวต่อคน"),
            required=True,
            positive=True,
            whole=True,
            default=2.0,
            likely=(1, 50),
            help=Text("1 for one way, 2 for out and back.", "เที่ยวเดียวกรอก 1 ไปกลับกรอก 2"),
        ),
        NumberField(
            "km",
            Text("Distance one way", "ระยะทางเที่ยวเดียว"),
            unit=units.KM,
            positive=True,
            maximum=40_000,
            likely=(80, 16_000),
            help=Text("Left empty, it is estimated at 1,500 km.", "หากเว้นว่างจะประมาณเป็น 1,500 กม."),
        ),
        ChoiceField(
            "reach",
            Text("Kind of flight", "ประเภทเที่ยวบิน"),
            required=True,
            default="domestic",
            options=(
                Choice("domestic", Text("Domestic", "ในประเทศ")),
                Choice("international", Text("International", "ระหว่างประเทศ")),
            ),
        ),
        ChoiceField(
            "factor",
            Text("Emission factor", "ค่าการปล่อยที่ใช้"),
            required=True,
            default="own",
            options=(
                Choice("own", Text("Our own, from the Factors page", "ค่าที่กำหนดเองในหน้าค่าการปล่อย")),
                Choice("defra", Text("Defra 2022, second-hand", "Defra 2022 อ้างจากแหล่งรอง")),
            ),
            help=Text(
                "TGO lists none. Without a factor the flight is shown as a gap.",
                "อบก. ไม่มีค่าของเที่ยวบิน หากยังไม่มีค่าจะแสดงเป็นข้อมูลที่ขาด",
            ),
        ),
        DEPARTMENT,
        _NOTE,
    ),
)

COMMUTING = Kind(
    key="commuting",
    title=Text("Commuting and visitors", "การเดินทางมาทำงานและมาติดต่อ"),
    singular=Text("group of travellers", "กลุ่มผู้เดินทาง"),
    help=Text(
        "Ask people how they come and how far, then add a row for each type of vehicle.",
        "สอบถามว่าเดินทางมาอย่างไรและไกลเท่าใด แล้วเพิ่มหนึ่งแถวต่อรถแต่ละประเภท",
    ),
    named_by=("year", "who", "vehicle_type"),
    dated_by="year",
    rules=(economy_is_known,),
    doubts=(_alone_in_a_bus,),
    fields=(
        YEAR,
        ChoiceField(
            "who",
            Text("Who", "ผู้เดินทาง"),
            required=True,
            default="staff",
            options=(Choice("staff", Text("Staff", "บุคลากร")), Choice("visitors", Text("Visitors", "ผู้มาติดต่อ"))),
        ),
        replace(VEHICLE_TYPE, required=True),
        NumberField("people", Text("People a day", "จำนวนคนต่อวัน"), required=True, positive=True, likely=(0, 20_000)),
        NumberField(
            "km_a_day",
            Text("Out and back", "ระยะทางไปกลับ"),
            unit=units.KM,
            required=True,
            positive=True,
            likely=(0.2, 300),
            help=Text("For one person on one day, on average.", "เฉลี่ยต่อคนต่อวัน"),
        ),
        NumberField("days", Text("Days in the year", "จำนวนวันในปี"), required=True, positive=True, maximum=366),
        NumberField(
            "people_per_vehicle",
            Text("People in a vehicle", "จำนวนคนต่อคัน"),
            required=True,
            default=1.0,
            minimum=1,
            likely=(1, 80),
        ),
        DEPARTMENT,
        *(replace(field, advanced=True) for field in (OPTIONAL_FUEL, ECONOMY, FACILITY, NOTE)),
    ),
)

HAULAGE = Kind(
    key="haulage",
    title=Text("Contracted waste haulage", "การจ้างขนขยะ"),
    singular=Text("haulage", "การขนขยะ"),
    help=Text(
        "Add the contractor's fuel, or else the tonnes hauled, by month or for the whole year.",
        "เพิ่มปริมาณเชื้อเพลิงของผู้รับจ้าง หรือน้ำหนักขยะที่ขน เป็นรายเดือนหรือรวมทั้งปี",
    ),
    named_by=("date", "contractor"),
    dated_by="date",
    fields=(
        replace(_DATE, help=Text("The last day of the month or year hauled.", "วันสุดท้ายของเดือนหรือปีที่ขน")),
        TextField("contractor", Text("Contractor or route", "ผู้รับจ้างหรือเส้นทาง")),
        ChoiceField(
            "basis",
            _KNOWN,
            required=True,
            default=BY_WEIGHT,
            options=(_FUEL_USED, Choice(BY_WEIGHT, Text("Weight of waste", "น้ำหนักขยะ"))),
        ),
        NumberField(
            "tonnes",
            Text("Waste", "น้ำหนักขยะ"),
            unit=units.TONNE,
            required=True,
            positive=True,
            likely=(0.1, 500_000),
            only_if=_WEIGHT_ONLY,
        ),
        NumberField(
            "km",
            Text("Distance one way", "ระยะทางเที่ยวเดียว"),
            unit=units.KM,
            positive=True,
            likely=(0.5, 500),
            only_if=_WEIGHT_ONLY,
            help=Text("Left empty, it is estimated at 40 km.", "หากเว้นว่างจะประมาณเป็น 40 กม."),
        ),
        NumberField(
            "trips",
            Text("Trips", "จำนวนเที่ยว"),
            positive=True,
            whole=True,
            only_if=_WEIGHT_ONLY,
            help=Text("Left empty, it is estimated from the truck's load.", "หากเว้นว่างจะประมาณจากน้ำหนักบรรทุกของรถ"),
        ),
        ChoiceField(
            "truck",
            Text("Truck", "ประเภทรถ"),
            default="ten-wheel",
            required=True,
            only_if=_WEIGHT_ONLY,
            options=(
                Choice("ten-wheel", Text("Ten-wheel (16 t), or unknown", "10 ล้อ (16 ตัน) หรือไม่ทราบ")),
                Choice("six-wheel", Text("Six-wheel (11 t)", "6 ล้อ (11 ตัน)")),
            ),
        ),
        _QUANTITY,
        replace(FUEL_FIELD, only_if={"basis": (BY_FUEL,)}),
        DEPARTMENT,
        ChoiceField(
            "load",
            Text("Load on the way out", "การบรรทุกขาไป"),
            default="100",
            required=True,
            advanced=True,
            only_if=_WEIGHT_ONLY,
            options=[Choice(pct, f"{pct} %") for pct in ("100", "75", "50")],
        ),
        ChoiceField(
            "road",
            Text("Road", "สภาพถนน"),
            default="normal",
            required=True,
            advanced=True,
            only_if=_WEIGHT_ONLY,
            options=(Choice("normal", Text("Normal", "ปกติ")), Choice("rough", Text("Rough", "สมบุกสมบัน"))),
        ),
        _NOTE,
    ),
)
