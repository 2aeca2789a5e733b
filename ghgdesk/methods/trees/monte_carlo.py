"""Seeded Monte Carlo totals of biomass and carbon, for a stock or for a change between surveys.

Rounds run in batches, each with a random stream of its own. The batches depend only on the stems, so the result is the
same to the last bit on any number of threads. Stems are single precision; their sums are double.
"""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace

import numpy as np
from numpy.random import SFC64, Generator, SeedSequence

from ghgdesk.methods.trees.error_model import (
    DENSITY_LIMITS_G_CM3,
    HEIGHT_ABOVE_TALLEST_M,
    LEAST_MEASURED_HEIGHT_M,
    Array,
    DiameterError,
    EquationError,
    ModelledHeight,
    limited_normals,
    normals,
)

_VALUES_PER_BATCH = 100_000
_MOST_ROUNDS_PER_BATCH = 250
_MOST_WORKERS = 4


@dataclass(frozen=True)
class Normal:
    """A value and its standard deviation, for each stem."""

    mean: Array
    sd: Array


@dataclass(frozen=True)
class Reading:
    """One measurement of each stem of a cohort."""

    dbh_cm: Array
    height_m: Normal | ModelledHeight | None
    """None for an equation without height."""
    weight: Array
    """How many times each stem counts; negative for one that is taken away."""
    basal_share: Array | None = None
    """Where a tree's stems are weighed as one diameter √(ΣD²), each stem's D² ÷ ΣD²."""


@dataclass(frozen=True)
class Cohort:
    """Stems under one equation. A stock has one reading of them; their growth has two, of opposite weight.

    A stem's density, carbon fraction and departures from the equation and the height curve are the same in all its
    readings. Only errors of measurement are drawn again.
    """

    equation: EquationError
    readings: Sequence[Reading]
    density_g_cm3: Normal | None = None
    carbon_per_mass: float = 0.0
    carbon_relative_sd: float = 0.0


@dataclass(frozen=True)
class Totals:
    """One total for each round."""

    biomass_kg: Array
    carbon_kg: Array


@dataclass(frozen=True)
class Spread:
    mean: float
    median: float
    sd: float
    low: float
    """The 2.5th percentile."""
    high: float
    """The 97.5th percentile."""

    @classmethod
    def of(cls, totals: Array) -> "Spread":
        low, median, high = np.percentile(totals, [2.5, 50, 97.5])
        return cls(float(totals.mean()), float(median), float(totals.std(ddof=1)), float(low), float(high))


def simulate(
    cohorts: Sequence[Cohort],
    diameter_error: DiameterError,
    rounds: int,
    seed: int,
    progress: Callable[[float], None] | None = None,
    workers: int | None = None,
) -> Totals:
    """`progress` is called in the caller's thread with the share done. Whatever it raises stops the run."""
    if rounds < 2:
        raise ValueError("a spread needs at least two rounds")
    cohorts = [_in_single_precision(cohort) for cohort in cohorts if len(cohort.readings[0].dbh_cm)]
    readings = [reading for cohort in cohorts for reading in cohort.readings]
    tallest_m = max((float(r.height_m.mean.max()) for r in readings if isinstance(r.height_m, Normal)), default=0.0)
    height_limits_m = LEAST_MEASURED_HEIGHT_M, tallest_m + HEIGHT_ABOVE_TALLEST_M
    stems = sum(len(reading.dbh_cm) for reading in readings)
    step = min(max(_VALUES_PER_BATCH // max(stems, 1), 1), _MOST_ROUNDS_PER_BATCH)
    totals = np.zeros((2, rounds))

    def run_batch(first: int) -> int:
        random = Generator(SFC64(SeedSequence(seed, spawn_key=(first,))))
        count = min(step, rounds - first)
        shared = normals(random, 4 * count).reshape(4, count, 1)
        for cohort in cohorts:
            masses_kg = _net_masses_kg(cohort, random, shared, diameter_error, height_limits_m)
            totals[:, first : first + count] += _summed(cohort, random, masses_kg)
        return first + count

    pool = ThreadPoolExecutor(workers or min(os.cpu_count() or 1, _MOST_WORKERS), "monte-carlo")
    try:
        for done in pool.map(run_batch, range(0, rounds, step)):
            if progress:
                progress(done / rounds)
    finally:
        pool.shutdown(cancel_futures=True)
    return Totals(*totals)


def _net_masses_kg(
    cohort: Cohort,
    random: Generator,
    shared: Array,
    diameter_error: DiameterError,
    height_limits_m: tuple[float, float],
) -> Array:
    rounds = shared.shape[1]
    shape = rounds, len(cohort.readings[0].dbh_cm)
    unused = np.broadcast_to(np.float32("nan"), shape)
    weigh, residual = cohort.equation.for_rounds(shared), normals(random, shape)
    wood = cohort.density_g_cm3
    density = limited_normals(random, wood.mean, wood.sd, DENSITY_LIMITS_G_CM3, rounds) if wood else unused
    any_modelled = any(isinstance(reading.height_m, ModelledHeight) for reading in cohort.readings)
    height_residual = normals(random, shape) if any_modelled else unused

    def weighted(reading: Reading) -> Array:
        dbh_cm, height = diameter_error.draw(random, reading.dbh_cm, rounds), reading.height_m
        if isinstance(height, Normal):
            height_m = limited_normals(random, height.mean, height.sd, height_limits_m, rounds)
        else:
            height_m = height.at(dbh_cm, height_residual) if height else unused
        share = reading.basal_share
        masses_kg = weigh(dbh_cm if share is None else dbh_cm / np.sqrt(share), height_m, density, residual)
        masses_kg *= reading.weight if share is None else reading.weight * share
        return masses_kg

    net = weighted(cohort.readings[0])
    for reading in cohort.readings[1:]:
        net += weighted(reading)
    return net


def _summed(cohort: Cohort, random: Generator, masses_kg: Array) -> tuple[Array, Array]:
    """Σ m (1 + cv z) over independent z is exactly normal with sd cv √Σm², so one draw stands for every stem's."""
    biomass_kg = masses_kg.sum(axis=1, dtype=np.float64)
    scatter_kg = cohort.carbon_relative_sd * np.sqrt(np.square(masses_kg).sum(axis=1, dtype=np.float64))
    return biomass_kg, cohort.carbon_per_mass * (biomass_kg + scatter_kg * random.standard_normal(len(biomass_kg)))


def _in_single_precision(cohort: Cohort) -> Cohort:
    shape = np.shape(cohort.readings[0].dbh_cm)

    def single(values: Array) -> Array:
        return np.ascontiguousarray(np.broadcast_to(values, shape), dtype=np.float32)

    def normal(given: Normal) -> Normal:
        return Normal(single(given.mean), single(given.sd))

    def reading(given: Reading) -> Reading:
        height = normal(given.height_m) if isinstance(given.height_m, Normal) else given.height_m
        share = None if given.basal_share is None else single(given.basal_share)
        return Reading(single(given.dbh_cm), height, single(given.weight), share)

    readings = [reading(given) for given in cohort.readings]
    wood = cohort.density_g_cm3
    return replace(cohort, readings=readings, density_g_cm3=normal(wood) if wood else None)
