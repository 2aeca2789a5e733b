"""`ghgdesk check`: the file's integrity, then the list of the readiness page."""

import json
from argparse import Namespace

from ghgdesk.accounts.finding import Severity, by_severity
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.footprint.materiality import materiality_figures
from ghgdesk.accounts.footprint.readiness import review_footprint
from ghgdesk.accounts.year import Year, latest_year
from ghgdesk.errors import UserError
from ghgdesk.store.integrity import require_sound
from ghgdesk.store.project import Project
from ghgdesk.text.language import Text

_SOUND = Text("The file passed SQLite's integrity check.", "ไฟล์ผ่านการตรวจความสมบูรณ์ของ SQLite")
_GAPS = Text("The year is not complete. Gaps: {n:,}.", "ข้อมูลของปีนี้ยังไม่ครบ ขาดอยู่ {n:,} ข้อ")


def check_project(arguments: Namespace) -> None:
    require_sound(arguments.project)
    with Project.open(arguments.project) as project:
        year = Year.of(project, arguments.year or latest_year(project))
        footprint = Footprint.of(year)
        findings, shares = review_footprint(footprint), materiality_figures(footprint)
    if arguments.json:
        listed = [
            {
                "severity": finding.severity.name.lower(),
                "message": str(finding.message),
                "page": finding.page,
                "records": [record.id for record in finding.records],
            }
            for finding in findings
        ]
        keys = ("estimated_pct", "excluded_pct", "materiality_pct")
        percents = {key: share.value for key, share in zip(keys, shares, strict=True)}
        summary = {"year": year.number, "integrity": "ok", **percents, "findings": listed}
        print(json.dumps(summary, ensure_ascii=False, indent=2))
    else:
        print(_SOUND, year.period.name, *(f"  {share.label}: {share.amount}" for share in shares), sep="\n")
        for severity, alike in by_severity(findings).items():
            print(f"\n{severity.label} ({len(alike)})", *(f"  - {finding.message}" for finding in alike), sep="\n")
    if arguments.strict and (gaps := sum(finding.severity == Severity.GAP for finding in findings)):
        raise UserError(_GAPS.format(n=gaps))
