"""Septic tanks and wastewater: scope 1 when the organisation runs them, else scope 3."""

from ghgdesk.accounts.activity import activity_lines
from ghgdesk.accounts.sources import Source
from ghgdesk.accounts.wastewater.methane import septic_tank, wastewater
from ghgdesk.records.kinds.wastewater import SEPTIC_TANKS, WASTEWATER
from ghgdesk.text.language import Text

SEPTIC_SOURCE: Source = Source(
    key="septic-tanks",
    title=SEPTIC_TANKS.title,
    question=Text("Do the toilets of your buildings drain to septic tanks?", "ห้องน้ำในอาคารขององค์กรใช้บ่อเกรอะหรือไม่"),
    scope=1,
    rank=60,
    kinds=(SEPTIC_TANKS,),
    calculate=lambda year: activity_lines(year, SEPTIC_TANKS, SEPTIC_SOURCE.link, septic_tank),
)

WASTEWATER_SOURCE: Source = Source(
    key="wastewater",
    title=WASTEWATER.title,
    question=Text(
        "Do you treat or drain wastewater, or pay someone to treat it?", "องค์กรบำบัดหรือระบายน้ำเสีย หรือจ้างผู้อื่นบำบัดหรือไม่"
    ),
    scope=1,
    rank=61,
    kinds=(WASTEWATER,),
    calculate=lambda year: activity_lines(year, WASTEWATER, WASTEWATER_SOURCE.link, wastewater),
)
