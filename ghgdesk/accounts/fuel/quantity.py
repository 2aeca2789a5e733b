"""How much fuel a receipt stands for. What is worked out from baht is an estimate, and says so."""

import math
from functools import cached_property

from ghgdesk.accounts.figure import Figure, Working
from ghgdesk.accounts.line import Entry
from ghgdesk.methods.fuel.combustion import THAI_VAT_RATE, price_with_vat, quantity_bought
from ghgdesk.records.fuel.checks import stated_quantity
from ghgdesk.records.fuel.choices import UNIT_FIELD
from ghgdesk.records.fuel.receipts import FuelReceipt
from ghgdesk.text import units
from ghgdesk.text.dates import date_text
from ghgdesk.text.language import Text, joined, tr

FROM_PRICE = tr("quantity worked out from baht and price")
FROM_MEAN_PRICE = tr("quantity worked out from baht and the year's mean price")
_PAID, _PRICE = tr("Paid"), tr("Unit price")
_MEAN_PRICE = tr("Mean price of the year")
_BOUGHT = tr("Quantity = baht paid ÷ unit price")
_BOUGHT_BEFORE_VAT = tr("Quantity = baht paid ÷ {vat} (to take VAT off) ÷ unit price before VAT").format(
    vat=f"{1 + THAI_VAT_RATE:g}"
)
_MEAN = tr("Mean price = Σ baht ÷ Σ quantity, over the year's priced receipts for this fuel")


class Quantities:
    """Reads one year's receipts, which lend their mean price to those that show only baht."""

    def __init__(self, receipts: list[FuelReceipt]) -> None:
        self._receipts = receipts

    def entry(self, receipt: FuelReceipt) -> tuple[Entry, Text | None] | None:
        """The receipt's part of a line, and how it was estimated. None when there is no price to go by."""
        values = receipt.values  # quicker than attributes, over 100,000 receipts
        if "quantity" in values:
            return Entry(receipt, values["date"], values["quantity"]), None
        own_price = "price" in values
        if own_price:
            price: Figure | None = Figure(_PRICE, values["price"], units.BAHT, None)
        else:
            price = self._mean_prices.get((values["fuel"], values["unit"]))
        if price is None or price.value is None:
            return None
        before_vat = own_price and receipt.vat == "before-vat"
        quantity = quantity_bought(values["baht"], price.value, price_before_vat=before_vat)

        def working() -> Working:
            inputs = [Figure(_PAID, values["baht"], units.BAHT), price]
            return Working(_BOUGHT_BEFORE_VAT if before_vat else _BOUGHT, inputs, records=[receipt])

        derivation = Figure(date_text(values["date"]), quantity, UNIT_FIELD.show(values["unit"]), 2, working, True)
        return Entry(receipt, values["date"], quantity, derivation), FROM_PRICE if own_price else FROM_MEAN_PRICE

    @cached_property
    def _mean_prices(self) -> dict[tuple[str, str], Figure]:
        priced: dict[tuple[str, str], list[tuple[FuelReceipt, float, float]]] = {}
        for receipt in self._receipts:
            quantity, baht = stated_quantity(receipt), receipt.baht
            if quantity and not baht and receipt.price:
                baht = quantity * price_with_vat(receipt.price, before_vat=receipt.vat == "before-vat")
            if quantity and baht:
                priced.setdefault((receipt.fuel, receipt.unit), []).append((receipt, baht, quantity))
        return {(fuel, unit): _mean_price(bought, unit) for (fuel, unit), bought in priced.items()}


def _mean_price(bought: list[tuple[FuelReceipt, float, float]], unit: str) -> Figure:
    receipts, baht, quantities = zip(*bought, strict=True)
    paid, quantity, shown = math.fsum(baht), math.fsum(quantities), UNIT_FIELD.show(unit)
    inputs = [Figure(_PAID, paid, units.BAHT), Figure(tr("Quantity"), quantity, shown)]
    per_unit = joined([units.BAHT, shown], "/")
    return Figure(_MEAN_PRICE, paid / quantity, per_unit, 2, lambda: Working(_MEAN, inputs, records=receipts))
