"""The `landfill` topic of the command line."""

import math
from typing import Any

from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.landfill.caveats import landfill_caveats
from ghgdesk.accounts.landfill.lines import holes_left, site_lines, unknown_route_lines
from ghgdesk.accounts.landfill.review import review_landfill
from ghgdesk.accounts.landfill.site import Landfill, landfill_sites
from ghgdesk.accounts.line import CH4, Line, emission_of
from ghgdesk.accounts.treatment.mix import Mixes
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError

_TOTALS = ("ch4_generated_t", "ch4_recovered_t", "ch4_emitted_t")


def as_reported(year: Year) -> Year:
    """A closed year keeps its result, though older deposits and a site's settings may change later."""
    return year.as_reported()


def landfill_summary(year: Year) -> dict[str, Any]:
    """Of every site, whoever runs it, and of waste of unknown route.

    A site that cannot be calculated is left out as a gap. That is an error only where nothing else is left.
    """
    year = year.as_reported()
    unknown, mixes = list(unknown_route_lines(year)), Mixes(year)
    found, sites, failures = [], [], []
    for site in landfill_sites(year):
        try:
            landfill = Landfill(year, site, mixes)
            sites.append(_site_summary(landfill))
            found.append(landfill)
        except UserError as error:
            failures.append(error)
    assumed = [
        dict(zip(_TOTALS, (line.amount, 0.0, line.kg_of(CH4) / 1000), strict=True))
        for line in unknown
        if isinstance(line, Line) and CH4 in line.rate.kg_per_unit
    ]
    parts = {key: [part[key] for part in (*sites, *assumed) if part[key] is not None] for key in _TOTALS}
    lines = [*unknown, *(line for landfill in found if landfill.by_factor for line in site_lines(landfill))]
    by_factor = [line for line in lines if isinstance(line, Line) and CH4 not in line.rate.kg_per_unit]
    if failures and not any(parts.values()) and not by_factor:
        raise failures[0]
    findings = [finding for landfill in found for finding in (*holes_left(landfill), *review_landfill(landfill))]
    findings += [item for item in unknown if isinstance(item, Finding)]
    return {
        **{key: math.fsum(values) if values else None for key, values in parts.items()},
        "green_office_tco2e": emission_of("", by_factor).value,
        "sites": sites,
        "warnings": [*(str(error.message) for error in failures), *(str(finding.message) for finding in findings)],
        **landfill_caveats(year).as_json(),
    }


def _site_summary(landfill: Landfill) -> dict[str, Any]:
    number = landfill.year.number
    deposits = landfill.deposits_behind(number)
    return {
        "site": landfill.site.name,
        "method": landfill.model.method,
        "climate": landfill.model.climate,
        **{key: figure.value for key, figure in zip(_TOTALS, landfill.balance(number), strict=True)},
        "ch4_generated_t_by_component": landfill.methane_t(number, deposits)
        if deposits and not landfill.by_factor
        else None,
        "estimated_years": sorted({deposit.year for deposit in deposits if deposit.waste.estimated}),
    }
