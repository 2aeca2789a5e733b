"""One landfill or dump: the methane it generates, recovers and emits."""

import math
from collections.abc import Sequence
from dataclasses import replace

from ghgdesk.accounts.figure import Figure, derived, total_of
from ghgdesk.accounts.landfill.decay import DECAYING, Decay, Model
from ghgdesk.accounts.landfill.history import DEFAULTS, Deposit, filled_history
from ghgdesk.accounts.treatment.mix import Mixes
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.factors.factor import Factor
from ghgdesk.methods.landfill import emitted_t
from ghgdesk.records.landfill.deposits import LANDFILL, LANDFILL_GAS, MANAGED_TYPES, T_CH4
from ghgdesk.records.landfill.loads import LANDFILL_LOADS, LANDFILL_MONTHS
from ghgdesk.records.treatment.options import COMPONENTS, WASTE_OPTIONS
from ghgdesk.records.treatment.sites import COMMITMENT, GREEN_OFFICE, WASTE_SITES, WasteSite
from ghgdesk.text.dates import year_text
from ghgdesk.text.language import tr
from ghgdesk.text.numbers import format_number

GENERATED = tr("Methane generated")
RECOVERED = tr("Methane recovered")
EMITTED = tr("Methane emitted")
EMITTED_EQUATION = tr("Methane emitted = (generated − recovered) × (1 − OX) (IPCC 2006, Eq. 3.1)")
_AS_RECORDED = tr("As recorded; 0 without a record")
_BY_SHARE = tr("Recovered = generated × the site's share recovered")
_TOO_MUCH = tr(
    "{site}: {recovered} t of methane recovered in {year} is more than the {generated} t generated. "
    "Check that it is tonnes of methane alone, and that the waste of earlier years is entered."
)


def oxidation(year: Year, site_type: str, covered: bool) -> Factor:
    managed = site_type in MANAGED_TYPES
    applies = {"managed": managed, "covered": managed and covered, "everywhere": True}
    row = "ox-covered" if applies[year.project.single(WASTE_OPTIONS).oxidation] else "ox-bare"
    return year.book.factor(DEFAULTS, row, "value")


def landfill_sites(year: Year) -> list[WasteSite]:
    """The sites that have waste in the ground, or claim gas from it."""
    project = year.project
    return [
        site
        for site in project.all(WASTE_SITES)
        if site.opened
        or any(project.where(kind, site=site.id) for kind in (LANDFILL, LANDFILL_GAS, LANDFILL_MONTHS, LANDFILL_LOADS))
    ]


class Landfill:
    """Every year of a site is worked out with the factors of the year that is reported."""

    def __init__(self, year: Year, site: WasteSite, mixes: Mixes) -> None:
        self.year, self.site, self.model = year, site, Model.of(site)
        self.decay = Decay(year, self.model, site, mixes)
        self.history = filled_history(year, site)
        self.gas = {record.year: record for record in year.project.where(LANDFILL_GAS, site=site.id)}

    @property
    def commits(self) -> bool:
        """A year's waste counts whole in that year."""
        return self.model.method in (COMMITMENT, GREEN_OFFICE)

    @property
    def by_factor(self) -> bool:
        """Its waste is counted by a factor in CO2e, so it has no figures of methane."""
        return self.model.method == GREEN_OFFICE

    def deposits_behind(self, number: int) -> list[Deposit]:
        """Those that count in a year."""
        return [d for d in self.history.deposits if d.year == number or (d.year < number and not self.commits)]

    def methane_t(self, number: int, deposits: Sequence[Deposit]) -> dict[str, float]:
        parts = [self.decay.methane_t(deposit, number) for deposit in deposits if not self.by_factor]
        return {key: math.fsum(part.get(key, 0.0) for part in parts) for key in DECAYING}

    def generated(self, number: int, component: str | None = None) -> Figure:
        deposits = [] if self.by_factor else self.deposits_behind(number)
        parts = [self.decay.methane(deposit, number, component) for deposit in deposits]
        return total_of(COMPONENTS[component] if component else GENERATED, parts, T_CH4)

    def recovered(self, generated: Figure, number: int) -> Figure:
        if self.commits:
            share = (self.site.recovered_pct or 0.0) / 100
            return derived(RECOVERED, (generated.value or 0.0) * share, T_CH4, _BY_SHARE, generated, self.site)
        records = [self.gas[number]] if number in self.gas else []
        return derived(RECOVERED, sum(record.recovered_t for record in records), T_CH4, _AS_RECORDED, *records)

    def oxidation(self, number: int) -> Factor:
        """By what the site was when it last took waste, since that is what lies on top."""
        deposits = [deposit for deposit in self.history.deposits if deposit.year <= number]
        top = max(deposits, key=lambda deposit: (deposit.tonnes > 0, deposit.year, deposit.tonnes), default=None)
        return oxidation(self.year, top.site_type if top else "unknown", bool(self.site.covered))

    def balance(self, number: int) -> tuple[Figure, Figure, Figure]:
        """Generated, recovered and emitted. Raises UserError where more is recovered than generated."""
        generated = self.generated(number)
        recovered, ox = self.recovered(generated, number), self.oxidation(number)
        try:
            tonnes = emitted_t(generated.value or 0.0, recovered.value or 0.0, ox.value)
        except ValueError:
            amounts = {"recovered": recovered.number, "generated": format_number(generated.value or 0.0, 2)}
            raise UserError(_TOO_MUCH.format(site=self.site.name, year=year_text(number), **amounts)) from None
        terms = (generated, recovered, ox)
        emitted = derived(EMITTED, tonnes, T_CH4, EMITTED_EQUATION, *terms, estimated=generated.estimated)
        if generated.value is None:
            return generated, replace(recovered, value=None), replace(emitted, value=None)
        return generated, recovered, emitted


def landfills(year: Year) -> list[Landfill]:
    mixes = Mixes(year)
    return [Landfill(year, site, mixes) for site in landfill_sites(year)]
