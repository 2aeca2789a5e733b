"""The size of the organisation in each year, and the base year that later years are compared with."""

from ghgdesk.records.fields import Choice, ChoiceField, NumberField, TextField, YearField
from ghgdesk.records.kind import Kind
from ghgdesk.text import units
from ghgdesk.text.language import tr, tr_in

# Not `dated_by` its year: next year's budget must not make that year the latest with data.
YEAR_FACTS = Kind(
    key="year-facts",
    title=tr("Facts of each year"),
    singular=tr("facts of a year"),
    help=tr("Add a year's population, staff, floor area and budget to see emissions per person, per m² and per baht."),
    named_by=("year",),
    unique=("year",),
    fields=(
        YearField("year", tr("Year"), required=True),
        NumberField("population", tr_in("the people", "Population"), unit=units.PEOPLE, positive=True, whole=True),
        NumberField("staff", tr("Staff"), unit=units.PEOPLE, positive=True, whole=True),
        NumberField(
            "floor_area_m2",
            tr("Floor area"),
            unit=units.SQUARE_METRE,
            positive=True,
            help=tr("Of all the buildings that are counted."),
        ),
        NumberField("area_km2", tr("Area governed"), unit=tr("km²"), positive=True),
        NumberField("budget_baht", tr("Budget"), unit=units.BAHT, positive=True),
        TextField(
            "change_reason",
            tr("Why emissions differ from the base year"),
            multiline=True,
            help=tr("Such as a new building or LED street lights. The report prints it."),
        ),
    ),
)

BASE_YEAR = Kind(
    key="base-year",
    title=tr("Base year"),
    singular=tr("base year"),
    help=tr("Later years are compared with the base year. Choose an ordinary year whose records are complete."),
    single=True,
    fields=(
        YearField(
            "first_year",
            tr("Base year"),
            help=tr("For a mean of three years, the first of them."),
        ),
        ChoiceField(
            "span",
            tr("Taken as"),
            required=True,
            default="one",
            options=(
                Choice("one", tr("That one year")),
                Choice("three", tr("The mean of three years in a row")),
            ),
            help=tr("A mean suits emissions that swing from year to year."),
        ),
        TextField("reason", tr("Why it was chosen or changed"), multiline=True),
    ),
)
