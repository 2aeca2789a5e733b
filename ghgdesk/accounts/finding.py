"""Something missing or doubtful in a year's data, with the place where it is mended."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

from ghgdesk.errors import UserError
from ghgdesk.factors.factor import MissingFactor
from ghgdesk.records.kind import Record
from ghgdesk.text.language import Text


class Severity(IntEnum):
    GAP = 0
    """Something is left out of a total."""
    DOUBT = 1
    """A figure may be wrong."""
    ADVICE = 2

    @property
    def label(self) -> Text:
        return _LABELS[self]


_LABELS = {
    Severity.GAP: Text("Missing from the total", "ข้อมูลที่ยังขาด"),
    Severity.DOUBT: Text("May be wrong", "ข้อมูลที่ควรตรวจสอบ"),
    Severity.ADVICE: Text("A verifier will ask", "สิ่งที่ผู้ทวนสอบจะถาม"),
}


@dataclass(frozen=True, slots=True)
class Finding:
    severity: Severity
    message: Text
    page: str
    """The key of the page that mends it, or "key/part"."""
    records: Sequence[Record] = ()


def by_severity(findings: Sequence[Finding]) -> dict[Severity, list[Finding]]:
    """The gravest first, and only those that occur."""
    groups = {severity: [found for found in findings if found.severity == severity] for severity in Severity}
    return {severity: alike for severity, alike in groups.items() if alike}


def gap_from(error: UserError, page: str, records: Sequence[Record]) -> Finding:
    """A missing factor is mended among the factors, and anything else in the records."""
    if isinstance(error, MissingFactor):
        return Finding(Severity.GAP, error.message, error.link)
    return Finding(Severity.GAP, error.message, page, records)
