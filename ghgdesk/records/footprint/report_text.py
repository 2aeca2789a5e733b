"""What the organisation says in its own words in the yearly report, and its logo."""

from ghgdesk.records.declaring import optional
from ghgdesk.records.fields import TextField
from ghgdesk.records.kind import Kind, Record
from ghgdesk.text.language import Text, tr


def _passage(name: str, label: Text, help: Text) -> TextField:
    return TextField(name, label, help=help, multiline=True)


class ReportText(Record):
    foreword = optional(
        _passage(
            "foreword",
            tr("Foreword"),
            tr("A few words from the head of the organisation."),
        )
    )
    about = optional(
        _passage(
            "about",
            tr("About the organisation"),
            tr("Where it lies, its communities and how people earn a living."),
        )
    )
    structure = optional(
        _passage(
            "structure",
            tr("Structure"),
            tr("How it is run. The departments are listed for you."),
        )
    )
    duties = optional(
        _passage(
            "duties",
            tr("Duties"),
            tr("The services it provides, such as waste collection."),
        )
    )
    purpose = optional(
        _passage(
            "purpose",
            tr("Purpose"),
            tr("Why the footprint is measured, and for whom."),
        )
    )
    verification = optional(
        _passage(
            "verification",
            tr("Verification"),
            tr("Who checked the figures, when and how."),
        )
    )
    changes = optional(
        _passage(
            "changes",
            tr("Changes since the last report"),
            tr("Any change of boundary, method or base year, and why."),
        )
    )
    limits = optional(
        _passage(
            "limits",
            tr("Limits of the data"),
            tr("What is missing or uncertain, such as lost receipts."),
        )
    )
    policy = optional(
        _passage(
            "policy",
            tr("Reduction policy and measures"),
            tr("Targets, and what is being done to reach them."),
        )
    )
    references = optional(
        _passage(
            "references",
            tr("Further references"),
            tr("One to a line."),
        )
    )
    logo = optional(TextField(label=tr("Logo"), hidden=True))


REPORT_TEXT = Kind(
    key="report-text",
    record_type=ReportText,
    title=tr("Report text and logo"),
    singular=tr("report text"),
    help=tr(
        "Your own words for the footprint report. Whatever you leave empty is left out. "
        "The text serves every year that is not closed, so read it again before each report."
    ),
    single=True,
)
