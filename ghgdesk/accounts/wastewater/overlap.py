"""The same water can be entered by two routes. These rules count it once, and say so."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ghgdesk.accounts.activity import Activity
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.wastewater.town import town_of
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.records.fields import Id
from ghgdesk.records.kind import Record
from ghgdesk.records.treatment.sites import OWN_TOWN, PUBLIC, WasteSite
from ghgdesk.records.wastewater.domestic import PATHWAYS, DomesticPathway
from ghgdesk.records.wastewater.industrial import FactoryWastewater
from ghgdesk.records.wastewater.measured import (
    DOMESTIC,
    SEPTIC_TANKS,
    TRADE,
    WASTEWATER,
    SepticTankUsers,
    WastewaterTest,
)
from ghgdesk.text.language import tr

IN_TOWN = tr("The town's population already covers this water, so the city inventory does not count it again.")
_COVERED = tr(
    "The town's population already covers the water of our septic tanks or tested wastewater ({count} rows). "
    "The footprint is unchanged; the city inventory does not count them again."
)
_TESTED = tr(
    "“{site}” is also under Tested wastewater. The methane of the tested treatment is counted there alone, "
    "so enter all of that treatment's water there."
)


def is_tested(row: DomesticPathway | FactoryWastewater, year: Year) -> bool:
    """Whether a COD record gives the methane of this town pathway or factory row instead."""
    return bool(tests_of(row, year))


def tests_of(row: DomesticPathway | FactoryWastewater, year: Year) -> list[WastewaterTest]:
    """A test describes one treatment at one site, and leaves the site's other pathways alone."""
    water = TRADE if isinstance(row, FactoryWastewater) else DOMESTIC
    # One test cannot stand for the scattered tanks and drains that a site run by the public gathers.
    if water == DOMESTIC and year.project[row.site].operator == PUBLIC:
        return []
    tests = year.project.where(WASTEWATER, year=year.number, site=row.site, origin=row.origin)
    return [test for test in tests if test.water == water and _treatment(test.pathway) == _treatment(row.pathway)]


def _treatment(pathway: str) -> str:
    """The 2019 Refinement's rows are the same treatments with other factors."""
    return pathway.removesuffix("-2019")


def in_town_total(record: SepticTankUsers | WastewaterTest, year: Year) -> bool:
    """Whether the town's pathways already count the water of this septic tank or COD record."""
    origin = OWN_TOWN
    if isinstance(record, WastewaterTest):
        origin = record.origin
        rows = year.project.where(PATHWAYS, year=year.number, site=record.site, origin=origin)
        if record.water == TRADE or any(record in tests_of(row, year) for row in rows):
            return False
    try:
        town_of(year, origin)
    except UserError:
        return False
    return True


def once_in_city(activity: Activity, record: SepticTankUsers | WastewaterTest, year: Year) -> Activity:
    if not in_town_total(record, year):
        return activity
    return replace(activity, city_ref=None, rate=replace(activity.rate, notes=[*activity.rate.notes, IN_TOWN]))


def covered_findings(year: Year, page: str) -> Iterator[Finding]:
    own: list[SepticTankUsers | WastewaterTest] = [*year.records(SEPTIC_TANKS), *year.records(WASTEWATER)]
    if covered := [record for record in own if in_town_total(record, year)]:
        yield Finding(Severity.ADVICE, _COVERED.format(count=len(covered)), page, covered, code="wastewater-overlap")


def superseded_findings(
    rows: Sequence[DomesticPathway | FactoryWastewater], year: Year, page: str
) -> Iterator[Finding]:
    by_site: dict[Id[WasteSite], list[Record]] = {}
    for row in rows:
        if is_tested(row, year):
            by_site.setdefault(row.site, []).append(row)
    for site, alike in by_site.items():
        yield Finding(
            Severity.ADVICE, _TESTED.format(site=year.project[site].name), page, alike, code="wastewater-overlap"
        )
