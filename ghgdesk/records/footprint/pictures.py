"""The pictures that an office places in its reports: maps, its organisation chart, and photos."""

from ghgdesk.records.declaring import optional, required
from ghgdesk.records.fields import Choice, ChoiceField, TextField, YearField
from ghgdesk.records.kind import Kind, Record, Records
from ghgdesk.text.language import tr

MAP, CHART, PHOTO, CITY_MAP = "map", "chart", "photo", "city-map"


class ReportPicture(Record):
    role = required(
        ChoiceField(
            label=tr("What it shows"),
            default=PHOTO,
            options=(
                Choice(MAP, tr("Map of the organisation's sites")),
                Choice(CHART, tr("Organisation chart")),
                Choice(PHOTO, tr("Photo of the work")),
                Choice(CITY_MAP, tr("Map of the city's boundary")),
            ),
            help=tr("This decides where it is printed. The map of the city's boundary goes into the city report."),
        )
    )
    caption = optional(TextField(label=tr("Caption")))
    year = optional(
        YearField(
            label=tr("Only in the year"),
            help=tr("Leave it empty for every year."),
        )
    )
    image = required(TextField(label=tr("Picture"), hidden=True))


REPORT_PICTURES = Kind(
    key="report-pictures",
    record_type=ReportPicture,
    title=tr("Pictures in reports"),
    singular=tr("picture"),
    help=tr("Add a map, an organisation chart or photos. Each is printed with its caption."),
    named_by=("role", "caption"),
    internal=True,
)


def pictures_of(records: Records, role: str, year: int) -> list[ReportPicture]:
    return [each for each in records.all(REPORT_PICTURES) if each.role == role and each.year in (None, year)]
