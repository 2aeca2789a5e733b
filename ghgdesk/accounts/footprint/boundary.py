"""Which lines the organisation's boundary takes in, and at what share. TGO-Local, step 1."""

from collections.abc import Iterable
from dataclasses import replace

from ghgdesk.accounts.figure import observed, value_of
from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.line import NOT_OURS, Line
from ghgdesk.accounts.treatment.placement import scope_at
from ghgdesk.records.footprint.boundary import BOUNDARY, EQUITY, FINANCIAL, Facility
from ghgdesk.records.kind import Record
from ghgdesk.records.treatment.sites import OWN_TOWN, WasteSite
from ghgdesk.store.view import RecordView


def counted_share(facility: Facility | None, approach: str) -> float:
    if facility is None:
        return 1.0
    if approach == EQUITY:
        return value_of(observed(facility, Facility.equity_pct)) / 100
    return float(bool(facility.financed if approach == FINANCIAL else facility.operated))


def within_boundary(lines: Iterable[Line], records: RecordView) -> tuple[list[Line], list[Line]]:
    """The lines inside and outside. A line takes its subject's facility, and that facility's department if it has none.

    Scope 3 is by definition beyond the organisation's control, so the boundary does not cut it.
    """
    approach = records.single(BOUNDARY).approach
    inside: list[Line] = []
    outside: list[Line] = []
    for line in lines:
        if line.category.scope == NOT_OURS:
            continue
        facility = line.facility or records.get(line.subject.values.get("facility") if line.subject else None)
        share = 1.0 if line.category.scope == 3 else counted_share(facility, approach)
        department = line.department or records.get(facility.department if facility else None)
        unmoved = (facility, department, share or 1.0) == (line.facility, line.department, line.share)
        placed = line if unmoved else replace(line, facility=facility, department=department, share=share or 1.0)
        (inside if share else outside).append(placed)
    return inside, outside


def concerns_organisation(finding: Finding, records: RecordView) -> bool:
    """False for a finding about nothing but waste that the city inventory alone counts."""
    return not finding.records or not all(city_only(record, records) for record in finding.records)


def city_only(record: Record, records: RecordView) -> bool:
    site: Record | None = record if isinstance(record, WasteSite) else records.get(record.values.get("site"))
    origin = record.values.get("origin", OWN_TOWN)
    return isinstance(site, WasteSite) and scope_at(site, origin) == NOT_OURS
