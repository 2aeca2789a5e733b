"""The methane of a factory's wastewater, from its product or its metered flow."""

from collections.abc import Iterator
from dataclasses import replace

from ghgdesk.accounts.activity import Activity, activity_lines
from ghgdesk.accounts.figure import Figure, derived, observed, value_of
from ghgdesk.accounts.finding import Finding
from ghgdesk.accounts.line import Line
from ghgdesk.accounts.wastewater import overlap, terms
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.factors.factor import Factor, MissingFactor
from ghgdesk.methods import wastewater as equations
from ghgdesk.records.fields import Field
from ghgdesk.records.showing import record_name
from ghgdesk.records.wastewater.industrial import (
    FACTORIES,
    INDUSTRIES,
    MG_PER_L_IN_KG_PER_M3,
    PRODUCT,
    FactoryWastewater,
)
from ghgdesk.records.wastewater.measured import COD, VOLUME
from ghgdesk.text import units
from ghgdesk.text.language import tr

_VOLUME = tr("m³ = tonnes of product × m³ per tonne")
_FROM_PRODUCT = tr("volume worked out from the product")
_USUAL_COD = tr("the industry's usual COD")
_NO_DEFAULT = tr("{name} is left out: there is no default for “{field}”. Type the factory's own value.")


def industrial_lines(year: Year, page: str) -> Iterator[Line | Finding]:
    yield from activity_lines(year, FACTORIES, page, _factory)
    yield from overlap.superseded_findings(year.records(FACTORIES), year, page)


def _factory(factory: FactoryWastewater, year: Year) -> Iterator[Activity]:
    if overlap.is_tested(factory, year):
        return
    volume, cod = _volume(factory, year), _cod(factory, year)
    estimate = _FROM_PRODUCT if volume.estimated else _USUAL_COD if cod.estimated else None
    kg = equations.load_kg(value_of(volume), value_of(cod))
    load = derived("COD", kg, terms.KG_COD, terms.ALL_COD, volume, cod, factory, estimated=bool(estimate))
    industry = factory.industry and year.book.label(INDUSTRIES, factory.industry)
    uncertain = ["product", "cod-per-tonne"] if volume.estimated else ["cod-per-tonne"]
    yield replace(
        terms.methane(factory, year, load, industry),
        estimate=estimate,
        activity_uncertainty_pct=terms.uncertainty_pct(year, *uncertain) if estimate else None,
    )


def _volume(factory: FactoryWastewater, year: Year) -> Figure:
    if factory.basis != PRODUCT:
        return observed(factory, FactoryWastewater.volume_m3)
    per_tonne = (
        observed(factory, FactoryWastewater.m3_per_t)
        if factory.m3_per_t
        else _usual(factory, year, "m3_per_t", FactoryWastewater.m3_per_t)
    )
    product = observed(factory, FactoryWastewater.product_t)
    m3 = equations.product_m3(value_of(product), value_of(per_tonne))
    return derived(VOLUME.label, m3, units.CUBIC_METRE, _VOLUME, product, per_tonne, estimated=True)


def _cod(factory: FactoryWastewater, year: Year) -> Figure:
    if factory.cod_mg_l:
        return observed(factory, FactoryWastewater.cod_mg_l)
    usual = _usual(factory, year, "cod", FactoryWastewater.cod_mg_l)
    mg_per_l = usual.value * MG_PER_L_IN_KG_PER_M3
    return derived(COD.label, mg_per_l, units.MG_PER_L, "mg/L = kg/m³ × 1,000", usual, digits=0, estimated=True)


def _usual(factory: FactoryWastewater, year: Year, column: str, field: Field[float]) -> Factor:
    try:
        return year.book.factor(INDUSTRIES, factory.industry or "", column)
    except MissingFactor:
        name = record_name(factory, year.project)
        raise UserError(_NO_DEFAULT.format(name=name, field=field.label)) from None
