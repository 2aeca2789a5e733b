"""The largest likely fill where no tank size is given. These are our own rules of thumb, with room for a can or two."""

import re
from functools import lru_cache

from ghgdesk.records.fuel.choices import FUELS, OFF_ROAD, ROAD, STATIONARY

_ANY_FUEL = {ROAD: 1000, OFF_ROAD: 2000}
_GASOLINE_L = {ROAD: 200, OFF_ROAD: 100, STATIONARY: 200}
_BY_NAME_L = (
    (re.compile("motor ?(cycle|bike)|scooter|จักรยานยนต์|มอเตอร์ไซ|จยย", re.IGNORECASE), 30),
    (re.compile("mower|trimmer|brush ?cutter|chain ?saw|blower|ตัดหญ้า|เลื่อย|เป่าลม|เป่าใบ", re.IGNORECASE), 100),
)
SMALLEST_LIMIT = min(litres for _, litres in _BY_NAME_L)


@lru_cache(maxsize=1024)
def largest_fill(name: str, use: str, fuel: str, unit: str) -> float:
    limits = [_ANY_FUEL.get(use, float("inf"))]
    if unit == "L":
        limits += [litres for words, litres in _BY_NAME_L if words.search(name)]
        limits += [_GASOLINE_L[use]] if FUELS[fuel].base == "gasoline" else []
    return min(limits)
