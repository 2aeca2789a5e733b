"""What composting and burning share: a record's place in the inventories, and its uncertainty."""

from collections.abc import Mapping

from ghgdesk.accounts.activity import Activity
from ghgdesk.accounts.figure import Figure
from ghgdesk.accounts.line import Rate
from ghgdesk.accounts.treatment.placement import Treatment
from ghgdesk.accounts.year import Year
from ghgdesk.methods.uncertainty import independent_half_width
from ghgdesk.records.treatment.burning import INCINERATION, POPULATION, Incineration, OpenBurning
from ghgdesk.records.treatment.composting import ESTIMATED, WEIGHED, CompostBatch
from ghgdesk.records.treatment.sites import BROUGHT_IN, WasteSite
from ghgdesk.text.language import Label, joined, tr

_ESTIMATES = {
    ESTIMATED: tr("tonnes worked out from trips or volume"),
    POPULATION: tr("tonnes burned worked out from the population"),
}
_BROUGHT_IN = tr("(brought in)")


def site_of(record: CompostBatch | Incineration | OpenBurning, year: Year) -> WasteSite:
    site = year.project.get(record.site)
    assert site is not None  # deleting a site deletes its records
    return site


def uncertainty_pct(year: Year, row: str) -> float:
    return year.book.factor("waste-treatment-uncertainty", row, "pct").value


def rate_uncertainty_pct(rate: Rate, spread_kg: Mapping[str, float]) -> float | None:
    """The gases' independent uncertainties in quadrature. IPCC 2006, volume 1, equation 3.2."""
    spread = independent_half_width(kg * rate.weight(gas) for gas, kg in spread_kg.items())
    return 100 * spread / rate.kg_co2e_per_unit if spread_kg and rate.kg_co2e_per_unit else None


def treated(
    record: CompostBatch | Incineration | OpenBurning,
    year: Year,
    treatment: Treatment,
    *,
    label: Label,
    amount: Figure,
    rate: Rate,
    spread_kg: Mapping[str, float],
    site: WasteSite | None = None,
) -> Activity:
    site, origin, how = site or site_of(record, year), record.origin, record.amount_from
    tonnage = "incinerated" if record.kind is INCINERATION and how == WEIGHED else how
    return Activity(
        category=treatment.category(site, origin),
        city_ref=treatment.city_ref(site, origin),
        subject=site,
        label=joined([label, _BROUGHT_IN], " ") if origin == BROUGHT_IN else label,
        amount=amount,
        rate=rate,
        estimate=_ESTIMATES.get(how),
        activity_uncertainty_pct=uncertainty_pct(year, tonnage),
        factor_uncertainty_pct=rate_uncertainty_pct(rate, spread_kg),
    )
