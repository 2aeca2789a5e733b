"""The screen of each source. Most get the tabs that follow from their kinds; a few have one of their own."""

from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.sources import Source
from ghgdesk.discovery import resolved
from ghgdesk.ui.calculator_view import calculator_view
from ghgdesk.ui.session import Session


def _landfill_view(session: Session) -> QWidget:
    from ghgdesk.ui.landfill import landfill_view

    return landfill_view(session)


def _composting_view(session: Session) -> QWidget:
    from ghgdesk.ui.treatment.views import composting_view

    return composting_view(session)


def _incineration_view(session: Session) -> QWidget:
    from ghgdesk.ui.treatment.views import incineration_view

    return incineration_view(session)


def _open_burning_view(session: Session) -> QWidget:
    from ghgdesk.ui.treatment.views import open_burning_view

    return open_burning_view(session)


_VIEWS: dict[str, Callable[[Session], QWidget]] = {
    "landfill": _landfill_view,
    "composting": _composting_view,
    "incineration": _incineration_view,
    "open-burning": _open_burning_view,
}
"""By the source's key."""


def source_view(session: Session, source: Source) -> QWidget:
    if view := source.view or _VIEWS.get(source.key):
        return resolved("ghgdesk.ui", view)(session)
    return calculator_view(session, source.kinds, source.calculate, source.link)
