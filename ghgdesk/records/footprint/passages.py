"""The passages of one year's report that the office has put in its own words."""

from ghgdesk.records.declaring import optional, required
from ghgdesk.records.fields import Choice, ChoiceField, TextField, YearField
from ghgdesk.records.kind import Kind, Record, Records
from ghgdesk.text.language import LANGUAGE_NAMES, tr, tr_in

TITLES = {
    "introduction": tr("About this report"),
    "background": tr_in("of a report", "Background"),
    "verification": tr("Verification"),
    "sources": tr("Emissions by scope and source"),
    "gases": tr("Emissions by gas"),
    "departments": tr("Emissions by department"),
    "months": tr("Emissions by month"),
    "comparison": tr("Comparison with other years"),
    "changes": tr("Changes since the last report"),
}
UNDRAFTED = ("verification", "changes")
"""Only the office can write these. A project may also hold one text of each for all years, in `ReportText`."""


class Passage(Record):
    year = required(YearField(label=tr("Year")))
    passage = required(
        ChoiceField(
            label=tr("Passage"),
            options=tuple(Choice(key, title) for key, title in TITLES.items()),
            help=tr("The section of the report in which the text is printed."),
        )
    )
    language = required(
        ChoiceField(
            label=tr("Language of the report"),
            options=tuple(Choice(code, name) for code, name in LANGUAGE_NAMES.items()),
            help=tr("The Thai and English reports each have their own text."),
        )
    )
    text = required(TextField(label=tr("Text to print"), multiline=True))
    figures = optional(TextField(label=tr("Figures when it was written"), hidden=True))


PASSAGES = Kind(
    key="report-passages",
    record_type=Passage,
    title=tr("The year's report text"),
    singular=tr("passage of the report"),
    help=tr(
        "The report's sentences are drafted from your data. You can reword each passage for one year and one language."
    ),
    named_by=("year", "passage", "language"),
    unique=("year", "passage", "language"),
)


def edited_passage(records: Records, year: int, key: str, language: str) -> Passage | None:
    return next(iter(records.where(PASSAGES, year=year, passage=key, language=language)), None)
