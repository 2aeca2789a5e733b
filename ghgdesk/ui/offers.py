"""A specialist part, offered where the work leads to it and switched on with one click."""

from functools import partial

from PySide6.QtWidgets import QWidget

from ghgdesk.records.kinds.parts import PARTS, switched_on
from ghgdesk.text.language import tr
from ghgdesk.ui.pages.titles import TITLES_AND_ICONS
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import PlainLabel, button, card, row

_SWITCH_ON = tr("Start: {part}")


def offers(session: Session, *parts: str) -> list[QWidget]:
    """A card for each of these parts that is off."""
    return [_offer(session, part) for part in parts if not switched_on(part)(session.project)]


def _offer(session: Session, part: str) -> QWidget:
    title, icon = TITLES_AND_ICONS[part]
    words = PlainLabel(PARTS.by_name[part].help or title, "muted")
    start = button(_SWITCH_ON.format(part=title), partial(_switch_on, session, words, part), icon, "link")
    return card(row(words, start, grow=words))


def _switch_on(session: Session, parent: QWidget, part: str) -> None:
    chosen = {**session.project.single(PARTS).values, part: True}
    session.apply(parent.window(), PARTS.title, lambda transaction: transaction.add(PARTS, chosen))
    session.go(part)
