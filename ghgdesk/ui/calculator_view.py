"""The screen of any calculator that is only declared: a tab for each kind of record, and the lines they give."""

import pkgutil
from collections.abc import Callable, Iterable, Sequence
from functools import partial

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.line import Line
from ghgdesk.accounts.sources import Source
from ghgdesk.accounts.year import Year
from ghgdesk.records.kind import Kind
from ghgdesk.reports.document import Block, Paragraph
from ghgdesk.reports.lines import category_blocks, finding_blocks
from ghgdesk.text.language import Text
from ghgdesk.ui.forms.settings_form import SettingsForm
from ghgdesk.ui.page import Tabs
from ghgdesk.ui.results.results_view import ResultsView
from ghgdesk.ui.session import Session
from ghgdesk.ui.side_list import Subject
from ghgdesk.ui.tables.record_table import RecordTable
from ghgdesk.ui.widgets import STRETCH, PlainLabel, card, column, scrolled

RESULTS = Text("Results", "ผลการคำนวณ")
_NOTHING = Text("Nothing is entered for {year} yet.", "ยังไม่มีข้อมูลของ{year}")
Calculate = Callable[[Year], Iterable[Line | Finding]]


def kind_view(session: Session, kind: Kind) -> QWidget:
    """A form for a kind with one record, and a table for any other."""
    if kind.single:
        return scrolled(column(card(PlainLabel(kind.help, "muted"), SettingsForm(session, kind)), STRETCH))
    return RecordTable(session, kind)


def kind_subject(session: Session, key: str, kind: Kind, group: Text | None = None) -> Subject:
    return Subject(key, kind.title, partial(kind_view, session, kind), group)


def lines_view(session: Session, calculate: Calculate) -> QWidget:
    return ResultsView(session, partial(_line_blocks, calculate))


def calculator_view(session: Session, kinds: Sequence[Kind], calculate: Calculate) -> QWidget:
    tabs = [(kind.title, partial(kind_view, session, kind)) for kind in kinds]
    return Tabs([*tabs, (RESULTS, partial(lines_view, session, calculate))])


def source_view(session: Session, source: Source) -> QWidget:
    if source.view is None:
        return calculator_view(session, source.kinds, source.calculate)
    view: QWidget = pkgutil.resolve_name(f"ghgdesk.ui.{source.view}")(session)
    return view


def _line_blocks(calculate: Calculate, year: Year) -> list[Block]:
    found = list(calculate(year))
    gaps = finding_blocks(item for item in found if isinstance(item, Finding))
    tables = category_blocks(item for item in found if isinstance(item, Line))
    return [*gaps, *tables] or [Paragraph(_NOTHING.format(year=year.period.name), "good")]
