"""The organisation and its departments."""

from ghgdesk.factors.editions import shipped_editions
from ghgdesk.records.fields import Choice, ChoiceField, ReferenceField, TextField, YearField
from ghgdesk.records.kind import Kind
from ghgdesk.text.language import tr, tr_in

USUAL_DEPARTMENTS = (
    tr("Clerk's office"),
    tr("Finance"),
    tr("Public works"),
    tr("Health and environment"),
    tr("Education"),
    tr("Planning"),
    tr("Welfare"),
    tr("Waterworks"),
    tr("Pawnshop"),
)

YEAR = YearField("year", tr("Reporting year"), required=True)
NOTE = TextField("note", tr("Note"), synonyms=("notes", "comment", "remark"))
DEPARTMENT = ReferenceField("department", tr("Department"), target="departments", synonyms=("กอง", "สังกัด"))


def edition_choices() -> list[Choice]:
    return [Choice(edition.key, edition.label) for edition in shipped_editions().values()]


ORGANISATION = Kind(
    key="organisation",
    title=tr("Organisation"),
    singular=tr("organisation"),
    help=tr("These details appear on every report."),
    single=True,
    fields=(
        TextField("name", tr("Name of the organisation"), required=True),
        ChoiceField(
            "type",
            tr("Type"),
            options=(
                Choice("subdistrict-municipality", tr("Subdistrict municipality")),
                Choice("town-municipality", tr("Town municipality")),
                Choice("city-municipality", tr("City municipality")),
                Choice("subdistrict-administration", tr("Subdistrict administration")),
                Choice("provincial-administration", tr("Provincial administration")),
                Choice("other", tr("Other")),
            ),
        ),
        TextField("district", tr("District")),
        TextField("province", tr("Province")),
        TextField("head", tr("Head, who signs the report")),
        TextField("head_position", tr("Head's position")),
        ChoiceField(
            "year_basis",
            tr_in("twelve-month period", "Reporting year"),
            required=True,
            default="fiscal",
            options=(
                Choice("fiscal", tr("Fiscal year (October to September)")),
                Choice("calendar", tr("Calendar year (January to December)")),
            ),
            help=tr("Most local governments report by fiscal year."),
        ),
        ChoiceField(
            "edition",
            tr("Factor edition for new years"),
            options=edition_choices,
            help=tr(
                "TGO's list of how much gas each litre or kWh gives off. "
                "Leave it empty and each year takes the list in force on its last day."
            ),
        ),
    ),
)

DEPARTMENTS = Kind(
    key="departments",
    title=tr("Departments"),
    singular=tr("department"),
    help=tr("Add the offices and divisions by which you want totals."),
    unique=("name",),
    fields=(
        TextField("name", tr_in("its name", "Department"), required=True, suggestions=lambda: USUAL_DEPARTMENTS),
        TextField("contact", tr("Who keeps its records")),
    ),
)
