"""The user's own uncertainty for a category of the footprint or a line of the city inventory."""

from collections.abc import Iterator

from ghgdesk.factors.gpc import gpc_lines
from ghgdesk.records.declaring import optional, required
from ghgdesk.records.fields import Choice, ChoiceField, NumberField, TextField
from ghgdesk.records.footprint.category import declared_categories
from ghgdesk.records.kind import Kind, Problem, Record, Records
from ghgdesk.text.language import tr

# The categories that accounts/ makes, in their order on the form. One declared in records/ needs no row here.
_CATEGORIES = {
    "stationary": tr("Stationary combustion"),
    "mobile-road": tr("Mobile combustion, on road"),
    "mobile-off-road": tr("Mobile combustion, off road"),
    "refrigerants": tr("Refrigerants"),
    "extinguishers": tr("Fire extinguishers"),
    "fertiliser": tr("Fertiliser use"),
    "chemicals": tr("Chemicals in use"),
    "landfill": tr("Landfills and dumps"),
    "biological": tr("Composting and digestion"),
    "burning": tr("Burning of waste"),
    "septic-tanks": tr("Septic tanks"),
    "wastewater": tr("Wastewater"),
    "electricity": tr("Bought electricity"),
    "housing-electricity": tr("Electricity of staff housing"),
    "haulage": tr("Waste haulage"),
    "travel": tr("Official travel"),
    "flights": tr("Flights"),
    "commuting": tr("Staff commuting"),
    "visitors": tr("Visitors' travel"),
    "tap-water": tr("Tap water"),
    "paper": tr("Paper"),
    "fertiliser-making": tr("Making of fertiliser"),
    "chemical-making": tr("Making of chemicals"),
    **{f"own-scope-{scope}": tr("Other sources, scope {n}").format(n=scope) for scope in (1, 2, 3)},
}


def _categories() -> list[Choice]:
    labels = _CATEGORIES | {category.key: category.label for category in declared_categories()}
    city = [Choice(ref, line.label) for ref, line in gpc_lines().items()]
    return [*(Choice(key, label) for key, label in labels.items()), *city]


class OwnUncertainty(Record):
    category = required(ChoiceField(label=tr("Category"), options=_categories))
    covers = required(
        ChoiceField(
            label=tr("Applies to"),
            default="all",
            options=(
                Choice("all", tr("Every line")),
                Choice("estimates", tr("Estimates only")),
            ),
        )
    )
    activity_pct = optional(
        NumberField(
            label=tr("Of the amount, ±"),
            unit="%",
            maximum=10_000,
            likely=(1, 200),
            help=tr("Type 10 if you are 95 % sure that the litres, kWh or tonnes are right to within 10 %."),
        )
    )
    factor_pct = optional(
        NumberField(
            label=tr("Of the factor, ±"),
            unit="%",
            maximum=10_000,
            help=tr("From the factor's publisher. Leave it blank to keep the default."),
        )
    )
    source = required(TextField(label=tr("Source or reason")))


def _gives_a_value(record: OwnUncertainty, records: Records) -> Iterator[Problem]:
    if record.activity_pct is None and record.factor_pct is None:
        message = tr("Give the uncertainty of the amount, the factor or both.")
        yield Problem("activity_pct", message)


OWN_UNCERTAINTY = Kind(
    key="uncertainties",
    record_type=OwnUncertainty,
    title=tr("Your own uncertainties"),
    singular=tr("uncertainty"),
    help=tr(
        "Say how far off a category could be, such as ±2 % for a tested meter. This replaces the default in every "
        "open year."
    ),
    named_by=("category", "covers"),
    unique=("category", "covers"),
    rules=(_gives_a_value,),
)
