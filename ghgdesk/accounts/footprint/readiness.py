"""Everything that stands between a year and its signed report."""

from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.sources import all_sources
from ghgdesk.accounts.trees.removals import review_trees
from ghgdesk.accounts.waste.summary import review_sampling
from ghgdesk.records.kinds.organisation import ORGANISATION
from ghgdesk.text.language import Text

_NO_SIGNER = Text("Enter the name of the person who signs the report.", "โปรดกรอกชื่อผู้บริหารที่ลงนามในรายงาน")


def review_footprint(footprint: Footprint) -> list[Finding]:
    """The gravest first."""
    year = footprint.year
    findings = [*footprint.gaps, *review_trees(year), *review_sampling(year)]
    findings += [finding for source in all_sources().values() if source.review for finding in source.review(year)]
    if not year.project.single(ORGANISATION)["head"]:
        findings.append(Finding(Severity.ADVICE, _NO_SIGNER, "organisation"))
    return sorted({finding.message: finding for finding in findings}.values(), key=lambda finding: finding.severity)
