"""A year's fixed parameters, and whether the user has confirmed those of the baseline."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from ghgdesk.accounts.figure import Figure, observed
from ghgdesk.accounts.tver.crediting import PROJECT_TABLE
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.factors.factor import Factor
from ghgdesk.methods.tver import DECAYING_CLASSES
from ghgdesk.methods.waste.sampling import FOSSIL_BEARING_CLASSES
from ghgdesk.records.tver.project import CONFIRMATIONS, PLANT, BaselineConfirmation, TverProject
from ghgdesk.store.transaction import Transaction
from ghgdesk.text.language import tr

_TABLE = "tver-baseline"
_NOT_SHARES = ("k_wet", "k_dry", "uf")
_NOT_A_SHARE = tr("{name} is {value:g}, but must lie between 0 and 1. Correct it under Parameters.")


@dataclass(frozen=True, slots=True)
class Parameters:
    form: str
    captured_pct: Figure
    landfill: Mapping[str, Factor]
    """By the names of `baseline_tco2e`'s arguments."""
    doc: Mapping[str, Factor]
    k: Mapping[str, Factor]
    fcc: Mapping[str, Factor]
    ffc: Mapping[str, Factor]
    eff: Factor
    wastewater: tuple[Factor, ...]
    """MCF, UF and Bo."""

    @classmethod
    def of(cls, year: Year) -> "Parameters":
        """The project must say where its waste went before."""
        plant, factor = year.project.single(PLANT), year.book.factor
        rows = {"phi": plant.climate, "ox": "landfill", "f_ch4": "landfill", "docf": "landfill"}
        return cls(
            plant.form,
            observed(plant, TverProject.captured_pct),
            {name: factor(_TABLE, row, name) for name, row in (rows | {"mcf": plant.site_type or ""}).items()},
            {key: factor("waste-components", key, "doc") for key in DECAYING_CLASSES},
            {key: factor(_TABLE, key, f"k_{plant.climate}") for key in DECAYING_CLASSES},
            {key: factor(PROJECT_TABLE, key, "fcc") for key in FOSSIL_BEARING_CLASSES},
            {key: factor(PROJECT_TABLE, key, "ffc") for key in FOSSIL_BEARING_CLASSES},
            factor(PROJECT_TABLE, "furnace", "eff"),
            tuple(factor(PROJECT_TABLE, "wastewater", name) for name in ("mcf", "uf", "bo")),
        )

    @property
    def of_baseline(self) -> list[Factor]:
        return [*self.landfill.values(), *self.doc.values(), *self.k.values()]

    @property
    def of_project(self) -> list[Factor]:
        return [self.eff, *self.fcc.values(), *self.ffc.values(), *self.wastewater]

    def check(self) -> None:
        """An own value of 85 for 0.85 must not become credits."""
        for factor in (*self.of_baseline, *self.of_project):
            if factor.value < 0 or (factor.value > 1 and factor.column not in _NOT_SHARES):
                raise UserError(_NOT_A_SHARE.format(name=factor.label, value=factor.value))

    @property
    def fingerprint(self) -> str:
        """Differs after any edit of the baseline, wherever it was made."""
        values = [self.form, float(self.captured_pct.value or 0), *((f.key, f.value) for f in self.of_baseline)]
        return hashlib.sha256(repr(values).encode()).hexdigest()


def confirmation(year: Year, parameters: Parameters) -> BaselineConfirmation | None:
    return next(iter(year.project.where(CONFIRMATIONS, fingerprint=parameters.fingerprint)), None)


def set_confirmed(transaction: Transaction, parameters: Parameters, confirmed: bool) -> None:
    transaction.delete(*transaction.where(CONFIRMATIONS, fingerprint=parameters.fingerprint))
    if confirmed:
        transaction.add(CONFIRMATIONS, {"date": date.today(), "fingerprint": parameters.fingerprint})
