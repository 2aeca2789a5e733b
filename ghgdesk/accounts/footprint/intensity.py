"""Emissions for the size of the organisation. TGO-Local, part 4 of the report."""

from ghgdesk.accounts.figure import Figure, derived, observed
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.records.kind import Record
from ghgdesk.records.organisation.year_facts import YEAR_FACTS
from ghgdesk.text import units
from ghgdesk.text.language import tr

_IN_KG = tr("Intensity = total emissions × 1,000 ÷ size")
_PER_MILLION = tr("Intensity = total emissions × 1,000 ÷ (budget ÷ 1,000,000)")
_MEASURES = (
    ("population", tr("Per resident"), 1, _IN_KG),
    ("staff", tr("Per employee"), 1, _IN_KG),
    ("floor_area_m2", tr("Per m² of floor"), 1, _IN_KG),
    ("budget_baht", tr("Per million baht of budget"), 1_000_000, _PER_MILLION),
)
_PER_SERVICE_USER = ("service_users", tr("Per service user"), 1, _IN_KG)


def sizes(footprint: Footprint) -> list[Figure | None]:
    """What each of the `intensities` divides by; None where it was not entered."""
    facts = _facts(footprint)
    return [observed(facts, name) if facts and facts[name] else None for name, *_ in _MEASURES]


def _facts(footprint: Footprint) -> Record | None:
    return next(iter(footprint.year.project.where(YEAR_FACTS, year=footprint.year.number)), None)


def intensities(footprint: Footprint) -> list[Figure]:
    """Always the same four, in kg CO2e; one whose size was not entered has no value."""
    return all_intensities(footprint)[: len(_MEASURES)]


def all_intensities(footprint: Footprint, of: Figure | None = None) -> list[Figure]:
    """The four, and that per service user. They are `of` the total, unless a part of it is given."""
    total = of or footprint.total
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
        for name, label, per, equation in (*_MEASURES, _PER_SERVICE_USER)
    ]
