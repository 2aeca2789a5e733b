"""Saying which of a year's figures were carried over from the year before."""

from collections.abc import Iterator

from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.sources import all_sources
from ghgdesk.accounts.year import Year
from ghgdesk.records.footprint.carrying import carried_kinds, is_carried
from ghgdesk.text.language import tr

_CARRIED = tr(
    "{name}: figures were carried over from the year before. Once you have this year's, enter them and clear the note."
)


def review_carried(year: Year) -> Iterator[Finding]:
    for kind in carried_kinds():
        if carried := list(filter(is_carried, year.project.where(kind, year=year.number))):
            page = next((source.link for source in all_sources().values() if kind in source.kinds), "records")
            yield Finding(
                Severity.ADVICE, _CARRIED.format(name=kind.title), page, carried, code="carried-over", field="note"
            )
