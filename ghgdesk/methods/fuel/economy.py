"""Distance per litre by the full-tank method: all fuel put in after one full tank, up to the next, was burnt."""

import math
from collections.abc import Hashable, Sequence
from datetime import date
from itertools import groupby, pairwise
from statistics import median
from typing import NamedTuple

# Our own rules of thumb. One lost fill doubles a stretch's economy, which load and traffic do not.
_TOO_FAR = 1.7
_FEWEST_STRETCHES = 3


class Fill(NamedTuple):
    day: date
    quantity: float | None
    odometer_km: float | None = None
    full: bool = False
    measure: Hashable = None
    """Fills that differ in this, as litres of petrol and kilograms of gas do, cannot be added."""


class Stretch(NamedTuple):
    """From one full tank to the next."""

    fills: Sequence[int]
    """Positions in the given fills, oldest first. The first opens the stretch, and its fuel is not counted."""
    km: float
    quantity: float


def driving_order(fills: Sequence[Fill]) -> list[int]:
    """By date. Within a day the odometer decides, and a fill without a reading keeps its place."""
    order: list[int] = []
    for _, group in groupby(sorted(range(len(fills)), key=lambda at: fills[at].day), lambda at: fills[at].day):
        day = list(group)
        if len(day) > 1:
            read = iter(sorted((km, at) for at in day if (km := fills[at].odometer_km) is not None))
            day = [at if fills[at].odometer_km is None else next(read)[1] for at in day]
        order += day
    return order


def stretches(fills: Sequence[Fill]) -> list[Stretch]:
    """One vehicle's measurable stretches, whatever the order of entry.

    Where the odometer runs backwards either reading may be the wrong one, so neither opens or closes a stretch.
    """
    order = driving_order(fills)
    readings = {place: km for place, at in enumerate(order) if (km := fills[at].odometer_km) is not None}
    suspect = {place for pair in pairwise(readings) if readings[pair[1]] < readings[pair[0]] for place in pair}
    found = []
    for start, end in pairwise(place for place in readings if fills[order[place]].full):
        members = order[start : end + 1]
        added = [quantity for at in members[1:] if (quantity := fills[at].quantity) is not None]
        measurable = len(added) == end - start and len({fills[at].measure for at in members}) == 1
        if measurable and suspect.isdisjoint(range(start, end + 1)):
            found.append(Stretch(members, readings[end] - readings[start], math.fsum(added)))
    return found


def km_per_unit(measured: Sequence[Stretch]) -> float | None:
    """All the distance over all the fuel, so that a short stretch weighs little."""
    km, quantity = math.fsum(part.km for part in measured), math.fsum(part.quantity for part in measured)
    return km / quantity if km and quantity else None


def lacking_fills(measured: Sequence[Stretch], *, rough: bool = False) -> list[Stretch]:
    """Those too long for their fuel. If `rough`, the tank's level is unknown, and it may have held the largest fill."""
    moving = [part for part in measured if part.km and part.quantity]
    if len(moving) < _FEWEST_STRETCHES:
        return []
    usual_km_per_unit = median(part.km / part.quantity for part in moving)
    quantities = [part.quantity for part in moving]
    tankful = max(quantities) if rough else median(quantities)
    return [part for part in moving if part.km > _TOO_FAR * usual_km_per_unit * max(part.quantity, tankful)]
