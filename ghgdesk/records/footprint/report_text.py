"""What the organisation says in its own words in the yearly report, and its logo."""

from ghgdesk.records.fields import TextField
from ghgdesk.records.kind import Kind
from ghgdesk.text.language import Text, tr


def _passage(name: str, label: Text, help: Text) -> TextField:
    return TextField(name, label, help=help, multiline=True)


REPORT_TEXT = Kind(
    key="report-text",
    title=tr("Report text and logo"),
    singular=tr("report text"),
    help=tr(
        "Your own words for the footprint report. Whatever you leave empty is left out. "
        "The text serves every year that is not closed, so read it again before each report."
    ),
    single=True,
    fields=(
        _passage(
            "foreword",
            tr("Foreword"),
            tr("A few words from the head of the organisation."),
        ),
        _passage(
            "about",
            tr("About the organisation"),
            tr("Where it lies, its communities and how people earn a living."),
        ),
        _passage(
            "structure",
            tr("Structure"),
            tr("How it is run. The departments are listed for you."),
        ),
        _passage(
            "duties",
            tr("Duties"),
            tr("The services it provides, such as waste collection."),
        ),
        _passage(
            "purpose",
            tr("Purpose"),
            tr("Why the footprint is measured, and for whom."),
        ),
        _passage(
            "verification",
            tr("Verification"),
            tr("Who checked the figures, when and how."),
        ),
        _passage(
            "changes",
            tr("Changes since the last report"),
            tr("Any change of boundary, method or base year, and why."),
        ),
        _passage(
            "limits",
            tr("Limits of the data"),
            tr("What is missing or uncertain, such as lost receipts."),
        ),
        _passage(
            "policy",
            tr("Reduction policy and measures"),
            tr("Targets, and what is being done to reach them."),
        ),
        _passage(
            "references",
            tr("Further references"),
            tr("One to a line."),
        ),
        TextField("logo", tr("Logo"), hidden=True),
    ),
)
