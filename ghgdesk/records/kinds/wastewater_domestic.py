"""The wastewater of a whole population, and the share of it that takes each pathway."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.records.fields import Choice, ChoiceField, FlagField, NumberField
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.kinds.organisation import NOTE, YEAR
from ghgdesk.records.kinds.waste_sites import ORIGIN, OWN_TOWN, PUBLIC
from ghgdesk.records.kinds.wastewater import (
    BOD_PER_PERSON,
    MEASURED,
    METERED,
    PATHWAY,
    RECOVERED,
    SITE,
    SLUDGE_COD,
    VOLUME,
    WATER,
    WATER_USED,
)
from ghgdesk.text import units
from ghgdesk.text.language import Text

PEOPLE, PEOPLE_FLOW = "people", "people-flow"
SEWERED, UNSEWERED = "sewered", "unsewered"
ROUNDING_POINTS = 0.1 + 1e-9
"""Lets three shares of 33.3 % pass."""
GROUPS = {
    "rural": Text("Rural", "ชนบท"),
    "urban_high": Text("Urban, high income", "เขตเมือง รายได้สูง"),
    "urban_low": Text("Urban, low income", "เขตเมือง รายได้น้อย"),
}
_AT_HOME = ("septic", "latrine")
_KG_A_YEAR = Text("kg/year", "กก./ปี")


def group_shares_pct(population: Record) -> dict[str, float]:
    """Empty where the population is not split by income."""
    return {key: population[f"{key}_pct"] for key in GROUPS if population[f"{key}_pct"] is not None}


def is_sewered(row: Record) -> bool:
    if row["collection"]:
        return bool(row["collection"] == SEWERED)
    return not row["pathway"].startswith((*_AT_HOME, "untreated"))


def _population_rules(population: Record, records: Records) -> Iterator[Problem]:
    shares = group_shares_pct(population)
    total = math.fsum(shares.values())
    if shares and abs(total - 100) > ROUNDING_POINTS:
        message = Text(
            "The income groups add up to {total:g} %, not 100 %. Correct them, or leave all three empty.",
            "กลุ่มรายได้รวมกันได้ {total:g} % ไม่ใช่ 100 % โปรดแก้ไข หรือเว้นว่างทั้งสามช่อง",
        )
        yield Problem("rural_pct", message.format(total=round(total, 3)))
    if population["people"] is None and population["origin"] != OWN_TOWN:
        yield Problem("people", Text("Enter how many people send their wastewater in.", "โปรดกรอกจำนวนคนที่ส่งน้ำเสียเข้ามา"))


def _at_most_everyone(row: Record, records: Records) -> Iterator[Problem]:
    alike = records.where(row.kind, year=row["year"], origin=row["origin"], group=row["group"])
    total = math.fsum([row["share_pct"], *(other["share_pct"] for other in alike if other.id != row.id)])
    if total > 100 + ROUNDING_POINTS:
        message = Text(
            "The year's shares would add up to {total:g} %, more than 100 %. Lower this one or another first.",
            "สัดส่วนของปีนี้จะรวมได้ {total:g} % ซึ่งเกิน 100 % โปรดลดรายการนี้หรือรายการอื่นก่อน",
        )
        yield Problem("share_pct", message.format(total=round(total, 3)))


def _households_run_their_own(row: Record, records: Records) -> Iterator[Problem]:
    site = records.get(row["site"])
    if site and site["operator"] != PUBLIC and row["pathway"].startswith(_AT_HOME):
        message = Text(
            "This puts people's toilets in our footprint. Under Disposal sites, say if households run “{name}”.",
            "ส้วมของประชาชนจะถูกนับเป็นขององค์กร หากครัวเรือนดูแล “{name}” เอง โปรดระบุที่หัวข้อสถานที่กำจัดขยะ",
        )
        yield Problem("site", message.format(name=site["name"]))


_GROUP_HELP = Text(
    "Share of the population. Only if pathways are known by income group.",
    "สัดส่วนของประชากร กรอกเฉพาะเมื่อทราบวิธีบำบัดแยกตามกลุ่มรายได้",
)

POPULATION = Kind(
    key="wastewater-population",
    title=Text("Population", "ประชากร"),
    singular=Text("population of a year", "ประชากรของปี"),
    help=Text(
        "Add the year's population here, then say where its wastewater goes on the next tab.",
        "เพิ่มจำนวนประชากรของปี แล้วระบุในแท็บถัดไปว่าน้ำเสียไปที่ใดบ้าง",
    ),
    named_by=("year", "origin"),
    unique=("origin", "year"),
    dated_by="year",
    rules=(_population_rules,),
    fields=(
        YEAR,
        NumberField(
            "people",
            Text("Population", "จำนวนประชากร"),
            unit=units.PEOPLE,
            positive=True,
            likely=(50, 12_000_000),
            help=Text("Left empty, the population among the facts of the year.", "หากเว้นว่างจะใช้ประชากรในข้อมูลประจำปี"),
        ),
        ChoiceField(
            "basis",
            Text("Organic load from", "ที่มาของปริมาณสารอินทรีย์"),
            required=True,
            default=PEOPLE,
            options=(
                Choice(PEOPLE, Text("BOD per person", "BOD ต่อคน")),
                MEASURED,
                Choice(WATER_USED, Text("80 % of the town's water use", "80 % ของน้ำใช้ทั้งเมือง")),
                Choice(PEOPLE_FLOW, Text("150 L per person a day", "น้ำเสียคนละ 150 ลิตรต่อวัน")),
            ),
            help=Text("If unsure, keep the first.", "หากไม่แน่ใจให้ใช้ตัวเลือกแรก"),
        ),
        VOLUME,
        WATER,
        NumberField(
            "bod_mg_l",
            Text("BOD of the wastewater", "BOD ของน้ำเสีย"),
            unit=units.MG_PER_L,
            positive=True,
            likely=(10, 1000),
            only_if={"basis": (METERED, WATER_USED, PEOPLE_FLOW)},
            help=Text("Organic matter before treatment. Left empty, 120.", "สารอินทรีย์ก่อนบำบัด หากเว้นว่างจะใช้ 120"),
        ),
        replace(BOD_PER_PERSON, only_if={"basis": (PEOPLE,)}),
        NumberField(
            "protein_kg",
            Text("Protein eaten per person", "โปรตีนที่บริโภคต่อคน"),
            unit=_KG_A_YEAR,
            positive=True,
            likely=(10, 45),
            advanced=True,
            help=Text("Gives the N₂O. Left empty, Thailand's 23.1.", "ใช้คำนวณ N₂O หากเว้นว่างจะใช้ค่าของไทย 23.1"),
        ),
        *(
            NumberField(f"{key}_pct", label, unit=units.PERCENT, maximum=100, advanced=True, help=_GROUP_HELP)
            for key, label in GROUPS.items()
        ),
        replace(ORIGIN, advanced=True),
        replace(NOTE, advanced=True),
    ),
)

PATHWAYS = Kind(
    key="domestic-wastewater",
    title=Text("Where it goes", "ปลายทางของน้ำเสีย"),
    singular=Text("pathway", "ปลายทางน้ำเสีย"),
    help=Text(
        "Add each way the town's wastewater goes, such as households' septic tanks, until the shares make 100 %.",
        "เพิ่มปลายทางของน้ำเสียในเมืองทีละแบบ เช่น บ่อเกรอะของครัวเรือน จนสัดส่วนรวมครบ 100 %",
    ),
    named_by=("year", "site", "pathway"),
    unique=("year", "origin", "group", "collection", "site", "pathway"),
    dated_by="year",
    rules=(_at_most_everyone,),
    doubts=(_households_run_their_own,),
    fields=(
        YEAR,
        replace(
            SITE,
            help=Text(
                "All households' own tanks make one site, run by households.",
                "บ่อของครัวเรือนทั้งหมดนับเป็นสถานที่เดียว ที่ครัวเรือนทำเอง",
            ),
        ),
        PATHWAY,
        NumberField(
            "share_pct",
            Text("Share of the people", "สัดส่วนประชากร"),
            unit=units.PERCENT,
            required=True,
            maximum=100,
            help=Text("A year's shares must add up to 100 %.", "สัดส่วนของแต่ละปีต้องรวมได้ 100 %"),
        ),
        ChoiceField(
            "group",
            Text("Income group", "กลุ่มรายได้"),
            advanced=True,
            options=[Choice(key, label) for key, label in GROUPS.items()],
            help=Text("The share is then of this group alone.", "หากเลือก สัดส่วนจะคิดจากคนกลุ่มนี้เท่านั้น"),
        ),
        ChoiceField(
            "collection",
            Text("Collected by sewer", "การรวบรวมน้ำเสีย"),
            advanced=True,
            options=(Choice(SEWERED, Text("Sewered", "ผ่านท่อรวม")), Choice(UNSEWERED, Text("Unsewered", "ไม่ผ่านท่อรวม"))),
            help=Text(
                "Left empty, plants, lagoons and sewers are sewered, which adds a quarter for trade.",
                "หากเว้นว่าง โรงบำบัด บ่อบำบัด และท่อระบายถือว่าผ่านท่อรวม ซึ่งบวกน้ำเสียจากกิจการอีก 25 %",
            ),
        ),
        replace(SLUDGE_COD, label=Text("BOD removed in sludge", "BOD ที่ออกไปกับตะกอน")),
        RECOVERED,
        NumberField(
            "sludge_nitrogen_kg",
            Text("Nitrogen removed in sludge", "ไนโตรเจนที่ออกไปกับตะกอน"),
            unit=_KG_A_YEAR,
            advanced=True,
            help=Text("Lowers the N₂O of the effluent.", "ทำให้ N₂O จากน้ำทิ้งลดลง"),
        ),
        FlagField(
            "denitrifies",
            Text("The plant removes nitrogen", "โรงบำบัดมีขั้นกำจัดไนโตรเจน"),
            advanced=True,
            help=Text("Nitrifying and denitrifying give off N₂O.", "ขั้นไนตริฟิเคชันและดีไนตริฟิเคชันปล่อย N₂O"),
        ),
        replace(ORIGIN, advanced=True),
        replace(NOTE, advanced=True),
    ),
)
