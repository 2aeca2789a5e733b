"""The factors of the year in view, the user's own, and the editions."""

from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.corrections import PART as CORRECTIONS
from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.year import Year, edition_book, pin_of, pinned_library
from ghgdesk.exchange.editions import IMPORT, export_edition, keep_edition, read_edition
from ghgdesk.factors.book import GWP_SETS
from ghgdesk.factors.library import shipped_library
from ghgdesk.factors.listing import Listed, listing
from ghgdesk.records.kind import Record
from ghgdesk.records.kinds.years import EDITIONS, OWN_FACTORS, OwnFactor
from ghgdesk.reports.document import Cell, Column, Table
from ghgdesk.reports.workings import factor_table
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import tr
from ghgdesk.ui import dialogs
from ghgdesk.ui.factors.browser import Browser
from ghgdesk.ui.factors.edition_dialog import CHANGE, TAKE_CORRECTED, EditionDialog
from ghgdesk.ui.factors.own_value import EVERY_YEAR, OwnValueDialog
from ghgdesk.ui.page import Page, Tabs
from ghgdesk.ui.results.live_view import LiveView
from ghgdesk.ui.results.table_view import table_widget
from ghgdesk.ui.session import Session
from ghgdesk.ui.tables.record_table import RecordTable
from ghgdesk.ui.widgets import STRETCH, PlainLabel, Slot, button, column, holder, row

_IN_USE = tr("This year uses {edition}, with GWP of {gwp}")
_EXPORT = tr("Export this year's edition")
_STEPS = tr(
    "For a new list from TGO: export this year's edition, change the values and sources in Excel, save it as "
    "“CSV UTF-8” under the new edition's name, and import it. Then choose it for a year with the button above."
)


def _own_values(year: Year) -> list[tuple[OwnFactor, Listed]]:
    items = {item.key: item for item in listing(year.book)}
    return [(own, items[own.factor]) for own in year.project.all(OWN_FACTORS) if own.factor in items]


class FactorsPage(Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._heading, self.browser = Slot(), Browser(session)
        self._tabs = Tabs(
            [
                (tr("All factors"), lambda: self.browser),
                (OWN_FACTORS.title, partial(LiveView, session, _own_values, self._own_table)),
                (tr("Export and import"), self._editions),
            ]
        )
        self.setLayout(column(self._heading, self._tabs, grow=self._tabs))
        session.keep_fresh(self, self._show_heading)

    def open_part(self, key: str) -> None:
        """Show the factors of `table:row`, as a gap's link names them, or what the corrected values would do."""
        if key == CORRECTIONS:
            QTimer.singleShot(0, self, partial(self._change, corrected=True))  # once the page is in view
            return
        self._tabs.setCurrentIndex(0)
        self.browser.shown.setCurrentIndex(0)
        self.browser.search.setText(f"{key}:")

    def reveal(self, record: Record) -> None:
        """A gap's link also names the records left out, but it is the factor that needs mending."""
        if record.kind is OWN_FACTORS:
            self._tabs.setCurrentIndex(1)

    def _show_heading(self) -> None:
        project, book = self.session.project, self.session.year().book
        words = PlainLabel(_IN_USE.format(edition=book.edition.label, gwp=GWP_SETS[book.gwp_set]), "strong")
        line = row(words, button(CHANGE, self._change), grow=words)
        if pinned_library(project, pin_of(project, self.session.year_number)) != shipped_library():
            line.addWidget(button(TAKE_CORRECTED, partial(self._change, corrected=True)))
        self._heading.fill(line)

    def _change(self, corrected: bool = False) -> None:
        EditionDialog(self, self.session, corrected=corrected).run()

    def _own_table(self, owned: list[tuple[OwnFactor, Listed]]) -> QWidget:
        def open_row(line: int) -> None:
            OwnValueDialog(self, self.session, owned[line][1], owned[line][0]).run()

        def cells(own: OwnFactor, item: Listed) -> list[Cell]:
            reach = year_text(own.year) if own.year else EVERY_YEAR
            return [item.label, Figure(item.label, own.value, item.unit, None), item.unit, own.source, reach]

        table = Table([*factor_table([]).columns[:4], Column(tr("Year"))], [cells(*pair) for pair in owned])
        shown = [table_widget(table, lambda figure: None, open_row)] if owned else []
        return holder(column(PlainLabel(OWN_FACTORS.help, "muted"), *shown, STRETCH))

    def _editions(self) -> QWidget:
        table = RecordTable(self.session, EDITIONS, adding=False)
        buttons = row(button(_EXPORT, self._export), button(IMPORT, self._import), STRETCH)
        return holder(column(PlainLabel(_STEPS), buttons, table, grow=table))

    def _export(self) -> None:
        project = self.session.project
        book = edition_book(project, pin_of(project, self.session.year_number))
        if path := dialogs.choose_file_to_save(self, _EXPORT, str(book.edition.label), ".csv"):
            export_edition(book, path)
            self.session.announce(tr("Wrote {path}").format(path=path))

    def _import(self) -> None:
        if path := dialogs.choose_file_to_open(self, IMPORT, "CSV", ".csv"):
            edition = read_edition(path, path.stem)
            self.session.project.back_up("import")
            dialogs.inform(
                self, IMPORT, self.session.apply(self, IMPORT, lambda transaction: keep_edition(transaction, edition))
            )
