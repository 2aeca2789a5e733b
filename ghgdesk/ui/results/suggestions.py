"""The measures that the footprint suggests, each one click from the plan."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.footprint.progress import FootprintProgress
from ghgdesk.accounts.plan.suggestions import Suggestion, suggestions
from ghgdesk.accounts.year import Year
from ghgdesk.records.kinds.parts import switched_on
from ghgdesk.reports.footprint.measures import ASSUMED, cut_sentence
from ghgdesk.text.language import joined, tr
from ghgdesk.ui.caveats import CaveatsCard
from ghgdesk.ui.results.live_view import LiveView
from ghgdesk.ui.results.preview import report_button
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import STRETCH, PlainLabel, button, card, column, holder, row

_NONE = tr(
    "There is nothing to suggest yet. Measures are sized from the year's fuel, electricity and landfilled waste."
)
_ADD = tr("Add to the plan")
_PLANNED = tr("The plan has a measure of this kind: “{name}”.")


class SuggestionsView(LiveView[tuple[FootprintProgress, Sequence[Suggestion]]]):
    def __init__(self, session: Session) -> None:
        super().__init__(session, partial(_suggested, session), self._widget)

    def _widget(self, result: tuple[FootprintProgress, Sequence[Suggestion]]) -> QWidget:
        progress, found = result
        words = PlainLabel(joined([cut_sentence(progress.footprint, found), ASSUMED], " ") if found else _NONE)
        top = row(words, report_button(self, self.session, "summary"), grow=words)
        return holder(column(CaveatsCard(self.session, progress.caveats), top, *map(self._card, found), STRETCH))

    def _card(self, suggestion: Suggestion) -> QWidget:
        planned = suggestion.in_plan(self.session.project)
        cut = button(suggestion.cut.amount, lambda: self.open_figure(suggestion.cut), role="link")
        if planned:
            action = button(tr("Change it in the plan"), partial(self._open, suggestion))
        else:
            action = button(_ADD, partial(self._add, suggestion), "plus")
        top = row(PlainLabel(suggestion.name, "heading", wrap=False), cut, STRETCH, action)
        note = [PlainLabel(_PLANNED.format(name=planned.name), "muted")] if planned else []
        return card(top, PlainLabel(suggestion.assumption), *note, spacing=2)

    def _add(self, suggestion: Suggestion) -> None:
        self.session.apply(self.window(), _ADD, suggestion.add_to_plan)

    def _open(self, suggestion: Suggestion) -> None:
        if not switched_on("plan")(self.session.project):
            self._add(suggestion)
        self.session.go("plan", suggestion.in_plan(self.session.project))


def _suggested(session: Session, year: Year) -> tuple[FootprintProgress, Sequence[Suggestion]]:
    progress = session.progress(year.number)
    return progress, suggestions(progress.footprint)
