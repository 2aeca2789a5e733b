"""What the city's factories make."""

from dataclasses import replace

from ghgdesk.factors.gases import is_kyoto
from ghgdesk.records.city_fields import city_kind
from ghgdesk.records.fields import Choice, ChoiceField, NumberField, TextField, rows_of
from ghgdesk.records.kinds.gases import gas_choices
from ghgdesk.text import units
from ghgdesk.text.language import Text

PROCESSES, PRODUCT_USE = "IV.1", "IV.2"
CEMENTS = ("cement-portland", "cement-blended")
GLASSES = (
    "glass",
    *(f"glass-{sort}" for sort in ("float", "container", "fibre", "insulation", "tv-panel", "tv-funnel")),
    *(f"glass-{sort}" for sort in ("tableware", "laboratory", "lighting")),
)
AMMONIAS = (
    "ammonia",
    *(f"ammonia-{way}" for way in ("reforming", "excess-air", "oxidation", "average-gas", "average-oxidation")),
)
ABATED_ADIPIC = ("adipic-catalytic", "adipic-thermal", "adipic-to-nitric", "adipic-to-adipic")
DIRECT_IRON, SOLAR_CELLS = "iron-direct", "solar-cells"
_OR_DEFAULT = Text("Left blank, the IPCC default is used.", "หากเว้นว่าง จะใช้ค่าตั้งต้นของ IPCC")
_TONNES = NumberField(
    "tonnes", Text("Amount in the year", "ปริมาณทั้งปี"), required=True, positive=True, unit=units.TONNE, likely=(0, 3e7)
)
_PLANT = TextField("plant", Text("Factory", "โรงงาน"), advanced=True)
_GPC_LINE = ChoiceField(
    "line",
    Text("Counted under", "นับในหมวด"),
    required=True,
    default=PROCESSES,
    advanced=True,
    options=(
        Choice(PROCESSES, Text("IV.1 Industrial processes", "IV.1 กระบวนการอุตสาหกรรม")),
        Choice(PRODUCT_USE, Text("IV.2 Product use", "IV.2 การใช้ผลิตภัณฑ์")),
    ),
    help=Text("The line of the GPC table. Use the same one every year.", "หมวดในตาราง GPC ควรใช้หมวดเดิมทุกปี"),
)


def product_field(table: str) -> ChoiceField:
    return ChoiceField("product", Text("Product", "ผลิตภัณฑ์"), required=True, options=rows_of(table))


def percent_field(
    name: str, label: Text, explanation: Text = _OR_DEFAULT, **only_if: tuple[object, ...]
) -> NumberField:
    return NumberField(name, label, unit=units.PERCENT, maximum=100, advanced=True, help=explanation, only_if=only_if)


def _tonnes_if(name: str, label: Text, explanation: Text, products: tuple[str, ...]) -> NumberField:
    return NumberField(name, label, unit=units.TONNE, help=explanation, only_if={"product": products})


MINERALS = city_kind(
    "city-minerals",
    Text("Cement, lime and glass", "ปูนซีเมนต์ ปูนขาว และแก้ว"),
    Text("mineral product", "ผลิตภัณฑ์แร่"),
    Text(
        "Enter what kilns in the area made or used. For one plant enter cement or clinker, not both. "
        "Fuel belongs under energy, and concrete mixing does not count.",
        "กรอกปริมาณที่เตาเผาในพื้นที่ผลิตหรือใช้ โรงงานเดียวกันให้กรอกปูนซีเมนต์หรือปูนเม็ดอย่างใดอย่างหนึ่ง "
        "เชื้อเพลิงให้กรอกในภาคพลังงาน ส่วนโรงผสมคอนกรีตไม่ต้องกรอก",
    ),
    product_field("city-minerals"),
    _TONNES,
    _tonnes_if(
        "clinker_in",
        Text("Clinker brought in", "ปูนเม็ดที่รับเข้า"),
        Text("Burnt in a kiln elsewhere, so it is taken off.", "เผาจากที่อื่น จึงนำมาหักออก"),
        CEMENTS,
    ),
    _tonnes_if(
        "clinker_out",
        Text("Clinker sent out", "ปูนเม็ดที่ส่งออก"),
        Text("Burnt here and sold unground, so it is added.", "เผาที่นี่แล้วขายโดยไม่บด จึงนำมานับเพิ่ม"),
        CEMENTS,
    ),
    percent_field("clinker_pct", Text("Clinker in the cement", "สัดส่วนปูนเม็ด"), product=CEMENTS),
    percent_field("cullet_pct", Text("Recycled glass (cullet)", "สัดส่วนเศษแก้ว"), product=GLASSES),
    _PLANT,
)
CHEMICALS = city_kind(
    "city-chemicals",
    Text("Chemical industry", "อุตสาหกรรมเคมี"),
    Text("chemical product", "ผลิตภัณฑ์เคมี"),
    Text(
        "Enter what factories in the area made, with acids as 100 % acid. Enter a product or its raw material, "
        "not both. Feedstock, and all the gas of an ammonia plant, must not be under energy too.",
        "กรอกปริมาณที่โรงงานในพื้นที่ผลิต กรดให้คิดที่ความเข้มข้น 100 % กรอกผลิตภัณฑ์หรือวัตถุดิบอย่างใดอย่างหนึ่ง "
        "เชื้อเพลิงที่เป็นวัตถุดิบและก๊าซทั้งหมดที่ใช้ผลิตแอมโมเนีย ต้องไม่กรอกซ้ำในภาคพลังงาน",
    ),
    product_field("city-chemicals"),
    _TONNES,
    _tonnes_if(
        "urea",
        Text("Urea made", "ยูเรียที่ผลิต"),
        Text("The CO₂ bound in it is taken off.", "CO₂ ที่นำไปผลิตยูเรียจะถูกหักออก"),
        AMMONIAS,
    ),
    percent_field("destruction_pct", Text("N₂O destroyed", "ประสิทธิภาพการกำจัด N₂O"), product=ABATED_ADIPIC),
    percent_field("utilisation_pct", Text("Time the abatement ran", "เวลาที่ระบบกำจัดทำงาน"), product=ABATED_ADIPIC),
    _PLANT,
)
METALS = city_kind(
    "city-metals",
    Text("Metal industry", "อุตสาหกรรมโลหะ"),
    Text("metal product", "ผลิตภัณฑ์โลหะ"),
    Text(
        "Enter what was smelted in the area. Rolling and welding do not count. "
        "Coke and coal used to reduce ore must not be under energy too.",
        "กรอกปริมาณโลหะที่ถลุงหรือหลอมในพื้นที่ งานรีดและงานเชื่อมไม่ต้องกรอก ถ่านโค้กและถ่านหินที่ใช้ถลุงแร่ต้องไม่กรอกซ้ำในภาคพลังงาน",
    ),
    product_field("city-metals"),
    _TONNES,
    NumberField(
        "gas_tj",
        Text("Natural gas used", "ก๊าซธรรมชาติที่ใช้"),
        unit="TJ",
        only_if={"product": (DIRECT_IRON,)},
        help=Text("Needed for the methane. 1 TJ is about 948 MMBtu.", "ใช้คำนวณมีเทน 1 TJ ประมาณ 948 ล้านบีทียู"),
    ),
    _PLANT,
)
ELECTRONICS = city_kind(
    "city-electronics",
    Text("Electronics industry", "อุตสาหกรรมอิเล็กทรอนิกส์"),
    Text("electronic product", "ผลิตภัณฑ์อิเล็กทรอนิกส์"),
    Text(
        "Only for factories that etch wafers, panels or solar cells. Assembly does not count.",
        "กรอกเฉพาะโรงงานที่ผลิตแผ่นเวเฟอร์ จอภาพ หรือเซลล์แสงอาทิตย์ โรงงานประกอบชิ้นส่วนไม่ต้องกรอก",
    ),
    product_field("city-electronics"),
    NumberField(
        "area_m2",
        Text("Area processed", "พื้นที่แผ่นที่ผลิต"),
        required=True,
        unit=units.SQUARE_METRE,
        help=Text("Of silicon or glass in the year, not of the factory.", "พื้นที่แผ่นซิลิคอนหรือกระจกทั้งปี ไม่ใช่พื้นที่โรงงาน"),
    ),
    percent_field(
        "utilisation_pct",
        Text("Capacity used", "อัตราการใช้กำลังผลิต"),
        Text("Only if the area is the design capacity.", "กรอกเฉพาะเมื่อพื้นที่ที่กรอกเป็นกำลังผลิตตามแบบ"),
    ),
    percent_field("fluorinated_pct", Text("Made with fluorinated gases", "ส่วนที่ใช้ก๊าซฟลูออรีน"), product=(SOLAR_CELLS,)),
    _GPC_LINE,
    _PLANT,
)


def _counted_gases() -> list[Choice]:
    return [
        *(gas for gas in gas_choices() if is_kyoto(gas.key)),
        Choice("CO2e", Text("CO₂e, not split by gas", "CO₂e ที่ไม่แยกชนิดก๊าซ")),
        Choice("CO2-biogenic", Text("CO₂ from biomass, as in fermenting", "CO₂ ชีวภาพ เช่น จากการหมัก")),
    ]


_HALF_INTERVAL = Text("Half the 95 % interval, if known.", "ครึ่งหนึ่งของช่วงความเชื่อมั่น 95 % (ถ้าทราบ)")
OTHER_INDUSTRY = city_kind(
    "city-other-industry",
    Text("Paper, food and other industry", "กระดาษ อาหาร และอุตสาหกรรมอื่น"),
    Text("other process", "กระบวนการอื่น"),
    Text(
        "IPCC gives no default for these, so enter a factor with its source. "
        "Limestone and soda ash used can go under Cement, lime and glass instead.",
        "IPCC ไม่มีค่าตั้งต้นสำหรับกลุ่มนี้ โปรดกรอกค่าการปล่อยพร้อมแหล่งอ้างอิง "
        "หากทราบปริมาณหินปูนหรือโซดาแอชที่ใช้ ให้กรอกที่ ปูนซีเมนต์ ปูนขาว และแก้ว แทนได้",
    ),
    TextField("product", Text("Product or process", "ผลิตภัณฑ์หรือกระบวนการ"), required=True),
    _TONNES,
    ChoiceField("gas", Text("Gas", "ก๊าซ"), required=True, default="CO2", options=_counted_gases),
    NumberField(
        "factor",
        Text("Emission factor", "ค่าการปล่อย"),
        required=True,
        unit=Text("kg/t", "กก./ตัน"),
        help=Text("Kilograms of the gas for a tonne of product.", "กิโลกรัมของก๊าซต่อผลิตภัณฑ์หนึ่งตัน"),
    ),
    TextField("source", Text("Source of the factor", "แหล่งอ้างอิงของค่าการปล่อย"), required=True),
    _GPC_LINE,
    percent_field("amount_pct", Text("Uncertainty of the amount", "ความไม่แน่นอนของปริมาณ"), _HALF_INTERVAL),
    replace(
        percent_field("factor_pct", Text("Uncertainty of the factor", "ความไม่แน่นอนของค่าการปล่อย"), _HALF_INTERVAL),
        maximum=1000,
    ),
    _PLANT,
)
