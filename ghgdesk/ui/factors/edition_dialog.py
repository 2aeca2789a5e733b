"""Changing a year's edition or GWP set, with the effect shown first."""

from PySide6.QtWidgets import QCheckBox, QWidget

from ghgdesk.accounts.editions import Shift, effect_of, offered_editions, repin
from ghgdesk.accounts.year import Pin, pin_of, pinned_library
from ghgdesk.factors.book import GWP_SETS
from ghgdesk.factors.library import shipped_library
from ghgdesk.records.kinds.years import YEARS
from ghgdesk.reports.document import Cell, Column, Table
from ghgdesk.text.language import joined, tr
from ghgdesk.ui import dialogs
from ghgdesk.ui.results.table_view import FillingTable
from ghgdesk.ui.results.working import show_working
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import STRETCH, DropDown, PlainLabel, Slot, button, column, lattice, row

CHANGE = tr("Change edition or GWP")
TAKE_CORRECTED = tr("Take this release's corrected values")
_COLUMNS = (
    Column(tr("Scope and source"), 3),
    Column(tr("Now (tCO₂e)"), 1, "right"),
    Column(tr("After (tCO₂e)"), 1, "right"),
    Column(tr("Change (tCO₂e)"), 1, "right"),
)


def _cells(shift: Shift) -> list[Cell]:
    return [shift.label, shift.before, shift.after, shift.difference]


class EditionDialog(dialogs.Dialog):
    def __init__(self, parent: QWidget, session: Session, *, corrected: bool = False) -> None:
        super().__init__(parent, CHANGE)
        self._session, self._year = session, session.year()
        self._now = now = pin_of(session.project, self._year.number)
        self._offered = offered_editions(session.project)
        present = Pin(now.edition, imported=now.imported)
        if present not in (pin for _, pin in self._offered):  # since deleted from the list
            self._offered.append((self._year.book.edition.label, present))
        edition, gwp = YEARS.by_name["edition"], YEARS.by_name["gwp_set"]
        self.edition, self.gwp_set = DropDown(edition.label), DropDown(gwp.label)
        self.edition.addItems([str(label) for label, _ in self._offered])
        self.edition.setCurrentIndex([pin for _, pin in self._offered].index(present))
        self.gwp_set.addItem(str(tr("That of the edition")), None)
        for key, label in GWP_SETS.items():
            self.gwp_set.addItem(label, key)
        self.gwp_set.setCurrentIndex([None, *GWP_SETS].index(now.gwp_set))
        self.corrected = QCheckBox(str(TAKE_CORRECTED), self)
        self.corrected.setChecked(corrected)
        self.corrected.setVisible(pinned_library(session.project, now) != shipped_library())
        self._effect = Slot()
        self._apply = button(tr("Use these factors"), self._save, role="primary")
        for changed in (self.edition.currentIndexChanged, self.gwp_set.currentIndexChanged, self.corrected.toggled):
            changed.connect(lambda _: self._preview())
        choices = lattice(8, 2)
        for place, (field, choice) in enumerate(((edition, self.edition), (gwp, self.gwp_set))):
            choices.addWidget(PlainLabel(field.label, "muted"), 0, place)
            choices.addWidget(choice, 1, place)
            choices.addWidget(PlainLabel(field.help or "", "small"), 2, place)
            choices.setColumnStretch(place, 1)
        layout = column(
            PlainLabel(joined([CHANGE, self._year.period.name], ": "), "heading"),
            choices,
            self.corrected,
            self._effect,
            row(STRETCH, button(dialogs.CANCEL, self.reject), self._apply),
            grow=self._effect,
        )
        self.lay_out(layout, 820, 600)
        self._preview()

    def _chosen(self) -> Pin:
        pin = self._offered[self.edition.currentIndex()][1]
        # An edition that came with a later release is not in the year's own copy of the files.
        if pin.edition != self._now.edition and not pinned_library(self._session.project, self._now).has(pin.edition):
            self.corrected.setChecked(True)
        library = None if self.corrected.isChecked() else self._now.library
        return pin._replace(gwp_set=self.gwp_set.currentData(), library=library)

    def _preview(self) -> None:
        pin = self._chosen()
        effect = effect_of(self._year, pin)
        table = Table(_COLUMNS, [_cells(shift) for shift in (effect.total, *effect.parts)])
        view = FillingTable(table, lambda figure: show_working(self, self._session, figure))
        gaps = [PlainLabel(joined(effect.new_gaps, " "), "warning")] if effect.new_gaps else []
        self._effect.fill(column(*gaps, view, grow=view))
        self._apply.setEnabled(pin != self._now)

    def _save(self) -> None:
        pin = self._chosen()
        self._session.apply(self, CHANGE, lambda transaction: repin(transaction, self._year.number, pin))
        self.accept()
