"""The screen of any calculator that is only declared: a table for each kind of record, and the lines they give."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.finding import Finding, Severity
from ghgdesk.accounts.footprint.caveats import footprint_caveats
from ghgdesk.accounts.footprint.inventory import Footprint
from ghgdesk.accounts.line import Line
from ghgdesk.accounts.year import Year
from ghgdesk.records.kind import Kind
from ghgdesk.reports.caveats import gaps_and_doubts
from ghgdesk.reports.document import Block, Paragraph
from ghgdesk.reports.lines import category_blocks
from ghgdesk.text.language import Text, joined, tr
from ghgdesk.ui.forms.settings_form import SettingsForm
from ghgdesk.ui.page import one_sheet
from ghgdesk.ui.results.live_view import LiveView
from ghgdesk.ui.results.results_view import ResultsView
from ghgdesk.ui.session import Session
from ghgdesk.ui.shortening import first_few
from ghgdesk.ui.side_list import Subject
from ghgdesk.ui.tables.record_table import RecordTable
from ghgdesk.ui.widgets import STRETCH, PlainLabel, card, column, holder, scrolled

RESULTS = tr("Results")
_NOTHING = tr("Nothing is entered for {year} yet.")
_NOT_COUNTED = tr("Left out of the total. {why}")
_MOST_GAPS = 2
Calculate = Callable[[Year], Iterable[Line | Finding]]


def kind_view(session: Session, kind: Kind) -> QWidget:
    """A form for a kind with one record, and a table for any other."""
    if kind.single:
        return scrolled(column(card(PlainLabel(kind.help, "muted"), SettingsForm(session, kind)), STRETCH))
    return RecordTable(session, kind)


def with_gaps(session: Session, view: QWidget, calculate: Calculate, kind: Kind, *others: Kind) -> QWidget:
    """Says above `view` which records of these kinds cannot be counted, since only calculating shows it.

    A table lists every year, so each year that `kind` has is looked at.
    """

    def gaps(in_view: Year) -> list[Text]:
        project = in_view.project
        numbers = dict.fromkeys([in_view.number, *reversed(project.years_of(kind))])
        found = (item for number in numbers for item in calculate(Year.of(project, number)))
        left_out = (item for item in found if isinstance(item, Finding) and item.severity == Severity.GAP)
        return list(dict.fromkeys(gap.message for gap in left_out if concerns(gap)))

    def concerns(gap: Finding) -> bool:
        if not gap.records:  # a missing factor
            return bool(session.project.all(kind))
        return any(record.kind in (kind, *others) for record in gap.records)

    def present(messages: list[Text]) -> QWidget:
        warning = PlainLabel(_NOT_COUNTED.format(why=joined(first_few(messages, _MOST_GAPS), "\n")), "warning")
        shown = column(warning) if messages else column()
        shown.setContentsMargins(0, 0, 0, 6 if messages else 0)
        return holder(shown)

    return holder(column(LiveView(session, gaps, present, scroll=False, quiet=True), view, spacing=0, grow=view))


def entry_tabs(
    session: Session, kinds: Sequence[Kind], calculate: Calculate
) -> list[tuple[Text, Callable[[], QWidget]]]:
    def view(kind: Kind) -> QWidget:
        return with_gaps(session, kind_view(session, kind), calculate, kind)

    return [(kind.title, partial(view, kind)) for kind in kinds]


def kind_subject(session: Session, key: str, kind: Kind, group: Text | None = None) -> Subject:
    return Subject(key, kind.title, partial(kind_view, session, kind), group)


def lines_view(session: Session, calculate: Calculate) -> QWidget:
    return ResultsView(session, partial(_results, calculate, (), ""))


def calculator_view(session: Session, kinds: Sequence[Kind], calculate: Calculate, link: str = "") -> QWidget:
    """`link` is the source's, by which its caveats without records are known."""
    entries = [(title, build()) for title, build in entry_tabs(session, kinds, calculate)]
    results = ResultsView(session, partial(_results, calculate, kinds, link), scroll=False)
    return one_sheet([*entries, ("", results)])


def _results(calculate: Calculate, kinds: Sequence[Kind], link: str, year: Year) -> list[Block | Caveats]:
    """The lines, under those of the footprint's caveats that concern this source."""
    found = list(calculate(year.as_reported()))
    lines = [item for item in found if isinstance(item, Line)]
    said = {item.message for item in found if isinstance(item, Finding)}

    def concerns(each: Finding) -> bool:
        return each.message in said or each.page == link or any(record.kind in kinds for record in each.records)

    if not lines and kinds:  # the tables above say what is lacking
        return []
    caveats = footprint_caveats(Footprint.of(year)).only(concerns)
    tables = category_blocks(lines) or [Paragraph(_NOTHING.format(year=year.period.name), "good")]
    return [caveats, *tables] if gaps_and_doubts(caveats) or caveats.settled else [*tables]
