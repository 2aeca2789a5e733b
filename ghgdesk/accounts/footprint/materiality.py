"""Estimates and exclusions as shares of the total, beside the verifier's threshold."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.accounts.figure import Figure, observed, share_of
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.records.footprint.boundary import BOUNDARY, Boundary
from ghgdesk.text.language import joined, tr

_SHARE = tr("{what}: {share} of the total.")
_ABOVE = tr("That is above the materiality threshold of {limit}.")
_WITHIN = tr("That is within the materiality threshold of {limit}.")
_NO_THRESHOLD = tr("Enter the verifier's materiality threshold, to compare estimates and exclusions with it.")
_UNSIZED = tr("“{name}” is left out, with no rough size given.")


def materiality_figures(footprint: Footprint) -> tuple[Figure, Figure, Figure]:
    """The share estimated, the share left out, and the threshold, all in per cent."""
    estimated, excluded = (share_of(part, footprint.total) for part in (footprint.estimated, footprint.excluded))
    if footprint.total.value and estimated.value is None:
        estimated = replace(estimated, value=0.0)
    return estimated, excluded, observed(footprint.year.project.single(BOUNDARY), Boundary.materiality_pct)


def review_materiality(footprint: Footprint, largest_estimate: Finding | None = None) -> Iterator[Finding]:
    estimated, excluded, threshold = materiality_figures(footprint)
    for share, part, page, records, first in (
        (estimated, footprint.estimated, "results", [], largest_estimate),
        (excluded, footprint.excluded, "guide/1", footprint.exclusions, None),
    ):
        if not share.value:
            continue
        message, above = _SHARE.format(what=share.label, share=share.amount), False
        if threshold.value is None:
            yield Finding(Severity.ADVICE, _NO_THRESHOLD, "guide/8", code="no-threshold")
        else:
            above = share.value > threshold.value
            message = joined([message, (_ABOVE if above else _WITHIN).format(limit=threshold.amount)], " ")
        yield Finding(
            Severity.DOUBT if above else Severity.ADVICE,
            message,
            page,
            records,
            code="materiality",
            tco2e=part.value,
            leads_to=first,
        )
    for exclusion in footprint.exclusions:
        if exclusion.tco2e is None:
            yield Finding(
                Severity.ADVICE, _UNSIZED.format(name=exclusion.name), "guide/1", [exclusion], code="unsized-exclusion"
            )
