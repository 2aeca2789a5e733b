"""Sources that the organisation defines for itself, and their amounts."""

from dataclasses import replace

from ghgdesk.records.fields import Choice, ChoiceField, NumberField, ReferenceField, TextField
from ghgdesk.records.footprint.boundary import FACILITY
from ghgdesk.records.goods.gases import gas_choices
from ghgdesk.records.goods.water_and_paper import DATE, entered_twice
from ghgdesk.records.kind import Kind
from ghgdesk.records.organisation.profile import DEPARTMENT, NOTE
from ghgdesk.text.language import tr, tr_in

OWN_SOURCES = Kind(
    key="own-sources",
    title=tr("Sources and their factors"),
    singular=tr("source"),
    help=tr("Name the source and give its factor. Then enter its amounts on the next tab."),
    unique=("name",),
    fields=(
        TextField("name", tr("Name"), required=True),
        ChoiceField(
            "scope",
            tr("Scope"),
            required=True,
            options=(
                Choice("1", tr("1: given off by us")),
                Choice("2", tr("2: energy we buy")),
                Choice("3", tr("3: given off by others for us")),
            ),
            help=tr("The part of the report in which this source is counted."),
        ),
        TextField("unit", tr("Unit"), required=True, help=tr("Such as kg, night or piece.")),
        NumberField(
            "factor",
            tr_in("emission factor", "Factor"),
            required=True,
            help=tr("How many kg of the gas one unit gives off."),
        ),
        ChoiceField(
            "gas",
            tr_in("which gas", "Gas"),
            required=True,
            default="CO2e",
            options=lambda: [
                Choice("CO2e", tr("CO₂e (all gases together)")),
                Choice("CO2-biogenic", tr("Biogenic CO₂")),
                *gas_choices(),
            ],
            help=tr("Most published factors are in CO₂e."),
        ),
        TextField(
            "factor_source",
            tr("Where the factor comes from"),
            required=True,
            help=tr("The document, year and page, for the verifier."),
        ),
        replace(NOTE, advanced=True),
    ),
)

OWN_AMOUNTS = Kind(
    key="own-amounts",
    title=tr("Amounts"),
    singular=tr("amount"),
    help=tr("Define the source on the first tab, then enter each amount in its unit."),
    named_by=("date", "activity"),
    dated_by="date",
    doubts=(entered_twice,),
    fields=(
        DATE,
        ReferenceField(
            "activity", tr_in("of emissions", "Source"), required=True, target=OWN_SOURCES.key, creates=False
        ),
        NumberField("quantity", tr("Amount"), required=True, help=tr("In the source's unit.")),
        DEPARTMENT,
        replace(FACILITY, advanced=True),
        TextField(
            "estimate",
            tr("If estimated, how"),
            advanced=True,
        ),
        NOTE,
    ),
)
