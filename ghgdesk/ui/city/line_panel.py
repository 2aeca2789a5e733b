"""The chosen line of the GPC table: what it holds, and the ways to fill it."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtWidgets import QMenu, QPushButton, QWidget

from ghgdesk.accounts.city.inventory import CityInventory
from ghgdesk.accounts.city.review import row_findings
from ghgdesk.accounts.city.routes import routes_to
from ghgdesk.accounts.city.row import BLANK, CityRow
from ghgdesk.factors.gpc import NOT_OCCURRING
from ghgdesk.records.city.fields import YEAR
from ghgdesk.records.city.table import CITY_LINES, CITY_RATINGS, CityFigure, key_of
from ghgdesk.records.kind import Kind, Record
from ghgdesk.text.language import Label, Text, joined, tr
from ghgdesk.ui.city.key_dialog import KeyDialog
from ghgdesk.ui.forms.record_dialog import RecordDialog
from ghgdesk.ui.results.working import show_working
from ghgdesk.ui.session import Session
from ghgdesk.ui.shortening import shortened
from ghgdesk.ui.widgets import STRETCH, PlainLabel, button, caption, card, column, row

_Choice = tuple[Label, Callable[[], object]]
_ALL_NO = tr("Rest of {subsector}: NO")
_CLEAR = tr("Delete the figures and keys entered for {ref}")
_DROP_KEY = tr("Replace the key of {ref} with its figure")
_LONGEST_EXPLANATION = 160


class LinePanel(QWidget):
    """Dialogs belong to `table`, since saving one replaces this panel."""

    def __init__(self, table: QWidget, session: Session, inventory: CityInventory, line: CityRow) -> None:
        super().__init__()
        self._table, self._session, self._line = table, session, line
        blank = [
            each for each in inventory.rows.values() if each.gpc.subsector == line.gpc.subsector and each.state == BLANK
        ]
        routes = [(title, partial(session.go, link)) for title, link in routes_to(line)]
        tools = [
            _menu_button(tr("Calculate"), routes) if routes else None,
            button(tr("Enter a figure"), self._enter_figure),
            button(tr("Give a key"), lambda: KeyDialog(table, session, [line], line.key).run()),
            button(
                _ALL_NO.format(subsector=line.gpc.subsector),
                lambda: KeyDialog(table, session, blank, NOT_OCCURRING).run(),
            )
            if len(blank) > 1
            else None,
            _menu_button(tr("More"), more) if (more := self._more()) else None,
        ]
        said = [PlainLabel(finding.message, "warning") for finding in row_findings(inventory, line)]
        if not said and (explanation := line.explanation):
            said = [PlainLabel(shortened(explanation, _LONGEST_EXPLANATION), "muted")]
        title = PlainLabel(line.gpc.label, "strong")
        self.setLayout(column(card(title, *said[:1], row(*filter(None, tools), STRETCH, spacing=6), spacing=4)))

    def _more(self) -> list[_Choice]:
        line, edit = self._line, tr("Edit: {what}")
        choices: list[_Choice] = []
        if line.lines:
            working = partial(show_working, self._table, self._session, line.emission)
            choices.append((tr("Show the working"), working))
            choices.append((tr("Rate the quality"), partial(self._open, CITY_RATINGS, line.rating)))
        for record in line.records:
            value = CityFigure.value.show(record.value)
            what = joined(filter(None, [value, record.gas, (record.note or "")[:40]]), " · ")
            choices.append((edit.format(what=what), partial(self._open, CITY_LINES, record)))
        if line.records:
            choices.append((_CLEAR.format(ref=line.gpc.ref), partial(self._delete, _CLEAR, line.records)))
        return choices

    def _open(self, kind: Kind, record: Record | None = None) -> bool:
        given = {"year": YEAR.editable(self._session.year_number), "ref": self._line.gpc.ref}
        dialog = RecordDialog(self._table, self._session, kind, record, dict if record else given.copy)
        dialog.setWindowTitle(str(self._line.gpc.label))
        return dialog.run()

    def _enter_figure(self) -> None:
        """A figure typed here answers the key that the line had."""
        session, line = self._session, self._line
        if self._open(CITY_LINES) and line.key:
            records = session.project.where(CITY_LINES, year=session.year_number, ref=line.gpc.ref)
            if not all(map(key_of, records)):
                self._delete(_DROP_KEY, line.key_records)

    def _delete(self, name: Text, records: Sequence[Record]) -> None:
        self._session.apply(
            self._table, name.format(ref=self._line.gpc.ref), lambda transaction: transaction.delete(*records)
        )


def _run(action: Callable[[], object], checked: bool = False) -> None:
    action()


def _menu_button(text: Text, choices: Sequence[_Choice]) -> QPushButton:
    made = QPushButton(caption(text))
    made.setProperty("role", "plain")
    menu = QMenu(made)
    for title, action in choices:
        menu.addAction(caption(title), partial(_run, action))
    made.setMenu(menu)
    return made
