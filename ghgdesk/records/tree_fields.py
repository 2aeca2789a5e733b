"""A stem's sizes, survey, genus and position, as fields of the kind `trees`."""

import re
from dataclasses import dataclass
from typing import Any

from ghgdesk.records import stems
from ghgdesk.records.fields import (
    TYPED,
    Notation,
    NumberField,
    TextField,
)
from ghgdesk.text.language import Label, Text
from ghgdesk.text.matching import folded
from ghgdesk.text.numbers import parse_number
from ghgdesk.text.units import CM, METRE

_PLUS_BETWEEN_NUMBERS = re.compile(r"(?<=[\d.])\s*\+")
_NOT_MEASURED = {"na", "n/a", "-", "–"}


@dataclass(frozen=True, eq=False, kw_only=True)
class StemsField(NumberField):
    """A row's cell with a number for each stem: 45+38+20 is a list, never a sum."""

    def parse(self, typed: str, notation: Notation = TYPED) -> Any:
        if folded(typed) in _NOT_MEASURED:
            return None
        numbers = tuple(parse_number(part, notation.decimal) for part in _PLUS_BETWEEN_NUMBERS.split(typed))
        return numbers if len(numbers) > 1 else numbers[0]

    def refusal(self, value: Any) -> Text | None:
        """A 0 in a list is judged with its row, where it may mean a dead stem or a height not taken."""
        numbers = filter(None, value) if isinstance(value, tuple) else [value]
        return next(filter(None, map(super().refusal, numbers)), None)


@dataclass(frozen=True, eq=False, kw_only=True)
class CensusField(TextField):
    def show(self, value: str) -> Label:
        return stems.census_label(value)


_GIRTH = NumberField(
    "girth_cm",
    Text("Girth", "เส้นรอบวง"),
    unit=CM,
    positive=True,
    maximum=1100,
    likely=(0, 628),
    synonyms=("gbh", "gbh_cm", "circumference", "perimeter", "peri_cm", "เส้นรอบวงเพียงอก", "เส้นรอบวงลำต้น", "ความโต"),
    help=Text(
        "Around the trunk, 1.30 m above the ground. For several stems write 45+38+20.",
        "วัดรอบลำต้นที่ความสูง 1.30 ม. จากพื้น หากมีหลายลำให้เขียน 45+38+20",
    ),
)
_DBH = NumberField(
    "dbh_cm",
    Text("DBH", "DBH"),
    unit=CM,
    positive=True,
    maximum=350,
    likely=(0, 200),
    synonyms=("d", "diameter", "เส้นผ่านศูนย์กลาง", "เส้นผ่าศูนย์กลาง", "เส้นผ่านศูนย์กลางเพียงอก"),
    help=Text(
        "The trunk's diameter 1.30 m above the ground, if that was measured in place of the girth.",
        "เส้นผ่านศูนย์กลางลำต้นที่ความสูง 1.30 ม. ใช้เมื่อวัดค่านี้แทนเส้นรอบวง",
    ),
)
_HEIGHT = NumberField(
    "height_m",
    Text("Height", "ความสูง"),
    unit=METRE,
    positive=True,
    maximum=stems.TALLEST_M,
    likely=(0, stems.TALLEST_LIKELY_M),
    synonyms=("h", "ht", "ht_m", "ave ht", "total height", "ความสูงทั้งหมด", "ความสูงต้นไม้", "สูง"),
    help=Text("From the ground to the very top.", "จากพื้นดินถึงปลายยอด"),
)
PER_STEM = (_GIRTH, _DBH, _HEIGHT)
GENUS = TextField(
    "genus",
    Text("Genus", "สกุล"),
    advanced=True,
    help=Text("For a table that splits the scientific name in two.", "ใช้กับตารางที่แยกชื่อวิทยาศาสตร์เป็นสองคอลัมน์"),
)
_GPS_HELP = Text("In decimal degrees, as a phone or GPS shows it.", "เป็นองศาทศนิยม ตามที่โทรศัพท์หรือ GPS แสดง")
_GRID_HELP = Text("Measured from a corner of the plot or site.", "วัดจากมุมของแปลงหรือพื้นที่")
POSITION = (
    *(
        NumberField(name, label, unit="°", minimum=-limit, maximum=limit, advanced=True, synonyms=also, help=_GPS_HELP)
        for name, label, limit, also in (
            ("latitude", Text("Latitude", "ละติจูด"), 90, ("lat",)),
            ("longitude", Text("Longitude", "ลองจิจูด"), 180, ("lon", "long", "lng")),
        )
    ),
    *(
        NumberField(name, label, unit=METRE, minimum=-1e7, maximum=1e7, advanced=True, synonyms=also, help=_GRID_HELP)
        for name, label, also in (
            ("x_m", Text("Position X", "ตำแหน่ง X"), ("x", "xrel", "gx")),
            ("y_m", Text("Position Y", "ตำแหน่ง Y"), ("y", "yrel", "gy")),
        )
    ),
)
