"""A biomass equation with the factors of one reporting year."""

from collections.abc import Mapping
from dataclasses import dataclass

from ghgdesk.factors.book import FactorBook
from ghgdesk.factors.factor import Factor
from ghgdesk.methods.trees import biomass
from ghgdesk.records.kinds.trees import EQUATIONS_TABLE
from ghgdesk.text.language import Label, joined

_PARTS = ("stem", "branch", "leaf")


@dataclass(frozen=True, slots=True)
class Equation:
    label: Label
    factors: Mapping[str, Factor]
    parts: tuple[tuple[float, float], ...]
    """The (a, b) of each part; empty for an equation in wood density."""

    @classmethod
    def of(cls, book: FactorBook, key: str) -> "Equation":
        row = book.row(EQUATIONS_TABLE, key)
        parts = tuple((row[f"{part}_a"].value, row[f"{part}_b"].value) for part in _PARTS if f"{part}_a" in row)
        return cls(book.label(EQUATIONS_TABLE, key), row, parts)

    @property
    def needs_density(self) -> bool:
        return not self.parts

    @property
    def formula(self) -> Label:
        terms = [f"{a:g} (D²H)^{b:g}" for a, b in self.parts] or ["{:g} (ρD²H)^{:g}".format(*self._density_terms)]
        return joined([self.label, "W = " + " + ".join(terms)], ": ")

    @property
    def mass_factors(self) -> list[Factor]:
        return [factor for column, factor in self.factors.items() if column.endswith(("_a", "_b"))]

    @property
    def carbon_factors(self) -> list[Factor]:
        return [self.factors["root_shoot"], self.factors["carbon_fraction"]]

    def diameter_cm(self, girth_cm: float) -> float:
        return biomass.diameter_cm(girth_cm, self.factors["girth_per_diameter"].value)

    def mass_kg(self, dbh_cm: float, height_m: float, density: float | None) -> float | None:
        if self.parts:
            return biomass.mass_by_parts_kg(dbh_cm, height_m, self.parts)
        return biomass.mass_by_density_kg(dbh_cm, height_m, density, *self._density_terms) if density else None

    def carbon_kg(self, mass_kg: float) -> float:
        return biomass.carbon_kg(mass_kg, self.factors["root_shoot"].value, self.factors["carbon_fraction"].value)

    @property
    def _density_terms(self) -> tuple[float, float]:
        return self.factors["density_a"].value, self.factors["density_b"].value
