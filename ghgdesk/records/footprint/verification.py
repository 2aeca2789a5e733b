"""What the office tells the verifier that its records cannot. Sources are named by the key of their category."""

from ghgdesk.records.declaring import optional, required
from ghgdesk.records.fields import Choice, ChoiceField, FlagField, TextField
from ghgdesk.records.kind import Kind, Record
from ghgdesk.records.organisation.profile import YEAR
from ghgdesk.text.language import tr, tr_in

CONTINUOUS, MEASURED, PAID, ESTIMATED = "continuous", "measured", "paid", "estimated"
_SOURCE = TextField("source", tr_in("of emissions", "Source"))


class Monitoring(Record):
    """That there is one means that the office accepts what is suggested for the fields it leaves empty."""

    source = required(_SOURCE)
    point = optional(TextField(label=tr("Measuring point")))
    basis = optional(
        ChoiceField(
            label=tr("How it is obtained"),
            options=(
                Choice(CONTINUOUS, tr("Measured continuously")),
                Choice(MEASURED, tr_in("activity data", "Measured")),
                Choice(PAID, tr("Paid for")),
                Choice(ESTIMATED, tr_in("activity data", "Estimated")),
            ),
            help=tr("A record that is marked as an estimate stays one."),
        )
    )
    evidence = optional(TextField(label=tr("Evidence")))
    calibration = optional(
        TextField(
            label=tr("Calibration"),
            help=tr("Which instrument, by whom and how often."),
        )
    )
    recorder = optional(TextField(label=tr("Who records")))
    frequency = optional(TextField(label=tr("How often it is recorded")))
    checker = optional(TextField(label=tr("Who checks, and how often")))
    compiler = optional(TextField(label=tr("Who compiles, and how often")))
    own_factor = optional(
        ChoiceField(
            label=tr("Origin of a factor that you entered"),
            options=(
                Choice("measured", tr("Own measurement")),
                Choice("national", tr("Thai national database")),
                Choice("research", tr("Reviewed Thai research")),
                Choice("general", tr("General database")),
                Choice("international", tr("International body")),
            ),
        )
    )


MONITORING = Kind(
    key="monitoring",
    record_type=Monitoring,
    title=tr("How each source is measured"),
    singular=tr("way of measuring"),
    help=tr("Accept or change it in step 4 of “Step by step”."),
    internal=True,
    named_by=("source",),
    unique=("source",),
)


class Scope3Choice(Record):
    source = required(_SOURCE)
    influence = required(FlagField(label=tr("We can influence it")))
    risk = required(FlagField(label=tr("It is a risk to us")))
    outsourced = required(FlagField(label=tr("It is outsourced work")))


SCOPE_3_CHOICES = Kind(
    key="scope-3-choices",
    record_type=Scope3Choice,
    title=tr("Choice of scope 3 sources"),
    singular=tr("assessment of a scope 3 source"),
    help=tr("Accept or change it in step 2 of “Step by step”."),
    internal=True,
    named_by=("source",),
    unique=("source",),
)

BASE_YEAR_POLICY = "base-year-policy"
STATEMENTS = {
    "trained": tr("The staff who record and compile the data have been trained for it."),
    "checked": tr("Someone who did not enter the data has checked it against the originals."),
    "calibrated": tr("The organisation's own scales and meters are calibrated as their makers require."),
    "kept": tr("Receipts, bills and logs are kept for at least two years."),
    "approved": tr("An executive approves the data before it is submitted."),
    "reviewed": tr("The way data is collected is reviewed once a year, and faults are put right."),
    BASE_YEAR_POLICY: tr(
        "The base year is recalculated when a change of boundary or method, or an error found, would move its total by "
        "{pct} % or more. It is not recalculated because services grow or shrink."
    ),
}
"""What TGO's manuals expect of an office. Each is printed only for a year in which the office has confirmed it."""


class Confirmation(Record):
    year = required(YEAR)
    statement = required(ChoiceField(label=tr("Statement"), options=[Choice(key, key) for key in STATEMENTS]))


CONFIRMATIONS = Kind(
    key="confirmations",
    record_type=Confirmation,
    title=tr("What the office confirms"),
    singular=tr("confirmation"),
    help=tr("Tick what is true in step 8 of “Step by step”."),
    internal=True,
    named_by=("year", "statement"),
    unique=("year", "statement"),
)
