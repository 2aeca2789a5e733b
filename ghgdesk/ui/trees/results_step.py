"""Step 3: a survey's results."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.trees.caveats import tree_caveats
from ghgdesk.accounts.trees.census import Census, censuses_of
from ghgdesk.accounts.trees.expansion import design_of
from ghgdesk.accounts.year import Year
from ghgdesk.errors import Cancelled
from ghgdesk.files import write_file
from ghgdesk.records.trees.census import Tree
from ghgdesk.records.trees.design import FULL
from ghgdesk.records.trees.tree import site_by_id
from ghgdesk.reports.document import BarChart, Block, Paragraph
from ghgdesk.reports.trees import results
from ghgdesk.reports.trees.geojson import censuses_geojson
from ghgdesk.reports.trees.stem_map import map_blocks
from ghgdesk.store.project import Project
from ghgdesk.text.language import Text, joined, tr
from ghgdesk.ui import dialogs
from ghgdesk.ui.page import Asides
from ghgdesk.ui.results.results_view import ResultsView
from ghgdesk.ui.session import Session
from ghgdesk.ui.tasks import run_with_progress
from ghgdesk.ui.trees.survey import Survey
from ghgdesk.ui.trees.uncertainty import UncertaintyView
from ghgdesk.ui.widgets import STRETCH, button, column, holder, row

_NO_TREES = tr("This survey has no trees yet. Go back and enter them.")
_NO_MAP = tr(
    "No tree has a position yet. In step 2, choose a kind of position beside “Save tree”, "
    "or import a table with latitude and longitude."
)
_NO_CHARTS = tr("There is nothing to draw yet.")
_EXPORT = tr("Save for a GIS (GeoJSON)…")


class ResultsStep(Asides):
    def __init__(self, session: Session, survey: Survey) -> None:
        def view(build: Callable[[Project, Census], list[Block]], otherwise: Text = _NO_CHARTS) -> QWidget:
            def blocks(year: Year) -> list[Block | Caveats]:
                if not (census := _census(year.project, survey)):
                    return [Paragraph(_NO_TREES)]
                shown = build(year.project, census) or [Paragraph(otherwise)]
                if build is not _summary:
                    return [*shown]
                return [tree_caveats(year.project, year.period).about(census.site, Tree.site.name), *shown]

            return ResultsView(session, blocks)

        summary = view(_summary)
        tools = row(STRETCH)

        def stem_map() -> QWidget:
            drawn = view(lambda project, census: map_blocks(project, census)[1:], _NO_MAP)
            export = button(_EXPORT, lambda: _export(self, session, survey), "map-pin", "link")
            return holder(column(row(STRETCH, export), drawn, spacing=0, grow=drawn))

        super().__init__(
            [
                (tr("Summary"), lambda: holder(column(tools, summary, spacing=0, grow=summary))),
                (tr("Charts"), partial(view, results.chart_blocks)),
                (tr("Map"), stem_map),
                (tr("By tree"), partial(view, lambda _, census: [results.trees_table(census)])),
                (tr("Uncertainty"), partial(UncertaintyView, session, survey.site.id, survey.key)),
            ]
        )
        tools.addWidget(self.menu_button(tr("Map and details")))


def _summary(project: Project, census: Census) -> list[Block]:
    charts = [block for block in results.chart_blocks(project, census) if isinstance(block, BarChart)]
    if design_of(project, census.site) != FULL:  # the figures above it are the whole site's
        alone = tr("The measured trees alone")
        charts = [replace(chart, title=joined([alone, chart.title], ": ")) for chart in charts]
    return [*results.summary_blocks(project, census), *charts[:1]]


def _census(project: Project, survey: Survey) -> Census | None:
    site = site_by_id(project, survey.site.id)
    return next((census for census in censuses_of(project, site) if census.key == survey.key), None) if site else None


def _export(parent: QWidget, session: Session, survey: Survey) -> None:
    project = session.project
    with suppress(Cancelled):
        content = run_with_progress(
            parent, _EXPORT, lambda _: censuses_geojson(project, list(filter(None, [_census(project, survey)])))
        )
        if path := dialogs.choose_file_to_save(parent, _EXPORT, f"{survey.site.name} {survey.key}", ".geojson"):
            write_file(path, content)
            session.announce(tr("Saved {name}").format(name=path.name))
