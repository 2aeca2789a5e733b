"""Where this release's factor files would give a year another result than its pinned copy does."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.line import Line
from ghgdesk.accounts.year import Year, book_of, pin_of, pinned_library
from ghgdesk.factors.factor import Factor
from ghgdesk.factors.library import shipped_library
from ghgdesk.store.snapshot import FrozenProject
from ghgdesk.text.language import Label, joined, tr
from ghgdesk.text.numbers import format_exact

PART = "corrections"
"""Of the Factors page."""
_MOST_NAMED = 4
_CORRECTED = tr(
    "{year} keeps factors that this release has corrected ({what}). {result} would change by {tco2e:+,.2f} tCO₂e. "
    "To see the effect and take the corrections, open Factors with that year in view."
)
_REOPEN = tr("The year must be reopened first.")
_SUPPLIED = tr("missing values are supplied")
_RANGES = tr("default uncertainties")


class Counted(NamedTuple):
    lines: Sequence[Line]
    gaps: Sequence[Finding]
    tco2e: float | None

    @property
    def ranges(self) -> list[object]:
        pairs = ((line.activity_uncertainty_pct, line.factor_uncertainty_pct) for line in self.lines)
        return [pair for pair in pairs if pair != (None, None)]


def corrected_year(year: Year) -> Year | None:
    """With this release's files in place of its own copy; None if they are the same."""
    pin = pin_of(year.project, year.number)
    if pinned_library(year.project, pin) == shipped_library():
        return None
    return replace(year, book=book_of(year.project, year.number, pin._replace(library=None)))


def changed_values(used: Iterable[Factor], year: Year, corrected: Year) -> list[Label]:
    """Each as "name 1.17 → 1.16". A new status, source or note is no change."""
    changes: list[Label] = []
    for place in dict.fromkeys((factor.table, factor.row, factor.column) for factor in used):
        old, new = year.book.find(*place), corrected.book.find(*place)
        if old and new and old.value != new.value:
            changes.append(joined([old.label, format_exact(old.value), "→", format_exact(new.value)], " "))
    return changes


def review_corrections(year: Year, result: Label, now: Counted, count: Callable[[Year], Counted]) -> Iterator[Finding]:
    """`count` works the result out again, which is done only where something could move."""
    if not (corrected := corrected_year(year)):
        return
    changes = changed_values((factor for line in now.lines for factor in line.factors), year, corrected)
    if not (changes or now.gaps or now.ranges):
        return
    then = count(corrected)
    if len(then.lines) > len(now.lines) or len(then.gaps) < len(now.gaps):
        changes.append(_SUPPLIED)
    severity = Severity.DOUBT if changes else Severity.ADVICE
    if len(then.lines) == len(now.lines) and then.ranges != now.ranges:
        changes.append(_RANGES)
    if changes:
        yield correction_finding(year, changes, result, (then.tco2e or 0) - (now.tco2e or 0), severity)


def correction_finding(
    year: Year, changes: Sequence[Label], result: Label, tco2e: float, severity: Severity = Severity.DOUBT
) -> Finding:
    what = joined([*changes[:_MOST_NAMED], "…"] if len(changes) > _MOST_NAMED else changes, "; ")
    message = _CORRECTED.format(year=year.period.name, what=what, result=result, tco2e=tco2e)
    if isinstance(year.project, FrozenProject):
        message = joined([message, _REOPEN], " ")
    return Finding(severity, message, f"factors/{PART}", code="corrected-factor", tco2e=tco2e)
