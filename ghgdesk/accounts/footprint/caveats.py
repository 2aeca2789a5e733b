"""What may make a year's footprint wrong."""

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.footprint.boundary import city_only
from ghgdesk.accounts.footprint.inventory import SCOPES, Footprint
from ghgdesk.accounts.footprint.passages import review_passages
from ghgdesk.accounts.footprint.review import own_findings
from ghgdesk.accounts.gathering import gathered
from ghgdesk.accounts.grounds import Grounds, entered_for
from ghgdesk.accounts.sources import all_sources
from ghgdesk.accounts.trees.caveats import TREE_PAGES, records_behind_removals
from ghgdesk.accounts.waste.summary import PAGE as SAMPLING
from ghgdesk.records.footprint.boundary import BOUNDARY, SOURCE_ANSWERS
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.records.organisation.year_facts import YEAR_FACTS
from ghgdesk.records.treatment.options import WASTE_OPTIONS
from ghgdesk.records.tver.monitoring import MONTHS
from ghgdesk.records.tver.project import PLANT
from ghgdesk.store.bulk import bulk_work


@bulk_work()
def footprint_caveats(footprint: Footprint) -> Caveats:
    year, lines = footprint.year, [*footprint.lines, *footprint.non_kyoto]
    grounds = footprint_grounds(footprint)

    def touches(found: Finding) -> bool:
        """A doubt about a waste sample matters only where a line takes its composition from the samples."""
        return found.page != SAMPLING or found.severity is Severity.ADVICE or any(r in grounds for r in found.records)

    return gathered(
        [*filter(touches, own_findings(footprint)), *review_passages(footprint)],
        grounds,
        year.number,
        "guide/2",
        empty=not lines,
        lines=lines,
        total_tco2e=footprint.total.value,
        pages=TREE_PAGES,
        parts_tco2e=[footprint.scope(number).value or 0 for number in SCOPES],
    )


def footprint_grounds(footprint: Footprint) -> Grounds:
    year = footprint.year
    kinds = [kind for source in all_sources().values() for kind in source.kinds if kind.dated_by]
    at_sites = [kind for kind in kinds if "site" in kind.by_name]
    return Grounds.of(
        year.project,
        (*footprint.lines, *footprint.non_kyoto, *footprint.outside, *footprint.exclusions),
        entered_for(year, [kind for kind in kinds if kind not in at_sites]),
        (record for record in entered_for(year, at_sites) if not city_only(record, year.project)),
        entered_for(year, (ORGANISATION, BOUNDARY, SOURCE_ANSWERS, WASTE_OPTIONS, YEAR_FACTS)),
        year.project.all(PLANT) if year.records(MONTHS) else (),
        records_behind_removals(year),
        kinds=kinds,
    )
