"""Landfills and dumps: yearly tonnes, each site's settings, and its methane."""

from functools import partial

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.landfill.caveats import landfill_caveats
from ghgdesk.accounts.landfill.lines import landfill_lines
from ghgdesk.accounts.landfill.site import landfill_sites
from ghgdesk.accounts.year import Year
from ghgdesk.records.landfill.deposits import LANDFILL, LANDFILL_GAS, UNKNOWN_ROUTE
from ghgdesk.records.landfill.loads import LANDFILL_LOADS, LANDFILL_MONTHS
from ghgdesk.records.treatment.sites import LANDFILL_SETTINGS, WASTE_SITES
from ghgdesk.reports.document import Block, Paragraph
from ghgdesk.reports.landfill import landfill_blocks
from ghgdesk.text.language import tr
from ghgdesk.ui.calculator_view import RESULTS, entry_tabs, kind_view, with_gaps
from ghgdesk.ui.page import Tabs
from ghgdesk.ui.results.results_view import ResultsView
from ghgdesk.ui.session import Session
from ghgdesk.ui.tables.record_table import RecordTable
from ghgdesk.ui.widgets import PlainLabel, column, holder

_SETTINGS_HELP = tr(
    "Give each site that has waste entered its first year of dumping, and its last if it has closed. "
    "The rest may stay empty: IPCC decay in a wet tropical climate."
)


def landfill_view(session: Session) -> QWidget:
    def checked(view: QWidget) -> QWidget:
        """A site's tonnes, settings and gas can each be what stops its calculation."""
        return with_gaps(session, view, landfill_lines, LANDFILL_GAS, WASTE_SITES)

    return Tabs(
        [
            (LANDFILL.title, lambda: checked(kind_view(session, LANDFILL))),
            (tr("Site settings"), lambda: checked(_settings_view(session))),
            (LANDFILL_GAS.title, lambda: checked(kind_view(session, LANDFILL_GAS))),
            *((kind.title, partial(kind_view, session, kind)) for kind in (LANDFILL_MONTHS, LANDFILL_LOADS)),
            *entry_tabs(session, [UNKNOWN_ROUTE], landfill_lines),
            (RESULTS, partial(ResultsView, session, _results)),
        ]
    )


def _settings_view(session: Session) -> QWidget:
    names = ["name", *(field.name for field in LANDFILL_SETTINGS)]
    table = RecordTable(session, WASTE_SITES, names, source=lambda: [*landfill_sites(session.year())], adding=False)
    return holder(column(PlainLabel(_SETTINGS_HELP, "muted"), table, grow=table))


def _results(year: Year) -> list[Block | Caveats]:
    blocks = landfill_blocks(year)
    return [landfill_caveats(year), *blocks] if blocks else [Paragraph(LANDFILL.help, "good")]
