"""The sheet kept at the plant for one month."""

from ghgdesk.accounts.year import Year
from ghgdesk.records.kind import Record
from ghgdesk.records.organisation.profile import NOTE, ORGANISATION
from ghgdesk.records.tver.monitoring import MONTH, MONTHS, TverHaulage
from ghgdesk.records.tver.project import PLANT, TverProject
from ghgdesk.reports.document import Blank, Column, Document, Table, WriteIn
from ghgdesk.reports.titles import TITLES
from ghgdesk.reports.workings import TOTAL
from ghgdesk.text.language import Label, tr

_LONGEST_MONTH_DAYS = 31


def tver_sheet(year: Year, subject: Record | None = None) -> Document:
    fields = MONTHS.by_name
    name = year.project.single(PLANT).name or ""
    daily = [fields[each].heading for each in ("tonnes", "trips", "wastewater_m3")]
    columns = [Column(tr("Day"), 0.45, "centre"), *(Column(each, align="centre") for each in daily)]
    columns.append(Column(NOTE.label, 1.6, "centre"))
    days: list[Label] = [*map(str, range(1, _LONGEST_MONTH_DAYS + 1)), TOTAL]
    once = [
        [Blank(fields[each].heading) for each in ("volume_m3", "density_kg_per_m3")],
        [Blank(fields["cod_in"].heading), Blank(fields["cod_out"].heading), Blank(tr("Tested on"))],
        [
            Blank(tr("Fuel for haulage beyond 200 km"), 2),
            Blank(TverHaulage.quantity.label),
        ],
        [Blank(tr("Recorded by")), Blank(tr("Checked by"))],
    ]
    return Document(
        title=TITLES["tver-sheet"],
        subtitle=tr("Weigh the waste or, without a weighbridge, count the trips. Write 0 on a day with none."),
        organisation=year.project.single(ORGANISATION).name or "",
        field_sheet=True,
        blocks=[
            WriteIn([[Blank(TverProject.name.label, 2.5, filled=name), Blank(MONTH.label)]]),
            Table(columns, [[day, *[None] * (len(columns) - 1)] for day in days], pen_row_mm=5.6),
            WriteIn(once),
        ],
    )
