"""What is entered in the GPC table itself: figures, keys, ratings, offset credits and the city's description."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from ghgdesk.factors.gases import is_kyoto
from ghgdesk.factors.gpc import ELSEWHERE, LAND, NOTATION_KEYS, gpc_lines
from ghgdesk.records.city_fields import QUALITY, RATINGS, YEAR
from ghgdesk.records.fields import TYPED, Choice, ChoiceField, FlagField, Notation, NumberField, TextField
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.records.kinds.gases import gas_choices
from ghgdesk.records.kinds.organisation import NOTE
from ghgdesk.text import units
from ghgdesk.text.language import Label, Text
from ghgdesk.text.matching import folded, tidy
from ghgdesk.text.numbers import Unreadable

_KEYS_BY_SPELLING = {folded(name): key for key, text in NOTATION_KEYS.items() for name in (key, text.en, text.th)}
_REFERENCE = re.compile(r"(?<![A-Z])[IV]+\.\d(?:\.\d)?(?!\d)")


@dataclass(frozen=True, eq=False, kw_only=True)
class FigureOrKeyField(NumberField):
    """Holds a number, or a notation key as text."""

    def parse(self, typed: str, notation: Notation = TYPED) -> Any:
        try:
            return _KEYS_BY_SPELLING.get(folded(typed)) or super().parse(typed, notation)
        except Unreadable:
            message = Text(
                "“{typed}” is neither a number like 1250{mark}5 nor one of the keys NO, IE, NE and C.",
                "“{typed}” ต้องเป็นตัวเลขในรูป 1250{mark}5 หรือสัญลักษณ์ NO, IE, NE หรือ C",
            )
            raise Unreadable(message.format(typed=tidy(typed), mark=notation.decimal)) from None

    def show(self, value: float | str) -> Label:
        return value if isinstance(value, str) else super().show(value)

    def editable(self, value: float | str) -> str:
        return value if isinstance(value, str) else super().editable(value)

    def refusal(self, value: float | str) -> Text | None:
        if not isinstance(value, str):
            return super().refusal(value)
        return None if value in NOTATION_KEYS else Text("Use NO, IE, NE or C.", "โปรดใช้ NO, IE, NE หรือ C")


def key_of(record: Record) -> str | None:
    return record["value"] if isinstance(record["value"], str) else None


def included_in(record: Record) -> str | None:
    """The other line that an IE points to: the one chosen, or else the first that its note names."""
    named = [record["included_in"], *_REFERENCE.findall((record["note"] or "").upper())]
    others = (ref for ref in named if ref in gpc_lines() and ref != record["ref"])
    return next(others, None) if key_of(record) == ELSEWHERE else None


def _line_choices() -> list[Choice]:
    return [Choice(ref, line.label) for ref, line in gpc_lines().items()]


def _key_stands_alone(record: Record, records: Records) -> Iterator[Problem]:
    if key_of(record) and record["biogenic_t"] is not None:
        message = Text(
            "A notation key carries no figure. Enter 0 as the value if there is only biogenic CO₂.",
            "สัญลักษณ์ใช้ร่วมกับตัวเลขไม่ได้ หากมีเฉพาะ CO₂ ชีวภาพ ให้กรอกค่าเป็น 0",
        )
        yield Problem("biogenic_t", message)
    if record["included_in"] == record["ref"]:
        yield Problem("included_in", Text("Choose another line than this one.", "โปรดเลือกรายการอื่นที่ไม่ใช่รายการนี้"))


def _negative_outside_land(record: Record, records: Records) -> Iterator[Problem]:
    if not key_of(record) and record["value"] < 0 and record["ref"] != LAND:
        message = Text(
            "A minus sign means a removal, which belongs in V.2. Offset credits are listed apart.",
            "ค่าติดลบหมายถึงการดูดกลับ ซึ่งควรอยู่ใน V.2 ส่วนคาร์บอนเครดิตให้บันทึกแยกต่างหาก",
        )
        yield Problem("value", message)


def _uncertainty(name: str, label: Text) -> NumberField:
    explanation = Text("Half the 95 % interval. Leave empty if unknown.", "ครึ่งหนึ่งของช่วงความเชื่อมั่น 95 % เว้นว่างหากไม่ทราบ")
    return NumberField(name, label, unit=units.PERCENT, maximum=1000, advanced=True, help=explanation)


def _prose(name: str, label: Text, explanation: Text) -> TextField:
    return TextField(name, label, multiline=True, help=explanation)


REF = ChoiceField(
    "ref",
    Text("GPC line", "รายการ GPC"),
    required=True,
    options=_line_choices,
    synonyms=("gpc ref", "gpc ref no.", "gpc reference", "reference", "เลขอ้างอิง"),
    help=Text("Its number in the GPC table, such as III.1.2.", "เลขรายการในตาราง GPC เช่น III.1.2"),
)
FACTOR_QUALITY = ChoiceField(
    "factor_quality",
    Text("Quality of the factor", "คุณภาพค่าการปล่อย"),
    options=RATINGS,
    advanced=True,
    help=Text(
        "High: specific to the place. Medium: more general, such as national. Low: an international default.",
        "สูง: ค่าเฉพาะพื้นที่ ปานกลาง: ค่าทั่วไป เช่น ค่าของประเทศ ต่ำ: ค่าตั้งต้นสากล",
    ),
)

CITY_LINES = Kind(
    key="city-lines",
    title=Text("City figures and keys", "ตัวเลขและสัญลักษณ์ของเมือง"),
    singular=Text("figure or key", "ตัวเลขหรือสัญลักษณ์"),
    help=Text(
        "Enter a finished figure for a line of the GPC table, or a key that says why it has none. "
        "Figures for one line add up.",
        "กรอกตัวเลขที่คำนวณไว้แล้วของรายการในตาราง GPC หรือสัญลักษณ์ที่บอกว่าเหตุใดจึงไม่มีตัวเลข ตัวเลขของรายการเดียวกันจะนำมารวมกัน",
    ),
    named_by=("ref", "year"),
    dated_by="year",
    rules=(_key_stands_alone,),
    doubts=(_negative_outside_land,),
    fields=(
        YEAR,
        REF,
        FigureOrKeyField(
            "value",
            Text("Tonnes or key", "ตัน หรือสัญลักษณ์"),
            required=True,
            minimum=-1e12,
            synonyms=("tco2e", "emissions", "การปล่อย"),
            help=Text(
                "Tonnes of CO₂e, with a minus sign for a removal. Or NO (not occurring), IE (included elsewhere), "
                "NE (not estimated), C (confidential).",
                "ตัน CO₂e ใส่เครื่องหมายลบหากเป็นการดูดกลับ หรือ NO (ไม่มีกิจกรรม) IE (รวมไว้ในหมวดอื่น) NE (ไม่ได้ประเมิน) C (ข้อมูลลับ)",
            ),
        ),
        replace(
            NOTE,
            label=Text("Source or reason", "แหล่งอ้างอิงหรือเหตุผล"),
            synonyms=(*NOTE.synonyms, "หมายเหตุ", "reason", "เหตุผล"),
            help=Text("Where the figure comes from, or why the key applies.", "ตัวเลขมาจากที่ใด หรือเหตุใดจึงใช้สัญลักษณ์นี้"),
        ),
        ChoiceField(
            "included_in",
            Text("Included in line", "รวมไว้ในรายการ"),
            options=_line_choices,
            advanced=True,
            help=Text("For IE: the line whose figure holds this one.", "สำหรับ IE: รายการที่นับตัวเลขส่วนนี้ไว้แล้ว"),
        ),
        ChoiceField(
            "gas",
            Text("Gas", "ชนิดก๊าซ"),
            options=lambda: [
                Choice("CO2e", Text("CO₂e (all gases together)", "CO₂e (รวมทุกก๊าซ)")),
                *(gas for gas in gas_choices() if is_kyoto(gas.key)),
            ],
            advanced=True,
            help=Text(
                "With a gas chosen, the figure is tonnes of that gas, not of CO₂e.",
                "หากเลือกชนิดก๊าซ ตัวเลขจะเป็นตันของก๊าซนั้น ไม่ใช่ตัน CO₂e",
            ),
        ),
        NumberField(
            "biogenic_t",
            Text("Biogenic CO₂", "CO₂ ชีวภาพ"),
            unit=units.TONNE,
            advanced=True,
            help=Text("From burning biomass. It is in no total.", "จากการเผาชีวมวล ไม่นับในยอดรวม"),
        ),
        FlagField(
            "in_addition",
            Text("Add to what is calculated", "บวกเพิ่มจากค่าที่คำนวณได้"),
            advanced=True,
            help=Text(
                "Otherwise this figure stands in place of what is calculated for the line.",
                "หากไม่เลือก ตัวเลขนี้จะใช้แทนค่าที่คำนวณได้ของรายการนี้",
            ),
        ),
        QUALITY,
        FACTOR_QUALITY,
        _uncertainty("activity_uncertainty_pct", Text("Uncertainty of the data", "ความไม่แน่นอนของข้อมูล")),
        _uncertainty("factor_uncertainty_pct", Text("Uncertainty of the factor", "ความไม่แน่นอนของค่าการปล่อย")),
    ),
)

CITY_RATINGS = Kind(
    key="city-ratings",
    title=Text("Data quality of city lines", "คุณภาพข้อมูลรายการของเมือง"),
    singular=Text("rating", "ระดับคุณภาพ"),
    help=Text(
        "Rate a whole line of the GPC table. This stands in place of the ratings of its records.",
        "ให้ระดับคุณภาพของทั้งรายการในตาราง GPC ซึ่งจะใช้แทนระดับของข้อมูลแต่ละแถว",
    ),
    named_by=("ref", "year"),
    unique=("year", "ref"),
    dated_by="year",
    fields=(YEAR, REF, replace(QUALITY, advanced=False), replace(FACTOR_QUALITY, advanced=False)),
)

CITY_OFFSETS = Kind(
    key="city-offsets",
    title=Text("Offset credits", "คาร์บอนเครดิต"),
    singular=Text("offset credit", "คาร์บอนเครดิต"),
    help=Text(
        "List the credits sold from projects in the city or bought from outside. They never change a total.",
        "บันทึกเครดิตที่ขายจากโครงการในเมืองหรือซื้อจากภายนอก เครดิตไม่นำไปหักจากยอดรวม",
    ),
    named_by=("name", "year"),
    dated_by="year",
    fields=(
        YEAR,
        TextField("name", Text("Project", "โครงการ"), required=True),
        ChoiceField(
            "direction",
            Text("Sold or bought", "ขายหรือซื้อ"),
            required=True,
            options=(
                Choice("sold", Text("Made in the city and sold", "เกิดในเมืองและขายออกไป")),
                Choice("bought", Text("Bought from outside", "ซื้อจากนอกเมือง")),
            ),
        ),
        NumberField(
            "tco2e",
            Text("Credits", "ปริมาณเครดิต"),
            required=True,
            unit=units.T_CO2E,
            help=Text(
                "One carbon credit is one tonne of CO₂e. See the certificate.",
                "หนึ่งคาร์บอนเครดิตเท่ากับหนึ่งตัน CO₂e ดูได้จากใบรับรอง",
            ),
        ),
        NOTE,
    ),
)

CITY_DESCRIPTION = Kind(
    key="city-description",
    title=Text("About the city", "ข้อมูลเมือง"),
    singular=Text("description of the city", "ข้อมูลเมือง"),
    help=Text("The city report prints this description.", "รายงานระดับเมืองจะแสดงข้อมูลเหล่านี้"),
    single=True,
    fields=(
        _prose(
            "boundary",
            Text("Boundary", "ขอบเขตพื้นที่"),
            Text("The area covered, and what borders it.", "พื้นที่ที่จัดทำบัญชี และอาณาเขตติดต่อ"),
        ),
        _prose("economy", Text("Economy", "เศรษฐกิจ"), Text("The main trades and industries.", "อาชีพและอุตสาหกรรมหลัก")),
        _prose(
            "land_use",
            Text("Land use", "การใช้ที่ดิน"),
            Text("How much is built on, farmed or forest.", "สัดส่วนพื้นที่ชุมชน เกษตร และป่าไม้"),
        ),
        _prose("climate", Text("Climate", "ภูมิอากาศ"), Text("Seasons, temperature and rain.", "ฤดูกาล อุณหภูมิ และปริมาณฝน")),
        _prose(
            "responsible",
            Text("Responsible units", "หน่วยงานที่รับผิดชอบ"),
            Text("Who gathers the data and who checks it.", "ผู้รวบรวมและผู้ตรวจสอบข้อมูล"),
        ),
        FlagField(
            "count_trees",
            Text("Count surveyed trees in V.2", "นับต้นไม้ที่สำรวจใน V.2"),
            default=True,
            help=Text(
                "Switch off if the sites lie outside the city, or a land calculator already covers them.",
                "ปิดหากพื้นที่สำรวจอยู่นอกเขตเมือง หรือนับไว้ในการคำนวณการใช้ที่ดินแล้ว",
            ),
        ),
        FlagField(
            "trees_apart",
            Text("Other land figures leave out the surveyed sites", "ตัวเลขการใช้ที่ดินอื่นไม่รวมพื้นที่ที่สำรวจต้นไม้"),
            help=Text("Tick this once you have checked that no land counts twice.", "เลือกเมื่อตรวจแล้วว่าไม่มีพื้นที่ใดถูกนับซ้ำ"),
        ),
    ),
)
