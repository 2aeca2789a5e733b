"""How much of a change in emissions comes from activity and how much from factors.

The two-factor index decomposition with activity at the earlier factor (Laspeyres) and the factor at the later
activity (Paasche), which leaves no remainder: A₁F₁ − A₀F₀ = (A₁ − A₀)F₀ + A₁(F₁ − F₀).
"""

from collections.abc import Sequence
from math import fsum
from typing import NamedTuple


class Use(NamedTuple):
    amount: float
    factor: float


class Effects(NamedTuple):
    activity: float
    factors: float


def split_change(before: Sequence[Use], after: Sequence[Use]) -> Effects:
    """For uses of one thing in one unit. What appears, vanishes or keeps its factor is activity alone."""
    kept = {use.factor for use in before} & {use.factor for use in after}
    steady = _emission([u for u in after if u.factor in kept]) - _emission([u for u in before if u.factor in kept])
    old, new = ([use for use in uses if use.factor not in kept] for uses in (before, after))
    old_amount, new_amount = (fsum(use.amount for use in uses) for uses in (old, new))
    if not old_amount or not new_amount:
        return Effects(steady + _emission(new) - _emission(old), 0.0)
    old_factor, new_factor = _emission(old) / old_amount, _emission(new) / new_amount
    return Effects(steady + (new_amount - old_amount) * old_factor, new_amount * (new_factor - old_factor))


def _emission(uses: Sequence[Use]) -> float:
    return fsum(use.amount * use.factor for use in uses)
