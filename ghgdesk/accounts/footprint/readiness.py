"""Everything that stands between a year and its signed report."""

from collections.abc import Iterator, Sequence

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.finding import Finding, Severity, gap_from
from ghgdesk.accounts.footprint.caveats import footprint_caveats
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.review import missing_records as missing_records
from ghgdesk.accounts.merging import PAGE, review_merges
from ghgdesk.accounts.sources import all_sources
from ghgdesk.accounts.waste.summary import review_sampling
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.records.kinds.parts import PARTS, switched_on
from ghgdesk.records.organisation.profile import DEPARTMENT, DEPARTMENTS
from ghgdesk.store.snapshot import as_now
from ghgdesk.text.language import Text, tr

APART = tr("These do not hold up the carbon footprint.")
_NO_DEPARTMENT = tr(
    "{share:.0f} % of the total has no department, so the totals by department say little. Begin with {name}."
)


def review_footprint(footprint: Footprint) -> list[Finding]:
    """The gravest first."""
    return list(readiness_of(footprint).open)


def readiness_of(footprint: Footprint, caveats: Caveats | None = None) -> Caveats:
    """The footprint's caveats, and what does not touch its total: merge questions, waste samples, departments."""
    ours, project = caveats or footprint_caveats(footprint), as_now(footprint.year.project)
    listed = [*ours.open, *(each.finding for each in ours.settled)]
    said = {(found.code, record.id) for found in listed if found.page == PAGE for record in found.records}
    messages = {found.message for found in listed}
    elsewhere = [
        found
        for found in (*review_merges(project), *review_sampling(footprint.year), *_without_department(footprint))
        if found.message not in messages
        if not (found.records and all((found.code, r.id) in said for r in found.records))
    ]
    others = Caveats.of(elsewhere, project, ours.year)
    still_open = sorted([*ours.open, *others.open], key=lambda found: found.severity)
    return Caveats(still_open, [*ours.settled, *others.settled], ours.total_tco2e, ours.year)


def _without_department(footprint: Footprint) -> Iterator[Finding]:
    """Only advice to an organisation that has named no departments at all."""
    lines = [line for line in footprint.lines if not line.department and line.entries]
    total, unplaced = footprint.total.value or 0, sum(line.tco2e for line in lines)
    if total > 0 and unplaced > total / 2:
        largest = max(lines, key=lambda line: line.tco2e)
        record = largest.entries[0].record
        owners = [each for each in (largest.subject, record) if each and DEPARTMENT.name in each.kind.by_name][:1]
        page = next(
            (source.link for source in all_sources().values() if record.kind in source.counted_kinds), "records"
        )
        yield Finding(
            Severity.DOUBT if footprint.year.project.all(DEPARTMENTS) else Severity.ADVICE,
            _NO_DEPARTMENT.format(share=100 * unplaced / total, name=largest.name),
            page,
            owners,
            code="no-department",
            field=DEPARTMENT.name if owners else None,
        )


def review_parts(year: Year, listed: Sequence[Finding] = ()) -> dict[Text, list[Finding]]:
    """Of the specialist parts that are switched on, less what is `listed`. They never hold up the footprint."""
    said = {finding.message for finding in listed}
    fresh = {title: [f for f in each.open if f.message not in said] for title, each in caveats_of_parts(year).items()}
    return {title: findings for title, findings in fresh.items() if findings}


def caveats_of_parts(year: Year) -> dict[Text, Caveats]:
    groups = {}
    for part, caveats_of in (("city", _city_caveats), ("tver", _tver_caveats)):
        if switched_on(part)(year.project):
            try:
                caveats = caveats_of(year)
            except UserError as error:
                caveats = Caveats([gap_from(error, part, ())], year=year.number)
            if caveats:
                groups[PARTS.by_name[part].label] = caveats
    return groups


def _city_caveats(year: Year) -> Caveats:
    from ghgdesk.accounts.city.caveats import city_caveats
    from ghgdesk.accounts.city.inventory import CityInventory

    return city_caveats(CityInventory.of(year))


def _tver_caveats(year: Year) -> Caveats | None:
    """None for a year outside the crediting period, in which nothing is expected."""
    from ghgdesk.accounts.tver.caveats import tver_caveats

    caveats = tver_caveats(year)
    return None if any(found.code == "no-data" for found in caveats.open) else caveats
