"""What merges have left open, and twins, as findings."""

from collections.abc import Iterator

from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.records.kind import Records
from ghgdesk.store.merging.preview import LATE
from ghgdesk.store.merging.questions import open_questions
from ghgdesk.store.merging.wording import conflict_text, copies_text, misfit_text, title_of
from ghgdesk.store.project import Project
from ghgdesk.store.snapshot import as_now
from ghgdesk.store.twins.finding import Twins, find_twins
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import Text, tr

PAGE = "merge"
_CONFLICT = tr("Merge conflict: {what}")
_MORE = tr("Further merge conflicts: {n:,}.")
_TWINS = tr("“{name}” is entered {n} times, in spellings that look alike. Each counts by itself until they are joined.")
_ALL_TWINS = tr("Names that are entered more than once")


def twins_text(twins: Twins, records: Records) -> Text:
    return _TWINS.format(name=title_of(twins[0], records), n=len(twins))


def review_merges(project: Project, most_conflicts: int | None = 20) -> Iterator[Finding]:
    project = as_now(project)
    for twins in find_twins(project):
        yield Finding(Severity.DOUBT, twins_text(twins, project), PAGE, twins, _ALL_TWINS)
    questions = open_questions(project)
    listed = questions.conflicts[:most_conflicts]
    for conflict in listed:
        yield Finding(Severity.DOUBT, _CONFLICT.format(what=conflict_text(conflict, project)), PAGE, [conflict.record])
    if rest := questions.conflicts[len(listed) :]:
        yield Finding(Severity.DOUBT, _MORE.format(n=len(rest)), PAGE, [conflict.record for conflict in rest])
    for kind, copies in questions.copies.items():
        yield Finding(Severity.DOUBT, copies_text(kind, copies), PAGE, copies)
    for record, problem in questions.misfits:
        yield Finding(Severity.DOUBT, misfit_text(record, problem, project), PAGE, [record])
    for year, count in questions.late.items():
        yield Finding(Severity.DOUBT, LATE.format(year=year_text(year), n=count), PAGE)
