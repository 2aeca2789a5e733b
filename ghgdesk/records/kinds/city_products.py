"""Products that give off gases where they are used."""

from dataclasses import replace

from ghgdesk.records.city_fields import city_kind
from ghgdesk.records.fields import Choice, ChoiceField, NumberField
from ghgdesk.records.kinds.city_industry import percent_field, product_field
from ghgdesk.records.kinds.gases import refrigerant_choices
from ghgdesk.text import units
from ghgdesk.text.language import Text

ALL_COOLING, ACCELERATOR = "all", "accelerator"
_BY_TYPE = ("building", "home-fridge", "vehicle", "shop", "commercial", "transport", "industrial", "chiller")
_ELECTRICAL = ("sealed-europe", "closed-europe", "japan", "closed-usa")
_TWO_YEARS = ("aerosol", "solvent", "n2o-medical", "n2o-propellant")
_FIRE = ("fire-fixed", "fire-portable")
_FOAMS = ("foam-closed", "foam-open")
_UNITS = Text("units", "เครื่อง")
_GAS = ChoiceField(
    "gas",
    Text("Gas", "ชนิดสาร"),
    required=True,
    options=refrigerant_choices,
    synonyms=("น้ำยา", "สารทำความเย็น"),
    help=Text(
        "On the label. CFCs, HCFCs such as R-22, and halons stay outside the city's totals.",
        "ดูที่ฉลากหรือป้ายข้างเครื่อง ยอดรวมของเมืองไม่นับสาร CFC, HCFC (เช่น R-22) และฮาลอน",
    ),
)
_LEAK, _LEFT = Text("Lost each year", "อัตรารั่วต่อปี"), Text("Left when scrapped", "ส่วนที่เหลือเมื่อเลิกใช้")
_RECOVERED = Text("Recovered at scrapping", "ส่วนที่ดูดเก็บเมื่อเลิกใช้")
_NONE_RECOVERED = Text("Left blank, none is recovered.", "หากเว้นว่าง ถือว่าไม่มีการดูดเก็บ")


def _equipment(table: str) -> ChoiceField:
    return replace(product_field(table), label=Text("Equipment", "ประเภทอุปกรณ์"), synonyms=("equipment",))


def _kg(name: str, label: Text, explanation: Text, products: tuple[str, ...], *, required: bool = True) -> NumberField:
    return NumberField(
        name,
        label,
        unit=units.KG,
        required=required,
        advanced=not required,
        help=explanation,
        only_if={"product": products},
    )


def _count(name: str, label: Text, products: tuple[str, ...], explanation: Text | None = None) -> NumberField:
    """One with an explanation of what a blank means may be left blank."""
    return NumberField(
        name,
        label,
        unit=_UNITS,
        whole=True,
        required=not explanation,
        advanced=bool(explanation),
        help=explanation,
        only_if={"product": products},
    )


_IN_USE = Text("Number in use", "จำนวนที่ใช้งาน")
_HELD = Text("Gas held", "ปริมาณที่บรรจุอยู่")
REFRIGERATION = city_kind(
    "city-refrigeration",
    Text("Air conditioners and fridges", "เครื่องปรับอากาศและตู้เย็น"),
    Text("group of equipment", "กลุ่มเครื่องทำความเย็น"),
    Text(
        "Enter how many there are in the whole area, by type and refrigerant. "
        "CFCs and HCFCs, such as R-22, stay outside the totals.",
        "กรอกจำนวนเครื่องทั้งพื้นที่ แยกตามประเภทและชนิดน้ำยา สาร CFC และ HCFC เช่น R-22 ไม่นับในยอดรวม",
    ),
    _equipment("city-refrigeration"),
    _GAS,
    _count("count", _IN_USE, _BY_TYPE),
    _kg(
        "charge_kg",
        Text("Charge of one", "น้ำยาต่อเครื่อง"),
        Text("The usual full charge, from the nameplate.", "ปริมาณน้ำยาเต็มระบบโดยเฉลี่ย ดูที่ป้ายข้างเครื่อง"),
        _BY_TYPE,
    ),
    _kg(
        "bank_kg", _HELD, Text("In all equipment up to 15 years old.", "น้ำยาในเครื่องทั้งหมดที่อายุไม่เกิน 15 ปี"), (ALL_COOLING,)
    ),
    _count(
        "new",
        Text("Newly filled", "จำนวนที่บรรจุใหม่"),
        _BY_TYPE,
        Text(
            "New units filled inside the area this year. Left blank, none.", "เครื่องใหม่ที่บรรจุน้ำยาในพื้นที่ปีนี้ หากเว้นว่างถือว่าไม่มี"
        ),
    ),
    _count(
        "retired",
        Text("Scrapped", "จำนวนที่เลิกใช้"),
        _BY_TYPE,
        Text(
            "Left blank, it is estimated as the number in use ÷ their life.",
            "หากเว้นว่าง จะประมาณจากจำนวนที่ใช้งาน ÷ อายุใช้งาน",
        ),
    ),
    percent_field("filling_pct", Text("Lost in filling", "อัตรารั่วขณะบรรจุ"), product=_BY_TYPE),
    percent_field("leak_pct", _LEAK),
    percent_field("left_pct", _LEFT, product=_BY_TYPE),
    percent_field("recovered_pct", _RECOVERED, _NONE_RECOVERED, product=_BY_TYPE),
)
GAS_PRODUCTS = city_kind(
    "city-gas-products",
    Text("Sprays, foam, extinguishers and N₂O", "สเปรย์ โฟม สารดับเพลิง และ N₂O"),
    Text("product", "ผลิตภัณฑ์"),
    Text(
        "Enter the mass of the gas itself, not of the product. Hospitals know their nitrous oxide (N₂O). "
        "CFCs, HCFCs and halons stay outside the totals.",
        "กรอกน้ำหนักเฉพาะตัวก๊าซ ไม่ใช่ทั้งผลิตภัณฑ์ ปริมาณไนตรัสออกไซด์ (N₂O) สอบถามได้จากโรงพยาบาล "
        "สาร CFC, HCFC และฮาลอน ไม่นับในยอดรวม",
    ),
    product_field("city-gas-products"),
    replace(_GAS, only_if={"product": ("aerosol", "solvent", *_FOAMS, *_FIRE)}),
    _kg(
        "kg",
        Text("This year", "ปริมาณปีนี้"),
        Text("Gas sold, supplied or put into foam.", "ก๊าซที่ขาย จ่าย หรือใช้ผลิตโฟม"),
        (*_TWO_YEARS, *_FOAMS),
    ),
    _kg(
        "last_year_kg",
        Text("Last year", "ปริมาณปีก่อน"),
        Text(
            "Half of it escapes this year. If unknown, repeat this year's.", "ครึ่งหนึ่งจะถูกปล่อยในปีนี้ หากไม่ทราบให้กรอกเท่าปีนี้"
        ),
        _TWO_YEARS,
    ),
    _kg(
        "earlier_kg",
        Text("The 20 years before", "รวม 20 ปีก่อนหน้า"),
        Text("All the gas first put into foam in those years.", "ก๊าซแรกบรรจุในโฟมทั้งหมดของช่วงนั้น"),
        ("foam-closed",),
    ),
    _kg("bank_kg", _HELD, Text("In all the cylinders installed.", "รวมทุกถังที่ติดตั้งอยู่"), _FIRE),
)
SF6_EQUIPMENT = city_kind(
    "city-sf6",
    Text("SF₆ in electrical equipment", "SF₆ ในอุปกรณ์ไฟฟ้า"),
    Text("SF₆ equipment", "อุปกรณ์ที่ใช้ SF₆"),
    Text(
        "Ask the electricity authority how much SF₆ its switchgear holds. There is no Thai default: "
        "choose the region whose equipment is most alike. Research accelerators go here too.",
        "สอบถามการไฟฟ้าว่าสวิตช์เกียร์ในพื้นที่บรรจุ SF₆ เท่าใด ยังไม่มีค่าตั้งต้นของไทย "
        "ให้เลือกภูมิภาคที่อุปกรณ์ใกล้เคียงที่สุด เครื่องเร่งอนุภาคเพื่อการวิจัยก็กรอกที่นี่",
    ),
    _equipment("city-sf6"),
    _kg(
        "bank_kg", _HELD, Text("The sum of the nameplates of all in use.", "รวมตามป้ายของอุปกรณ์ที่ใช้งานทั้งหมด"), _ELECTRICAL
    ),
    _count("count", _IN_USE, (ACCELERATOR,)),
    _kg(
        "made_kg",
        Text("Used in manufacture", "ใช้ในการผลิตอุปกรณ์"),
        Text("Only by factories in the area.", "เฉพาะโรงงานในพื้นที่"),
        _ELECTRICAL,
        required=False,
    ),
    _kg(
        "retired_kg",
        Text("In scrapped equipment", "ในอุปกรณ์ที่เลิกใช้"),
        Text("By the nameplates, this year.", "ตามป้ายของอุปกรณ์ที่เลิกใช้ปีนี้"),
        _ELECTRICAL,
        required=False,
    ),
    percent_field("making_pct", Text("Lost in manufacture", "อัตรารั่วขณะผลิต"), product=_ELECTRICAL),
    percent_field("leak_pct", _LEAK),
    percent_field("left_pct", _LEFT, product=_ELECTRICAL),
    percent_field("recovered_pct", _RECOVERED, _NONE_RECOVERED, product=_ELECTRICAL),
)
LUBRICANTS = city_kind(
    "city-lubricants",
    Text("Lubricants and wax", "สารหล่อลื่นและไขพาราฟิน"),
    Text("lubricant or wax", "สารหล่อลื่นหรือไข"),
    Text(
        "Enter what was sold or used in the area. Two-stroke oil burnt with fuel belongs under transport.",
        "กรอกปริมาณที่ขายหรือใช้ในพื้นที่ น้ำมันออโต้ลูป (2T) ที่เผาไหม้ไปกับเชื้อเพลิงให้กรอกในภาคขนส่ง",
    ),
    product_field("city-lubricants"),
    NumberField(
        "quantity",
        Text("Amount in the year", "ปริมาณทั้งปี"),
        required=True,
        help=Text(
            "For litres, multiply by the density on the product sheet to get kg.",
            "หากทราบเป็นลิตร ให้คูณความหนาแน่นในเอกสารสินค้าเพื่อแปลงเป็น กก.",
        ),
    ),
    ChoiceField(
        "unit",
        Text("Unit", "หน่วย"),
        required=True,
        default="kg",
        options=(Choice("kg", units.KG, ("กก", "กิโลกรัม")), Choice("t", units.TONNE, ("tonnes",)), Choice("TJ", "TJ")),
    ),
)
