"""The form for one receipt after another, made for the number pad."""

from ghgdesk.accounts.fuel.suggestions import asset_meant, usual_values
from ghgdesk.records.fuel.choices import FUELS, ROAD
from ghgdesk.records.fuel.receipts import ASSETS, FUEL, Asset
from ghgdesk.records.kind import Kind
from ghgdesk.ui.forms.record_form import RecordForm
from ghgdesk.ui.session import Session

_USUAL = ("fuel", "unit", "use")
_OF_THE_ROAD = ("odometer_km", "full_tank")
_WALK = ("asset", "date", *_USUAL, "quantity", "baht", "price", *_OF_THE_ROAD, "receipt")
_TYPED_ANEW = ("quantity", "baht", "price", "odometer_km", "receipt", "note")
_SPANS = {"asset": 4, "date": 2, "fuel": 3, "unit": 1, "use": 2, "vat": 4, "note": 8}


class ReceiptForm(RecordForm):
    """Enter walks through the fields in the order of the log sheet, and saves after the last.

    Vehicle and date carry over. Fuel goes back to the vehicle's usual one, and a price never carries over,
    since either would silently change the next receipt's emission.
    """

    def __init__(self, session: Session) -> None:
        super().__init__(
            session,
            FUEL,
            [*_WALK, "vat", "note"],
            carried=("asset", "date"),
            draft_key="fuel/receipt",
            columns=12,
            inline_help=False,
            spans=dict.fromkeys(_WALK, 2) | _SPANS,
        )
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
        """The walk decides, even where a required field is still empty."""
        here = name if name in _WALK else None
        project, typed = self.session.project, self.cells()["asset"]
        if here == "asset" and not project.get(typed) and (meant := asset_meant(project, typed)):
            self.set_cells({"asset": meant.id})
        cells = self.cells()
        passed = [name for name in _USUAL if cells[name]] + list(_OF_THE_ROAD if cells["use"] != ROAD else ())
        later = [name for name in _WALK[_WALK.index(here) + 1 :] if name not in passed] if here else []
        if not later:
            self.submit()
            return
        self.focus(later[0])  # leaving a field checks it
        if here in self.shown_errors():
            self.focus(here)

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
