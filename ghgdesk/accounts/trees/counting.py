"""The counting option of T-VER-S-TOOL-01-01 v02, pages 3 and 4. Its baseline is zero."""

import math
from typing import NamedTuple

from ghgdesk.accounts.figure import Figure, derived, observed, total_of
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.trees.review import PAGE
from ghgdesk.accounts.year import Year
from ghgdesk.records.trees.counting import COUNTED_PARCELS, CountedParcel
from ghgdesk.text.language import Text, tr
from ghgdesk.text.units import T_CO2

_REMOVED = tr("Removed by the counted trees")
_EQUATION = tr("tCO₂ = trees × years × kg per tree a year ÷ 1,000")
_LARGE_PARCEL = tr("{name} is left out: counting is for parcels up to {limit:,g} rai. Measure its trees in a survey.")
_LARGE_PROJECT = tr(
    "There is no result: the parcels add up to {rai:,g} rai, and counting is for projects up to {limit:,g} rai."
)


class CountedRemovals(NamedTuple):
    total: Figure
    gaps: list[Finding]


def counted_removals(year: Year) -> CountedRemovals:
    """Over each parcel's own monitoring time; `year` supplies only the factors."""
    parcels = year.project.all(COUNTED_PARCELS)
    rate, parcel_limit, project_limit = (
        year.book.factor("tree-counting", "t-ver", column) for column in ("rate", "parcel", "project")
    )
    if (rai := math.fsum(parcel.area_rai for parcel in parcels)) > project_limit.value:
        gap = _gap(_LARGE_PROJECT.format(rai=rai, limit=project_limit.value), parcels)
        return CountedRemovals(Figure(_REMOVED, None, T_CO2), [gap])
    parts, gaps = [], []
    for parcel in parcels:
        if parcel.area_rai > parcel_limit.value:
            gaps.append(_gap(_LARGE_PARCEL.format(name=parcel.name, limit=parcel_limit.value), [parcel]))
        else:
            terms = observed(parcel, CountedParcel.trees), observed(parcel, CountedParcel.years), rate, parcel
            parts.append(
                derived(parcel.name, parcel.trees * parcel.years * rate.value / 1000, T_CO2, _EQUATION, *terms)
            )
    return CountedRemovals(total_of(_REMOVED, parts, T_CO2), gaps)


def _gap(message: Text, parcels: list[CountedParcel]) -> Finding:
    return Finding(Severity.GAP, message, PAGE, parcels, code="too-large-to-count", can_be_settled=False)
