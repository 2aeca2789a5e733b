"""A year's lines from every source, and their totals."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ghgdesk.accounts.figure import Figure, total_of
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.footprint.boundary import concerns_organisation, within_boundary
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.line import BIOGENIC_CO2, NOT_OURS, Category, Line, emission_of, mass_of
from ghgdesk.accounts.sources import Source, all_sources
from ghgdesk.accounts.trees.removals import tree_removals
from ghgdesk.accounts.year import Year
from ghgdesk.factors.factor import Factor
from ghgdesk.records.footprint.boundary import BOUNDARY, EXCLUSIONS, Exclusion
from ghgdesk.store.bulk import bulk_work
from ghgdesk.store.snapshot import as_closed
from ghgdesk.text import units
from ghgdesk.text.language import Label, tr
from ghgdesk.text.matching import natural_order

SCOPES = {
    1: tr("Scope 1: direct"),
    2: tr("Scope 2: electricity"),
    3: tr("Scope 3: other indirect"),
}
NO_FACILITY = tr("No facility given")
NO_DEPARTMENT = tr("No department given")


@dataclass(frozen=True)
class Footprint:
    year: Year
    lines: Sequence[Line]
    """By scope, category and name."""
    gaps: Sequence[Finding]
    """What had to be left out of the lines."""
    non_kyoto: Sequence[Line] = ()
    """R-22 and its like, reported apart."""
    outside: Sequence[Line] = ()
    """Of facilities that the boundary leaves out."""
    advice: Sequence[Finding] = ()
    """Remarks made while calculating, which leave the totals whole."""
    others_sources: Collection[Source] = ()
    """Those whose every line belongs to the city inventory alone, such as households' burning."""

    @classmethod
    @bulk_work()
    def of(cls, year: Year) -> "Footprint":
        """A closed year is worked out from its snapshot, so read anything further through the result's `year`."""
        if (closed := as_closed(year.project, year.number)) is not year.project:
            year = Year.of(closed, year.number)
        by_source = {source: list(source.calculate(year)) for source in all_sources().values()}
        found = [item for items in by_source.values() for item in items]
        lines = sorted((item for item in found if isinstance(item, Line)), key=_listing_order)
        inside, outside = within_boundary(lines, year.project)
        findings = [item for item in found if isinstance(item, Finding) and concerns_organisation(item, year.project)]
        counted = year.project.single(BOUNDARY).count_non_kyoto
        return cls(
            year,
            [line for line in inside if counted or not line.category.non_kyoto],
            [finding for finding in findings if finding.severity != Severity.ADVICE],
            [line for line in inside if line.category.non_kyoto and not counted],
            outside,
            [finding for finding in findings if finding.severity == Severity.ADVICE],
            [source for source, items in by_source.items() if _scopes(items) == {NOT_OURS}],
        )

    @cached_property
    def total(self) -> Figure:
        parts = [self.scope(number) for number in SCOPES]
        return total_of(tr("Total emissions"), parts, units.T_CO2E)

    def scope(self, number: int) -> Figure:
        parts = [figure for category, figure in self.by_category.items() if category.scope == number]
        return total_of(SCOPES[number], parts, units.T_CO2E)

    @cached_property
    def by_category(self) -> dict[Category, Figure]:
        groups = grouped(self.lines, lambda line: line.category)
        return {category: emission_of(category.label, lines) for category, lines in groups.items()}

    def by_department(self) -> dict[Label, list[Line]]:
        return self._largest_first(lambda line: line.department.name if line.department else NO_DEPARTMENT)

    def by_facility(self) -> dict[Label, list[Line]]:
        return self._largest_first(lambda line: line.facility.name if line.facility else NO_FACILITY)

    @property
    def estimated(self) -> Figure:
        """The part of the total that rests on estimates."""
        return emission_of(tr("Estimated"), [line for line in self.lines if line.estimate])

    @property
    def exclusions(self) -> list[Exclusion]:
        return [record for record in self.year.project.all(EXCLUSIONS) if record.year in (None, self.year.number)]

    @property
    def excluded(self) -> Figure:
        """The rough size of the exclusions that state one."""
        sizes = [Figure(record.name, record.tco2e, units.T_CO2E, estimated=True) for record in self.exclusions]
        return total_of(EXCLUSIONS.title, sizes, units.T_CO2E)

    @property
    def non_kyoto_total(self) -> Figure:
        return emission_of(tr("R-22 and other non-Kyoto gases"), self.non_kyoto)

    @property
    def biogenic(self) -> Figure:
        return replace(mass_of(BIOGENIC_CO2, self.lines, tonnes=True), unit=units.T_CO2)

    @cached_property
    def removals(self) -> Figure:
        return tree_removals(self.year)

    @cached_property
    def factors(self) -> list[Factor]:
        return list(dict.fromkeys(factor for line in (*self.lines, *self.non_kyoto) for factor in line.factors))

    def _largest_first(self, name: Callable[[Line], Label]) -> dict[Label, list[Line]]:
        return dict(sorted(grouped(self.lines, name).items(), key=lambda group: -sum(line.tco2e for line in group[1])))


def _scopes(items: Sequence[Line | Finding]) -> set[int]:
    return {item.category.scope for item in items if isinstance(item, Line)}


def _listing_order(line: Line) -> tuple[object, ...]:
    name = line.name
    return (
        line.category.scope,
        line.category.rank,
        line.category.key,
        natural_order(name if isinstance(name, str) else name.th),
    )
