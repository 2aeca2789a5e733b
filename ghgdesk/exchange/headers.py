"""What a column's header says: a name, and perhaps a unit."""

import re
from typing import NamedTuple

from ghgdesk.text.matching import folded

_SEPARATORS = re.compile(r"[\s_\-.,:*()\[\]]+")
_SPELLINGS = {
    "kg": "kgs kilogram kilograms กก กิโลกรัม",
    "g": "gram grams กรัม",
    "t": "ton tons tonne tonnes ตัน",
    "lb": "lbs pound pounds ปอนด์",
    "oz": "ounce ounces ออนซ์",
    "L": "liter liters litre litres ltr ลิตร",
    "mL": "cc มล มิลลิลิตร",
    "gal": "gallon gallons แกลลอน",
    "m3": "ลบม ลูกบาศก์เมตร",
    "mm": "millimetres millimeters มม มิลลิเมตร",
    "cm": "centimetres centimeters ซม เซนติเมตร",
    "dm": "",
    "m": "metre metres meter meters ม เมตร",
    "km": "kilometres kilometers กม กิโลเมตร",
    "in": "inch inches นิ้ว",
    "ft": "foot feet ฟุต",
    "mi": "mile miles ไมล์",
    "m2": "sqm ตรม ตารางเมตร",
    "rai": "ไร่",
    "ha": "hectare hectares เฮกตาร์",
    "g/cm3": "t/m3 g/cc ก/ลบซม กรัม/ลบซม",
    "kg/m3": "กก/ลบม",
    "kWh": "",
    "MWh": "",
    "baht": "thb บาท",
    "%": "pct percent ร้อยละ",
}
_UNITS = {spelling: unit for unit, others in _SPELLINGS.items() for spelling in (unit.lower(), *others.split())}
_BRACKETED = re.compile(r"(.*?)[(\[]([^()\[\]]*)[)\]][\s*:]*")
_LAST_WORD = re.compile(r"(.*[^\s_\-,.])[\s_\-,.]+([^\s_\-,.]+)\.?")


class Header(NamedTuple):
    name: str
    """Comparable with any other `spelling`."""
    unit: str | None


def spelling(text: str) -> str:
    """A key that ignores case, spaces and punctuation."""
    return _SEPARATORS.sub("", folded(text))


def known_unit(text: str) -> str | None:
    return _UNITS.get(spelling(text))


def read_header(text: str) -> Header:
    """“Girth (cm)”, “girth_cm” and “GIRTH cm” are all girth in cm. What is not a known unit stays in the name."""
    for pattern in (_BRACKETED, _LAST_WORD):
        if (found := pattern.fullmatch(folded(text)[:200])) and (unit := known_unit(found[2])):
            return Header(spelling(found[1]), unit)
    # A lone letter is a symbol, such as G for girth, sooner than a unit.
    return Header(spelling(text), known_unit(text) if len(spelling(text)) > 1 else None)
