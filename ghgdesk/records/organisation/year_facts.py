"""The size of the organisation in each year, and the base year that later years are compared with."""

from ghgdesk.records.declaring import optional, required
from ghgdesk.records.fields import Choice, ChoiceField, FlagField, NumberField, TextField, YearField
from ghgdesk.records.kind import Kind, Record
from ghgdesk.records.organisation.profile import NOTE
from ghgdesk.text import units
from ghgdesk.text.language import tr, tr_in

# Not `dated_by` its year: next year's budget must not make that year the latest with data.


class YearFacts(Record):
    year = required(YearField(label=tr("Year")))
    population = optional(
        NumberField(label=tr_in("the people", "Population"), unit=units.PEOPLE, positive=True, whole=True)
    )
    staff = optional(NumberField(label=tr("Staff"), unit=units.PEOPLE, positive=True, whole=True))
    floor_area_m2 = optional(
        NumberField(
            label=tr("Floor area"),
            unit=units.SQUARE_METRE,
            positive=True,
            help=tr("Of all the buildings that are counted."),
        )
    )
    area_km2 = optional(NumberField(label=tr("Area governed"), unit=tr("km²"), positive=True))
    budget_baht = optional(NumberField(label=tr("Budget"), unit=units.BAHT, positive=True))
    service_users = optional(
        NumberField(
            label=tr("Service users"),
            unit=units.PEOPLE,
            positive=True,
            whole=True,
            help=tr("How many people used the organisation's services in the year."),
        )
    )
    gdp_million_baht = optional(
        NumberField(
            label=tr("GDP of the city"),
            unit=tr("million baht"),
            positive=True,
            advanced=True,
            help=tr("For the city report. Of the area inside the boundary, not the whole province."),
        )
    )
    change_reason = optional(
        TextField(
            label=tr("Why emissions differ from the base year"),
            multiline=True,
            help=tr("Such as a new building or LED street lights. The report prints it."),
        )
    )
    note = optional(NOTE)


YEAR_FACTS = Kind(
    key="year-facts",
    record_type=YearFacts,
    title=tr("Facts of each year"),
    singular=tr("facts of a year"),
    help=tr("Add a year's population, staff, floor area and budget to see emissions per person, per m² and per baht."),
    named_by=("year",),
    unique=("year",),
)


class BaseYear(Record):
    first_year = optional(YearField(label=tr("Base year"), help=tr("For a mean of three years, the first of them.")))
    span = required(
        ChoiceField(
            label=tr("Taken as"),
            default="one",
            options=(
                Choice("one", tr("That one year")),
                Choice("three", tr("The mean of three years in a row")),
            ),
            help=tr("A mean suits emissions that swing from year to year."),
        )
    )
    recalculated = optional(
        FlagField(
            label=tr("Compare with the base year recalculated"),
            help=tr("With the factors and GWP set of the year reported. The base year's own results do not change."),
        )
    )
    reason = optional(TextField(label=tr("Why it was chosen or changed"), multiline=True))
    threshold_pct = optional(
        NumberField(
            label=tr("Change that calls for recalculating the base year"),
            unit=units.PERCENT,
            positive=True,
            maximum=100,
            help=tr("For the base-year policy in step 8. If it is empty, 5 % is suggested."),
        )
    )


BASE_YEAR = Kind(
    key="base-year",
    record_type=BaseYear,
    title=tr("Base year"),
    singular=tr("base year"),
    help=tr("Later years are compared with the base year. Choose an ordinary year whose records are complete."),
    single=True,
)
