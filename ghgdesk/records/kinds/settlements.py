"""A person's reason why a doubt need not be mended. Reports print it."""

from ghgdesk.records.declaring import optional, required
from ghgdesk.records.fields import TextField, YearField
from ghgdesk.records.kind import Kind, Record
from ghgdesk.text.language import tr


class Settlement(Record):
    reason = required(
        TextField(
            label=tr("Reason"),
            help=tr("Why this is right as it stands. The report prints it for the verifier."),
        )
    )
    author = required(TextField(label=tr("Reason given by"), hidden=True))
    key = required(TextField(label=tr("Doubt"), hidden=True))
    """Of the doubt and of the values in doubt, so that an edit opens it again."""
    year = optional(YearField(label=tr("Year"), hidden=True))


SETTLEMENTS = Kind(
    key="settlements",
    record_type=Settlement,
    title=tr("Reasons given"),
    singular=tr("reason"),
    help=tr("Give a reason for a doubt on the page “Readiness”."),
    named_by=("reason",),
    internal=True,
)
