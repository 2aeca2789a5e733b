"""The city's herds, and the climate that their manure and the soils lie in."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.records.city_fields import city_kind
from ghgdesk.records.fields import Choice, ChoiceField, Field, FlagField, NumberField, rows_of
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.text import units
from ghgdesk.text.language import Text

POULTRY = ("layers", "broilers", "poultry", "pullets", "ducks", "turkeys")
SLOTS = (1, 2, 3)
KG_A_HEAD = Text("kg/head/yr", "กก./ตัว/ปี")
_NO_DEFAULT = Text("Replaces IPCC's value. Give its source in the note.", "ใช้แทนค่าของ IPCC โปรดระบุแหล่งอ้างอิงในหมายเหตุ")


def percent_field(name: str, label: Text, explanation: Text | None = None, advanced: bool = True) -> NumberField:
    return NumberField(name, label, unit=units.PERCENT, maximum=100, help=explanation, advanced=advanced)


FARM_CONDITIONS = Kind(
    key="city-farm-conditions",
    title=Text("Climate and method", "ภูมิอากาศและวิธีคำนวณ"),
    singular=Text("climate and method", "ภูมิอากาศและวิธีคำนวณ"),
    help=Text("Asked once, for all herds and fields.", "กรอกครั้งเดียว ใช้กับปศุสัตว์และแปลงเกษตรทั้งหมด"),
    single=True,
    named_by=("temperature_c",),
    fields=(
        NumberField(
            "temperature_c",
            Text("Mean temperature of the year", "อุณหภูมิเฉลี่ยทั้งปี"),
            unit="°C",
            minimum=-20,
            maximum=40,
            likely=(18, 31),
            help=Text("From the nearest weather station.", "ใช้ค่าจากสถานีอุตุนิยมวิทยาที่ใกล้ที่สุด"),
        ),
        ChoiceField(
            "enteric_set",
            Text("Factors for digestion", "ค่าการปล่อยจากการย่อยอาหาร"),
            required=True,
            default="2006",
            options=(
                Choice("2006", "IPCC 2006"),
                Choice("2019", Text("IPCC 2019 for cattle and buffalo", "IPCC 2019 สำหรับโคและกระบือ")),
            ),
            help=Text("TGO's manuals use 2006.", "คู่มือของ อบก. ใช้ฉบับ 2006"),
        ),
        FlagField(
            "no_leaching",
            Text("Rain and irrigation never soak through the soil", "น้ำฝนและน้ำชลประทานไม่เคยเกินที่ดินอุ้มได้"),
            help=Text(
                "Only for dry land. Leached nitrogen is then not counted.", "เฉพาะพื้นที่แห้งแล้ง จะไม่นับไนโตรเจนที่ถูกชะล้าง"
            ),
        ),
    ),
)


def _system_fields(slot: int) -> Iterator[Field]:
    yield ChoiceField(
        f"system_{slot}",
        Text("Manure system {n}", "วิธีจัดการมูลที่ {n}").format(n=slot),
        options=rows_of("livestock-manure-systems"),
        advanced=slot > 1,
        help=Text("Where manure from the pens is kept.", "วิธีเก็บหรือบำบัดมูลจากคอก"),
    )
    yield percent_field(
        f"share_{slot}", Text("Manure in system {n}", "สัดส่วนมูลในวิธีที่ {n}").format(n=slot), advanced=slot > 1
    )
    yield percent_field(
        f"gas_{slot}", Text("N volatilised in system {n}", "N ที่ระเหยในวิธีที่ {n}").format(n=slot), _NO_DEFAULT
    )
    yield percent_field(
        f"loss_{slot}", Text("All N lost in system {n}", "N ที่สูญเสียทั้งหมดในวิธีที่ {n}").format(n=slot), _NO_DEFAULT
    )


def shares_pct(herd: Record) -> float:
    return float(sum(herd[name] or 0 for name in ("pasture_pct", "fuel_pct", *(f"share_{slot}" for slot in SLOTS))))


def _shares_add_up(herd: Record, _: Records) -> Iterator[Problem]:
    for slot in SLOTS:
        system, share = herd[f"system_{slot}"], herd[f"share_{slot}"]
        if (share and not system) or (system and share is None):
            yield Problem(
                f"share_{slot}" if system else f"system_{slot}",
                Text("Give both the system and its share.", "โปรดกรอกทั้งวิธีจัดการมูลและสัดส่วน"),
            )
            return
    if (total := shares_pct(herd)) and abs(total - 100) > 0.11:
        message = Text(
            "The shares of manure add up to {total:g} %. Make them 100 %, or leave them all empty.",
            "สัดส่วนมูลรวมได้ {total:g} % โปรดแก้ให้รวมเป็น 100 % หรือเว้นว่างทั้งหมด",
        )
        yield Problem("pasture_pct", message.format(total=total))


def _wet_is_for_layers(herd: Record, _: Records) -> Iterator[Problem]:
    if herd["poultry_factor"] == "developed-wet" and herd["animal"] in POULTRY and herd["animal"] != "layers":
        yield Problem(
            "poultry_factor", Text("The wet-manure factor is only for laying hens.", "ค่ามูลเปียกใช้ได้กับไก่ไข่เท่านั้น")
        )


_OWN = NumberField(
    "enteric_ef",
    Text("CH₄ from digestion", "CH₄ จากการย่อยอาหาร"),
    unit=KG_A_HEAD,
    maximum=1000,
    advanced=True,
    help=_NO_DEFAULT,
)
HERDS = city_kind(
    "city-livestock",
    Text("Livestock", "ปศุสัตว์"),
    Text("herd", "ข้อมูลปศุสัตว์"),
    Text("Enter how many of each animal are kept, and where their manure goes.", "กรอกจำนวนสัตว์แต่ละชนิด และวิธีจัดการมูล"),
    ChoiceField("animal", Text("Animal", "ชนิดสัตว์"), required=True, options=rows_of("livestock")),
    NumberField(
        "head",
        Text("Number", "จำนวน"),
        unit=Text("head", "ตัว"),
        required=True,
        maximum=1e10,
        help=Text(
            "Kept on an average day; or, if you give days alive, raised in the whole year.",
            "จำนวนที่เลี้ยงอยู่โดยเฉลี่ย หากกรอกจำนวนวันที่เลี้ยง ให้ใช้จำนวนที่ผลิตทั้งปี",
        ),
    ),
    NumberField(
        "days_alive",
        Text("Days alive", "จำนวนวันที่เลี้ยงต่อรุ่น"),
        unit=units.DAYS,
        positive=True,
        maximum=365,
        help=Text(
            "Only when the number is the year's output, as for broilers.", "กรอกเฉพาะเมื่อจำนวนเป็นยอดผลิตทั้งปี เช่น ไก่เนื้อ"
        ),
    ),
    percent_field(
        "pasture_pct",
        Text("Manure left on pasture", "มูลที่ถ่ายในทุ่งเลี้ยง"),
        Text("With the systems below, this makes 100 %.", "รวมกับวิธีจัดการมูลด้านล่างต้องได้ 100 %"),
        advanced=False,
    ),
    *(field for slot in SLOTS for field in _system_fields(slot)),
    percent_field(
        "fuel_pct",
        Text("Dung burnt as fuel", "มูลที่เผาเป็นเชื้อเพลิง"),
        Text(
            "Part of the 100 %. Enter its burning under stationary energy.", "นับรวมใน 100 % ส่วนการเผาให้กรอกในภาคพลังงาน"
        ),
    ),
    percent_field(
        "leach_pct",
        Text("N leached from the systems", "N ที่ถูกชะล้างจากที่เก็บมูล"),
        Text("Counted only if you have a local value.", "นับเฉพาะเมื่อมีค่าของท้องถิ่น"),
    ),
    percent_field(
        "diverted_pct",
        Text("Stored manure not put on local soil", "มูลที่เก็บแล้วไม่ได้ใส่ดินในพื้นที่"),
        Text(
            "Used as feed, fuel or building material, or sent away.", "ใช้เป็นอาหารสัตว์ เชื้อเพลิง วัสดุก่อสร้าง หรือส่งออกนอกพื้นที่"
        ),
    ),
    percent_field("rice_pct", Text("Spread manure that goes on flooded rice", "มูลที่ใส่ดินซึ่งใส่ในนาน้ำขัง")),
    replace(
        _OWN,
        name="bedding_n",
        label=Text("N in bedding", "N ในวัสดุรองพื้น"),
        help=Text("For solid storage and deep bedding.", "สำหรับการกองเก็บและวัสดุรองพื้นหนา"),
    ),
    ChoiceField(
        "poultry_factor",
        Text("Poultry manure factor", "ค่าการปล่อยของมูลสัตว์ปีก"),
        advanced=True,
        only_if={"animal": POULTRY},
        options=(
            Choice("developing", Text("Developing countries", "ประเทศกำลังพัฒนา")),
            Choice("developed", Text("Developed countries, dry manure", "ประเทศพัฒนาแล้ว มูลแห้ง")),
            Choice("developed-wet", Text("Developed countries, wet manure", "ประเทศพัฒนาแล้ว มูลเปียก")),
        ),
        help=Text(
            "If empty, developing countries. TGO's Low Carbon City manual prints the others.",
            "หากเว้นว่างใช้ค่าประเทศกำลังพัฒนา คู่มือเมืองคาร์บอนต่ำของ อบก. ใช้ค่าประเทศพัฒนาแล้ว",
        ),
    ),
    _OWN,
    replace(_OWN, name="manure_ef", label=Text("CH₄ from manure", "CH₄ จากมูล")),
    replace(
        _OWN,
        name="mass_kg",
        label=Text("Weight of one animal", "น้ำหนักต่อตัว"),
        unit=units.KG,
        maximum=10_000,
        positive=True,
    ),
    replace(_OWN, name="nex", label=Text("Nitrogen excreted", "ไนโตรเจนที่ขับถ่าย")),
    rules=(_shares_add_up, _wet_is_for_layers),
)
