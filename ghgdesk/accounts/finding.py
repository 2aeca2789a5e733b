"""Something missing or doubtful in a year's data, with the place where it is mended."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from enum import IntEnum

from ghgdesk.errors import UserError
from ghgdesk.factors.factor import MissingFactor
from ghgdesk.records.kind import Record
from ghgdesk.text.language import Text, tr

_FEWEST_UNDER_A_TOPIC = 3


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
    Severity.GAP: tr("Missing from the total"),
    Severity.DOUBT: tr("May be wrong"),
    Severity.ADVICE: tr("A verifier will ask"),
}


@dataclass(frozen=True, slots=True)
class Finding:
    severity: Severity
    message: Text
    page: str
    """The key of the page that mends it, or "key/part"."""
    records: Sequence[Record] = ()
    topic: Text | None = None
    """Shared by findings that say the same of different things."""
    _: KW_ONLY
    code: str = "other"
    """Public: what sort of finding it is, such as "missing-months". Scripts and stored reasons rely on it."""
    tco2e: float | None = None
    """How much of the result is missing or in doubt, where that is known."""
    scale: float | None = None
    """In place of `tco2e`: the effect as a multiple of the emissions that rest on its records, or else its source."""
    field: str | None = None
    """The field of its first record that mends it."""
    can_be_settled: bool = True
    """False where no reason would make the total right, as for entered data that could not be counted."""
    leads_to: "Finding | None" = None
    """Where it sums up others: the one to mend first."""
    statement: Text | None = None
    """Where the message is an instruction to the user: the same as a fact, for the reader of a report."""

    @property
    def for_reader(self) -> Text:
        return self.statement or self.message


def by_severity(findings: Sequence[Finding]) -> dict[Severity, list[Finding]]:
    """The gravest first, and only those that occur."""
    groups = {severity: [found for found in findings if found.severity == severity] for severity in Severity}
    return {severity: alike for severity, alike in groups.items() if alike}


def by_topic(findings: Sequence[Finding]) -> tuple[list[Finding], dict[Text, list[Finding]]]:
    """Those that stand alone, and those numerous enough to be listed under their topic."""
    counts = Counter(found.topic for found in findings)
    topics = [topic for topic, count in counts.items() if topic and count >= _FEWEST_UNDER_A_TOPIC]
    alone = [found for found in findings if found.topic not in topics]
    return alone, {topic: [found for found in findings if found.topic == topic] for topic in topics}


def gap_from(error: UserError, page: str, records: Sequence[Record]) -> Finding:
    """A missing factor is mended among the factors, and anything else in the records."""
    if isinstance(error, MissingFactor):
        return Finding(Severity.GAP, error.message, error.link, code="missing-factor", can_be_settled=False)
    return Finding(Severity.GAP, error.message, page, records, code="not-counted", can_be_settled=False)
