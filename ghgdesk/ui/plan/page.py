"""The reduction plan, in the order of the work."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.caveats import Caveats
from ghgdesk.accounts.plan.caveats import plan_caveats
from ghgdesk.accounts.plan.pathway import Pathway
from ghgdesk.accounts.year import Year
from ghgdesk.records.plan.ecop import ECOP_CHECKS, ECOP_PROJECTS
from ghgdesk.records.plan.ecop_logs import HEARINGS, LAMP_WASTE
from ghgdesk.records.plan.pathway import GROWTH, MEASURES, PLAN
from ghgdesk.reports.document import Block, Paragraph
from ghgdesk.reports.plan import blocks
from ghgdesk.text.language import Text, tr
from ghgdesk.ui.calculator_view import kind_subject
from ghgdesk.ui.page import Page
from ghgdesk.ui.plan.checklist import Checklist
from ghgdesk.ui.plan.scores import ScoreGrid
from ghgdesk.ui.results.preview import report_button
from ghgdesk.ui.results.results_view import ResultsView
from ghgdesk.ui.session import Session
from ghgdesk.ui.side_list import SideList, Subject
from ghgdesk.ui.tables.record_table import RecordTable
from ghgdesk.ui.widgets import STRETCH, column, holder, row

_PLAN, _SCORING = tr("The plan"), tr("Project scoring")
_CODE = tr("Code of practice")
_Part = Callable[[Pathway], list[Block]]


class PlanPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)

        records = partial(kind_subject, session)

        def results(key: str, title: Text, part: _Part) -> Subject:
            return Subject(key, title, partial(self._results, partial(_plan_blocks, part)), _PLAN)

        measure_columns = ("name", "type", "start", "life", "investment", "running", "saving", "source")
        self.subjects = SideList(
            tr("Parts of the plan"),
            [
                records("target", PLAN, _PLAN),
                records("growth", GROWTH, _PLAN),
                results("forecast", tr("Forecast"), blocks.forecast_blocks),
                Subject("measures", MEASURES.title, partial(RecordTable, session, MEASURES, measure_columns), _PLAN),
                results("reductions", blocks.REDUCTIONS, blocks.measure_page),
                results("gap", blocks.THE_GAP, blocks.gap_blocks),
                Subject("scores", tr("Scores"), partial(ScoreGrid, session), _SCORING),
                Subject(
                    "ranking",
                    blocks.RANKING,
                    partial(self._results, lambda year: blocks.ranking_blocks(year.project)),
                    _SCORING,
                ),
                records("projects", ECOP_PROJECTS, _CODE),
                Subject("checklist", ECOP_CHECKS.title, partial(Checklist, session), _CODE),
                records("lamp-waste", LAMP_WASTE, _CODE),
                records("hearings", HEARINGS, _CODE),
            ],
        )
        self.setLayout(column(self.subjects))
        if session.project.all(MEASURES):
            self.subjects.choose("gap")

    def _results(self, build: Callable[[Year], Sequence[Block | Caveats]]) -> QWidget:
        view = ResultsView(self.session, build)
        return holder(column(row(STRETCH, report_button(self, self.session, "plan")), view, grow=view))


def _plan_blocks(part: _Part, year: Year) -> list[Block | Caveats]:
    plan = Pathway.of(year.project)
    return (
        [plan_caveats(year), *(blocks.obstacle(plan) or part(plan))]
        if plan
        else [Paragraph(blocks.NOT_SET_UP, "warning")]
    )
