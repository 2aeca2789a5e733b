"""Whether the figures behind a passage have moved since the office reworded it."""

import hashlib
from collections.abc import Iterator

from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.footprint.base_year import base_footprints, year_before
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.grouping import by_month, gas_emission, gases_of, grouped
from ghgdesk.records.footprint.passages import PASSAGES, TITLES, Passage
from ghgdesk.text.language import tr, tr_in

PAGE = "organisation/passages"
OUTDATED = "text-outdated"
_MOVED = tr(
    "The figures have changed since the {language} text of “{passage}” was edited. Read it again, then save it."
)
_LANGUAGES = {"th": tr_in("text in", "Thai"), "en": tr_in("text in", "English")}


def figures_behind(footprint: Footprint, key: str) -> str | None:
    """A digest of the figures as they are printed, whatever the wording. None for a passage that rests on none."""
    figures = sorted(f"{name}={tco2e:z.2f}" for name, tco2e in _figures(footprint, key))
    return hashlib.sha256("|".join(figures).encode()).hexdigest()[:32] if figures else None


def has_moved(passage: Passage, figures_now: str | None) -> bool:
    return passage.figures not in (None, figures_now)


def review_passages(footprint: Footprint) -> Iterator[Finding]:
    for each in footprint.year.project.where(PASSAGES, year=footprint.year.number):
        if each.figures and has_moved(each, figures_behind(footprint, each.passage)):
            message = _MOVED.format(language=_LANGUAGES[each.language], passage=TITLES[each.passage])
            yield Finding(Severity.DOUBT, message, PAGE, [each], code=OUTDATED, can_be_settled=False)


def _figures(footprint: Footprint, key: str) -> Iterator[tuple[object, float]]:
    lines = footprint.lines
    if key in ("sources", "comparison"):
        yield from _by_source(footprint)
    if key == "sources":
        yield "estimated", footprint.estimated.value or 0
    elif key == "comparison":
        for earlier in (*year_before(footprint), *base_footprints(footprint)):
            yield from _by_source(earlier)
    elif key == "gases":
        yield from ((gas, gas_emission(gas, lines).value or 0) for gas in gases_of(lines))
    elif key == "departments":
        for name, alike in grouped(lines, lambda line: line.department.name if line.department else "").items():
            yield name, sum(line.tco2e for line in alike)
    elif key == "months":
        for month, alike in by_month(lines, footprint.year.period).items():
            yield month, sum(line.tco2e for line in alike)


def _by_source(footprint: Footprint) -> Iterator[tuple[object, float]]:
    for category, figure in footprint.by_category.items():
        yield f"{footprint.year.number}:{category.key}", figure.value or 0
