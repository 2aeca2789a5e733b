"""The organisation and its departments."""

from ghgdesk.factors.editions import shipped_editions
from ghgdesk.records.declaring import conditional, optional, required
from ghgdesk.records.fields import Choice, ChoiceField, ReferenceField, TextField, YearField
from ghgdesk.records.kind import Kind, Record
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


def edition_choices() -> list[Choice]:
    return [Choice(edition.key, edition.label) for edition in shipped_editions().values()]


class Organisation(Record):
    name = conditional(TextField(label=tr("Name of the organisation")))
    type = optional(
        ChoiceField(
            label=tr("Type"),
            options=(
                Choice("subdistrict-municipality", tr("Subdistrict municipality")),
                Choice("town-municipality", tr("Town municipality")),
                Choice("city-municipality", tr("City municipality")),
                Choice("subdistrict-administration", tr("Subdistrict administration")),
                Choice("provincial-administration", tr("Provincial administration")),
                Choice("other", tr("Other")),
            ),
        )
    )
    district = optional(TextField(label=tr("District")))
    province = optional(TextField(label=tr("Province")))
    address = optional(TextField(label=tr("Address of the office")))
    head = optional(TextField(label=tr("Head, who signs the report")))
    head_position = optional(TextField(label=tr("Head's position")))
    year_basis = required(
        ChoiceField(
            label=tr_in("twelve-month period", "Reporting year"),
            default="fiscal",
            options=(
                Choice("fiscal", tr("Fiscal year (October to September)")),
                Choice("calendar", tr("Calendar year (January to December)")),
            ),
            help=tr("Most local governments report by fiscal year."),
        )
    )
    edition = optional(
        ChoiceField(
            label=tr("Factor edition for new years"),
            options=edition_choices,
            help=tr(
                "TGO's list of how much gas each litre or kWh gives off. "
                "Leave it empty and each year takes the list in force on its last day."
            ),
        )
    )


ORGANISATION = Kind(
    key="organisation",
    record_type=Organisation,
    title=tr("Organisation"),
    singular=tr("organisation"),
    help=tr("These details appear on every report."),
    single=True,
)


class Department(Record):
    name = required(TextField(label=tr_in("its name", "Department"), suggestions=lambda: USUAL_DEPARTMENTS))
    contact = optional(TextField(label=tr("Who keeps its records")))
    role = optional(
        TextField(
            label=tr("Its role in the inventory"),
            help=tr("Leave it empty and the report names the sources whose records it has."),
        )
    )


DEPARTMENTS = Kind(
    key="departments",
    record_type=Department,
    title=tr("Departments"),
    singular=tr("department"),
    help=tr("Add the offices and divisions by which you want totals."),
    unique=("name",),
)
DEPARTMENT = ReferenceField("department", tr("Department"), to=DEPARTMENTS, synonyms=("กอง", "สังกัด"))
