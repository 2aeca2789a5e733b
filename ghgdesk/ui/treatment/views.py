"""The screens of composting and burning, whose results also show each gas and the composition used."""

from functools import partial

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.sources import Source
from ghgdesk.accounts.sources.treatment import COMPOSTING_SOURCE, INCINERATION_SOURCE, OPEN_BURNING_SOURCE
from ghgdesk.reports.treatment.gases import source_blocks
from ghgdesk.ui.calculator_view import RESULTS, entry_tabs
from ghgdesk.ui.page import Tabs
from ghgdesk.ui.results.results_view import ResultsView
from ghgdesk.ui.session import Session


def _view(source: Source, session: Session) -> QWidget:
    tabs = entry_tabs(session, source.kinds, source.calculate)
    return Tabs([*tabs, (RESULTS, partial(ResultsView, session, partial(source_blocks, source)))])


composting_view = partial(_view, COMPOSTING_SOURCE)
incineration_view = partial(_view, INCINERATION_SOURCE)
open_burning_view = partial(_view, OPEN_BURNING_SOURCE)
