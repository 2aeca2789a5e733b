"""The `footprint` topic of the command line."""

from typing import Any

from ghgdesk.accounts.footprint.inventory import SCOPES, Footprint
from ghgdesk.accounts.uncertainty import Uncertainty
from ghgdesk.accounts.year import Year
from ghgdesk.store.closing import is_closed


def footprint_summary(year: Year) -> dict[str, Any]:
    footprint = Footprint.of(year)
    uncertainty = Uncertainty.of(footprint.total.label, footprint.lines, footprint.year)
    return {
        "year": year.number,
        "closed": is_closed(year.project, year.number),
        "edition": footprint.year.book.edition.key,
        "gwp_set": footprint.year.book.gwp_set,
        **{f"scope{number}_tco2e": footprint.scope(number).value for number in SCOPES},
        "total_tco2e": footprint.total.value,
        "biogenic_co2_t": footprint.biogenic.value,
        "non_kyoto_tco2e": footprint.non_kyoto_total.value,
        "estimated_tco2e": footprint.estimated.value,
        "removals_tco2": footprint.removals.value,
        "uncertainty_pct": uncertainty.pct.value,
        "uncertainty_tco2e": uncertainty.half_width.value,
        "uncertainty_not_assessed_pct": uncertainty.left_out_pct.value,
        "categories": [
            {"category": category.key, "scope": category.scope, "tco2e": figure.value}
            for category, figure in footprint.by_category.items()
        ],
        "gaps": [str(gap.message) for gap in footprint.gaps],
    }
