"""The `footprint` topic of the command line."""

from typing import Any

from ghgdesk.accounts.footprint.base_year import base_footprints
from ghgdesk.accounts.footprint.caveats import footprint_caveats
from ghgdesk.accounts.footprint.inventory import SCOPES, Footprint
from ghgdesk.accounts.uncertainty.propagation import Uncertainty
from ghgdesk.accounts.uncertainty.summary import interval_keys
from ghgdesk.accounts.year import Year
from ghgdesk.store.closing import is_closed


def footprint_summary(year: Year) -> dict[str, Any]:
    footprint = Footprint.of(year)
    uncertainty = Uncertainty.of(footprint.total.label, footprint.lines, footprint.year)
    bases = [(base.year, base.lines) for base in base_footprints(footprint)]
    scopes = {f"scope{n}": [line for line in footprint.lines if line.category.scope == n] for n in SCOPES}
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
        **interval_keys("total_tco2e", uncertainty, footprint.year, bases, scopes),
        "categories": [
            {"category": category.key, "scope": category.scope, "tco2e": figure.value}
            for category, figure in footprint.by_category.items()
        ],
        "gaps": [str(gap.message) for gap in footprint.gaps],
        **footprint_caveats(footprint).as_json(),
    }
