"""Sources that the organisation defines for itself, and their amounts."""

from dataclasses import replace

from ghgdesk.records.declaring import optional, required
from ghgdesk.records.fields import Choice, ChoiceField, NumberField, ReferenceField, TextField
from ghgdesk.records.footprint.boundary import FACILITY
from ghgdesk.records.goods.gases import gas_choices
from ghgdesk.records.goods.water_and_paper import DATE, entered_twice
from ghgdesk.records.gwp_set import GWP_SET
from ghgdesk.records.kind import Kind, Record
from ghgdesk.records.organisation.profile import DEPARTMENT, NOTE
from ghgdesk.text.language import tr, tr_in


class OwnSource(Record):
    """A source that the organisation names, with its unit and factor."""

    name = required(TextField(label=tr("Name")))
    scope = required(
        ChoiceField(
            label=tr("Scope"),
            options=(
                Choice("1", tr("1: given off by us")),
                Choice("2", tr("2: energy we buy")),
                Choice("3", tr("3: given off by others for us")),
            ),
            help=tr("The part of the report in which this source is counted."),
        )
    )
    unit = required(TextField(label=tr("Unit"), help=tr("Such as kg, night or piece.")))
    factor = required(
        NumberField(label=tr_in("emission factor", "Factor"), help=tr("How many kg of the gas one unit gives off."))
    )
    gas = required(
        ChoiceField(
            label=tr_in("which gas", "Gas"),
            default="CO2e",
            options=lambda: [
                Choice("CO2e", tr("CO₂e (all gases together)")),
                Choice("CO2-biogenic", tr("Biogenic CO₂")),
                *gas_choices(),
            ],
            help=tr("Most published factors are in CO₂e."),
        )
    )
    factor_source = required(
        TextField(label=tr("Where the factor comes from"), help=tr("The document, year and page, for the verifier."))
    )
    gwp_set = optional(replace(GWP_SET, only_if={"gas": ("CO2e",)}))
    note = optional(replace(NOTE, advanced=True))


OWN_SOURCES = Kind(
    key="own-sources",
    record_type=OwnSource,
    title=tr("Sources and their factors"),
    singular=tr("source"),
    help=tr("Name the source and give its factor. Then enter its amounts on the next tab."),
    unique=("name",),
)


class OwnAmount(Record):
    """An amount of an own source, in that source's unit."""

    date = required(DATE)
    activity = required(ReferenceField(label=tr_in("of emissions", "Source"), to=OWN_SOURCES, creates=False))
    quantity = required(NumberField(label=tr("Amount"), help=tr("In the source's unit.")))
    department = optional(DEPARTMENT)
    facility = optional(replace(FACILITY, advanced=True))
    estimate = optional(TextField(label=tr("If estimated, how"), advanced=True))
    note = optional(NOTE)


OWN_AMOUNTS = Kind(
    key="own-amounts",
    record_type=OwnAmount,
    title=tr("Amounts"),
    singular=tr("amount"),
    help=tr("Define the source on the first tab, then enter each amount in its unit."),
    named_by=("date", "activity"),
    dated_by="date",
    doubts=(entered_twice,),
)
