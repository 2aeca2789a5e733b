"""What is drawn in one round of the Monte Carlo, and from which distributions.

After Réjou-Méchain et al. (2017), Methods in Ecology and Evolution 8, the paper of the R package BIOMASS.
Arrays have a row for each round and a column for each stem.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Shape: TypeAlias = tuple[int, int]
Weigh: TypeAlias = Callable[[Array, Array, Array, Array], Array]
"""Mass in kg from D in cm, H in m, density in g/cm³ and each stem's own standard normal."""

DIAMETER_LIMITS_CM = (0.1, 500.0)
DENSITY_LIMITS_G_CM3 = (0.08, 1.39)
LEAST_MEASURED_HEIGHT_M = 1.3
HEIGHT_ABOVE_TALLEST_M = 15.0
LEAST_MODELLED_HEIGHT_M = 0.1
_MOST_REDRAWS = 10
_TRIES_PER_REDRAW = 6
"""Several at once, since each pass costs more than its few numbers do."""


def normals(random: Generator, shape: Shape | int) -> Array:
    """Box and Muller (1958) on 32-bit uniforms: faster than NumPy's own, and the tails reach 6.7 sd."""
    count = shape if isinstance(shape, int) else shape[0] * shape[1]
    pairs: Array = random.bit_generator.random_raw((count + 1) // 2).view(np.uint32).astype(np.float32).reshape(2, -1)
    radius, angle = pairs
    radius += 0.5
    radius *= 2.0**-32
    np.log(radius, out=radius)
    radius *= -2
    np.sqrt(radius, out=radius)
    angle *= math.tau * 2.0**-32
    cosine = np.cos(angle)
    np.sin(angle, out=angle)
    angle *= radius
    radius *= cosine
    return pairs.reshape(-1)[:count].reshape(shape)


def limited_normals(random: Generator, mean: Array, sd: Array, limits: tuple[float, float], rounds: int) -> Array:
    """A truncated normal, by drawing again. A limit that the stem's own value lies beyond is dropped for that stem."""
    values = normals(random, (rounds, len(mean)))
    values *= sd
    values += mean
    flat = values.reshape(-1)
    places = np.flatnonzero((flat < limits[0]) | (flat > limits[1]))
    if not len(places):
        return values
    stems = places % len(mean)
    centre, spread = mean[stems], sd[stems]
    low, high = np.where(centre < limits[0], centre / 10, limits[0]), np.where(centre > limits[1], np.inf, limits[1])
    drawn = flat[places]
    outside = np.flatnonzero((drawn < low) | (drawn > high))
    for _ in range(_MOST_REDRAWS):
        if not len(outside):
            break
        tries = centre[outside] + spread[outside] * random.standard_normal((_TRIES_PER_REDRAW, len(outside)))
        inside = (tries >= low[outside]) & (tries <= high[outside])
        drawn[outside] = tries[inside.argmax(axis=0), np.arange(len(outside))]
        outside = outside[~inside.any(axis=0)]
    flat[places] = np.clip(drawn, low, high)
    return values


@dataclass(frozen=True)
class DiameterError:
    """sd = slope × D + base, but a share of readings are slips with a larger sd: Chave et al. (2004)."""

    slope: float = 0.0
    base_cm: float = 0.0
    slip_share: float = 0.0
    slip_sd_cm: float = 0.0

    def draw(self, random: Generator, dbh_cm: Array, rounds: int) -> Array:
        values = limited_normals(random, dbh_cm, self.slope * dbh_cm + self.base_cm, DIAMETER_LIMITS_CM, rounds)
        slips = random.choice(values.size, random.binomial(values.size, self.slip_share), replace=False, shuffle=False)
        read = dbh_cm[slips % len(dbh_cm)]
        sd = np.full_like(read, self.slip_sd_cm)
        values.reshape(-1)[slips] = limited_normals(random, read, sd, DIAMETER_LIMITS_CM, 1)[0]
        return values


@dataclass(frozen=True)
class ModelledHeight:
    """Heights from a fitted curve, whose coefficients stay fixed."""

    mean_m: Callable[[Array], Array]
    """Of D in cm. For a logarithmic model it includes the term s²/2."""
    sd: float
    """Of the residuals: in ln H for a logarithmic model, else in metres."""
    logarithmic: bool

    def at(self, dbh_cm: Array, residual: Array) -> Array:
        heights: Array
        if self.logarithmic:
            heights = self.mean_m(dbh_cm) * np.exp(self.sd * residual - self.sd**2 / 2)
        else:
            heights = self.mean_m(dbh_cm) + self.sd * residual
        heights[heights <= 0] = LEAST_MODELLED_HEIGHT_M
        return heights


@dataclass(frozen=True)
class PantropicalError:
    """ln W = α + β ln(ρD²H) + ε, with α, β and the sd of ε drawn once a round: Chave et al. (2014), equation 4.

    The draws are centred on the published a (ρD²H)^b, whose a is exp(α + σ²/2).
    """

    a: float
    b: float
    intercept_sd: float
    slope_sd: float
    correlation: float
    tree_sd: float
    tree_sd_sd: float

    def for_rounds(self, shared: Array) -> Weigh:
        """`shared` holds four standard normals for each round, the same for every stem."""
        _, first, second, third = shared
        intercept = math.log(self.a) - self.tree_sd**2 / 2 + self.intercept_sd * first
        slope = self.b + self.slope_sd * (self.correlation * first + math.sqrt(1 - self.correlation**2) * second)
        sd = self.tree_sd + self.tree_sd_sd * third

        def weigh(dbh_cm: Array, height_m: Array, density: Array, residual: Array) -> Array:
            mass: Array = dbh_cm * dbh_cm
            mass *= height_m
            mass *= density
            np.log(mass, out=mass)
            mass *= slope
            mass += intercept
            mass += sd * residual
            return np.exp(mass, out=mass)

        return weigh


@dataclass(frozen=True)
class TreeAndSiteError:
    """Any equation × exp(e − σ²/2), once for each stem and once a round for the site. Neither moves the mean."""

    masses_kg: Callable[[Array, Array, Array], Array]
    tree_sd: float
    site_sd: float

    def for_rounds(self, shared: Array) -> Weigh:
        site = self.site_sd * shared[0] - (self.site_sd**2 + self.tree_sd**2) / 2

        def weigh(dbh_cm: Array, height_m: Array, density: Array, residual: Array) -> Array:
            mass: Array = self.masses_kg(dbh_cm, height_m, density) * np.exp(self.tree_sd * residual + site)
            return mass

        return weigh


EquationError: TypeAlias = PantropicalError | TreeAndSiteError
