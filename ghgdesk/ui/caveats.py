"""A result's status and caveats on screen: in short beside the result, and in full where they are settled."""

from functools import partial

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.finding import by_severity
from ghgdesk.accounts.grouping import grouped
from ghgdesk.records.kinds.settlements import SETTLEMENTS
from ghgdesk.reports.caveats import gaps_and_doubts, given_by, shortlist, status_paragraph, unlisted, with_effect
from ghgdesk.text.language import Label, joined, tr
from ghgdesk.ui.findings import findings_list, grouped_findings, is_locked
from ghgdesk.ui.session import Session
from ghgdesk.ui.theme import look
from ghgdesk.ui.widgets import STRETCH, PlainLabel, Slot, button, card, column, holder, icon_label, row

_LOCKED = tr("This year is closed, so no reason can be given or taken back. It can be reopened on the page “{page}”.")
_TAKE_BACK = tr("Take the reason back")
_SHOW_ALL, _SHOW_FEWER = tr("Show all"), tr("Show fewer")
_MOST_BESIDE_A_RESULT = 3


def status_label(caveats: Caveats) -> PlainLabel:
    status = status_paragraph(caveats)
    return PlainLabel(status.text, status.tone)


class CaveatsCard(Slot):
    """The status and the largest caveats. It unfolds to all of them, with the reasons given."""

    def __init__(self, session: Session, caveats: Caveats) -> None:
        super().__init__()
        self._session, self._caveats = session, caveats
        self._show()

    def _toggle(self) -> None:
        self._session.open_topics ^= {_SHOW_ALL}
        self._show()

    def _show(self) -> None:
        session, caveats = self._session, self._caveats
        largest = shortlist(caveats, _MOST_BESIDE_A_RESULT)
        rest = unlisted(caveats, len(largest))
        unfolded = bool(rest) and _SHOW_ALL in session.open_topics
        status = status_label(caveats)
        readiness = button(tr("Readiness"), partial(session.go, "readiness"), "arrow-right", "link")
        content = column(row(status, readiness, grow=status), spacing=6)
        if unfolded:
            content.addWidget(grouped_findings(session, gaps_and_doubts(caveats), caveats))
            content.addWidget(reasons_list(session, caveats))
        elif largest:
            content.addWidget(findings_list(session, largest, caveats))
        if rest:
            counts = PlainLabel("" if unfolded else joined(rest, " "), "muted")
            content.addLayout(
                row(counts, button(_SHOW_FEWER if unfolded else _SHOW_ALL, self._toggle, role="link"), grow=counts)
            )
        for note in locked_notes(session, caveats):
            content.addWidget(note)
        self.fill(card(content))


def caveat_cards(session: Session, caveats: Caveats) -> list[QWidget]:
    """The status, a card for each severity, and the reasons given."""
    cards: list[QWidget] = [status_label(caveats), *locked_notes(session, caveats)]
    for severity, alike in by_severity(caveats.open).items():
        cards.append(card(counted_heading(severity.label, len(alike)), grouped_findings(session, alike, caveats)))
    if caveats.settled:
        cards.append(card(counted_heading(SETTLEMENTS.title, len(caveats.settled)), reasons_list(session, caveats)))
    return cards


def counted_heading(title: Label, count: int) -> PlainLabel:
    return PlainLabel(joined([title, f"({count:,})"], " "), "heading")


def locked_notes(session: Session, caveats: Caveats) -> list[QWidget]:
    concerned = caveats.settled or gaps_and_doubts(caveats)
    return [PlainLabel(_LOCKED.format(page=tr("Years")), "muted")] if concerned and is_locked(session, caveats) else []


def reasons_list(session: Session, caveats: Caveats) -> QWidget:
    """Doubts that one person settled with one reason stand together, and are taken back together."""
    listed, locked = column(spacing=8), is_locked(session, caveats)
    for (reason, _), alike in grouped(
        caveats.settled, lambda each: (each.settlement.reason, each.settlement.author)
    ).items():
        doubts = PlainLabel(joined([with_effect(each.finding) for each in alike], "\n"), "muted")
        said = PlainLabel(joined([f"“{reason}”", given_by(alike[0].settlement, session.project)], " — "))
        words = column(doubts, said, spacing=0)
        line = row(column(icon_label("check", 20, look().muted), STRETCH), words, grow=words)
        if not locked:
            keys = {each.settlement.key for each in alike}
            line.addLayout(column(button(_TAKE_BACK, partial(_take_back, session, doubts, keys), role="link"), STRETCH))
        listed.addLayout(line)
    return holder(listed)


def _take_back(session: Session, parent: QWidget, keys: set[str]) -> None:
    # After a merge, two people may have settled the same doubt.
    given = [each for each in session.project.all(SETTLEMENTS) if each.key in keys]
    session.apply(parent, _TAKE_BACK, lambda transaction: transaction.delete(*given))
