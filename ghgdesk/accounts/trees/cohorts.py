"""Stems sorted into the arrays that the Monte Carlo takes."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from ghgdesk.accounts.trees.equation import Equation
from ghgdesk.accounts.trees.error_terms import ErrorTerms
from ghgdesk.accounts.trees.stem import Stem
from ghgdesk.methods.trees.error_model import EquationError, ModelledHeight, TreeAndSiteError
from ghgdesk.methods.trees.monte_carlo import Cohort, Normal, Reading

Counted: TypeAlias = Sequence[tuple[Stem, float]]
"""One stem's measurements, each with the number of times that it counts."""
_PANTROPICAL = "chave-2014"


def cohorts_of(counted: Iterable[Counted], terms: ErrorTerms) -> list[Cohort]:
    """In the order of the tags, so that the order of entry or of merging cannot change what a seed gives."""
    groups: dict[Hashable, list[Counted]] = {}
    for readings in sorted(_weighable(counted), key=lambda readings: (readings[0][0].key, readings[0][0].day)):
        kind = id(readings[0][0].equation.factors), *(stem.height_model for stem, _ in readings)
        groups.setdefault(kind, []).append(readings)
    return [_cohort(group, terms) for group in groups.values()]


def _weighable(counted: Iterable[Counted]) -> Iterator[Counted]:
    """A stem below T-VER's size stays at 0 in every round. Readings under different equations share nothing."""
    for readings in counted:
        kept = [(stem, weight) for stem, weight in readings if weight and not stem.too_small]
        if any(stem.equation.factors != kept[0][0].equation.factors for stem, _ in kept[1:]):
            yield from ([reading] for reading in kept)
        elif kept:
            yield kept


def _cohort(group: Sequence[Counted], terms: ErrorTerms) -> Cohort:
    equation, density = group[0][0][0].equation, None
    if equation.needs_density:
        densities = np.array([readings[0][0].density for readings in group])
        density = Normal(densities, np.full_like(densities, terms["density"]))
    readings = [_reading(survey, terms) for survey in zip(*group, strict=True)]
    return Cohort(_error_of(equation, terms), readings, density, equation.carbon_kg(1.0), terms["carbon"])


def _error_of(equation: Equation, terms: ErrorTerms) -> EquationError:
    if equation.key == _PANTROPICAL:
        return terms.pantropical(equation.factors["density_a"].value, equation.factors["density_b"].value)
    return TreeAndSiteError(replace(equation, limits=(), share=1.0).masses_kg, terms["tree"], terms["site"])


def _reading(survey: Counted, terms: ErrorTerms) -> Reading:
    stems = [stem for stem, _ in survey]
    height: Normal | ModelledHeight | None = None
    if model := stems[0].height_model:
        logarithmic = model.rse_log is not None
        height = ModelledHeight(model.predict, model.rse_m if model.rse_log is None else model.rse_log, logarithmic)
    elif stems[0].equation.needs_height:
        heights_m = np.array([stem.height_m for stem in stems], dtype=float)
        height = Normal(heights_m, terms["height"] * heights_m)
    shares = np.array([stem.equation.share for stem in stems])
    return Reading(
        np.array([stem.dbh_cm for stem in stems], dtype=float),  # NaN where the equation takes none
        height,
        np.array([weight for _, weight in survey]),
        shares if (shares != 1).any() else None,
    )
