"""What is missing or doubtful in the sources of a footprint."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ghgdesk.accounts.corrections import Counted, review_corrections
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.footprint.boundary import concerns_organisation
from ghgdesk.accounts.footprint.carrying import review_carried
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.materiality import review_materiality
from ghgdesk.accounts.footprint.patterns import broken_habit, missing_months, outliers
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.line import Line
from ghgdesk.accounts.sources import Source, all_sources
from ghgdesk.accounts.treatment.destinations import review_destinations
from ghgdesk.accounts.trees.removals import review_trees
from ghgdesk.accounts.typed_co2e import review_gwp_sets
from ghgdesk.accounts.waste.summary import review_sampling
from ghgdesk.accounts.year import Year
from ghgdesk.factors.factor import Status
from ghgdesk.records.evidence import check_mark
from ghgdesk.records.kinds.evidence import CHECK_MARKS, CheckMark
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.text.language import joined, tr

_NO_SIGNER = tr("Enter the name of the person who signs the report.")
_UNANSWERED = tr("Say whether you have these sources: {names}.")
_UNASSESSED = tr("These sources have not been assessed, so the total may be too low: {names}.")
_AND_MORE = tr("{names} and {n} more")
_MOST_NAMED = 4
_EMPTY = tr("{name}: you have this source, but no records this year.")
_DENIED = tr("{name}: you said that you have none, but these are in use: {names}.")
_EXCLUDED_YET_COUNTED = tr("{name} is listed as not counted, but its records are in the total. Answer Yes for it.")
_ESTIMATE = tr("{name} is an estimate: {how}")
_UNCHECKED = tr("{name}: {n:,} of {total:,} records are not checked against the originals.")
_UNCONFIRMED = tr("The factor for {name} is unconfirmed. Compare it with its source.")
_STAND_IN = tr("Stand-in factor: {why}")
_ESTIMATES = tr("Figures that are estimates")
_NOT_CHECKED = tr("Sources not yet checked against the originals")
_UNCONFIRMED_FACTORS = tr("Unconfirmed factors")
_STAND_INS = tr("Stand-in factors")


def own_findings(footprint: Footprint) -> list[Finding]:
    year = footprint.year
    findings = [*footprint.gaps, *footprint.advice, *review_trees(year), *review_sampling(year)]
    findings += review_destinations(year)
    for source in all_sources().values():
        lines = _lines_of(source, footprint)
        findings += [*review_source(source, lines, year), *_unchecked(source, lines, year)]
        findings += _against_answer(source, lines, year)
    if unanswered := [source.title for source in all_sources().values() if source.answer(year.project) is None]:
        names, rest = joined(unanswered[:_MOST_NAMED], "; "), len(unanswered) - _MOST_NAMED
        names = _AND_MORE.format(names=names, n=rest) if rest > 0 else names
        asked, stated = _UNANSWERED.format(names=names), _UNASSESSED.format(names=names)
        findings.append(Finding(Severity.DOUBT, asked, "guide/2", code="unanswered-sources", statement=stated))
    findings += [
        *review_materiality(footprint, _largest_estimate(footprint)),
        *_weak_factors(footprint),
        *_corrections(footprint),
    ]
    findings += [*review_gwp_sets(footprint.lines, year), *review_carried(year)]
    if not year.project.single(ORGANISATION).head:
        findings.append(Finding(Severity.ADVICE, _NO_SIGNER, "organisation/head", code="no-signer"))
    return findings


def missing_records(footprint: Footprint) -> list[Finding]:
    """Months and sources with nothing entered, as against `gaps`, which are entered and cannot be counted."""
    said = {gap.message for gap in footprint.gaps}
    return [
        found
        for source in all_sources().values()
        for found in review_source(source, _lines_of(source, footprint), footprint.year)
        if found.severity == Severity.GAP and found.message not in said
    ]


def _lines_of(source: Source, footprint: Footprint) -> list[Line]:
    lines = (*footprint.lines, *footprint.non_kyoto)
    return [line for line in lines if line.entries and line.entries[0].record.kind in source.counted_kinds]


def review_source(source: Source, lines: Sequence[Line], year: Year) -> Iterator[Finding]:
    """The source's own review, and the general checks for whatever that does not cover."""
    answer = not source.begins_after(year) and source.answer(year.project)
    own = list(source.review(year)) if source.review and answer is not False else []
    for found in own:
        if found.scale and lines and not found.records:
            yield replace(found, tco2e=found.scale * sum(line.tco2e for line in lines))
        elif concerns_organisation(found, year.project):
            yield found
    if answer and not (source.count_in(year) or lines or any(found.severity == Severity.GAP for found in own)):
        # A source of other years may truly have had nothing in this one.
        severity = Severity.DOUBT if source.has_records(year.project) else Severity.GAP
        yield Finding(severity, _EMPTY.format(name=source.title), source.link, code="no-records")
    if not source.review or source.leaves_months:
        for alike in grouped(lines, lambda line: line.name).values():
            yield from missing_months(alike, year, source.link)
        yield from broken_habit(list(lines), year, source.link)
    doubted = {record.id for found in own if len(found.records) == 1 for record in found.records}
    for line in lines:
        yield from (found for found in outliers(line, year, source.link) if found.records[0].id not in doubted)
        if line.estimate:
            yield _estimate(source, line)


def _estimate(source: Source, line: Line) -> Finding:
    message, records = _ESTIMATE.format(name=line.name, how=line.estimate), [entry.record for entry in line.entries]
    return Finding(Severity.ADVICE, message, source.link, records, _ESTIMATES, code="estimate")


def _largest_estimate(footprint: Footprint) -> Finding | None:
    estimates = [
        (source, line)
        for source in all_sources().values()
        for line in _lines_of(source, footprint)
        if line.estimate and line not in footprint.non_kyoto
    ]
    return _estimate(*max(estimates, key=lambda each: each[1].tco2e)) if estimates else None


def _against_answer(source: Source, lines: Sequence[Line], year: Year) -> Iterator[Finding]:
    """An answer in the guide that the records belie."""
    if source.exclusion(year.project):
        if lines:
            message = _EXCLUDED_YET_COUNTED.format(name=source.title)
            yield Finding(Severity.DOUBT, message, "guide/2", code="answer-contradicted")
    elif source.answer(year.project) is False:
        listed = (
            each.values for kind in source.kinds if "in_use_until" in kind.by_name for each in year.project.all(kind)
        )
        first, last = year.period.first_day, year.period.last_day
        in_use = [e for e in listed if e.get("in_use_from", first) <= last and e.get("in_use_until", last) >= first]
        if in_use:
            message = _DENIED.format(name=source.title, names=joined(each["name"] for each in in_use[:_MOST_NAMED]))
            yield Finding(Severity.DOUBT, message, "guide/2", code="answer-contradicted")


def _unchecked(source: Source, lines: list[Line], year: Year) -> Iterator[Finding]:
    records = {entry.record.id: entry.record for line in lines for entry in line.entries}
    marked = set(year.project.distinct(CHECK_MARKS, CheckMark.record.name))
    if unchecked := [each for key, each in records.items() if not (key in marked and check_mark(each, year.project))]:
        message = _UNCHECKED.format(name=source.title, n=len(unchecked), total=len(records))
        yield Finding(
            Severity.ADVICE, message, source.link, unchecked, _NOT_CHECKED, code="not-checked", can_be_settled=False
        )


def _corrections(footprint: Footprint) -> Iterator[Finding]:
    def counted(of: Footprint) -> Counted:
        return Counted([*of.lines, *of.non_kyoto], of.gaps, of.total.value)

    result = footprint.total.label
    return review_corrections(footprint.year, result, counted(footprint), lambda year: counted(Footprint.of(year)))


def _weak_factors(footprint: Footprint) -> Iterator[Finding]:
    factors_of = [(line, line.factors) for line in (*footprint.lines, *footprint.non_kyoto)]
    for factor in dict.fromkeys(factor for _, used in factors_of for factor in used):
        if factor.status is Status.UNCONFIRMED:
            yield Finding(
                Severity.DOUBT,
                _UNCONFIRMED.format(name=factor.row_label),
                "factors",
                topic=_UNCONFIRMED_FACTORS,
                code="unconfirmed-factor",
                tco2e=abs(sum(line.tco2e for line, used in factors_of if factor in used)),
            )
        if factor.stand_in:
            yield Finding(
                Severity.ADVICE,
                _STAND_IN.format(why=factor.stand_in),
                "factors",
                topic=_STAND_INS,
                code="stand-in-factor",
            )
