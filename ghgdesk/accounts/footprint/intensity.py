"""Emissions for the size of the organisation. TGO-Local, part 4 of the report."""

from ghgdesk.accounts.figure import Figure, derived, observed
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.records.kind import Record
from ghgdesk.records.kinds.year_facts import YEAR_FACTS
from ghgdesk.text import units
from ghgdesk.text.language import Text

_IN_KG = Text("Intensity = total emissions × 1,000 ÷ size", "ความเข้มการปล่อย = การปล่อยรวม × 1,000 ÷ ขนาดขององค์กร")
_PER_MILLION = Text(
    "Intensity = total emissions × 1,000 ÷ (budget ÷ 1,000,000)",
    "ความเข้มการปล่อย = การปล่อยรวม × 1,000 ÷ (งบประมาณ ÷ 1,000,000)",
)
_MEASURES = (
    ("population", Text("Per resident", "ต่อประชากรหนึ่งคน"), 1, _IN_KG),
    ("staff", Text("Per employee", "ต่อบุคลากรหนึ่งคน"), 1, _IN_KG),
    ("floor_area_m2", Text("Per m² of floor", "ต่อพื้นที่ใช้สอยหนึ่งตารางเมตร"), 1, _IN_KG),
    ("budget_baht", Text("Per million baht of budget", "ต่องบประมาณหนึ่งล้านบาท"), 1_000_000, _PER_MILLION),
)


def sizes(footprint: Footprint) -> list[Figure | None]:
    """What each of the `intensities` divides by; None where it was not entered."""
    facts = _facts(footprint)
    return [observed(facts, name) if facts and facts[name] else None for name, *_ in _MEASURES]


def _facts(footprint: Footprint) -> Record | None:
    return next(iter(footprint.year.project.where(YEAR_FACTS, year=footprint.year.number)), None)


def intensities(footprint: Footprint) -> list[Figure]:
    """Always the same four, in kg CO2e; one whose size was not entered has no value."""
    total = footprint.total
    facts = _facts(footprint)
    return [
        derived(
            label,
            total.value * 1000 / (facts[name] / per),
            units.KG_CO2E,
            equation,
            total,
            observed(facts, name),
            facts,
            estimated=total.estimated,
        )
        if facts and facts[name] and total.value is not None
        else Figure(label, None, units.KG_CO2E)
        for name, label, per, equation in _MEASURES
    ]
