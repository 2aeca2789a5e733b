"""The methane that one deposit gives in one year, by component."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from ghgdesk.accounts.figure import Figure, Working, derived
from ghgdesk.accounts.landfill.history import DEFAULTS, Deposit
from ghgdesk.accounts.treatment.mix import Mix, Mixes
from ghgdesk.accounts.year import Year
from ghgdesk.factors.factor import Factor
from ghgdesk.methods import landfill
from ghgdesk.records.kind import Record
from ghgdesk.records.landfill.deposits import T_CH4
from ghgdesk.records.treatment.options import COMPONENTS, INDUSTRIAL_WASTE, WASTE_OPTIONS
from ghgdesk.records.treatment.sites import COMMITMENT, GPC_DECAY, GREEN_OFFICE, IPCC_DECAY, WasteSite
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import joined, tr
from ghgdesk.text.units import YEARS

DECAYING = ("food", "garden", "paper", "wood", "textiles", "nappies", INDUSTRIAL_WASTE)
_AS_MIXED = tr("The factor files have no rate for industrial waste; that of mixed waste stands in.")
_DECAY = "landfill-decay"
_FROM_DEPOSIT = tr("Methane from the waste of {year}")
_BY_COMPONENT = tr(
    "Methane generated = Σ over components of waste × share × DOC × DOCf × MCF × part decaying this year × F × 16/12"
)
_CARBON = tr("Decomposable carbon deposited")
_CARBON_EQUATION = tr("Carbon = waste × share ÷ 100 × DOC × DOCf × MCF (IPCC 2006, Eq. 3.2)")
_METHANE_EQUATION = tr("Methane = carbon × (share left at the start of the year − share left at its end) × F × 16/12")
_LEFT = (tr("Share left at the start of the year"), tr("Share left at its end"))
AGE = tr("Years since the year of deposit")
_LEFT_EQUATIONS = {
    IPCC_DECAY: tr(
        "Share left = exp(−k × (years + (6 − {delay:g} months of delay) ÷ 12)), and 1 before the deposit "
        "(IPCC 2006, Eq. 3.4 and 3A1.12–15)"
    ),
    GPC_DECAY: tr("Share left = exp(−k × (years + 1)), and 1 before the deposit (TGO-LCC, Eq. 5)"),
    COMMITMENT: tr("Share left = 1 before the deposit and 0 after: all methane is booked at once (TGO-LCC, Eq. 7)"),
}


@dataclass(frozen=True, slots=True)
class Model:
    method: str
    climate: str = "tropical-wet"
    delay_months: float = landfill.USUAL_DELAY_MONTHS

    @classmethod
    def of(cls, site: WasteSite) -> "Model":
        usual = cls(site.method or IPCC_DECAY)
        by_rain = usual.climate if site.rainfall_mm is None else landfill.tropical_climate(site.rainfall_mm)
        delay = usual.delay_months if site.delay_months is None else site.delay_months
        return cls(usual.method, site.climate or by_rain, delay)

    def share_left(self, k: Factor | None, age_years: int) -> float:
        if k is None:
            return landfill.commitment_share_left(age_years)
        if self.method == GPC_DECAY:
            return landfill.gpc_share_left(k.value, age_years)
        return landfill.ipcc_share_left(k.value, age_years, self.delay_months)


class Component(NamedTuple):
    doc: Factor
    docf: Factor
    k: Factor | None
    """None under methane commitment."""


class Decay:
    """One method and climate, with the factors of the year that is reported."""

    def __init__(self, year: Year, model: Model, site: WasteSite | None, mixes: Mixes) -> None:
        self.model, self._book, self._site, self._mixes = model, year.book, site, mixes
        self._methane_share = year.book.factor(DEFAULTS, "methane-share", "value")
        self._components = {key: self._component(key, year.project.single(WASTE_OPTIONS).docf) for key in DECAYING}
        self._carbon: dict[tuple[int, float, Record], dict[str, float]] = {}

    def mix(self, deposit: Deposit) -> Mix:
        return self._mixes.of(deposit.year, self._site, deposit.record)

    def rate_of(self, component: str) -> Factor | None:
        return self._components[component].k

    def methane_t(self, deposit: Deposit, number: int) -> dict[str, float]:
        """By component."""
        age, left = number - deposit.year, self.model.share_left
        rates = {key: component.k for key, component in self._components.items()}
        return {
            key: landfill.methane_t(
                carbon * (left(rates[key], age - 1) - left(rates[key], age)), self._methane_share.value
            )
            for key, carbon in self._carbon_t(deposit).items()
        }

    def methane(self, deposit: Deposit, number: int, only: str | None = None) -> Figure:
        """Of all components, or of one."""
        label = _FROM_DEPOSIT.format(year=year_text(deposit.year))
        parts = {key: tonnes for key, tonnes in self.methane_t(deposit, number).items() if only in (None, key)}

        def working() -> Working:
            inputs = [self._part(deposit, number, key, tonnes) for key, tonnes in parts.items()]
            return Working(_BY_COMPONENT, inputs, records=[deposit.record], notes=[self.mix(deposit).basis])

        return Figure(label, math.fsum(parts.values()), T_CH4, 3, working, deposit.waste.estimated)

    def _component(self, key: str, docf_choice: str) -> Component:
        book, method = self._book, self.model.method
        by_kind, unsorted = docf_choice == "ipcc-2019", key == INDUSTRIAL_WASTE
        if by_kind and not unsorted:
            docf = book.factor(_DECAY, key, "docf")
        else:
            docf = book.factor(DEFAULTS, "docf-ipcc" if by_kind else f"docf-{docf_choice}", "value")
        k = None
        if method not in (COMMITMENT, GREEN_OFFICE):
            k = book.factor(_DECAY, "bulk" if method == GPC_DECAY or unsorted else key, self.model.climate)
            k = replace(k, stand_in=_AS_MIXED) if unsorted and method != GPC_DECAY else k
        return Component(book.factor("waste-components", key, "doc"), docf, k)

    def _mcf(self, deposit: Deposit) -> Factor:
        return self._book.factor("landfill-sites", deposit.site_type, "mcf")

    def _carbon_t(self, deposit: Deposit) -> dict[str, float]:
        known = (deposit.year, deposit.tonnes, deposit.record)
        if known not in self._carbon:
            fractions, mcf = self.mix(deposit).fractions, self._mcf(deposit).value
            self._carbon[known] = {
                key: landfill.decomposable_carbon_t(deposit.tonnes * fractions[key], doc.value, docf.value, mcf)
                for key, (doc, docf, _) in self._components.items()
                if fractions.get(key)
            }
        return self._carbon[known]

    def _part(self, deposit: Deposit, number: int, key: str, tonnes: float) -> Figure:
        doc, docf, k = self._components[key]
        estimated = deposit.waste.estimated
        terms = (deposit.waste, self.mix(deposit).shares[key], doc, docf, self._mcf(deposit))
        carbon_t = self._carbon_t(deposit)[key]
        carbon = derived(_CARBON, carbon_t, "tC", _CARBON_EQUATION, *terms, digits=3, estimated=estimated)
        label = joined([COMPONENTS[key], year_text(deposit.year)], " · ")
        before, after = self._shares_left(k, number - deposit.year)
        inputs = (carbon, before, after, self._methane_share)
        return derived(label, tonnes, T_CH4, _METHANE_EQUATION, *inputs, digits=3, estimated=estimated)

    def _shares_left(self, k: Factor | None, age_years: int) -> Iterator[Figure]:
        equation = _LEFT_EQUATIONS[self.model.method].format(delay=self.model.delay_months)
        for label, age in zip(_LEFT, (age_years - 1, age_years), strict=True):
            terms: list[Figure | Factor] = [Figure(AGE, age, YEARS, 0), *([k] if k else [])]
            yield derived(label, self.model.share_left(k, age), "", equation, *terms, digits=6)
