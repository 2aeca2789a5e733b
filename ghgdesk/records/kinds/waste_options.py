"""The choices on which TGO's manuals and the IPCC differ, and a composition typed with a record."""

import math
from collections.abc import Iterator

from ghgdesk.records.fields import Choice, ChoiceField, NumberField, rows_of
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.kinds.waste_sampling import CLASSES
from ghgdesk.text.language import Label, Text
from ghgdesk.text.units import PERCENT

COMPONENTS = {
    **{key: label for key, label in CLASSES.items() if key != "other"},
    "metal": Text("Metal", "โลหะ"),
    "glass": Text("Glass", "แก้ว"),
    "other": CLASSES["other"],
}
"""The nine sorted classes, with the metal and glass that published tables keep apart."""
SCALED_UP_TO_POINTS = 2.0
TGO = "tgo"
_PUBLISHED_AS = {
    "food": ("food organic", "เศษอาหาร"),
    "paper": ("paper cardboard",),
    "garden": ("yard garden green",),
    "plastics": ("plastic", "พลาสติก"),
}

SHARE_FIELDS = {
    key: NumberField(
        f"{key}_pct",
        label,
        unit=PERCENT,
        maximum=100,
        advanced=True,
        synonyms=_PUBLISHED_AS.get(key, ()),
        help=Text(
            "Share of the wet weight. Leave all shares empty to use your sampling results, or else the default.",
            "สัดส่วนโดยน้ำหนักเปียก เว้นว่างทุกช่องเพื่อใช้ผลการคัดแยกขยะของเรา หรือค่าตั้งต้นหากยังไม่มี",
        )
        if key == "wood"
        else None,
    )
    for key, label in COMPONENTS.items()
}


def typed_shares_pct(record: Record) -> dict[str, float]:
    return {key: record.values[field.name] for key, field in SHARE_FIELDS.items() if field.name in record.values}


def shares_add_up(record: Record, records: Records) -> Iterator[Problem]:
    shares = typed_shares_pct(record)
    total = math.fsum(shares.values())
    if shares and abs(total - 100) > SCALED_UP_TO_POINTS + 1e-9:
        message = Text(
            "The shares add up to {total:g} %, not 100 %. Correct them, or put the rest under Other.",
            "สัดส่วนรวมกันได้ {total:g} % ไม่ใช่ 100 % โปรดแก้ไข หรือใส่ส่วนที่เหลือในช่องอื่น ๆ",
        )
        yield Problem(SHARE_FIELDS["other"].name, message.format(total=round(total, 3)))


def _option(name: str, label: Text, explanation: Text, **options: Label) -> ChoiceField:
    """The first option is the default."""
    choices = [Choice(key.replace("_", "-"), text) for key, text in options.items()]
    return ChoiceField(name, label, required=True, default=choices[0].key, options=choices, help=explanation)


WASTE_OPTIONS = Kind(
    key="waste-options",
    title=Text("Method choices", "ตัวเลือกวิธีคำนวณ"),
    singular=Text("waste method choices", "ตัวเลือกวิธีคำนวณของเสีย"),
    help=Text("Reports print these choices.", "รายงานจะแสดงตัวเลือกเหล่านี้"),
    single=True,
    fields=(
        ChoiceField(
            "composition",
            Text("Composition without samples", "องค์ประกอบขยะเมื่อไม่มีตัวอย่าง"),
            required=True,
            default="thailand-2019",
            options=rows_of("waste-composition"),
            help=Text("Used until you have sorted waste yourselves.", "ใช้จนกว่าจะมีผลการคัดแยกขยะของเราเอง"),
        ),
        _option(
            "docf",
            Text("Carbon that decays in a landfill (DOCf)", "สัดส่วนคาร์บอนที่ย่อยสลายในหลุม (DOCf)"),
            Text("TGO-LCC's value gives a fifth more methane.", "ค่าของคู่มือ TGO-LCC ให้มีเทนมากกว่าร้อยละ 20"),
            ipcc="IPCC 2006: 0.5",
            tgo="TGO-LCC: 0.6",
            ipcc_2019=Text("IPCC 2019: by kind of waste", "IPCC 2019: ตามชนิดขยะ"),
        ),
        _option(
            "oxidation",
            Text("Methane oxidised in the cover (OX = 0.1)", "มีเทนที่สลายในชั้นดินกลบ (OX = 0.1)"),
            Text("A soil cover breaks down a tenth of the methane.", "ดินที่กลบทับช่วยสลายมีเทนได้หนึ่งในสิบ"),
            managed=Text("TGO-LCC: at every managed site", "TGO-LCC: ทุกหลุมที่มีการจัดการ"),
            covered=Text("IPCC: only under soil or compost cover", "IPCC: เฉพาะหลุมที่กลบด้วยดินหรือปุ๋ยหมัก"),
            everywhere=Text("CDM: at every site", "CDM: ทุกแห่ง"),
        ),
        _option(
            "compost_n2o",
            Text("N₂O from composting, g per wet kg", "N₂O จากการหมักปุ๋ย กรัมต่อ กก. เปียก"),
            Text("TGO-LCC's value is a quarter higher.", "ค่าของคู่มือ TGO-LCC สูงกว่าร้อยละ 25"),
            ipcc="IPCC 2006: 0.24",
            tgo="TGO-LCC: 0.3",
        ),
        _option(
            "digestion_ch4",
            Text("CH₄ from digestion, g per wet kg", "CH₄ จากการหมักไร้อากาศ กรัมต่อ กก. เปียก"),
            Text("The IPCC's value already allows for gas that is recovered.", "ค่าของ IPCC หักก๊าซที่เก็บกลับไว้แล้ว"),
            ipcc="IPCC 2006: 0.8",
            tgo=Text("TGO-LCC: 1, less what is recovered", "TGO-LCC: 1 แล้วหักก๊าซที่เก็บกลับ"),
        ),
        _option(
            "open_burning",
            Text("Carbon oxidised in open burning (OF)", "คาร์บอนที่เผาไหม้เมื่อเผาในที่โล่ง (OF)"),
            Text("An open fire leaves some carbon as char and ash.", "การเผาในที่โล่งเหลือคาร์บอนบางส่วนเป็นถ่านและเถ้า"),
            ipcc="IPCC 2006: 58 %",
            ipcc_2019="IPCC 2019: 71 %",
        ),
        _option(
            "sludge_carbon",
            Text("Carbon in dry sewage sludge that is burned", "คาร์บอนในกากตะกอนแห้งที่นำไปเผา"),
            Text("Changes only the biogenic CO₂.", "มีผลเฉพาะ CO₂ ชีวภาพ"),
            ipcc="IPCC 2006: 45 %",
            ipcc_2019="IPCC 2019: 30 %",
        ),
        _option(
            "bod",
            Text("BOD, g per person a day", "BOD กรัมต่อคนต่อวัน"),
            Text("BOD measures the organic matter in wastewater.", "BOD คือค่าวัดสารอินทรีย์ในน้ำเสีย"),
            ipcc=Text("IPCC 2006, Asia: 40", "IPCC 2006 เอเชีย: 40"),
            tgo="TGO-City: 18",
        ),
        _option(
            "non_consumed_protein",
            Text("Food protein washed down drains (F_NON-CON)", "ตัวคูณโปรตีนจากเศษอาหารในน้ำทิ้ง (F_NON-CON)"),
            Text("The IPCC keeps 1.4 for homes with sink grinders.", "IPCC ใช้ 1.4 เฉพาะบ้านที่มีเครื่องบดเศษอาหารในอ่าง"),
            ipcc="IPCC 2006: 1.1",
            tgo="TGO-LCC: 1.4",
        ),
    ),
)
