"""What the footprint covers: the approach, the facilities, the sources that apply, and what is left out."""

from ghgdesk.records.fields import Choice, ChoiceField, FlagField, NumberField, ReferenceField, TextField, YearField
from ghgdesk.records.kind import Kind
from ghgdesk.records.organisation.profile import DEPARTMENT, NOTE
from ghgdesk.text import units
from ghgdesk.text.language import tr, tr_in

OPERATIONAL, FINANCIAL, EQUITY = "operational", "financial", "equity"
FACILITY = ReferenceField(
    "facility",
    tr("Facility"),
    target="facilities",
    synonyms=("building", "อาคาร"),
    help=tr("For totals by facility. It may be left empty."),
)

BOUNDARY = Kind(
    key="boundary",
    title=tr("Boundary and verification"),
    singular=tr("boundary"),
    help=tr("These choices are printed in the report."),
    single=True,
    fields=(
        ChoiceField(
            "approach",
            tr("What is counted"),
            required=True,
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
        ),
        FlagField(
            "count_non_kyoto",
            tr("Count R-22 and similar gases in the total"),
            help=tr("They are outside the seven Kyoto gases, so they are normally reported apart."),
        ),
        ChoiceField(
            "method",
            tr("How emissions are found"),
            options=(
                Choice("calculated", tr("Calculated")),
                Choice("measured", tr("Measured")),
                Choice("both", tr("Both measured and calculated")),
            ),
            help=tr(
                "TGO recommends calculating: the amount used times a factor. Measured gas is entered as an own source."
            ),
        ),
        TextField("responsible", tr("Who is responsible for the inventory")),
        ChoiceField(
            "assurance",
            tr("Level of assurance"),
            options=(
                Choice("limited", tr("Limited")),
                Choice("reasonable", tr("Reasonable")),
            ),
            help=tr("How deeply the verifier checks. Reasonable is the deeper."),
        ),
        NumberField(
            "materiality_pct",
            tr("Materiality threshold"),
            unit=units.PERCENT,
            positive=True,
            maximum=100,
            help=tr("The size of error that would change a reader's decision. The verifier sets it."),
        ),
    ),
)

FACILITIES = Kind(
    key="facilities",
    title=tr("Facilities"),
    singular=tr("facility"),
    help=tr("Add offices, schools, markets and plants. What belongs to no facility counts in full."),
    unique=("name",),
    fields=(
        TextField("name", tr("Name"), required=True),
        DEPARTMENT,
        NumberField("area_m2", tr("Floor area"), unit=units.SQUARE_METRE, positive=True),
        FlagField(
            "operated",
            tr("We run it"),
            default=True,
            help=tr("Decides under operational control."),
        ),
        FlagField(
            "financed",
            tr("We control its money"),
            default=True,
            help=tr("Decides under financial control."),
        ),
        NumberField(
            "equity_pct",
            tr("Our share"),
            unit=units.PERCENT,
            default=100.0,
            maximum=100,
            help=tr("Decides under equity share."),
        ),
        NOTE,
    ),
)

EXCLUSIONS = Kind(
    key="exclusions",
    title=tr("Left out"),
    singular=tr("exclusion"),
    help=tr("If something gives off gas but cannot be counted, name it here with the reason. The report lists it."),
    fields=(
        TextField("name", tr("What is left out"), required=True),
        TextField("reason", tr("Why"), required=True),
        NumberField(
            "tco2e",
            tr("Rough size a year"),
            unit=units.T_CO2E,
            help=tr("Shown beside the total, never added to it."),
        ),
        YearField("year", tr("Only in the year"), help=tr("Leave it empty for every year.")),
    ),
)

SOURCE_ANSWERS = Kind(
    key="source-answers",
    title=tr("Answers on sources"),
    singular=tr("answer on a source"),
    help=tr("Answer the questions in step 2 of “Step by step”."),
    named_by=("source",),
    unique=("source",),
    fields=(
        TextField("source", tr_in("of emissions", "Source"), required=True),
        FlagField("applies", tr("We have it"), required=True),
    ),
)
