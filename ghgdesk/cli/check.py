"""`ghgdesk check`: the file's integrity, then the list of the readiness page."""

import json
from argparse import Namespace
from collections.abc import Sequence

from ghgdesk.accounts.caveats import finding_json
from ghgdesk.accounts.finding import Finding, Severity, by_severity, by_topic
from ghgdesk.accounts.fingerprint import confirm_fingerprint, year_fingerprint, year_with_fingerprint
from ghgdesk.accounts.footprint.caveats import footprint_caveats
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.materiality import materiality_figures
from ghgdesk.accounts.footprint.readiness import APART, caveats_of_parts, readiness_of
from ghgdesk.accounts.year import Year, latest_year
from ghgdesk.cli.opening import opened
from ghgdesk.cli.plain_text import settled_lines, with_effect
from ghgdesk.errors import UserError
from ghgdesk.reports.years import FINGERPRINT
from ghgdesk.text.language import Text, tr

_SOUND = tr("The file passed SQLite's integrity check.")
_GAPS = tr("The year is not complete. Gaps: {n:,}.")


def check_project(arguments: Namespace) -> None:
    with opened(arguments.project) as project:
        given = getattr(arguments, "fingerprint", None)  # a script's own Namespace may lack it
        number = arguments.year or (None if given is None else year_with_fingerprint(project, given))
        year = Year.of(project, number or latest_year(project))
        fingerprint = year_fingerprint(project, year.number)
        footprint = Footprint.of(year)
        caveats, shares = footprint_caveats(footprint), materiality_figures(footprint)
        listed = readiness_of(footprint, caveats)
        findings, settled = list(listed.open), listed.as_json()["settled"]
        whole = caveats_of_parts(year)
    parts = {title: rest for title, each in whole.items() if (rest := each.without(listed)).open or rest.settled}
    if arguments.json:
        keys = ("estimated_pct", "excluded_pct", "materiality_pct")
        percents = {key: share.value for key, share in zip(keys, shares, strict=True)}
        summary = {"year": year.number, "integrity": "ok", **percents, "findings": _listed(findings)}
        summary |= {"status": caveats.status.value, "settled": settled, "fingerprint": fingerprint}
        summary["parts"] = [
            {
                "title": str(title),
                "status": whole[title].status.value,
                "findings": _listed(rest.open),
                "settled": rest.as_json()["settled"],
            }
            for title, rest in parts.items()
        ]
        print(json.dumps(summary, ensure_ascii=False, indent=2))
    else:
        print(_SOUND, year.period.name, *(f"  {share.label}: {share.amount}" for share in shares), sep="\n")
        if fingerprint:
            print(f"  {FINGERPRINT.format(value=fingerprint)}")
        print(f"\n{caveats.status.label}")
        for severity, alike in by_severity(findings).items():
            _print_group(severity.label, alike)
        for title, rest in parts.items():
            _print_group(title, rest.open, whole[title].status.label, APART)
            settled += rest.as_json()["settled"]
        for line in settled_lines(settled):
            print(line)
    if given is not None:
        confirm_fingerprint(year.number, fingerprint, given)
    if arguments.strict and (gaps := sum(finding.severity == Severity.GAP for finding in findings)):
        raise UserError(_GAPS.format(n=gaps))


def _listed(findings: Sequence[Finding]) -> list[dict[str, object]]:
    return [
        {
            **finding_json(finding),
            "page": finding.page,
            "records": [record.id for record in finding.records],
        }
        for finding in findings
    ]


def _print_group(title: Text, findings: Sequence[Finding], *notes: Text) -> None:
    alone, topics = by_topic(findings)
    print(f"\n{title} ({len(findings):,})", *(f"  {note}" for note in notes), sep="\n")
    for finding in alone:
        print(f"  - {with_effect(finding.message, finding.tco2e)}")
    for topic, alike in topics.items():
        items = (f"    - {with_effect(finding.message, finding.tco2e)}" for finding in alike)
        print(f"  {topic} ({len(alike):,})", *items, sep="\n")
