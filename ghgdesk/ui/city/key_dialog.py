"""Giving one notation key, with its reason, to one line or several."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.city.row import CityRow
from ghgdesk.factors.gpc import ELSEWHERE, NOT_OCCURRING, NOTATION_KEYS
from ghgdesk.records.checks import InvalidRecord
from ghgdesk.records.city.table import CITY_LINES, CityFigure, included_in
from ghgdesk.records.fields import Choice, ChoiceField, TextField
from ghgdesk.store.transaction import Transaction
from ghgdesk.text.language import joined, tr
from ghgdesk.ui import dialogs
from ghgdesk.ui.forms.grid import FieldGrid
from ghgdesk.ui.forms.record_dialog import SAVE
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import STRETCH, PlainLabel, button, column, row

_TITLE = tr("Why there is no figure")
_STEP = tr("Mark {refs} as {key}")
_HAS_DATA = tr("This line has data, which stays counted whatever its key.")
_FIELDS = (
    ChoiceField(
        "value",
        tr("Notation key"),
        required=True,
        default=NOT_OCCURRING,
        options=[Choice(key, joined([key, meaning], ": ")) for key, meaning in NOTATION_KEYS.items()],
        help=tr("NO: the city has none. NE: it has some, but you have no figure."),
    ),
    replace(CityFigure.included_in, advanced=False, required=True, only_if={"value": (ELSEWHERE,)}),
    TextField(
        "note",
        tr("Reason"),
        help=tr("Such as “No railway passes through the town”."),
    ),
)


class KeyDialog(dialogs.Dialog):
    def __init__(self, parent: QWidget, session: Session, lines: Sequence[CityRow], key: str | None) -> None:
        super().__init__(parent, _TITLE)
        self._session, self._lines = session, lines
        self.grid = FieldGrid(_FIELDS, columns=1)
        self.grid.set_cells({"value": key or NOT_OCCURRING})
        for record in lines[0].key_records[:1]:
            self.grid.set_cells({"note": record.note or "", "included_in": included_in(record) or ""})
        self.grid.entered.connect(self._save)
        names = [PlainLabel(line.gpc.label, "strong") for line in lines]
        warnings = [PlainLabel(_HAS_DATA, "warning")] if any(line.lines for line in lines) else []
        buttons = row(STRETCH, button(dialogs.CANCEL, self.reject), button(SAVE, self._save, "check", "primary"))
        self.lay_out(column(*names, *warnings, self.grid, STRETCH, buttons), 600, 400 + 30 * len(lines))
        self.grid.focus("note")

    def _save(self) -> None:
        if (values := self.grid.checked_values()) is None:
            return

        def mark(transaction: Transaction) -> None:
            for line in self._lines:
                transaction.delete(*line.key_records[1:])
                if line.key_records:
                    transaction.update(line.key_records[0], {"included_in": None, **values})
                else:
                    transaction.add(CITY_LINES, {"year": self._session.year_number, "ref": line.gpc.ref, **values})

        refs = ", ".join(line.gpc.ref for line in self._lines)
        try:
            self._session.apply(self, _STEP.format(refs=refs, key=values["value"]), mark)
        except InvalidRecord as invalid:
            self.grid.show_problems(invalid.problems)
        else:
            self.accept()
