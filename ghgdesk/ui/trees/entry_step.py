"""Step 2: the form, the running totals, and the trees entered so far."""

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.trees.census import censuses_of, weigh_stem
from ghgdesk.accounts.trees.equation import Equation
from ghgdesk.accounts.trees.stock import BIOMASS, Stock
from ghgdesk.accounts.year import Year
from ghgdesk.records.kinds.trees import DEFAULT_EQUATION, TREES
from ghgdesk.records.stems import census_label, sighted_height
from ghgdesk.text.dates import date_text
from ghgdesk.text.language import Text, joined
from ghgdesk.text.numbers import format_number
from ghgdesk.ui.results.blocks_view import figure_widget
from ghgdesk.ui.results.results_view import LiveView
from ghgdesk.ui.session import Session
from ghgdesk.ui.tables.record_model import Computed
from ghgdesk.ui.tables.record_table import RecordTable
from ghgdesk.ui.trees.survey import Survey
from ghgdesk.ui.trees.tree_form import TreeForm
from ghgdesk.ui.widgets import STRETCH, PlainLabel, button, card, column, holder, row, scrolled

_SHORTEST_TABLE_PX = 150
_KEYS = Text(
    "Enter moves on and saves · Shift+Tab goes back to the species · Several stems: 45+38+20",
    "Enter ไปช่องถัดไปและบันทึก · Shift+Tab ย้อนไปแก้ชนิดไม้ · หลายลำให้พิมพ์ 45+38+20",
)
_SIGHTED = Text("These readings give a height of {height} m.", "ค่าที่อ่านได้ให้ความสูง {height} ม.")


class EntryStep(QWidget):
    def __init__(self, session: Session, survey: Survey) -> None:
        super().__init__()
        self._session, self._survey = session, survey
        project = session.project
        needs_density = Equation.of(session.year().book, survey.equation or DEFAULT_EQUATION).needs_density
        self.form = TreeForm(session, survey, needs_density)
        self._hint = PlainLabel(_KEYS, "small")
        self.form.edited.connect(self._show_sighted_height)
        save = button(Text("Save tree", "บันทึกต้นนี้"), self.form.submit, "check", "primary")
        self._totals = LiveView(session, self._running_totals, self._show_totals, scroll=False)

        names = [
            "tag",
            "species",
            survey.size_field,
            "height_m",
            *["wood_density"] * needs_density,
            "status",
            "stem",
            "note",
        ]
        computed = [
            Computed(
                Text("{name} (kg)", "{name} (กก.)").format(name=BIOMASS), lambda stem: weigh_stem(project, stem).biomass
            )
        ]
        if survey.clinometer:
            computed.insert(
                0, Computed(Text("Height used (m)", "ความสูงที่ใช้ (ม.)"), lambda stem: weigh_stem(project, stem).height)
            )
        self.table = RecordTable(
            session,
            TREES,
            names,
            source=lambda: survey.stems(project),
            given=survey.cells,
            computed=computed,
            adding=False,
        )
        entry = card(self.form, row(self._hint, save, grow=self._hint), spacing=4)
        self.table.setMinimumHeight(_SHORTEST_TABLE_PX)
        self.setLayout(column(scrolled(column(self._totals, entry, self.table, spacing=6, grow=self.table))))
        self._show_sighted_height()

    def _running_totals(self, year: Year) -> tuple[list[Figure], int]:
        censuses = censuses_of(year.project, self._survey.site)
        stock = next((census for census in censuses if census.key == self._survey.key), Stock("", []))
        return [stock.trees, stock.biomass, stock.co2], len(stock.unweighed)

    def _show_totals(self, totals: tuple[list[Figure], int]) -> QWidget:
        survey, (figures, left_out) = self._survey, totals
        place = [
            survey.site["name"],
            survey.plot,
            Text("survey {name}", "รอบ {name}").format(name=census_label(survey.census)),
        ]
        title = PlainLabel(joined([part for part in (*place, date_text(survey.day)) if part], " · "), "strong")
        line = row(title, spacing=4, grow=title)
        for figure in figures:
            line.addSpacing(8)
            line.addWidget(PlainLabel(figure.label, "muted", wrap=False))
            line.addWidget(figure_widget(figure, self._totals.open_figure))
        lacking = Text(
            "Stems left out for want of a height or density: {n:,}", "ยังไม่นับ {n:,} ลำที่ขาดความสูงหรือความหนาแน่น"
        )
        warning = [row(STRETCH, PlainLabel(lacking.format(n=left_out), "warning", wrap=False))] if left_out else []
        return holder(column(line, *warning, spacing=2))

    def _show_sighted_height(self) -> None:
        readings = {name: value for name, value in self.form.values().items() if value is not None}
        height = sighted_height(readings | {"scale": self._survey.clinometer})
        if height is None:
            self._hint.set(_KEYS, "small")
        else:
            self._hint.set(_SIGHTED.format(height=format_number(height, 1)), "strong")
