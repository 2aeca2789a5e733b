"""Waste and wastewater: an overview with its interviews, and behind it the tables of each kind of treatment."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QStackedWidget, QWidget

from ghgdesk.accounts.sources import all_sources
from ghgdesk.accounts.treatment.destinations import TITLE as DESTINATIONS
from ghgdesk.records.kind import Kind
from ghgdesk.records.landfill.deposits import LANDFILL
from ghgdesk.records.treatment.options import WASTE_OPTIONS
from ghgdesk.records.treatment.sites import WASTE_SITES
from ghgdesk.records.wastewater.measured import SEPTIC_TANKS, WASTEWATER
from ghgdesk.reports.treatment.destinations import destinations_screen
from ghgdesk.store.closing import is_closed
from ghgdesk.text.language import tr
from ghgdesk.ui.calculator_view import kind_subject
from ghgdesk.ui.page import Page
from ghgdesk.ui.remedies import Remedy
from ghgdesk.ui.results.results_view import ResultsView
from ghgdesk.ui.session import Session
from ghgdesk.ui.side_list import Subject
from ghgdesk.ui.source_views import source_view
from ghgdesk.ui.tables.menu_button import Tool, menu_button
from ghgdesk.ui.treatment.answers import WASTE_KINDS
from ghgdesk.ui.treatment.overview import Overview
from ghgdesk.ui.widgets import STRETCH, PlainLabel, button, column, holder, row

_ADD = (
    (tr("Add waste"), LANDFILL),
    (tr("Add a septic tank"), SEPTIC_TANKS),
    (tr("Add wastewater"), WASTEWATER),
)
_MORE = tr("Tables and settings")
_OVERVIEW = tr("Back to the overview")
_QUESTIONS = tr("Add by answering a few questions")
_ASKED: dict[str, Kind] = {kind.key: kind for kind in (*WASTE_KINDS, SEPTIC_TANKS, WASTEWATER)}
"""By the key of the part, which is that of its main kind."""
_MENDED_BY_ANSWERS = {"no-tonnage", "no-site-type"}


class _Parts(QStackedWidget):
    """The overview, and behind it each part, which is built when it is first chosen."""

    def __init__(self, overview: QWidget, parts: list[Subject], ask: Callable[[Kind], None]) -> None:
        super().__init__()
        self._ask = ask
        self._parts, self._built, self.key = {part.key: part for part in parts}, {"": overview}, ""
        self.addWidget(overview)

    def choose(self, key: str) -> QWidget:
        """A key that names no part opens the overview."""
        self.key = key = key if key in self._parts else ""
        if key not in self._built:
            part = self._parts[key]
            back, view = button(_OVERVIEW, partial(self.choose, ""), "arrow-left", "link"), part.build()
            heading = row(back, PlainLabel(part.title, "heading", wrap=False), STRETCH, spacing=16)
            if key in _ASKED:
                heading.addWidget(button(_QUESTIONS, partial(self._interview, _ASKED[key]), "plus", "link"))
            self._built[key] = holder(column(heading, view, spacing=6, grow=view))
            self.addWidget(self._built[key])
        self.setCurrentWidget(self._built[key])
        return self._built[key]

    def _interview(self, kind: Kind) -> None:
        self.choose("")
        self._ask(kind)


class TreatmentPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        sources = [source for source in all_sources().values() if source.treats_waste]
        tables = [Subject(source.key, source.title, partial(source_view, session, source)) for source in sources]
        settings = [
            kind_subject(session, "sites", WASTE_SITES),
            Subject("destinations", DESTINATIONS, partial(ResultsView, session, destinations_screen)),
            kind_subject(session, "options", WASTE_OPTIONS),
        ]
        self._overview = overview = Overview(session)
        self._adding = [
            button(text, partial(overview.ask, kind), "plus", "primary" if kind is LANDFILL else "plain")
            for text, kind in _ADD
        ]
        tools = (
            [Tool(p.title, "chevron-right", partial(self.open_part, p.key)) for p in group]
            for group in (tables, settings)
        )
        heading = row(*self._adding, STRETCH, menu_button(_MORE, "chevron-down", *tools))
        self.subjects = _Parts(holder(column(heading, overview, grow=overview)), [*tables, *settings], overview.ask)
        self.setLayout(column(self.subjects))
        session.keep_fresh(self, self._lock_if_closed)

    def open_part(self, key: str) -> None:
        self.subjects.choose(key)

    def mend(self, remedy: Remedy) -> None:
        closed = is_closed(self.session.project, self.session.year_number)
        if remedy.record and remedy.code in _MENDED_BY_ANSWERS and not closed:
            self._overview.ask_about(remedy.record)
        else:
            super().mend(remedy)

    def hideEvent(self, event: QHideEvent) -> None:
        """Coming back from another page starts at the overview. Minimising the window changes nothing."""
        if not event.spontaneous():
            self.open_part("")

    def _lock_if_closed(self) -> None:
        for each in self._adding:
            each.setEnabled(not is_closed(self.session.project, self.session.year_number))
