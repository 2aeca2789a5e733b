"""A result's own findings, joined by the doubts about the records that it rests on."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from ghgdesk.accounts.caveats import Caveats, unlikely_values
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.grounds import Grounds
from ghgdesk.accounts.line import Line
from ghgdesk.accounts.merging import merges_touching
from ghgdesk.accounts.sources import all_sources
from ghgdesk.records.kind import Kind
from ghgdesk.text.language import tr

_NO_DATA = tr("There is nothing to calculate from yet.")


def gathered(
    findings: Iterable[Finding],
    grounds: Grounds,
    number: int | None,
    page: str,
    *,
    empty: bool,
    lines: Sequence[Line] = (),
    total_tco2e: float | None = None,
    pages: Mapping[Kind, str] | None = None,
) -> Caveats:
    """`page` is where the result's data is entered, and `pages` where each kind is, beyond those of the sources."""
    said = [*findings, *merges_touching(grounds, number, lines)]
    if empty and all(found.severity is not Severity.GAP for found in said):
        said.append(Finding(Severity.GAP, _NO_DATA, page, code="no-data"))
    if empty:
        said = [replace(found, can_be_settled=False) if found.severity is Severity.GAP else found for found in said]
    pages = {kind: source.link for source in all_sources().values() for kind in source.kinds} | dict(pages or {})
    unlikely = list(unlikely_values(grounds.by_kind, grounds.project, pages))
    return Caveats.of([*said, *_not_yet_said(unlikely, said)], grounds.project, number, lines, total_tco2e)


def _not_yet_said(unlikely: Sequence[Finding], said: Sequence[Finding]) -> list[Finding]:
    """A review that names the same field of the same record has said it, and knows more."""
    named = [found for found in said if found.field and found.severity is not Severity.ADVICE and found.page != "merge"]
    covered = {(record.id, found.field) for found in named for record in found.records}
    return [found for found in unlikely if (found.records[0].id, found.field) not in covered]
