"""A biomass equation with the factors of one reporting year."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from ghgdesk.factors import tree_equations
from ghgdesk.factors.book import FactorBook
from ghgdesk.factors.factor import Factor, Status
from ghgdesk.factors.tree_equations import DENSITY, DIAMETER, GENERAL, GROUND_DIAMETER, HEIGHT, TABLE
from ghgdesk.methods.trees import biomass
from ghgdesk.methods.trees.biomass import Amount
from ghgdesk.records.trees.methods import BY_SPECIES, OwnEquation, coefficients_of
from ghgdesk.text.language import Label, Text, joined, tr
from ghgdesk.text.numbers import format_exact

_PARTS = ("stem", "branch", "leaf")
_LIMITS_TABLE = "tree-limits"
_WRITTEN = {
    **dict.fromkeys(_PARTS, "{} (D²H)^{}"),
    "ogawa": "1 / ({} / (Ws + Wb) + {})",
    "density": "{} (ρD²H)^{}",
    "palm": "{} + {} √H ln H",
    "diameter": "{} D^{}",
    "squared": "{} (D²)^{}",
    "ground": "{} D₀^{}",
}
_FURTHER_POWERS = {"height_b": "H", "wood_b": "ρ"}
_ROOT_BALL = tr("T-VER-S-TOOL-01-01 v02, page 5: trees moved with a root ball")
_WOOD = tr("Ws + Wb is the first two terms")


@dataclass(frozen=True)
class Equation:
    label: Label
    factors: Mapping[str, Factor]
    key: str = ""
    """Of a shipped equation; an own one has its name."""
    limits: tuple[Factor, ...] = ()
    """Under T-VER, the least diameter and the height to exceed. A smaller stem is given no mass."""
    share: float = 1.0
    """Where a tree's stems are taken as one diameter, this stem's part of their basal area."""

    @classmethod
    def of(cls, book: FactorBook, key: str) -> "Equation":
        return cls(book.label(TABLE, key), book.row(TABLE, key), key)

    @classmethod
    def own(cls, book: FactorBook, name: str, record: OwnEquation | None) -> "Equation":
        """Without its record, which was deleted or renamed, it weighs nothing."""
        name = record.name if record else name
        factors = {"girth_per_diameter": replace(book.factor(TABLE, GENERAL, "girth_per_diameter"), row_label=name)}
        if record:
            values = coefficients_of(record) | {column: record[column] for column in ("root_shoot", "carbon_fraction")}
            for column, value in values.items():
                label = record.kind.by_name[column].label
                factors[column] = Factor(TABLE, name, column, name, label, value, "", record.source, Status.OWN)
        return cls(name, factors, name)

    def with_tver_limits(self, book: FactorBook) -> "Equation":
        return replace(self, limits=tuple(book.factor(_LIMITS_TABLE, BY_SPECIES, of) for of in ("dbh", "height")))

    def without_roots(self) -> "Equation":
        """For a tree moved with a root ball."""
        if not (roots := self.factors.get("root_shoot")):
            return self
        none = replace(
            roots, row=f"{roots.row}/root-ball", value=0.0, source=_ROOT_BALL, status=Status.ORIGINAL, note=None
        )
        return replace(self, factors={**self.factors, "root_shoot": none})

    @cached_property
    def _terms(self) -> dict[str, tuple[float, float]]:
        factors = self.factors
        return {t: (factors[f"{t}_a"].value, factors[f"{t}_b"].value) for t in _WRITTEN if f"{t}_a" in factors}

    @cached_property
    def parts(self) -> tuple[tuple[float, float], ...]:
        """The (a, b) of each part that is a (D²H)^b."""
        return tuple(self._terms[part] for part in _PARTS if part in self._terms)

    @cached_property
    def needs(self) -> frozenset[str]:
        """The names of the measurements that it takes; none for an equation that no longer exists."""
        return tree_equations.needs_of(self.factors)

    @property
    def needs_density(self) -> bool:
        return DENSITY in self.needs

    @property
    def needs_height(self) -> bool:
        return HEIGHT in self.needs

    @property
    def needs_diameter(self) -> bool:
        return DIAMETER in self.needs or GROUND_DIAMETER in self.needs

    @property
    def warning(self) -> Text | None:
        return tree_equations.WARNINGS.get(self.key)

    @property
    def formula(self) -> Label:
        return joined([self.label, self.expression], ": ") if self.needs else self.label

    @property
    def expression(self) -> Label:
        terms = " + ".join(_WRITTEN[term].format(*map(format_exact, pair)) for term, pair in self._terms.items())
        for column, symbol in _FURTHER_POWERS.items():
            terms += f" {symbol}^{format_exact(self.factors[column].value)}" if column in self.factors else ""
        written = f"W = {terms}"
        return joined([written, _WOOD], "; ") if "ogawa" in self._terms else written

    @property
    def mass_factors(self) -> list[Factor]:
        return [factor for column, factor in self.factors.items() if column.endswith(("_a", "_b"))]

    @property
    def carbon_factors(self) -> list[Factor]:
        return [self.factors["root_shoot"], self.factors["carbon_fraction"]] if self.needs else []

    def diameter_cm(self, girth_cm: float) -> float:
        return biomass.diameter_cm(girth_cm, self.factors["girth_per_diameter"].value)

    def too_small(self, dbh_cm: float | None, height_m: float | None) -> bool:
        return bool(self.limits and self._below_limits(dbh_cm or math.inf, height_m or math.inf))

    def mass_kg(self, dbh_cm: float | None, height_m: float | None, density: float | None) -> float | None:
        """None for want of a measurement. An equation in the ground diameter takes that as `dbh_cm`."""
        if self.too_small(dbh_cm, height_m):
            return 0.0
        given = {DIAMETER: dbh_cm, GROUND_DIAMETER: dbh_cm, HEIGHT: height_m, DENSITY: density}
        if not self.needs or not all(map(given.get, self.needs)):
            return None
        return float(self._mass_kg(dbh_cm, height_m, density))

    def masses_kg(self, dbh_cm: Amount, height_m: Amount, density: Amount) -> Amount:
        """`mass_kg` for NumPy arrays. What the equation does not take may be None or NaN."""
        import numpy as np

        masses = self._mass_kg(dbh_cm, height_m, density)
        if not self.limits:
            return masses
        small = self._below_limits(*(np.inf if size is None else size for size in (dbh_cm, height_m)))
        return np.where(small | np.isnan(masses), 0.0, masses)

    def carbon_kg(self, mass_kg: float) -> float:
        if not self.needs:
            return 0.0
        return biomass.carbon_kg(mass_kg, self.factors["root_shoot"].value, self.factors["carbon_fraction"].value)

    def _below_limits(self, dbh_cm: Amount, height_m: Amount) -> Amount:
        narrow = GROUND_DIAMETER not in self.needs and dbh_cm < self.limits[0].value * math.sqrt(self.share)
        return narrow | (height_m <= self.limits[1].value)

    def _mass_kg(self, dbh_cm: Amount, height_m: Amount, density: Amount) -> Amount:
        if self.share == 1:
            return self._whole_kg(dbh_cm, height_m, density)
        return self.share * self._whole_kg(dbh_cm / math.sqrt(self.share), height_m, density)

    def _whole_kg(self, dbh_cm: Amount, height_m: Amount, density: Amount) -> Amount:
        terms = self._terms
        if self.parts:
            mass = biomass.mass_by_parts_kg(dbh_cm, height_m, self.parts)
            return mass + biomass.ogawa_leaf_kg(mass, *terms["ogawa"]) if "ogawa" in terms else mass
        form, (a, b) = next(iter(terms.items()))
        if form == "density":
            return biomass.mass_by_density_kg(dbh_cm, height_m, density, a, b)
        if form == "palm":
            return biomass.palm_mass_kg(height_m, a, b)
        further = zip(_FURTHER_POWERS, (height_m, density), strict=True)
        powers = [(size, self.factors[column].value) for column, size in further if column in self.factors]
        return biomass.mass_by_powers_kg(a, [(dbh_cm, 2 * b if form == "squared" else b), *powers])
