"""Random errors for IPCC 2006, volume 1, chapter 3, Approach 2. An error is a multiplier, with one value a round."""

import hashlib
import math
from functools import cache
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

from ghgdesk.methods.uncertainty import LOPSIDED_ABOVE_PCT, ROUNDS

Rounds = NDArray[np.float64]
_Z_95 = NormalDist().inv_cdf(0.975)


class Draws:
    """Each uncertain quantity is seeded by its name, so it is drawn once, whoever asks and in whatever order."""

    def __init__(self) -> None:
        self._normal: dict[tuple[object, ...], Rounds] = {}
        self._names: dict[str, str] = {}

    def normal(self, *name: object) -> Rounds:
        """A Latin hypercube: every quantity takes the same evenly spread values, in an order of its own."""
        if name not in self._normal:
            seed = int.from_bytes(hashlib.sha256(repr(name).encode()).digest()[:16], "big")
            # NumPy promises that RandomState, unlike Generator, gives the same numbers in every version.
            self._normal[name] = np.random.RandomState(np.random.PCG64(seed)).permutation(_strata())
        return self._normal[name]

    def name_of(self, record_id: str, name: str) -> str:
        """Ids are random, so they cannot seed. A record renamed between two years keeps the name first met."""
        return self._names.setdefault(record_id, name)


def lognormal(normal: Rounds, pct: float) -> Rounds:
    """With a mean of 1 and a standard deviation of U ÷ 1.96: equations 3.5 to 3.7.

    For a very large U that curve stops short of 1 + U, so U is then read as a factor either way.
    """
    if pct > LOPSIDED_ABOVE_PCT:
        return between(normal, 1 / (1 + pct / 100), 1 + pct / 100)
    variance = math.log1p((pct / 100 / _Z_95) ** 2)
    return np.exp(math.sqrt(variance) * normal - variance / 2)


def between(normal: Rounds, low: float, high: float) -> Rounds:
    """A published range, as multiples of its default: lognormal on each side, with a median of 1."""
    return np.exp(np.abs(normal) / _Z_95 * np.where(normal < 0, math.log(low), math.log(high)))


def exact(value: float) -> Rounds:
    return np.full(ROUNDS, value)


def interval(rounds: Rounds) -> tuple[float, float]:
    """The central 95 %."""
    low, high = np.percentile(rounds, [2.5, 97.5], method="hazen")
    return float(low), float(high)


@cache
def _strata() -> Rounds:
    quantile = NormalDist().inv_cdf
    return np.array([quantile((index + 0.5) / ROUNDS) for index in range(ROUNDS)])
