"""What every wastewater route shares: its place, its defaults, and the step from organic load to methane."""

from dataclasses import replace
from typing import TypeAlias

from ghgdesk.accounts.activity import Activity
from ghgdesk.accounts.figure import Figure, derived, observed, value_of
from ghgdesk.accounts.line import CH4, Rate
from ghgdesk.accounts.treatment import placement
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.factors.factor import Factor
from ghgdesk.methods import wastewater as equations
from ghgdesk.methods.uncertainty import product_pct
from ghgdesk.records.fields import Field
from ghgdesk.records.kind import Record
from ghgdesk.records.showing import record_name
from ghgdesk.records.treatment.options import TGO, WASTE_OPTIONS
from ghgdesk.records.treatment.sites import OWN_TOWN, WASTE_SITES
from ghgdesk.records.wastewater.domestic import DomesticPathway
from ghgdesk.records.wastewater.industrial import FactoryWastewater
from ghgdesk.records.wastewater.measured import PATHWAY, RECOVERED, VOLUME, SepticTankUsers, WastewaterTest
from ghgdesk.text import units
from ghgdesk.text.language import Label, joined, tr
from ghgdesk.text.numbers import format_number

Stream: TypeAlias = SepticTankUsers | WastewaterTest | DomesticPathway | FactoryWastewater

KG_BOD, KG_COD = tr("kg BOD"), tr("kg COD")
FROM_WATER = tr("volume taken as {share} % of water used")
ALL_COD = tr("COD (kg) = m³ × COD coming in (mg/L) ÷ 1,000")
_OUR_PREMISES = WASTE_SITES.record(WASTE_SITES.defaults)
_VOLUME = tr("Wastewater = water used × the share that becomes wastewater")
_LESS_SLUDGE = tr("Load = all the load − what is removed in sludge")
_RATE = tr("kg of CH₄ per kg of BOD or COD = Bo × MCF")
_RECOVERY = tr("− methane recovered ÷ load")
_TOO_MUCH = tr("{name} is left out. {field}: {value} kg is more than the {most} kg there is. Correct it.")


def default(year: Year, column: str, *, tgo: bool = False) -> Factor:
    return year.book.factor("wastewater-defaults", "tgo" if tgo else "wastewater", column)


def default_by_option(year: Year, option: str, column: str) -> Factor:
    """The IPCC's value or TGO's, as chosen among the waste options."""
    return default(year, column, tgo=year.project.single(WASTE_OPTIONS)[option] == TGO)


def own_or(record: Record, name: Field[float] | str, usual: Factor) -> Figure | Factor:
    own = observed(record, name)
    return usual if own.value is None else own


def uncertainty_pct(year: Year, *terms: str) -> float:
    """Of a product: IPCC 2006, volume 1, equation 3.1."""
    return product_pct(*(year.book.factor("wastewater-uncertainty", term, "pct").value for term in terms))


def volume_from_water(used: Figure, share: Factor) -> Figure:
    m3 = equations.wastewater_m3(value_of(used), share.value)
    return derived(VOLUME.label, m3, units.CUBIC_METRE, _VOLUME, used, share, estimated=True)


def less_sludge(record: Record, year: Year, load: Figure, name: Field[float] | str = "sludge_kg") -> Figure:
    sludge = record.values.get(name if isinstance(name, str) else name.name)  # a septic tank has no such field
    if not sludge:
        return load
    if sludge > value_of(load) * (1 + 1e-9):
        raise _too_much(record, year, name, value_of(load))
    left = max(0.0, value_of(load) - sludge)
    terms = (load, observed(record, name), record)
    return derived(load.label, left, load.unit, _LESS_SLUDGE, *terms, estimated=load.estimated)


def placed(
    record: Stream,
    year: Year,
    label: Label,
    amount: Figure,
    rate: Rate,
    treatment: placement.Treatment = placement.WASTEWATER,
) -> Activity:
    """A record without a site is on the organisation's own premises."""
    site = year.project.get(record.site)
    origin = OWN_TOWN if isinstance(record, SepticTankUsers) else record.origin
    return Activity(
        category=treatment.category(site or _OUR_PREMISES, origin),
        city_ref=treatment.city_ref(site or _OUR_PREMISES, origin),
        subject=site,
        label=label,
        amount=amount,
        rate=rate,
    )


def methane(
    record: Stream,
    year: Year,
    load: Figure,
    detail: Label | None,
    treatment: placement.Treatment = placement.WASTEWATER,
) -> Activity:
    """From a load in KG_BOD or KG_COD, less the record's sludge and recovered methane."""
    load = less_sludge(record, year, load)
    bo = default(year, "bo_bod" if load.unit == KG_BOD else "bo_cod")
    mcf = year.book.factor("wastewater", record.pathway, "mcf")
    recovered = 0.0 if isinstance(record, SepticTankUsers) else record.recovered_kg or 0.0
    try:
        per_kg = equations.net_methane_per_kg(value_of(load), bo.value, mcf.value, recovered)
    except ValueError:
        generated = value_of(load) * equations.methane_per_kg(bo.value, mcf.value)
        raise _too_much(record, year, RECOVERED, generated) from None
    equation = joined([_RATE, _RECOVERY], " ") if recovered else _RATE
    inputs = [observed(record, RECOVERED), load] if recovered else []
    rate = Rate.of(year.book, {CH4: per_kg}, equation, [bo, mcf], inputs=inputs)
    pathway = PATHWAY.show(record.pathway)
    activity = placed(record, year, joined([detail, pathway], ": ") if detail else pathway, load, rate, treatment)
    mcf_pct = year.book.factor("wastewater", record.pathway, "mcf_pct").value
    return replace(activity, factor_uncertainty_pct=product_pct(uncertainty_pct(year, "bo"), mcf_pct))


def _too_much(record: Record, year: Year, name: Field[float] | str, most_kg: float) -> UserError:
    typed = observed(record, name)
    return UserError(
        _TOO_MUCH.format(
            name=record_name(record, year.project),
            field=typed.label,
            value=format_number(value_of(typed), None),
            most=format_number(most_kg, 1),
        )
    )
