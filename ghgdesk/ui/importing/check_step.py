"""The last step: every row accounted for, and mended or left out."""

from functools import partial

from PySide6.QtWidgets import QPushButton

from ghgdesk.exchange.importing.dry_run import DryRun, Fate
from ghgdesk.exchange.importing.outcome import RowProblem
from ghgdesk.exchange.importing.units import is_amount
from ghgdesk.text.language import Text, joined, tr
from ghgdesk.text.matching import folded, tidy
from ghgdesk.ui.importing.rows_table import RowsTable, shown_cell
from ghgdesk.ui.importing.state import ImportState
from ghgdesk.ui.importing.step import CHECKING, ImportStep
from ghgdesk.ui.importing.summary import summary_of
from ghgdesk.ui.shortening import shortened
from ghgdesk.ui.theme import look
from ghgdesk.ui.widgets import STRETCH, PlainLabel, Slot, button, caption, card, column, row, scrolled

_FATES: dict[Fate, tuple[Text, Text]] = {
    "new": (
        tr("To add"),
        tr("Double-click a cell to change it. Your file stays as it is."),
    ),
    "present": (
        tr("Already present"),
        tr("The project has these, so they are not added again."),
    ),
    "not-data": (tr("Not data"), tr("These are not imported.")),
    "problem": (
        tr("Problems"),
        tr("Double-click a red cell to mend it, or leave its row out."),
    ),
    "unusual": (
        tr("Unusual"),
        tr("These go in as they are, unless you change them."),
    ),
}
_LEAVE_OUT, _PUT_BACK = tr("Leave out"), tr("Put back")
_LEAVE_OUT_WHOLE = tr("Leave out the file's whole row")
_ALIKE = tr("Other cells that also say “{old}”: {n:,}.")
_BLANK_ALIKE = tr("Other cells that are also blank: {n:,}.")
_MEND_ALL = tr("Make them all “{new}”")
_LONGEST_QUOTE, _LONGEST_REASON = 30, 260


class CheckStep(ImportStep):
    def __init__(self, state: ImportState) -> None:
        super().__init__(state)
        self.table = RowsTable(state.project)
        self.table.mended.connect(self._mend)
        self.table.selectionModel().selectionChanged.connect(self._explain)
        self._fate: Fate = "new"
        self._tabs: dict[Fate, QPushButton] = {}
        for fate in _FATES:
            self._tabs[fate] = button("", partial(self.show_rows, fate), role="choice")
            self._tabs[fate].setCheckable(True)
        self._hint, self._reason = PlainLabel("", "small"), PlainLabel("", "warning")
        self._leave = button(_LEAVE_OUT, self._leave_out)
        self._offer, self._summary = Slot(), Slot()
        tools = row(self._hint, self._leave, grow=self._hint)
        tabs = row(*self._tabs.values(), STRETCH, spacing=6)
        left = column(self.table, self._offer, self._reason, self.error_label, tools, spacing=6, grow=self.table)
        side = card(scrolled(self._summary))
        side.setFixedWidth(20 * look().font_px)
        panes = row(left, side, spacing=12, grow=left)
        self.setLayout(column(tabs, panes, spacing=6, grow=panes))

    def enter(self) -> None:
        self.show_error(None)
        self._offer.hide()
        if dry_run := self.state.dry_run:
            self._present(dry_run, _most_pressing(dry_run))

    def show_rows(self, fate: Fate, near_line: int = 0) -> None:
        self._fate = fate
        for each, tab in self._tabs.items():
            tab.setChecked(each == fate)
        if dry_run := self.state.dry_run:
            self.table.show_rows(dry_run, fate, near_line)
            several = dry_run.plan.matching.layout != "rows"
            leave = _PUT_BACK if fate == "not-data" else _LEAVE_OUT_WHOLE if several else _LEAVE_OUT
            self._leave.setText(caption(leave))
        self._hint.set(_FATES[fate][1])
        self._explain()
        self.table.setFocus()

    def try_again(self, near_line: int = 0) -> DryRun | None:
        self.show_error(None)
        self._offer.hide()
        self.state.keep()
        if dry_run := self.work(CHECKING, self.state.try_out):
            self._present(dry_run, self._fate if dry_run.rows[self._fate] else _most_pressing(dry_run), near_line)
        return dry_run

    def _present(self, dry_run: DryRun, fate: Fate, near_line: int = 0) -> None:
        for each, tab in self._tabs.items():
            tab.setText(caption(f"{_FATES[each][0]} {len(dry_run.rows[each]):,}"))
            tab.setEnabled(bool(dry_run.rows[each]))
        self._summary.fill(summary_of(dry_run, self.state.project))
        self.show_rows(fate, near_line)

    def _selected(self) -> list[RowProblem]:
        return [self.table.rows.rows[at] for at in self.table.selected_rows()]

    def _explain(self) -> None:
        selected = self._selected()
        reason = ""
        if selected and self._fate != "not-data":
            field = self.table.rows.field_at(self.table.currentIndex())
            own = [problem.message for problem in selected[0].problems if field and problem.field == field.name]
            reason = tidy(str(joined(own, " ") if own else selected[0].message))
        self._reason.set(shortened(reason, _LONGEST_REASON))
        self._reason.setVisible(bool(reason))
        left_out = set(self.state.choices.left_out)
        self._leave.setEnabled(any(self._fate != "not-data" or note.line in left_out for note in selected))

    def _leave_out(self) -> None:
        if lines := [note.line for note in self._selected()]:
            before = self.state.choices
            self.state.leave_out(lines, out=self._fate != "not-data")
            if not self.try_again(lines[0]):
                self.state.choices = before  # or a table with no rows left could never have them put back

    def _mend(self, note: RowProblem, name: str, typed: str) -> None:
        self.state.mend([note], name, typed)
        if not (dry_run := self.try_again(note.line)):
            return
        field, old = self.state.kind.columns[name], note.cells.get(name, "")
        refused = [each for each in dry_run.rows["problem"] if any(problem.field == name for problem in each.problems)]
        if any((each.line, each.part) == (note.line, note.part) for each in refused):
            return
        # Sound cells are alike only in a name: two receipts for 40 litres have nothing to do with each other.
        sound = old and not is_amount(field) and name != self.state.kind.dated_by
        among = [*dry_run.rows["problem"], *dry_run.rows["new"]] if sound else refused
        alike = [each for each in among if folded(each.cells.get(name, "")) == folded(old)]
        if alike and folded(typed) != folded(old):
            words = (_ALIKE if old else _BLANK_ALIKE).format(old=shortened(tidy(old), _LONGEST_QUOTE), n=len(alike))
            new = shortened(shown_cell(field, typed, self.state.project), _LONGEST_QUOTE)
            label = PlainLabel(words, "good")
            mend_all = button(_MEND_ALL.format(new=new), partial(self._mend_all, alike, name, typed), "check")
            self._offer.fill(row(label, mend_all, grow=label))
            self._offer.show()

    def _mend_all(self, notes: list[RowProblem], name: str, typed: str) -> None:
        self.state.mend(notes, name, typed)
        self.try_again()


def _most_pressing(dry_run: DryRun) -> Fate:
    order: tuple[Fate, ...] = ("problem", "unusual", "new", "present")
    return next((fate for fate in order if dry_run.rows[fate]), "not-data")
