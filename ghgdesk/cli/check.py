"""`ghgdesk check`: the file's integrity, then the list of the readiness page."""

import json
from argparse import Namespace

from ghgdesk.accounts.finding import Finding, Severity, by_severity, by_topic
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.materiality import materiality_figures
from ghgdesk.accounts.footprint.readiness import APART, review_footprint, review_parts
from ghgdesk.accounts.year import Year, latest_year
from ghgdesk.cli.opening import opened
from ghgdesk.errors import UserError
from ghgdesk.text.language import Text, tr

_SOUND = tr("The file passed SQLite's integrity check.")
_GAPS = tr("The year is not complete. Gaps: {n:,}.")


def check_project(arguments: Namespace) -> None:
    with opened(arguments.project) as project:
        year = Year.of(project, arguments.year or latest_year(project))
        footprint = Footprint.of(year)
        findings, shares = review_footprint(footprint), materiality_figures(footprint)
        parts = review_parts(year, findings)
    if arguments.json:
        keys = ("estimated_pct", "excluded_pct", "materiality_pct")
        percents = {key: share.value for key, share in zip(keys, shares, strict=True)}
        summary = {"year": year.number, "integrity": "ok", **percents, "findings": _listed(findings)}
        summary["parts"] = [{"title": str(title), "findings": _listed(alike)} for title, alike in parts.items()]
        print(json.dumps(summary, ensure_ascii=False, indent=2))
    else:
        print(_SOUND, year.period.name, *(f"  {share.label}: {share.amount}" for share in shares), sep="\n")
        for severity, alike in by_severity(findings).items():
            _print_group(severity.label, alike)
        for title, alike in parts.items():
            _print_group(title, alike, APART)
    if arguments.strict and (gaps := sum(finding.severity == Severity.GAP for finding in findings)):
        raise UserError(_GAPS.format(n=gaps))


def _listed(findings: list[Finding]) -> list[dict[str, object]]:
    return [
        {
            "severity": finding.severity.name.lower(),
            "message": str(finding.message),
            "page": finding.page,
            "records": [record.id for record in finding.records],
        }
        for finding in findings
    ]


def _print_group(title: Text, findings: list[Finding], *notes: Text) -> None:
    alone, topics = by_topic(findings)
    print(f"\n{title} ({len(findings):,})", *(f"  {note}" for note in notes), sep="\n")
    for finding in alone:
        print(f"  - {finding.message}")
    for topic, alike in topics.items():
        print(f"  {topic} ({len(alike):,})", *(f"    - {finding.message}" for finding in alike), sep="\n")
