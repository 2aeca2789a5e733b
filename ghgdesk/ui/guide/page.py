"""The guide: the eight steps, each with what it needs, and a mark on those that are done."""

from collections.abc import Callable
from concurrent.futures import Future
from functools import partial

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.footprint.progress import FootprintProgress
from ghgdesk.factors.book import GWP_SETS
from ghgdesk.records.footprint.boundary import BOUNDARY, EXCLUSIONS, FACILITIES
from ghgdesk.records.organisation.profile import ORGANISATION
from ghgdesk.reports.footprint.results import key_figures
from ghgdesk.reports.titles import WORKBOOK
from ghgdesk.text.language import Label, joined, tr
from ghgdesk.ui.caveats import CaveatsCard
from ghgdesk.ui.findings import findings_list
from ghgdesk.ui.forms.settings_form import SettingsForm
from ghgdesk.ui.guide.questions import SourceQuestions
from ghgdesk.ui.guide.steps import STEPS
from ghgdesk.ui.guide.verifier import Confirmations, monitoring_card, scope_3_card
from ghgdesk.ui.page import Page, one_sheet
from ghgdesk.ui.pages.titles import TITLES_AND_ICONS
from ghgdesk.ui.results.blocks_view import blocks_widget
from ghgdesk.ui.results.preview import report_button, save_workbook
from ghgdesk.ui.results.working import show_working
from ghgdesk.ui.session import Session
from ghgdesk.ui.side_list import SideList, Subject
from ghgdesk.ui.tables.record_table import RecordTable
from ghgdesk.ui.tasks import Background
from ghgdesk.ui.widgets import STRETCH, Item, PlainLabel, Slot, button, card, column, holder, lattice, row, scrolled
from ghgdesk.ui.wizard import NEXT

_MOST_FINDINGS = 8
# Going on from these steps accepts what is recommended there.
_ACCEPTED: dict[int, dict[str, str]] = {1: {}, 3: {"method": "calculated"}}


class GuidePage(Page):
    """It opens at the first step that is not done."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.progress: FootprintProgress | None = None
        self._live: dict[Slot, Callable[[FootprintProgress], QWidget]] = {}
        self._placed = False
        builders = (self._boundary, self._sources, self._method, self._data)
        self._builders = (*builders, self._factors, self._totals, self._report, self._verification)
        subjects = [
            Subject(str(number), joined([f"{number}.", step.title], " "), partial(self._step, number))
            for number, step in enumerate(STEPS, 1)
        ]
        self.steps = SideList(tr("Steps"), subjects)
        self.steps.list.currentItemChanged.connect(self._stay)
        self.setLayout(column(self.steps))
        self._background = Background(self)
        session.keep_fresh(self, self._refresh)

    def open_part(self, key: str) -> None:
        self._stay()
        super().open_part(key)

    def _stay(self) -> None:
        self._placed = True

    def _refresh(self) -> None:
        self._background.start(partial(self.session.progress, self.session.year_number), self._show)

    def _show(self, computed: Future[FootprintProgress]) -> None:
        self.progress = progress = computed.result()
        for number, done in enumerate(progress.done, 1):
            self.steps.mark(str(number), done)
        for slot, present in self._live.items():
            slot.fill(present(progress))
        if not self._placed:
            self._placed = True
            self.steps.choose(str(progress.next_step or len(STEPS)))

    def _step(self, number: int) -> QWidget:
        body = self._builders[number - 1]()
        content = column(PlainLabel(STEPS[number - 1].advice, "good"), body, grow=body)
        if number < len(STEPS):
            content.addLayout(row(STRETCH, button(NEXT, partial(self._go_on, number), "arrow-right", "primary")))
        return holder(content)

    def _go_on(self, number: int) -> None:
        if number in _ACCEPTED:
            chosen = _ACCEPTED[number] | dict(self.session.project.single(BOUNDARY).values)
            self.session.apply(self, STEPS[number - 1].title, lambda transaction: transaction.add(BOUNDARY, chosen))
        self.steps.choose(str(number + 1))

    def _following(self, present: Callable[[FootprintProgress], QWidget]) -> Slot:
        slot = Slot(present(self.progress) if self.progress else None)
        self._live[slot] = present
        return slot

    def _form(self, *names: str) -> QWidget:
        return card(SettingsForm(self.session, BOUNDARY, names, columns=1))

    def _link(self, page: str, text: Label | None = None) -> QWidget:
        title, icon = TITLES_AND_ICONS[page.partition("/")[0]]
        return button(text or title, partial(self.session.go, page), icon)

    def _boundary(self) -> QWidget:
        tables = [(kind.title, RecordTable(self.session, kind)) for kind in (FACILITIES, EXCLUSIONS)]
        return one_sheet([("", self._form("approach", "count_non_kyoto")), *tables])

    def _sources(self) -> QWidget:
        choice = self._following(lambda progress: scope_3_card(self.session, progress.footprint))
        return _sheet(SourceQuestions(self.session), choice)

    def _method(self) -> QWidget:
        people = card(
            SettingsForm(self.session, BOUNDARY, ("responsible", "checker", "coordinator", "coordinator_contact"))
        )
        roles = self._link("organisation/departments", tr("Each department's role"))
        return _sheet(self._form("method"), people, row(roles, STRETCH))

    def _data(self) -> QWidget:
        measured = self._following(lambda progress: monitoring_card(self, self.session, progress.footprint))
        field_work = row(self._link("trees"), self._link("waste"), STRETCH)
        return _sheet(self._following(self._record_counts), field_work, measured)

    def _record_counts(self, progress: FootprintProgress) -> QWidget:
        if not progress.record_counts:
            ask = PlainLabel(tr("Say in step 2 which sources you have."), "warning")
            return holder(row(ask, self._link("guide/2", tr("Go to step 2")), grow=ask))
        grid = lattice(12, 4)
        grid.setColumnStretch(1, 1)
        for line, (source, count) in enumerate(progress.record_counts.items()):
            state = tr("Records this year: {n:,}").format(n=count)
            grid.addWidget(button(source.title, partial(self.session.go, source.entry_link), role="link"), line, 0)
            nothing = PlainLabel(tr("Nothing yet for this year"), "error")
            grid.addWidget(PlainLabel(state, "muted") if count else nothing, line, 1)
        return card(grid)

    def _factors(self) -> QWidget:
        def present(progress: FootprintProgress) -> QWidget:
            book = progress.footprint.year.book
            used = tr("This year uses {edition}, with {gwp}.")
            words = PlainLabel(used.format(edition=book.edition.label, gwp=GWP_SETS[book.gwp_set]), "strong")
            return card(words, findings_list(self.session, progress.footprint.gaps[:_MOST_FINDINGS]))

        return _sheet(self._following(present), row(self._link("factors"), STRETCH))

    def _totals(self) -> QWidget:
        def present(progress: FootprintProgress) -> QWidget:
            totals = blocks_widget([key_figures(progress.footprint)], partial(show_working, self, self.session))
            return holder(column(totals, CaveatsCard(self.session, progress.caveats)))

        return _sheet(self._following(present), row(self._link("results"), self._link("readiness"), STRETCH))

    def _report(self) -> QWidget:
        signer = card(SettingsForm(self.session, ORGANISATION, ("head", "head_position", "address")))
        own_text = self._link("organisation/text", tr("Text and logo"))
        return _sheet(signer, row(report_button(self, self.session, "footprint", role="primary"), own_text, STRETCH))

    def _verification(self) -> QWidget:
        closing = self._link("years/closing", tr("Close the year…"))
        workbook = button(WORKBOOK, partial(save_workbook, self, self.session, "footprint"), "file-spreadsheet")
        ways = row(self._link("readiness"), workbook, closing, STRETCH)
        terms = card(SettingsForm(self.session, BOUNDARY, ("assurance", "materiality_pct", "verifier"), columns=3))
        return _sheet(terms, Confirmations(self.session), ways)


def _sheet(*items: Item) -> QWidget:
    return scrolled(column(*items, STRETCH))
