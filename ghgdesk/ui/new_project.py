"""The new-project wizard."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QGridLayout, QWidget

from ghgdesk.records.fields import TextField, YearField
from ghgdesk.records.kind import Problem
from ghgdesk.records.organisation.profile import DEPARTMENTS, ORGANISATION, USUAL_DEPARTMENTS
from ghgdesk.store.project import SUFFIX, Project
from ghgdesk.store.transaction import Transaction
from ghgdesk.text.language import Text, tr
from ghgdesk.text.matching import folded, tidy
from ghgdesk.text.periods import reporting_year, year_to_report
from ghgdesk.ui import dialogs, settings
from ghgdesk.ui.author import AUTHOR
from ghgdesk.ui.forms.grid import FieldGrid
from ghgdesk.ui.session import FIRST_YEAR
from ghgdesk.ui.start_page import NEW_PROJECT
from ghgdesk.ui.tasks import TaskProgress, run_with_progress
from ghgdesk.ui.widgets import STRETCH, Item, PlainLabel, button, caption, card, column, scrolled
from ghgdesk.ui.wizard import Step, Wizard

_OTHER_DEPARTMENTS = TextField("others", tr("Others, one on each line"), multiline=True)
_YEAR = YearField(
    "first_year",
    tr("Which year will you report?"),
    required=True,
    help=tr("Other years can be chosen later, at the top right."),
)
_NOT_BEGUN = tr("This year has not begun yet.")
_CREATING = tr("Creating the project…")
_TICKED_AT_FIRST = 5
_DRAFT, _DRAFT_TICKS = "new-project", "new-project-departments"


class NewProjectDialog(dialogs.Dialog):
    """Once accepted, `project` is the new, open project."""

    help_topic = "start"

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, NEW_PROJECT)
        self.project: Project | None = None
        fields = ORGANISATION.by_name
        self.identity = FieldGrid(
            [fields[name] for name in ("name", "type", "district", "province")], spans={"name": 2}
        )
        self.others = FieldGrid([_OTHER_DEPARTMENTS])
        self.basis = FieldGrid(
            [fields["year_basis"], _YEAR, replace(fields["edition"], label=tr("Factor edition"))], spans={"edition": 2}
        )
        self._offered_year = ""
        self._offer_year()
        self.basis.edited.connect(self._offer_year)
        self.person = FieldGrid([AUTHOR], columns=1)
        self.person.set_cells({"author": settings.get("author", "")})
        self._grids = (self.identity, self.others, self.basis, self.person)
        self._boxes = [QCheckBox(caption(name)) for name in USUAL_DEPARTMENTS]
        ticks = QGridLayout()
        ticked = settings.get(_DRAFT_TICKS, list(range(_TICKED_AT_FIRST)))
        for index, box in enumerate(self._boxes):
            box.setChecked(index in ticked)
            ticks.addWidget(box, index // 3, index % 3)
        which = PlainLabel(tr("Tick those you have. You can change this later."))
        where = tr(
            "Next you choose where the project file goes. There is no Save button: every entry is saved at once."
        )
        self.wizard = Wizard(
            [
                _step(ORGANISATION.title, self.identity),
                _step(DEPARTMENTS.title, self.others, before=(which, ticks)),
                _step(tr("Year and factors"), self.basis, is_right=self._year_has_begun),
                _step(tr("You"), self.person, after=(PlainLabel(where, "good"),)),
            ],
            tr("Create…"),
        )
        self.wizard.footer.insertWidget(0, button(dialogs.CANCEL, self.reject))
        self.wizard.finished.connect(self._create)
        self.wizard.moved.connect(self._keep_draft)
        self.wizard.moved.connect(self._spare_the_list)
        self.rejected.connect(self._keep_draft)
        for grid in self._grids:
            grid.set_cells(settings.get(_DRAFT, {}))
            grid.entered.connect(self.wizard.next)
        self.lay_out(column(self.wizard), 740, 480)
        self.identity.focus()

    @property
    def _fiscal(self) -> bool:
        return self.basis.cells()["year_basis"] != "calendar"

    def _offer_year(self, edited: str = "year_basis") -> None:
        """The offer follows the kind of year, until the person types another."""
        if edited == "year_basis" and self.basis.cells()[_YEAR.name] == self._offered_year:
            self._offered_year = _YEAR.editable(year_to_report(date.today(), self._fiscal))
            self.basis.set_cells({_YEAR.name: self._offered_year})

    def _year_has_begun(self) -> bool:
        if self.basis.values()[_YEAR.name] > reporting_year(date.today(), self._fiscal):
            self.basis.show_problems([Problem(_YEAR.name, _NOT_BEGUN)])
        return not self.basis.shown_errors()

    def _spare_the_list(self, index: int) -> None:
        """In the list of further departments, Enter would add empty lines instead of going on."""
        if self._grids[index] is self.others:
            self.wizard.focus_next()

    def _keep_draft(self) -> None:
        cells = {name: text for grid in self._grids for name, text in grid.cells().items()}
        if cells[_YEAR.name] == self._offered_year:
            del cells[_YEAR.name]  # it is offered afresh
        settings.put(_DRAFT, cells)
        settings.put(_DRAFT_TICKS, [index for index, box in enumerate(self._boxes) if box.isChecked()])

    def _create(self) -> None:
        identity, author = self.identity.values(), self.person.values()["author"]
        path: Path | None = dialogs.choose_file_to_save(self, NEW_PROJECT, identity["name"], SUFFIX)
        if path is None:
            return
        names = [str(name) for name, box in zip(USUAL_DEPARTMENTS, self._boxes, strict=True) if box.isChecked()]
        names += [tidy(line) for line in self.others.cells()["others"].splitlines() if tidy(line)]
        organisation = identity | self.basis.values()
        first_year = organisation.pop(_YEAR.name)

        def fill(progress: TaskProgress, transaction: Transaction) -> None:
            progress(1)  # the last moment at which Cancel leaves no file
            transaction.add(ORGANISATION, organisation)
            for name in {folded(name): name for name in names}.values():
                transaction.add(DEPARTMENTS, {"name": name})

        self.project = run_with_progress(
            self, _CREATING, lambda done: Project.create(path, author, partial(fill, done))
        )
        self.project.keep_draft(FIRST_YEAR, first_year)
        settings.put("author", author)
        settings.put(_DRAFT, {})
        settings.put(_DRAFT_TICKS, None)
        self.accept()


def _step(
    title: Text,
    grid: FieldGrid,
    before: tuple[Item, ...] = (),
    after: tuple[Item, ...] = (),
    is_right: Callable[[], bool] = lambda: True,
) -> Step:
    content = scrolled(column(card(*before, grid, *after, spacing=12), STRETCH))
    return Step(title, content, lambda: grid.checked_values() is not None and is_right(), grid.focus)
