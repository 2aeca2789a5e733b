"""The same water can be entered by two routes. These rules count it once, and say so."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.accounts.activity import Activity
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.wastewater.town import town_of
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.records.kind import Record
from ghgdesk.records.treatment.sites import OWN_TOWN, PUBLIC
from ghgdesk.records.wastewater.domestic import PATHWAYS
from ghgdesk.records.wastewater.industrial import FACTORIES
from ghgdesk.records.wastewater.measured import DOMESTIC, SEPTIC_TANKS, TRADE, WASTEWATER
from ghgdesk.text.language import tr

_IN_TOWN = tr("The town's population already covers this water, so the city inventory does not count it again.")
_COVERED = tr(
    "The town's population already covers the water of our septic tanks or tested wastewater ({count} rows). "
    "The footprint is unchanged; the city inventory does not count them again."
)
_TESTED = tr(
    "“{site}” is also under Tested wastewater. Its methane is counted there alone, so enter all of its water there."
)


def is_tested(row: Record, year: Year) -> bool:
    """Whether a COD record gives the methane of this town pathway or factory row instead."""
    tests = year.project.where(WASTEWATER, year=year.number, site=row["site"], origin=row["origin"])
    if row.kind is FACTORIES:
        return any(test["water"] == TRADE and test["pathway"] == row["pathway"] for test in tests)
    # One test cannot stand for the scattered tanks and drains that a site run by the public gathers.
    return year.project[row["site"]]["operator"] != PUBLIC and any(test["water"] == DOMESTIC for test in tests)


def in_town_total(record: Record, year: Year) -> bool:
    """Whether the town's pathways already count the water of this septic tank or COD record."""
    origin = record.values.get("origin", OWN_TOWN)
    if record.kind is WASTEWATER:
        rows = year.project.where(PATHWAYS, year=year.number, site=record["site"], origin=origin)
        if record["water"] == TRADE or any(is_tested(row, year) for row in rows):
            return False
    try:
        town_of(year, origin)
    except UserError:
        return False
    return True


def once_in_city(activity: Activity, record: Record, year: Year) -> Activity:
    if not in_town_total(record, year):
        return activity
    return replace(activity, city_ref=None, rate=replace(activity.rate, notes=[*activity.rate.notes, _IN_TOWN]))


def covered_findings(year: Year, page: str) -> Iterator[Finding]:
    own = [*year.records(SEPTIC_TANKS), *year.records(WASTEWATER)]
    if covered := [record for record in own if in_town_total(record, year)]:
        yield Finding(Severity.ADVICE, _COVERED.format(count=len(covered)), page, covered)


def superseded_findings(rows: list[Record], year: Year, page: str) -> Iterator[Finding]:
    by_site: dict[str, list[Record]] = {}
    for row in rows:
        if is_tested(row, year):
            by_site.setdefault(row["site"], []).append(row)
    for site, alike in by_site.items():
        yield Finding(Severity.ADVICE, _TESTED.format(site=year.project[site]["name"]), page, alike)
