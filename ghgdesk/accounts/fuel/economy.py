"""A vehicle's distance per litre in one year."""

import math

from ghgdesk.accounts.figure import Figure, Working
from ghgdesk.accounts.year import Year
from ghgdesk.methods.fuel.economy import Fill, Stretch, km_per_unit, stretches
from ghgdesk.records.fuel.checks import stated_quantity
from ghgdesk.records.fuel.choices import FUELS, UNIT_FIELD
from ghgdesk.records.fuel.receipts import FUEL, Asset
from ghgdesk.text import units
from ghgdesk.text.language import joined, tr

ECONOMY = tr("Fuel economy")
_EQUATION = tr("Economy = distance between full tanks ÷ all fuel put in after the first of them")
_WHICH = tr(
    "A stretch counts in the year in which it ends. One with an odometer running backwards, "
    "an unknown quantity or two kinds of fuel is left out."
)
_NO_FULL_TANKS = tr(
    "Estimate: no two fills with a reading are marked full, so the tank is taken to be equally full at each reading."
)


def economy_of(year: Year, asset: Asset) -> Figure:
    """No data unless the vehicle has two odometer readings."""
    receipts = year.project.where(FUEL, asset=asset.id)
    if not any("odometer_km" in receipt.values for receipt in receipts):
        return Figure(ECONOMY, None)
    fills = [
        Fill(r.date, stated_quantity(r), r.odometer_km, bool(r.full_tank), (FUELS[r.fuel].base, r.unit))
        for r in receipts
    ]
    measured = _ending_in(year, fills)
    rough = not measured
    if rough:
        measured = _ending_in(year, [fill._replace(full=True) for fill in fills])
    if not measured:
        return Figure(ECONOMY, None)
    # A vehicle that was converted to another fuel is judged on its present one.
    measured = [part for part in measured if fills[part.fills[0]].measure == fills[measured[-1].fills[0]].measure]
    unit = UNIT_FIELD.show(receipts[measured[0].fills[0]].unit)

    def working() -> Working:
        inputs = [
            Figure(tr("Distance"), math.fsum(part.km for part in measured), units.KM, 0),
            Figure(tr("Fuel"), math.fsum(part.quantity for part in measured), unit),
        ]
        used = list(dict.fromkeys(receipts[at] for part in measured for at in part.fills))
        return Working(_EQUATION, inputs, records=used, notes=[_NO_FULL_TANKS, _WHICH] if rough else [_WHICH])

    estimated = rough or any(receipts[at].quantity is None for part in measured for at in part.fills[1:])
    return Figure(ECONOMY, km_per_unit(measured), joined([units.KM, unit], "/"), 1, working, estimated)


def _ending_in(year: Year, fills: list[Fill]) -> list[Stretch]:
    return [part for part in stretches(fills) if fills[part.fills[-1]].day in year.period]
