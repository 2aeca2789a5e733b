"""What the footprint covers: the approach, the facilities, the sources that apply, and what is left out."""

from ghgdesk.records.declaring import optional, required
from ghgdesk.records.fields import Choice, ChoiceField, FlagField, NumberField, ReferenceField, TextField, YearField
from ghgdesk.records.kind import Kind, Record
from ghgdesk.records.organisation.profile import DEPARTMENT, NOTE
from ghgdesk.text import units
from ghgdesk.text.language import tr, tr_in

OPERATIONAL, FINANCIAL, EQUITY = "operational", "financial", "equity"


class Boundary(Record):
    approach = required(
        ChoiceField(
            label=tr("What is counted"),
            default=OPERATIONAL,
            options=(
                Choice(OPERATIONAL, tr("Operational control: all that we run")),
                Choice(
                    FINANCIAL,
                    tr("Financial control: all whose money we control"),
                ),
                Choice(EQUITY, tr("Equity share: our share of each facility")),
            ),
            help=tr("TGO recommends operational control."),
        )
    )
    count_non_kyoto = optional(
        FlagField(
            label=tr("Count R-22 and similar gases in the total"),
            help=tr("They are outside the seven Kyoto gases, so they are normally reported apart."),
        )
    )
    method = optional(
        ChoiceField(
            label=tr("How emissions are found"),
            options=(
                Choice("calculated", tr("Calculated")),
                Choice("measured", tr("Measured")),
                Choice("both", tr("Both measured and calculated")),
            ),
            help=tr(
                "TGO recommends calculating: the amount used times a factor. Measured gas is entered as an own source."
            ),
        )
    )
    responsible = optional(TextField(label=tr("Who is responsible for the inventory")))
    coordinator = optional(
        TextField(
            label=tr("Coordinator"),
            help=tr("The name and position of whoever compiles the data."),
        )
    )
    coordinator_contact = optional(TextField(label=tr("Coordinator's phone or email")))
    checker = optional(
        TextField(
            label=tr("Checker in the office"),
            help=tr("The name and position of whoever compares the records with the originals."),
        )
    )
    verifier = optional(TextField(label=tr("Verifier"), help=tr("The outside person or body, once appointed.")))
    assurance = optional(
        ChoiceField(
            label=tr("Level of assurance"),
            options=(
                Choice("limited", tr("Limited")),
                Choice("reasonable", tr("Reasonable")),
            ),
            help=tr("How deeply the verifier checks. Reasonable is the deeper."),
        )
    )
    materiality_pct = optional(
        NumberField(
            label=tr("Materiality threshold"),
            unit=units.PERCENT,
            positive=True,
            maximum=100,
            help=tr("The size of error that would change a reader's decision. The verifier sets it."),
        )
    )


BOUNDARY = Kind(
    key="boundary",
    record_type=Boundary,
    title=tr("Boundary and verification"),
    singular=tr("boundary"),
    help=tr("These choices are printed in the report."),
    single=True,
)


class Facility(Record):
    name = required(TextField(label=tr("Name")))
    department = optional(DEPARTMENT)
    area_m2 = optional(NumberField(label=tr("Floor area"), unit=units.SQUARE_METRE, positive=True))
    operated = optional(FlagField(label=tr("We run it"), default=True, help=tr("Decides under operational control.")))
    financed = optional(
        FlagField(label=tr("We control its money"), default=True, help=tr("Decides under financial control."))
    )
    equity_pct = optional(
        NumberField(
            label=tr("Our share"),
            unit=units.PERCENT,
            default=100.0,
            maximum=100,
            help=tr("Decides under equity share."),
        )
    )
    note = optional(NOTE)


FACILITIES = Kind(
    key="facilities",
    record_type=Facility,
    title=tr("Facilities"),
    singular=tr("facility"),
    help=tr("Add offices, schools, markets and plants. What belongs to no facility counts in full."),
    unique=("name",),
)
FACILITY = ReferenceField(
    "facility",
    tr("Facility"),
    to=FACILITIES,
    synonyms=("building", "อาคาร"),
    help=tr("For totals by facility. It may be left empty."),
)


class Exclusion(Record):
    name = required(TextField(label=tr("What is left out")))
    reason = required(TextField(label=tr("Why")))
    tco2e = optional(
        NumberField(
            label=tr("Rough size a year"), unit=units.T_CO2E, help=tr("Shown beside the total, never added to it.")
        )
    )
    year = optional(YearField(label=tr("Only in the year"), help=tr("Leave it empty for every year.")))
    source = optional(TextField(label=tr_in("of emissions", "Source"), hidden=True))


EXCLUSIONS = Kind(
    key="exclusions",
    record_type=Exclusion,
    title=tr("Left out"),
    singular=tr("exclusion"),
    help=tr("If something gives off gas but cannot be counted, name it here with the reason. The report lists it."),
)


class SourceAnswer(Record):
    source = required(TextField(label=tr_in("of emissions", "Source")))
    applies = required(FlagField(label=tr("We have it")))


SOURCE_ANSWERS = Kind(
    key="source-answers",
    record_type=SourceAnswer,
    title=tr("Answers on sources"),
    singular=tr("answer on a source"),
    help=tr("Answer the questions in step 2 of “Step by step”."),
    named_by=("source",),
    unique=("source",),
)
