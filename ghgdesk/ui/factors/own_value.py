"""Giving a factor a value of one's own."""

from PySide6.QtWidgets import QWidget

from ghgdesk.accounts.figure import Figure
from ghgdesk.factors.book import FactorBook
from ghgdesk.factors.editions import shipped_editions
from ghgdesk.factors.listing import Listed, listing
from ghgdesk.records.fields import Choice, ChoiceField
from ghgdesk.records.kinds.years import OWN_FACTORS, OwnFactor, value_field
from ghgdesk.store.transaction import Transaction
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import Label, Text, joined, tr
from ghgdesk.text.numbers import format_exact
from ghgdesk.ui import dialogs
from ghgdesk.ui.forms.grid import FieldGrid
from ghgdesk.ui.session import Session
from ghgdesk.ui.widgets import STRETCH, PlainLabel, button, column, row

USE_OWN = tr("Use own value")
EVERY_YEAR = tr("Every year")
NO_VALUE = tr("No value")
_REMOVE = tr("Remove own value")


def _in_each_edition(key: str) -> Text:
    parts: list[Label] = []
    for edition in shipped_editions().values():
        factor = next((item.factor for item in listing(FactorBook(edition)) if item.key == key), None)
        shown = Figure("", factor.value, factor.unit, None).amount if factor and not factor.stand_in else NO_VALUE
        parts.append(joined([edition.label, shown], ": "))
    return joined(parts, "\n")


class OwnValueDialog(dialogs.Dialog):
    """Shows the factor in full, with the editions' values to compare."""

    def __init__(self, parent: QWidget, session: Session, item: Listed, own: OwnFactor | None = None) -> None:
        super().__init__(parent, USE_OWN)
        self._session, self._key = session, item.key
        number = (own and own.year) or session.year_number
        found = (record for year in (number, None) for record in self._stored(session, year))
        self._own = own = own or next(found, None)
        self._years = {"one": number, "all": None}
        reach = ChoiceField(
            "reach",
            tr("Use it for"),
            required=True,
            default="one",
            options=[Choice("one", year_text(number)), Choice("all", EVERY_YEAR)],
        )
        self.form = FieldGrid([value_field(item), reach, OWN_FACTORS.by_name["source"]], spans={"source": 2})
        self.form.set_cells({"reach": "all" if own and own.year is None else "one"})
        save = button(USE_OWN, self._save, role="primary")
        save.setDefault(True)
        buttons = row(STRETCH, button(dialogs.CANCEL, self.reject), save)
        if own:
            self.form.set_cells({"value": format_exact(own.value), "source": own.source})
            buttons.insertWidget(0, button(_REMOVE, self._remove))
        about = [item.factor.source, item.factor.stand_in, item.factor.note] if item.factor else [NO_VALUE]
        words = (
            PlainLabel(item.label, "heading"),
            PlainLabel(joined(filter(None, about), "\n"), "small"),
            PlainLabel(_in_each_edition(item.key), "muted"),
        )
        self.lay_out(column(*words, self.form, STRETCH, buttons), 660)
        self.form.focus("value")

    def _stored(self, session: Session, year: int | None) -> list[OwnFactor]:
        return session.project.where(OWN_FACTORS, factor=self._key, year=year)

    def _save(self) -> None:
        if (typed := self.form.checked_values()) is None:
            return
        year = self._years[typed["reach"]]
        values = {"factor": self._key, "value": typed["value"], "source": typed["source"], "year": year}

        def edit(transaction: Transaction) -> None:
            if year is None and self._own and self._own.year is not None:
                transaction.delete(self._own)  # or it would still win in its year
            if stored := transaction.where(OWN_FACTORS, factor=self._key, year=year):
                transaction.update(stored[0], values)
            else:
                transaction.add(OWN_FACTORS, values)

        self._session.apply(self, USE_OWN, edit)
        self.accept()

    def _remove(self) -> None:
        if own := self._own:
            self._session.apply(self, _REMOVE, lambda transaction: transaction.delete(own))
        self.accept()
