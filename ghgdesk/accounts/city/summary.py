"""The `city` topic of the command line."""

from typing import Any

from ghgdesk.accounts.city.caveats import city_caveats
from ghgdesk.accounts.city.inventory import TOTALS, CityInventory
from ghgdesk.accounts.city.review import table_findings
from ghgdesk.accounts.city.uncertainty import city_interval_keys
from ghgdesk.accounts.finding import Severity
from ghgdesk.accounts.grouping import gas_emission, gases_of
from ghgdesk.accounts.line import mass_of
from ghgdesk.accounts.year import Year
from ghgdesk.factors.gpc import BASIC, BASIC_PLUS, SECTORS, TERRITORIAL
from ghgdesk.store.closing import is_closed


def city_summary(year: Year) -> dict[str, Any]:
    inventory = CityInventory.of(year)
    findings = list(table_findings(inventory))
    left_out = [*inventory.gaps, *(finding for finding in findings if finding.severity == Severity.GAP)]
    counted = inventory.lines(BASIC_PLUS)
    return {
        "year": year.number,
        "closed": is_closed(year.project, year.number),
        "edition": inventory.year.book.edition.key,
        "gwp_set": inventory.year.book.gwp_set,
        "basic_tco2e": inventory.total(BASIC).value,
        "basic_plus_tco2e": inventory.total(BASIC_PLUS).value,
        "territorial_tco2e": inventory.total(TERRITORIAL).value,
        "other_scope3_tco2e": inventory.scope(3, "VI").value,
        "biogenic_co2_t": inventory.biogenic.value,
        **city_interval_keys(inventory),
        **{f"{_name(total)}_complete": inventory.completeness(total).complete for total in TOTALS},
        "sectors": [
            {"sector": sector, **{f"{_name(total)}_tco2e": inventory.sector(sector, total).value for total in TOTALS}}
            for sector in SECTORS
            if sector != "VI"
        ],
        "basic_plus_gases": [
            {"gas": gas, "tonnes": mass_of(gas, counted, tonnes=True).value, "tco2e": gas_emission(gas, counted).value}
            for gas in gases_of(counted)
        ],
        "lines": [
            {"ref": ref, "state": row.state, "tco2e": row.emission.value, "key": row.key}
            for ref, row in inventory.rows.items()
            if row.lines or row.key
        ],
        "gaps": [str(gap.message) for gap in left_out],
        "warnings": [str(finding.message) for finding in findings if finding.severity != Severity.GAP],
        **city_caveats(inventory).as_json(),
    }


def _name(total: str) -> str:
    return total.replace("-", "_")
