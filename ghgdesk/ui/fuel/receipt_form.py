"""The form for one receipt after another, made for the number pad."""

from ghgdesk.accounts.fuel.suggestions import asset_meant, usual_values
from ghgdesk.records.fuel.choices import FUELS
from ghgdesk.records.fuel.receipts import ASSETS, FUEL, Asset
from ghgdesk.records.kind import Kind, Record
from ghgdesk.store.evidence import attach
from ghgdesk.store.transaction import Transaction
from ghgdesk.text.keyboard import as_digits
from ghgdesk.ui.evidence.beside import PictureBeside, Place
from ghgdesk.ui.forms.record_form import RecordForm
from ghgdesk.ui.session import Session

_USUAL = ("fuel", "unit", "use")
_FIELDS = ("asset", "date", *_USUAL, "quantity", "baht", "price", "odometer_km", "full_tank", "receipt")
_TYPED_ANEW = ("quantity", "baht", "price", "odometer_km", "receipt", "note")
_SPANS = {"asset": 4, "date": 2, "fuel": 3, "unit": 1, "use": 2, "vat": 4, "note": 8}


class ReceiptForm(RecordForm):
    """Four Enters for any receipt: vehicle, day, quantity, baht. Tab reaches the other fields.

    Vehicle and date carry over. Fuel goes back to the vehicle's usual one, and a price never carries over,
    since either would silently change the next receipt's emission.
    """

    walk = ("asset", "date", "quantity", "baht")

    def __init__(self, session: Session) -> None:
        super().__init__(
            session,
            FUEL,
            [*_FIELDS, "vat", "note"],
            carried=("asset", "date"),
            draft_key="fuel/receipt",
            columns=12,
            inline_help=False,
            spans=dict.fromkeys(_FIELDS, 2) | _SPANS,
        )
        self.beside = PictureBeside()
        """For the page to place. What it shows becomes the evidence of the receipt."""
        self.edited.connect(self._follow)
        self.saved.connect(self._offer_next)
        session.changed.connect(self._on_change)
        if self.cells()["vat"] or self.cells()["note"]:
            self.unfold(True)

    @property
    def begun(self) -> bool:
        """Whether something waits to be entered. What was carried over does not."""
        return any(self.cells()[name].strip() for name in _TYPED_ANEW)

    def on_enter(self, name: str) -> None:
        project, typed = self.session.project, self.cells()["asset"]
        unknown = name == "asset" and not project.get(typed)
        if unknown and (meant := asset_meant(project, typed) or asset_meant(project, as_digits(typed))):
            self.set_cells({"asset": meant.id})
        super().on_enter(name)

    def _write(self, transaction: Transaction) -> list[Record]:
        stored = super()._write(transaction)
        if shown := self.beside.shown:
            attach(transaction, stored, shown.name, shown.content)
        return stored

    def _as_typed(self) -> tuple[dict[str, str], Place]:
        return self.cells(), self.beside.place

    def _put_back(self, typed: tuple[dict[str, str], Place]) -> None:
        super()._put_back(typed[0])
        self.beside.go_to(typed[1])

    def _follow(self, name: str) -> None:
        if name == "asset":
            self._offer_usual()
        elif name == "fuel" and (fuel := self.cells()["fuel"]) in FUELS:
            self.set_cells({"unit": usual_values(self.session.project, self._asset(), fuel)["unit"] or ""})

    def _on_change(self, kinds: set[Kind]) -> None:
        if ASSETS in kinds and not self.begun:
            self._offer_usual()

    def _asset(self) -> Asset | None:
        found = self.session.project.get(self.cells()["asset"])
        return found if isinstance(found, Asset) else None

    def _offer_usual(self) -> None:
        usual = usual_values(self.session.project, self._asset())
        self.set_cells({name: usual[name] or "" for name in _USUAL})

    def _offer_next(self) -> None:
        self._offer_usual()
        self.focus("asset")
        self.beside.turn(1)
