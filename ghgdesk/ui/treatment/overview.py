"""Where the town's waste goes, and a card for each place or stream that it has."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.sources.treatment import INCINERATION_SOURCE
from ghgdesk.accounts.sources.wastewater import DOMESTIC_SOURCE
from ghgdesk.accounts.treatment.destinations import TITLE, Destinations, review_destinations
from ghgdesk.accounts.treatment.streams import Stream, waste_streams
from ghgdesk.accounts.year import Year
from ghgdesk.records.kind import Kind, Record
from ghgdesk.records.kinds.parts import PARTS
from ghgdesk.records.landfill.deposits import LANDFILL
from ghgdesk.records.treatment.sites import WasteSite
from ghgdesk.reports.document import BarChart, Series
from ghgdesk.store.closing import is_closed
from ghgdesk.text.language import Label, joined, tr, tr_in
from ghgdesk.text.numbers import format_number
from ghgdesk.text.units import TONNE
from ghgdesk.ui.findings import findings_list
from ghgdesk.ui.forms.record_dialog import RecordDialog
from ghgdesk.ui.results.bars import bars_card
from ghgdesk.ui.results.live_view import LiveView
from ghgdesk.ui.session import Session
from ghgdesk.ui.treatment.answers import can_be_asked
from ghgdesk.ui.treatment.assumptions import remarks
from ghgdesk.ui.treatment.interview import Interview
from ghgdesk.ui.widgets import STRETCH, PlainLabel, button, card, column, holder, row

_EMPTY = tr(
    "Choose “Add waste” and answer a few questions: how much there is, where it goes, and what the place looks like. "
    "A landfill or dump is often a town's largest source, even after it has closed."
)
_CHANGE = tr_in("answers about waste", "Change")
_CONFIRM = tr("Confirm for this year")
_NOT_YET = tr("Nothing is entered for this year. The earlier answers are ready to confirm.")
_TABLES = tr("Tables and working")
_LANDFILL_TABLES = tr("Months, tickets and working")
_OFFERS = {
    "tver": tr("Burning waste in place of landfilling may earn credits: open T-VER"),
    "city": tr("These figures also serve the whole town's inventory: open it"),
}


@dataclass(frozen=True, slots=True)
class _Found:
    streams: Sequence[tuple[Stream, Sequence[Label]]]
    destinations: Destinations
    doubts: Sequence[Finding]


def _find(year: Year) -> _Found:
    year = year.as_reported()
    streams = [(stream, list(remarks(stream, year))) for stream in waste_streams(year)]
    return _Found(streams, Destinations.of(year), Caveats.of(review_destinations(year), year.project, year.number).open)


class Overview(LiveView[_Found]):
    def __init__(self, session: Session) -> None:
        super().__init__(session, _find, self._cards)

    def ask(self, kind: Kind) -> None:
        Interview(self, self.session, kind).run()

    def ask_about(self, site: Record) -> None:
        """As the button on the site's card does."""
        for stream in waste_streams(self.session.year()):
            if stream.subject and stream.subject.id == site.id:
                self._change(stream)
                return

    def _cards(self, found: _Found) -> QWidget:
        if not found.streams:
            return holder(column(card(PlainLabel(TITLE, "heading"), PlainLabel(_EMPTY)), STRETCH))
        shown: list[QWidget] = []
        if routes := [route for route in found.destinations.routes if route.value]:
            series = [Series(TITLE, [route.value for route in routes])]
            shown.append(
                bars_card(BarChart(TITLE, [r.label for r in routes], series, TONNE, horizontal=True, digits=0))
            )
        if found.doubts:
            shown.append(card(findings_list(self.session, found.doubts)))
        shown += [self._card(stream, said) for stream, said in found.streams]
        sources = [stream.source for stream, _ in found.streams if stream.lines]
        leads = {
            "tver": INCINERATION_SOURCE in sources,
            "city": found.destinations.is_collected or DOMESTIC_SOURCE in sources,
        }
        offers = [
            row(button(text, partial(self._open_specialist, part), "arrow-right", "link"), STRETCH)
            for part, text in _OFFERS.items()
            if leads[part]
        ]
        return holder(column(*shown, *offers, STRETCH))

    def _card(self, stream: Stream, said: Sequence[Label]) -> QWidget:
        is_landfill = isinstance(stream.subject, WasteSite)
        about: list[Label] = [stream.source.title]
        if stream.amount:
            about.append(
                joined([format_number(stream.amount[0], 0 if stream.amount[0] >= 100 else None), stream.amount[1]], " ")
            )
        name = column(PlainLabel(stream.title, "heading"), PlainLabel(joined(about, " · "), "muted"), spacing=0)
        heading = row(
            name, PlainLabel(f"{format_number(stream.tco2e)} tCO₂e", "heading", wrap=False), spacing=14, grow=name
        )
        tables = _LANDFILL_TABLES if is_landfill else _TABLES
        heading.addWidget(button(tables, partial(self.session.go, stream.source.link), role="link"))
        if stream.subject and not is_closed(self.session.project, self.session.year_number):
            change = partial(self._change, stream)
            heading.addWidget(
                button(_CONFIRM, change, role="primary") if stream.to_confirm else button(_CHANGE, change)
            )
        notes = [PlainLabel(text, "muted") for text in (*([_NOT_YET] if stream.to_confirm else []), *said)]
        # What is mended by this card's own button needs no link.
        notes += [PlainLabel(each.message, "warning") for each in stream.caveats if each.page == "disposal"]
        linked = [each for each in stream.caveats if each.page != "disposal"]
        return card(heading, *notes, *([findings_list(self.session, linked)] if linked else []))

    def _change(self, stream: Stream) -> None:
        session, record = self.session, stream.record
        if isinstance(stream.subject, WasteSite):
            Interview(self, session, LANDFILL, record, stream.subject).run()
        elif record and can_be_asked(record):
            Interview(self, session, record.kind, record).run()
        elif record and not stream.to_confirm:
            RecordDialog(self, session, record.kind, record).run()
        else:
            session.go(stream.source.link)

    def _open_specialist(self, part: str) -> None:
        if not self.session.project.single(PARTS)[part]:
            self.session.apply(self, PARTS.title, lambda transaction: transaction.add(PARTS, {part: True}))
        self.session.go(part)
