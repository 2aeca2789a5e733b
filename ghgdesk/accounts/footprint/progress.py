"""Where a year stands in the eight steps of TGO-Local."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.footprint.caveats import footprint_caveats
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.readiness import readiness_of
from ghgdesk.accounts.sources import Source, all_sources
from ghgdesk.accounts.year import Year
from ghgdesk.records.footprint.boundary import BOUNDARY
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.store.closing import is_closed


@dataclass(frozen=True, slots=True)
class FootprintProgress:
    footprint: Footprint
    findings: Sequence[Finding]
    record_counts: dict[Source, int]
    """Of the year, for each source that is switched on."""
    done: Sequence[bool]
    caveats: Caveats = field(default_factory=lambda: Caveats(()))
    """Of the footprint itself."""
    readiness: Caveats = field(default_factory=lambda: Caveats(()))
    """With all else that stands before the signed report."""

    @property
    def next_step(self) -> int | None:
        """Counted from 1."""
        return next((number for number, done in enumerate(self.done, 1) if not done), None)


def progress_of(year: Year) -> FootprintProgress:
    project, footprint = year.project, Footprint.of(year)
    caveats = footprint_caveats(footprint)
    readiness = readiness_of(footprint, caveats)
    findings = readiness.open
    answers = {source: source.answer(project) for source in all_sources().values()}
    counts = {source: source.count_in(year) for source, answer in answers.items() if answer}
    calculated = bool(footprint.lines) and not any(finding.severity == Severity.GAP for finding in findings)
    counted = {line.entries[0].record.kind for line in footprint.lines if line.entries}  # a closed landfill, too
    answered = None not in answers.values()
    collected = all(count or counted.intersection(source.counted_kinds) for source, count in counts.items())
    done = (
        project.get(BOUNDARY.key) is not None,
        answered,
        project.single(BOUNDARY).method is not None,
        answered and bool(counts) and collected,
        bool(footprint.lines) and not footprint.gaps,
        calculated,
        calculated and bool(project.single(ORGANISATION).head),
        is_closed(project, year.number),
    )
    return FootprintProgress(footprint, findings, counts, done, caveats, readiness)
