"""What a wet tonne gives off in an incinerator or an open fire, with fossil and biogenic CO2 apart."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from ghgdesk.accounts.activity import Activity
from ghgdesk.accounts.figure import Figure, derived, observed, value_of
from ghgdesk.accounts.line import BIOGENIC_CO2, CH4, CO2, N2O, Rate
from ghgdesk.accounts.treatment.batches import site_of, treated, uncertainty_pct
from ghgdesk.accounts.treatment.mix import Mix, Mixes
from ghgdesk.accounts.treatment.placement import BURNING
from ghgdesk.accounts.year import Year
from ghgdesk.errors import UserError
from ghgdesk.factors.factor import Factor
from ghgdesk.methods.treatment import burning as equations
from ghgdesk.methods.treatment.burning import Material
from ghgdesk.records.kind import Record
from ghgdesk.records.organisation.year_facts import YEAR_FACTS, YearFacts
from ghgdesk.records.showing import choice_label
from ghgdesk.records.treatment.burning import (
    FURNACES,
    INDUSTRIAL,
    MUNICIPAL,
    OTHER_WASTE,
    POPULATION,
    SEWAGE_SLUDGE,
    Incineration,
    OpenBurning,
)
from ghgdesk.records.treatment.composting import DRY
from ghgdesk.records.treatment.options import WASTE_OPTIONS
from ghgdesk.records.treatment.sites import INSIDE, WasteSite
from ghgdesk.text import units
from ghgdesk.text.language import Label, Text, joined, tr

_CO2 = tr(
    "kg of fossil CO₂ per wet tonne = Σ share × dm × CF × FCF × OF × 44/12 × 1,000, and biogenic CO₂ the same with "
    "1 − FCF (IPCC 2006, volume 5, equations 5.1 and 5.2). kg of CH₄ = the factor in g/t ÷ 1,000 (5.4)."
)
_N2O_WET = tr("kg of N₂O per wet tonne = the factor in g/t ÷ 1,000 (equation 5.5)")
_N2O_DRY = tr("kg of N₂O per wet tonne = Σ share × dm × the factor in g per dry tonne ÷ 1,000 (equation 5.5)")
_N2O_FLUE = tr("kg of N₂O per wet tonne = mg per m³ of flue gas × m³ per tonne ÷ 1,000,000 (equation 5.6)")
_LENT_CH4 = tr("The IPCC gives CH₄ by furnace for municipal waste only; that value stands in.")
_LENT_N2O = tr("The IPCC gives no N₂O for this waste; that of industrial waste stands in.")
_WET_FROM_DRY = tr("Wet tonnes = dry tonnes ÷ (Σ share × dm)")
_FROM_PEOPLE = tr(
    "Tonnes = population × share who burn waste × kg per person a day × share that burns × 365 ÷ 1,000 "
    "(IPCC 2006, volume 5, equation 5.7)"
)
_NO_POPULATION = tr("Open burning at {site} is left out: enter the population with it, or in the facts of the year.")
_ANALYSIS = {"dm": Incineration.dry_pct, "cf": Incineration.carbon_pct, "fcf": Incineration.fossil_pct}


@dataclass
class _Charge:
    """What is burned, and where each of its numbers came from."""

    materials: list[Material] = field(default_factory=list)
    factors: list[Factor] = field(default_factory=list)
    inputs: list[Figure] = field(default_factory=list)
    notes: list[Label] = field(default_factory=list)


@dataclass(frozen=True)
class _Nitrous:
    t_per_wet_t: float
    equation: Text
    factors: tuple[Factor, ...] = ()
    measurements: tuple[Figure, ...] = ()


def burned_mix(record: Incineration | OpenBurning, year: Year, mixes: Mixes) -> Mix | None:
    """None for waste that is not municipal."""
    if isinstance(record, Incineration) and record.waste_type != MUNICIPAL:
        return None
    return mixes.of(year.number, site_of(record, year), record)


def incinerated(mixes: Mixes, load: Incineration, year: Year) -> Iterator[Activity]:
    yield in_furnace(load, year, site_of(load, year), burned_mix(load, year, mixes))


def in_furnace(load: Incineration, year: Year, site: WasteSite, mix: Mix | None) -> Activity:
    charge = _municipal(mix, year) if mix else _single_waste(load, year)
    ch4 = year.book.factor(FURNACES, load.furnace, "ch4")
    ch4 = ch4 if mix else replace(ch4, stand_in=_LENT_CH4)
    amount = _wet_from_dry(load, charge) if load.basis == DRY else observed(load, Incineration.tonnes)
    label = joined([choice_label(load, chosen) for chosen in (Incineration.waste_type, Incineration.furnace)], " · ")
    oxidised = year.book.factor(FURNACES, "incinerator", "oxidised")
    rate, spread = _rate(year, charge, oxidised, ch4, _stack_n2o(load, year, charge))
    activity = treated(load, year, BURNING, label=label, amount=amount, rate=rate, spread_kg=spread, site=site)
    if load.feeds_grid:  # the GPC reports waste burned for grid power as energy, where the plant stands
        activity = replace(activity, city_ref="I.4.4" if site.lies == INSIDE else None)
    return activity


def burned_in_the_open(mixes: Mixes, fire: OpenBurning, year: Year) -> Iterator[Activity]:
    charge = _municipal(mixes.of(year.number, site_of(fire, year), fire), year)
    row = year.book.row(FURNACES, "open")
    oxidised = year.book.factor(FURNACES, f"open-{year.project.single(WASTE_OPTIONS).open_burning}", "oxidised")
    rate, spread = _rate(year, charge, oxidised, row["ch4"], _on_dry_weight(row["n2o"], charge))
    amount = _from_population(fire, year) if fire.amount_from == POPULATION else observed(fire, OpenBurning.tonnes)
    yield treated(fire, year, BURNING, label=fire.kind.title, amount=amount, rate=rate, spread_kg=spread)


def _municipal(mix: Mix, year: Year) -> _Charge:
    charge = _Charge(notes=[mix.basis])
    for key, share in mix.fractions.items():
        if share:
            factors = [year.book.factor("waste-components", key, column) for column in _ANALYSIS]
            charge.materials.append(Material(share, *(factor.value for factor in factors)))
            charge.factors += factors
            charge.inputs.append(mix.shares[key])
    return charge


def _single_waste(load: Incineration, year: Year) -> _Charge:
    charge, shares = _Charge(), []
    for column, analysis in _ANALYSIS.items():
        if (tested := observed(load, analysis)).value is not None:
            charge.inputs.append(tested)
            shares.append(tested.value / 100)
            continue
        row = load.waste_type
        if (row, column) == (SEWAGE_SLUDGE, "cf"):
            row = f"{row}-{year.project.single(WASTE_OPTIONS).sludge_carbon}"
        charge.factors.append(year.book.factor(OTHER_WASTE, row, column))
        shares.append(charge.factors[-1].value)
    charge.materials.append(Material(1.0, *shares))
    return charge


def _wet_from_dry(load: Incineration, charge: _Charge) -> Figure:
    dry, share = observed(load, Incineration.tonnes), equations.dry_share(charge.materials)
    factors = [factor for factor in charge.factors if factor.column == "dm"]
    return derived(dry.label, load.tonnes / share, units.TONNE, _WET_FROM_DRY, dry, *charge.inputs, *factors, load)


def _stack_n2o(load: Incineration, year: Year, charge: _Charge) -> _Nitrous:
    if load.n2o_mg_per_m3 is not None:
        flue_gas = observed(load, Incineration.flue_gas_m3_per_t)
        tonnes = equations.flue_gas_n2o_t(1, load.n2o_mg_per_m3, value_of(flue_gas))
        return _Nitrous(tonnes, _N2O_FLUE, (), (observed(load, Incineration.n2o_mg_per_m3), flue_gas))
    if (load.waste_type, load.basis) == (SEWAGE_SLUDGE, DRY):
        return _on_dry_weight(year.book.factor(OTHER_WASTE, SEWAGE_SLUDGE, "n2o_dry"), charge)
    if load.waste_type == MUNICIPAL:
        factor = year.book.factor(FURNACES, load.furnace, "n2o")
    else:
        factor = year.book.find(OTHER_WASTE, load.waste_type, "n2o") or replace(
            year.book.factor(OTHER_WASTE, INDUSTRIAL, "n2o"), stand_in=_LENT_N2O
        )
    return _Nitrous(equations.gas_t(1, factor.value), _N2O_WET, (factor,))


def _on_dry_weight(factor: Factor, charge: _Charge) -> _Nitrous:
    return _Nitrous(equations.gas_t(equations.dry_share(charge.materials), factor.value), _N2O_DRY, (factor,))


def _rate(year: Year, charge: _Charge, oxidised: Factor, ch4: Factor, n2o: _Nitrous) -> tuple[Rate, dict[str, float]]:
    """The rate, and the uncertainty of each of its gases in kg."""
    kg = {
        CO2: 1000 * equations.fossil_co2_t(1, charge.materials, oxidised.value),
        CH4: 1000 * equations.gas_t(1, ch4.value),
        N2O: 1000 * n2o.t_per_wet_t,
        BIOGENIC_CO2: 1000 * equations.biogenic_co2_t(1, charge.materials, oxidised.value),
    }
    factors = [*charge.factors, oxidised, ch4, *n2o.factors]
    rate = Rate.of(year.book, kg, _CO2, factors, [n2o.equation, *charge.notes], [*charge.inputs, *n2o.measurements])
    rows = {CO2: "co2", CH4: "default-gas", N2O: "measured-gas" if n2o.measurements else "default-gas"}
    return rate, {gas: kg[gas] * uncertainty_pct(year, row) / 100 for gas, row in rows.items()}


def _from_population(fire: OpenBurning, year: Year) -> Figure:
    holders: list[OpenBurning | YearFacts] = [fire, *year.project.where(YEAR_FACTS, year=year.number)]
    counted = next((record for record in holders if record.population), None)
    if counted is None:
        raise UserError(_NO_POPULATION.format(site=site_of(fire, year).name))
    people = observed(counted, type(counted).population)
    fields = (OpenBurning.burning_pct, OpenBurning.kg_per_person_day, OpenBurning.burned_pct)
    inputs = [observed(fire, each) for each in fields]
    burning_pct, kg_per_person_day, burned_pct = map(value_of, inputs)
    tonnes = equations.burned_in_the_open_t(value_of(people), burning_pct / 100, kg_per_person_day, burned_pct / 100)
    terms: list[Figure | Record] = [people, *inputs, *dict.fromkeys((fire, counted))]
    return derived(OpenBurning.tonnes.label, tonnes, units.TONNE, _FROM_PEOPLE, *terms, estimated=True)
