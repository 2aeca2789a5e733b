"""What a sample leaves out or leaves in doubt."""

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace

from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.grouping import grouped
from ghgdesk.accounts.trees.estimate import SiteStock
from ghgdesk.accounts.trees.expansion import Expansion, Stratum, area_rai
from ghgdesk.accounts.trees.review import PAGE
from ghgdesk.accounts.trees.stock_change import StockChange
from ghgdesk.records.kind import Record
from ghgdesk.records.trees.design import CLASSES, EMPTY_PLOTS, PLOTS, TREE_PLOTS, SiteStratum
from ghgdesk.store.view import RecordView
from ghgdesk.text.language import Label, Text, joined, tr
from ghgdesk.text.matching import folded

_MOST_NAMED = 12
_AREA_TOLERANCE = 0.02
_NO_PLOT = tr(
    "{place}: trees in no known plot are left out of the site's totals ({n:,}): {names}. "
    "Correct their plot, or add it to the plots."
)
_NO_CLASS = tr(
    "{place}: trees in no counted class are left out of the site's totals ({n:,}): {names}. "
    "Enter this survey's count for their species and size."
)
_STRAY = tr(
    "{place}: plots in no stratum are left out: {names}. "
    "Choose their stratum or, if there are none, give the site an area."
)
_UNVISITED = tr(
    "{place}: plots with no measurement are not in the mean: {names}. If one had no trees, record it as empty."
)
_NO_TREES = tr("{place}: plots are laid out, but no tree is entered, so the site is in no total: {names}.")
_UNMEASURED = tr("{place}: nothing is measured in {names}, so the site's totals leave that out.")
_SINGLE = tr("{place}: one sample gives no variance, so the sampling error is unknown. Measure a second in {names}.")
_OVERFULL = tr("{place}: more was measured than there is in {names}. Check the areas, their units and the counts.")
_AREAS_DIFFER = tr(
    "{place}: the strata add up to {strata:,.2f} rai, but the site has {site:,.2f}. The totals are of the strata."
)
_UNPAIRED = tr("{place}: no plot of {names} was measured in both surveys, so the yearly change leaves that out.")
_INCOMPLETE = tr(
    "{place}: the yearly change is unknown until, in both surveys, each class has a count and a measured tree."
)
_NO_GROWTH = tr(
    "{place}: growth is left out for trees that cannot be weighed the same way in both surveys ({n:,}): {names}."
)


def review_design(stock: SiteStock) -> Iterator[Finding]:
    expansion = stock.expansion
    site, by_plots = expansion.census.site, expansion.design == PLOTS
    place = joined([site.name, expansion.census.name], ", ")
    unplaced = [stem.record for stem in expansion.unplaced]
    yield from _records(
        Severity.GAP, _NO_PLOT if by_plots else _NO_CLASS, place, unplaced, "tag", code="trees-unplaced"
    )
    yield from _records(Severity.GAP, _STRAY, place, expansion.stray_plots, "name", code="plots-unplaced")
    yield from _strata(Severity.GAP, _UNMEASURED, place, expansion.unmeasured, code="stratum-unmeasured")
    for found in _records(Severity.DOUBT, _UNVISITED, place, expansion.unvisited, "name", code="plots-unvisited"):
        yield replace(found, tco2e=_tco2_if_empty(expansion))
    yield from _strata(
        Severity.DOUBT,
        _OVERFULL,
        place,
        (s for s in expansion.measured if s.weight < 1 - 1e-9),
        code="sample-exceeds-area",
    )
    yield from _strata(Severity.ADVICE, _SINGLE, place, filter(_single, expansion.measured), code="single-sample")
    strata_rai = math.fsum(stratum.size for stratum in expansion.strata)
    if by_plots and site.area_rai and not math.isclose(strata_rai, site.area_rai, rel_tol=_AREA_TOLERANCE):
        message = _AREAS_DIFFER.format(place=place, strata=strata_rai, site=site.area_rai)
        yield Finding(Severity.DOUBT, message, PAGE, [site], code="areas-differ")


def review_expanded_change(change: StockChange) -> Iterator[Finding]:
    yield from _strata(
        Severity.GAP, _UNPAIRED, change.name, (s for s in change.paired if not s.units), code="stratum-unpaired"
    )
    yield from _strata(Severity.ADVICE, _SINGLE, change.name, filter(_single, change.paired), code="single-sample")
    if change.design == CLASSES and not change.comparable:
        yield Finding(
            Severity.GAP,
            _INCOMPLETE.format(place=change.name),
            PAGE,
            [change.later.site],
            code="change-unknown",
            can_be_settled=False,
        )
    skipped = [now.record for now, before in change.restated.entries if now and before and now.census != before.census]
    yield from _records(Severity.GAP, _NO_GROWTH, change.name, skipped, "tag", code="growth-unknown")


def review_unsurveyed(project: RecordView, surveyed: Collection[str]) -> Iterator[Finding]:
    """Sites that are laid out in plots, and are in no total because no tree was ever entered."""
    plots = [plot for plot in project.all(TREE_PLOTS) if plot.site not in surveyed]
    for site, alike in grouped(plots, lambda plot: plot.site).items():
        empty = {folded(visit.plot) for visit in project.where(EMPTY_PLOTS, site=site)}
        waiting = [plot for plot in alike if folded(plot.name) not in empty]
        yield from _records(Severity.DOUBT, _NO_TREES, project[site].name, waiting, "name", code="site-unsurveyed")


def _tco2_if_empty(expansion: Expansion) -> float:
    """How far the site's stock would fall, were the plots without a measurement in truth empty."""
    fall_kg = 0.0
    for stratum in expansion.measured:
        key = stratum.record.id if isinstance(stratum.record, SiteStratum) else None
        skipped_rai = math.fsum(area_rai(plot) for plot in expansion.unvisited if plot.stratum == key)
        whole_kg = stratum.weight * math.fsum(unit.stock.co2.value or 0.0 for unit in stratum.units)
        fall_kg += whole_kg * skipped_rai / (skipped_rai + math.fsum(unit.size for unit in stratum.units))
    return fall_kg / 1000


def _single(stratum: Stratum) -> bool:
    return len(stratum.units) == 1 and stratum.weight > 1 + 1e-9


def _strata(
    severity: Severity, message: Text, place: Label, strata: Iterable[Stratum], *, code: str = "other"
) -> Iterator[Finding]:
    found = list(strata)
    return _finding(severity, message, place, [s.name for s in found], [s.record for s in found], code=code)


def _records(
    severity: Severity, message: Text, place: Label, found: Sequence[Record], by: str, *, code: str = "other"
) -> Iterator[Finding]:
    return _finding(severity, message, place, list(dict.fromkeys(record[by] for record in found)), found, code=code)


def _finding(
    severity: Severity,
    message: Text,
    place: Label,
    names: list[Label],
    records: Sequence[Record],
    *,
    code: str = "other",
) -> Iterator[Finding]:
    if names:
        listed = joined([*names[:_MOST_NAMED], "…"] if len(names) > _MOST_NAMED else names, ", ")
        yield Finding(severity, message.format(place=place, n=len(names), names=listed), PAGE, records, code=code)
